//! One spelling for a contour, however it was cut up and wherever it started.

use std::f64::consts::PI;

use super::curve::{TOUCH, backward, by_position};
use crate::files::sketch::Stroke;
use crate::geom::{Edge, Point};

/// The closed stroke counter-clockwise from its leftmost vertex, with no edge that merely continues the one before.
pub(super) fn tidied(mut contour: Stroke) -> Stroke {
    if contour.ring().signed_area() < 0.0 {
        contour.edges = contour.edges.iter().rev().map(|&edge| backward(edge)).collect();
    }
    // The centre of so flat an arc is mostly rounding error.
    contour.edges.iter_mut().filter(|edge| edge.bulge.abs() < 1e-7).for_each(|edge| edge.bulge = 0.0);
    if let Some(circle) = as_circle(&contour.edges) {
        return Stroke { edges: circle.into(), ..contour };
    }
    let edges = &mut contour.edges;
    let count = edges.len();
    let corner = (0..count).find(|&k| merged(edges[(k + count - 1) % count], edges[k]).is_none());
    edges.rotate_left(corner.unwrap_or(0));
    merge_runs(edges);
    let leftmost = (0..edges.len()).min_by(|&a, &b| by_position(edges[a].from, edges[b].from));
    edges.rotate_left(leftmost.unwrap_or(0));
    contour
}

pub(super) fn merge_runs(edges: &mut Vec<Edge>) {
    edges.dedup_by(|next, kept| merged(*kept, *next).map(|edge| *kept = edge).is_some());
}

fn merged(a: Edge, b: Edge) -> Option<Edge> {
    let whole = Edge { from: a.from, to: b.to, bulge: a.bulge };
    match (a.arc(), b.arc()) {
        _ if b.from.distance(b.to) <= 20.0 * TOUCH => Some(whole),
        _ if a.from.distance(a.to) <= 20.0 * TOUCH => Some(Edge { bulge: b.bulge, ..whole }),
        (None, None) => (a.to.distance(a.to.nearest_on_segment(a.from, b.to)) <= TOUCH / 10.0).then_some(whole),
        (Some(a), Some(b)) if a.centre.distance(b.centre) <= TOUCH && a.sweep * b.sweep > 0.0 => {
            let sweep = a.sweep + b.sweep;
            (sweep.abs() <= PI + 1e-6).then(|| Edge { bulge: libm::tan(sweep / 4.0), ..whole })
        }
        _ => None,
    }
}

fn as_circle(edges: &[Edge]) -> Option<[Edge; 2]> {
    let first = edges.first()?.arc()?;
    let slack = (1e-4 * first.radius).min(1e-3);
    let is_on_it =
        |edge: &Edge| edge.arc().is_some_and(|arc| arc.sweep > 0.0 && arc.centre.distance(first.centre) <= slack);
    let [from, to] = [-first.radius, first.radius].map(|x| first.centre + Point::new(x, 0.0));
    edges.iter().all(is_on_it).then_some([Edge { from, to, bulge: 1.0 }, Edge { from: to, to: from, bulge: 1.0 }])
}
