//! The second goal: cheaper plates.

use rand::RngExt;

use super::state::{Observer, SAME_PRICE, Search};
use crate::rectangles::bounds::least_price;
use crate::rectangles::goal::Goal;
use crate::rectangles::packing::Packing;
use crate::rectangles::{Pace, sorted};

/// With mixed stock: the share of the time for one choice of plates, and from how many that is chosen.
const MIX_SHARE: f64 = 0.15;
const MIXES_TRIED: u32 = 30;

impl<O: Observer> Search<'_, O> {
    /// Takes a plate away and finds room for its pieces, again and again.
    pub(super) async fn lower_price(&mut self, pace: Pace) {
        self.begin_stage(pace);
        let least = least_price(self.problem, &self.best);
        let mixed = self.problem.bins.iter().filter(|bin| bin.count > 0).count() > 1;
        while self.score.price > least * (1.0 + SAME_PRICE) && !pace.is_over(self.meter) {
            self.choose_plates(if mixed { MIXES_TRIED } else { 1 }, pace).await;
            let attempt = if mixed { pace.part(self.meter, MIX_SHARE) } else { pace };
            if !self.pursue(attempt).await {
                // What stays absent makes a nearly empty last plate, which is a good start for a large offcut.
                let nearest = std::mem::take(&mut self.walk.packing);
                self.walk.begin(&nearest, Goal::Complete, self.same_price());
                self.walk.complete(Pace::ENDLESS).await;
            }
            self.offer();
        }
    }

    /// Starts the walk on plates that cost less than the best's: of so many `tries`, those that leave least absent.
    /// The first try empties the plate that is worst for its price, and the others empty a few by chance as well.
    async fn choose_plates(&mut self, tries: u32, pace: Pace) {
        let (problem, limit) = (self.problem, self.score.price * (1.0 - SAME_PRICE));
        let optional = self.best.in_use(problem).filter(|(_, plate)| problem.bins[plate.bin].fixed.is_empty());
        let optional: Vec<_> =
            optional.map(|(index, plate)| (index, plate.area / problem.bins[plate.bin].price)).collect();
        let optional = sorted(&optional, |&(_, area_for_price)| area_for_price);
        let (mut chosen, mut least) = (Packing::default(), f64::INFINITY);
        for round in 0..tries {
            self.walk.begin(&self.best, Goal::Complete, limit);
            for nth in 0..=round % 3 {
                let rank = if nth == 0 && round % 2 == 0 {
                    0
                } else {
                    self.walk.random.random_range(0..optional.len() as u32)
                };
                self.walk.clear(optional[rank as usize].0);
            }
            self.walk.complete(pace).await;
            if self.walk.packing.absent_area(problem) < least {
                least = self.walk.packing.absent_area(problem);
                std::mem::swap(&mut chosen, &mut self.walk.packing);
            }
            self.pause().await;
            if pace.is_over(self.meter) {
                break;
            }
        }
        self.walk.packing = chosen;
    }
}
