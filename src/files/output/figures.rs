//! One plate of a result as figures in cutting order: what the DXF and SVG writers both take.

use std::collections::BTreeMap;

use super::contents::{PlateContents, contour, parts_by_id};
use super::neighbours::check_gaps;
use super::options::WriteOptions;
use super::pens::{OutputPen, Pens};
use super::remnant::freeing_cuts;
use super::sequence::{Group, sequence};
use super::toolpath;
use super::tour::tour;
use crate::files::color::Color;
use crate::files::label::label_spot;
use crate::files::refusal::{Outcome, too_much};
use crate::files::sketch::{Affine, Purpose};
use crate::geom::{Point, Pose, Ring};
use crate::model::{
    Align, CommonLine, Fill, Job, Mark, NestResult, Part, PathMark, Placement, PlateLayout, TextMark, Units,
};
use crate::validation::SLACK;

/// The most vertices in one file, which is then several hundred megabytes.
const MAX_VERTICES: usize = 5_000_000;

/// So few holes are cut in the order that they were drawn in.
const FEW_HOLES: usize = 3;

/// The round of the saw's cuts and the remnant's, which come when the parts are done.
const LAST_ROUND: usize = usize::MAX;

pub(in crate::files) enum Shape {
    /// An open path's last vertex leads nowhere.
    Path {
        ring: Ring,
        closed: bool,
    },
    /// A filled area: its outer edge, and then its holes.
    Area(Vec<Ring>),
    Text(TextMark),
}

pub(in crate::files) struct Figure<'a> {
    pub(in crate::files) shape: Shape,
    pub(in crate::files) layer: &'a str,
    pub(in crate::files) color: Color,
    pub(in crate::files) purpose: Purpose,
    /// Whether the machine is to cut through along it.
    pub(in crate::files) is_cut: bool,
    /// Of a pocket or a groove.
    pub(in crate::files) depth: Option<f64>,
    /// A part that lies in a hole has a lower round than the part with that hole. 0 for the plate and the labels.
    pub(in crate::files) round: usize,
}

pub(in crate::files) struct Figures<'a> {
    /// The plate reaches from the origin to here.
    pub(in crate::files) size: Point,
    pub(in crate::files) units: Units,
    pub(in crate::files) list: Vec<Figure<'a>>,
}

/// How a plate's parts are drawn.
struct Style<'a> {
    pens: &'a Pens,
    options: WriteOptions,
    /// For toolpaths.
    kerf: Option<f64>,
    /// The plate's corner.
    origin: Point,
}

/// What all copies of a part have in common.
struct Kind {
    label_spot: Option<(Point, f64)>,
    /// For each of its regions, the indices of the holes in cutting order.
    hole_orders: Vec<Vec<usize>>,
}

impl Kind {
    fn new(part: &Part, options: WriteOptions) -> Self {
        let start = |ring: &Ring| ring.0.first().map_or(Point::ZERO, |vertex| vertex.at);
        let hole_order = |(outline, holes): (&Ring, &[Ring])| match holes.len() {
            0..=FEW_HOLES => (0..holes.len()).collect(),
            // Run backward, the tour ends where the outline begins.
            _ => tour(start(outline), &holes.iter().map(start).collect::<Vec<_>>()).into_iter().rev().collect(),
        };
        let label_spot = (options.labels != Some(false)).then(|| label_spot(part));
        Self { label_spot, hole_orders: part.regions().map(hole_order).collect() }
    }
}

impl<'a> Figures<'a> {
    pub(in crate::files) fn new(
        job: &'a Job,
        result: &'a NestResult,
        index: usize,
        options: WriteOptions,
    ) -> Outcome<Self> {
        let contents = PlateContents::new(job, &parts_by_id(job), result, index)?;
        Self::of(job, contents, &result.plates[index], &Pens::new(&job.parts), options)
    }

