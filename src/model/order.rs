//! A job after checking: defaults filled in, ids turned into indices, rings tidy. Nothing downstream checks again.

use serde::{Deserialize, Serialize};

use super::Gravity;
use crate::geom::{Degrees, Point, Pose, Rect, Ring};

/// Which of the package's calls a job is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum Call {
    /// Nest mixed parts on the stock.
    AutoNest,
    /// Fill the first plate with one part.
    Fill,
    /// Put a quantity of one part in the smallest strip of the first plate.
    FillExact,
    /// Pack bounding boxes.
    Pack,
    /// Rank the ways in which two copies of one part interlock.
    BestFitPairs,
}

impl Call {
    /// Whether it works with one part and the first plate.
    #[cfg(feature = "engine")]
    pub(crate) fn takes_one_part(self) -> bool {
        !matches!(self, Self::AutoNest | Self::Pack)
    }
}

/// A checked job.
#[derive(Clone, Debug)]
pub struct Order {
    /// In the job's order, those with no area or no quantity included.
    pub parts: Vec<OrderPart>,
    /// In the job's order.
    pub stock: Vec<Stock>,
    /// The least gap between parts, and between a part and a plate's hole.
    pub spacing: f64,
    /// Whether parts may go in other parts' holes.
    pub part_in_part: bool,
    /// `None` leaves the offcut at the end of each plate's longer side.
    pub gravity: Option<Gravity>,
}

/// A checked part, in the coordinates that it was given in.
#[derive(Clone, Debug)]
pub struct OrderPart {
    /// The job's id for it.
    pub id: String,
    /// Counter-clockwise, with no repeated vertex. It may touch itself but does not cross.
    pub outline: Ring,
    /// Clockwise, inside the outline. They may touch it and each other.
    pub holes: Vec<Ring>,
    /// The area of its material, further pieces included; exactly 0 for a part that has none and is skipped.
    pub area: f64,
    /// Copies wanted, fixed ones included; `None` is unlimited.
    pub quantity: Option<u32>,
    /// The rotations that it may take.
    pub rotations: RotationRule,
    /// Whether it may be flipped.
    pub mirror: bool,
    /// Higher goes first when not all fit.
    pub priority: f64,
    /// The most that flattening and simplifying may add to a gap; above 0.
    pub tolerance: f64,
}

/// The rotations that a part may take.
#[derive(Clone, Debug, PartialEq)]
pub enum RotationRule {
    /// One of these: at least one, each in [0, 360), none twice. A window with a step becomes a list.
    List(Vec<Degrees>),
    /// Any from `from` counter-clockwise through `span`; 360 for all.
    Window {
        /// In [0, 360).
        from: Degrees,
        /// Degrees, in (0, 360].
        span: f64,
    },
}

impl RotationRule {
    /// The allowed rotation nearest to `angle`, in [0, 360).
    pub fn nearest(&self, angle: Degrees) -> Degrees {
        let closest = |angles: &[Degrees]| {
            let best = angles.iter().min_by(|a, b| a.apart_from(angle).total_cmp(&b.apart_from(angle)));
            best.copied().unwrap_or(angle)
        };
        match *self {
            Self::List(ref angles) => closest(angles),
            Self::Window { from, span } if Degrees(angle.0 - from.0).normalized().0 <= span => angle.normalized(),
            Self::Window { from, span } => closest(&[from, Degrees(from.0 + span).normalized()]),
        }
    }

    /// Whether a half turn from any allowed rotation gives exactly another. Of a long list, only an ascending one counts.
    #[cfg(feature = "engine")]
    pub(crate) fn allows_half_turns(&self) -> bool {
        match self {
            Self::List(angles) => (0..angles.len()).all(|index| {
                let (opposite, across) = (angles[index].opposite(), (index + angles.len() / 2) % angles.len());
                opposite == angles[across] || angles.len() <= 16 && angles.contains(&opposite)
            }),
            Self::Window { span, .. } => *span >= 360.0,
        }
    }

    /// Whether `angle` is allowed, to within rounding.
    pub fn allows(&self, angle: Degrees) -> bool {
        self.nearest(angle).apart_from(angle) < 1e-7
    }
}

