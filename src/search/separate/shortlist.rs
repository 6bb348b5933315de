//! The few placements that a move follows downhill.

use crate::geom::Point;

/// The placements that are followed downhill, and those that are kept where they are to be measured again first.
const CANDIDATES: usize = 2;
const ROUGH_CANDIDATES: usize = 6;

/// A promising placement.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// In whatever measure the candidates of one move share.
    pub(super) cost: f32,
    /// An index into the part's oriented parts; past them, the oriented part that it has now.
    pub(super) oriented: usize,
    pub(super) container: usize,
    pub(super) at: Point,
}

impl Candidate {
    #[inline(always)]
    fn is_beside(&self, other: &Self, apart: f64) -> bool {
        let way = other.at - self.at;
        other.oriented == self.oriented
            && other.container == self.container
            && way.x.abs() < apart
            && way.y.abs() < apart
    }
}

/// The best few placements, no two of them alike.
pub(super) struct Shortlist {
    candidates: [Candidate; ROUGH_CANDIDATES],
    /// The last of `candidates` that may be used.
    last: usize,
    /// Where the part is, which needs no candidate.
    home: Option<Candidate>,
    /// Placements nearer than this are in one valley.
    pub(super) apart: f64,
}

impl Shortlist {
    pub(super) fn new(home: Option<Candidate>, apart: f64) -> Self {
        let none = Candidate { cost: f32::INFINITY, oriented: usize::MAX, container: 0, at: Point::ZERO };
        Self { candidates: [none, none, none, none, none, none], last: CANDIDATES - 1, home, apart }
    }

    /// An empty list like this one that keeps more placements.
    pub(super) fn longer(&self) -> Self {
        Self { last: ROUGH_CANDIDATES - 1, ..Self::new(self.home, self.apart) }
    }

    pub(super) fn candidates(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().take_while(|candidate| candidate.cost.is_finite())
    }

    /// What a placement must cost less than.
    #[inline(always)]
    pub(super) fn bound(&self) -> f32 {
        self.candidates[self.last].cost
    }

    pub(super) fn offer(&mut self, candidate: Candidate) {
        let apart = self.apart;
        if candidate.cost >= self.bound() || matches!(&self.home, Some(home) if candidate.is_beside(home, apart)) {
            return;
        }
        let mut slot = 0;
        while slot < self.last && !candidate.is_beside(&self.candidates[slot], apart) {
            slot += 1;
        }
        if candidate.cost < self.candidates[slot].cost {
            while slot > 0 && candidate.cost < self.candidates[slot - 1].cost {
                self.candidates[slot] = self.candidates[slot - 1];
                slot -= 1;
            }
            self.candidates[slot] = candidate;
        }
    }
}
