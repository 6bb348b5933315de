use crate::geom::Point;

/// The whole line or circle that a curve lies on.
#[derive(Clone, Copy, Debug)]
pub(super) enum Carrier {
    /// A point and a unit direction.
    Line(Point, Point),
    /// A centre and a radius.
    Circle(Point, f64),
}

impl Carrier {
    /// The parallel at a distance to one side or, for a negative one, to the other.
    pub(super) fn shifted(self, distance: f64) -> Self {
        match self {
            Self::Line(point, direction) => Self::Line(point + direction.left() * distance, direction),
            Self::Circle(centre, radius) => Self::Circle(centre, (radius + distance).abs()),
        }
    }

    /// Where the two cross. Two lines give their one point twice.
    pub(super) fn crossings(self, other: Self) -> Option<[Point; 2]> {
        let chord = |middle: Point, direction: Point, radius: f64, height: f64| {
            let squared = (radius - height) * (radius + height);
            (squared >= 0.0).then(|| [middle - direction * squared.sqrt(), middle + direction * squared.sqrt()])
        };
        match (self, other) {
            (Self::Line(p, along), Self::Line(q, across)) => {
                let length = (q - p).cross(across) / along.cross(across);
                length.is_finite().then(|| [p + along * length; 2])
            }
            (Self::Line(p, along), Self::Circle(centre, radius))
            | (Self::Circle(centre, radius), Self::Line(p, along)) => {
                chord(p + along * (centre - p).dot(along), along, radius, along.cross(centre - p))
            }
            (Self::Circle(a, a_radius), Self::Circle(b, b_radius)) => {
                // Measured from the smaller circle, whose radius may be a billionth of the other's.
                let (small, r, large, big_r) =
                    if a_radius < b_radius { (a, a_radius, b, b_radius) } else { (b, b_radius, a, a_radius) };
                let (apart, toward) = (small.distance(large), (large - small).unit());
                let height = ((apart - big_r) * (apart + big_r) + r * r) / (2.0 * apart);
                chord(small + toward * height, toward.left(), r, height)
            }
        }
    }
}
