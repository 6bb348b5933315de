//! Splits text into cells, as a spreadsheet saves it or puts it on the clipboard.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::row::{MAX_COLUMNS, Row};
use super::table::{HEADER_ROWS, Table};
use crate::files::refusal::{Outcome, invalid, too_much};

const DELIMITERS: [u8; 4] = *b",;\t|";

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n") + "\n"
}

fn top_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    rows(text, delimiter).take(HEADER_ROWS).map_while(Result::ok)
}

/// How many titles of the header are known, and the delimiter under which that is the most. Under a wrong one a header
/// is one long title, or a few by chance.
fn best_header(text: &str) -> Option<(usize, u8)> {
    let known = |delimiter| {
        top_rows(text, delimiter).find_map(|row| Some((Table::header_in(&row)?.known(), row.cells.len(), delimiter)))
    };
    let (known, _, delimiter) = DELIMITERS.into_iter().filter_map(known).rev().max_by_key(|it| (it.0, it.1))?;
    Some((known, delimiter))
}

/// How many titles are known in a text that starts so.
pub(super) fn known_titles(start: &str) -> usize {
    best_header(&with_line_feeds(start)).map_or(0, |(known, _)| known)
}

/// The delimiter that splits the most rows alike. Commas come last, since they are in numbers and names too.
fn likely_delimiter(text: &str) -> u8 {
    let alike = |&delimiter: &u8| {
        let widths: Vec<usize> = top_rows(text, delimiter).map(|row| row.cells.len()).filter(|&it| it > 1).collect();
        widths.iter().map(|width| widths.iter().filter(|&other| other == width).count()).max()
    };
    b",|;\t".iter().copied().max_by_key(alike).unwrap_or(b',')
}

pub(super) fn read(text: &str) -> Outcome<Table> {
    let text = with_line_feeds(text);
    let delimiter = best_header(&text).map_or_else(|| likely_delimiter(&text), |(_, delimiter)| delimiter);
    let mut table = Table::new(rows(&text, delimiter), if delimiter == b';' { ',' } else { '.' })?;
    if delimiter == b'\t' {
        table.guess_columns();
    }
    Ok(table)
}

/// The rows that are not empty. `text` ends in a line feed.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Outcome<Row>> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let (mut rest, mut line, mut buffer) = (text.as_bytes(), 1, vec![0; text.len()]);
    let next_row = move || {
        let blank = rest.iter().position(|&byte| byte != b'\n')?;
        let mut row = Row::new(line + blank as u32);
        loop {
            // The reader takes a quote after a space for part of the text.
            rest = &rest[rest.iter().take_while(|&&byte| byte == b' ').count()..];
            let (outcome, used, size) = reader.read_field(rest, &mut buffer);
            line += rest[..used].iter().filter(|&&byte| byte == b'\n').count() as u32;
            rest = &rest[used..];
            row.push(&String::from_utf8_lossy(&buffer[..size]));
            match outcome {
                ReadFieldResult::Field { record_end: true } => return Some(Ok(row)),
                ReadFieldResult::Field { .. } if row.cells.len() < MAX_COLUMNS => {}
                ReadFieldResult::Field { .. } => {
                    return Some(Err(too_much(format!("Row {} has too many cells.", row.number))));
                }
                _ if row.is_empty() => return None,
                _ => return Some(Err(invalid(format!("Row {} opens a quote and does not close it.", row.number)))),
            }
        }
    };
    std::iter::from_fn(next_row).filter(|row| row.as_ref().map_or(true, |row| !row.is_empty()))
}
