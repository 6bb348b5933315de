//! A DXF as a sketch.

use super::document::Document;
use super::tags::read_tags;
use super::vector::{Vector, X, Y, Z};
use super::walk::Walker;
use super::{garment, plane, scale, shapes};
use crate::files::options::Settings;
use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Sketch};
use crate::files::units::Unit;
use crate::geom::Rect;

pub(in crate::files) fn read(bytes: &[u8], encoding: Option<&str>, settings: &Settings) -> Outcome<Sketch> {
    let tags = read_tags(bytes)?;
    let document = Document::new(&tags, encoding)?;
    let pattern = garment::Pattern::of(&document);
    let in_text = pattern.as_ref().and_then(|pattern| pattern.unit);
    let declared = settings.source_unit.or(in_text).or(Unit::from_insunits(document.insunits));
    let unit = declared.unwrap_or(Unit::MM);
    let mut sketch = match pattern {
        Some(pattern) => pattern.sketch(&document, unit, settings)?,
        None => laid_flat(&document, unit, settings)?,
    };
    if settings.source_unit.is_none() {
        scale::warn_of_scale(&document, &mut sketch);
    }
    let size = sketch.extent();
    if size.width() < 0.0 {
        if document.entities.iter().any(|it| it.integer(67) == 1 && shapes::is_shape(it)) {
            sketch
                .warnings
                .say("unsupported", "The DXF's lines are all in paper space. Move the parts to model space.");
        }
    } else if declared.is_none() {
        let (width, height) = (Unit::MM.number(size.width()), Unit::MM.length(size.height()));
        let message = format!(
            "The DXF names no unit, so it was read in millimetres and measures {width} × {height}. \
             If it was drawn in inches, set the source units to \"in\"."
        );
        sketch.warnings.say("no-units", message);
    }
    Ok(sketch)
}

/// The model space, seen from above unless it is all in some other plane.
fn laid_flat(document: &Document, unit: Unit, settings: &Settings) -> Outcome<Sketch> {
    let seen_with = |[right, up]: [Vector; 2]| {
        let (mut walker, scale) = (Walker::new(document, unit, settings), unit.millimetres);
        let world = Affine::flat([scale, 0.0, 0.0, scale, 0.0, 0.0]).along([0, 1, 2].map(|k| [right[k], up[k], 0.0]));
        walker.draw(document.model_space(), world).map(|()| walker)
    };
    let above = seen_with([X, Y])?;
    let plan = above.sketch.extent();
    if is_line(plan) {
        let upright = seen_with([if plan.width() > plan.height() { X } else { Y }, Z])?.sketch;
        if !is_line(upright.extent()) {
            return Ok(upright);
        }
    }
    if !above.has_tilt {
        return Ok(above.sketch);
    }
    let (mut sketch, message) = match plane::common_plane(document.model_space()) {
        Some(axes) => {
            (seen_with(axes)?.sketch, "The DXF is drawn on a tilted plane, and was laid flat. Check its size.")
        }
        None => (
            above.sketch,
            "Some of the DXF is tilted out of the XY plane. It was read as seen from above, which shortens it. \
             Export the flat face alone.",
        ),
    };
    sketch.warnings.say("tilted-plane", message);
    Ok(sketch)
}

fn is_line(bounds: Rect) -> bool {
    bounds.longer_side() > 0.0 && bounds.width().min(bounds.height()) < 1e-6 * bounds.longer_side()
}
