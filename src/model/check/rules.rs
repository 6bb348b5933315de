//! The job's rules on cost and cutting.

use super::in_plate;
use super::number::{length, not_negative};
use crate::model::read::Fault;
use crate::model::{Guillotine, Job, Rules};

pub(super) fn check(job: &Job) -> Result<Rules, Fault> {
    if let Some(guillotine) = job.guillotine {
        check_guillotine(job, guillotine)?;
    }
    Ok(Rules {
        setup_cost: not_negative(job.setup_cost.unwrap_or(0.0), "setupCost")?,
        guillotine: job.guillotine,
        min_remnant: job.min_remnant.map(|side| length(side, "minRemnant")).transpose()?,
    })
}

fn check_guillotine(job: &Job, guillotine: Guillotine) -> Result<(), Fault> {
    if guillotine.stages == Some(0) {
        return Err(Fault::invalid("must be 1 or more. Leave it out for no limit.")
            .under("stages")
            .under("guillotine"));
    }
    let Some(index) = job.plates.iter().position(|plate| plate.outline.is_some()) else { return Ok(()) };
    let fault = Fault::invalid("cannot go with guillotine, which cuts rectangles and rolls. Give width and height.");
    Err(in_plate(fault.under("outline"), index, &job.plates[index].id))
}
