//! What all goals share: a walk, the best packing so far, and the way to whoever waits for it.

use std::rc::Rc;

use crate::budget::Meter;
use crate::rectangles::goal::Goal;
use crate::rectangles::packing::{Packing, Score};
use crate::rectangles::walk::Walk;
use crate::rectangles::{Pace, PlacedPiece, Problem, Random};

/// Without a saw, a goal is pursued with edge-to-edge cuts for this share of its time, since those moves are quicker.
const GUILLOTINE_SHARE: f64 = 0.7;

/// The work between two calls of the observer, and more for each copy that it was given.
const REPORT_WORK: f64 = 2e6;
const REPORT_WORK_PER_COPY: f64 = 2e4;

/// Prices that differ by less than this share are the same.
pub(super) const SAME_PRICE: f64 = 1e-10;

/// A plate's bin and its pieces.
pub(crate) type PackedPlate = (usize, Vec<PlacedPiece>);

/// Is called every few milliseconds, with the best packing whenever that is new.
pub(crate) trait Observer: AsyncFnMut(Option<Vec<PackedPlate>>) {}

impl<F: AsyncFnMut(Option<Vec<PackedPlate>>)> Observer for F {}

pub(super) struct Search<'a, O> {
    pub(super) problem: &'a Problem,
    pub(super) meter: &'a Rc<Meter>,
    pub(super) walk: Walk,
    pub(super) best: Packing,
    pub(super) score: Score,
    /// Until this is over, the walk keeps to edge-to-edge cuts even without a saw.
    guillotine: Pace,
    /// Whether the observer has yet to see the best.
    pub(super) is_new: bool,
    /// The work from which the observer is called again.
    due: u64,
    observer: O,
}

impl<'a, O: Observer> Search<'a, O> {
    /// A search whose best is a first packing, the most valuable pieces placed first.
    pub(super) async fn new(problem: &'a Rc<Problem>, meter: &'a Rc<Meter>, random: Random, observer: O) -> Self {
        let mut walk = Walk::new(problem.clone(), meter.clone(), random);
        let given = problem.bins.iter().enumerate().filter(|(_, bin)| !bin.fixed.is_empty());
        let given = given.flat_map(|(index, bin)| std::iter::repeat_n(index, bin.count as usize));
        let empty = Packing::of(problem, given.map(|bin| walk.empty_plate(bin)).collect());
        walk.begin(&empty, Goal::Value([1.0; 2]), f64::INFINITY);
        walk.complete(Pace::ENDLESS).await;
        let (best, score) = (walk.packing.clone(), walk.packing.score(problem));
        Self { problem, meter, walk, best, score, guillotine: Pace::ENDLESS, is_new: true, due: 0, observer }
    }

    /// A limit on the price that allows plates as dear as the best's.
    pub(super) fn same_price(&self) -> f64 {
        self.score.price * (1.0 + SAME_PRICE)
    }

    /// Walks until nothing is absent, and says whether it got there. If not, it leaves the packing that came nearest.
    pub(super) async fn pursue(&mut self, pace: Pace) -> bool {
        self.walk.complete(pace).await;
        let (mut nearest, mut least) = (self.walk.packing.clone(), self.walk.packing.absent_area(self.problem));
        while !self.walk.packing.absent.is_empty() {
            if pace.is_over(self.meter) {
                self.walk.packing = nearest;
                return false;
            }
            if self.advance(pace).await && self.walk.packing.absent_area(self.problem) < least {
                least = self.walk.packing.absent_area(self.problem);
                self.meter.spend(nearest.copy_from(&self.walk.packing));
            }
        }
        true
    }

    /// Starts the time for a goal, toward whose end the walk may give up edge-to-edge cuts.
    pub(super) fn begin_stage(&mut self, pace: Pace) {
        self.guillotine = pace.share(self.meter, GUILLOTINE_SHARE);
    }

    /// One move of the walk. Says whether it was kept.
    pub(super) async fn advance(&mut self, pace: Pace) -> bool {
        if self.guillotine.is_over(self.meter) {
            self.walk.free_plates();
        }
        self.pause().await;
        self.walk.step(pace).await
    }

    /// Takes the walk's packing if it is better than the best, and says whether it was.
    pub(super) fn offer(&mut self) -> bool {
        let score = self.walk.packing.score(self.problem);
        let better = score.beats(&self.score);
        if better {
            self.meter.spend(self.best.copy_from(&self.walk.packing));
            (self.score, self.is_new) = (score, true);
        }
        better
    }

    pub(super) async fn pause(&mut self) {
        self.meter.yield_now().await;
        if self.meter.work() >= self.due {
            self.report().await;
        }
    }

    pub(super) async fn report(&mut self) {
        let plates = || self.best.in_use(self.problem).map(|(_, plate)| (plate.bin, plate.pieces())).collect();
        let news = std::mem::take(&mut self.is_new).then(plates);
        let wait = REPORT_WORK + if news.is_some() { REPORT_WORK_PER_COPY * self.problem.copies() } else { 0.0 };
        (self.observer)(news).await;
        self.due = self.meter.work() + wait as u64;
    }
}
