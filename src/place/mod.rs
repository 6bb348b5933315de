//! Prepared parts and plates, and the ways to put parts down one by one.

mod bed;
mod bodies;
mod bottom_left;
mod box_index;
mod layout;
mod outline;
mod pack;
mod profile;
mod rotations;
mod score;
mod stance;
mod workshop;

pub use bed::Bed;
pub use bottom_left::{BottomLeft, distance_to_boundary};
pub use box_index::BoxIndex;
pub use layout::{Item, Layout, Sheet};
pub use outline::Detail;
pub use pack::BoxPacker;
pub use profile::Profile;
pub use rotations::{distinct_turns, tidy};
pub use score::{FillScore, Rank, USABLE, blunt};
pub use stance::{Piece, Stance};
pub use workshop::Workshop;
