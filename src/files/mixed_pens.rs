//! Parts whose cuts are drawn with several pens, of which some may be meant for engraving or for a pocket.

use std::collections::BTreeSet;

use super::color::Color;
use super::contours::{Marking, Shape};
use super::layer_names::role_by_name;
use super::layers::Roles;
use super::options::LayerRole;
use super::refusal::{listed, quoted};
use super::sketch::{Pen, SketchLayer, Stroke};
use super::warnings::{DrawingWarning, Warnings};

/// Names each layer or colour that differs from its part's outline, and that nothing says is cut.
pub(super) fn warn_of_mixed_pens(shapes: &[Shape], layers: &[SketchLayer], roles: &Roles, warnings: &mut Warnings) {
    let (mut seen, mut names, mut first) = (BTreeSet::new(), BTreeSet::new(), None);
    for shape in shapes {
        let slits = shape.markings.iter().filter_map(|marking| match marking {
            Marking::Line { stroke, cut: true } => Some(stroke),
            _ => None,
        });
        let is_open_to_doubt = |it: &&Stroke| it.purpose.word().is_none() && !roles.is_given(it.pen);
        for stroke in shape.contours[1..].iter().chain(slits).filter(is_open_to_doubt) {
            if seen.insert((stroke.pen, shape.contours[0].pen))
                && let Some(name) = difference(stroke.pen, shape.contours[0].pen, layers)
            {
                names.insert(name);
                first = first.or(Some(stroke));
            }
        }
    }
    let Some(stroke) = first else { return };
    let message = format!(
        "Lines within a part differ from its outline in layer or colour, and are cut too: {}. \
         If any are engraving or pockets, set their role to \"mark\".",
        listed(names)
    );
    let (at, layer) = (Some(stroke.ends()[0]), Some(layers[stroke.pen.layer].name.clone()));
    warnings.add(DrawingWarning { at, layer, ..DrawingWarning::new("mixed-layers", message) });
}

/// What sets `inner` apart, as the option `layers` would name it.
fn difference(inner: Pen, outline: Pen, layers: &[SketchLayer]) -> Option<String> {
    let layer = &layers[inner.layer];
    if layer.convention.is_some() {
        return None;
    }
    // In an SVG, a layer that is named after its colour says nothing more than the colour does.
    if inner.layer == outline.layer || Color::from_hex(&layer.name).is_some() {
        return (!inner.color.is_like(outline.color)).then(|| format!("colour {}", inner.color.hex()));
    }
    (role_by_name(&layer.name) != Some(LayerRole::Cut)).then(|| format!("layer {}", quoted(&layer.name)))
}
