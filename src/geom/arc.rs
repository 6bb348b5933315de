use std::f64::consts::TAU;

use super::{Point, Rect};

/// Part of a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    /// The circle's centre.
    pub centre: Point,
    /// The circle's radius.
    pub radius: f64,
    /// The direction from the centre to the first end, in radians.
    pub start: f64,
    /// The angle covered, in radians; positive counter-clockwise.
    pub sweep: f64,
}

impl Arc {
    /// The arc between two distinct points with DXF's non-zero `bulge`, tan(sweep / 4).
    pub fn from_bulge(from: Point, to: Point, bulge: f64) -> Self {
        let centre = (from + to) * 0.5 + (to - from).left() * ((1.0 - bulge * bulge) / (4.0 * bulge));
        Self { centre, radius: from.distance(centre), start: (from - centre).radians(), sweep: 4.0 * libm::atan(bulge) }
    }

    /// The point at `share` of the way, from 0 to 1.
    pub fn at(self, share: f64) -> Point {
        self.centre + Point::from_radians(self.start + self.sweep * share) * self.radius
    }

    /// Whether the ray from the centre along `direction` meets the arc.
    pub fn spans(self, direction: Point) -> bool {
        ((direction.radians() - self.start) * self.sweep.signum()).rem_euclid(TAU) <= self.sweep.abs()
    }

    /// The box around the points where the arc is furthest along an axis, its ends left out.
    pub fn extremes(self) -> Rect {
        let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0), Point::new(0.0, -1.0)];
        Rect::around(axes.into_iter().filter(|&axis| self.spans(axis)).map(|axis| self.centre + axis * self.radius))
    }

    /// The area between the arc and its chord, with the sign of the sweep.
    pub fn segment_area(self) -> f64 {
        // For a flat arc the difference below cancels to noise; its series does not.
        let excess = if self.sweep.abs() < 1e-3 {
            self.sweep * self.sweep * self.sweep / 6.0
        } else {
            self.sweep - libm::sin(self.sweep)
        };
        0.5 * self.radius * self.radius * excess
    }

    /// How many equal chords keep within `tolerance` of the arc.
    pub fn chords_within(self, tolerance: f64) -> usize {
        // The floor bounds the count where the tolerance is lost in the radius's rounding.
        let step = (4.0 * libm::asin((0.5 * tolerance / self.radius).min(0.5).sqrt())).max(1e-4);
        (self.sweep.abs() / step).ceil().max(2.0) as usize
    }
}
