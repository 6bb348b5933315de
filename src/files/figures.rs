//! One plate of a result as figures in cutting order: what the DXF and SVG writers both take.

use std::collections::BTreeMap;

use super::color::Color;
use super::label::label_spot;
use super::layers::{LABEL_LAYER, PLATE_LAYER};
use super::options::WriteOptions;
use super::refusal::{Outcome, quoted, too_much};
use super::sketch::{Affine, Purpose};
use crate::geom::{Point, Pose, Rect, Ring};
use crate::model::{Align, ErrorCode, Job, Margin, Mark, NestError, NestResult, Part, Placement, TextMark, Units};

/// The most vertices in one file, which is then several hundred megabytes.
const MAX_VERTICES: usize = 5_000_000;

pub(super) enum Shape {
    /// An open path's last vertex leads nowhere.
    Path {
        ring: Ring,
        closed: bool,
    },
    Text(TextMark),
}

pub(super) struct Figure<'a> {
    pub(super) shape: Shape,
    pub(super) layer: &'a str,
    pub(super) color: Color,
    pub(super) purpose: Purpose,
    /// A part that lies in a hole has a lower round than the part with that hole. 0 for the plate and the labels.
    pub(super) round: usize,
}

pub(super) struct Figures<'a> {
    /// The plate reaches from the origin to here.
    pub(super) size: Point,
    pub(super) units: Units,
    pub(super) list: Vec<Figure<'a>>,
}

/// A plate of a result with its ids looked up.
pub(super) struct PlateContents<'a> {
    pub(super) outline: Ring,
    pub(super) holes: &'a [Ring],
    pub(super) placed: Vec<(&'a Part, &'a Placement)>,
}

fn mismatch(path: String, message: String) -> NestError {
    NestError::new(ErrorCode::InvalidJob, path, message)
}

pub(super) fn parts_by_id(job: &Job) -> BTreeMap<&str, &Part> {
    job.parts.iter().map(|part| (part.id.as_str(), part)).collect()
}

