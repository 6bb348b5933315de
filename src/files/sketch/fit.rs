//! Replaces closely spaced points on a smooth curve with few arcs and chords.

use crate::geom::{Edge, Point};

/// Gives `emit` edges from the first point to the last, each as long as it can be within `tolerance`.
pub(super) fn fit_arcs(mut points: &[Point], tolerance: f64, emit: &mut dyn FnMut(Edge)) {
    while let [from, next, ..] = *points {
        let mut best = (1, Edge { from, to: next, bulge: 0.0 });
        let mut too_far = points.len();
        // The reach doubles until an edge fails, and is then found by bisection.
        while best.0 + 1 < too_far {
            let reach = if too_far == points.len() { (2 * best.0).min(too_far - 1) } else { best.0.midpoint(too_far) };
            match edge_along(&points[..=reach], tolerance) {
                Some(edge) => best = (reach, edge),
                None => too_far = reach,
            }
        }
        emit(best.1);
        points = &points[best.0..];
    }
}

/// The chord or the arc of at most half a turn that follows three or more points, if there is one.
fn edge_along(points: &[Point], tolerance: f64) -> Option<Edge> {
    let (from, to) = (points[0], points[points.len() - 1]);
    // A chord always falls short of the curve's area, so it stands in only for arcs whose radius would be huge.
    let slack = tolerance.min(1e-4 * from.distance(to));
    if points.iter().all(|p| p.distance(p.nearest_on_segment(from, to)) <= slack) {
        return Some(Edge { from, to, bulge: 0.0 });
    }
    let lopsidedness = |p: &&Point| (p.distance(from) - p.distance(to)).abs();
    let middle = *points[1..points.len() - 1].iter().min_by(|a, b| lopsidedness(a).total_cmp(&lopsidedness(b)))?;
    let (u, v) = (middle - from, to - middle);
    let edge = Edge { from, to, bulge: u.cross(v) / (u.length() * v.length() + u.dot(v)) };
    let arc = edge.arc().filter(|_| edge.bulge.abs() <= 1.0)?;
    let is_near = |p: Point| (p.distance(arc.centre) - arc.radius).abs() <= tolerance;
    let follows = |pair: &[Point]| {
        let goes_forward = (pair[0] - arc.centre).cross(pair[1] - pair[0]) * edge.bulge >= 0.0;
        goes_forward && is_near(pair[0]) && is_near((pair[0] + pair[1]) * 0.5)
    };
    points.windows(2).all(follows).then_some(edge)
}
