//! How a call is to be run.

use serde::Serialize;

use super::{Area, NestResult, Placement};

/// The settings of one call.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Options {
    /// Wall time from the call, in milliseconds; default 10000, or no limit where `maxSteps` is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub time_limit_ms: Option<f64>,
    /// A budget of counted work. With the same seed and workers it gives the same result on any machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_steps: Option<u64>,
    /// A whole number from 0 that fixes the search's random choices.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// How many threads `auto_nest` searches on, from 1 to 64; default from the core count, or 1 under `max_steps`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(skip))]
    pub workers: Option<u32>,
    /// The search to run; default "auto".
    #[serde(skip_serializing_if = "Option::is_none")]
    pub optimizer: Option<OptimizerName>,
    /// An earlier result to go on from. The new one is never worse.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<NestResult>,
    /// Fills only: the rectangle of the plate to fill; default all of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<Area>,
    /// Fills only: parts already arranged relative to each other, to be tiled as one pattern.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<Vec<Placement>>,
    /// Pairs only: the length between the positions tried as one copy slides around the other.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step_size: Option<f64>,
}

/// "blf" is one bottom-left fill, "anneal" searches over its order, "separate" pushes overlapping parts apart, and
/// "auto" is the best mix of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum OptimizerName {
    /// The best mix of the others.
    #[default]
    Auto,
    /// One bottom-left fill.
    Blf,
    /// Simulated annealing over the order of a bottom-left fill.
    Anneal,
    /// Shortens the layout and pushes overlapping parts apart.
    Separate,
}
