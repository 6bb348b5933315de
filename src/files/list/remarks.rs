//! What there is to say of a list's rows. All rows with one remark share a warning.

use std::collections::BTreeMap;

use super::row::Row;
use crate::files::refusal::{listed, quoted};
use crate::files::warnings::Warnings;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    Filtered,
    Hidden,
    Heading,
    Total,
    OtherGoods,
    OtherTable,
    NoQuantity,
    NoMaterial,
    NoThickness,
}

#[derive(Default)]
pub(super) struct Remarks(BTreeMap<Remark, Vec<String>>);

impl Remarks {
    pub(super) fn add(&mut self, remark: Remark, row: &Row) {
        let words = row.filled().find(|cell| remark == Remark::Heading && cell.contains(char::is_alphabetic));
        let shown = words.map(|text| format!(" ({})", quoted(text))).unwrap_or_default();
        self.0.entry(remark).or_default().push(format!("{}{shown}", row.number));
    }

    /// `wanted` is the number of rows to cut. What all of those lack is no oversight.
    pub(super) fn warn(self, wanted: usize, warnings: &mut Warnings) {
        for (remark, rows) in self.0 {
            let (code, finding, advice) = match remark {
                Remark::NoQuantity | Remark::NoMaterial | Remark::NoThickness if rows.len() == wanted => continue,
                Remark::Filtered => ("hidden-row", "that a filter hides were left out", "Clear it to cut them."),
                Remark::Hidden => ("hidden-row", "that are hidden were read too", "Delete them to leave them out."),
                Remark::Heading => ("skipped-row", "without sizes were passed over", "Fill in any that is a part."),
                Remark::Total => {
                    ("skipped-row", "that look like totals were passed over", "Rename any that is a part.")
                }
                Remark::OtherGoods => (
                    "skipped-row",
                    "of hardware, edging or stock were left out",
                    "Change the type of any that is a part.",
                ),
                Remark::OtherTable => (
                    "skipped-row",
                    "that start another table were left out with it",
                    "Give it the same titles to cut it.",
                ),
                Remark::NoQuantity => ("no-quantity", "without a quantity count once", "Write 0 to leave one out."),
                Remark::NoMaterial => {
                    ("blank-material", "without a material do not share sheets with the others", "Fill it in.")
                }
                Remark::NoThickness => {
                    ("blank-material", "without a thickness do not share sheets with the others", "Fill it in.")
                }
            };
            warnings.say(code, format!("Rows {finding}: {}. {advice}", listed(rows)));
        }
    }
}
