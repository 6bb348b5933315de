//! Plane geometry. X runs right, Y up, and positive angles turn counter-clockwise.

mod arc;
mod point;
mod pose;
mod rect;
mod ring;

pub use arc::Arc;
pub use point::Point;
pub use pose::{Degrees, Pose, Turn};
pub use rect::Rect;
pub use ring::{Edge, Ring, Vertex};
