//! From the rows of a parts list to parts.

use std::collections::BTreeMap;

use serde::Serialize;

use super::cells::{Cells, Decimals};
use super::columns::{Column, Header};
use super::table::Table;
use super::{csv, workbook};
use crate::files::case::Case;
use crate::files::encoding::{decoded, is_mostly_utf8, narrowed, overruling};
use crate::files::format::{FileFormat, format_of};
use crate::files::options::{ReadOptions, Settings};
use crate::files::refusal::{Outcome, invalid, listed, quoted};
use crate::files::units::Unit;
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::geom::{Rect, Ring};
use crate::model::{NestError, Part, Quantity};

/// One line of a parts list.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListRow {
    /// Its number in the spreadsheet, from 1.
    pub row: u32,
    /// The drawing that it names, if it is not a rectangle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Its rules. The outline is empty for a drawing, and the id too if the row gives none.
    pub part: Part,
}

/// A parts list, before the drawings that it names are read.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListRows {
    /// In the list's order.
    pub rows: Vec<ListRow>,
    /// What to check.
    pub warnings: Vec<DrawingWarning>,
}

/// Reads the rows of a parts list: a CSV, an Excel workbook, or text that was copied from a spreadsheet.
pub fn read_list_rows(data: &[u8], options: &ReadOptions) -> Result<ListRows, NestError> {
    let settings = Settings::new(options)?;
    let mut warnings = Warnings::new(settings.unit);
    let table = table_in(data, options.encoding.as_deref(), &mut warnings)?;
    let (header, decimals) = (&table.header, Decimals::of(&table));
    for title in &header.unknown {
        warnings.say("unknown-column", format!("The column {} is not one that Nestwright reads.", quoted(title)));
    }
    if table.is_untitled {
        let titles = listed(table.titles.iter().cloned());
        let message =
            format!("The list has no header, so its columns were read as {titles}. Add titles if that is wrong.");
        warnings.say("no-header", message);
    }
    let (mut rows, source_unit) = (Vec::new(), settings.source_unit.unwrap_or(settings.unit));
    let mut uncounted = Vec::new();
    for (index, row) in table.rows.iter().enumerate().filter(|(_, row)| row.cells != table.titles) {
        let cells = Cells { header, row, decimals };
        let read = cells.check_width().and_then(|()| read_row(&cells, header, source_unit, settings.unit));
        // A part may be called "#3" or "Total", so such a row is passed over only if it describes none.
        let is_part =
            read.as_ref().is_ok_and(|it| it.file.as_ref().is_none_or(|file| file.trim_end_matches('.').contains('.')));
        if cells.is_sum() && is_part && index > 0 && index + 1 == table.rows.len() {
            warnings
                .say("skipped-row", format!("Row {} was taken for a total. Rename it if it is a part.", row.number));
        } else if is_part || !(cells.is_sum() || cells.is_comment()) {
            rows.push(read?);
            if header.title(Column::Quantity).is_some() && cells.quantity()?.is_none() {
                uncounted.push(row.number.to_string());
            }
            if let Err(grain) = cells.grain() {
                let advice = "Write yes, no, length or width.";
                warnings.say(
                    "unknown-value",
                    format!("The grain {} is not understood, and was passed over. {advice}", quoted(grain)),
                );
            }
        }
    }
    if rows.is_empty() {
        return Err(invalid("The list has a header and no parts. Add a row for each part."));
    }
    if (1..rows.len()).contains(&uncounted.len()) {
        let message = format!("Rows without a quantity count once: {}. Write 0 to leave one out.", listed(uncounted));
        warnings.say("no-quantity", message);
    }
    spell_materials_alike(&mut rows);
    Ok(ListRows { rows, warnings: warnings.finish() })
}

/// Materials that differ only in their capitals take the first row's spelling.
fn spell_materials_alike(rows: &mut [ListRow]) {
    let mut spellings = BTreeMap::new();
    for material in rows.iter_mut().filter_map(|row| row.part.material.as_mut()) {
        *material = spellings.entry(material.lowercased()).or_insert_with(|| material.clone()).clone();
    }
}

fn table_in(data: &[u8], encoding: Option<&str>, warnings: &mut Warnings) -> Outcome<Table> {
    let bytes = narrowed(data)?;
    let encoding = overruling(data, &bytes, encoding)?;
    match format_of(&bytes)? {
        FileFormat::Xlsx => return workbook::read(&bytes, warnings),
        FileFormat::Csv => {}
        _ => return Err(invalid("The file is a drawing or a job, not a parts list.")),
    }
    if encoding.is_none() && std::str::from_utf8(&bytes).is_err() {
        let advice = "If names look wrong, save it as CSV UTF-8, or set the encoding.";
        let fault = match is_mostly_utf8(&bytes) {
            true => "has bytes that are not UTF-8",
            false => "is not in UTF-8, and was read as windows-1252",
        };
        warnings.say("encoding", format!("The list {fault}. {advice}"));
    }
    csv::read(&decoded(&bytes, encoding)?)
}

fn read_row(cells: &Cells, header: &Header, source: Unit, target: Unit) -> Outcome<ListRow> {
    let file = cells.text(Column::File);
    let mut part = Part {
        id: cells.text(Column::Name).unwrap_or_default().into(),
        quantity: Some(cells.quantity()?.unwrap_or(Quantity::Count(1))),
        rotations: cells.rotations()?.or(cells.grain().unwrap_or(None)),
        mirror: cells.yes_or_no(Column::Mirror)?,
        priority: cells.number(Column::Priority)?,
        material: cells.material(source, target),
        ..Part::default()
    };
    if file.is_none() {
        let [width, height] = header.sides().map(|column| cells.length(column, source, target));
        let (Some(width), Some(height)) = (width?, height?) else {
            return Err(invalid(format!(
                "Row {} has neither a file nor both sizes. Fill it in or remove it.",
                cells.row.number
            )));
        };
        part.outline = Ring::through(Rect::new(0.0, 0.0, width, height).corners());
        if part.id.is_empty() {
            part.id = format!("{}x{}", Unit::MM.number(width), Unit::MM.number(height));
        }
    }
    Ok(ListRow { row: cells.row.number, file: file.map(str::to_owned), part })
}
