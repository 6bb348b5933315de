//! Positions along lines and arcs, and where two of them meet.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use crate::files::sketch::Stroke;
use crate::geom::{Arc, Edge, Point, Rect};

/// Millimetres. Curves this close touch.
pub(super) const TOUCH: f64 = 1e-6;

pub(super) fn by_position(a: Point, b: Point) -> Ordering {
    (a.x + 0.0).total_cmp(&(b.x + 0.0)).then((a.y + 0.0).total_cmp(&(b.y + 0.0)))
}

pub(super) fn around(point: Point, radius: f64) -> Rect {
    Rect { min: point, max: point }.grown(radius)
}

/// Whether `inner` lies within `outer`.
pub(super) fn encloses(outer: Rect, inner: Rect) -> bool {
    outer.contains(inner.min) && outer.contains(inner.max)
}

/// A point just to the left of a closed stroke, which is inside it if it runs counter-clockwise.
pub(super) fn just_inside(edges: &[Edge]) -> Option<Point> {
    let &edge = edges.iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
    Some(point_on(edge, 0.5) + (edge.to - edge.from).unit().left() * 1e-4)
}

pub(super) fn point_on(edge: Edge, share: f64) -> Point {
    edge.arc().map_or(edge.from + (edge.to - edge.from) * share, |arc| arc.at(share))
}

pub(super) fn backward(edge: Edge) -> Edge {
    Edge { from: edge.to, to: edge.from, bulge: -edge.bulge }
}

/// How far along the edge its nearest point to `point` is, from 0 to 1, and how far away.
pub(super) fn nearest(edge: Edge, point: Point) -> (f64, f64) {
    let Some(arc) = edge.arc() else {
        let foot = point.nearest_on_segment(edge.from, edge.to);
        return (foot.distance(edge.from) / edge.from.distance(edge.to).max(f64::MIN_POSITIVE), foot.distance(point));
    };
    let share = (((point - arc.centre).radians() - arc.start) * arc.sweep.signum()).rem_euclid(TAU) / arc.sweep.abs();
    let (to_start, to_end) = (point.distance(edge.from), point.distance(edge.to));
    match share {
        ..=1.0 => (share, (point.distance(arc.centre) - arc.radius).abs()),
        _ if to_start < to_end => (0.0, to_start),
        _ => (1.0, to_end),
    }
}

/// The edge in pieces, cut at points that lie on or next to it.
pub(super) fn cut_at(edge: Edge, points: &[Point]) -> Vec<Edge> {
    let mut cuts: Vec<_> = points.iter().map(|&point| (nearest(edge, point).0, point)).collect();
    cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut pieces, mut last) = (Vec::new(), (0.0, edge.from));
    let quarter_sweep = libm::atan(edge.bulge);
    for cut in cuts.into_iter().filter(|cut| cut.1.distance(edge.to) > TOUCH).chain([(1.0, edge.to)]) {
        if cut.1.distance(last.1) > TOUCH {
            pieces.push(Edge { from: last.1, to: cut.1, bulge: libm::tan(quarter_sweep * (cut.0 - last.0)) });
            last = cut;
        }
    }
    pieces
}

/// Where the two cross, and those ends of either that lie on the other.
pub(super) fn meetings(a: Edge, b: Edge) -> Vec<Point> {
    let crossings = match (a.arc(), b.arc()) {
        (None, None) => lines_cross(a, b).map(|point| [point; 2]),
        (Some(arc), None) => line_meets_circle(b.from, (b.to - b.from).unit(), arc),
        (None, Some(arc)) => line_meets_circle(a.from, (a.to - a.from).unit(), arc),
        (Some(a), Some(b)) => circles_meet(a, b),
    };
    let is_on = |edge, point| nearest(edge, point).1 <= TOUCH;
    let mut points: Vec<Point> = Vec::new();
    for point in [a.from, a.to, b.from, b.to].into_iter().chain(crossings.into_iter().flatten()) {
        if points.iter().all(|known| known.distance(point) > 10.0 * TOUCH) && is_on(a, point) && is_on(b, point) {
            points.push(point);
        }
    }
    points
}

/// Where the endless lines through two straight edges cross.
pub(super) fn lines_cross(a: Edge, b: Edge) -> Option<Point> {
    let (along, other) = (a.to - a.from, b.to - b.from);
    let slant = along.cross(other);
    (slant.abs() > 1e-12 * along.length() * other.length())
        .then(|| a.from + along * ((b.from - a.from).cross(other) / slant))
}

/// A line that enters by less than `TOUCH` only grazes, and the ends of that chord are mostly rounding error.
fn line_meets_circle(through: Point, direction: Point, circle: Arc) -> Option<[Point; 2]> {
    let foot = through + direction * (circle.centre - through).dot(direction);
    let distance = foot.distance(circle.centre);
    let half = ((circle.radius - distance) * (circle.radius + distance)).sqrt();
    (circle.radius - distance > TOUCH / 100.0).then(|| [foot - direction * half, foot + direction * half])
}

fn circles_meet(a: Arc, b: Arc) -> Option<[Point; 2]> {
    let (small, large) = if a.radius < b.radius { (a, b) } else { (b, a) };
    let apart = small.centre.distance(large.centre);
    let toward = (large.centre - small.centre).unit();
    let to_chord = ((apart - large.radius) * (apart + large.radius) + small.radius * small.radius) / (2.0 * apart);
    line_meets_circle(small.centre + toward * to_chord, toward.left(), small).filter(|_| apart > TOUCH)
}

/// The contour runs counter-clockwise.
pub(super) fn is_convex(contour: &Stroke) -> bool {
    let mut corners = contour.edges.iter().zip(contour.edges.iter().cycle().skip(1));
    corners.all(|(a, b)| a.bulge > -0.01 && (a.to - a.from).unit().cross((b.to - b.from).unit()) > -0.01)
}
