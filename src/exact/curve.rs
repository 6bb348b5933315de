use super::Frame;
use super::carrier::Carrier;
use crate::geom::{Edge, Point};

/// At this bulge, taking an arc for its chord costs as much as the rounding of its far centre: 1e-8 of the chord.
const FLAT_BULGE: f64 = 2e-8;

/// Just over a quarter circle's bulge.
const QUARTER_BULGE: f64 = 0.415;

/// A segment, or an arc of at most a quarter turn. Its points are numbered from 0 to 1 by their foot on the chord.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve {
    pub(super) from: Point,
    pub(super) to: Point,
    centre: Point,
    /// Positive counter-clockwise; 0 for a segment.
    radius: f64,
}

impl Curve {
    /// Adds the curves that make up an edge.
    pub(super) fn split(edge: Edge, curves: &mut Vec<Self>) {
        let Edge { from, to, bulge } = edge;
        let (middle, across) = ((from + to) * 0.5, (to - from).left());
        if from == to {
            return;
        }
        if bulge.abs() <= FLAT_BULGE {
            curves.push(Self { from, to, centre: middle, radius: 0.0 });
        } else if bulge.abs() <= QUARTER_BULGE {
            let centre = middle + across * ((1.0 - bulge * bulge) / (4.0 * bulge));
            curves.push(Self { from, to, centre, radius: from.distance(centre).copysign(bulge) });
        } else {
            let (top, bulge) = (middle - across * (0.5 * bulge), bulge / (1.0 + (1.0 + bulge * bulge).sqrt()));
            Self::split(Edge { from, to: top, bulge }, curves);
            Self::split(Edge { from: top, to, bulge }, curves);
        }
    }

    pub(super) fn is_straight(&self) -> bool {
        self.radius == 0.0
    }

    pub(super) fn chord(&self) -> Point {
        self.to - self.from
    }

    pub(super) fn moved(&self, frame: &Frame) -> Self {
        let (from, to, centre) = (frame.point(self.from), frame.point(self.to), frame.point(self.centre));
        Self { from, to, centre, radius: self.radius * frame.sense() }
    }

    pub(super) fn at(&self, share: f64) -> Point {
        let (chord, foot) = (self.chord(), self.from + self.chord() * share);
        if self.is_straight() {
            return foot;
        }
        // The height over the chord, in a form that does not cancel on a flat arc.
        let (squared, r) = (chord.dot(chord), self.radius);
        let roots = (r * r - squared * (share - 0.5) * (share - 0.5)).sqrt() + (r * r - 0.25 * squared).sqrt();
        foot - chord.left() * (squared.sqrt() * share * (1.0 - share) / roots).copysign(r)
    }

    /// The unit normal to the left, at a point of the curve.
    pub(super) fn left_at(&self, point: Point) -> Point {
        if self.is_straight() { self.chord().left().unit() } else { (self.centre - point) * (1.0 / self.radius) }
    }

    /// Whether the ray from an arc's centre along `direction` meets it.
    fn spans(&self, direction: Point) -> bool {
        (self.from - self.centre).cross(direction) * self.radius > 0.0
            && direction.cross(self.to - self.centre) * self.radius > 0.0
    }

    /// The point between an arc's ends that is furthest along a unit direction.
    fn extreme(&self, direction: Point) -> Option<Point> {
        (!self.is_straight() && self.spans(direction)).then(|| self.centre + direction * self.radius.abs())
    }

    /// The point furthest along a unit direction.
    pub(super) fn furthest(&self, direction: Point) -> Point {
        self.extreme(direction).unwrap_or(if self.chord().dot(direction) > 0.0 { self.to } else { self.from })
    }

    pub(super) fn nearest(&self, point: Point) -> Point {
        if self.is_straight() {
            return point.nearest_on_segment(self.from, self.to);
        }
        let end = if (point - (self.from + self.to) * 0.5).dot(self.chord()) > 0.0 { self.to } else { self.from };
        self.extreme((point - self.centre).unit()).unwrap_or(end)
    }

    /// What the area between the curve and its chord adds to a winding number, given the point's side of the chord.
    pub(super) fn bulge_winding(&self, point: Point, side: f64) -> i32 {
        let within = side * self.radius < 0.0 && point.distance(self.centre) < self.radius.abs();
        if within { self.radius.signum() as i32 } else { 0 }
    }

    fn carrier(&self) -> Carrier {
        if self.is_straight() {
            Carrier::Line(self.from, self.chord().unit())
        } else {
            Carrier::Circle(self.centre, self.radius.abs())
        }
    }

