//! A drawing as loose lines, arcs and text in millimetres, Y up: what the DXF and SVG readers both produce.

mod affine;
mod fit;
mod tracer;

use std::collections::BTreeMap;

pub(super) use affine::Affine;
pub(super) use tracer::Tracer;

use super::color::Color;
use super::limits::{MAX_DISTANCE, MAX_EDGES};
use super::options::Settings;
use super::refusal::{Outcome, invalid, too_much};
use super::units::Unit;
use super::warnings::Warnings;
use crate::geom::{Edge, Point, Rect, Ring, Vertex};
use crate::model::{self, TextMark};

/// What something was drawn with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Pen {
    /// An index into [`Sketch::layers`].
    pub(super) layer: usize,
    pub(super) color: Color,
}

/// What the file says about a stroke, apart from its layer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Purpose {
    #[default]
    Unknown,
    /// A centre, bend or hidden line, by the conventions of drafting.
    Dashed,
    /// A fill's boundary or an unpainted shape, which counts only where nothing else is drawn.
    Spare,
    // Our own files say which of these four a stroke is.
    Mark,
    /// A mark that is cut.
    Slit,
    Hole,
    Outline,
}

impl Purpose {
    const WORDS: [(Self, &str); 4] =
        [(Self::Mark, "mark"), (Self::Slit, "slit"), (Self::Hole, "hole"), (Self::Outline, "outline")];

    pub(super) fn from_word(word: &str) -> Option<Self> {
        Self::WORDS.iter().find(|(_, known)| known.eq_ignore_ascii_case(word)).map(|(purpose, _)| *purpose)
    }

    pub(super) fn word(self) -> Option<&'static str> {
        Self::WORDS.iter().find(|(purpose, _)| *purpose == self).map(|(_, word)| *word)
    }
}

/// One or more edges, each of which starts where the last one ends.
#[derive(Clone, Debug)]
pub(super) struct Stroke {
    pub(super) edges: Vec<Edge>,
    pub(super) pen: Pen,
    pub(super) purpose: Purpose,
}

impl Stroke {
    pub(super) fn ends(&self) -> [Point; 2] {
        [self.edges[0].from, self.edges[self.edges.len() - 1].to]
    }

    pub(super) fn is_closed(&self) -> bool {
        let [start, end] = self.ends();
        start == end
    }

    /// The ring that a closed stroke is.
    pub(super) fn ring(&self) -> Ring {
        Ring(self.edges.iter().map(|edge| Vertex { at: edge.from, bulge: edge.bulge }).collect())
    }

    pub(super) fn length(&self) -> f64 {
        self.edges.iter().map(|edge| edge.length()).sum()
    }

    pub(super) fn bounds(&self) -> Rect {
        self.edges.iter().fold(Rect::EMPTY, |bounds, edge| bounds.union(edge.bounds()))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct SketchLayer {
    pub(super) name: String,
    pub(super) color: Color,
    /// Off or frozen.
    pub(super) hidden: bool,
    pub(super) dashed: bool,
    pub(super) entities: u32,
}

pub(super) struct Sketch {
    pub(super) strokes: Vec<Stroke>,
    pub(super) texts: Vec<(TextMark, Pen)>,
    pub(super) layers: Vec<SketchLayer>,
    /// The unit of the file's coordinates.
    pub(super) unit: Unit,
    /// An SVG's page.
    pub(super) page: Option<Rect>,
    pub(super) warnings: Warnings,
    /// Draws the next stroke.
    pub(super) tracer: Tracer,
    layer_by_name: BTreeMap<String, usize>,
    edge_count: usize,
}

impl Sketch {
    pub(super) fn new(unit: Unit, settings: &Settings) -> Self {
        Self {
            strokes: Vec::new(),
            texts: Vec::new(),
            layers: Vec::new(),
            unit,
            page: None,
            warnings: Warnings::new(settings.unit),
            tracer: Tracer::new(settings.curve),
            layer_by_name: BTreeMap::new(),
            edge_count: 0,
        }
    }

    /// The index of the layer with this name in any case, which is added if it is new.
    pub(super) fn layer(&mut self, name: &str, color: Color) -> usize {
        *self.layer_by_name.entry(name.to_lowercase()).or_insert_with(|| {
            self.layers.push(SketchLayer { name: name.into(), color, ..SketchLayer::default() });
            self.layers.len() - 1
        })
    }

    pub(super) fn named(&self, pen: Pen) -> model::Pen {
        model::Pen { layer: Some(self.layers[pen.layer].name.clone()), color: Some(pen.color.hex()) }
    }

    /// Keeps what the tracer has drawn, if anything, as a stroke.
    pub(super) fn end_stroke(&mut self, pen: Pen, purpose: Purpose) -> Outcome<()> {
        let edges = self.tracer.take();
        self.count_edges(edges.len())?;
        if !edges.iter().all(|edge| is_in_range(edge.from) && is_in_range(edge.to) && edge.bulge.is_finite()) {
            return Err(out_of_range());
        }
        if !edges.is_empty() {
            self.layers[pen.layer].entities += 1;
            self.strokes.push(Stroke { edges, pen, purpose });
        }
        Ok(())
    }

    pub(super) fn add_text(&mut self, text: TextMark, pen: Pen) -> Outcome<()> {
        self.count_edges(1 + text.text.len() / 16)?;
        if !text.text.trim().is_empty()
            && is_in_range(Point::new(text.x, text.y))
            && text.height > 0.0
            && text.height < MAX_DISTANCE
        {
            self.layers[pen.layer].entities += 1;
            self.texts.push((text, pen));
        }
        Ok(())
    }

    fn count_edges(&mut self, count: usize) -> Outcome<()> {
        self.edge_count += count;
        if self.edge_count > MAX_EDGES || self.tracer.is_spent() {
            let advice = "Export only the parts, or raise the curve tolerance.";
            return Err(too_much(format!("The drawing makes more than {MAX_EDGES} lines and arcs. {advice}")));
        }
        Ok(())
    }
}

fn is_in_range(point: Point) -> bool {
    point.x.abs() < MAX_DISTANCE && point.y.abs() < MAX_DISTANCE
}

fn out_of_range() -> model::NestError {
    invalid("The drawing has a point more than 100,000 km from its origin. Remove the stray line, or check its scale.")
}
