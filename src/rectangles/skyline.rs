//! Free packing of one strip: the lowest gap of a skyline takes the piece that fits it best (Wei et al., 2011), and a
//! local search changes the order that breaks ties.

use rand::RngExt;

use super::sorted::sorted;
use super::{Piece, PlacedPiece, Problem, Random, Size};
use crate::budget::Meter;
use crate::geom::{Axis, Rect};

/// Copies of one kind are ordered in runs, so that there are about this many at most.
const MOST_RUNS: usize = 250;

/// The chance that a move also changes which way a run is tried first.
const TURN_CHANCE: f64 = 0.3;

/// Copies of one kind that follow each other in the order.
#[derive(Clone, Copy)]
struct Run {
    /// The way to try first.
    piece: Piece,
    turns: bool,
    /// Of that way, along the strip and across it.
    length: f64,
    breadth: f64,
    count: u32,
}

impl Run {
    fn turned(self) -> Self {
        let piece = Piece { turned: !self.piece.turned, ..self.piece };
        if self.turns { Self { piece, length: self.breadth, breadth: self.length, ..self } } else { self }
    }
}

/// A level stretch of the skyline.
#[derive(Clone, Copy)]
struct Segment {
    start: f64,
    breadth: f64,
    level: f64,
}

/// A search for an arrangement of given pieces in ever shorter zones.
pub(super) struct Skyline {
    axis: Axis,
    tolerance: f64,
    order: Vec<Run>,
    zone: Rect,
    /// The area that `order` leaves out of the zone.
    left_out: f64,
    /// The state of a decoding.
    left: Vec<Run>,
    segments: Vec<Segment>,
    placed: Vec<PlacedPiece>,
}

impl Skyline {
    pub(super) fn new(problem: &Problem, pieces: &[PlacedPiece], axis: Axis) -> Self {
        let kind = |placed: &PlacedPiece| problem.kinds[placed.piece.kind as usize];
        let perimeter = |placed: &PlacedPiece| kind(placed).size[Axis::X] + kind(placed).size[Axis::Y];
        let pieces = sorted(&sorted(pieces, |placed| placed.piece.kind.into()), |placed| -perimeter(placed));
        let runs = pieces.chunk_by(|a, b| a.piece.kind == b.piece.kind);
        let run = |run: &[PlacedPiece]| {
            let (piece, size) = (run[0].piece, problem.size_of(run[0].piece));
            let (length, breadth) = (size[axis], size[axis.across()]);
            let run = Run { piece, turns: kind(&run[0]).turns, length, breadth, count: run.len() as u32 };
            if length > breadth { run.turned() } else { run }
        };
        let order = runs.flat_map(|all| all.chunks(pieces.len().div_ceil(MOST_RUNS))).map(run).collect();
        Self {
            axis,
            tolerance: problem.tolerance,
            order,
            zone: Rect::EMPTY,
            left_out: f64::INFINITY,
            left: Vec::new(),
            segments: Vec::new(),
            placed: Vec::new(),
        }
    }

    /// Goes on from its order, with another zone.
    pub(super) fn aim_at(&mut self, zone: Rect, meter: &Meter) {
        self.zone = zone;
        self.left_out = self.decode(meter);
    }

    /// All the pieces within the zone, once it has found a way.
    pub(super) fn fitted(&self) -> Option<&[PlacedPiece]> {
        (self.left_out == 0.0).then_some(&self.placed)
    }

    /// Swaps two runs and may turn one, and keeps that unless more is then left out.
    pub(super) fn step(&mut self, meter: &Meter, random: &mut Random) {
        let [a, b] = [(); 2].map(|()| random.random_range(0..self.order.len() as u32) as usize);
        let before = [self.order[a], self.order[b]];
        self.order.swap(a, b);
        if random.random::<f64>() < TURN_CHANCE {
            self.order[a] = self.order[a].turned();
        }
        let left_out = self.decode(meter);
        if left_out <= self.left_out * (1.0 + 1e-9) {
            self.left_out = left_out;
        } else {
            [self.order[a], self.order[b]] = before;
        }
    }

