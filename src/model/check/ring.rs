//! Tidies rings, and refuses those that bound no definite material.

use super::number::coordinate;
use crate::exact::{Shape, Tangled, miswound_points};
use crate::geom::{Edge, Point, Ring, Vertex};
use crate::model::limits::{MAX_COORDINATE, MAX_OFFSET};
use crate::model::read::Fault;
use crate::model::significant;

/// Points this share of a ring's size apart are one point: a thousandth of what a layout may be off by.
const SAME_POINT: f64 = 1e-9;

/// The widest angle, in radians, at the tip of a spike. A wider one is a sharp corner, however short one of its edges is.
const SPIKE_ANGLE: f64 = 1e-6;

/// A crossing no thicker than this share of a ring's size comes from rounded coordinates, and counts as a touch.
pub(super) const TOUCH: f64 = 1e-5;

/// Below this size the products of lengths underflow.
const SMALLEST: f64 = 1e-30;

/// Whether `area` is more than rounding in a ring of this size.
pub(super) fn is_area(area: f64, size: f64) -> bool {
    area > SAME_POINT * size * size
}

pub(super) fn check_coordinates(ring: &Ring) -> Result<(), Fault> {
    for (index, vertex) in ring.0.iter().enumerate() {
        for (value, key) in [(vertex.at.x, "[0]"), (vertex.at.y, "[1]"), (vertex.bulge, "[2]")] {
            coordinate(value, key).map_err(|fault| fault.at(index))?;
        }
    }
    Ok(())
}

/// The ring counter-clockwise, without repeated points and spikes; `None` if it encloses nothing.
pub(crate) fn check_ring(ring: &Ring) -> Result<Option<Ring>, Fault> {
    check_coordinates(ring)?;
    let size = ring.bounds().longer_side();
    if size > 2.0 * MAX_COORDINATE {
        return Err(Fault::limit(format!("has an arc that passes the limit of {MAX_COORDINATE}. Check its bulges.")));
    }
    let ring = tidied(ring, SAME_POINT * size);
    if ring.0.len() < 2 || size < SMALLEST {
        return Ok(None);
    }
    let (area, size) = (ring.signed_area(), ring.bounds().longer_side());
    let ring = if area < 0.0 { ring.reversed() } else { ring };
    if let Some(&point) = miswound_points(&Shape::new(&ring, &[]), TOUCH * size, 1)?.first() {
        let complaint = format!("crosses itself near {}. Check the order of its vertices.", place(point));
        return Err(Fault::invalid(complaint));
    }
    Ok(is_area(area.abs(), size).then_some(ring))
}

/// As [`check_ring`], and near enough to the origin for a placement to keep its gaps.
pub(super) fn check_outline(ring: &Ring) -> Result<Option<Ring>, Fault> {
    let ring = check_ring(ring).map_err(|fault| fault.under("outline"))?;
    if ring.as_ref().map(Ring::bounds).is_some_and(|rect| rect.centre().length() > MAX_OFFSET * rect.longer_side()) {
        let complaint = format!("lies over {MAX_OFFSET} times its own size from (0, 0). Move it nearer.");
        return Err(Fault::limit(complaint).under("outline"));
    }
    Ok(ring)
}

/// The holes that have an area, counter-clockwise, each with its index in the list.
pub(super) fn check_holes(holes: &[Ring]) -> Result<(Vec<usize>, Vec<Ring>), Fault> {
    let (mut indices, mut rings) = (Vec::new(), Vec::new());
    for (index, hole) in holes.iter().enumerate() {
        if let Some(ring) = check_ring(hole).map_err(|fault| fault.at(index).under("holes"))? {
            indices.push(index);
            rings.push(ring);
        }
    }
    Ok((indices, rings))
}

