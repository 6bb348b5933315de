//! Plane geometry. X runs right, Y up, and positive angles turn counter-clockwise.

mod arc;
pub mod boolean;
pub mod contour;
mod grow;
mod hull;
mod point;
mod polygon;
mod pose;
mod rect;
mod ring;
pub mod simplify;

pub use arc::Arc;
pub use grow::{enclosing, offset_ring, untangled};
pub use hull::{Silhouette, convex_hull, tightest_direction};
pub use point::Point;
pub use polygon::Polygon;
pub use pose::{Degrees, Pose, Turn};
pub use rect::{Axis, Rect};
pub use ring::{Edge, Ring, Vertex};
