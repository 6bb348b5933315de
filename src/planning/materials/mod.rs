//! From a job as it was given to the plain orders that [the plan](super::plan) searches, and back.
//!
//! No search knows of materials, clearances, zones, pieces or common lines. Every job is split by material, and each
//! material is normalised. It is then stated in one or more variants, each a plain order of rigid groups of parts. What
//! a search finds is turned back into the job's parts, and kept if it is the material's best. A job with no rules is
//! one material with one variant.

mod answer;
mod boxes;
mod driver;
mod group;
mod joining;
mod legal;
mod material;
mod normalise;
mod plain;
mod standing;
mod start;
mod strategy;
mod variant;
mod variants;

pub(super) use strategy::run;
