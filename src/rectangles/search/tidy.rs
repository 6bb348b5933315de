//! The last goal: plates that are easy to cut.

use super::state::{Observer, Search};
use crate::geom::Rect;
use crate::rectangles::Pace;
use crate::rectangles::goal::Goal;
use crate::rectangles::packing::Packing;

/// The work for ridding one plate of cuts, for each squared count of its pieces.
const TIDYING_WORK: f64 = 2e5;

impl<O: Observer> Search<'_, O> {
    /// For a saw, rearranges each plate for fewer cuts and one large space. Else it pushes the pieces to the origin.
    pub(super) async fn tidy(&mut self, pace: Pace) {
        let (problem, last, count) = (self.problem, self.best.last(self.problem), self.best.plates.len());
        for index in 0..count {
            let plate = &mut self.best.plates[index];
            if problem.stages.is_none() {
                self.meter.spend(plate.free(problem));
            } else if plate.count > 1 {
                let work = TIDYING_WORK * f64::from(plate.count) * f64::from(plate.count);
                let zone = if last == Some(index) { plate.used(problem) } else { problem.bins[plate.bin].zone };
                let pace = pace.share(self.meter, 1.0 / (count - index) as f64).at_most(self.meter, work);
                self.reduce_cuts(index, zone, pace).await;
            }
            self.meter.yield_now().await;
        }
        self.is_new = true;
    }

    async fn reduce_cuts(&mut self, index: usize, zone: Rect, pace: Pace) {
        let alone = Packing { plates: vec![self.best.plates[index].clone()], absent: Vec::new() };
        self.walk.begin(&alone, Goal::FewCuts, 0.0);
        self.walk.confine(0, zone);
        let mut highest = self.walk.merit(&self.walk.packing.plates[0]);
        while !pace.is_over(self.meter) {
            if self.advance(pace).await && self.walk.merit(&self.walk.packing.plates[0]) > highest {
                highest = self.walk.merit(&self.walk.packing.plates[0]);
                self.meter.spend(self.best.plates[index].copy_from(&self.walk.packing.plates[0]));
            }
        }
    }
}
