//! One row of a spreadsheet.

/// More than a spreadsheet has.
pub(super) const MAX_COLUMNS: usize = 20_000;

/// What a workbook knows of a cell, besides its text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trait {
    /// It is stored as a number, whose point is a decimal point in any language.
    Number,
    /// It is a formula that was never worked out.
    Formula,
    /// It is merged with the cell above, whose text it has.
    Merged,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visibility {
    Shown,
    /// By hand, or in a group that is folded away.
    Hidden,
    Filtered,
}

pub(super) struct Row {
    /// From 1. In a text, the line that it starts on.
    pub(super) number: u32,
    /// Trimmed.
    pub(super) cells: Vec<String>,
    /// Each with the index of its cell.
    pub(super) traits: Vec<(usize, Trait)>,
    pub(super) visibility: Visibility,
}

impl Row {
    pub(super) fn new(number: u32) -> Self {
        Self { number, cells: Vec::new(), traits: Vec::new(), visibility: Visibility::Shown }
    }

    /// Empty past the row's end.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub(super) fn is(&self, index: usize, wanted: Trait) -> bool {
        self.traits.contains(&(index, wanted))
    }

    /// The cells that are not empty.
    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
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
