//! What belongs to a drawing's border: its title block, and the marks along its edge.

use std::collections::BTreeMap;

use super::curve::encloses;
use super::effort::{Effort, box_tree};
use super::region::Region;
use super::segment::Segment;
use crate::files::layer_names::has_word;
use crate::files::sketch::Pen;
use crate::geom::{Point, Rect};
use crate::model::TextMark;

/// A title block has at least two of these.
const TITLE_WORDS: [&str; 9] = [
    "drawn drafted designed gezeichnet gez bearb dessiné dibujado disegnato разраб",
    "checked approved geprüft gepr vérifié revisado пров",
    "date datum fecha data дата",
    "scale maßstab massstab échelle escala scala масштаб",
    "sheet blatt feuille folio hoja foglio лист",
    "title titel benennung titre título titolo",
    "material werkstoff matière materiale",
    "rev revision dwg drawing zeichnung*",
    "weight gewicht masse peso масса",
];

/// The width of a border with its zone marks, as a share of its longer side.
const MARGIN: f64 = 0.06;

/// Millimetres. Lines of one table are no further apart.
const TOUCHING: f64 = 0.25;

pub(super) fn point_of(text: &TextMark) -> Point {
    Point::new(text.x, text.y)
}

/// Whether a line is part of the border itself: level or upright, and wholly in its margin.
pub(super) fn is_in_margin(line: Rect, frame: Rect) -> bool {
    is_ruled(line) && encloses(frame.grown(TOUCHING), line) && !frame.grown(-MARGIN * frame.longer_side()).meets(line)
}

fn is_ruled(line: Rect) -> bool {
    line.width().min(line.height()) < 1e-3
}

/// The boxes of the tables at the edge of a border. `borders` are its own box, and then those of its inner lines.
pub(super) fn title_blocks(
    borders: &[Rect],
    regions: &[Region],
    loose: &[Segment],
    texts: &[(TextMark, Pen)],
    effort: &Effort,
) -> Vec<Rect> {
    let frame = borders[0];
    let is_small = |bounds: Rect| bounds.area() < 0.4 * frame.area() && encloses(frame.grown(TOUCHING), bounds);
    let cells = regions.iter().filter(|it| it.is_rectangle()).map(|it| (it.bounds, it.contour.element.number == 0));
    let lines =
        without_inner_border(loose.iter().map(|it| it.edge.bounds()).filter(|&it| is_ruled(it)).collect(), frame);
    // Each with whether it is drawn in single lines.
    let items: Vec<(Rect, bool)> =
        cells.chain(lines.into_iter().map(|it| (it, true))).filter(|it| is_small(it.0)).collect();
    effort.spend((regions.len() + loose.len()) as u64);
    let (index, mut is_taken) = (box_tree(items.iter().map(|it| it.0)), vec![false; items.len()]);
    let mut blocks = Vec::new();
    for first in 0..items.len() {
        let (mut waiting, mut table, mut count, mut is_in_lines) = (vec![first], Rect::EMPTY, 0, true);
        while let Some(k) = waiting.pop() {
            if !std::mem::replace(&mut is_taken[k], true) {
                (table, count, is_in_lines) = (table.union(items[k].0), count + 1, is_in_lines && items[k].1);
                waiting.extend(effort.find(&index, items[k].0.grown(TOUCHING)).into_iter().filter(|&it| !is_taken[it]));
            }
        }
        let is_at_the_edge = count > 0 && is_small(table) && sides_near(table, frame, MARGIN * frame.longer_side()) > 0;
        // Its texts may be outlines, and then it is known by how it is ruled into a corner.
        let is_built_in = || count >= 4 && is_in_lines && borders.iter().any(|&it| sides_near(table, it, TOUCHING) > 1);
        if is_at_the_edge && effort.spend(texts.len() as u64) && (has_titles(table, texts) || is_built_in()) {
            blocks.push(table.grown(TOUCHING));
        }
    }
    blocks
}

/// Zone marks cut the inner line of a border into pieces, which would join all tables along it into one.
fn without_inner_border(mut lines: Vec<Rect>, frame: Rect) -> Vec<Rect> {
    let track = |line: Rect| match line.width() > line.height() {
        true => (true, (line.min.y / TOUCHING).round() as i64),
        false => (false, (line.min.x / TOUCHING).round() as i64),
    };
    let mut lengths = BTreeMap::new();
    for &line in &lines {
        *lengths.entry(track(line)).or_insert(0.0) += line.longer_side();
    }
    let whole = |line| if track(line).0 { frame.width() } else { frame.height() };
    lines.retain(|&line| !is_in_margin(line, frame) || lengths[&track(line)] < 0.75 * whole(line));
    lines
}

/// How many sides of a box are within `reach` of the same side of the frame.
fn sides_near(inner: Rect, frame: Rect, reach: f64) -> usize {
    let (low, high) = (inner.min - frame.min, frame.max - inner.max);
    [low.x, low.y, high.x, high.y].into_iter().filter(|gap| gap.abs() <= reach).count()
}

fn has_titles(table: Rect, texts: &[(TextMark, Pen)]) -> bool {
    let inside = || texts.iter().filter(|(text, _)| table.contains(point_of(text)));
    TITLE_WORDS.iter().filter(|words| inside().any(|(text, _)| has_word(&text.text, words))).count() > 1
}
