//! Rectangle best fit: a motif's box in upright and turned blocks. The blocks come from straight cuts and from
//! pinwheels of five, by dynamic programming over sums of the box's sides (Morabito and Morales, 1998).

use std::rc::Rc;

use super::Race;
use super::pattern::{Block, Pattern};
use super::unit::{Tile, Unit, bounds_of};
use crate::budget::Meter;
use crate::geom::{Point, Rect};
use crate::placing::Context;
use crate::placing::quantize;
use crate::sorting::ascending;

/// The most places to cut at along one side.
const MOST_CUTS: usize = 52;

/// Rectangles with up to this many pairs of cuts may be pinwheels. The whole zone may be one whatever it has.
const SMALL: usize = 140;

/// The boxes are those of the true curves, so they fit exactly where polygons are a hair too large.
pub(super) fn patterns(context: &mut Context, unit: &Unit) -> Vec<Rc<Pattern>> {
    let spacing = context.order.spacing;
    unit.orientations
        .iter()
        .map(|&orientation| boxed(vec![unit.tile(context, orientation)], spacing, context.tolerance))
        .collect()
}

fn boxed(tiles: Vec<Tile>, spacing: f64, tolerance: f64) -> Rc<Pattern> {
    let size = box_of(&tiles, spacing);
    Rc::new(Pattern::new(tiles, Point::new(size.x, 0.0), Point::new(0.0, size.y), Point::new(0.0, size.y), tolerance))
}

/// The width and height that the tiles take, spacing included.
fn box_of(tiles: &[Tile], spacing: f64) -> Point {
    let bounds = bounds_of(tiles).grown(0.5 * spacing);
    bounds.max - bounds.min
}

/// Tries the `most` smallest boxes among the motifs of `patterns`.
pub(super) async fn run(context: &mut Context, unit: &Unit, race: &mut Race, patterns: &[Rc<Pattern>], most: usize) {
    let areas: Vec<_> = patterns
        .iter()
        .map(|pattern| box_of(&pattern.tiles, context.order.spacing))
        .map(|size| quantize(size.x * size.y))
        .collect();
    context.meter.spend(200 * areas.len() as u64);
    let (zone, spacing) = (race.site.zone, Point::new(context.order.spacing, context.order.spacing));
    let (whole, mut tried) = (zone.max - zone.min + spacing, Vec::new());
    let allowance = race.allow(&context.meter, 10);
    for index in ascending(&areas) {
        let tiles = &patterns[index].tiles;
        let size = box_of(tiles, spacing.x);
        let copies = (whole.x * whole.y / areas[index] + 1e-3).floor() * f64::from(tiles.len() as u32 * unit.size());
        if tried.len() == most || copies < f64::from(race.count()) || allowance.is_spent(&context.meter) {
            break;
        }
        let sides = Point::new(size.x.max(size.y), size.x.min(size.y));
        if tried.iter().any(|other: &Point| other.distance(sides) < context.tolerance) {
            continue;
        }
        tried.push(sides);
        let Some(turned) = unit.rotated(context, tiles, 90.0).or_else(|| unit.rotated(context, tiles, 270.0)) else {
            continue;
        };
        let ways = [tiles.clone(), turned].map(|tiles| boxed(tiles, spacing.x, context.tolerance));
        let mut table = Table::new(whole, size, context.tolerance / 8.0);
        context.meter.spend(20_000 + 60 * table.counts.len() as u64);
        if table.work() > race.effort / 3 {
            continue;
        }
        table.solve(&context.meter, race.effort / 20).await;
        let mut blocks = Vec::new();
        table.blocks(
            table.xs.len() - 1,
            table.ys.len() - 1,
            Rect { min: zone.min, max: zone.max + spacing },
            &mut |cell| {
                let [upright, turned] =
                    [0, 1].map(|way| ways[way].fit(&context.meter, Rect { min: cell.min, max: cell.max - spacing }));
                blocks.push(if turned.count > upright.count { turned } else { upright });
            },
        );
        blocks.retain(|block: &Block| block.count > 0);
        race.offer_blocks(context, unit, &blocks, false).await;
    }
}

/// The lengths worth cutting at along one side.
struct Cuts {
    lengths: Vec<f64>,
    /// By two indices: the longest length within their difference.
    rest: Vec<u8>,
}

impl Cuts {
    fn new(whole: f64, size: Point, slack: f64) -> Self {
        let sums = |most: u32| {
            let all = (0..=most).flat_map(|i| (0..=most).map(move |j| size.x * f64::from(i) + size.y * f64::from(j)));
            all.filter(|&sum| sum <= whole + slack).collect::<Vec<_>>()
        };
        let distinct = |mut lengths: Vec<f64>| {
            lengths.sort_by(f64::total_cmp);
            lengths.dedup_by(|a, b| *a - *b < slack);
            lengths
        };
        let few = whole < 40.0 * size.x.min(size.y);
        let mut lengths = if few { distinct(sums(40)) } else { Vec::new() };
        if !few || lengths.len() > MOST_CUTS {
            // A long side is mostly one block, so only cuts near its ends matter.
            lengths = distinct(sums(4).into_iter().flat_map(|sum| [sum, (whole - sum).max(0.0)]).collect());
        }
        let within = |length: f64| lengths.partition_point(|&other| other <= length + slack).saturating_sub(1) as u8;
        let rest = lengths.iter().flat_map(|long| lengths.iter().map(move |short| within(long - short))).collect();
        Self { lengths, rest }
    }

