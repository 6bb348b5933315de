//! Splits a CSV into cells, and finds its delimiter and its header.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::columns::Header;
use crate::files::limits::MAX_ROWS;
use crate::files::refusal::{Outcome, invalid, too_much};

/// How far down a header is looked for, past titles and notes.
const HEADER_ROWS: usize = 50;

/// More than a spreadsheet has.
const MAX_COLUMNS: usize = 20_000;

pub(super) struct Row {
    /// The line that it starts on, from 1.
    pub(super) number: u32,
    /// Trimmed.
    pub(super) cells: Vec<String>,
}

pub(super) struct Table {
    pub(super) delimiter: u8,
    pub(super) titles: Vec<String>,
    /// Those below the header that are not empty.
    pub(super) rows: Vec<Row>,
}

pub(super) fn read(text: &str) -> Outcome<(Header, Table)> {
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n") + "\n";
    // Under the wrong delimiter a header is one long title, or a few by chance.
    let candidates = b",;\t|".iter().filter_map(|&delimiter| {
        let mut rows = rows(&text, delimiter).take(HEADER_ROWS).map_while(Result::ok).enumerate();
        rows.find_map(|(skip, row)| Some((Header::new(&row.cells)?, row.cells, skip, delimiter)))
    });
    let Some((header, titles, skip, delimiter)) = candidates.rev().max_by_key(|(_, titles, ..)| titles.len()) else {
        let advice = "Add a row of titles: \"file\" or \"width\" and \"height\", and \"quantity\".";
        return Err(invalid(format!("The file is not a drawing, and has no header of a parts list. {advice}")));
    };
    let rows: Vec<Row> = rows(&text, delimiter).skip(skip + 1).take(MAX_ROWS + 1).collect::<Outcome<_>>()?;
    if rows.len() > MAX_ROWS {
        return Err(too_much(format!("The list has more than {MAX_ROWS} rows. Split it.")));
    }
    Ok((header?, Table { delimiter, titles, rows }))
}

/// The rows that are not empty. `text` ends in a line feed.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Outcome<Row>> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let (mut rest, mut line, mut buffer) = (text.as_bytes(), 1, vec![0; text.len()]);
    let next_row = move || {
        let blank = rest.iter().position(|&byte| byte != b'\n')?;
        let mut row = Row { number: line + blank as u32, cells: Vec::new() };
        loop {
            // The reader takes a quote after a space for part of the text.
            rest = &rest[rest.iter().take_while(|&&byte| byte == b' ').count()..];
            let (outcome, used, size) = reader.read_field(rest, &mut buffer);
            line += rest[..used].iter().filter(|&&byte| byte == b'\n').count() as u32;
            rest = &rest[used..];
            row.cells.push(tidied(&String::from_utf8_lossy(&buffer[..size])));
            match outcome {
                ReadFieldResult::Field { record_end: true } => return Some(Ok(row)),
                ReadFieldResult::Field { .. } if row.cells.len() < MAX_COLUMNS => {}
                ReadFieldResult::Field { .. } => {
                    return Some(Err(too_much(format!("Row {} has too many cells.", row.number))));
                }
                _ if row.cells.concat().is_empty() => return None,
                _ => return Some(Err(invalid(format!("Row {} opens a quote and does not close it.", row.number)))),
            }
        }
    };
    std::iter::from_fn(next_row)
        .filter(|row| row.as_ref().map_or(true, |row| row.cells.iter().any(|it| !it.is_empty())))
}

/// Without padding, invisible characters, or the `="007"` with which exports keep Excel from making a number of it.
fn tidied(cell: &str) -> String {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || c.is_control() || "\u{feff}\u{200b}\u{200e}".contains(c));
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).into()
}
