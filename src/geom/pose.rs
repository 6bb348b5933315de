use super::Point;

/// An angle in degrees, counter-clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Degrees(pub f64);

impl Degrees {
    /// An angle in [0, 360) after a half turn.
    #[cfg(feature = "engine")]
    pub(crate) fn opposite(self) -> Self {
        Self(if self.0 < 180.0 { self.0 + 180.0 } else { self.0 - 180.0 })
    }

    /// The same direction in [0, 360).
    pub fn normalized(self) -> Self {
        let angle = self.0.rem_euclid(360.0);
        Self(if angle < 360.0 { angle + 0.0 } else { 0.0 })
    }

    /// The unit vector at this angle. Quarter turns are exact, so that upright edges stay upright.
    pub fn direction(self) -> Point {
        let angle = self.normalized().0;
        let quarters = (angle / 90.0).floor();
        let rest = Point::from_radians((angle - quarters * 90.0).to_radians());
        (0..quarters as u32).fold(rest, |direction, _| direction.left())
    }

    /// The smaller angle between the two directions, in [0, 180].
    pub fn apart_from(self, other: Self) -> f64 {
        let difference = Self(self.0 - other.0).normalized().0;
        difference.min(360.0 - difference)
    }
}

/// A mirror (x becomes -x), if any, and then a rotation about the origin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Orientation {
    /// The rotation, applied after the mirror.
    pub angle: Degrees,
    /// Whether x becomes -x first.
    pub mirrored: bool,
}

impl Orientation {
    /// `inner`, and then this.
    #[cfg(feature = "engine")]
    pub(crate) fn after(self, inner: Self) -> Self {
        let angle = self.angle.0 + if self.mirrored { -inner.angle.0 } else { inner.angle.0 };
        Self { angle: Degrees(angle).normalized(), mirrored: self.mirrored != inner.mirrored }
    }

    /// The turn as a function on points, with its trigonometry done once.
    pub fn map(self) -> impl Fn(Point) -> Point + Copy {
        let y_axis = self.angle.direction().left();
        let x_axis = if self.mirrored { y_axis.left() } else { -y_axis.left() };
        move |p| x_axis * p.x + y_axis * p.y
    }
}

/// A turn followed by a move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pose {
    /// The mirror and rotation.
    pub turn: Orientation,
    /// Where the origin ends up.
    pub at: Point,
}

impl Pose {
    /// `inner`, and then this.
    #[cfg(feature = "engine")]
    pub(crate) fn after(self, inner: Self) -> Self {
        Self { turn: self.turn.after(inner.turn), at: self.map()(inner.at) }
    }

    /// The pose as a function on points, with its trigonometry done once.
    pub fn map(self) -> impl Fn(Point) -> Point + Copy {
        let turn = self.turn.map();
        move |p| turn(p) + self.at
    }
}
