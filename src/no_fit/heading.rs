//! Angles as whole numbers, for keys.

use crate::geom::{Degrees, Point};

/// An angle in 2⁻³² of a turn, so that differences are exact and wrap around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Heading(u32);

impl Heading {
    /// No rotation.
    pub const ZERO: Self = Self(0);
    const PER_DEGREE: f64 = (1_u64 << 32) as f64 / 360.0;

    /// The heading nearest to an angle. Angles a quarter turn apart give headings exactly that far apart.
    pub fn of(angle: Degrees) -> Self {
        Self((angle.normalized().0 * Self::PER_DEGREE).round() as u64 as u32)
    }

    /// The unit vector at this angle.
    pub fn axis(self) -> Point {
        Degrees(f64::from(self.0) * (360.0 / (1_u64 << 32) as f64)).direction()
    }

    pub(super) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub(super) fn bits(self) -> u32 {
        self.0
    }

    pub(super) fn opposite(self) -> Self {
        Self(self.0 ^ 1 << 31)
    }

    pub(super) fn as_direction(self) -> u64 {
        u64::from(self.0) << 32
    }
}
