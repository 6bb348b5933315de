//! A plate as a DXF.

use std::collections::BTreeMap;

use super::tables::{MODEL_SPACE, Tags};
use super::tags::APPLICATION;
use crate::files::color::Color;
use crate::files::figures::{Figures, Shape};
use crate::files::options::WriteOptions;
use crate::geom::{Point, Ring};
use crate::model::{Align, Job, NestError, NestResult, TextMark};

/// One plate of a result as a DXF at true size, with the origin at the plate's lower-left corner.
pub fn write_dxf(
    job: &Job,
    result: &NestResult,
    plate_index: usize,
    options: WriteOptions,
) -> Result<String, NestError> {
    let figures = Figures::new(job, result, plate_index, options)?;
    // By name in capitals, since DXF takes no notice of case. A layer has the colour of the first thing on it.
    let mut layers: BTreeMap<String, (String, Color)> = BTreeMap::new();
    let mut indices: BTreeMap<Color, u8> = BTreeMap::new();
    let mut tags = Tags::new();
    for figure in &figures.list {
        let name = layer_name(figure.layer);
        let (name, layer_color) = layers.entry(name.to_uppercase()).or_insert_with(|| (escaped(&name), figure.color));
        let index = *indices.entry(figure.color).or_insert_with(|| figure.color.nearest_index());
        let kind = match &figure.shape {
            Shape::Path { ring, closed: true } if is_circle(ring) => "CIRCLE",
            Shape::Path { .. } => "LWPOLYLINE",
            Shape::Text(_) => "TEXT",
        };
        tags.record(kind, MODEL_SPACE).list("100=AcDbEntity").tag(8, name);
        if figure.color != *layer_color {
            tags.color(figure.color, index);
        }
        match &figure.shape {
            Shape::Path { ring, .. } if kind == "CIRCLE" => circle(&mut tags, ring),
            Shape::Path { ring, closed } => polyline(&mut tags, ring, *closed),
            Shape::Text(line) => text(&mut tags, line),
        }
        if let Some(word) = figure.purpose.word() {
            tags.tag(1001, APPLICATION).tag(1000, word);
        }
    }
    layers.entry("0".into()).or_insert(("0".into(), Color::BLACK));
    let layers: Vec<_> = layers.values().map(|(name, color)| (name.as_str(), *color)).collect();
    let has_true_color = indices.iter().any(|(&color, &index)| Color::from_index(index) != color);
    Ok(tags.into_file(figures.size, figures.units, &layers, has_true_color))
}

fn is_circle(ring: &Ring) -> bool {
    matches!(ring.0[..], [a, b] if (a.bulge - b.bulge).abs() < 1e-9 && (a.bulge.abs() - 1.0).abs() < 1e-9)
}

fn circle(tags: &mut Tags, ring: &Ring) {
    let (a, b) = (ring.0[0].at, ring.0[1].at);
    tags.list("100=AcDbCircle").point(10, (a + b) * 0.5).list("30=0").real(40, a.distance(b) / 2.0);
}

fn polyline(tags: &mut Tags, ring: &Ring, closed: bool) {
    tags.list("100=AcDbPolyline").tag(90, ring.0.len()).tag(70, u8::from(closed));
    for vertex in &ring.0 {
        tags.point(10, vertex.at);
        if vertex.bulge != 0.0 {
            tags.real(42, vertex.bulge);
        }
    }
}

fn text(tags: &mut Tags, line: &TextMark) {
    let at = Point::new(line.x, line.y);
    let shown: String = line.text.chars().take(250).collect();
    let shown = if shown.contains("%%") { shown.replace('%', "%%%") } else { shown }.replace('^', "^ ");
    tags.list("100=AcDbText").point(10, at).list("30=0").real(40, line.height).tag(1, escaped(&shown));
    tags.real(50, line.rotation.unwrap_or(0.0));
    if let Some(align @ (Align::Center | Align::Right)) = line.align {
        tags.tag(72, if align == Align::Center { 1 } else { 2 }).point(11, at).list("31=0");
    }
    tags.list("100=AcDbText");
}

fn layer_name(name: &str) -> String {
    let allowed = |c: char| if c.is_control() || "<>/\\\":;?*|,=`".contains(c) { '_' } else { c };
    name.trim().chars().take(255).map(allowed).collect()
}

/// One line of ASCII, which reads the same in every code page.
fn escaped(text: &str) -> String {
    let mut line = String::new();
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(0..0x20 | 0x7f) => line.push(' '),
            Ok(byte @ 0x20..0x7f) if byte != b'\\' => line.push(byte.into()),
            _ => line.push_str(&format!("\\U+{unit:04X}")),
        }
    }
    line
}
