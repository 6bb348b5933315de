//! An endless pattern of rows, and the block of it that lies in a rectangle.

use std::rc::Rc;

use super::unit::Tile;
use crate::budget::Meter;
use crate::geom::{Axis, Point, Rect};

/// A pattern that crosses a zone in more rows than this is not counted; the one along the other wall is.
const MOST_ROWS: f64 = 50_000.0;

/// A motif of one or two tiles, repeated so that no two overlap.
pub(super) struct Pattern {
    pub(super) tiles: Vec<Tile>,
    /// From a motif to the next in its row.
    pub(super) along: Point,
    /// From a row to the next.
    pub(super) across: Point,
    /// From a row to the next, where that is not shifted.
    pub(super) straight: Point,
    /// How many of the first rows step by `straight`.
    pub(super) straight_steps: f64,
    /// How far a tile may reach out of a zone.
    pub(super) tolerance: f64,
}

/// The tiles of a pattern that lie wholly in a zone.
#[derive(Clone)]
pub(super) struct Block {
    pub(super) pattern: Rc<Pattern>,
    pub(super) zone: Rect,
    /// Where the first motif of the first row lies.
    pub(super) origin: Point,
    pub(super) count: u32,
    /// The box around the tiles.
    pub(super) bounds: Rect,
}

impl Pattern {
    pub(super) fn new(tiles: Vec<Tile>, along: Point, across: Point, straight: Point, tolerance: f64) -> Self {
        let mut pattern = Self { tiles, along, across, straight, straight_steps: 0.0, tolerance };
        if pattern.axis().across().of(straight) < 0.0 {
            (pattern.across, pattern.straight) = (-across, -straight);
        }
        pattern
    }

    /// The axis that the rows are nearer to.
    pub(super) fn axis(&self) -> Axis {
        if self.along.x.abs() >= self.along.y.abs() { Axis::X } else { Axis::Y }
    }

    /// Whether the rows run along a wall.
    pub(super) fn is_level(&self) -> bool {
        self.along.x == 0.0 || self.along.y == 0.0
    }

    /// The area that it takes for each tile.
    pub(super) fn cell(&self) -> f64 {
        self.along.cross(self.across).abs() / self.tiles.len() as f64
    }

    /// The most tiles that a zone could hold: a bound for level rows, and an estimate for others.
    pub(super) fn promise(&self, zone: Rect) -> f64 {
        let (axis, mut most) = (self.axis(), 0.0);
        for tile in &self.tiles {
            let room = room(zone, tile, self.tolerance);
            let (length, depth) = (room.extent(axis), room.extent(axis.across()));
            if length >= 0.0 && depth >= 0.0 && self.is_level() {
                let (pitch, step) = (axis.of(self.along).abs(), axis.across().of(self.across));
                most += ((length / pitch).floor() + 1.0) * ((depth / step).floor() + 1.0);
            } else if length >= 0.0 && depth >= 0.0 {
                let side = self.along.cross(self.across).abs().sqrt();
                most += (length / side + 0.7) * (depth / side + 0.7);
            }
        }
        most
    }

    /// The block at the best phase: one tile rests on the wall along the rows, and one touches the wall at their start.
    pub(super) fn fit(self: &Rc<Self>, meter: &Meter, zone: Rect) -> Block {
        let (axis, mut best) = (self.axis(), None::<Block>);
        let rows = zone.extent(axis.across()) / axis.across().of(self.straight);
        let shifts = axis.of(self.across) != 0.0 && self.straight_steps == 0.0;
        let starts = if shifts { (400.0 / rows).min(rows + 1.0).clamp(1.0, 8.0) as u32 } else { 1 };
        for resting in &self.tiles {
            for touching in &self.tiles {
                for row in 0..starts {
                    let start = axis.of(zone.min - touching.bounds.min - self.across * f64::from(row));
                    let side = axis.across().of(zone.min - resting.bounds.min);
                    let block = self.at(meter, zone, axis.vector(start) + axis.across().vector(side));
                    let tighter = |best: &Block| block.bounds.area() < best.bounds.area() * (1.0 - 1e-7);
                    if best
                        .as_ref()
                        .is_none_or(|best| block.count > best.count || block.count == best.count && tighter(best))
                    {
                        best = Some(block);
                    }
                }
            }
        }
        best.expect("a motif has a tile")
    }

