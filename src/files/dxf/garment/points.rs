//! Notches and drill holes, which a file gives as points.

use std::f64::consts::TAU;

use super::layers::{BOUNDARY, DRILL_HOLES, NOTCHES, edges_on};
use crate::files::color::Color;
use crate::files::dxf::record::Record;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Pen, Purpose, Sketch};
use crate::geom::{Edge, Point};

/// Millimetres. The depth of a notch, or the width of a drill hole, that gives none.
const USUAL_POINT_SIZE: f64 = 4.0;

/// Draws a notch as a line into the piece, and a drill hole as a circle. Each is a POINT, whose Z is its size.
pub(super) fn mark_point(point: &Record, world: Affine, sketch: &mut Sketch) -> Outcome<()> {
    let layer = String::from_utf8_lossy(point.bytes(8));
    let (at, given) = (world.point(point.point(10)), point.number(30).abs() * world.axes[0].length());
    let size = if given > 0.0 { given } else { USUAL_POINT_SIZE };
    if layer == DRILL_HOLES {
        sketch.tracer.ellipse(at, [Point::new(size / 2.0, 0.0), Point::new(0.0, size / 2.0)], 0.0, TAU);
        sketch.tracer.close();
    } else if NOTCHES.contains(&&*layer) {
        // The search for its edge counts toward the limit too.
        sketch.count_edges((sketch.strokes.len() + edges_on(sketch, BOUNDARY).count()) / 64)?;
        let Some(inward) = inward_at(at, sketch) else { return Ok(()) };
        sketch.tracer.line(at, at + inward * size);
    } else {
        return Ok(());
    }
    let layer = sketch.layer(&layer, Color::BLACK);
    sketch.end_stroke(Pen { layer, color: sketch.layers[layer].color }, Purpose::Unknown)
}

/// The direction into the piece from the nearest point of its boundary, whose lines all run the same way round.
fn inward_at(at: Point, sketch: &Sketch) -> Option<Point> {
    let distance = |edge: &Edge| at.distance_to_segment(edge.from, edge.to);
    let nearest = edges_on(sketch, BOUNDARY).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let turning: f64 = edges_on(sketch, BOUNDARY).map(|edge| (edge.from - at).cross(edge.to - at)).sum();
    Some((nearest.to - nearest.from).unit().left() * turning.signum())
}
