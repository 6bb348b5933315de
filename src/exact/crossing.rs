//! Tells rings that cross from rings that only touch.
//!
//! Rings that bound material wind 0 or 1 times round every point, however they touch. A crossing leaves an area
//! with another winding number, beside some stretch between two contacts.

use super::Shape;
use crate::geom::Point;

/// The contacts allowed besides four for each curve. Only rings that pile up on themselves have more.
const SPARE_CONTACTS: usize = 100_000;

/// The rings touch too often to be checked.
pub(crate) struct Tangled;

/// Points of wrongly wound areas that are thicker than about `tolerance`, at most `wanted` of them.
pub(crate) fn miswound_points(shape: &Shape, tolerance: f64, wanted: usize) -> Result<Vec<Point>, Tangled> {
    let (curves, reach) = (&shape.curves, 0.01 * tolerance);
    let (mut cuts, mut contacts, most) = (Vec::new(), 0, 4 * curves.len() + SPARE_CONTACTS);
    shape.own_pairs_near(reach, &mut |i, j| {
        let (a, b) = (&curves[i], &curves[j]);
        let joined = || (i + 1 == j && a.to == b.from && shape.ring_of(i).end > j) || shape.ring_of(i) == (i..j + 1);
        if !(a.is_straight() && b.is_straight() && joined()) {
            a.stretches_near(b, reach, i as f64, &mut cuts);
            b.stretches_near(a, reach, j as f64, &mut cuts);
            contacts += 1;
        }
        if contacts > most { -1.0 } else { reach }
    });
    if contacts > most && wanted > 1 {
        return Err(Tangled);
    }
    if cuts.is_empty() && shape.ring_of(0).end == curves.len() {
        return Ok(Vec::new());
    }
    cuts.extend_from_within(..);
    let half = cuts.len() / 2;
    cuts[half..].iter_mut().for_each(|cut| cut.0 = cut.1);
    cuts.extend((0..=curves.len()).map(|index| (index as f64, 0.0)));
    cuts.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

    let stretches = cuts.windows(2).filter(|pair| pair[0].0 < pair[1].0);
    let middles = stretches.map(|pair| shape.at(0.5 * (pair[0].0 + pair[1].0)));
    let beside = middles.flat_map(|(point, inward)| [point + inward * tolerance, point - inward * tolerance]);
    let wrong = |&point: &Point| !matches!(shape.winding(point), 0 | 1) && shape.distance(point) > 0.5 * tolerance;
    // Probing is slow in a tangle, and one that crosses shows it at once.
    let probes = if contacts > most { 200 } else { usize::MAX };
    let points: Vec<_> = beside.take(probes).filter(wrong).take(wanted).collect();
    if contacts > most && points.is_empty() { Err(Tangled) } else { Ok(points) }
}
