//! The few spots that a move follows downhill.

use crate::geometry::Point;

/// The spots that are followed downhill, and those that are kept where they are to be measured again first.
const LEADS: usize = 2;
const ROUGH_LEADS: usize = 6;

/// A promising spot.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    /// In whatever measure the leads of one move share.
    pub(super) cost: f32,
    /// An index into the part's stances; past them, the stance that it has now.
    pub(super) stance: usize,
    pub(super) bay: usize,
    pub(super) at: Point,
}

/// The best few spots, no two of them alike.
pub(super) struct Shortlist {
    leads: [Lead; ROUGH_LEADS],
    /// The last of `leads` that may be used.
    last: usize,
    /// Where the part is, which needs no lead.
    home: Option<Lead>,
    /// Spots nearer than this are in one valley.
    pub(super) apart: f64,
}

impl Shortlist {
    pub(super) fn new(home: Option<Lead>, apart: f64) -> Self {
        let none = Lead { cost: f32::INFINITY, stance: usize::MAX, bay: 0, at: Point::ZERO };
        Self { leads: [none, none, none, none, none, none], last: LEADS - 1, home, apart }
    }

    /// An empty list like this one that keeps more spots.
    pub(super) fn longer(&self) -> Self {
        Self { last: ROUGH_LEADS - 1, ..Self::new(self.home, self.apart) }
    }

    pub(super) fn leads(&self) -> impl Iterator<Item = &Lead> {
        self.leads.iter().take_while(|lead| lead.cost.is_finite())
    }

    /// What a spot must cost less than.
    #[inline]
    pub(super) fn bound(&self) -> f32 {
        self.leads[self.last].cost
    }

    pub(super) fn offer(&mut self, lead: Lead) {
        let alike = |other: &Lead| {
            let way = other.at - lead.at;
            other.stance == lead.stance && other.bay == lead.bay && way.x.abs() < self.apart && way.y.abs() < self.apart
        };
        if lead.cost >= self.bound() || self.home.as_ref().is_some_and(alike) {
            return;
        }
        let mut slot = self.leads[..self.last].iter().position(alike).unwrap_or(self.last);
        if lead.cost < self.leads[slot].cost {
            while slot > 0 && lead.cost < self.leads[slot - 1].cost {
                self.leads[slot] = self.leads[slot - 1];
                slot -= 1;
            }
            self.leads[slot] = lead;
        }
    }
}