    fn len(&self) -> usize {
        self.lengths.len()
    }

    fn rest(&self, long: usize, short: usize) -> usize {
        self.rest[long * self.len() + short].into()
    }
}

/// The best way to fill each rectangle whose sides are cuts.
struct Table {
    xs: Cuts,
    ys: Cuts,
    size: Point,
    slack: f64,
    counts: Vec<f64>,
    /// Two cuts along X and two along Y that make a pinwheel, of which a straight cut is a special case. All are 0
    /// for a single block.
    cuts: Vec<[u8; 4]>,
}

impl Table {
    fn new(whole: Point, size: Point, slack: f64) -> Self {
        let (xs, ys) = (Cuts::new(whole.x, size, slack), Cuts::new(whole.y, size, slack));
        let cells = xs.len() * ys.len();
        Self { xs, ys, size, slack, counts: vec![0.0; cells], cuts: vec![[0; 4]; cells] }
    }

    /// The work of trying every straight cut.
    fn work(&self) -> u64 {
        (6 * self.counts.len() * (self.xs.len() + self.ys.len())) as u64
    }

    /// The five rectangles of a pinwheel, as indices of their sides.
    #[inline]
    fn pieces(&self, i: usize, j: usize, [x1, x2, y1, y2]: [usize; 4]) -> [(usize, usize); 5] {
        let (x, y) = (|a, b| self.xs.rest(a, b), |a, b| self.ys.rest(a, b));
        [(x2, y1), (x(i, x2), y2), (x1, y(j, y1)), (x(i, x1), y(j, y2)), (x(x2, x1), y(y2, y1))]
    }

    /// Fills the table. Pinwheels are tried for as long as `work` lasts.
    async fn solve(&mut self, meter: &Meter, mut work: u64) {
        let (columns, rows) = (self.xs.len(), self.ys.len());
        for (i, j) in (1..columns).flat_map(|i| (1..rows).map(move |j| (i, j))) {
            let (width, height) = (self.xs.lengths[i] + self.slack, self.ys.lengths[j] + self.slack);
            let grid = |size: Point| (width / size.x).floor() * (height / size.y).floor();
            let bound = (width * height / (self.size.x * self.size.y)).floor();
            let mut best = (grid(self.size).max(grid(self.size.transposed())), [0; 4]);
            let consider = |best: &mut (f64, [u8; 4]), cuts: [usize; 4]| {
                let count = self.pieces(i, j, cuts).iter().map(|(i, j)| self.counts[i * rows + j]).sum();
                if count > best.0 {
                    *best = (count, cuts.map(|cut| cut as u8));
                }
            };
            (1..i).for_each(|x| consider(&mut best, [x, x, 0, 0]));
            (1..j).for_each(|y| consider(&mut best, [0, 0, y, y]));
            meter.spend(50 + 12 * (i + j) as u64);
            let cost = (2 * i * i * j * j) as u64;
            if best.0 < bound && (i * j <= SMALL || (i + 1, j + 1) == (columns, rows)) && cost <= work {
                work -= cost;
                for (x1, x2) in (1..i).flat_map(|x2| (1..x2).map(move |x1| (x1, x2))) {
                    (1..j).for_each(|y2| (1..y2).for_each(|y1| consider(&mut best, [x1, x2, y1, y2])));
                    meter.spend((4 * j * j) as u64);
                    meter.yield_now().await;
                }
            }
            (self.counts[i * rows + j], self.cuts[i * rows + j]) = best;
            meter.yield_now().await;
        }
    }

    /// Visits the rectangle of each single block within `cell`.
    fn blocks(&self, i: usize, j: usize, cell: Rect, visit: &mut dyn FnMut(Rect)) {
        let index = i * self.ys.len() + j;
        if self.cuts[index] == [0; 4] {
            return if self.counts[index] > 0.0 {
                visit(cell)
            };
        }
        let cuts = self.cuts[index].map(usize::from);
        let [x1, x2] = [0, 1].map(|k| cell.min.x + self.xs.lengths[cuts[k]]);
        let [y1, y2] = [2, 3].map(|k| cell.min.y + self.ys.lengths[cuts[k]]);
        let Rect { min, max } = cell;
        let cells = [
            Rect::new(min.x, min.y, x2, y1),
            Rect::new(x2, min.y, max.x, y2),
            Rect::new(min.x, y1, x1, max.y),
            Rect::new(x1, y2, max.x, max.y),
            Rect::new(x1, y1, x2, y2),
        ];
        for ((i, j), cell) in self.pieces(i, j, cuts).into_iter().zip(cells) {
            self.blocks(i, j, cell, visit);
        }
    }
}
