//! Prepared parts and plates, and the ways to put parts down one by one.

mod bodies;
mod bottom_left;
mod box_index;
mod container;
mod context;
mod layout;
mod oriented;
mod outline;
mod pack;
mod profile;
mod rotations;
mod score;

pub use bottom_left::{BottomLeft, distance_to_boundary};
pub use box_index::BoxIndex;
pub use container::Container;
pub use context::Context;
pub use layout::{Item, Layout, Solution};
pub use oriented::{Obstacle, OrientedPart};
pub use outline::Detail;
pub use pack::BoxPacker;
pub use profile::Profile;
pub use rotations::{distinct_orientations, tidy};
pub use score::{FillScore, Rank, USABLE, quantize};