    /// `pens` are those of the whole job, which serve all its plates.
    pub(super) fn of(
        job: &Job,
        contents: PlateContents<'a>,
        layout: &PlateLayout,
        pens: &Pens,
        options: WriteOptions,
    ) -> Outcome<Self> {
        let PlateContents { outline, holes, margins, placed, common_lines } = contents;
        check_size(&placed)?;
        let bounds = outline.bounds();
        let mut figures =
            Self { size: bounds.max - bounds.min, units: job.units.unwrap_or_default(), list: Vec::new() };
        for ring in holes.iter().chain([&outline]).filter(|_| options.plate != Some(false)) {
            let ring = contour(ring, Pose { at: -bounds.min, ..Pose::default() }, true);
            figures.add(Shape::Path { ring, closed: true }, pens.plate, Purpose::Unknown, 0);
        }
        let style = Style { pens, options, kerf: options.toolpath_kerf(job)?, origin: bounds.min };
        let (joints, shown) = common_lines.split_at(if style.kerf.is_some() { common_lines.len() } else { 0 });
        figures.add_parts(&placed, joints, &style)?;
        if let Some(kerf) = style.kerf.filter(|&kerf| kerf > 0.0) {
            check_gaps(&placed, kerf, figures.slack())?;
        }
        let sawn = layout.cuts.iter().flatten().filter(|_| options.cuts != Some(false));
        let remnant = layout.remnant.filter(|_| options.remnant == Some(true));
        let freeing = remnant.map(|remnant| freeing_cuts(remnant.into(), &outline, margins)).unwrap_or_default();
        let lines =
            sawn.map(|cut| (vec![cut.from, cut.to], pens.saw)).chain(freeing.into_iter().map(|it| (it, pens.remnant)));
        for (points, pen) in shown.iter().map(|line| (vec![line.from, line.to], pens.common)).chain(lines) {
            let ring = Ring::through(points.into_iter().map(|point| point - bounds.min));
            figures.add(Shape::Path { ring, closed: false }, pen, Purpose::Unknown, LAST_ROUND);
        }
        Ok(figures)
    }

    fn add(
        &mut self,
        shape: Shape,
        OutputPen { layer, color, is_cut, depth }: OutputPen<'a>,
        purpose: Purpose,
        round: usize,
    ) {
        let is_drawn = match &shape {
            Shape::Path { ring, .. } => ring.0.len() > 1,
            Shape::Area(rings) => rings.iter().all(|ring| ring.0.len() > 1),
            Shape::Text(text) => text.height > 0.0,
        };
        if is_drawn {
            self.list.push(Figure { shape, layer, color, purpose, is_cut, depth, round });
        }
    }

    /// How far two lengths on this plate may differ, and still count as equal.
    fn slack(&self) -> f64 {
        2.0 * SLACK * self.size.x.max(self.size.y)
    }

    /// The length of the head's moves from the origin and between the cuts.
    pub(super) fn travel(&self) -> f64 {
        let (mut at, mut travel) = (Point::ZERO, 0.0);
        for figure in self.list.iter().filter(|figure| figure.is_cut && figure.round != LAST_ROUND) {
            if let Shape::Path { ring: Ring(vertices), closed } = &figure.shape {
                travel += at.distance(vertices[0].at);
                at = vertices[if *closed { 0 } else { vertices.len() - 1 }].at;
            }
        }
        travel
    }

