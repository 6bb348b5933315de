//! Splits text into cells, as a spreadsheet saves it or puts it on the clipboard.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::row::{MAX_COLUMNS, Row};
use super::table::{HEADER_ROWS, Table};
use crate::files::refusal::{Outcome, invalid, too_much};

/// The table under the delimiter that gives the widest header.
pub(super) fn read(text: &str) -> Outcome<Table> {
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n") + "\n";
    // Under the wrong delimiter a header is one long title, or a few by chance.
    let widths = b",;\t|".iter().filter_map(|&delimiter| {
        let mut rows = rows(&text, delimiter).take(HEADER_ROWS).map_while(Result::ok);
        Some((rows.find(Table::is_header)?.cells.len(), delimiter))
    });
    let table = match widths.rev().max_by_key(|&(width, _)| width) {
        Some((_, delimiter)) => Table::new(rows(&text, delimiter), if delimiter == b';' { ',' } else { '.' })?,
        None => Table::untitled(rows(&text, b'\t')),
    };
    table.ok_or_else(|| {
        let advice = "Add a row of titles: \"file\" or \"width\" and \"height\", and \"quantity\".";
        invalid(format!("The file is not a drawing, and has no header of a parts list. {advice}"))
    })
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
