//! Reading a drawing, from its bytes to parts.

use serde::Serialize;

use super::contours::assemble;
use super::encoding::{decoded_as_asked, narrowed};
use super::format::{FileFormat, format_of};
use super::layers::{Layer, Roles};
use super::options::{ReadOptions, Settings};
use super::parts::{Catalogue, Converter};
use super::refusal::invalid;
use super::warnings::{DrawingWarning, Warnings};
use super::{dxf, svg};
use crate::geom::Point;
use crate::model::{Mark, NestError, Part, Placement};

/// What a DXF or an SVG holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Drawing {
    /// Ready for a job, the largest first. Each has the lower-left corner of its box at (0, 0).
    pub parts: Vec<Part>,
    /// The unit that the file was read in, such as "mm", "in" or "px".
    pub source_units: String,
    /// The layers that have anything on them.
    pub layers: Vec<Layer>,
    /// What to check.
    pub warnings: Vec<DrawingWarning>,
    /// Where each copy of each part lies in the drawing.
    pub placements: Vec<Placement>,
    /// Open contours, their holes, and marks that lie on no part, in the drawing's coordinates.
    pub unused: Vec<Mark>,
}

/// Reads the parts in a DXF or an SVG, whichever the content is.
pub fn read_drawing(data: &[u8], options: &ReadOptions) -> Result<Drawing, NestError> {
    let (settings, bytes) = (Settings::new(options)?, narrowed(data)?);
    decoded_as_asked(b"\xff", options.encoding.as_deref())?;
    let mut sketch = match format_of(&bytes)? {
        FileFormat::Dxf => dxf::read(&bytes, &settings)?,
        FileFormat::Svg => svg::read(&bytes, &settings)?,
        FileFormat::Json => return Err(invalid("The file is JSON, not a DXF or SVG drawing. Read it as a job.")),
        FileFormat::Csv => {
            return Err(invalid("The file is text, but not a DXF or SVG drawing. Export it as one of those."));
        }
    };
    let roles = Roles::new(&mut sketch, &settings);
    let mut warnings = std::mem::replace(&mut sketch.warnings, Warnings::new(settings.unit));
    let assembly = assemble(&mut sketch, &roles, &settings, &mut warnings)?;

    let in_place = Converter { sketch: &sketch, unit: settings.unit.millimetres, origin: Point::ZERO };
    let mut catalogue = Catalogue::new(in_place.unit);
    let mut copies = Vec::new();
    for shape in &assembly.shapes {
        let origin = shape.contours[0].bounds().min;
        copies.push((catalogue.add(Converter { origin, ..in_place }.part(shape)), in_place.point(origin)));
    }
    let mut parts = catalogue.parts;
    name_parts(&mut parts, options.name.as_deref());
    for (warning, layer, shape) in assembly.open_contours {
        let part = shape.map(|shape| parts[copies[shape].0].id.clone());
        warnings.add(DrawingWarning { part, layer: Some(sketch.layers[layer].name.clone()), ..warning });
    }
    if parts.is_empty() {
        let advice = "Check the layers' roles and the join tolerance, and turn text into outlines.";
        warnings.say("no-parts", format!("The drawing has no closed outline to cut. {advice}"));
    }
    let placement = |&(part, at): &(usize, Point)| Placement {
        part: parts[part].id.clone(),
        x: at.x,
        y: at.y,
        ..Placement::default()
    };
    Ok(Drawing {
        source_units: sketch.unit.name.into(),
        layers: roles.listed(&sketch),
        warnings: warnings.finish(),
        placements: copies.iter().map(placement).collect(),
        unused: assembly.unused.iter().map(|marking| in_place.mark(marking)).collect(),
        parts,
    })
}

/// After the file, without its folder and extension, and numbered if there are several.
fn name_parts(parts: &mut [Part], file: Option<&str>) {
    let name = file.and_then(|path| path.rsplit(['/', '\\']).next()).unwrap_or_default();
    let stem = name.rsplit_once('.').filter(|(_, extension)| extension.len() == 3).map_or(name, |(stem, _)| stem);
    let (stem, count) = (if stem.trim().is_empty() { "part" } else { stem }, parts.len());
    for (k, part) in parts.iter_mut().enumerate() {
        part.id = if count == 1 { stem.into() } else { format!("{stem}-{}", k + 1) };
    }
}