    /// The block at a given phase.
    pub(super) fn at(self: &Rc<Self>, meter: &Meter, zone: Rect, origin: Point) -> Block {
        let (mut count, mut bounds) = (0_u32, Rect::EMPTY);
        let rows = self.runs(zone, origin, &mut |tile, first, length| {
            count = count.saturating_add(length);
            let last = first + self.along * f64::from(length - 1);
            bounds = bounds.union(tile.bounds.moved(first)).union(tile.bounds.moved(last));
        });
        meter.spend(80 + 25 * rows);
        Block { pattern: self.clone(), zone, origin, count, bounds }
    }

    /// Visits each row of each tile with its first motif's place and its length. Says how many rows it looked at.
    pub(super) fn runs(&self, zone: Rect, origin: Point, visit: &mut dyn FnMut(&Tile, Point, u32)) -> u64 {
        let (cell, mut rows) = (self.along.cross(self.across), 0);
        for tile in &self.tiles {
            let room = room(zone, tile, self.tolerance).moved(-origin);
            let span = Rect::around(room.corners().map(|corner| Point::new(self.along.cross(corner) / cell, 0.0)));
            if room.width() < 0.0 || room.height() < 0.0 || span.width() > MOST_ROWS {
                continue;
            }
            let mut row = if self.straight_steps > 0.0 { 0.0 } else { span.min.x.ceil() };
            while row <= span.max.x {
                let start = self.across * row + (self.straight - self.across) * row.clamp(0.0, self.straight_steps);
                let (mut first, mut last) = (f64::NEG_INFINITY, f64::INFINITY);
                for axis in [Axis::X, Axis::Y] {
                    let (low, high, step) = (axis.of(room.min - start), axis.of(room.max - start), axis.of(self.along));
                    if step != 0.0 {
                        let (enters, leaves) = if step > 0.0 { (low, high) } else { (high, low) };
                        (first, last) = (first.max((enters / step).ceil()), last.min((leaves / step).floor()));
                    } else if low > 0.0 || high < 0.0 {
                        last = f64::NEG_INFINITY;
                    }
                }
                if first <= last {
                    visit(tile, origin + start + self.along * first, (last - first + 1.0) as u32);
                }
                (row, rows) = (row + 1.0, rows + 1);
            }
        }
        rows
    }
}

/// Where a motif may be for this tile of it to lie in the zone; a side is negative if nowhere.
fn room(zone: Rect, tile: &Tile, tolerance: f64) -> Rect {
    Rect { min: zone.min - tile.bounds.min, max: zone.max - tile.bounds.max }.grown(tolerance)
}

/// The up to `keep` fullest blocks of `patterns` in a zone that have more than `floor` tiles, the fullest first.
pub(super) async fn fullest(
    meter: &Meter,
    patterns: &[Rc<Pattern>],
    zone: Rect,
    keep: usize,
    floor: u32,
) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for pattern in patterns {
        let floor = blocks.get(keep - 1).map_or(floor, |block| block.count);
        meter.spend(30);
        if pattern.promise(zone) > f64::from(floor) {
            let block = pattern.fit(meter, zone);
            if block.count > floor {
                enlist(&mut blocks, block, keep);
            }
            meter.yield_now().await;
        }
    }
    blocks
}

/// Puts a block in its place among the `keep` fullest, unless its like is there.
pub(super) fn enlist(blocks: &mut Vec<Block>, block: Block, keep: usize) {
    let near = |a: Point, b: Point| a.distance(b) < 1e-3 * a.length();
    let size = |block: &Block| block.bounds.max - block.bounds.min;
    let alike = |other: &Block| {
        other.count == block.count && near(size(other), size(&block)) && near(other.pattern.along, block.pattern.along)
    };
    let at = blocks.partition_point(|other| other.count >= block.count);
    let tighter = |other: &Block| block.bounds.area() < other.bounds.area() * (1.0 - 1e-7);
    match blocks.iter().position(alike) {
        Some(twin) if tighter(&blocks[twin]) => blocks[twin] = block,
        Some(_) => {}
        None => blocks.insert(at, block),
    }
    blocks.truncate(keep);
}
