//! Bottom-left fill: the first free position of a part along the gravity.
//!
//! That position is a corner of the feasible region, IFP − ⋃ NFPs, so it lies on a wall or on an NFP's edge. Each
//! stance keeps those edges in a queue, by their first point that was free when last looked at. Parts are only ever
//! added, so what was covered stays covered and is never looked at again. No area boolean is involved, and so an
//! exact fit, whose region is a line or a point, is found like any other.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::{BoxIndex, Detail, Item, Piece, Stance, Workshop};
use crate::geometry::{Axis, Point, Rect, contour};
use crate::meter::Meter;
use crate::nfp::{Nfp, NfpCache, Oriented};

/// The weight of the cross axis in a position's key: it breaks ties, and outweighs rounding noise.
const TIE_BREAK: f64 = 1e-5;

/// A plate being filled.
pub struct BottomLeft {
    floor: Floor,
    frontiers: Vec<Frontier>,
}

struct Floor {
    zone: Rect,
    /// A position's key is its dot product with this.
    gravity: Point,
    tolerance: f64,
    pieces: Vec<Piece>,
    index: BoxIndex,
    near: Vec<u32>,
    /// The piece that covered the last point, which will likely cover the next.
    suspect: usize,
}

/// Where one stance may still go.
struct Frontier {
    shape: Oriented,
    queue: BinaryHeap<Lead>,
    /// How many of the pieces are in the queue.
    seen: usize,
    /// Nothing before this key is free.
    from: f64,
}

struct Lead {
    key: f64,
    kind: Kind,
}

enum Kind {
    /// The NFP of a piece, not yet split into edges.
    Piece(usize),
    /// An edge whose start was free when there were so many pieces.
    Edge(Point, Point, usize),
}

impl BottomLeft {
    /// An empty `zone`, filled from the low end of `axis`.
    pub fn new(zone: Rect, axis: Axis, tolerance: f64, index: BoxIndex) -> Self {
        let gravity = axis.vector(1.0) + axis.across().vector(TIE_BREAK);
        let floor = Floor { zone, gravity, tolerance, pieces: Vec::new(), index, near: Vec::new(), suspect: 0 };
        Self { floor, frontiers: Vec::new() }
    }

    /// `zone` of a plate of this kind, with its obstacles and `items` already there.
    pub async fn on_plate(shop: &mut Workshop, stock: usize, zone: Rect, items: &[Item], detail: Detail) -> Self {
        let mut fill = Self::new(zone, shop.beds[stock].axis, shop.tolerance, shop.index_for(zone));
        shop.obstacles(stock, detail).await.iter().for_each(|&piece| fill.add(piece));
        for item in items {
            fill.add(shop.stance_of(item, detail).piece(item.at));
            shop.meter.spend(150);
            shop.meter.breathe().await;
        }
        fill
    }

    /// Nests one copy for each entry of `parts` on an empty plate, largest first. Gives the items and the parts of the copies left over.
    pub async fn nest(shop: &mut Workshop, stock: usize, mut parts: Vec<usize>, until: f64) -> (Vec<Item>, Vec<usize>) {
        shop.sort_for_placing(&mut parts, false);
        let mut fill = Self::on_plate(shop, stock, shop.beds[stock].zone, &[], Detail::Coarse).await;
        let (mut items, mut rest) = (Vec::new(), Vec::new());
        for run in parts.chunk_by(|a, b| a == b) {
            let stances = shop.stances(run[0], Detail::Coarse);
            let placed = fill.place(shop, &stances, run.len() as u32, until, &mut items).await;
            rest.extend(&run[placed as usize..]);
        }
        (items, rest)
    }

    /// Puts something down.
    pub fn add(&mut self, piece: Piece) {
        self.floor.index.insert(self.floor.pieces.len() as u32, piece.reach);
        self.floor.pieces.push(piece);
    }

    /// Takes everything away.
    pub fn clear(&mut self) {
        self.floor.pieces.clear();
        self.floor.index.clear();
        self.frontiers.clear();
    }

    /// Promises that the stance has no free position before `at`, which spares looking there.
    pub fn rule_out_before(&mut self, stance: &Stance, at: Point) {
        let index = self.frontier_of(stance);
        self.frontiers[index].from = at.dot(self.floor.gravity) - self.floor.tolerance;
    }

