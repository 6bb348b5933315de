//! The Minkowski sum of two convex polygons.

use crate::geom::Point;

/// Merges the edges of two counter-clockwise convex contours by direction, in O(n + m).
pub(super) fn convex_sum(a: &[Point], b: &[Point]) -> Vec<Point> {
    // Both start at their extreme along a direction that no drawn edge is likely to be square to.
    let start = |contour: &[Point]| {
        let height = |i: &usize| contour[*i].dot(Point::new(0.382_177, 0.924_089));
        (0..contour.len()).min_by(|i, j| height(i).total_cmp(&height(j))).unwrap_or(0)
    };
    let (first_a, first_b) = (start(a), start(b));
    let (on_a, on_b) = (|i: usize| a[(first_a + i) % a.len()], |j: usize| b[(first_b + j) % b.len()]);
    let (mut i, mut j) = (0, 0);
    let mut sum = Vec::with_capacity(a.len() + b.len());
    while i < a.len() || j < b.len() {
        sum.push(on_a(i) + on_b(j));
        let turn = (on_a(i + 1) - on_a(i)).cross(on_b(j + 1) - on_b(j));
        if j == b.len() || (i < a.len() && turn >= 0.0) {
            i += 1;
        } else {
            j += 1;
        }
    }
    sum
}
