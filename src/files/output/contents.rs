//! A plate of a result, checked against its job.

use std::collections::BTreeMap;

use crate::files::refusal::{Outcome, quoted};
use crate::geom::{Rect, Ring};
use crate::model::{ErrorCode, Job, Margin, Margins, NestError, NestResult, Part, Placement};
use crate::sorting::InsertAll;

/// A plate of a result with its ids looked up.
pub(super) struct PlateContents<'a> {
    pub(super) outline: Ring,
    pub(super) holes: &'a [Ring],
    pub(super) margins: Margins,
    pub(super) placed: Vec<(&'a Part, &'a Placement)>,
}

fn mismatch(path: String, message: String) -> NestError {
    NestError::new(ErrorCode::InvalidJob, path, message)
}

pub(super) fn parts_by_id(job: &Job) -> BTreeMap<&str, &Part> {
    job.parts.iter().map(|part| (part.id.as_str(), part)).insert_all()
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
        let [left, right, bottom, top] = match plate.margin {
            Some(Margin::Sides(sides)) => {
                [sides.left, sides.right, sides.bottom, sides.top].map(|it| it.unwrap_or(0.0))
            }
            Some(Margin::All(margin)) => [margin; 4],
            None => [0.0; 4],
        };
        let roll_length =
            || right + placed.iter().map(|(part, at)| part.outline.posed(at.pose()).bounds().max.x).fold(0.0, f64::max);
        let outline = plate.outline.clone().filter(|ring| !ring.0.is_empty()).unwrap_or_else(|| {
            let width = plate.width.unwrap_or_else(roll_length);
            Ring::through(Rect::new(0.0, 0.0, width, plate.height.unwrap_or(layout.used_height)).corners())
        });
        Ok(Self { outline, holes: &plate.holes, margins: Margins { left, right, bottom, top }, placed })
    }
}
