//! How a piece may lie on the cloth: its grain along the roll, and what its fields allow besides.

use super::fields::Fields;
use crate::files::refusal::quoted;
use crate::files::warnings::Warnings;
use crate::geom::{Degrees, Point};
use crate::model::{RotationWindow, Rotations};

/// Degrees. A piece that leans further has no grain to speak of.
const MOST_TILT: f64 = 45.0;

pub(super) struct Placing {
    /// `None` for any angle.
    pub(super) rotations: Option<Rotations>,
    pub(super) may_flip: bool,
}

impl Placing {
    /// `grain` runs along the piece's grain line.
    pub(super) fn new(fields: &Fields, grain: Option<Point>, name: &str, warnings: &mut Warnings) -> Self {
        let mut field = |key: &str, read: &dyn Fn(&str) -> Option<f64>| {
            let text = fields.get(key)?;
            read(&text.to_ascii_lowercase()).or_else(|| {
                let (text, name) = (quoted(text), quoted(name));
                warnings.say(
                    "unknown-value",
                    format!("The {key} {text} of {name} is not understood, and was passed over."),
                );
                None
            })
        };
        let angle =
            |text: &str| text.trim_matches(['+', '-', '/', '±', '°', ' ']).replace(',', ".").parse::<f64>().ok();
        // A piece that may not turn at all comes round once in 360 degrees.
        let step = field("rotation", &|text| match angle(text)? {
            0.0 => Some(360.0),
            step => (step >= 5.0 && 180.0 % step == 0.0).then_some(step),
        });
        let tilt = field("tilt", &|text| angle(text).filter(|tilt| *tilt <= MOST_TILT)).unwrap_or(0.0);
        let flips = field("flip", &|text| match text {
            "x" | "y" | "xy" | "x,y" | "yes" | "1" => Some(1.0),
            "n" | "no" | "none" | "0" => Some(0.0),
            _ => None,
        });
        if grain.is_none() && step.is_none() {
            return Self { rotations: None, may_flip: flips == Some(1.0) };
        }
        let (along_x, step) =
            (grain.map_or(0.0, |grain| rounded(-grain.radians().to_degrees())), step.unwrap_or(180.0));
        // A job flips a part from left to right before it turns it. The grain must come out of that as it may lie.
        let keeps_grain = (2.0 * along_x + 180.0) % step == 0.0;
        Self { rotations: Some(rotations(along_x, step, tilt)), may_flip: flips == Some(1.0) && keeps_grain }
    }
}

fn rounded(degrees: f64) -> f64 {
    (Degrees(degrees).normalized().0 * 1e4).round() / 1e4 % 360.0
}

/// A job has one window at most, so a piece that turns and tilts gets a few angles in each.
fn rotations(first: f64, step: f64, tilt: f64) -> Rotations {
    if step == 360.0 && tilt > 0.0 {
        return Rotations::Window(RotationWindow { from: Some(first - tilt), to: Some(first + tilt), step: None });
    }
    let turns = (0..(360.0 / step) as u32).map(|k| first + step * f64::from(k));
    let mut angles: Vec<f64> =
        turns.flat_map(|turn| [-1.0, -0.5, 0.0, 0.5, 1.0].map(|share| rounded(turn + share * tilt))).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup();
    Rotations::List(angles)
}
