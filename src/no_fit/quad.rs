//! Four edges in one cache line, and what SIMD asks of them.

use wide::f32x4;

use crate::geom::Point;
use crate::lanes::splat;

/// Four edges. Each has both its ends, so that neighbours share a corner to the last bit and no ray slips between them.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Quad {
    x: f32x4,
    y: f32x4,
    end_x: f32x4,
    end_y: f32x4,
}

impl Quad {
    pub(super) fn new(edges: &[(Point, Point)]) -> Self {
        let lanes = |of: fn(&(Point, Point)) -> f64| f32x4::from_array(std::array::from_fn(|k| of(&edges[k]) as f32));
        Self { x: lanes(|e| e.0.x), y: lanes(|e| e.0.y), end_x: lanes(|e| e.1.x), end_y: lanes(|e| e.1.y) }
    }

    /// The ends of one edge.
    #[inline(always)]
    pub(super) fn edge(&self, lane: usize) -> (Point, Point) {
        let of = |x: &f32x4, y: &f32x4| Point::new(x.as_array()[lane].into(), y.as_array()[lane].into());
        (of(&self.x, &self.y), of(&self.end_x, &self.end_y))
    }

    #[inline(always)]
    pub(super) fn squared_distances(&self, x: f32x4, y: f32x4) -> f32x4 {
        let (x, y, dx, dy) = (x - self.x, y - self.y, self.end_x - self.x, self.end_y - self.y);
        // The tiny term makes an edge of no length a point, and not 0 / 0.
        let share = (x * dx + y * dy) / (dx * dx + dy * dy + splat(f32::MIN_POSITIVE));
        let share = share.fast_max(f32x4::ZERO).fast_min(f32x4::ONE);
        let (x, y) = (x - share * dx, y - share * dy);
        x * x + y * y
    }

    /// The mask of the edges that a ray to the right from the point crosses.
    #[inline(always)]
    pub(super) fn crossed(&self, x: f32x4, y: f32x4) -> f32x4 {
        let (starts_below, ends_below) = (self.y.simd_le(y), self.end_y.simd_le(y));
        let on_left = ((self.end_x - self.x) * (y - self.y)).simd_gt((self.end_y - self.y) * (x - self.x));
        (starts_below ^ ends_below) & (on_left ^ ends_below)
    }

    /// Whether any edge's box meets the band between `bottom` and `top` that runs right from `left`.
    pub(super) fn meets_band(&self, left: f32, bottom: f32, top: f32) -> bool {
        let above = self.y.fast_max(self.end_y).simd_ge(splat(bottom));
        let below = self.y.fast_min(self.end_y).simd_le(splat(top));
        (above & below & self.x.fast_max(self.end_x).simd_ge(splat(left))).any()
    }
}
