//! The few spots that a move follows downhill.

use crate::geometry::Point;

/// The most spots that are kept.
const LEADS: usize = 2;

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
    leads: [Lead; LEADS],
    /// Where the part is, which needs no lead.
    home: Option<Lead>,
    /// Spots nearer than this are in one valley.
    pub(super) apart: f64,
}

impl Shortlist {
    pub(super) fn new(home: Option<Lead>, apart: f64) -> Self {
        let none = Lead { cost: f32::INFINITY, stance: usize::MAX, bay: 0, at: Point::ZERO };
        Self { leads: [none, none], home, apart }
    }

    pub(super) fn leads(&self) -> impl Iterator<Item = &Lead> {
        self.leads.iter().filter(|lead| lead.cost.is_finite())
    }

    /// What a spot must cost less than.
    #[inline]
    pub(super) fn bound(&self) -> f32 {
        self.leads[LEADS - 1].cost
    }

    pub(super) fn offer(&mut self, lead: Lead) {
        let alike = |other: &Lead| {
            let way = other.at - lead.at;
            other.stance == lead.stance && other.bay == lead.bay && way.x.abs() < self.apart && way.y.abs() < self.apart
        };
        if lead.cost >= self.bound() || self.home.as_ref().is_some_and(alike) {
            return;
        }
        let mut slot = self.leads.iter().position(alike).unwrap_or(LEADS - 1);
        if lead.cost < self.leads[slot].cost {
            while slot > 0 && lead.cost < self.leads[slot - 1].cost {
                self.leads[slot] = self.leads[slot - 1];
                slot -= 1;
            }
            self.leads[slot] = lead;
        }
    }
}