    /// `joints` are the edges that are to be cut only once.
    fn add_parts(&mut self, placed: &[(&'a Part, &Placement)], joints: &[CommonLine], style: &Style) -> Outcome<()> {
        let pose = |index: usize| Pose { at: placed[index].1.pose().at - style.origin, ..placed[index].1.pose() };
        let (mut kinds, mut shared, mut is_cut) =
            (BTreeMap::new(), vec![Vec::new(); placed.len()], vec![false; placed.len()]);
        for &CommonLine { placements: [a, b], from, to } in joints {
            shared[a].push((b, [from - style.origin, to - style.origin]));
            shared[b].push((a, [from - style.origin, to - style.origin]));
        }
        for Group { members, round } in sequence(placed, joints, style.origin) {
            // Its neighbours' outlines may free a part, so a cluster has all that is inside done first.
            for &index in &members {
                let part = placed[index].0;
                let kind = kinds.entry(part.id.as_str()).or_insert_with(|| Kind::new(part, style.options));
                self.add_inside(part, kind, pose(index), round, style)?;
            }
            for &index in &members {
                let (part, done) = (placed[index].0, shared[index].iter().filter(|(other, _)| is_cut[*other]));
                let done: Vec<_> = done.map(|(_, line)| *line).collect();
                self.add_outline(&contour(&part.outline, pose(index), true), part, &done, round, style)?;
                is_cut[index] = true;
                if let Some((centre, radius)) = kinds[part.id.as_str()].label_spot {
                    let text = label(&part.id, pose(index).map()(centre), radius);
                    self.add(Shape::Text(text), style.pens.label, Purpose::Unknown, 0);
                }
            }
        }
        Ok(())
    }

    /// All of a part that goes before its outline: its marks, its further pieces and its holes.
    fn add_inside(&mut self, part: &'a Part, kind: &Kind, pose: Pose, round: usize, style: &Style) -> Outcome<()> {
        if style.options.marks != Some(false) {
            self.add_marks(&part.marks, pose, round, style.pens);
        }
        // A piece may lie in a hole of a larger one.
        let mut regions: Vec<_> = part.regions().zip(&kind.hole_orders).enumerate().collect();
        regions.sort_by(|(_, ((a, _), _)), (_, ((b, _), _))| a.signed_area().abs().total_cmp(&b.signed_area().abs()));
        for (number, ((outline, holes), order)) in regions {
            for &k in order {
                let pen = Pens::of_contour(part, if number == 0 { k + 1 } else { 0 });
                for ring in toolpath::offset(&contour(&holes[k], pose, false), 0.5 * style.kerf.unwrap_or(0.0))? {
                    self.add(Shape::Path { ring, closed: true }, pen, Purpose::Hole, round);
                }
            }
            if number > 0 {
                self.add_outline(&contour(outline, pose, true), part, &[], round, style)?;
            }
        }
        Ok(())
    }

    /// An outline, without the shared edges that are `done`.
    fn add_outline(
        &mut self,
        outline: &Ring,
        part: &'a Part,
        done: &[[Point; 2]],
        round: usize,
        style: &Style,
    ) -> Outcome<()> {
        let (kerf, slack) = (style.kerf.unwrap_or(0.0), self.slack());
        for path in toolpath::offset(outline, 0.5 * kerf)? {
            let open = (!done.is_empty()).then(|| toolpath::remainder(&path, done, kerf, slack)).flatten();
            let closed = open.is_none();
            for ring in open.unwrap_or_else(|| vec![path]) {
                self.add(Shape::Path { ring, closed }, Pens::of_contour(part, 0), Purpose::Outline, round);
            }
        }
        Ok(())
    }

    fn add_marks(&mut self, marks: &'a [Mark], pose: Pose, round: usize, pens: &Pens) {
        let posed = |mark: &PathMark| Ring(mark.path.clone()).posed(pose);
        let is_hole_in = |solid: &Mark, next: &Mark| {
            filled(solid).is_some() && filled(next).is_some_and(|it| it.fill == Some(Fill::Hole))
        };
        for group in marks.chunk_by(is_hole_in) {
            let pen = pens.of_mark(&group[0]);
            let shape = match &group[0] {
                Mark::Text(text) => Shape::Text(Affine::from(pose).text(text)),
                Mark::Path(mark) if filled(&group[0]).is_none() => {
                    Shape::Path { ring: posed(mark), closed: mark.closed }
                }
                Mark::Path(_) => Shape::Area(group.iter().filter_map(filled).map(posed).collect()),
            };
            self.add(shape, pen, if pen.is_cut { Purpose::Slit } else { Purpose::Mark }, round);
        }
    }
}

fn filled(mark: &Mark) -> Option<&PathMark> {
    match mark {
        Mark::Path(mark) if mark.fill.is_some() && !mark.cut => Some(mark),
        _ => None,
    }
}

fn check_size(placed: &[(&Part, &Placement)]) -> Outcome<()> {
    let mut total = 0;
    for (part, _) in placed {
        let marks = part.marks.iter().map(|mark| if let Mark::Path(mark) = mark { mark.path.len() } else { 1 });
        let rings = part.regions().flat_map(|(outline, holes)| holes.iter().chain([outline]));
        total += rings.map(|ring| ring.0.len()).chain(marks).sum::<usize>();
        if total > MAX_VERTICES {
            return Err(too_much(format!("The plate has more than {MAX_VERTICES} vertices. Simplify its parts.")));
        }
    }
    Ok(())
}

/// Level text that fits the circle, taking a letter to be as wide as it is high.
fn label(id: &str, centre: Point, radius: f64) -> TextMark {
    let height = radius * (1.8 / Point::new(id.chars().count() as f64, 1.0).length()).min(0.5);
    TextMark {
        text: id.into(),
        x: centre.x,
        y: centre.y - height / 2.0,
        height,
        align: Some(Align::Center),
        ..TextMark::default()
    }
}