    /// Places up to `count` copies of a part, each in its [best](Self::best_of) stance, and says how many. It stops
    /// when the meter's fraction reaches `until`.
    pub async fn place(
        &mut self,
        shop: &mut Workshop,
        stances: &[Stance],
        count: u32,
        until: f64,
        items: &mut Vec<Item>,
    ) -> u32 {
        let mut placed = 0;
        while placed < count && shop.meter.fraction() < until {
            let Some((stance, at)) = self.best_of(shop, stances).await else { break };
            self.add(stance.piece(at));
            items.push(stance.item(at));
            placed += 1;
        }
        self.frontiers.clear();
        placed
    }

    /// The stance whose centre and far side together get furthest toward the gravity, and its position.
    pub async fn best_of(&mut self, shop: &mut Workshop, stances: &[Stance]) -> Option<(Stance, Point)> {
        let (meter, mut best) = (Rc::clone(&shop.meter), None);
        let mut least = f64::INFINITY;
        for stance in stances {
            let extra = 0.5 * stance.bounds.max.dot(self.floor.gravity);
            if let Some(at) = self.first_before(&mut shop.nfps, &meter, stance, least - extra).await {
                (best, least) = (Some((*stance, at)), at.dot(self.floor.gravity) + extra - self.floor.tolerance);
            }
        }
        best
    }

    /// The stance's first free position.
    pub async fn first(&mut self, nfps: &mut NfpCache, meter: &Meter, stance: &Stance) -> Option<Point> {
        self.first_before(nfps, meter, stance, f64::INFINITY).await
    }

    async fn first_before(&mut self, nfps: &mut NfpCache, meter: &Meter, stance: &Stance, limit: f64) -> Option<Point> {
        let room = self.floor.zone.room_for(stance.bounds, self.floor.tolerance)?;
        let index = self.frontier_of(stance);
        let (floor, frontier) = (&mut self.floor, &mut self.frontiers[index]);
        let mut edges = Vec::new();
        if frontier.seen == usize::MAX {
            frontier.seen = 0;
            edges.extend(contour::edges(&room.corners()));
        }
        for (index, piece) in floor.pieces.iter().enumerate().skip(frontier.seen) {
            let around = Rect { min: piece.reach.min - stance.reach.max, max: piece.reach.max - stance.reach.min };
            if around.grown(floor.tolerance).meets(room) && around.max.dot(floor.gravity) >= frontier.from {
                frontier.queue.push(Lead { key: around.min.dot(floor.gravity), kind: Kind::Piece(index) });
            }
        }
        meter.spend(100 + 15 * (floor.pieces.len() - frontier.seen) as u64);
        frontier.seen = floor.pieces.len();
        loop {
            for edge in edges.drain(..) {
                let Some((from, to)) = floor.clipped(edge, room, frontier.from) else { continue };
                if let Some(from) = floor.first_free(nfps, meter, stance, from, to) {
                    frontier
                        .queue
                        .push(Lead { key: from.dot(floor.gravity), kind: Kind::Edge(from, to, frontier.seen) });
                }
                meter.breathe().await;
            }
            match frontier.queue.peek().filter(|lead| lead.key < limit)?.kind {
                Kind::Edge(from, _, checked) if checked == frontier.seen => return Some(from),
                Kind::Edge(from, to, _) => edges.push((from, to)),
                Kind::Piece(index) => {
                    let piece = &floor.pieces[index];
                    let placing = nfps.between(&piece.shape, &stance.against(piece));
                    edges.extend(placing.edges().map(|(a, b)| (a + piece.at, b + piece.at)));
                }
            }
            meter.spend(50 + 25 * edges.len() as u64);
            frontier.queue.pop();
        }
    }

    fn frontier_of(&mut self, stance: &Stance) -> usize {
        self.frontiers.iter().position(|frontier| frontier.shape == stance.shape).unwrap_or_else(|| {
            let (queue, from) = (BinaryHeap::new(), f64::NEG_INFINITY);
            self.frontiers.push(Frontier { shape: stance.shape, queue, seen: usize::MAX, from });
            self.frontiers.len() - 1
        })
    }
}

