//! From shapes in a drawing to parts for a job: at the origin, in the caller's unit, and identical ones merged.

use std::collections::BTreeMap;

use super::contours::{Effort, Marking, Shape};
use super::sketch::{Sketch, Stroke};
use crate::geom::{Point, Ring, Vertex};
use crate::model::{Fill, Mark, Part, PathMark, Quantity, TextMark};

/// Millimetres. Copies of one shape differ by this much when their coordinates are written with few digits.
const SAME: f64 = 1e-3;

/// Turns the sketch's millimetres into a part's coordinates.
#[derive(Clone, Copy)]
pub(super) struct Converter<'a> {
    pub(super) sketch: &'a Sketch,
    /// Millimetres in the part's unit.
    pub(super) unit: f64,
    /// The sketch's point that becomes (0, 0).
    pub(super) origin: Point,
}

/// Without the noise of transforms, so that 10 stays 10.
fn rounded(value: f64) -> f64 {
    (value * 1e10).round() / 1e10 + 0.0
}

impl Converter<'_> {
    pub(super) fn point(self, point: Point) -> Point {
        Point::new(rounded((point.x - self.origin.x) / self.unit), rounded((point.y - self.origin.y) / self.unit))
    }

    fn ring(self, stroke: &Stroke) -> Ring {
        let bulge = |bulge: f64| if (bulge.abs() - 1.0).abs() < 1e-12 { bulge.signum() } else { bulge };
        Ring(stroke.edges.iter().map(|edge| Vertex { at: self.point(edge.from), bulge: bulge(edge.bulge) }).collect())
    }

    fn path(self, stroke: &Stroke, cut: bool, fill: Option<Fill>) -> Mark {
        let (pen, closed, Ring(mut path)) = (self.sketch.named(stroke.pen), stroke.is_closed(), self.ring(stroke));
        path.extend((!closed).then(|| Vertex::from(self.point(stroke.ends()[1]))));
        let depth = stroke.element.depth.or(self.sketch.layers[stroke.pen.layer].depth).filter(|_| !cut);
        let depth = depth.map(|depth| rounded(depth / self.unit));
        Mark::Path(PathMark { path, closed, cut, fill, depth, layer: pen.layer, color: pen.color })
    }

    pub(super) fn marks(self, markings: &[Marking]) -> Vec<Mark> {
        let mut marks = Vec::new();
        for marking in markings {
            match marking {
                Marking::Line { stroke, cut } => marks.push(self.path(stroke, *cut, None)),
                Marking::Area(area) => {
                    marks.push(self.path(&area.outline, false, Some(Fill::Solid)));
                    marks.extend(area.holes.iter().map(|hole| self.path(hole, false, Some(Fill::Hole))));
                }
                Marking::Text(text, pen) => {
                    let (pen, Point { x, y }) = (self.sketch.named(*pen), self.point(Point::new(text.x, text.y)));
                    let height = rounded(text.height / self.unit);
                    marks.push(Mark::Text(TextMark {
                        x,
                        y,
                        height,
                        layer: pen.layer,
                        color: pen.color,
                        ..text.clone()
                    }));
                }
            }
        }
        marks
    }

    /// A part with no id yet.
    pub(super) fn part(self, shape: &Shape) -> Part {
        let mut pens: Vec<_> = shape.contours.iter().map(|contour| self.sketch.named(contour.pen)).collect();
        if pens.iter().all(|pen| *pen == pens[0]) {
            pens.truncate(1);
        }
        Part {
            outline: self.ring(&shape.contours[0]),
            holes: shape.contours[1..].iter().map(|hole| self.ring(hole)).collect(),
            quantity: Some(Quantity::Count(1)),
            marks: self.marks(&shape.markings),
            pens,
            ..Part::default()
        }
    }
}

/// The distinct parts so far. A turned or mirrored copy is distinct, since a job may forbid turning it back.
pub(super) struct Catalogue {
    pub(super) parts: Vec<Part>,
    tolerance: f64,
    /// By the counts of vertices, holes and marks, and the width and height in tolerances.
    shelves: BTreeMap<([usize; 3], [i64; 2]), Vec<usize>>,
    effort: Effort,
}

