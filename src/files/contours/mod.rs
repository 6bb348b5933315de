//! From a sketch's loose strokes to shapes: outlines with their holes and marks.

mod advice;
mod assemble;
mod chain;
mod corner_loops;
mod counterbores;
mod curve;
mod effort;
mod faces;
mod fills;
mod frames;
mod gaps;
mod graph;
mod joining;
mod loose_ends;
mod marking;
mod misreadings;
mod offset;
mod open;
mod panels;
mod region;
mod segment;
mod shapes;
mod tidy;
mod title_blocks;
mod tree;
mod unframing;

pub(super) use advice::warn_of_size;
pub(super) use assemble::assemble;
pub(super) use effort::Effort;
pub(super) use loose_ends::warn_of_loose_ends;
pub(super) use marking::Marking;
pub(super) use offset::trimmed_offset;
pub(super) use shapes::{Assembly, Shape};
