use super::{Point, Rect, contour};

/// A connected region with straight edges.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygon {
    /// Counter-clockwise.
    pub outer: Vec<Point>,
    /// Clockwise, so that the material is on the left of every edge.
    pub holes: Vec<Vec<Point>>,
}

impl Polygon {
    /// The region inside a counter-clockwise contour.
    pub fn solid(outer: Vec<Point>) -> Self {
        Self { outer, holes: Vec::new() }
    }

    /// The outer contour, then the holes.
    pub fn contours(&self) -> impl Iterator<Item = &Vec<Point>> {
        std::iter::once(&self.outer).chain(&self.holes)
    }

    /// The area, less the holes.
    pub fn area(&self) -> f64 {
        self.contours().map(|c| contour::signed_area(c)).sum()
    }

    /// The box around it.
    pub fn bounds(&self) -> Rect {
        contour::bounds(&self.outer)
    }

    /// The polygon with every corner sent through a rigid motion, with or without a mirror.
    pub fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        let origin = map(Point::ZERO);
        let mirrors = (map(Point::new(1.0, 0.0)) - origin).cross(map(Point::new(0.0, 1.0)) - origin) < 0.0;
        let each = |contour: &Vec<Point>| {
            let mut points: Vec<_> = contour.iter().map(|&p| map(p)).collect();
            if mirrors {
                points.reverse();
            }
            points
        };
        Self { outer: each(&self.outer), holes: self.holes.iter().map(each).collect() }
    }
}