impl Floor {
    /// The part of an edge that is in `room` and not wholly before `key`, its lower end first.
    fn clipped(&self, (a, b): (Point, Point), room: Rect, key: f64) -> Option<(Point, Point)> {
        let (from, to) = if (b - a).dot(self.gravity) >= 0.0 { (a, b) } else { (b, a) };
        let slack = 0.25 * self.tolerance;
        if to.dot(self.gravity) < key || !Rect::around([from, to]).meets(room.grown(slack)) {
            return None;
        }
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for axis in [Axis::X, Axis::Y] {
            let (start, along) = (axis.of(from), axis.of(to - from));
            if along.abs() > slack {
                let (low, high) = ((axis.of(room.min) - start) / along, (axis.of(room.max) - start) / along);
                let (enters, leaves) = if along > 0.0 { (low, high) } else { (high, low) };
                (first, last) =
                    (if enters > first { enters } else { first }, if leaves < last { leaves } else { last });
            }
        }
        // An edge that only grazes the room is clamped into it, and tested there like any other.
        let grazes = || (first - last) * from.distance(to) <= self.tolerance;
        let at = |share: f64| room.clamp(from + (to - from) * share);
        (first <= last || grazes()).then(|| (at(first), at(last.max(first))))
    }

    /// The first point from `from` to `to` at which the stance overlaps nothing.
    fn first_free(
        &mut self,
        nfps: &mut NfpCache,
        meter: &Meter,
        stance: &Stance,
        mut from: Point,
        to: Point,
    ) -> Option<Point> {
        loop {
            let rest = from.distance(to);
            let Some(depth) = self.cover(nfps, meter, stance, from, rest + 2.0 * self.tolerance) else {
                return Some(from);
            };
            if depth > rest + self.tolerance || rest == 0.0 {
                return None;
            }
            let (piece, direction) = (&self.pieces[self.suspect], (to - from) * rest.recip());
            let placing = nfps.between(&piece.shape, &stance.against(piece));
            let (start, heading) = ((from - piece.at).unrotated(placing.axis), direction.unrotated(placing.axis));
            meter.spend(30 + 3 * placing.nfp.size() as u64);
            from = match distance_to_boundary(placing.nfp, start, heading, self.tolerance) {
                exit if exit < rest => from + direction * exit,
                exit if exit < rest + 4.0 * self.tolerance => to,
                _ => return None,
            };
        }
    }

    /// How deep the point is in some NFP, counting no further than `enough`. That NFP's piece becomes the suspect.
    fn cover(&mut self, nfps: &mut NfpCache, meter: &Meter, stance: &Stance, at: Point, enough: f64) -> Option<f64> {
        let (reach, tolerance) = (stance.reach.moved(at), self.tolerance);
        let mut depth_in = |piece: &Piece| {
            let placing = nfps.between(&piece.shape, &stance.against(piece));
            let depth = placing.nfp.depth_up_to((at - piece.at).unrotated(placing.axis), enough as f32).distance;
            meter.spend(60);
            Some(f64::from(depth)).filter(|&depth| depth > tolerance)
        };
        meter.count_evaluations(1);
        if let Some(depth) =
            self.pieces.get(self.suspect).filter(|piece| piece.reach.meets(reach)).and_then(&mut depth_in)
        {
            return Some(depth);
        }
        meter.spend(60);
        self.index.query(reach, &mut self.near);
        let mut others = self.near.iter().map(|&id| id as usize).filter(|&id| id != self.suspect);
        let (id, depth) = others.find_map(|id| Some((id, depth_in(&self.pieces[id])?)))?;
        self.suspect = id;
        Some(depth)
    }
}

/// How far a ray from inside the NFP runs until it first touches the boundary. Passing a corner within half the
/// tolerance counts, since that may be where a part fits exactly.
pub fn distance_to_boundary(nfp: &Nfp, start: Point, heading: Point, tolerance: f64) -> f64 {
    let mut nearest = f64::INFINITY;
    let mut offer = |distance: f64| {
        if distance > 0.25 * tolerance && distance < nearest {
            nearest = distance;
        }
    };
    for ring in nfp.rings() {
        let mut last = ring[ring.len() - 1] - start;
        let mut last_side = heading.cross(last);
        for &corner in ring {
            let corner = corner - start;
            let side = heading.cross(corner);
            if side.abs() <= 0.5 * tolerance {
                offer(heading.dot(corner));
            } else if side * last_side < 0.0 {
                offer(heading.dot(last + (corner - last) * (last_side / (last_side - side))));
            }
            (last, last_side) = (corner, side);
        }
    }
    nearest
}

impl Ord for Lead {
    /// The least key is the greatest lead, since the queue gives the greatest first.
    fn cmp(&self, other: &Self) -> Ordering {
        other.key.total_cmp(&self.key)
    }
}

impl PartialOrd for Lead {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Lead {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Lead {}
