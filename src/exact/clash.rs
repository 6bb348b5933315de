//! Whether two shapes keep a gap, where a gap of nothing lets them touch.
//!
//! A point's depth in one shape plus its depth in the other is at most the length of any move that parts them. So a
//! point where that sum is over the slack proves an overlap, and the work is to look at few points and miss none.

use super::{Frame, Shape};
use crate::geom::Point;

/// Lengths under this share of the slack are left to rounding.
const NOISE: f64 = 0.01;

/// Where two shapes are too close.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clash {
    /// The gap, or minus the depth of the overlap at this point.
    pub(crate) distance: f64,
    /// In the first shape's coordinates.
    pub(crate) at: Point,
}

/// Finds where `a`, and `b` moved by `frame`, miss the `required` gap by more than `slack`.
pub(crate) fn clash(a: &Shape, b: &Shape, frame: &Frame, required: f64, slack: f64) -> Option<Clash> {
    let gap = required - slack;
    if a.is_bounded() && b.is_bounded() && a.slab().clears(&b.slab().moved(frame), gap) {
        return None;
    }
    if gap < NOISE * slack {
        return overlap(a, b, frame, (-gap).max(NOISE * slack));
    }
    let nearest = closest(a, b, frame, gap);
    let (on_a, on_b) = (a.curves[0].from, frame.point(b.curves[0].from));
    if nearest.is_none() && !a.contains(on_b) && !b.contains(Frame::IDENTITY.seen_from(frame).point(on_a)) {
        return None;
    }
    overlap(a, b, frame, slack).or(nearest).or(Some(Clash { distance: 0.0, at: on_b }))
}

/// The least distance between the rings, if it is under `limit`.
fn closest(a: &Shape, b: &Shape, frame: &Frame, mut limit: f64) -> Option<Clash> {
    let mut best = None;
    a.pairs_near(b, frame, limit, &mut |i, j| {
        let (distance, at) = a.curves[i].closest(&b.curves[j].moved(frame));
        if distance < limit {
            (limit, best) = (distance, Some(Clash { distance, at }));
        }
        if limit > 0.0 { limit } else { -1.0 }
    });
    best
}

/// Finds an overlap deeper than `allowed`.
fn overlap(a: &Shape, b: &Shape, frame: &Frame, allowed: f64) -> Option<Clash> {
    let back = Frame::IDENTITY.seen_from(frame);
    let (mut on_a, mut on_b) = (Contacts::new(a, b, &back, allowed), Contacts::new(b, a, frame, allowed));
    let reach = allowed * (1.0 + NOISE);
    let mut early = None;
    a.pairs_near(b, frame, reach, &mut |i, j| {
        let (first, second) = (&a.curves[i], b.curves[j].moved(frame));
        let counts = (on_a.near.len(), on_b.near.len());
        first.stretches_near(&second, reach, i as f64, &mut on_a.near);
        second.stretches_near(first, reach, j as f64, &mut on_b.near);
        if first.chord().dot(second.chord()) * frame.sense() > 0.0 {
            on_a.alike.extend(on_a.near[counts.0..].iter().map(|(start, end)| 0.5 * (start + end)));
            on_b.alike.extend(on_b.near[counts.1..].iter().map(|(start, end)| 0.5 * (start + end)));
            // Shapes that lie on each other touch along every curve, so a look now and then saves the rest.
            if on_a.alike.len() >= 64 && on_a.alike.len().is_power_of_two() {
                early = on_a.alike.last().and_then(|&position| on_a.behind(position));
            }
        }
        if early.is_some() { -1.0 } else { reach }
    });
    if early.is_some() {
        return early;
    }
    match (on_a.deepest(), on_b.deepest().map(|clash| Clash { at: frame.point(clash.at), ..clash })) {
        (Some(first), Some(second)) if second.distance < first.distance => Some(second),
        (first, second) => first.or(second),
    }
}

/// Where the rings of one shape run along those of another. Positions are as in [`Shape::at`].
struct Contacts<'a> {
    own: &'a Shape,
    other: &'a Shape,
    to_other: &'a Frame,
    allowed: f64,
    /// The stretches within the allowed depth of the other's rings.
    near: Vec<(f64, f64)>,
    /// Positions on those at which both shapes may have their material on the same side.
    alike: Vec<f64>,
}

impl<'a> Contacts<'a> {
    fn new(own: &'a Shape, other: &'a Shape, to_other: &'a Frame, allowed: f64) -> Self {
        Self { own, other, to_other, allowed, near: Vec::new(), alike: Vec::new() }
    }

    fn deepest(&mut self) -> Option<Clash> {
        self.near.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.between_contacts().or_else(|| self.alike.iter().find_map(|&position| self.behind(position)))
    }

    /// Between two contacts a ring is wholly outside the other shape or wholly too deep in it, so one point tells.
    ///
    /// A hole without contacts needs no look: if it is in the other's material, another ring shows the overlap too.
    fn between_contacts(&self) -> Option<Clash> {
        let (mut reached, mut ring_end) = (0.0, self.own.ring_of(0).end as f64);
        for &(start, end) in &self.near {
            if start >= ring_end {
                if let Some(clash) = self.along(reached, ring_end) {
                    return Some(clash);
                }
                let ring = self.own.ring_of(start as usize);
                (reached, ring_end) = (ring.start as f64, ring.end as f64);
            }
            if let Some(clash) = self.along(reached, start) {
                return Some(clash);
            }
            reached = end.max(reached);
        }
        self.along(reached, ring_end)
    }

    fn along(&self, start: f64, end: f64) -> Option<Clash> {
        if end <= start {
            return None;
        }
        let probe = |position: f64| self.too_deep(self.own.at(position).0, || 0.0);
        let found = probe(0.5 * (start + end))?;
        // The verdict stands; these samples only make the reported depth a telling one.
        let samples = (1..32).map(|k| start + (end - start) * f64::from(k) / 32.0);
        let deeper = |best: Clash, next: Clash| if next.distance < best.distance { next } else { best };
        Some(samples.flat_map(|position| [position, position.round()]).filter_map(probe).fold(found, deeper))
    }

    /// Shapes that lie on each other have no ring in the other's depth, but share the points just behind their rings.
    fn behind(&self, position: f64) -> Option<Clash> {
        let (point, inward) = self.own.at(position);
        let probe = |length: f64| self.too_deep(point + inward * length, || self.own.depth(point + inward * length));
        let mut length = 0.75 * self.allowed;
        let mut found = probe(length)?;
        while let Some(deeper) = probe(2.0 * length).filter(|next| next.distance < found.distance) {
            (found, length) = (deeper, 2.0 * length);
        }
        Some(found)
    }

    fn too_deep(&self, at: Point, own_depth: impl FnOnce() -> f64) -> Option<Clash> {
        let there = self.to_other.point(at);
        let own_depth = self.other.contains(there).then(own_depth).filter(|&depth| depth >= 0.0)?;
        let depth = own_depth + self.other.distance(there);
        (depth > self.allowed).then_some(Clash { distance: -depth, at })
    }
}
