//! From a motif to its patterns: how close it repeats along a row, and how close the next row comes.

use std::rc::Rc;

use super::nfp_union::NfpUnion;
use super::pattern::Pattern;
use super::unit::{Tile, Unit};
use crate::geom::Point;
use crate::no_fit::NfpCache;
use crate::placing::Context;

/// No cell is smaller than its contents. A search starts at this share of that, where nothing is free by rounding.
const BELOW_AREA: f64 = 0.9;

/// The directions of rows along the walls.
pub(super) const WALLS: [Point; 2] = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];

/// A motif repeated along a line.
pub(super) struct Rows {
    tiles: Vec<Tile>,
    nfp_union: NfpUnion,
    /// No next row is nearer than this.
    floor: f64,
    /// The step to a next row that is straight above, in the row's frame.
    straight: Point,
}

impl Rows {
    /// The row in `direction` with the least pitch from `least` on.
    pub(super) fn new(context: &mut Context, unit: &Unit, tiles: &[Tile], direction: Point, least: f64) -> Self {
        let shapes = unit.shapes(tiles);
        let mut nfp_union = NfpUnion::new(context, &shapes, &shapes, direction);
        let (area, far) = (BELOW_AREA * unit.area * tiles.len() as f64, nfp_union.reach.max);
        nfp_union.repeats = true;
        let (from, to) = (Point::new(least.max(area / far.y), 0.0), Point::new(far.x.max(least), 0.0));
        nfp_union.pitch = nfp_union.first_free(&mut context.nfps, from, to).unwrap_or(to).x;
        let (floor, above) = (area / nfp_union.pitch, Point::new(0.0, far.y));
        let straight = nfp_union.first_free(&mut context.nfps, Point::new(0.0, floor), above).unwrap_or(above);
        context.meter.spend(600);
        Self { tiles: tiles.to_vec(), nfp_union, floor, straight }
    }

    /// Rows and columns.
    pub(super) fn grid(&self) -> Rc<Pattern> {
        Rc::new(self.pattern(self.straight))
    }

    /// The rows as close as they come, each shifted against the last.
    pub(super) fn staggered(&self, nfps: &mut NfpCache) -> Rc<Pattern> {
        Rc::new(self.pattern(self.nfp_union.lowest(nfps, self.floor, self.straight)))
    }

    /// Where `other` lies when a row of it rests on this row.
    pub(super) fn resting_place(&self, context: &mut Context, unit: &Unit, other: &Tile) -> Point {
        let (direction, moving) = (self.nfp_union.direction, unit.shapes(std::slice::from_ref(other)));
        let mut nfp_union = NfpUnion::new(context, &unit.shapes(&self.tiles), &moving, direction);
        nfp_union.pitch = self.nfp_union.pitch;
        nfp_union.lowest(&mut context.nfps, 0.0, Point::new(0.0, nfp_union.reach.max.y)).rotated(direction)
    }

    /// The staggered `pattern` of these rows with its first `count` steps straight, unless two rows would then clash.
    pub(super) fn mixed(&mut self, nfps: &mut NfpCache, pattern: &Pattern, count: f64) -> Option<Rc<Pattern>> {
        let step = pattern.across.unrotated(self.nfp_union.direction);
        let (step, top) = (if step.y < 0.0 { -step } else { step }, self.nfp_union.reach.max.y);
        self.nfp_union.repeats = false;
        let within = |step: Point| (1..=(top / step.y) as u32).map(move |k| step * f64::from(k));
        let mut offsets = within(self.straight).flat_map(|a| within(step).map(move |b| a + b));
        let clear = top < 30.0 * step.y && offsets.all(|at| self.nfp_union.first_free(nfps, at, at).is_some());
        self.nfp_union.repeats = true;
        clear.then(|| Rc::new(Pattern { straight_steps: count, ..self.pattern(step) }))
    }

    fn pattern(&self, step: Point) -> Pattern {
        let direction = self.nfp_union.direction;
        let along = direction * self.nfp_union.pitch;
        Pattern::new(
            self.tiles.clone(),
            along,
            step.rotated(direction),
            self.straight.rotated(direction),
            self.nfp_union.tolerance,
        )
    }
}
