//! The boundary of a HATCH. Illustrator and font converters write a filled shape as nothing else.

use super::record::Record;
use super::shapes::{own_plane, polyline, sweep, vertex};
use super::spline;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, FillRule, Pen, Purpose, Sketch, Tracer};
use crate::geom::Edge;

/// Millimetres. The edges of a boundary meet within this.
const JOINT: f64 = 1e-4;

pub(super) fn trace(hatch: &Record, world: Affine, pen: Pen, purpose: Purpose, sketch: &mut Sketch) -> Outcome<()> {
    let plane = own_plane(hatch, world);
    // The pattern and its seed points follow code 75 or 98, and use the boundary's codes again.
    let end = hatch.tags.iter().position(|tag| matches!(tag.code, 75 | 98)).unwrap_or(hatch.tags.len());
    let mut runs: Vec<Vec<Edge>> = Vec::new();
    for path in (Record { tags: &hatch.tags[..end], ..hatch.clone() }).groups(92) {
        let mut pieces = Vec::new();
        if path.integer(92) & 2 != 0 {
            polyline(&path.groups(10).map(|group| vertex(&group)).collect::<Vec<_>>(), true, plane, &mut sketch.tracer);
            pieces.push(sketch.tracer.take());
        } else {
            for edge in path.groups(72) {
                trace_edge(&edge, plane, &mut sketch.tracer);
                pieces.push(sketch.tracer.take());
            }
        }
        runs.extend(ring_of(&pieces).map_or(pieces, |ring| vec![ring]));
    }
    // Flag 1 is a solid fill.
    let is_area =
        hatch.has_flag(1) && runs.iter().all(|run| run.first().map(|it| it.from) == run.last().map(|it| it.to));
    sketch.start_element(is_area.then_some(FillRule::EvenOdd), false);
    runs.into_iter().try_for_each(|run| sketch.add_stroke(run, pen, purpose))
}

/// The pieces as one closed run, if each leads to the next.
fn ring_of(pieces: &[Vec<Edge>]) -> Option<Vec<Edge>> {
    let edges = pieces.concat();
    let joined =
        |(edge, next): (&Edge, &Edge)| (edge.to.distance(next.from) < JOINT).then_some(Edge { to: next.from, ..*edge });
    edges
        .iter()
        .zip(edges.iter().cycle().skip(1))
        .map(joined)
        .collect::<Option<Vec<_>>>()
        .filter(|ring| ring.iter().all(|it| it.from != it.to))
}

fn trace_edge(edge: &Record, plane: Affine, tracer: &mut Tracer) {
    let (start, end) = (edge.number(50).to_radians(), edge.number(51).to_radians());
    // A clockwise edge measures its angles clockwise too.
    let sense = if edge.number_or(73, 1.0) == 0.0 { -1.0 } else { 1.0 };
    match edge.integer(72) {
        1 => tracer.line(plane.point(edge.point(10)), plane.point(edge.point(11))),
        2 => tracer.arc(plane, edge.point(10), edge.number(40), start * sense, sweep(start, end) * sense),
        3 => {
            let (major, ratio) = (edge.point(11), edge.number(40));
            let parameter = |angle: f64| libm::atan2(libm::sin(angle), ratio * libm::cos(angle));
            let span = if sweep(start, end) >= std::f64::consts::TAU { 0.0 } else { parameter(end) - parameter(start) };
            let axes = [plane.vector(major), plane.vector(major.left()) * (ratio * sense)];
            tracer.ellipse(plane.point(edge.point(10)), axes, parameter(start), sweep(0.0, span));
        }
        _ => spline::trace(edge, [94, 42], false, plane, tracer),
    }
}
