//! One row of a spreadsheet.

/// More than a spreadsheet has.
pub(super) const MAX_COLUMNS: usize = 20_000;

pub(super) struct Row {
    /// From 1. In a text, the line that it starts on.
    pub(super) number: u32,
    /// Trimmed.
    pub(super) cells: Vec<String>,
    /// The indices of the cells that a workbook stores as numbers, whose point is a decimal point in any language.
    pub(super) numeric: Vec<usize>,
}

impl Row {
    pub(super) fn new(number: u32) -> Self {
        Self { number, cells: Vec::new(), numeric: Vec::new() }
    }

    pub(super) fn push(&mut self, cell: &str) {
        self.cells.push(tidied(cell));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    /// Whether it is only dashes, or the fence around a table that was copied from a text.
    pub(super) fn is_rule(&self) -> bool {
        self.cells.iter().all(|cell| cell.chars().all(|c| "-–—=:`".contains(c)))
    }
}

/// Without padding, invisible characters, or the `="007"` with which exports keep Excel from making a number of it.
fn tidied(cell: &str) -> String {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || c.is_control() || "\u{feff}\u{200b}\u{200e}".contains(c));
    cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell).into()
}
