//! Jobs with cutting rules: materials, clearances, zones, pieces and common lines.
//!
//! No search knows of these rules. The job is split into a lot for each material. A lot is restated in one or more
//! ways, each a plain order of rigid units, which the engine searches as it does any other. What it finds is turned
//! back into the job's parts, checked by the job's own rules, and kept if it is the lot's best.

mod boxes;
mod course;
mod driver;
mod joining;
mod legal;
mod lot;
mod nester;
mod plain;
mod restatement;
mod score;
mod unit;
mod ways;

pub(super) use course::run;
