//! Which rows of a list are parts, and which are headings, totals or other goods.

use super::cells::Cells;
use super::header::is_running_number;
use super::numbers::split_unit;
use super::remarks::Remark;
use super::row::{Row, Trait, Visibility};
use super::sizes::Measurer;
use super::table::Table;
use super::words::{OTHER_GOODS, TOTALS, is_among, key, normalized};
use crate::files::list_column::ListColumn::{self, Enabled, File, Kind, Name, Size};
use crate::model::{Part, Quantity};

pub(super) enum RowKind {
    Part,
    /// A part may be called "#3" or "Total", so such a row is passed over only if it describes none.
    PartIfSound,
    Skipped(Remark),
    Nothing,
}

pub(super) struct Sorter {
    /// The number of the last row, unless it is the only one.
    last: Option<u32>,
    /// Whether the list names its drawings with their endings.
    has_endings: bool,
    /// Whether every row but the last has a name.
    has_names: bool,
}

fn has_ending(file: &str) -> bool {
    file.trim_end_matches('.').contains('.')
}

impl Sorter {
    pub(super) fn new(table: &Table) -> Self {
        let (last, others) = table.rows.split_last().map_or((None, &[][..]), |(last, others)| (Some(last), others));
        let is_named = |row: &Row| table.header.titles(Name).any(|it| !row.cell(it.index).is_empty());
        Self {
            last: last.filter(|_| !others.is_empty()).map(|row| row.number),
            has_endings: table.cells_of(File).any(has_ending),
            has_names: others.len() > 1 && others.iter().all(is_named),
        }
    }

    /// `above` are the parts of the rows before it.
    pub(super) fn kind_of<'a>(&self, sizes: &Measurer, above: impl Iterator<Item = &'a Part>) -> RowKind {
        let (cells, row) = (sizes.cells, sizes.cells.row);
        let first = normalized(row.filled().next().unwrap_or_default());
        let is_sum = is_among(first.trim_end_matches(':'), TOTALS);
        // A spreadsheet's errors, such as #REF!, start as comments do.
        let is_comment = first.starts_with('#') && !first.ends_with(['!', '?']) && first != "#n/a";
        let is_off = matches!(cells.yes_or_no(Enabled), Ok(Some(false)));
        let file = cells.text(File);
        if row.visibility == Visibility::Filtered {
            RowKind::Skipped(Remark::Filtered)
        } else if is_continuation(cells)
            || (file.is_some_and(|it| is_off || ((is_sum || is_comment) && !has_ending(it))))
        {
            RowKind::Nothing
        } else if cells.value(Kind).is_some_and(|kind| is_among(&key(&kind), OTHER_GOODS)) {
            RowKind::Skipped(Remark::OtherGoods)
        } else if !self.has_shape(sizes) {
            if is_comment || is_off { RowKind::Nothing } else { without_shape(cells) }
        } else if Some(row.number) == self.last && (is_sum || self.is_unlabelled_total(cells, above)) {
            let could_be_a_part = file.is_some() || sizes.rectangle().is_ok_and(|(sides, _)| sides.is_some());
            if could_be_a_part { RowKind::Skipped(Remark::Total) } else { RowKind::Nothing }
        } else if is_sum || is_comment || is_off {
            RowKind::PartIfSound
        } else {
            RowKind::Part
        }
    }

    /// Whether the row has a file or any size. A heading stands in the first column, whatever that is for.
    fn has_shape(&self, sizes: &Measurer) -> bool {
        let cells = sizes.cells;
        // It may have a label, as in "Material:".
        let is_alone = cells.row.filled().skip_while(|cell| cell.ends_with(':')).count() <= 1;
        // The formulas of a form show 0 in its empty rows.
        let is_zero = |text: &str| text.starts_with('0') && split_unit(text).0.chars().all(|c| "0.,".contains(c));
        let is_size = |column: ListColumn| {
            let is_heading = |text: &str| is_alone && text.contains(char::is_alphabetic) && sizes.side(column).is_err();
            cells.value(column).is_some_and(|text| !is_zero(&text) && (column == Size || !is_heading(&text)))
        };
        cells.text(File).is_some_and(|file| !is_alone || has_ending(file) || !self.has_endings)
            || cells.header.sides().into_iter().take(2).chain([Size]).any(is_size)
    }

    /// Whether it alone has no name, and its quantity is that of all the others.
    fn is_unlabelled_total<'a>(&self, cells: &Cells, above: impl Iterator<Item = &'a Part>) -> bool {
        let sum: u64 = above.filter_map(|part| part.quantity?.count()).map(u64::from).sum();
        self.has_names
            && cells.text(Name).is_none()
            && matches!(cells.quantity(), Ok(Some(Quantity::Count(count))) if u64::from(count) == sum)
    }
}

/// Whether it is the lower half of a tall row: all that makes it a part is merged with the row above.
fn is_continuation(cells: &Cells) -> bool {
    let telling = ListColumn::SIDES.into_iter().chain([Size, File, Name, ListColumn::Quantity]);
    let mut filled = telling.filter(|&column| cells.text(column).is_some()).peekable();
    filled.peek().is_some() && filled.all(|column| cells.is(column, Trait::Merged))
}

/// A row with a name and a quantity is a part whose sizes were forgotten, unless it says that it has none.
fn without_shape(cells: &Cells) -> RowKind {
    let is_own =
        |&(index, _): &(usize, &String)| ![Trait::Formula, Trait::Merged].iter().any(|&it| cells.row.is(index, it));
    let own: Vec<String> = cells.row.cells.iter().enumerate().filter(is_own).map(|it| normalized(it.1)).collect();
    let mut words = own.iter().flat_map(|cell| cell.split(|c: char| !c.is_alphabetic())).filter(|it| !it.is_empty());
    let is_named = cells.text(Name).is_some_and(|name| !is_running_number(name) || name.contains(char::is_alphabetic));
    let has_no_size =
        ListColumn::SIDES.into_iter().any(|side| cells.text(side).is_some() && cells.value(side).is_none());
    if words.clone().next().is_none() || words.any(|word| is_among(word, TOTALS)) {
        RowKind::Nothing
    } else if is_named && !has_no_size && matches!(cells.quantity(), Ok(Some(count)) if count != Quantity::Count(0)) {
        RowKind::Part
    } else {
        RowKind::Skipped(Remark::Heading)
    }
}
