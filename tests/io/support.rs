use nestwright::files::{Drawing, LayerRole, ReadOptions, read_drawing};
use nestwright::{Mark, NestError, Part, PathMark};

pub(crate) use crate::properties::default_but;
use crate::properties::{accepts, laid_out};

/// One of the files in `drawings/`.
pub(crate) fn drawing_file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/io/drawings/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub(crate) fn with_role(layer: &str, role: LayerRole) -> ReadOptions {
    default_but(|it: &mut ReadOptions| it.layers = [(layer.into(), role)].into())
}

/// DXF text from `code=value` between spaces. `~` stands for a space in a value.
pub(crate) fn tags(list: &str) -> String {
    let pairs = list.split_whitespace().map(|tag| tag.split_once('=').unwrap());
    pairs.map(|(code, value)| format!("{code:>3}\n{}\n", value.replace('~', " "))).collect()
}

pub(crate) fn dxf_of(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("HEADER", header), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    tags(&(sections.map(|(name, body)| format!("0=SECTION 2={name} {body} 0=ENDSEC ")).concat() + "0=EOF"))
}

pub(crate) const MM: &str = "9=$INSUNITS 70=4";

pub(crate) fn dxf(entities: &str) -> String {
    dxf_of(MM, "", "", entities)
}

/// A page on which one user unit is a millimetre.
pub(crate) fn svg(body: &str) -> String {
    let namespaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!(r#"<svg {namespaces} width="400mm" height="200mm" viewBox="0 0 400 200">{body}</svg>"#)
}

pub(crate) fn line([x1, y1, x2, y2]: [f64; 4]) -> String {
    format!(" 0=LINE 10={x1} 20={y1} 11={x2} 21={y2} ")
}

pub(crate) fn lines(list: &[[f64; 4]]) -> String {
    list.iter().copied().map(line).collect()
}

pub(crate) fn polygon(points: &[[f64; 2]]) -> String {
    format!(" 0=LWPOLYLINE 70=1 {}", points.iter().map(|[x, y]| format!("10={x} 20={y} ")).collect::<String>())
}

pub(crate) fn rectangle(x: f64, y: f64, width: f64, height: f64) -> String {
    polygon(&[[x, y], [x + width, y], [x + width, y + height], [x, y + height]])
}

/// The same as four separate lines.
pub(crate) fn sides(x: f64, y: f64, width: f64, height: f64) -> String {
    let (right, top) = (x + width, y + height);
    lines(&[[x, y, right, y], [right, y, right, top], [right, top, x, top], [x, top, x, y]])
}

pub(crate) fn circle(x: f64, y: f64, radius: f64) -> String {
    format!(" 0=CIRCLE 10={x} 20={y} 40={radius} ")
}

/// Reads a drawing, and checks that the engine takes its parts as they are.
pub(crate) fn read_with(data: impl AsRef<[u8]>, options: ReadOptions) -> Drawing {
    let drawing = read_drawing(data.as_ref(), &options).unwrap();
    if !drawing.parts.is_empty() {
        let (mut job, _) = laid_out(drawing.parts.clone(), Vec::new());
        job.parts.iter_mut().for_each(|part| part.material = None);
        accepts(&job).unwrap();
        #[cfg(feature = "engine")]
        assert_eq!(nestwright::pack(&job, &nestwright::Options::default()).unwrap().warnings, []);
    }
    drawing
}

pub(crate) fn read(data: impl AsRef<[u8]>) -> Drawing {
    read_with(data, ReadOptions::default())
}

pub(crate) fn refusal(data: impl AsRef<[u8]>) -> NestError {
    read_drawing(data.as_ref(), &ReadOptions::default()).unwrap_err()
}

pub(crate) fn area(part: &Part) -> f64 {
    part.outline.signed_area().abs() - part.holes.iter().map(|hole| hole.signed_area().abs()).sum::<f64>()
}

pub(crate) fn codes(drawing: &Drawing) -> Vec<&str> {
    drawing.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

/// A part's marks that are not text.
pub(crate) fn paths(part: &Part) -> Vec<&PathMark> {
    part.marks.iter().filter_map(|mark| if let Mark::Path(path) = mark { Some(path) } else { None }).collect()
}

/// Red lines with no fill, on the page of [`svg`].
pub(crate) fn svg_lines(body: &str) -> String {
    svg(&format!(r#"<g fill="none" stroke="red">{body}</g>"#))
}

fn copies(drawing: &Drawing) -> impl Iterator<Item = (&Part, [f64; 2])> {
    drawing.placements.iter().map(|at| (drawing.parts.iter().find(|part| part.id == at.part).unwrap(), [at.x, at.y]))
}

#[track_caller]
pub(crate) fn assert_near(found: &[f64], wanted: &[f64], tolerance: f64) {
    let is_near = found.len() == wanted.len() && found.iter().zip(wanted).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near, "found {found:?}, wanted {wanted:?}");
}

/// The net area of every copy, the largest outline first.
#[track_caller]
pub(crate) fn assert_areas(drawing: &Drawing, wanted: &[f64], tolerance: f64) {
    assert_near(&copies(drawing).map(|(part, _)| area(part)).collect::<Vec<_>>(), wanted, tolerance);
}

/// The x, y, width and height of every copy in the drawing.
#[track_caller]
pub(crate) fn assert_boxes(drawing: &Drawing, wanted: &[[f64; 4]], tolerance: f64) {
    let found =
        copies(drawing).flat_map(|(it, [x, y])| [x, y, it.outline.bounds().width(), it.outline.bounds().height()]);
    assert_near(&found.collect::<Vec<_>>(), &wanted.concat(), tolerance);
}
