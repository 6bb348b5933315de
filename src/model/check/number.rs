use crate::model::Placement;
use crate::model::limits::{MAX_COORDINATE, MIN_PLATE_SIZE};
use crate::model::read::Fault;

/// Any finite number. The reader lets no other through, but a job built in Rust has not been read.
pub(super) fn finite(value: f64, key: &str) -> Result<f64, Fault> {
    if value.is_finite() { Ok(value) } else { Err(Fault::invalid("must be a finite number.").under(key)) }
}

pub(super) fn not_negative(value: f64, key: &str) -> Result<f64, Fault> {
    if finite(value, key)? < 0.0 {
        return Err(Fault::invalid(format!("must be 0 or more, but is {value}.")).under(key));
    }
    Ok(value)
}

pub(super) fn positive(value: f64, key: &str) -> Result<f64, Fault> {
    if finite(value, key)? <= 0.0 {
        return Err(Fault::invalid(format!("must be more than 0, but is {value}.")).under(key));
    }
    Ok(value)
}

pub(super) fn coordinate(value: f64, key: &str) -> Result<f64, Fault> {
    if finite(value, key)?.abs() > MAX_COORDINATE {
        return Err(Fault::limit(format!("is past the limit of {MAX_COORDINATE}. Check the units.")).under(key));
    }
    Ok(value)
}

pub(super) fn length(value: f64, key: &str) -> Result<f64, Fault> {
    coordinate(not_negative(value, key)?, key)
}

/// The side of a plate.
pub(super) fn extent(value: f64, key: &str) -> Result<f64, Fault> {
    if positive(value, key)? < MIN_PLATE_SIZE {
        return Err(Fault::limit(format!("is under the limit of {MIN_PLATE_SIZE}. Check the units.")).under(key));
    }
    coordinate(value, key)
}

pub(super) fn check_placement(placement: &Placement) -> Result<(), Fault> {
    // A part drawn at the limit may be moved twice as far, and a roll is longer still.
    coordinate(placement.x / MAX_COORDINATE, "x")?;
    coordinate(placement.y / MAX_COORDINATE, "y")?;
    finite(placement.rotation, "rotation").map(drop)
}
