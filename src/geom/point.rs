use std::ops::{Add, AddAssign, Mul, Neg, Sub};

/// A position, or the vector between two.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Length to the right.
    pub x: f64,
    /// Length upward.
    pub y: f64,
}

impl Point {
    /// The origin.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// The point at (`x`, `y`).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at an angle from the X axis.
    pub fn from_radians(angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        Self::new(cos, sin)
    }

    /// The angle from the X axis, in (-π, π].
    pub fn radians(self) -> f64 {
        libm::atan2(self.y, self.x)
    }

    /// The dot product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The cross product: positive when `other` points to the left of `self`.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// The vector's length.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The distance to `other`.
    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    /// The same direction at length 1; zero stays zero.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { Self::new(self.x / length, self.y / length) } else { self }
    }

    /// The vector after a quarter turn counter-clockwise.
    pub fn left(self) -> Self {
        Self::new(-self.y, self.x)
    }

    /// The vector rotated by the angle of the unit vector `axis`.
    pub fn rotated(self, axis: Self) -> Self {
        Self::new(self.x * axis.x - self.y * axis.y, self.x * axis.y + self.y * axis.x)
    }

    /// The inverse of [`Self::rotated`].
    pub fn unrotated(self, axis: Self) -> Self {
        Self::new(self.dot(axis), axis.cross(self))
    }

    /// X and Y exchanged.
    pub fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }

    /// The distance to the segment from `a` to `b`.
    pub fn distance_to_segment(self, a: Self, b: Self) -> f64 {
        self.distance(self.nearest_on_segment(a, b))
    }

    /// The point of the segment from `a` to `b` that is nearest to this one.
    pub fn nearest_on_segment(self, a: Self, b: Self) -> Self {
        let along = b - a;
        let squared = along.dot(along);
        if squared > 0.0 { a + along * ((self - a).dot(along) / squared).clamp(0.0, 1.0) } else { a }
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}
