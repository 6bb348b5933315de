//! One plate of a result as figures in cutting order: what the DXF and SVG writers both take.

use std::collections::BTreeMap;

use super::contents::{PlateContents, parts_by_id};
use super::options::WriteOptions;
use super::pens::{OutputPen, Pens};
use super::remnant::freeing_cuts;
use crate::files::color::Color;
use crate::files::label::label_spot;
use crate::files::refusal::{Outcome, too_much};
use crate::files::sketch::{Affine, Purpose};
use crate::geom::{Point, Pose, Ring};
use crate::model::{Align, Fill, Job, Mark, NestResult, Part, PathMark, Placement, TextMark, Units};
use crate::sorting::OrderBy;

/// The most vertices in one file, which is then several hundred megabytes.
const MAX_VERTICES: usize = 5_000_000;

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
    /// A part that lies in a hole has a lower round than the part with that hole. 0 for the plate and the labels.
    pub(in crate::files) round: usize,
}

pub(in crate::files) struct Figures<'a> {
    /// The plate reaches from the origin to here.
    pub(in crate::files) size: Point,
    pub(in crate::files) units: Units,
    pub(in crate::files) list: Vec<Figure<'a>>,
}

/// The ring without repeated vertices, running counter-clockwise or clockwise.
fn contour(ring: &Ring, pose: Pose, counter_clockwise: bool) -> Shape {
    let posed = ring.posed(pose);
    let ring =
        Ring(posed.0.iter().zip(posed.edges()).filter(|(_, edge)| edge.from != edge.to).map(|(it, _)| *it).collect());
    Shape::Path {
        ring: if (ring.signed_area() > 0.0) == counter_clockwise { ring } else { ring.reversed() },
        closed: true,
    }
}

impl<'a> Figures<'a> {
    pub(in crate::files) fn new(
        job: &'a Job,
        result: &'a NestResult,
        index: usize,
        options: WriteOptions,
    ) -> Outcome<Self> {
        let PlateContents { outline, holes, margins, placed } =
            PlateContents::new(job, &parts_by_id(job), result, index)?;
        check_size(&placed)?;
        let (bounds, pens, layout) = (outline.bounds(), Pens::new(&job.parts), &result.plates[index]);
        let mut figures =
            Self { size: bounds.max - bounds.min, units: job.units.unwrap_or_default(), list: Vec::new() };
        for ring in holes.iter().chain([&outline]).filter(|_| options.plate != Some(false)) {
            let shape = contour(ring, Pose { at: -bounds.min, ..Pose::default() }, true);
            figures.add(shape, pens.plate, Purpose::Unknown, 0);
        }
        figures.add_parts(&placed, bounds.min, &pens, options);
        let sawn = layout.cuts.iter().flatten().filter(|_| options.cuts != Some(false));
        let remnant = layout.remnant.filter(|_| options.remnant == Some(true));
        let freeing = remnant.map(|remnant| freeing_cuts(remnant.into(), &outline, margins)).unwrap_or_default();
        let lines =
            sawn.map(|cut| (vec![cut.from, cut.to], pens.saw)).chain(freeing.into_iter().map(|it| (it, pens.remnant)));
        for (points, pen) in lines {
            let ring = Ring::through(points.into_iter().map(|point| point - bounds.min));
            figures.add(Shape::Path { ring, closed: false }, pen, Purpose::Unknown, LAST_ROUND);
        }
        Ok(figures)
    }

    fn add(&mut self, shape: Shape, OutputPen { layer, color, is_cut }: OutputPen<'a>, purpose: Purpose, round: usize) {
        let is_drawn = match &shape {
            Shape::Path { ring, .. } => ring.0.len() > 1,
            Shape::Area(rings) => rings.iter().all(|ring| ring.0.len() > 1),
            Shape::Text(text) => text.height > 0.0,
        };
        if is_drawn {
            self.list.push(Figure { shape, layer, color, purpose, is_cut, round });
        }
    }

    /// `origin` is the plate's corner.
    fn add_parts(&mut self, placed: &[(&'a Part, &Placement)], origin: Point, pens: &Pens, options: WriteOptions) {
        let mut kinds: BTreeMap<&str, (f64, &Part, Vec<Pose>)> = BTreeMap::new();
        for &(part, placement) in placed {
            let kind = kinds.entry(&part.id).or_insert_with(|| (part.outline.signed_area().abs(), part, Vec::new()));
            kind.2.push(Pose { at: placement.pose().at - origin, ..placement.pose() });
        }
        // A part in a hole must be cut before that hole drops out, and is always smaller than the part around it.
        let mut kinds: Vec<_> = kinds.into_values().collect();
        kinds.order_by(|a, b| a.0.total_cmp(&b.0));
        let (smallest, mut round) = (kinds.first().map_or(0.0, |kind| kind.0), 1);
        for (_, part, poses) in kinds {
            round += usize::from(part.holes.iter().any(|hole| hole.signed_area().abs() > 0.999 * smallest));
            let spot = (options.labels != Some(false)).then(|| label_spot(part));
            for pose in poses {
                if options.marks != Some(false) {
                    self.add_marks(&part.marks, pose, round, pens);
                }
                for (k, hole) in part.holes.iter().enumerate() {
                    self.add(contour(hole, pose, false), Pens::of_contour(part, k + 1), Purpose::Hole, round);
                }
                self.add(contour(&part.outline, pose, true), Pens::of_contour(part, 0), Purpose::Outline, round);
                if let Some((centre, radius)) = spot {
                    self.add(Shape::Text(label(&part.id, pose.map()(centre), radius)), pens.label, Purpose::Unknown, 0);
                }
            }
        }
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
        total += part.outline.0.len() + part.holes.iter().map(|hole| hole.0.len()).chain(marks).sum::<usize>();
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
