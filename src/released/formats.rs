//! The job, the options, the result and the errors.

use std::fmt;

use serde::{Deserialize, Deserializer, de};
use serde_json::Value;

use super::frozen::Frozen;
use crate::geom::Pose;
use crate::model::read::{self as reader, Fault, Input, Readable};
use crate::{Align, Area, Gravity, Phase, Point, Quantity, Ring, SideMargins, UnplacedReason, Vertex};

frozen_structs! {
    #[derive(Default)]
    Job = crate::Job {
        version: Option<u32>, parts: Vec<Part>, plates: Vec<Plate>, spacing: Option<f64>, tolerance: Option<f64>,
        part_in_part: Option<bool>, gravity: Option<Gravity>, units: Option<Units>, meta: Option<Value>,
        ..Default::default()
    }
    #[derive(Default)]
    Part = crate::Part {
        id: String, outline: Ring, holes: Vec<Ring>, quantity: Option<Quantity>, rotations: Option<Rotations>,
        mirror: Option<bool>, priority: Option<f64>, marks: Vec<Mark>, pens: Vec<Pen>, meta: Option<Value>,
        ..Default::default()
    }
    #[derive(Default)]
    Plate = crate::Plate {
        id: String, width: Option<f64>, height: Option<f64>, outline: Option<Ring>, holes: Vec<Ring>,
        margin: Option<Margin>, quantity: Option<Quantity>, cost: Option<f64>, fixed: Option<Vec<Placement>>,
        meta: Option<Value>, ..Default::default()
    }
    #[derive(Copy, Default)]
    RotationWindow = crate::RotationWindow {
        from: Option<f64>, to: Option<f64>, step: Option<f64>, ..Default::default()
    }
    #[derive(Default)]
    PathMark = crate::PathMark {
        path: Vec<Vertex>, closed: bool, cut: bool, layer: Option<String>, color: Option<String>, ..Default::default()
    }
    #[derive(Default)]
    TextMark = crate::TextMark {
        text: String, x: f64, y: f64, height: f64, rotation: Option<f64>, align: Option<Align>, layer: Option<String>,
        color: Option<String>, ..Default::default()
    }
    #[derive(Default, Eq)]
    Pen = crate::Pen {
        layer: Option<String>, color: Option<String>, ..Default::default()
    }
    #[derive(Default)]
    Options = crate::Options {
        time_limit_ms: Option<f64>, max_steps: Option<u64>, seed: Option<u64>, optimizer: Option<OptimizerName>,
        start: Option<NestResult>, area: Option<Area>, group: Option<Vec<Placement>>, step_size: Option<f64>,
        ..Default::default()
    }
    #[derive(Default)]
    Placement = crate::Placement {
        part: String, x: f64, y: f64, rotation: f64, mirrored: bool, ..Default::default()
    }
    #[derive(Default)]
    NestResult = crate::NestResult {
        plates: Vec<PlateLayout>, unplaced: Vec<Unplaced>, warnings: Vec<Warning>, stats: Stats, ..Default::default()
    }
    #[derive(Default)]
    PlateLayout = crate::PlateLayout {
        plate: String, placements: Vec<Placement>, utilization: f64, used_width: f64, used_height: f64,
        remnant: Option<Area>, ..Default::default()
    }
    #[derive(Eq)]
    Unplaced = crate::Unplaced {
        part: String, quantity: u32, reason: UnplacedReason
    }
    #[derive(Default)]
    Warning = crate::Warning {
        code: String, message: String, part: Option<String>, ..Default::default()
    }
    #[derive(Default)]
    Stats = crate::Stats {
        elapsed_ms: f64, seed: u64, stopped_by: StoppedBy, steps: u64, evaluations: u64, discarded: u32,
        phases: Option<Vec<Phase>>, angles: Option<Vec<f64>>, winner: Option<String>, ..Default::default()
    }
    #[derive(Default)]
    Pair = crate::Pair {
        placements: [Placement; 2], width: f64, height: f64, utilization: f64, kept: bool, reason: Option<String>,
        ..Default::default()
    }
    #[derive(Default)]
    Validation = crate::Validation {
        valid: bool, violations: Vec<Violation>, ..Default::default()
    }
    Violation = crate::Violation {
        kind: ViolationKind, message: String, plate: Option<usize>, parts: Vec<String>, placements: Vec<usize>,
        distance: Option<f64>, required: Option<f64>, at: Option<Point>
    }
    #[derive(Eq)]
    NestError = crate::NestError {
        code: ErrorCode, path: String, message: String
    }
}