impl<'a> PlateContents<'a> {
    pub(super) fn new(
        job: &'a Job,
        parts: &BTreeMap<&str, &'a Part>,
        result: &'a NestResult,
        index: usize,
    ) -> Outcome<Self> {
        let layout = result.plates.get(index).ok_or_else(|| {
            let count = result.plates.len();
            mismatch("plateIndex".into(), format!("There is no plate {index}: the result has {count}, counted from 0."))
        })?;
        let unknown = |key: String, noun: &str, id: &str| {
            let message = format!(
                "The result uses {noun} {}, which is not in the job. Pass the job that it came from.",
                quoted(id)
            );
            mismatch(format!("result.plates[{index}].{key}"), message)
        };
        let plate = job.plates.iter().find(|plate| plate.id == layout.plate);
        let plate = plate.ok_or_else(|| unknown("plate".into(), "plate", &layout.plate))?;
        let look_up = |(k, placement): (usize, &'a Placement)| match parts.get(placement.part.as_str()) {
            Some(part) => Ok((*part, placement)),
            None => Err(unknown(format!("placements[{k}].part"), "part", &placement.part)),
        };
        let placed: Vec<_> = layout.placements.iter().enumerate().map(look_up).collect::<Outcome<_>>()?;
        let roll_length = || {
            let end = placed.iter().map(|(part, at)| part.outline.posed(at.pose()).bounds().max.x).fold(0.0, f64::max);
            end + match plate.margin {
                Some(Margin::All(margin)) => margin,
                Some(Margin::Sides(sides)) => sides.right.unwrap_or(0.0),
                None => 0.0,
            }
        };
        let outline = plate.outline.clone().filter(|ring| !ring.0.is_empty()).unwrap_or_else(|| {
            let width = plate.width.unwrap_or_else(roll_length);
            Ring::through(Rect::new(0.0, 0.0, width, plate.height.unwrap_or(layout.used_height)).corners())
        });
        Ok(Self { outline, holes: &plate.holes, placed })
    }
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

fn pen<'a>(layer: &'a Option<String>, color: &Option<String>, default: (&'a str, Color)) -> (&'a str, Color) {
    let layer = layer.as_deref().filter(|name| !name.trim().is_empty());
    (layer.unwrap_or(default.0), color.as_deref().and_then(Color::from_hex).unwrap_or(default.1))
}

const CUT_PEN: (&str, Color) = ("CUT", Color::BLACK);
const MARK_PEN: (&str, Color) = ("MARK", Color([0, 0, 255]));
const PLATE_PEN: (&str, Color) = (PLATE_LAYER, Color([128; 3]));
const LABEL_PEN: (&str, Color) = (LABEL_LAYER, Color([0, 153, 0]));

impl<'a> Figures<'a> {
    pub(super) fn new(job: &'a Job, result: &'a NestResult, index: usize, options: WriteOptions) -> Outcome<Self> {
        let PlateContents { outline, holes, placed } = PlateContents::new(job, &parts_by_id(job), result, index)?;
        check_size(&placed)?;
        let bounds = outline.bounds();
        let mut figures =
            Self { size: bounds.max - bounds.min, units: job.units.unwrap_or_default(), list: Vec::new() };
        if options.plate != Some(false) {
            for ring in holes.iter().chain([&outline]) {
                figures.add(
                    contour(ring, Pose { at: -bounds.min, ..Pose::default() }, true),
                    PLATE_PEN,
                    Purpose::Unknown,
                    0,
                );
            }
        }
        let mut kinds: BTreeMap<&str, (f64, &Part, Vec<Pose>)> = BTreeMap::new();
        for (part, placement) in placed {
            let kind = kinds.entry(&part.id).or_insert_with(|| (part.outline.signed_area().abs(), part, Vec::new()));
            kind.2.push(Pose { at: placement.pose().at - bounds.min, ..placement.pose() });
        }
        // A part in a hole must be cut before that hole drops out, and is always smaller than the part around it.
        let mut kinds: Vec<_> = kinds.into_values().collect();
        kinds.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (smallest, mut round) = (kinds.first().map_or(0.0, |kind| kind.0), 1);
        for (_, part, poses) in kinds {
            round += usize::from(part.holes.iter().any(|hole| hole.signed_area().abs() > 0.999 * smallest));
            let spot = (options.labels != Some(false)).then(|| label_spot(part));
            for pose in poses {
                figures.add_part(part, pose, round, options.marks != Some(false));
                if let Some((centre, radius)) = spot {
                    figures.add(
                        Shape::Text(label(&part.id, pose.map()(centre), radius)),
                        LABEL_PEN,
                        Purpose::Unknown,
                        0,
                    );
                }
            }
        }
        Ok(figures)
    }

    fn add(&mut self, shape: Shape, (layer, color): (&'a str, Color), purpose: Purpose, round: usize) {
        let is_drawn = match &shape {
            Shape::Path { ring, .. } => ring.0.len() > 1,
            Shape::Text(text) => text.height > 0.0,
        };
        if is_drawn {
            self.list.push(Figure { shape, layer, color, purpose, round });
        }
    }

    fn add_part(&mut self, part: &'a Part, pose: Pose, round: usize, with_marks: bool) {
        for mark in part.marks.iter().filter(|_| with_marks) {
            match mark {
                Mark::Path(mark) => {
                    let shape = Shape::Path { ring: Ring(mark.path.clone()).posed(pose), closed: mark.closed };
                    let purpose = if mark.cut { Purpose::Slit } else { Purpose::Mark };
                    self.add(
                        shape,
                        pen(&mark.layer, &mark.color, if mark.cut { CUT_PEN } else { MARK_PEN }),
                        purpose,
                        round,
                    );
                }
                Mark::Text(mark) => {
                    let shape = Shape::Text(Affine::from(pose).text(mark));
                    self.add(shape, pen(&mark.layer, &mark.color, MARK_PEN), Purpose::Mark, round);
                }
            }
        }
        let pen_of =
            |k: usize| part.pens.get(k).or(part.pens.first()).map_or(CUT_PEN, |it| pen(&it.layer, &it.color, CUT_PEN));
        for (k, hole) in part.holes.iter().enumerate() {
            self.add(contour(hole, pose, false), pen_of(k + 1), Purpose::Hole, round);
        }
        self.add(contour(&part.outline, pose, true), pen_of(0), Purpose::Outline, round);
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
