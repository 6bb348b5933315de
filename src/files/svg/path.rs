//! SVG's paths and basic shapes, one subpath at a time.

use std::f64::consts::TAU;

use svgtypes::{PathParser, PathSegment, PointsParser};

use crate::files::refusal::Outcome;
use crate::files::sketch::{Affine, Pen, Purpose, Sketch};
use crate::geom::{Degrees, Point, Rect};

/// Draws one element, in its user units.
pub(super) struct Plotter<'a> {
    pub(super) sketch: &'a mut Sketch,
    pub(super) map: Affine,
    pub(super) pen: Pen,
    pub(super) purpose: Purpose,
    /// A fill with no stroke shows every subpath as closed.
    pub(super) closes: bool,
}

impl Plotter<'_> {
    fn line(&mut self, from: Point, to: Point) {
        self.sketch.tracer.line(self.map.point(from), self.map.point(to));
    }

    fn lift(&mut self, closed: bool) -> Outcome<()> {
        if closed || (self.closes && self.sketch.tracer.has_breadth()) {
            self.sketch.tracer.close();
        }
        self.sketch.end_stroke(self.pen, self.purpose)
    }

    pub(super) fn polyline(&mut self, points: &[Point], closed: bool) -> Outcome<()> {
        points.windows(2).for_each(|pair| self.line(pair[0], pair[1]));
        self.lift(closed)
    }

    pub(super) fn points(&mut self, text: &str, closed: bool) -> Outcome<()> {
        self.polyline(&PointsParser::from(text).map(|(x, y)| Point::new(x, y)).collect::<Vec<_>>(), closed)
    }

    pub(super) fn ellipse(&mut self, centre: Point, radii: Point) -> Outcome<()> {
        if radii.x > 0.0 && radii.y > 0.0 {
            self.sketch.tracer.arc(
                self.map.at([centre.x, centre.y, 0.0]).scaled([radii.x, radii.y, 1.0]),
                Point::ZERO,
                1.0,
                0.0,
                TAU,
            );
        }
        self.lift(true)
    }

    pub(super) fn rectangle(&mut self, bounds: Rect, radii: Point) -> Outcome<()> {
        if !(bounds.width() > 0.0 && bounds.height() > 0.0) {
            return Ok(());
        }
        if radii.x <= 0.0 || radii.y <= 0.0 {
            return self.polyline(&bounds.corners(), true);
        }
        let radii = Point::new(radii.x.min(bounds.width() / 2.0), radii.y.min(bounds.height() / 2.0));
        let centres = Rect { min: bounds.min + radii, max: bounds.max - radii }.corners();
        let corner = |k: usize| self.map.at([centres[k].x, centres[k].y, 0.0]).scaled([radii.x, radii.y, 1.0]);
        for (k, map) in [0, 1, 2, 3].map(corner).into_iter().enumerate() {
            let start = Degrees(180.0 + 90.0 * k as f64);
            // The side is drawn in full, since a corner that is too small to draw would not lead to the next.
            self.sketch.tracer.line(corner((k + 3) % 4).point(start.direction()), map.point(start.direction()));
            self.sketch.tracer.arc(map, Point::ZERO, 1.0, start.0.to_radians(), TAU / 4.0);
        }
        self.lift(true)
    }

    /// Draws up to the first error in the data, as browsers do, and says whether there was none.
    pub(super) fn path(&mut self, data: &str) -> Outcome<bool> {
        let (mut at, mut start) = (Point::ZERO, Point::ZERO);
        // The last control point, if the last segment was a cubic or a quadratic.
        let (mut cubic, mut quadratic): (Option<Point>, Option<Point>) = (None, None);
        for segment in PathParser::from(data) {
            let Ok(segment) = segment else { return self.lift(false).map(|()| false) };
            let from = at;
            let point = |x, y| if segment.is_abs() { Point::new(x, y) } else { from + Point::new(x, y) };
            let mirrored = |control: Option<Point>| control.map_or(from, |control| from * 2.0 - control);
            let (after_cubic, after_quadratic) = (mirrored(cubic.take()), mirrored(quadratic.take()));
            at = match segment {
                PathSegment::MoveTo { x, y, .. } => {
                    start = point(x, y);
                    self.lift(false).map(|()| start)?
                }
                PathSegment::ClosePath { .. } => self.lift(true).map(|()| start)?,
                PathSegment::LineTo { x, y, .. } => self.through(from, &[], point(x, y)),
                PathSegment::HorizontalLineTo { x, .. } => self.through(from, &[], Point::new(point(x, 0.0).x, from.y)),
                PathSegment::VerticalLineTo { y, .. } => self.through(from, &[], Point::new(from.x, point(0.0, y).y)),
                PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => {
                    self.through(from, &[point(x1, y1), *cubic.insert(point(x2, y2))], point(x, y))
                }
                PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                    self.through(from, &[after_cubic, *cubic.insert(point(x2, y2))], point(x, y))
                }
                PathSegment::Quadratic { x1, y1, x, y, .. } => {
                    self.through(from, &[*quadratic.insert(point(x1, y1))], point(x, y))
                }
                PathSegment::SmoothQuadratic { x, y, .. } => {
                    self.through(from, &[*quadratic.insert(after_quadratic)], point(x, y))
                }
                PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => self.arc(
                    [from, point(x, y)],
                    Point::new(rx.abs(), ry.abs()),
                    Degrees(x_axis_rotation),
                    large_arc,
                    sweep,
                ),
            };
        }
        self.lift(false).map(|()| true)
    }

    /// A line or a Bézier, by its number of control points. Gives back its end.
    fn through(&mut self, from: Point, controls: &[Point], to: Point) -> Point {
        let inner = match *controls {
            [control] => [from, to].map(|end| end + (control - end) * (2.0 / 3.0)),
            [first, second] => [first, second],
            _ => {
                self.line(from, to);
                return to;
            }
        };
        self.sketch.tracer.cubics(&[[from, inner[0], inner[1], to].map(|p| self.map.point(p))]);
        to
    }

    /// Works where the ellipse is a unit circle. Radii that are too small to reach are scaled up, as SVG requires.
    fn arc(&mut self, [from, to]: [Point; 2], radii: Point, tilt: Degrees, large: bool, positive: bool) -> Point {
        if radii.x == 0.0 || radii.y == 0.0 || from == to {
            return self.through(from, &[], to);
        }
        let major = tilt.direction();
        let chord = Point::new((to - from).dot(major) / radii.x, (to - from).dot(major.left()) / radii.y);
        // Near half a turn the centre moves by the root of the rounding error, so such an arc is taken as a half.
        let sine = if chord.length() > 2.0 - 1e-7 { 1.0 } else { chord.length() / 2.0 };
        let half = if large { TAU / 2.0 - libm::asin(sine) } else { libm::asin(sine) };
        let bulge = libm::tan(half / 2.0) * if positive { 1.0 } else { -1.0 };
        let map = self.map.at([from.x, from.y, 0.0]).turned(tilt).scaled([radii.x, radii.y, 1.0]);
        self.sketch.tracer.edge(map, crate::geom::Edge { from: Point::ZERO, to: chord, bulge });
        to
    }
}