    /// Packs the zone in the current order, and gives the area that is left out.
    fn decode(&mut self, meter: &Meter) -> f64 {
        let (zone, axis, across, tolerance) = (self.zone, self.axis, self.axis.across(), self.tolerance);
        let end = zone.extent(axis);
        self.left.clone_from(&self.order);
        self.placed.clear();
        self.segments.clear();
        self.segments.push(Segment { start: 0.0, breadth: zone.extent(across), level: 0.0 });
        let mut work = 0;
        while !self.left.is_empty() {
            let segments = &mut self.segments;
            let index =
                (1..segments.len()).fold(0, |low, k| if segments[k].level < segments[low].level { k } else { low });
            let gap = segments[index];
            let walls = [index.wrapping_sub(1), index + 1].map(|k| segments.get(k).map_or(end, |wall| wall.level));
            let (found, tried) = best_fit(&self.left, gap, walls, end, tolerance);
            work += 100 + 4 * segments.len() + 5 * tried;
            if let Some((position, run, at_start)) = found {
                let start = if at_start { gap.start } else { gap.start + gap.breadth - run.breadth };
                let corner = zone.min + axis.vector(gap.level) + across.vector(start);
                let rect = Size::along(axis, run.length, run.breadth).at(corner);
                self.placed.push(PlacedPiece { piece: run.piece, rect });
                segments[index] = Segment { start, breadth: run.breadth, level: gap.level + run.length };
                if gap.breadth - run.breadth > tolerance {
                    let start = if at_start { start + run.breadth } else { gap.start };
                    segments.insert(
                        index + usize::from(at_start),
                        Segment { start, breadth: gap.breadth - run.breadth, ..gap },
                    );
                }
                self.left[position].count -= 1;
                if run.count == 1 {
                    self.left.remove(position);
                }
            } else if segments.len() > 1 && walls[0].min(walls[1]) < end {
                segments[index].level = walls[0].min(walls[1]);
            } else {
                break;
            }
            segments.dedup_by(|next, kept| {
                let level = (next.level - kept.level).abs() <= tolerance;
                if level {
                    (kept.breadth, kept.level) = (next.start + next.breadth - kept.start, kept.level.max(next.level));
                }
                level
            });
        }
        meter.spend(work as u64);
        meter.count_evaluations(1);
        self.left.iter().map(|run| run.length * run.breadth * f64::from(run.count)).sum()
    }
}

/// The first of the runs that leaves the fewest new corners in a gap between walls of these levels: its index, its way,
/// and whether it goes at the gap's start. Also how many were tried.
fn best_fit(
    runs: &[Run],
    gap: Segment,
    walls: [f64; 2],
    end: f64,
    tolerance: f64,
) -> (Option<(usize, Run, bool)>, usize) {
    let (room, [first, second]) = (end - gap.level + tolerance, walls.map(|wall| wall - gap.level));
    let equal = |a: f64, b: f64| (a - b).abs() <= tolerance;
    let perfect = 3 + u32::from(equal(first, second));
    let (mut best, mut highest) = (None, 0);
    for (index, run) in runs.iter().enumerate() {
        let mut weigh = |length: f64, breadth: f64, turned: bool| {
            if breadth <= gap.breadth + tolerance && length <= room {
                let (meets_first, meets_second) = (equal(length, first), equal(length, second));
                let fitness = match equal(breadth, gap.breadth) {
                    true => 2 + u32::from(meets_first) + u32::from(meets_second),
                    false => 1 + u32::from(if first >= second { meets_first } else { meets_second }),
                };
                if fitness > highest {
                    (best, highest) = (Some((index, turned)), fitness);
                }
            }
        };
        weigh(run.length, run.breadth, false);
        if run.turns {
            weigh(run.breadth, run.length, true);
        }
        if highest == perfect {
            break;
        }
    }
    let tried = best.filter(|_| highest == perfect).map_or(runs.len(), |(index, _)| index + 1);
    let way = |(index, turned): (usize, bool)| {
        (index, if turned { runs[index].turned() } else { runs[index] }, first >= second)
    };
    (best.map(way), tried)
}
