//! Plane geometry. X runs right, Y up, and positive angles turn counter-clockwise.

mod arc;
pub(crate) mod boolean;
#[cfg(feature = "engine")]
mod congruence;
pub(crate) mod contour;
mod grow;
mod hull;
mod morton;
mod point;
mod polygon;
mod pose;
mod rect;
mod ring;
pub(crate) mod simplify;

pub use arc::Arc;
#[cfg(feature = "engine")]
pub(crate) use congruence::{alignments, circle, congruence};
pub use grow::{enclosing, offset_ring, untangled};
pub use hull::{Silhouette, convex_hull, tightest_direction};
pub(crate) use morton::morton_order;
pub use point::Point;
pub use polygon::Polygon;
pub use pose::{Degrees, Orientation, Pose};
pub use rect::{Axis, Rect};
pub use ring::{Edge, Ring, Vertex};
