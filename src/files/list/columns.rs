//! What the titles of a parts list mean.

use crate::files::case::Case;
use crate::files::refusal::{Outcome, invalid, quoted};
use crate::files::units::Unit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    File,
    Name,
    Length,
    Width,
    Height,
    Quantity,
    Rotations,
    Mirror,
    Priority,
    Grain,
    Material,
    Thickness,
}

/// In small letters, without spaces or signs. Where a list has several names for a part, the earliest here is used.
const TITLES: [(Column, &str); 12] = [
    (Column::File, "file filename path filepath drawing dxf svg dxffile datei dateiname fichier archivo"),
    (Column::Name, "id partid name partname part partnumber partno label item description bezeichnung teil nom nombre"),
    (Column::Length, "length len l länge laenge longueur largo"),
    (Column::Width, "width w breite largeur ancho"),
    (Column::Height, "height h höhe hoehe hauteur alto"),
    (Column::Quantity, "quantity qty count copies pcs pieces amount demand anzahl menge stück quantité qté cantidad"),
    (Column::Rotations, "rotations rotation rotate angles allowedrotations drehung"),
    (Column::Mirror, "mirror mirrored flip spiegeln"),
    (Column::Priority, "priority priorität priorité"),
    (Column::Grain, "grain graindirection maserung faserrichtung fil veta"),
    (Column::Material, "material materialname werkstoff matériau matière"),
    (Column::Thickness, "thickness thick thk stärke dicke épaisseur espesor"),
];

#[derive(Clone, Copy)]
pub(super) struct Title {
    pub(super) column: Column,
    pub(super) index: usize,
    /// From a title such as "Width (in)".
    pub(super) unit: Option<Unit>,
    rank: usize,
}

impl Title {
    fn new(index: usize, text: &str) -> Option<Self> {
        let text = text.lowercased();
        let mut words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let named = words.last().and_then(|word| Unit::named(word));
        let unit = named.or(match text.trim_end_matches([')', ']', '）', '］', ' ']) {
            title if title.ends_with(['"', '″', '”']) || title.ends_with("''") => Some(Unit::INCH),
            title if title.ends_with(['\'', '′']) => Unit::named("ft"),
            _ => None,
        }
        .filter(|_| !text.starts_with(['"', '\'', '“'])));
        if words.len() > 1 && (named.is_some() || ["deg", "degrees", "pcs"].contains(words.last()?)) {
            words.pop();
        }
        let key = words.concat();
        TITLES.iter().find_map(|&(column, known)| {
            Some(Self { column, index, unit, rank: known.split(' ').position(|name| name == key)? })
        })
    }
}

pub(super) struct Header {
    titles: Vec<Title>,
    pub(super) unknown: Vec<String>,
    /// The number of cells in the header's row.
    pub(super) width: usize,
}

impl Header {
    /// `None` unless the row names a file column or two sizes.
    pub(super) fn new(cells: &[String]) -> Option<Outcome<Self>> {
        let mut titles: Vec<_> = cells.iter().enumerate().filter_map(|(index, text)| Title::new(index, text)).collect();
        titles.sort_by_key(|title| (title.column as u8, title.rank));
        let mut header = Self { titles, unknown: Vec::new(), width: cells.len() };
        if header.title(Column::File).is_none() && header.sides().iter().any(|&side| header.title(side).is_none()) {
            return None;
        }
        let is_twice = |pair: &&[Title]| {
            let may_repeat =
                matches!(pair[0].column, Column::Name | Column::Grain | Column::Material | Column::Thickness);
            pair[0].column == pair[1].column && !may_repeat
        };
        if let Some(pair) = header.titles.windows(2).find(is_twice) {
            let [first, second] = [0, 1].map(|k| quoted(&cells[pair[k].index]));
            return Some(Err(invalid(format!(
                "The columns {first} and {second} mean the same. Remove or rename one."
            ))));
        }
        let is_unknown =
            |(index, text): &(usize, &String)| !text.is_empty() && header.titles.iter().all(|it| it.index != *index);
        header.unknown = cells.iter().enumerate().filter(is_unknown).map(|(_, text)| text.clone()).collect();
        Some(Ok(header))
    }

    pub(super) fn title(&self, column: Column) -> Option<Title> {
        self.titles.iter().find(|title| title.column == column).copied()
    }

    /// The unit in a size's title, or else in the other size's.
    pub(super) fn unit_of(&self, column: Column) -> Option<Unit> {
        [column].into_iter().chain(self.sides()).find_map(|column| self.title(column)?.unit)
    }

    pub(super) fn thickness(&self) -> Column {
        let has_three_sizes = self.title(Column::Thickness).is_none() && !self.sides().contains(&Column::Height);
        if has_three_sizes { Column::Height } else { Column::Thickness }
    }

    /// The columns of the X and Y extents. In a cut list with all three, the height is the thickness.
    pub(super) fn sides(&self) -> [Column; 2] {
        match (self.title(Column::Length), self.title(Column::Width)) {
            (Some(_), Some(_)) => [Column::Length, Column::Width],
            (Some(_), None) => [Column::Length, Column::Height],
            (None, _) => [Column::Width, Column::Height],
        }
    }
}
