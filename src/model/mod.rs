//! What users hand in and get back, and the checked [`Order`] that the engine works from.

mod check;
mod coordinates;
mod error;
mod format;
pub mod limits;
mod mark;
mod options;
mod order;
pub(crate) mod read;
mod result;
mod validation;

pub use check::Settings;
#[cfg(feature = "engine")]
pub(crate) use check::check_ring;
pub(crate) use check::{Ids, Instance, in_plate, rounded};
pub use error::{ErrorCode, NestError};
pub use format::{
    FORMAT_VERSION, Gravity, Guillotine, Job, Margin, Part, Plate, Quantity, RotationWindow, Rotations, SideMargins,
    Units,
};
pub use mark::{Align, Fill, Mark, PathMark, Pen, TextMark};
pub use options::{OptimizerName, Options};
pub(crate) use order::Rules;
pub use order::{Call, Margins, Order, OrderPart, Placed, RotationRule, Stock, StockShape};
pub use result::{
    Area, Cut, LayoutRun, NestResult, Pair, Phase, Placement, PlateLayout, Stats, StoppedBy, Unplaced, UnplacedReason,
    Warning,
};
pub use validation::{Validation, Violation, ViolationKind};
