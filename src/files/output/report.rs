//! A result as a table for a spreadsheet.

use std::collections::BTreeMap;
use std::ops::Range;

use super::contents::{PlateContents, parts_by_id};
use super::options::ReportOptions;
use crate::files::units::{Unit, decimal};
use crate::geom::{Edge, Ring};
use crate::model::{Cut, Job, Mark, NestError, NestResult, Part, PlateLayout, UnplacedReason};

/// `#` stands for the unit.
const COLUMNS: [&str; 12] = [
    "Row",
    "Plate",
    "Stock",
    "Part",
    "Quantity",
    "Width (#)",
    "Height (#)",
    "Part area (#²)",
    "Utilization (%)",
    "Cut length (#)",
    "Pierces",
    "Reason",
];
const CUT_LENGTH: usize = 9;

/// These follow in the report of a result that has a saw's cuts.
const SAW_COLUMNS: [&str; 5] = ["Stage", "From X (#)", "From Y (#)", "To X (#)", "To Y (#)"];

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

/// What one plate comes to.
struct PlateSums<'a> {
    stock: &'a str,
    size: Option<[f64; 2]>,
    area: f64,
    /// By id.
    parts: Vec<(&'a Part, Tally)>,
    tally: Tally,
}

impl<'a> PlateSums<'a> {
    fn new(plate: &'a PlateLayout, contents: &PlateContents<'a>) -> Self {
        let mut counts: BTreeMap<&str, (&Part, f64)> = BTreeMap::new();
        for &(part, _) in &contents.placed {
            counts.entry(&part.id).or_insert((part, 0.0)).1 += 1.0;
        }
        let parts: Vec<_> =
            counts.into_values().map(|(part, count)| (part, Tally::default().plus(Tally::of(part), count))).collect();
        let tally = parts.iter().fold(Tally::default(), |sum, &(_, each)| sum.plus(each, 1.0));
        // The result's own figure allows for holes in the plate that overlap each other.
        let area =
            if plate.utilization > 0.0 { tally.area / plate.utilization } else { contents.outline.signed_area().abs() };
        Self { stock: &plate.plate, size: size_of(&contents.outline), area, parts, tally }
    }
}

fn size_of(ring: &Ring) -> Option<[f64; 2]> {
    Some(ring.bounds()).filter(|it| it.width() >= 0.0).map(|it| [it.width(), it.height()])
}

/// The runs of plates with one layout. They are found anew, since a result may have been edited since it was made.
fn layout_runs(plates: &[PlateLayout]) -> impl Iterator<Item = Range<usize>> {
    let runs = plates.chunk_by(|a, b| (&a.plate, &a.placements, &a.cuts) == (&b.plate, &b.placements, &b.cuts));
    runs.scan(0, |end, run| {
        *end += run.len();
        Some(*end - run.len()..*end)
    })
}

struct Table {
    text: String,
    semicolons: bool,
    /// How many cells each row has.
    width: usize,
}

impl Table {
    fn row(&mut self, cells: &[String]) {
        let delimiter = if self.semicolons { ";" } else { "," };
        self.text += &cells.join(delimiter);
        self.text += &delimiter.repeat(self.width - cells.len());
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
        self.row(&[&names.map(text_cell)[..], &numbers].concat());
    }

    /// A row of `kind` for a plate, and one for each kind of part on it. `number` is the plate's, from 1.
    fn plate(&mut self, kind: &str, number: usize, plate: &PlateSums, quantity: f64, with_parts: bool) {
        let number = number.to_string();
        self.figures(
            [kind, &number, plate.stock, ""],
            plate.size,
            Tally { parts: quantity, ..plate.tally },
            Some(plate.area),
        );
        for (part, tally) in plate.parts.iter().filter(|_| with_parts) {
            self.figures(["part", &number, plate.stock, &part.id], size_of(&part.outline), *tally, None);
        }
    }

    fn cut(&mut self, number: usize, stock: &str, Cut { from, to, stage }: Cut) {
        let mut cells = vec![String::new(); COLUMNS.len()];
        cells[..3].clone_from_slice(&["cut", &number.to_string(), stock].map(text_cell));
        cells[CUT_LENGTH] = self.number(from.distance(to));
        cells.extend([f64::from(stage), from.x, from.y, to.x, to.y].map(|value| self.number(value)));
        self.row(&cells);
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

/// A CSV with rows for the plates, the parts on them, their layouts and cuts, the parts left unplaced, and the total.
pub fn write_report(job: &Job, result: &NestResult, options: ReportOptions) -> Result<String, NestError> {
    let has_cuts = result.plates.iter().any(|plate| plate.cuts.as_ref().is_some_and(|cuts| !cuts.is_empty()));
    let unit = Unit::from(job.units.unwrap_or_default()).name;
    let titles = COLUMNS.iter().chain(SAW_COLUMNS.iter().filter(|_| has_cuts));
    let header: Vec<String> = titles.map(|title| title.replace('#', unit)).collect();
    // Without a byte-order mark Excel does not read UTF-8.
    let mut table = Table { text: "\u{feff}".into(), semicolons: options.semicolons, width: header.len() };
    table.row(&header);

    let (parts, mut layouts) = (parts_by_id(job), Vec::new());
    for run in layout_runs(&result.plates) {
        let contents = PlateContents::new(job, &parts, result, run.start)?;
        layouts.push((PlateSums::new(&result.plates[run.start], &contents), run));
    }
    for (sums, run) in layouts.iter().filter(|_| !options.per_layout) {
        run.clone().for_each(|index| table.plate("plate", index + 1, sums, sums.tally.parts, true));
    }
    let (mut total, mut material) = (Tally::default(), 0.0);
    for (sums, run) in &layouts {
        let count = run.len() as f64;
        // Where no layout repeats, these rows would only repeat those of the plates.
        if options.per_layout || layouts.len() < result.plates.len() {
            table.plate("layout", run.start + 1, sums, count, options.per_layout);
        }
        result.plates[run.start].cuts.iter().flatten().for_each(|&cut| table.cut(run.start + 1, sums.stock, cut));
        (total, material) = (total.plus(sums.tally, count), material + sums.area * count);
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
