//! The limit on the stages of cuts.

use crate::geom::Axis;

/// How many stages of cuts a piece of plate may still take, if the first of them divides it along X or along Y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stages([u32; 2]);

impl Stages {
    /// For a whole plate, whose first cuts may run either way.
    pub(super) fn new(stages: u32) -> Self {
        Self([stages; 2])
    }

    pub(super) fn along(self, axis: Axis) -> u32 {
        self.0[axis as usize]
    }

    /// What is left to the two sides of a cut that divides along `axis`. Cuts parallel to it belong to its stage.
    pub(super) fn after_cut(self, axis: Axis) -> Self {
        let mut left = [self.along(axis).saturating_sub(1); 2];
        left[axis as usize] = self.along(axis);
        Self(left)
    }
}