/// A checked kind of plate.
#[derive(Clone, Debug)]
pub struct Stock {
    /// The job's id for it.
    pub id: String,
    /// Its outer edge.
    pub shape: StockShape,
    /// Counter-clockwise keep-outs. They may overlap each other and the edge.
    pub holes: Vec<Ring>,
    /// The gap to each edge; all four are equal on an outline.
    pub margins: Margins,
    /// How many there are; `None` is unlimited.
    pub quantity: Option<u32>,
    /// The price of one plate. A roll that has none given costs 0, and is judged by the length used.
    pub cost: f64,
    /// Parts already on every plate of this kind.
    pub fixed: Vec<Placed>,
}

impl Stock {
    /// Its outline, unless that is just the box around it.
    #[cfg(feature = "engine")]
    pub(crate) fn rim(&self) -> Option<&Ring> {
        let StockShape::Outline(ring) = &self.shape else { return None };
        let is_square = ring.edges().all(|it| it.bulge == 0.0 && (it.from.x == it.to.x || it.from.y == it.to.y));
        (!is_square || ring.signed_area() < ring.bounds().area() * (1.0 - 1e-12)).then_some(ring)
    }

    /// The area within its edge. A roll counts up to the margin beyond the box around its `parts`.
    pub(crate) fn area(&self, parts: Rect) -> f64 {
        match &self.shape {
            StockShape::Outline(ring) => ring.signed_area(),
            _ => self.bounds(parts).area(),
        }
    }

    /// The box around it, or around as much of a roll as its `parts` use.
    pub(crate) fn bounds(&self, parts: Rect) -> Rect {
        match self.shape {
            StockShape::Rectangle { width, height } => Rect::new(0.0, 0.0, width, height),
            StockShape::Roll { height } => Rect::new(0.0, 0.0, parts.max.x.max(0.0) + self.margins.right, height),
            StockShape::Outline(ref ring) => ring.bounds(),
        }
    }

    /// How far along each axis one straight cut frees the `parts` with their margin.
    pub(crate) fn used(&self, parts: Rect) -> Point {
        let plate = self.bounds(parts);
        plate.clamp(parts.max + Point::new(self.margins.right, self.margins.top)) - plate.min
    }

    /// The share of it that such a cut frees: along the axis of `gravity`, or along the better one.
    pub(crate) fn offcut_share(&self, parts: Rect, gravity: Option<Gravity>) -> f64 {
        let (plate, used) = (self.bounds(parts), self.used(parts));
        let (right, top) = (1.0 - used.x / plate.width(), 1.0 - used.y / plate.height());
        match gravity {
            _ if matches!(self.shape, StockShape::Roll { .. }) => 0.0,
            Some(Gravity::Left) => right,
            Some(Gravity::Bottom) => top,
            None => right.max(top),
        }
    }
}

/// The outer edge of a plate.
#[derive(Clone, Debug, PartialEq)]
pub enum StockShape {
    /// From (0, 0) to (`width`, `height`).
    Rectangle {
        /// The X extent.
        width: f64,
        /// The Y extent.
        height: f64,
    },
    /// From (0, 0), endless to the right.
    Roll {
        /// The Y extent.
        height: f64,
    },
    /// Any counter-clockwise ring.
    Outline(Ring),
}

impl StockShape {
    /// The longer side, or a roll's height. A layout may miss its gaps by a millionth of this.
    pub fn size(&self) -> f64 {
        match self {
            Self::Rectangle { width, height } => width.max(*height),
            Self::Roll { height } => *height,
            Self::Outline(ring) => ring.bounds().longer_side(),
        }
    }
}

/// The lengths kept free along a plate's edges.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Margins {
    /// At the lowest X.
    pub left: f64,
    /// At the highest X.
    pub right: f64,
    /// At the lowest Y.
    pub bottom: f64,
    /// At the highest Y.
    pub top: f64,
}

/// One copy of a part on a plate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed {
    /// An index into [`Order::parts`].
    pub part: usize,
    /// Acts on the part's own coordinates.
    pub pose: Pose,
}
