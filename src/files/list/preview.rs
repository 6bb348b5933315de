//! The start of a parts list, for someone who is to say which column is which.

use serde::Serialize;

use super::open::table_in;
use super::row::Visibility;
use crate::files::list_column::ListColumn;
use crate::files::options::{ReadOptions, Settings};
use crate::files::warnings::Warnings;
use crate::model::NestError;

const ROWS_SHOWN: usize = 20;

/// The start of a parts list, and what its columns are taken for. All its rows are of one length.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ListPreview {
    /// The title of each column; empty where it has none.
    pub titles: Vec<String>,
    /// The first 20 rows below the titles.
    pub rows: Vec<Vec<String>>,
    /// What each column is read as, in the form of the option `columns`.
    pub columns: Vec<ListColumn>,
    /// Whether the list is refused unless that option says which column is which.
    pub needs_columns: bool,
}

/// Gives the titles and the first rows of a parts list, whether or not those titles are known.
pub fn preview_list(data: &[u8], options: &ReadOptions) -> Result<ListPreview, NestError> {
    let table = table_in(data, options, &mut Warnings::new(Settings::new(options)?.unit))?;
    let width = table.width();
    let padded = |cells: &[String]| (0..width).map(|k| cells.get(k).cloned().unwrap_or_default()).collect();
    let shown = table.rows.iter().filter(|row| row.visibility != Visibility::Filtered).take(ROWS_SHOWN);
    Ok(ListPreview {
        titles: padded(&table.titles),
        rows: shown.map(|row| padded(&row.cells)).collect(),
        columns: table.header.columns(width),
        needs_columns: options.columns.is_none() && table.header.check(&table.titles).is_err(),
    })
}
