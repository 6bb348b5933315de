//! The convolution of two polygons (Guibas, Ramshaw and Stolfi, 1983).
//!
//! Each corner of one polygon carries those edges of the other whose direction it turns through. The segments form
//! closed cycles whose winding number at a point is the number of pieces that the two polygons share there.

use super::body::{Body, Corner, Loop};
use super::heading::Heading;
use crate::geom::Point;

/// An edge of one polygon, moved to a corner of the other.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// The ends, from the drawn-in corners.
    pub(super) ends: [Point; 2],
    /// For each end, the corners of the fixed and the moving polygon that it is the sum of.
    pub(super) sources: [[u32; 2]; 2],
    /// Whether a convex corner carries it. Only those can lie on the boundary: they are the reduced convolution.
    pub(super) convex: bool,
}

pub(super) struct Convolution {
    pub(super) segments: Vec<Segment>,
    /// The corners of the fixed polygon, and of the moving one after its turn.
    corners: [Vec<Corner>; 2],
}

impl Convolution {
    pub(super) fn new(fixed: &Body, moving: &Body, heading: Heading) -> Self {
        let mut convolution = Self { segments: Vec::new(), corners: [Vec::new(), Vec::new()] };
        for still in fixed.islands() {
            moving.islands().iter().for_each(|moved| convolution.add_pair(still, moved, heading));
        }
        convolution
    }

    /// Winding numbers add up, so the cycles of all pairs of islands together wind around the whole NFP.
    fn add_pair(&mut self, fixed: &Body, moving: &Body, heading: Heading) {
        let (axis, turn) = (-heading.axis(), heading.opposite().as_direction());
        // Odd directions on one side and even ones on the other leave no ties.
        let turned = |c: &Corner| Corner {
            exact: c.exact.rotated(axis),
            drawn_in: c.drawn_in.rotated(axis),
            direction: c.direction.wrapping_add(turn) | 1,
        };
        let (still, moved) = (&fixed.roles[0], &moving.roles[1]);
        let ranges =
            [self.add_loops(0, still, &moved[0], |corner| *corner), self.add_loops(1, moved, &still[0], turned)];
        for side in [0, 1] {
            // Each outline meets the other's outline once, and each of the other's holes.
            for range in &ranges[side][side..] {
                let outline = &ranges[1 - side][0];
                self.carry(side, range, outline);
                self.carry(1 - side, outline, range);
            }
        }
    }

    /// Takes in the outline, and the holes that could hold `other`. A smaller hole can only be covered, and covering
    /// it would wind as no overlap does.
    fn add_loops(
        &mut self,
        side: usize,
        loops: &[Loop],
        other: &Loop,
        map: impl Fn(&Corner) -> Corner,
    ) -> Vec<CornerRange> {
        let corners = &mut self.corners[side];
        let roomy = loops[1..].iter().filter(|hole| hole.area >= other.area * (1.0 - 1e-7));
        let add = |each: &Loop| {
            let start = corners.len() as u32;
            corners.extend(each.corners.iter().map(&map));
            start..corners.len() as u32
        };
        loops[..1].iter().chain(roomy).map(add).collect()
    }

    /// Adds the segments that the corners in `carriers`, on `side`, make of the other side's `edges`.
    fn carry(&mut self, side: usize, carriers: &CornerRange, edges: &CornerRange) {
        let (own, other) = (&self.corners[side], &self.corners[1 - side]);
        let directions: Vec<_> = edges.clone().map(|j| other[j as usize].direction).collect();
        let mut arriving = own[carriers.end as usize - 1].direction;
        for i in carriers.clone() {
            let corner = own[i as usize];
            let turn = corner.direction.wrapping_sub(arriving) as i64;
            let (first, sweep) = (if turn > 0 { arriving } else { corner.direction }, turn.unsigned_abs());
            arriving = corner.direction;
            for (j, _) in edges.clone().zip(&directions).filter(|(_, d)| d.wrapping_sub(first) < sweep) {
                let next = if j + 1 == edges.end { edges.start } else { j + 1 };
                let pair = if turn > 0 { [j, next] } else { [next, j] };
                self.segments.push(Segment {
                    ends: pair.map(|k| corner.drawn_in + other[k as usize].drawn_in),
                    sources: pair.map(|k| if side == 0 { [i, k] } else { [k, i] }),
                    convex: turn > 0,
                });
            }
        }
    }

    pub(super) fn corner_pairs(&self) -> u64 {
        (self.corners[0].len() * self.corners[1].len()) as u64
    }

    /// The segment's ends from the true corners.
    pub(super) fn exact(&self, segment: &Segment) -> [Point; 2] {
        segment.sources.map(|[i, j]| self.corners[0][i as usize].exact + self.corners[1][j as usize].exact)
    }
}

/// The indices of one contour's corners.
type CornerRange = std::ops::Range<u32>;
