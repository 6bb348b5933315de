//! Telling what a file is from its content.

use serde::Serialize;

use super::encoding::{decoded, narrowed};
use super::refusal::{Outcome, invalid};
use crate::model::NestError;

/// A kind of file that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FileFormat {
    /// A DXF drawing, text or binary.
    Dxf,
    /// An SVG drawing.
    Svg,
    /// A job, a result or a sparrow instance.
    Json,
    /// Any other text, which may be a parts list.
    Csv,
    /// An Excel workbook, which may hold a parts list.
    Xlsx,
}

pub(super) const BINARY_DXF: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// The file in an Excel workbook that lists its sheets.
pub(super) const WORKBOOK: &str = "xl/workbook.xml";

/// What people take for a drawing or a list: how it starts, what it is, and what to do.
const FOREIGN: [(&[u8], &str, &str); 14] = [
    (b"AC10", "a DWG drawing", "Save it as DXF in your CAD program."),
    (b"AutoCAD DXB", "a DXB drawing", "Save it as DXF in your CAD program."),
    (b"%PDF", "a PDF or Illustrator document", "Export the drawing as DXF or SVG."),
    (b"%!PS", "a PostScript (EPS) document", "Export the drawing as DXF or SVG."),
    (b"\xc5\xd0\xd3\xc6", "a PostScript (EPS) document", "Export the drawing as DXF or SVG."),
    (b"ISO-10303", "a STEP model", "Export a face or the flat pattern as DXF."),
    (b"\x89PNG", "a PNG picture", "Trace it, and save the outlines as SVG."),
    (b"\xff\xd8\xff", "a JPEG picture", "Trace it, and save the outlines as SVG."),
    (b"GIF8", "a GIF picture", "Trace it, and save the outlines as SVG."),
    (b"RIFF", "a CorelDRAW document or a picture", "Export the drawing as DXF or SVG."),
    (
        b"PK\x03\x04",
        "a ZIP archive, or a spreadsheet that is not .xlsx",
        "Unpack it, or save the sheet as .xlsx or CSV.",
    ),
    (
        b"\xd0\xcf\x11\xe0",
        "an old or locked Excel workbook, or a CAD program's own document",
        "Save it as .xlsx, CSV or DXF.",
    ),
    (b"\x1f\x8b", "compressed with gzip (SVGZ)", "Unpack it, or save it as plain SVG."),
    (b"version https://git-lfs", "a Git LFS pointer", "Run `git lfs pull` to get the file itself."),
];

/// The kind of a file, or an error that says what it is instead.
pub fn detect_format(data: &[u8]) -> Result<FileFormat, NestError> {
    format_of(&narrowed(data)?)
}

/// The same for bytes that are narrowed already.
pub(super) fn format_of(bytes: &[u8]) -> Outcome<FileFormat> {
    if bytes.starts_with(&BINARY_DXF[..18]) {
        return Ok(FileFormat::Dxf);
    }
    // An archive lists its files' names uncompressed.
    if bytes.starts_with(b"PK\x03\x04") && bytes.windows(WORKBOOK.len()).any(|name| name == WORKBOOK.as_bytes()) {
        return Ok(FileFormat::Xlsx);
    }
    let start = bytes.trim_ascii_start();
    let head = &start[..start.len().min(1024)];
    let is_binary = head.iter().filter(|&&byte| byte == 0).count() > 2;
    // A parts list may start with a part number such as AC1020.
    let is_foreign = |magic: &[u8]| start.starts_with(magic) && (magic != b"AC10" || is_binary || head.len() <= 6);
    if let Some((_, what, advice)) = FOREIGN.iter().find(|(magic, ..)| is_foreign(magic)) {
        return Err(invalid(format!("The file is {what}. {advice}")));
    }
    let first_line = head.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default().trim_ascii();
    match first_line {
        [] => Err(invalid("The file is empty. Save or copy it again.")),
        [b'<', ..] => Ok(FileFormat::Svg),
        b"0" | b"00" | b"000" | b"999" => Ok(FileFormat::Dxf),
        _ if is_binary => Err(invalid("The file is binary, and not a DXF. Export the drawing as DXF or SVG.")),
        [b'{', ..] | [b'['] | [b'[', b'{' | b'[' | b']', ..] | [b'/', b'/' | b'*', ..] => Ok(FileFormat::Json),
        _ => Ok(FileFormat::Csv),
    }
}

/// The text of a JSON file. JSON is Unicode, so any other encoding must be named.
pub fn json_text(data: &[u8], encoding: Option<&str>) -> Result<String, NestError> {
    let bytes = narrowed(data)?;
    if matches!(format_of(&bytes)?, FileFormat::Dxf | FileFormat::Svg | FileFormat::Xlsx) {
        return Err(invalid("The file is a drawing or a workbook, not JSON."));
    }
    if let (Err(error), None) = (std::str::from_utf8(&bytes), encoding) {
        let line = 1 + bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        return Err(invalid(format!("Line {line} is not in UTF-8. Save the file as UTF-8, or set the encoding.")));
    }
    Ok(decoded(&bytes, encoding.filter(|_| std::str::from_utf8(&bytes).is_err()))?.into())
}
