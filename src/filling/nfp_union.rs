//! Where one set of polygons may lie beside another, or beside a whole row of them.

use std::rc::Rc;

use crate::budget::Meter;
use crate::geom::{Point, Rect};
use crate::no_fit::{NfpCache, OrientedBody};
use crate::placing::{Context, distance_to_boundary};

/// The work after which a search gives up, which keeps one search well within a time slice.
const PATIENCE: u64 = 6_000_000;

/// The weight of the position along the row in a comparison of heights: it breaks ties.
const TIE_BREAK: f64 = 1e-6;

/// The NFP of one fixed and one moving polygon.
struct Term {
    fixed: OrientedBody,
    moving: OrientedBody,
    /// Where its origin lies, in the plate's frame.
    offset: Point,
    reach: Rect,
}

/// The union of the NFPs between two sets. Its points are in the row's frame, where the row runs along X.
pub(super) struct NfpUnion {
    terms: Vec<Term>,
    meter: Rc<Meter>,
    pub(super) tolerance: f64,
    /// The row's direction on the plate.
    pub(super) direction: Point,
    /// The box around all the NFPs.
    pub(super) reach: Rect,
    /// The fixed set repeats at this distance along the row; 0 if it stands alone.
    pub(super) pitch: f64,
    /// Whether an offset is taken again and again, so that its multiples must be free too.
    pub(super) repeats: bool,
}

impl NfpUnion {
    pub(super) fn new(
        context: &mut Context,
        fixed: &[(OrientedBody, Point)],
        moving: &[(OrientedBody, Point)],
        direction: Point,
    ) -> Self {
        let (mut terms, mut all) = (Vec::<Term>::new(), Rect::EMPTY);
        for &(fixed, from) in fixed {
            for &(moving, to) in moving {
                let offset = from - to;
                // The NFP of a polygon with itself is the same after a half turn.
                let twin = |term: &Term| {
                    (term.fixed, term.offset, term.fixed.body) == (term.moving, offset, fixed.body)
                        && term.fixed.axis.cross(fixed.axis).abs() < 1e-12
                };
                if fixed == moving && terms.iter().any(twin) {
                    continue;
                }
                let placed_nfp = context.nfps.between(&fixed, &moving);
                let (rings, axis) = (placed_nfp.nfp.rings(), placed_nfp.axis.unrotated(direction));
                let reach =
                    Rect::around(rings.iter().flatten().map(|p| p.rotated(axis))).moved(offset.unrotated(direction));
                context.meter.spend(150 + 5 * rings[0].len() as u64);
                all = all.union(reach);
                terms.push(Term { fixed, moving, offset, reach: reach.grown(-0.5 * context.tolerance) });
            }
        }
        Self {
            terms,
            meter: context.meter.clone(),
            tolerance: context.tolerance,
            direction,
            reach: all,
            pitch: 0.0,
            repeats: false,
        }
    }

    /// The first free offset from `from` to `to`.
    pub(super) fn first_free(&self, nfps: &mut NfpCache, mut from: Point, to: Point) -> Option<Point> {
        let (heading, began) = ((to - from).unit(), self.meter.work());
        while self.meter.work() - began < PATIENCE {
            let rest = from.distance(to);
            match self.way_out(nfps, from, heading, rest) {
                None => return Some(from),
                Some(exit) if exit < rest => from += heading * exit,
                Some(exit) if exit < rest + 4.0 * self.tolerance && rest > 0.0 => from = to,
                Some(_) => break,
            }
        }
        None
    }

    /// If the offset is not free: how far it is along `heading` to the edge of an NFP that covers it.
    fn way_out(&self, nfps: &mut NfpCache, at: Point, heading: Point, rest: f64) -> Option<f64> {
        let (tolerance, mut multiple) = (self.tolerance, 1.0);
        let began = self.meter.work();
        self.meter.count_evaluations(1);
        loop {
            let point = at * multiple;
            if point.y >= self.reach.max.y || (self.pitch == 0.0 && point.x >= self.reach.max.x) {
                return None;
            }
            self.meter.spend(30 + 8 * self.terms.len() as u64);
            for term in self.terms.iter().filter(|term| term.reach.min.y < point.y && point.y < term.reach.max.y) {
                let mut x = point.x;
                if self.pitch > 0.0 {
                    x -= ((x - term.reach.min.x) / self.pitch).floor() * self.pitch;
                }
                while x < term.reach.max.x {
                    let placed_nfp = nfps.between(&term.fixed, &term.moving);
                    let own = (Point::new(x, point.y).rotated(self.direction) - term.offset).unrotated(placed_nfp.axis);
                    let enough = multiple * rest + 8.0 * tolerance;
                    let depth = f64::from(placed_nfp.nfp.depth_up_to(own, enough as f32).distance);
                    self.meter.spend(60 + placed_nfp.nfp.size() as u64 / 8);
                    if depth > enough - tolerance || self.meter.work() - began > PATIENCE {
                        return Some(f64::INFINITY);
                    } else if depth > tolerance {
                        self.meter.spend(30 + 3 * placed_nfp.nfp.size() as u64);
                        let heading = heading.rotated(self.direction).unrotated(placed_nfp.axis);
                        return Some(distance_to_boundary(placed_nfp.nfp, own, heading, tolerance) / multiple);
                    }
                    x += if self.pitch > 0.0 { self.pitch } else { f64::INFINITY };
                }
            }
            if !self.repeats {
                return None;
            }
            multiple += 1.0;
        }
    }

    /// The lowest free offset above `floor`, given that `best` is free. It lies on an upper edge of one of the NFPs.
    pub(super) fn lowest(&self, nfps: &mut NfpCache, floor: f64, mut best: Point) -> Point {
        let (began, tolerance) = (self.meter.work(), self.tolerance);
        let height = |p: Point| p.y + TIE_BREAK * p.x;
        let (mut ceiling, mut edges) = (best.y - 2.0 * tolerance, Vec::new());
        for term in &self.terms {
            let placed_nfp = nfps.between(&term.fixed, &term.moving);
            let in_row = |p: Point| (p + term.offset).unrotated(self.direction);
            let upper = placed_nfp.edges().map(|(a, b)| (in_row(a), in_row(b))).filter(|(a, b)| b.x <= a.x + tolerance);
            edges.extend(upper.map(|(a, b)| if height(a) <= height(b) { (a, b) } else { (b, a) }));
            self.meter.spend(50 + 15 * placed_nfp.nfp.size() as u64);
        }
        let shear = |p: Point| p.x - (p.x / self.pitch).round() * self.pitch;
        for (from, to) in edges {
            if to.y < floor || from.y > ceiling + tolerance || self.meter.work() - began > PATIENCE {
                continue;
            }
            let from = if from.y < floor { from + (to - from) * ((floor - from.y) / (to.y - from.y)) } else { from };
            let Some(free) = self.first_free(nfps, from, to) else { continue };
            let free = Point::new(shear(free), free.y);
            if free.y < ceiling - tolerance || (free.y < ceiling + tolerance && free.x.abs() < best.x.abs() - tolerance)
            {
                (best, ceiling) = (free, free.y);
            }
        }
        best
    }
}
