//! Figures as DXF entities.

use std::collections::BTreeMap;

use super::names::Names;
use super::sections::MODEL_SPACE;
use super::tag_writer::{TagWriter, escaped};
use crate::files::color::Color;
use crate::files::dxf::tags::{APPLICATION, HATCH_EDGE};
use crate::files::output::{DxfVersion, Figure, Shape};
use crate::geom::{Point, Ring};
use crate::model::{Align, TextMark};

pub(super) struct Entities {
    pub(super) tags: TagWriter,
    pub(super) names: Names,
    /// AutoCAD's index for each colour so far.
    indices: BTreeMap<Color, u8>,
}

impl Entities {
    pub(super) fn new(version: DxfVersion) -> Self {
        let tags = TagWriter::new(version);
        Self { names: Names::new(tags.is_r12), tags, indices: BTreeMap::new() }
    }

    pub(super) fn has_true_color(&self) -> bool {
        self.indices.iter().any(|(&color, &index)| Color::from_index(index) != color)
    }

    pub(super) fn add(&mut self, figure: &Figure) {
        let word = figure.purpose.word();
        match &figure.shape {
            Shape::Path { ring, closed } => self.path(figure, ring, *closed, word),
            Shape::Area(rings) if self.tags.is_r12 => rings.iter().for_each(|ring| self.path(figure, ring, true, word)),
            // Many machines' programs read no hatches, so the edges are there too.
            Shape::Area(rings) => {
                rings.iter().for_each(|ring| self.path(figure, ring, true, Some(HATCH_EDGE)));
                self.hatch(figure, rings);
            }
            Shape::Text(line) => self.text(figure, line),
        }
    }

    fn start(&mut self, kind: &str, figure: &Figure) -> &mut TagWriter {
        let layer = self.names.layer(figure.layer, figure.color);
        let index = *self.indices.entry(figure.color).or_insert_with(|| figure.color.nearest_index());
        self.tags.record(kind, MODEL_SPACE).list("100=AcDbEntity").tag(8, &layer.name);
        if figure.color == layer.color { &mut self.tags } else { self.tags.color(figure.color, index) }
    }

    /// `word` says what the entity is, for when the file is read again.
    fn finish(&mut self, word: Option<&str>) {
        if let Some(word) = word {
            self.tags.tag(1001, APPLICATION).tag(1000, word);
        }
    }

    fn path(&mut self, figure: &Figure, ring: &Ring, closed: bool, word: Option<&str>) {
        match ring.0[..] {
            [a, b] if closed && (a.bulge - b.bulge).abs() < 1e-9 && (a.bulge.abs() - 1.0).abs() < 1e-9 => {
                let tags = self.start("CIRCLE", figure).list("100=AcDbCircle");
                tags.point(10, (a.at + b.at) * 0.5).list("30=0").real(40, a.at.distance(b.at) / 2.0);
                self.finish(word);
            }
            _ if self.tags.is_r12 => {
                self.start("POLYLINE", figure).list("66=1 10=0 20=0 30=0").tag(70, u8::from(closed));
                self.finish(word);
                for vertex in &ring.0 {
                    self.start("VERTEX", figure).point(10, vertex.at).list("30=0").real(42, vertex.bulge);
                }
                self.start("SEQEND", figure);
            }
            _ => {
                let tags = self.start("LWPOLYLINE", figure).list("100=AcDbPolyline");
                tags.tag(90, ring.0.len()).tag(70, u8::from(closed));
                for vertex in &ring.0 {
                    tags.point(10, vertex.at);
                    if vertex.bulge != 0.0 {
                        tags.real(42, vertex.bulge);
                    }
                }
                self.finish(word);
            }
        }
    }

    fn hatch(&mut self, figure: &Figure, rings: &[Ring]) {
        let tags = self.start("HATCH", figure);
        tags.list("100=AcDbHatch 10=0 20=0 30=0 210=0 220=0 230=1 2=SOLID 70=1 71=0").tag(91, rings.len());
        for (k, ring) in rings.iter().enumerate() {
            // Flag 2 is a polyline, and flag 1 the outer edge.
            tags.tag(92, if k == 0 { 3 } else { 2 }).list("72=1 73=1").tag(93, ring.0.len());
            for vertex in &ring.0 {
                tags.point(10, vertex.at).real(42, vertex.bulge);
            }
            tags.list("97=0");
        }
        tags.list("75=0 76=1 98=0");
        self.finish(figure.purpose.word());
    }

    fn text(&mut self, figure: &Figure, line: &TextMark) {
        let (at, style) = (Point::new(line.x, line.y), self.names.style(line).map(str::to_owned));
        let shown: String = line.text.chars().take(250).collect();
        let shown = if shown.contains("%%") { shown.replace('%', "%%%") } else { shown }.replace('^', "^ ");
        let tags = self.start("TEXT", figure).list("100=AcDbText");
        tags.point(10, at)
            .list("30=0")
            .real(40, line.height)
            .tag(1, escaped(&shown))
            .real(50, line.rotation.unwrap_or(0.0));
        if let Some(style) = style {
            tags.tag(7, style);
        }
        if let Some(align @ (Align::Center | Align::Right)) = line.align {
            tags.tag(72, if align == Align::Center { 1 } else { 2 }).point(11, at).list("31=0");
        }
        tags.list("100=AcDbText");
        self.finish(figure.purpose.word());
    }
}
