//! The rows of one sheet, as its user sees them.

use std::ops::RangeInclusive;

use roxmltree::Node;

use super::archive::{Archive, is_set, items, link_of, named, parse};
use super::values::Values;
use crate::files::list::row::{MAX_COLUMNS, Row, Trait, Visibility};
use crate::files::refusal::Outcome;

/// The most tables of a sheet whose filters are looked at.
const MAX_TABLES: usize = 20;

/// The rows that are not empty.
pub(super) fn rows_of(archive: &Archive, path: &str, values: &Values) -> Outcome<Vec<Row>> {
    let text = archive.needed(path)?;
    let sheet = parse(&text)?;
    let sheet = sheet.root_element();
    let (mut rows, filters) = (Vec::new(), filtered_rows(archive, path, sheet)?);
    for (node, place) in items(sheet, "sheetData").zip(1..) {
        let mut row = row(node, place, archive, values)?;
        if is_set(node, "hidden") {
            let is_filtered = filters.iter().any(|range| range.contains(&row.number));
            row.visibility = if is_filtered { Visibility::Filtered } else { Visibility::Hidden };
        }
        rows.extend((!row.is_empty()).then_some(row));
    }
    for (column, range) in items(sheet, "mergeCells").filter_map(area_of) {
        fill_down(&mut rows, column, range, archive)?;
    }
    Ok(rows)
}

/// Rows and cells that are empty are left out of the file, so the others say where they are.
fn row(node: Node, place: u32, archive: &Archive, values: &Values) -> Outcome<Row> {
    let mut row = Row::new(node.attribute("r").and_then(|number| number.parse().ok()).unwrap_or(place));
    let mut column = 0;
    for cell in named(node, "c") {
        column = cell.attribute("r").map_or(column + 1, column_of);
        let (text, found) = values.of(cell);
        if !text.is_empty() && (row.cells.len() + 1..=MAX_COLUMNS).contains(&column) {
            archive.spend(text.len() + (column - row.cells.len()) * size_of::<String>())?;
            row.cells.resize(column - 1, String::new());
            row.traits.extend(found.map(|found| (column - 1, found)));
            row.push(&text);
        }
    }
    Ok(row)
}

/// Gives a merged cell's value to the rows below its first, which the file leaves empty.
fn fill_down(rows: &mut [Row], index: usize, range: RangeInclusive<u32>, archive: &Archive) -> Outcome<()> {
    let Ok(at) = rows.binary_search_by_key(range.start(), |row| row.number) else { return Ok(()) };
    let Some((first, below)) = rows[at..].split_first_mut() else { return Ok(()) };
    let traits = [Trait::Number, Trait::Formula].into_iter().filter(|&it| first.is(index, it)).chain([Trait::Merged]);
    for row in below.iter_mut().take_while(|row| range.contains(&row.number)) {
        archive.spend(first.cell(index).len() + (index + 1) * size_of::<String>())?;
        row.cells.resize(row.cells.len().max(index + 1), String::new());
        row.cells[index] = first.cell(index).into();
        row.traits.extend(traits.clone().map(|it| (index, it)));
    }
    Ok(())
}

/// The rows that a filter is at work on. The sheet may have one, and so may each of its tables.
fn filtered_rows(archive: &Archive, path: &str, sheet: Node) -> Outcome<Vec<RangeInclusive<u32>>> {
    let range_in = |owner: Node| {
        let has_rule = |filter: &Node| named(*filter, "filterColumn").any(|it| it.first_element_child().is_some());
        Some(area_of(named(owner, "autoFilter").find(has_rule)?)?.1)
    };
    let (mut ranges, links) = (Vec::from_iter(range_in(sheet)), archive.links(path)?);
    for table in items(sheet, "tableParts").take(MAX_TABLES).filter_map(|part| links.get(link_of(part)?)) {
        if let Some(text) = archive.text(table)? {
            ranges.extend(range_in(parse(&text)?.root_element()));
        }
    }
    Ok(ranges)
}

/// The index of the first column, and the rows, of an element with a reference such as "B2:C9".
fn area_of(node: Node) -> Option<(usize, RangeInclusive<u32>)> {
    let (from, to) = node.attribute("ref")?.split_once(':')?;
    let row_of = |reference: &str| reference.trim_start_matches(|c: char| c.is_ascii_uppercase()).parse().ok();
    Some((column_of(from).checked_sub(1).filter(|&it| it < MAX_COLUMNS)?, row_of(from)?..=row_of(to)?))
}

/// The column of a reference such as "AB12", from 1.
fn column_of(reference: &str) -> usize {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |sum, it| 26 * sum + usize::from(it - b'A') + 1)
}
