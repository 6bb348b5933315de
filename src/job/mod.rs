//! What users hand in and get back, and the checked [`Order`] that the engine works from.

mod error;
mod order;

pub use error::{ErrorCode, NestError};
pub use order::{Call, Gravity, Margins, Order, OrderPart, Placed, RotationRule, Stock, StockShape};
