//! Which sheet of a workbook has the list.

use roxmltree::Node;

use super::archive::{Archive, items, link_of, parse};
use super::sheet::rows_of;
use super::values::Values;
use crate::files::format::WORKBOOK;
use crate::files::layer_names::has_word;
use crate::files::list::table::{HEADER_ROWS, Table};
use crate::files::refusal::{Outcome, listed, quoted};
use crate::files::warnings::Warnings;

/// The most sheets in which a list is looked for.
const MAX_SHEETS: usize = 100;

/// Words in the name of a sheet that lists what the parts are cut from.
const STOCK_WORDS: &str = "stock inventory offcut* remnant* lager* склад* 库存 在庫";

/// The table on the sheet that was open when the workbook was saved, or else on the first that has one. A sheet whose
/// titles are known goes before one whose titles are not.
pub(in crate::files::list) fn read(data: &[u8], warnings: &mut Warnings) -> Outcome<Table> {
    let archive = Archive::new(data)?;
    let (text, links) = (archive.needed(WORKBOOK)?, archive.links(WORKBOOK)?);
    let book = parse(&text)?;
    let book = book.root_element();
    let values = Values::new(&archive, book)?;
    let active = items(book, "bookViews").find_map(|view| view.attribute("activeTab")?.parse().ok()).unwrap_or(0);
    let is_visible = |(_, sheet): &(usize, Node)| sheet.attribute("state").is_none_or(|state| state == "visible");
    let mut sheets: Vec<_> = items(book, "sheets").enumerate().filter(is_visible).take(MAX_SHEETS).collect();
    let name_of = |sheet: Node| sheet.attribute("name").unwrap_or_default().to_owned();
    sheets.sort_by_key(|&(index, sheet)| (has_word(&name_of(sheet), STOCK_WORDS), index != active));
    let (mut known, mut unknown) = (Vec::new(), Vec::new());
    for (_, sheet) in sheets {
        let Some(path) = link_of(sheet).and_then(|id| links.get(id)) else { continue };
        let rows = rows_of(&archive, path, &values)?;
        let is_known = rows.iter().take(HEADER_ROWS).any(|row| Table::header_in(row).is_some());
        if !rows.is_empty() {
            (if is_known { &mut known } else { &mut unknown }).push((quoted(&name_of(sheet)), rows));
        }
    }
    let mut lists = (if known.is_empty() { unknown } else { known }).into_iter();
    let (name, rows) = lists.next().unwrap_or_default();
    if lists.len() > 0 {
        let others = listed(lists.map(|(name, _)| name));
        let advice = "To read another, save the workbook with that sheet open, or that sheet alone.";
        warnings.say("skipped-sheet", format!("Only the sheet {name} was read, and not {others}. {advice}"));
    }
    Table::new(rows.into_iter().map(Ok), '.')
}
