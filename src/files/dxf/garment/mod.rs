//! Garment patterns in the forms of AAMA and ASTM D6673. Each block is a piece in one size, numbered layers say what
//! its lines are, and texts of the form "Key: value" say the rest.

mod fields;
mod fold;
mod layers;
mod pattern;
mod piece;
mod placing;
mod points;

pub(super) use pattern::Pattern;
