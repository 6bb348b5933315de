//! The arrangements that came nearest to fitting a length, to try again from.
//!
//! Most disruptions are undone by the separation that follows. Were each outcome kept, copies of one arrangement would
//! soon be all there is, so an outcome that is like a member competes with that member alone (crowding).

use rand::{Rng, RngExt};

use super::separator::{Placement, Separator};
use crate::budget::Meter;

const MOST_KEPT: usize = 16;

/// What each new failure multiplies the others' ranks by, so that a lucky one does not hold the search for ever.
const AGEING: f32 = 1.025;

/// A part is in the same place if one of its shape lay within this share of its size, and so many degrees.
const SAME_PLACE: f32 = 0.3;
const SAME_ANGLE: f64 = 12.0;

/// Arrangements are alike if at most this share of the parts' area is elsewhere, and no more than that of so many parts.
const MOVED_SHARE: f32 = 0.2;
const MOVED_PARTS: f32 = 6.0;

/// A new failure is promising if its loss is under this many times the best rank.
const PROMISING: f32 = 1.2;

struct Failure {
    loss: f32,
    /// The loss, grown with age.
    rank: f32,
    placements: Vec<Placement>,
}

/// The least rank first.
#[derive(Default)]
pub(super) struct Failures(Vec<Failure>);

impl Failures {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The rank of the best, once there are a few to be the best of.
    pub(super) fn standard(&self) -> Option<f32> {
        self.0.first().filter(|_| self.0.len() > 2).map(|best| best.rank)
    }

    /// One of them, most often one of the best.
    pub(super) fn draw(&self, random: &mut impl Rng) -> Option<&[Placement]> {
        let chance = random.random::<f64>();
        Some(&self.0.get((chance * chance * chance * self.0.len() as f64) as usize)?.placements)
    }

    /// Takes in the separator's arrangement, and says whether it is new and promising. One that replaces its like
    /// inherits that one's age.
    pub(super) fn keep(&mut self, separator: &Separator, meter: &Meter) -> bool {
        let loss = separator.loss();
        let promising = self.0.first().is_none_or(|best| loss < PROMISING * best.rank);
        let mut is_new = true;
        let failure = |rank: f32| Failure { loss, rank, placements: separator.placements.clone() };
        self.0.iter_mut().for_each(|other| other.rank *= AGEING);
        match self.0.iter_mut().find(|other| is_alike(separator, &other.placements, meter)) {
            Some(like) if loss < like.loss => *like = failure(like.rank * (loss / like.loss)),
            Some(_) => is_new = false,
            None => self.0.push(failure(loss)),
        }
        self.0.sort_by(|a, b| a.rank.total_cmp(&b.rank));
        self.0.truncate(MOST_KEPT);
        is_new && promising
    }
}

/// Copies of a part may have changed places.
fn is_alike(separator: &Separator, others: &[Placement], meter: &Meter) -> bool {
    let size = |id: usize| separator.root_size[id] * separator.root_size[id];
    let area: f32 = separator.ids().map(|id| size(id) * size(id)).sum();
    let mut allowance = area * MOVED_SHARE.min(MOVED_PARTS / others.len() as f32);
    for (id, own) in separator.ids().zip(others) {
        let (placement, reach) = (separator.placement(id), f64::from(SAME_PLACE * size(id)));
        let is_here = |other: &Placement| {
            (other.oriented.part, other.container) == (placement.oriented.part, placement.container)
                && other.oriented.turn.mirrored == placement.oriented.turn.mirrored
                && other.at.distance(placement.at) < reach
                && other.oriented.turn.angle.apart_from(placement.oriented.turn.angle) < SAME_ANGLE
        };
        if !is_here(own) {
            meter.spend(3 * others.len() as u64);
            allowance -= if others.iter().any(is_here) { 0.0 } else { size(id) * size(id) };
        }
        if allowance < 0.0 {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::*;
    use crate::budget::{Budget, run_through};
    use crate::geom::{Orientation, Point};
    use crate::model::{Call, Instance, Job};
    use crate::placing::{Context, Detail, Layout};

    #[test]
    fn an_arrangement_is_kept_once_whichever_copy_lies_where() {
        let job = r#"{ "parts": [{ "id": "tile", "outline": [[0, 0], [1, 0], [1, 1], [0, 1]], "quantity": 3, "rotations": [0] }],
                       "plates": [{ "id": "plate", "width": 8, "height": 1 }] }"#;
        let order = Instance::of_any_size(&Job::from_json(job).unwrap(), Call::AutoNest).unwrap().order;
        let meter = Rc::new(Meter::new(Budget { work: Some(1 << 32), time_ms: None }));
        let context = &mut run_through(Context::new(Rc::new(order), Call::AutoNest, meter.clone(), 1));
        let mut failures = Failures::default();
        let mut keep = |places: [f64; 3]| {
            let tiles = places.map(|x| context.item(0, Orientation::default(), Point::new(x, 0.5)));
            let layout = Layout::new(context, 0, tiles.into());
            let promising = failures.keep(&run_through(Separator::new(context, &[layout], Detail::Coarse)), &meter);
            (failures.0.iter().map(|failure| failure.placements[0].at.x).collect::<Vec<_>>(), promising)
        };
        assert_eq!(keep([0.5, 1.2, 3.0]), (vec![0.5], true));
        assert_eq!(keep([3.0, 0.5, 1.1]), (vec![0.5], false), "deeper, and alike");
        assert_eq!(keep([1.3, 3.0, 0.5]), (vec![1.3], true), "shallower, and alike");
        assert_eq!(keep([5.0, 5.5, 7.0]), (vec![1.3, 5.0], false), "deeper, and different");
    }
}
