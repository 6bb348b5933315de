//! The boundary of a HATCH. Illustrator and font converters write a filled shape as nothing else.

use super::record::Record;
use super::shapes::{own_plane, polyline, sweep, vertex};
use super::spline;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, FillRule, Pen, Purpose, Sketch, Tracer};

pub(super) fn trace(hatch: &Record, world: Affine, pen: Pen, purpose: Purpose, sketch: &mut Sketch) -> Outcome<()> {
    let plane = own_plane(hatch, world);
    // The pattern and its seed points follow code 75 or 98, and use the boundary's codes again.
    let end = hatch.tags.iter().position(|tag| matches!(tag.code, 75 | 98)).unwrap_or(hatch.tags.len());
    let paths = || Record { tags: &hatch.tags[..end], ..hatch.clone() }.groups(92);
    let is_polyline = |path: &Record| path.integer(92) & 2 != 0;
    // Flag 1 is a solid fill. Its rings are known only where each is one stroke.
    let is_area = hatch.has_flag(1) && paths().all(|path| is_polyline(&path) || path.groups(72).count() == 1);
    sketch.start_element(is_area.then_some(FillRule::EvenOdd));
    for path in paths() {
        if is_polyline(&path) {
            polyline(&path.groups(10).map(|group| vertex(&group)).collect::<Vec<_>>(), true, plane, &mut sketch.tracer);
            sketch.end_stroke(pen, purpose)?;
            continue;
        }
        for edge in path.groups(72) {
            trace_edge(&edge, plane, &mut sketch.tracer);
            sketch.end_stroke(pen, purpose)?;
        }
    }
    Ok(())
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
