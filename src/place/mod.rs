//! Prepared parts and plates, and the ways to put parts down one by one.

mod bed;
mod bottom_left;
mod box_index;
mod layout;
mod outline;
mod pack;
mod profile;
mod rotations;
mod score;
mod workshop;

pub use bed::Bed;
pub use bottom_left::BottomLeft;
pub use box_index::BoxIndex;
pub use layout::{Item, Layout, Sheet};
pub use outline::Detail;
pub use pack::BoxPacker;
pub use profile::Profile;
pub use score::Rank;
pub use workshop::{Piece, Stance, Workshop};
