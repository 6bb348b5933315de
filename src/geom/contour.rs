//! Closed chains of straight edges, given as their corners. The material lies on the left of each edge.

use std::f64::consts::TAU;

use super::{Point, Rect};

/// Every edge as its two ends, the closing one last.
pub fn edges(contour: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone + '_ {
    contour.iter().copied().zip(contour.iter().skip(1).chain(contour.first()).copied())
}

/// Every corner between the corners before and after it, in order.
pub fn corners(contour: &[Point]) -> impl Iterator<Item = [Point; 3]> + '_ {
    let n = contour.len();
    (0..n).map(move |i| [contour[(i + n - 1) % n], contour[i], contour[(i + 1) % n]])
}

/// The enclosed area: positive when the contour runs counter-clockwise.
pub fn signed_area(contour: &[Point]) -> f64 {
    edges(contour).map(|(a, b)| 0.5 * (a - contour[0]).cross(b - contour[0])).sum()
}

/// The centre of the enclosed area.
pub fn centroid(contour: &[Point]) -> Point {
    let (area, bounds) = (signed_area(contour), bounds(contour));
    if area == 0.0 {
        return bounds.centre();
    }
    let origin = contour[0];
    let moment = edges(contour)
        .map(|(a, b)| (a - origin, b - origin))
        .fold(Point::ZERO, |sum, (a, b)| sum + (a + b) * a.cross(b));
    bounds.clamp(origin + moment * (1.0 / (6.0 * area)))
}

/// The box around the contour.
pub fn bounds(contour: &[Point]) -> Rect {
    Rect::around(contour.iter().copied())
}

/// The angle turned at each corner, in radians; positive to the left.
pub fn turns(contour: &[Point]) -> impl Iterator<Item = f64> + '_ {
    corners(contour).map(|[a, b, c]| (c - b).unrotated(b - a).radians())
}

/// Corners times full turns made, left and right alike: a convolution with this contour has about that many segments.
pub fn complexity(contour: &[Point]) -> f64 {
    contour.len() as f64 * turns(contour).map(f64::abs).sum::<f64>() / TAU
}

/// Whether the contour runs counter-clockwise and never turns right.
pub fn is_convex(contour: &[Point]) -> bool {
    corners(contour).all(|[a, b, c]| (b - a).cross(c - b) > 0.0)
}

/// Whether the point is inside, by the even-odd rule.
pub fn contains(contour: &[Point], point: Point) -> bool {
    let crosses = |&(a, b): &(Point, Point)| {
        (a.y <= point.y) != (b.y <= point.y) && ((b - a).cross(point - a) > 0.0) == (b.y > a.y)
    };
    edges(contour).filter(crosses).count() % 2 == 1
}

/// Whether two edges that share no corner meet. Takes quadratic time at worst.
pub fn crosses_itself(contour: &[Point]) -> bool {
    let n = contour.len();
    let mut boxed: Vec<_> = edges(contour).enumerate().map(|(i, (a, b))| (Rect::around([a, b]), i, a, b)).collect();
    boxed.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
    let straddles = |a: Point, b: Point, c: Point, d: Point| (b - a).cross(c - a) * (b - a).cross(d - a) <= 0.0;
    boxed.iter().enumerate().any(|(rank, &(rect, i, a, b))| {
        boxed[rank + 1..].iter().take_while(|other| other.0.min.x <= rect.max.x).any(|&(other, j, c, d)| {
            (i + 1) % n != j && (j + 1) % n != i && rect.meets(other) && straddles(a, b, c, d) && straddles(c, d, a, b)
        })
    })
}

/// The contour without the corners that lie on the way between their neighbours. It moves by at most `tolerance`.
pub fn straightened(contour: &[Point], tolerance: f64) -> Vec<Point> {
    // The corner furthest from the middle is a true corner, so the walk may start there.
    let middle = bounds(contour).centre();
    let distance = |i: &usize| contour[*i].distance(middle);
    let Some(start) = (0..contour.len()).max_by(|a, b| distance(a).total_cmp(&distance(b))) else {
        return Vec::new();
    };
    // Each corner carries how far the edge that arrives at it has already strayed.
    let mut kept: Vec<(Point, f64)> = Vec::with_capacity(contour.len() + 1);
    for &point in contour[start..].iter().chain(&contour[..=start]) {
        let mut strayed = 0.0_f64;
        while let [.., (before, _), (last, earlier)] = kept[..] {
            let total = strayed.max(earlier) + last.distance_to_segment(before, point);
            if total > tolerance {
                break;
            }
            kept.pop();
            strayed = total;
        }
        kept.push((point, strayed));
    }
    kept.pop();
    kept.into_iter().map(|(point, _)| point).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(list: &[(f64, f64)]) -> Vec<Point> {
        list.iter().map(|&(x, y)| Point::new(x, y)).collect()
    }

    #[test]
    fn straightening_drops_repeats_and_points_on_edges() {
        let untidy = points(&[(2., 0.), (4., 0.), (4., 0.), (4., 4.), (2., 4. + 1e-12), (0., 4.), (0., 0.)]);
        let tidy = straightened(&untidy, 1e-9);
        assert_eq!((tidy.len(), signed_area(&tidy), centroid(&tidy)), (4, 16.0, Point::new(2., 2.)));
    }

    #[test]
    fn straightening_does_not_flatten_a_gentle_curve_step_by_step() {
        let circle: Vec<_> = (0..5000).map(|k| Point::from_radians(TAU * f64::from(k) / 5000.0)).collect();
        let fewer = straightened(&circle, 1e-4);
        assert!(fewer.len() < 1000);
        assert!(edges(&fewer).all(|(a, b)| ((a + b) * 0.5).length() >= 1.0 - 1e-4));
    }

    #[test]
    fn a_bow_tie_crosses_itself_and_a_square_does_not() {
        assert!(crosses_itself(&points(&[(0., 0.), (1., 1.), (1., 0.), (0., 1.)])));
        assert!(!crosses_itself(&points(&[(0., 0.), (1., 0.), (1., 1.), (0., 1.)])));
    }
}