frozen_enums! {
    #[derive(Copy, Default, Eq)]
    Units = crate::Units { #[default] Mm, In };
    #[derive(Default)]
    Rotations = crate::Rotations { #[default] Any, List(angles: Vec<f64>), Window(window: RotationWindow) };
    #[derive(Copy)]
    Margin = crate::Margin { All(length: f64), Sides(sides: SideMargins) };
    Mark = crate::Mark { Path(mark: PathMark), Text(mark: TextMark) };
    #[derive(Copy, Default, Eq)]
    OptimizerName = crate::OptimizerName { #[default] Auto, Blf, Anneal, Separate };
    #[derive(Copy, Default, Eq)]
    StoppedBy = crate::StoppedBy { #[default] Done, Time, Steps, Abort };
    #[derive(Copy, Eq)]
    ErrorCode = crate::ErrorCode { InvalidJob, InvalidFile, LimitExceeded, Internal };
    // Only a rule that these jobs cannot state leads to a newer kind.
    #[derive(Copy, Eq)]
    ViolationKind = crate::ViolationKind {
        Overlap, Spacing, PartInPart, Outside, Margin, PlateHole, Rotation, Mirror, Stock, Fixed, Quantity, NoArea,
        EmptyPlate, UnknownPart, UnknownPlate
    } else Spacing;
}

serialized!(Job, Part, Plate, RotationWindow, Units, Rotations, Margin, Mark, PathMark, TextMark, Pen);
serialized!(Options, OptimizerName, Placement, NestResult, PlateLayout, Unplaced, Warning, Stats, StoppedBy, Pair);
serialized!(Validation, Violation, ViolationKind, NestError, ErrorCode);

readable!(strictly Job, Part, Plate);
readable!(Units, Rotations, Margin, Mark, Pen, Options, OptimizerName);
readable!(Placement, NestResult, PlateLayout, Unplaced, Warning, Stats, StoppedBy);

typed!(Job, Part, Plate, RotationWindow, Units, Rotations, Margin, Mark, PathMark, TextMark, Pen);
typed!(Options, OptimizerName, Placement, NestResult, PlateLayout, Unplaced, Warning, Stats, StoppedBy, Pair);
typed!(Validation, Violation, ViolationKind, ErrorCode);

pub fn read<T: Readable, I: Input>(input: I, name: &str) -> Result<T, NestError> {
    reader::read(input, name).map_err(NestError::frozen)
}

pub fn from_json<T: Readable>(text: &str, name: &str) -> Result<T, NestError> {
    reader::from_json(text, name).map_err(NestError::frozen)
}

macro_rules! from_json {
    ($($format:ty => $name:literal),*) => {$(
        impl $format {
            pub fn from_json(text: &str) -> Result<Self, NestError> {
                from_json(text, $name)
            }
        }
    )*};
}

from_json!(Job => "", Options => "options", NestResult => "result");

macro_rules! deserialized {
    ($($format:ty => $name:literal),*) => {$(
        impl<'de> Deserialize<'de> for $format {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                read(&Value::deserialize(deserializer)?, $name).map_err(de::Error::custom)
            }
        }
    )*};
}

deserialized!(
    Job => "", Part => "part", Plate => "plate", Placement => "placement", Options => "options", NestResult => "result"
);

impl Placement {
    pub fn new(part: impl Into<String>, pose: Pose) -> Self {
        Self::frozen(crate::Placement::at_pose(part, pose))
    }

    pub fn pose(&self) -> Pose {
        self.current().pose()
    }
}

impl NestError {
    pub fn new(code: ErrorCode, path: impl Into<String>, message: impl Into<String>) -> Self {
        Self { code, path: path.into(), message: message.into() }
    }
}

impl fmt::Display for NestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for NestError {}

impl From<Fault> for NestError {
    fn from(fault: Fault) -> Self {
        Self::frozen(fault.into())
    }
}

#[cfg(target_arch = "wasm32")]
impl From<NestError> for wasm_bindgen::JsValue {
    fn from(error: NestError) -> Self {
        error.current().into()
    }
}