impl Catalogue {
    pub(super) fn new(unit: f64) -> Self {
        Self { parts: Vec::new(), tolerance: SAME / unit, shelves: BTreeMap::new(), effort: Effort::for_edges(0) }
    }

    /// The index of the part, or of the one that it is a copy of.
    pub(super) fn add(&mut self, part: Part) -> usize {
        let (bounds, counts) = (part.outline.bounds(), [part.outline.0.len(), part.holes.len(), part.marks.len()]);
        let [width, height] = [bounds.width(), bounds.height()].map(|side| (side / self.tolerance) as i64);
        let shelves = (0..9).filter_map(|k| self.shelves.get(&(counts, [width + k / 3 - 1, height + k % 3 - 1])));
        let mut candidates = shelves.flatten().copied().take_while(|_| self.effort.spend(10));
        if let Some(known) = candidates.find(|&known| self.is_same(&self.parts[known], &part)) {
            let count = self.parts[known].quantity.and_then(Quantity::count).unwrap_or(1);
            self.parts[known].quantity = Some(Quantity::Count(count + 1));
            return known;
        }
        self.shelves.entry((counts, [width, height])).or_default().push(self.parts.len());
        self.parts.push(part);
        self.parts.len() - 1
    }

    fn is_same(&self, a: &Part, b: &Part) -> bool {
        let pen = |part: &Part, k: usize| part.pens[if part.pens.len() > 1 { k } else { 0 }].clone();
        self.is_same_ring(&a.outline.0, &b.outline.0)
            && pen(a, 0) == pen(b, 0)
            && self.pairs_up(a.holes.len(), &|i, k| {
                self.is_same_ring(&a.holes[i].0, &b.holes[k].0) && pen(a, i + 1) == pen(b, k + 1)
            })
            && self.pairs_up(a.marks.len(), &|i, k| self.is_same_mark(&a.marks[i], &b.marks[k]))
    }

    /// Whether each of `count` things has a partner of its own. They are mostly in the same order.
    fn pairs_up(&self, count: usize, is_pair: &dyn Fn(usize, usize) -> bool) -> bool {
        let mut left: Vec<usize> = (0..count).rev().collect();
        (0..count).all(|i| {
            let found = left.iter().rposition(|&k| self.effort.spend(5) && is_pair(i, k));
            found.map(|position| left.remove(position)).is_some()
        })
    }

    fn is_same_ring(&self, a: &[Vertex], b: &[Vertex]) -> bool {
        let start = b.iter().position(|vertex| vertex.at.distance(a[0].at) <= self.tolerance);
        a.len() == b.len() && start.is_some_and(|start| self.is_same_path(a, &[&b[start..], &b[..start]].concat()))
    }

    fn is_same_path(&self, a: &[Vertex], b: &[Vertex]) -> bool {
        let is_same = |k: usize| {
            let chord = a[k].at.distance(a[(k + 1) % a.len()].at);
            a[k].at.distance(b[k].at) <= self.tolerance
                && (a[k].bulge - b[k].bulge).abs() * chord <= 2.0 * self.tolerance
        };
        a.len() == b.len() && (0..a.len()).all(is_same)
    }

    fn is_same_mark(&self, a: &Mark, b: &Mark) -> bool {
        match (a, b) {
            (Mark::Path(a), Mark::Path(b)) => {
                (a.closed, a.cut, a.fill, a.depth) == (b.closed, b.cut, b.fill, b.depth)
                    && (&a.layer, &a.color) == (&b.layer, &b.color)
                    && self.is_same_path(&a.path, &b.path)
            }
            (Mark::Text(a), Mark::Text(b)) => {
                Point::new(a.x - b.x, a.y - b.y).length() <= self.tolerance
                    && *a == TextMark { x: a.x, y: a.y, ..b.clone() }
            }
            _ => false,
        }
    }
}
