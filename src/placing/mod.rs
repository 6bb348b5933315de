//! Prepared parts and plates, and the ways to put parts down one by one.

mod bodies;
mod bottom_left;
mod box_index;
mod boxes;
mod claims;
mod container;
mod context;
mod item;
mod layout;
mod oriented;
mod outline;
mod pack;
mod profile;
mod rectangular;
mod remnant;
mod rotations;
mod score;
mod solution;
mod twins;

pub use bottom_left::{BottomLeft, distance_to_boundary};
pub use box_index::BoxIndex;
pub(crate) use claims::{Claim, Claims};
pub use container::Container;
pub use context::Context;
pub use item::Item;
pub use layout::Layout;
pub use oriented::{Obstacle, OrientedPart};
pub use outline::Detail;
pub use pack::BoxPacker;
pub use profile::Profile;
pub(crate) use remnant::remnant;
pub use rotations::{distinct_orientations, tidy};
pub(crate) use score::LAYOUT_MATERIAL;
pub use score::{FillScore, Rank, USABLE, quantize};
pub use solution::Solution;
pub(crate) use twins::Twins;
