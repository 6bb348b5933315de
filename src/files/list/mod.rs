//! A parts list, as spreadsheets save it.

mod cells;
mod columns;
mod csv;
mod read;
mod row;
mod table;
mod workbook;

pub use read::{ListRow, ListRows, read_list_rows};
