//! A result as a table for a spreadsheet.

use std::collections::BTreeMap;

use super::figures::{PlateContents, parts_by_id};
use super::options::ReportOptions;
use super::units::{Unit, decimal};
use crate::geom::{Edge, Ring};
use crate::model::{Job, Mark, NestError, NestResult, Part, UnplacedReason};

/// What some parts come to.
#[derive(Clone, Copy, Default)]
struct Tally {
    parts: f64,
    area: f64,
    cut_length: f64,
    pierces: f64,
}

impl Tally {
    fn of(part: &Part) -> Self {
        let area =
            part.outline.signed_area().abs() - part.holes.iter().map(|hole| hole.signed_area().abs()).sum::<f64>();
        let contours = part.holes.iter().chain([&part.outline]).map(|ring| ring.edges().map(Edge::length).sum());
        let slits = part.marks.iter().filter_map(|mark| match mark {
            Mark::Path(mark) if mark.cut => {
                let count = mark.path.len().saturating_sub(usize::from(!mark.closed));
                Some(Ring(mark.path.clone()).edges().take(count).map(Edge::length).sum())
            }
            _ => None,
        });
        let lengths: Vec<f64> = contours.chain(slits).collect();
        Self { parts: 1.0, area, cut_length: lengths.iter().sum(), pierces: lengths.len() as f64 }
    }

    fn plus(self, other: Self, times: f64) -> Self {
        Self {
            parts: self.parts + other.parts * times,
            area: self.area + other.area * times,
            cut_length: self.cut_length + other.cut_length * times,
            pierces: self.pierces + other.pierces * times,
        }
    }
}

struct Table {
    text: String,
    semicolons: bool,
}

impl Table {
    fn row(&mut self, cells: &[String]) {
        self.text += &cells.join(if self.semicolons { ";" } else { "," });
        self.text += "\r\n";
    }

    fn number(&self, value: f64) -> String {
        let text = decimal(value, 3);
        if self.semicolons { text.replace('.', ",") } else { text }
    }

    /// A row of figures, after its cells for kind, plate number, stock and part. `material` is the plates' area.
    fn figures(&mut self, names: [&str; 4], size: Option<[f64; 2]>, tally: Tally, material: Option<f64>) {
        let utilization = material.filter(|&area| area > 0.0).map(|area| 100.0 * tally.area / area);
        let (width, height) = (size.map(|it| it[0]), size.map(|it| it[1]));
        let numbers = [
            Some(tally.parts),
            width,
            height,
            Some(tally.area),
            utilization,
            Some(tally.cut_length),
            Some(tally.pierces),
        ];
        let numbers = numbers.map(|value| value.map(|value| self.number(value)).unwrap_or_default());
        self.row(&[&names.map(text_cell)[..], &numbers, &[String::new()]].concat());
    }
}

/// A spreadsheet runs a cell that starts with a sign as a formula; an apostrophe keeps it text. A spreadsheet that
/// splits on the other delimiter would start a cell in the middle of this one, so those places get one too.
fn text_cell(text: &str) -> String {
    let (mut cell, mut at_start) = (String::new(), true);
    for c in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        if at_start && "=+-@＝＋－＠".contains(c) {
            cell.push('\'');
        }
        at_start = ",;".contains(c) || (at_start && (c.is_whitespace() || c == '"'));
        cell.push(c);
    }
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

/// A CSV with a row for each plate, for each kind of part on it, for each kind left unplaced, and for the total.
pub fn write_report(job: &Job, result: &NestResult, options: ReportOptions) -> Result<String, NestError> {
    // Without a byte-order mark Excel does not read UTF-8.
    let mut table = Table { text: "\u{feff}".into(), semicolons: options.semicolons };
    let header = "Row,Plate,Stock,Part,Quantity,Width (#),Height (#),Part area (#²),Utilization (%),\
                  Cut length (#),Pierces,Reason";
    let unit = Unit::from(job.units.unwrap_or_default()).name;
    table.row(&header.split(',').map(|title| title.replace('#', unit)).collect::<Vec<_>>());
    let (parts, mut total, mut material) = (parts_by_id(job), Tally::default(), 0.0);
    let size_of = |ring: &Ring| Some(ring.bounds()).filter(|it| it.width() >= 0.0).map(|it| [it.width(), it.height()]);
    for (index, plate) in result.plates.iter().enumerate() {
        let layout = PlateContents::new(job, &parts, result, index)?;
        let mut kinds: BTreeMap<&str, (&Part, Tally, f64)> = BTreeMap::new();
        for &(part, _) in &layout.placed {
            kinds.entry(&part.id).or_insert_with(|| (part, Tally::of(part), 0.0)).2 += 1.0;
        }
        let tally = kinds.values().fold(Tally::default(), |sum, &(_, each, count)| sum.plus(each, count));
        // The result's own figure allows for holes in the plate that overlap each other.
        let area =
            if plate.utilization > 0.0 { tally.area / plate.utilization } else { layout.outline.signed_area().abs() };
        let number = (index + 1).to_string();
        table.figures(["plate", &number, &plate.plate, ""], size_of(&layout.outline), tally, Some(area));
        for (id, (part, each, count)) in kinds {
            table.figures(
                ["part", &number, &plate.plate, id],
                size_of(&part.outline),
                Tally::default().plus(each, count),
                None,
            );
        }
        (total, material) = (total.plus(tally, 1.0), material + area);
    }
    for unplaced in &result.unplaced {
        let reason = match unplaced.reason {
            UnplacedReason::TooLarge => "too-large",
            UnplacedReason::NoRoom => "no-room",
            UnplacedReason::NoArea => "no-area",
        };
        let quantity = unplaced.quantity.to_string();
        table.row(&["unplaced", "", "", &unplaced.part, &quantity, "", "", "", "", "", "", reason].map(text_cell));
    }
    table.figures(["total", "", "", ""], None, total, Some(material));
    Ok(table.text)
}
