//! The first goal: as much as can be on the plates.

use super::state::{Observer, Search};
use crate::rectangles::goal::Goal;
use crate::rectangles::strips::Strips;
use crate::rectangles::{Pace, sorted};

/// The shares of the time for placing more: where the stock can run out, and where only obstacles keep a piece out.
const PLACING_SHARES: [f64; 2] = [0.85, 0.1];

impl<O: Observer> Search<'_, O> {
    /// Builds other packings on the plates of the best.
    pub(super) async fn build_by_strips(&mut self, pace: Pace) {
        let (problem, mut strips) = (self.problem, Strips::new(self.problem, self.meter));
        let plates: Vec<_> = self.best.in_use(problem).map(|(_, plate)| plate).collect();
        let bins: Vec<_> = sorted(&plates, |plate| -plate.area).iter().map(|plate| plate.bin).collect();
        while !bins.is_empty() && !pace.is_over(self.meter) {
            let packing = strips.build(&bins, &mut self.walk.random, pace).await;
            self.walk.begin(&packing, Goal::Complete, self.same_price());
            self.walk.complete(pace).await;
            self.offer();
            self.pause().await;
        }
    }

    /// Places what the first packing left out, or exchanges it for what is worth less. The rest is then given up.
    pub(super) async fn place_more(&mut self, pace: Pace) {
        let problem = self.problem;
        let unlimited = problem.bins.iter().all(|bin| bin.count == u32::MAX);
        let pace = pace.share(self.meter, PLACING_SHARES[usize::from(unlimited)]);
        let capacity: f64 = problem.bins.iter().map(|bin| bin.zone.area() * f64::from(bin.count)).sum();
        if !self.best.absent.is_empty() && problem.area() <= capacity * (1.0 + 1e-9) {
            let pace = pace.share(self.meter, 0.5);
            self.begin_stage(pace);
            self.walk.begin(&self.best, Goal::Complete, f64::INFINITY);
            self.pursue(pace).await;
            self.offer();
        }
        if !self.best.absent.is_empty() {
            let pace = pace.share(self.meter, 1.0);
            self.begin_stage(pace);
            // The temperature starts at the scale of the most valuable absent piece, and ends at that of the least.
            let density = |kind: u32| problem.kinds[kind as usize].value / problem.kinds[kind as usize].size.area();
            let highest = self.best.absent.iter().map(|absent| density(absent.kind)).fold(0.0, f64::max);
            let lowest = (0..problem.kinds.len() as u32).map(density).fold(highest, f64::min);
            self.walk.begin(&self.best, Goal::Value([highest, lowest]), f64::INFINITY);
            while !self.best.absent.is_empty() && !pace.is_over(self.meter) {
                if self.advance(pace).await && self.walk.packing.loss(problem) < self.score.loss {
                    self.offer();
                }
            }
        }
        self.best.absent.clear();
        self.score = self.best.score(problem);
    }
}