/// A part's holes, clockwise, and the index of one that was left out because it overlaps a larger one.
pub(super) fn check_part_holes(outline: &Ring, holes: &[Ring]) -> Result<(Vec<Ring>, Option<usize>), Fault> {
    let (indices, rings) = check_holes(holes)?;
    if rings.is_empty() {
        return Ok((rings, None));
    }
    let rings: Vec<_> = rings.iter().map(Ring::reversed).collect();
    let (solid, shape) = (Shape::new(outline, &[]), Shape::new(outline, &rings));
    let tolerance = TOUCH * outline.bounds().longer_side();
    let strays = |hole: usize, point: Point| {
        let complaint = format!("leaves the outline near {}. Keep it inside, or draw it as a notch.", place(point));
        Err(Fault::invalid(complaint).at(indices[hole]).under("holes"))
    };
    // This also finds the holes that are too small for the search below.
    if let Some(hole) = rings.iter().position(|ring| solid.depth(ring.0[0].at) < -2.0 * tolerance) {
        return strays(hole, rings[hole].0[0].at);
    }
    let areas: Vec<_> = rings.iter().map(|ring| -ring.signed_area()).collect();
    let mut kept = vec![true; rings.len()];
    for point in miswound_points(&shape, tolerance, usize::MAX).map_err(|tangle| Fault::from(tangle).under("holes"))? {
        let around = shape.rings_around(point);
        let holes = || around.iter().filter_map(|number| number.checked_sub(1));
        let Some(largest) = holes().reduce(|a, b| if (areas[b], a) > (areas[a], b) { b } else { a }) else { continue };
        if !around.contains(&0) {
            return strays(largest, point);
        }
        holes().filter(|&hole| hole != largest).for_each(|hole| kept[hole] = false);
    }
    let left_out = kept.iter().position(|&kept| !kept).map(|hole| indices[hole]);
    Ok((rings.into_iter().zip(kept).filter_map(|(ring, kept)| kept.then_some(ring)).collect(), left_out))
}

impl From<Tangled> for Fault {
    fn from(_: Tangled) -> Self {
        Self::limit("runs over the same points too often to be checked. Remove the doubled lines.")
    }
}

pub(super) fn place(point: Point) -> String {
    format!("({}, {})", significant(point.x), significant(point.y))
}

fn tidied(ring: &Ring, tolerance: f64) -> Ring {
    let mut kept: Vec<Vertex> = Vec::with_capacity(ring.0.len());
    for &vertex in &ring.0 {
        kept.push(vertex);
        while drop_needless(&mut kept, tolerance) {}
    }
    // The seam gets the same treatment, by moving vertices across it until two in a row change nothing.
    let (mut first, mut calm) = (0, 0);
    while calm < 2 && kept.len() - first > 2 {
        kept.push(kept[first]);
        first += 1;
        calm += 1;
        while kept.len() - first > 2 && drop_needless(&mut kept, tolerance) {
            calm = 0;
        }
    }
    let mut ring = Ring(kept.split_off(first));
    // Keeping the caller's first vertex first makes a tidy ring come back unchanged.
    if ring.0.len() >= first {
        ring.0.rotate_right(first);
    }
    if ring.0.iter().all(|vertex| vertex.at == ring.0[0].at) { Ring::default() } else { ring }
}

/// Drops the last vertex but one, if it repeats the last or is the tip of a spike.
fn drop_needless(path: &mut Vec<Vertex>, tolerance: f64) -> bool {
    let needless = match path[..] {
        [.., b, c] if Edge { from: b.at, to: c.at, bulge: b.bulge }.length() <= tolerance => true,
        [.., a, b, c] if a.bulge == 0.0 && b.bulge == 0.0 => {
            let (out, back) = (b.at - a.at, c.at - b.at);
            let most = (tolerance * out.length().max(back.length())).min(SPIKE_ANGLE * out.length() * back.length());
            out.dot(back) < 0.0 && out.cross(back).abs() <= most
        }
        [.., a, b, c] => a.at == c.at && a.bulge == -b.bulge,
        _ => false,
    };
    if needless {
        path.remove(path.len() - 2);
    }
    needless
}
