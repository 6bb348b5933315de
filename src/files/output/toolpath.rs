//! The way that the centre of the beam takes: half a kerf outside a contour, and along each shared edge only once.

use std::f64::consts::{PI, TAU};

use crate::exact::{Frame, Shape, clash};
use crate::files::contours::trimmed_offset;
use crate::files::refusal::{Outcome, too_much};
use crate::geom::{Edge, Point, Ring, Vertex};

/// How far a path may stray from its true offset, as a share of that offset.
const ERROR: f64 = 0.02;

/// Two edges whose directions differ by less than this, in radians, meet smoothly.
const SMOOTH: f64 = 1e-4;

/// A corner sharper than this, in radians, may be a tip whose two sides cross by less than any tolerance.
const CUSP: f64 = 0.1;

/// The length of the arc around a right-angled corner, in kerfs, rounded up.
const BLUNT_CORNER: f64 = 0.8;

/// The closed paths at `distance` to the right of a ring that has its material on the left. A hole that is too narrow
/// for that is cut as it was drawn.
pub(super) fn offset(ring: &Ring, distance: f64) -> Outcome<Vec<Ring>> {
    if distance == 0.0 || ring.signed_area() == 0.0 {
        return Ok(vec![ring.clone()]);
    }
    if let Some(path) = with_arcs(ring, distance).filter(|path| keeps_distance(ring, path, distance)) {
        return Ok(vec![path]);
    }
    let paths = trimmed_offset(ring, |distance| shifted(ring, distance), distance).ok_or_else(|| {
        too_much("A contour is too intricate to be offset by half the kerf. Simplify it, or write no toolpaths.")
    })?;
    Ok(if paths.is_empty() { vec![ring.clone()] } else { paths })
}

/// Each edge moved to its right, and joined to the next by an arc at a convex corner. At a concave one, two lines are
/// trimmed if they are long enough, and other edges are left to cross.
fn shifted(ring: &Ring, distance: f64) -> Ring {
    let edges: Vec<_> = ring.edges().collect();
    let (mut path, out) = (Vec::new(), |heading: Point| heading.left() * -distance);
    for (&before, &edge) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        let (arriving, leaving) = (heading(before, 1.0), heading(edge, -1.0));
        let turn = leaving.unrotated(arriving).radians();
        // Where a contour doubles back, rounding decides the turn's sign. An arc around the tip is right for both.
        let turn = if turn < CUSP - PI { turn + TAU } else { turn };
        let can_be_trimmed = |it: Edge| it.bulge == 0.0 && it.length() > 2.0 * distance * libm::tan(-0.5 * turn);
        if turn <= 0.0 && can_be_trimmed(before) && can_be_trimmed(edge) {
            path.push((edge.from + out(arriving + leaving) * (1.0 + arriving.dot(leaving)).recip()).into());
        } else {
            path.push(Vertex { at: edge.from + out(arriving), bulge: libm::tan(0.25 * turn.max(0.0)) });
            path.push(Vertex { at: edge.from + out(leaving), bulge: edge.bulge });
        }
    }
    Ring(path)
}

/// Each edge moved to its right, with an arc around each convex corner. None where that needs more trimming than the
/// meeting of two lines.
fn with_arcs(ring: &Ring, distance: f64) -> Option<Ring> {
    let edges: Vec<_> = ring.edges().collect();
    let mut path = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        let before = edges[(index + edges.len() - 1) % edges.len()];
        let (arriving, leaving) = (heading(before, 1.0), heading(*edge, -1.0));
        let (turn, out) = (leaving.unrotated(arriving).radians(), |heading: Point| heading.left() * -distance);
        if edge.arc().is_some_and(|arc| arc.sweep < 0.0 && arc.radius <= distance) {
            return None;
        }
        if turn > SMOOTH {
            path.push(Vertex { at: edge.from + out(arriving), bulge: libm::tan(0.25 * turn) });
        }
        let shift = match turn < -SMOOTH {
            true if before.arc().is_some() || edge.arc().is_some() => return None,
            true => out(arriving + leaving) * (1.0 + arriving.dot(leaving)).recip(),
            false => out(leaving),
        };
        path.push(Vertex { at: edge.from + shift, bulge: edge.bulge });
    }
    Some(Ring(path))
}

/// An edge's direction at its end (1) or its start (-1).
fn heading(edge: Edge, end: f64) -> Point {
    (edge.to - edge.from).unit().rotated(Point::from_radians(end * 2.0 * libm::atan(edge.bulge)))
}

/// Whether a path runs the way of its ring, and comes no nearer to it than it should.
fn keeps_distance(ring: &Ring, path: &Ring, distance: f64) -> bool {
    if path.edges().any(|edge| edge.from == edge.to) || path.signed_area() * ring.signed_area() <= 0.0 {
        return false;
    }
    let (inner, outer) =
        if ring.signed_area() > 0.0 { (ring.clone(), path.clone()) } else { (path.reversed(), ring.reversed()) };
    clash(&Shape::outside(&outer), &Shape::new(&inner, &[]), &Frame::IDENTITY, distance, ERROR * distance).is_none()
}

/// The open paths that are left of a closed one without its stretches along the lines that are `done`. None if it runs
/// along none of them.
pub(super) fn remainder(path: &Ring, done: &[[Point; 2]], kerf: f64, slack: f64) -> Option<Vec<Ring>> {
    let pieces: Vec<_> = path.edges().flat_map(|edge| split(edge, done, slack)).collect();
    let first = pieces.iter().position(Option::is_none)?;
    let pieces = [&pieces[first..], &pieces[..first]].concat();
    let runs = pieces.split(Option::is_none).map(|run| run.iter().flatten().collect::<Vec<_>>());
    // Two cuts that end at a blunt corner free it between them, which saves a pierce.
    let is_needed = |run: &Vec<&Edge>| run.iter().map(|edge| edge.length()).sum::<f64>() > BLUNT_CORNER * kerf + slack;
    let open = |run: Vec<&Edge>| {
        let starts = run.iter().map(|edge| Vertex { at: edge.from, bulge: edge.bulge });
        Ring(starts.chain(run.last().map(|edge| edge.to.into())).collect())
    };
    Some(runs.filter(is_needed).map(open).collect())
}

/// An edge as the stretches that are still to cut, with `None` for each that is not.
fn split(edge: Edge, done: &[[Point; 2]], slack: f64) -> Vec<Option<Edge>> {
    let (along, length) = ((edge.to - edge.from).unit(), edge.length());
    let on_it = done.iter().filter(|_| edge.bulge == 0.0).filter_map(|ends| {
        let [a, b] = ends.map(|end| (end - edge.from).unrotated(along));
        let (start, end) = (a.x.min(b.x).max(0.0), a.x.max(b.x).min(length));
        (a.y.abs().max(b.y.abs()) <= slack && end - start > slack).then_some((start, end))
    });
    let mut covered: Vec<_> = on_it.collect();
    if covered.is_empty() {
        return vec![Some(edge)];
    }
    covered.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let stretch = |start: f64, end: f64| {
        (end - start > slack)
            .then(|| Some(Edge { from: edge.from + along * start, to: edge.from + along * end, bulge: 0.0 }))
    };
    let (mut pieces, mut reached) = (Vec::new(), 0.0_f64);
    for (start, end) in covered {
        pieces.extend(stretch(reached, start).into_iter().chain([None]));
        reached = reached.max(end);
    }
    pieces.extend(stretch(reached, length));
    pieces
}
