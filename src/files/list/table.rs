//! A parts list's rows, and the header that says what their cells are.

use super::columns::{Column, Header};
use super::row::Row;
use crate::files::limits::MAX_ROWS;
use crate::files::refusal::{Outcome, too_much};
use crate::files::units::Unit;

/// How far down a header is looked for, past titles and notes.
pub(super) const HEADER_ROWS: usize = 50;

pub(super) struct Table {
    pub(super) header: Header,
    pub(super) titles: Vec<String>,
    /// Whether the titles are ours, for rows that came without any.
    pub(super) is_untitled: bool,
    /// The decimal mark that goes with the way in which the list was saved.
    pub(super) usual_mark: char,
    /// Those below the header that are not empty.
    pub(super) rows: Vec<Row>,
}

impl Table {
    pub(super) fn is_header(row: &Row) -> bool {
        Header::new(&row.cells).is_some()
    }

    /// `None` if no row near the top is a header.
    pub(super) fn new(mut rows: impl Iterator<Item = Outcome<Row>>, usual_mark: char) -> Outcome<Option<Self>> {
        let mut top = rows.by_ref().take(HEADER_ROWS).map_while(Result::ok);
        let Some((mut header, titles)) = top.find_map(|row| Some((Header::new(&row.cells)?, row.cells))) else {
            return Ok(None);
        };
        let mut rows = all(rows.filter(|row| !row.as_ref().is_ok_and(Row::is_rule)))?;
        // A drawing may be called "M".
        let file = header.as_ref().ok().and_then(|header| header.title(Column::File));
        let has_no_file = |row: &&Row| file.and_then(|title| row.cells.get(title.index)).is_none_or(String::is_empty);
        if let Some(with_units) =
            rows.first().filter(has_no_file).and_then(|row| Header::new(&with_units(&titles, row)?))
        {
            header = with_units;
            rows.remove(0);
        }
        Ok(Some(Self { header: header?, titles, is_untitled: false, usual_mark, rows }))
    }

    /// Rows that were copied without their header: a name or none, two sizes, and a quantity or none.
    pub(super) fn untitled(rows: impl Iterator<Item = Outcome<Row>>) -> Option<Self> {
        let rows = all(rows).ok()?;
        let is_number = |cell: &String| cell.starts_with(|c: char| c.is_ascii_digit());
        let has_names = !rows.iter().all(|row| is_number(&row.cells[0]));
        let (first, width) = (usize::from(has_names), rows.first()?.cells.len());
        let is_alike = |row: &Row| row.cells.len() == width && row.cells[first..].iter().all(is_number);
        if !((first + 2..=first + 3).contains(&width) && rows.iter().all(is_alike)) {
            return None;
        }
        let titles = ["name", "width", "height", "quantity"][1 - first..][..width].iter().map(|&it| it.into());
        let titles: Vec<String> = titles.collect();
        Some(Self { header: Header::new(&titles)?.ok()?, titles, is_untitled: true, usual_mark: '.', rows })
    }
}

/// The titles with the units that the row below them gives, if that is all it has.
fn with_units(titles: &[String], row: &Row) -> Option<Vec<String>> {
    let words: Vec<&str> = row.cells.iter().map(|cell| cell.trim_matches(['(', ')', '[', ']', '-'])).collect();
    let is_unit = |word: &str| Unit::named(word).is_some();
    let is_no_value = |word: &&str| is_unit(word) || ["", "pcs", "deg", "°"].contains(word);
    let title = |(k, title): (usize, &String)| match words.get(k) {
        Some(word) if is_unit(word) && !title.split([' ', '(', ')', '[', ']']).any(|it| it == *word) => {
            format!("{title} ({word})")
        }
        _ => title.clone(),
    };
    words.iter().all(is_no_value).then(|| titles.iter().enumerate().map(title).collect())
}

fn all(rows: impl Iterator<Item = Outcome<Row>>) -> Outcome<Vec<Row>> {
    let rows: Vec<Row> = rows.take(MAX_ROWS + 1).collect::<Outcome<_>>()?;
    if rows.len() > MAX_ROWS {
        return Err(too_much(format!("The list has more than {MAX_ROWS} rows. Split it.")));
    }
    Ok(rows)
}
