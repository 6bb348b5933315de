//! Area booleans: the one place that names i_overlay, and the one scale from lengths to its integers.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use super::{Point, Polygon, Rect};

/// The integer range of the longer side. New corners are rounded to a step of it.
const STEPS: f64 = (1 << 30) as f64;

/// The region where the contours together wind counter-clockwise.
///
/// That is the union of counter-clockwise contours, less the clockwise ones.
pub fn union(contours: &[Vec<Point>]) -> Vec<Polygon> {
    overlay(contours, &[], OverlayRule::Subject)
}

/// The union of `subject` less the union of `clip`.
pub fn difference(subject: &[Vec<Point>], clip: &[Vec<Point>]) -> Vec<Polygon> {
    overlay(subject, clip, OverlayRule::Difference)
}

/// What the union of `subject` shares with the union of `clip`.
pub fn intersection(subject: &[Vec<Point>], clip: &[Vec<Point>]) -> Vec<Polygon> {
    overlay(subject, clip, OverlayRule::Intersect)
}

fn overlay(subject: &[Vec<Point>], clip: &[Vec<Point>], rule: OverlayRule) -> Vec<Polygon> {
    let points = || subject.iter().chain(clip).flatten().copied();
    let bounds = Rect::around(points());
    if bounds.longer_side() <= 0.0 {
        return Vec::new();
    }
    let (centre, step) = (bounds.centre(), bounds.longer_side() / STEPS);
    let to_grid = |p: Point| (((p.x - centre.x) / step).round() as i32, ((p.y - centre.y) / step).round() as i32);

    let mut overlay = Overlay::<i32>::new(points().count());
    for (contours, role) in [(subject, ShapeType::Subject), (clip, ShapeType::Clip)] {
        for contour in contours {
            let path: Vec<_> = contour.iter().map(|&p| to_grid(p)).map(|(x, y)| IntPoint::new(x, y)).collect();
            overlay.add_contour(&path, role);
        }
    }

    // Coordinates that came in go out unrounded, so that upright edges stay exactly where they were.
    let originals = |of: fn(Point) -> f64| {
        let mut values: Vec<_> = points().map(of).collect();
        values.sort_by(f64::total_cmp);
        move |value: f64| {
            let nearest = values.get(values.partition_point(|&v| v < value - 0.501 * step));
            nearest.copied().filter(|&v| v <= value + 0.501 * step).unwrap_or(value)
        }
    };
    let (x_of, y_of) = (originals(|p| p.x), originals(|p| p.y));
    let from_grid =
        |p: &IntPoint<i32>| Point::new(x_of(centre.x + f64::from(p.x) * step), y_of(centre.y + f64::from(p.y) * step));
    let polygon = |shape: &Vec<Vec<IntPoint<i32>>>| {
        let mut contours = shape.iter().map(|contour| contour.iter().map(from_grid).collect());
        Some(Polygon { outer: contours.next()?, holes: contours.collect() })
    };
    overlay.overlay(rule, FillRule::Positive).iter().filter_map(polygon).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_difference_keeps_coordinates_and_windings() {
        let (outer, inner) = (Rect::new(0.1, 0.1, 10.3, 7.7), Rect::new(1.1, 1.3, 2.7, 2.9));
        let frame = difference(&[outer.corners().to_vec()], &[inner.corners().to_vec()]);
        assert_eq!((frame.len(), frame[0].bounds()), (1, outer));
        assert!((frame[0].area() - (outer.area() - inner.area())).abs() < 1e-12);
    }
}