    /// The least distance to `other`, and the point halfway across it.
    pub(super) fn closest(&self, other: &Self) -> (f64, Point) {
        let mut best = (f64::INFINITY, self.from);
        let mut consider = |point: Point, curve: &Self| {
            let across = curve.nearest(point) - point;
            if across.dot(across) < best.0 {
                best = (across.dot(across), point + across * 0.5);
            }
        };
        // The least distance is at an end, at a crossing, or along a line that is normal to both.
        for (a, b) in [(self, other), (other, self)] {
            consider(a.from, b);
            consider(a.to, b);
            if !a.is_straight() {
                let normal = if b.is_straight() { b.chord().left() } else { b.centre - a.centre }.unit();
                a.extreme(normal).or(a.extreme(-normal)).into_iter().for_each(|point| consider(point, b));
            }
        }
        for point in self.carrier().crossings(other.carrier()).into_iter().flatten() {
            consider(self.nearest(point), other);
        }
        (best.0.sqrt(), best.1)
    }

    /// Adds the stretches of this curve that are within `reach` of `other`, numbered from `base` to `base` + 1.
    pub(super) fn stretches_near(&self, other: &Self, reach: f64, base: f64, stretches: &mut Vec<(f64, f64)>) {
        if self.is_straight() && other.is_straight() {
            return stretches.extend(self.segment_near(other, reach).map(|(start, end)| (base + start, base + end)));
        }
        self.curve_near(other, reach, base, stretches);
    }

    /// The zone within reach of a segment is convex, so another segment has one stretch in it: the hull of its
    /// stretches in the zone's rectangle and in its two discs.
    fn segment_near(&self, other: &Self, reach: f64) -> Option<(f64, f64)> {
        let (chord, side, offset) = (self.chord(), other.chord(), self.from - other.from);
        let between = |value: f64, rate: f64, low: f64, high: f64| match ((low - value) / rate, (high - value) / rate) {
            _ if rate == 0.0 => {
                if low <= value && value <= high {
                    (0.0, 1.0)
                } else {
                    (1.0, 0.0)
                }
            }
            (a, b) => {
                if a < b {
                    (a, b)
                } else {
                    (b, a)
                }
            }
        };
        let width = reach * side.length();
        let along = between(offset.dot(side), chord.dot(side), 0.0, side.dot(side));
        let across = between(side.cross(offset), side.cross(chord), -width, width);
        let (mut start, mut end) = (along.0.max(across.0), along.1.min(across.1));
        if start >= end {
            (start, end) = (f64::INFINITY, f64::NEG_INFINITY);
        }
        let squared = chord.dot(chord);
        for centre in [other.from - self.from, other.to - self.from] {
            let room = reach * reach * squared - chord.cross(centre) * chord.cross(centre);
            if room > 0.0 {
                start = start.min((centre.dot(chord) - room.sqrt()) / squared);
                end = end.max((centre.dot(chord) + room.sqrt()) / squared);
            }
        }
        (start.max(0.0) < end.min(1.0)).then(|| (start.max(0.0), end.min(1.0)))
    }

    fn curve_near(&self, other: &Self, reach: f64, base: f64, stretches: &mut Vec<(f64, f64)>) {
        // The zone within reach is bounded by two parallels and two circles, so a stretch can end only on them.
        let (own, theirs, chord) = (self.carrier(), other.carrier(), self.chord());
        let ends = [other.from, other.to].map(|end| Carrier::Circle(end, reach));
        let (mut cuts, mut count) = ([(1.0, 0.0); 9], 0);
        for border in [theirs.shifted(reach), theirs.shifted(-reach), ends[0], ends[1]] {
            for point in own.crossings(border).into_iter().flatten() {
                let share = (point - self.from).dot(chord) / chord.dot(chord);
                if share > 0.0 && share < 1.0 {
                    cuts[count].0 = share;
                    count += 1;
                }
            }
        }
        cuts[..count].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut start = 0.0;
        for &(end, _) in &cuts[..=count] {
            if end > start {
                let middle = self.at(0.5 * (start + end));
                if other.nearest(middle).distance(middle) <= reach {
                    match stretches.last_mut() {
                        Some(last) if start > 0.0 && last.1 == base + start => last.1 = base + end,
                        _ => stretches.push((base + start, base + end)),
                    }
                }
            }
            start = end;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_for_segments_agrees_with_the_general_method() {
        let point = |k: u32| Point::new(f64::from(k % 4), f64::from(k / 4 % 4) * 0.7);
        let segment = |k: u32| Curve { from: point(k), to: point(k / 16), centre: Point::ZERO, radius: 0.0 };
        let segments: Vec<_> = (0..256).map(segment).filter(|curve| curve.from != curve.to).collect();
        for (a, b) in segments.iter().flat_map(|a| segments.iter().map(move |b| (a, b))) {
            let (fast, mut slow) = (a.segment_near(b, 0.317), Vec::new());
            a.curve_near(b, 0.317, 0.0, &mut slow);
            let same = |(p, q): (&(f64, f64), &(f64, f64))| (p.0 - q.0).abs() + (p.1 - q.1).abs() < 1e-9;
            assert!(fast.iter().len() == slow.len() && fast.iter().zip(&slow).all(same), "{a:?} {b:?}");
        }
    }
}
