//! The cells of an Excel workbook (.xlsx), which is XML files in a ZIP archive.

use std::cell::Cell;

use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};
use roxmltree::{Document, Node, ParsingOptions};

use super::row::{MAX_COLUMNS, Row};
use super::table::Table;
use crate::files::format::WORKBOOK;
use crate::files::limits::{MAX_ENTITIES, MAX_FILE_BYTES};
use crate::files::refusal::{Outcome, invalid, listed, quoted, too_much};
use crate::files::warnings::Warnings;
use crate::model::NestError;

/// The most sheets in which a list is looked for.
const MAX_SHEETS: usize = 100;

/// The table on the first visible sheet that has one.
pub(super) fn read(data: &[u8], warnings: &mut Warnings) -> Outcome<Table> {
    let archive = Archive { zip: ZipArchive::from_slice(data).map_err(damaged)?, room: Cell::new(MAX_FILE_BYTES) };
    let strings = match archive.text("xl/sharedStrings.xml")? {
        Some(text) => named(parse(&text)?.root_element(), "si").map(text_in).collect(),
        None => Vec::new(),
    };
    let mut tables = Vec::new();
    for (name, path) in archive.visible_sheets()? {
        let text = archive.needed(&path)?;
        let sheet = parse(&text)?;
        let rows = named(sheet.root_element(), "sheetData").flat_map(|data| named(data, "row")).zip(1..);
        let rows = rows.map(|(row, place)| archive.row(row, place, &strings));
        let table = Table::new(rows.filter(|row| !row.as_ref().is_ok_and(Row::is_empty)), '.');
        // Only the sheet that is read can make the workbook fail.
        tables.extend(table.transpose().map(|table| (quoted(&name), table)));
    }
    let mut tables = tables.into_iter();
    let Some((name, table)) = tables.next() else {
        let advice = "Add a row of titles: \"file\" or \"width\" and \"height\", and \"quantity\".";
        return Err(invalid(format!("No sheet of the workbook has the header of a parts list. {advice}")));
    };
    if tables.len() > 0 {
        let others = listed(tables.map(|(name, _)| name));
        let message = format!("Only the sheet {name} was read, and not {others}. Save each list in a file of its own.");
        warnings.say("skipped-sheet", message);
    }
    table
}

/// A bit at a time. rawzip's is faster, but its tables would be 16 KB of the download.
fn crc32(bytes: &[u8]) -> u32 {
    let shifted = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shifted))
}

fn damaged<T>(_: T) -> NestError {
    invalid("The workbook is cut off or damaged. Save it again as .xlsx or CSV.")
}

fn too_large() -> NestError {
    too_much(format!("The workbook unpacks to over {} MB. Save the list alone.", MAX_FILE_BYTES / 1_000_000))
}

struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    /// How many more bytes may be unpacked, or copied into cells.
    room: Cell<usize>,
}

impl Archive<'_> {
    fn spend(&self, bytes: usize) -> Outcome<()> {
        self.room.set(self.room.get().checked_sub(bytes).ok_or_else(too_large)?);
        Ok(())
    }

    fn text(&self, path: &str) -> Outcome<Option<String>> {
        let mut entries = self.zip.entries();
        while let Some(entry) = entries.next_entry().map_err(damaged)? {
            if !entry.file_path().as_ref().eq_ignore_ascii_case(path.as_bytes()) {
                continue;
            }
            let packed = self.zip.get_entry(entry.wayfinder()).map_err(damaged)?.data();
            let bytes = match entry.compression_method() {
                CompressionMethod::STORE => packed.to_vec(),
                _ => decompress_to_vec_with_limit(packed, self.room.get()).map_err(|error| {
                    if error.status == TINFLStatus::HasMoreOutput { too_large() } else { damaged(error) }
                })?,
            };
            self.spend(bytes.len())?;
            if crc32(&bytes) != entry.crc32() {
                return Err(damaged(()));
            }
            return String::from_utf8(bytes).map(Some).map_err(damaged);
        }
        Ok(None)
    }

    fn needed(&self, path: &str) -> Outcome<String> {
        self.text(path)?.ok_or_else(|| damaged(()))
    }

    /// Each sheet's name, and the path of its file.
    fn visible_sheets(&self) -> Outcome<Vec<(String, String)>> {
        let (book, links) = (self.needed(WORKBOOK)?, self.needed("xl/_rels/workbook.xml.rels")?);
        let (book, links) = (parse(&book)?, parse(&links)?);
        let sheets = named(book.root_element(), "sheets").flat_map(|sheets| named(sheets, "sheet"));
        let located = |sheet: Node| {
            let id = sheet.attributes().find(|attribute| attribute.name() == "id")?.value();
            let target =
                links.root_element().children().find(|it| it.attribute("Id") == Some(id))?.attribute("Target")?;
            let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
            Some((sheet.attribute("name")?.to_owned(), path))
        };
        Ok(sheets
            .filter(|it| it.attribute("state").is_none_or(|it| it == "visible"))
            .take(MAX_SHEETS)
            .filter_map(located)
            .collect())
    }

    /// Rows and cells that are empty are left out of the file, so the others say where they are.
    fn row(&self, node: Node, place: u32, strings: &[String]) -> Outcome<Row> {
        let mut row = Row::new(node.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(place));
        let mut column = 0;
        for cell in named(node, "c") {
            column = cell.attribute("r").map_or(column + 1, column_of);
            let (text, is_number) = content(cell, strings);
            if !text.is_empty() && (row.cells.len() + 1..=MAX_COLUMNS).contains(&column) {
                self.spend(text.len() + (column - row.cells.len()) * size_of::<String>())?;
                row.cells.resize(column - 1, String::new());
                row.numeric.extend(is_number.then_some(column - 1));
                row.push(&text);
            }
        }
        Ok(row)
    }
}

fn parse(text: &str) -> Outcome<Document<'_>> {
    let options = ParsingOptions { nodes_limit: 4 * MAX_ENTITIES as u32, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => too_large(),
        error => damaged(error),
    })
}

fn named<'a>(parent: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

/// A string, which may come in runs with different fonts.
fn text_in(string: Node) -> String {
    let runs = named(string, "r").flat_map(|run| named(run, "t"));
    named(string, "t").chain(runs).filter_map(|text| text.text()).collect()
}

/// The column of a reference such as "AB12", from 1.
fn column_of(reference: &str) -> usize {
    reference
        .bytes()
        .take_while(u8::is_ascii_uppercase)
        .take(4)
        .fold(0, |sum, it| 26 * sum + usize::from(it - b'A') + 1)
}

/// What a cell shows, and whether it is a number.
fn content(cell: Node, strings: &[String]) -> (String, bool) {
    let child = |name| named(cell, name).next();
    let value = child("v").and_then(|value| value.text());
    match (cell.attribute("t").unwrap_or("n"), value) {
        ("s", Some(index)) => {
            (index.parse().ok().and_then(|k: usize| strings.get(k)).cloned().unwrap_or_default(), false)
        }
        ("inlineStr", _) => (child("is").map(text_in).unwrap_or_default(), false),
        // Excel shows 15 digits, and stores the noise of arithmetic beyond them.
        ("n", Some(number)) => match number.parse().and_then(|number: f64| format!("{number:.14e}").parse::<f64>()) {
            Ok(number) => (number.to_string(), true),
            Err(_) => (number.into(), false),
        },
        // A formula that was never worked out must not pass for an empty cell.
        ("n", None) => (child("f").map(|it| format!("={}", it.text().unwrap_or_default())).unwrap_or_default(), false),
        (_, value) => (value.unwrap_or_default().into(), false),
    }
}
