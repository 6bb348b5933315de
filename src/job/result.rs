//! What a call gives back.

use serde::Serialize;

use crate::geometry::{Degrees, Point, Pose, Rect, Turn};

/// One copy of a part. It acts on the part's own coordinates: mirror (x becomes -x), then rotate about (0, 0), then
/// move by (`x`, `y`).
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
pub struct Placement {
    /// The part's id.
    pub part: String,
    /// The move to the right.
    pub x: f64,
    /// The move upward.
    pub y: f64,
    /// Degrees, counter-clockwise.
    pub rotation: f64,
    /// Whether the part is flipped; default false.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub mirrored: bool,
}

impl Placement {
    /// A copy of `part` at a pose.
    pub fn new(part: impl Into<String>, pose: Pose) -> Self {
        // Adding zero turns -0 into 0, so that a result equals itself after a trip through JSON.
        let (x, y, rotation) = (pose.at.x + 0.0, pose.at.y + 0.0, pose.turn.angle.0 + 0.0);
        Self { part: part.into(), x, y, rotation, mirrored: pose.turn.mirrored }
    }

    /// The mirror, rotation and move.
    pub fn pose(&self) -> Pose {
        Pose { turn: Turn { angle: Degrees(self.rotation), mirrored: self.mirrored }, at: Point::new(self.x, self.y) }
    }
}

/// A rectangle with sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
pub struct Area {
    /// The left side.
    pub x: f64,
    /// The lower side.
    pub y: f64,
    /// The X extent.
    pub width: f64,
    /// The Y extent.
    pub height: f64,
}

impl From<Rect> for Area {
    fn from(rect: Rect) -> Self {
        Self { x: rect.min.x, y: rect.min.y, width: rect.width(), height: rect.height() }
    }
}

impl From<Area> for Rect {
    fn from(area: Area) -> Self {
        Self::new(area.x, area.y, area.x + area.width, area.y + area.height)
    }
}

/// A nest: where each part goes, and what was left over.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(rename = "Result"))]
pub struct NestResult {
    /// The plates used, the emptiest last. None is empty.
    pub plates: Vec<PlateLayout>,
    /// The copies that were wanted and not placed.
    pub unplaced: Vec<Unplaced>,
    /// What was odd about the job but did not stop it.
    pub warnings: Vec<Warning>,
    /// How the search went.
    pub stats: Stats,
}

/// One plate and the parts on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct PlateLayout {
    /// The plate's id.
    pub plate: String,
    /// The parts on it, fixed ones included.
    pub placements: Vec<Placement>,
    /// The parts' area over the plate's, from 0 to 1. A roll counts up to `usedWidth`.
    pub utilization: f64,
    /// How much of the plate's width the layout takes.
    pub used_width: f64,
    /// How much of the plate's height the layout takes.
    pub used_height: f64,
    /// The free rectangle beyond the parts, where one is left.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remnant: Option<Area>,
}

/// Copies of one part that were not placed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
pub struct Unplaced {
    /// The part's id.
    pub part: String,
    /// How many copies.
    pub quantity: u32,
    /// Why.
    pub reason: UnplacedReason,
}

/// "too-large" fits on no plate even alone, "no-room" found the stock used up, and "no-area" has nothing to cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum UnplacedReason {
    /// It fits on no plate, even alone.
    TooLarge,
    /// The stock ran out.
    NoRoom,
    /// Its outline encloses nothing.
    NoArea,
}

/// Something odd that did not stop the call.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
pub struct Warning {
    /// The kind, such as "no-area".
    pub code: String,
    /// Says what happened and what to do.
    pub message: String,
    /// The id of the part concerned.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub part: Option<String>,
}

/// How a search went.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Stats {
    /// Wall time since the call, in milliseconds.
    pub elapsed_ms: f64,
    /// The seed used.
    pub seed: u64,
    /// What ended the search.
    pub stopped_by: StoppedBy,
    /// The work done, in the unit of `maxSteps`.
    pub steps: u64,
    /// How many positions were tried.
    pub evaluations: u64,
    /// How many layouts the final check threw away.
    pub discarded: u32,
    /// Fills only: what each strategy reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub phases: Option<Vec<Phase>>,
    /// Fills only: the rotations tried, in degrees.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub angles: Option<Vec<f64>>,
    /// Fills only: the name of the phase that won.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub winner: Option<String>,
}

/// "done" means that nothing could improve; the others name the limit or the signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum StoppedBy {
    /// Nothing could improve.
    #[default]
    Done,
    /// The time limit passed.
    Time,
    /// The budget of steps was spent.
    Steps,
    /// The caller stopped it.
    Abort,
}

/// What one fill strategy reached.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
pub struct Phase {
    /// The strategy.
    pub name: String,
    /// The most parts that it placed.
    pub count: u32,
    /// The time that it took, in milliseconds.
    pub ms: f64,
}

/// Two copies of a part that interlock.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
pub struct Pair {
    /// The two, laid in the rectangle from (0, 0) to (`width`, `height`).
    pub placements: [Placement; 2],
    /// The rectangle's X extent.
    pub width: f64,
    /// The rectangle's Y extent.
    pub height: f64,
    /// The parts' area over the rectangle's, from 0 to 1.
    pub utilization: f64,
    /// Whether the pair is worth tiling on the plate.
    pub kept: bool,
    /// Why it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}
