//! DXF's splines: NURBS by their control points, or cubics through their fit points.

use super::record::Record;
use super::vector::{Vector, length, plus};
use crate::files::sketch::{Affine, Tracer};
use crate::geom::Point;

/// AutoCAD's own limit.
const MAX_DEGREE: usize = 25;

/// The points are mapped already, since an affine map of a spline is the spline of the mapped points.
pub(super) struct Spline {
    degree: usize,
    knots: Vec<f64>,
    /// Each with its weight.
    controls: Vec<(Point, f64)>,
}

/// Draws a SPLINE entity, or a hatch's spline edge, whose degree and weights have other codes.
pub(super) fn trace(entity: &Record, [degree, weight]: [i16; 2], closed: bool, map: Affine, tracer: &mut Tracer) {
    let weights = entity.numbers(weight);
    let points: Vec<Point> = entity.groups(10).map(|group| map.point3(group.point3(10))).collect();
    let is_weighted = weights.len() == points.len() && weights.iter().all(|&weight| weight > 0.0);
    if points.len() >= 2 {
        let controls = points.iter().enumerate().map(|(k, &p)| (p, if is_weighted { weights[k] } else { 1.0 }));
        let degree = (entity.number_or(degree, 3.0) as usize).clamp(1, MAX_DEGREE.min(points.len() - 1));
        Spline::new(degree, entity.numbers(40), controls.collect(), closed).trace(tracer);
    } else {
        // The curve depends on the distances between its points, so it is found before it is mapped.
        let points = entity.groups(11).map(|group| group.point3(11)).collect();
        let tangents = [12, 13].map(|code| entity.point3(code));
        let cubics: Vec<_> = through(points, tangents, closed).iter().map(|it| it.map(|p| map.point3(p))).collect();
        tracer.cubics(&cubics);
    }
    if closed {
        tracer.close();
    }
}

impl Spline {
    fn new(degree: usize, mut knots: Vec<f64>, mut controls: Vec<(Point, f64)>, closed: bool) -> Self {
        let count = controls.len();
        if !knots.is_sorted() {
            knots.clear();
        }
        if knots.len() == count + degree - 1 && !(closed && knots.len() == count + 1) {
            // openNURBS leaves out the first and last knots, which have no effect.
            knots.insert(0, knots[0]);
            knots.push(knots[knots.len() - 1]);
        } else if closed && knots.len() != count + degree + 1 && controls[0] != controls[count - 1] {
            // A periodic spline may list each control point once, and the knots of one period.
            controls.extend_from_within(..degree);
            if knots.len() != count + 2 * degree + 1 {
                let period = if knots.len() == count + 1 { knots } else { (0..=count).map(|k| k as f64).collect() };
                let knot = |k: usize| period[k % count] + (k / count) as f64 * (period[count] - period[0]);
                knots = (count - degree..=2 * count + degree).map(knot).collect();
            }
        } else if knots.len() != count + degree + 1 {
            knots = (0..=count + degree).map(|k| k.clamp(degree, count) as f64).collect();
        }
        Self { degree, knots, controls }
    }

    fn trace(&self, tracer: &mut Tracer) {
        let spans: Vec<usize> =
            (self.degree..self.controls.len()).filter(|&k| self.knots[k] < self.knots[k + 1]).collect();
        tracer.curve(spans.len(), 1 + self.degree * self.degree / 8, &|span, t| self.at(spans[span], t));
    }

    /// De Boor's algorithm, at `share` of the way from knot `span` to the next.
    fn at(&self, span: usize, share: f64) -> Point {
        let (first, knots) = (span - self.degree, &self.knots);
        let t = knots[span] + (knots[span + 1] - knots[span]) * share;
        let mut row = [(Point::ZERO, 0.0); MAX_DEGREE + 1];
        for (slot, &(point, weight)) in row.iter_mut().zip(&self.controls[first..=span]) {
            *slot = (point * weight, weight);
        }
        for level in 1..=self.degree {
            for k in (level..=self.degree).rev() {
                let (low, high) = (knots[first + k], knots[span + 1 + k - level]);
                let (mix, before, here) = ((t - low) / (high - low), row[k - 1], row[k]);
                row[k] = (before.0 * (1.0 - mix) + here.0 * mix, before.1 * (1.0 - mix) + here.1 * mix);
            }
        }
        row[self.degree].0 * (1.0 / row[self.degree].1)
    }
}

/// The Béziers of the cubic spline through the points, parameterised by chord length as CAD programs do.
/// An end whose tangent is zero is left free.
fn through(mut points: Vec<Vector>, tangents: [Vector; 2], closed: bool) -> Vec<[Vector; 4]> {
    if closed {
        points.extend(points.first().copied());
    }
    points.dedup_by(|a, b| length(plus(*a, *b, -1.0)) < 1e-12);
    let chords: Vec<Vector> = points.windows(2).map(|pair| plus(pair[1], pair[0], -1.0)).collect();
    let Some(last) = chords.len().checked_sub(1) else { return Vec::new() };
    let lengths: Vec<f64> = chords.iter().map(|&chord| length(chord)).collect();
    let mut slopes = vec![[0.0; 3]; points.len()];
    // Gauss-Seidel: each slope weighs twice as much as its neighbours together, so each sweep halves the error.
    for k in (0..50).flat_map(|_| 0..points.len()) {
        let before = k.checked_sub(1).or(closed.then_some(last)).map(|span| (span, span));
        let after = (k <= last).then_some(k).or(closed.then_some(0)).map(|span| (span, span + 1));
        let given = if k == 0 { tangents[0] } else { tangents[1] };
        let (mut sum, mut weight) = ([0.0; 3], 0.0);
        for (span, neighbour) in before.into_iter().chain(after) {
            let inverse = 1.0 / lengths[span];
            sum = plus(plus(sum, chords[span], 3.0 * inverse * inverse), slopes[neighbour], -inverse);
            weight += 2.0 * inverse;
        }
        let is_given = (k == 0 || k > last) && length(given) > 0.0;
        slopes[k] = if is_given { given.map(|x| x / length(given)) } else { sum.map(|x| x / weight) };
    }
    let cubic = |k: usize| {
        let (from, to, third) = (points[k], points[k + 1], lengths[k] / 3.0);
        [from, plus(from, slopes[k], third), plus(to, slopes[k + 1], -third), to]
    };
    (0..=last).map(cubic).collect()
}
