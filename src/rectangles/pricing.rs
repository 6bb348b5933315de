//! The most valuable ways to fill one plate: seeds from the knapsack recursion and from earlier calls, and then ruin and
//! recreate.

use std::rc::Rc;

use super::goal::Goal;
use super::knapsack::Knapsack;
use super::packing::Packing;
use super::plate::Plate;
use super::sorted::sorted;
use super::walk::Walk;
use super::{Kind, Pace, PlacedPiece, Problem, Random};
use crate::budget::Meter;

/// The share of the work for the knapsack recursion.
const KNAPSACK_SHARE: f64 = 0.5;

/// The recursion knows no counts. Where it uses too many of a kind, it runs again with that kind's value times this.
const SURPLUS_DISCOUNT: f64 = 0.85;

/// It leaves out a kind of which the plate could take more than so many times its count, plus so many.
const FLOOD: [f64; 2] = [4.0, 500.0];

/// Without a saw, this share of the walk keeps to edge-to-edge cuts, whose moves are quicker.
const GUILLOTINE_SHARE: f64 = 0.6;

/// How many plates are remembered for later calls, and how many of them are tried in each.
const REMEMBERED: usize = 200;
const RECALLED: usize = 3;

/// Plates of one bin that earlier calls found. The problems' kinds must have the same sizes each time.
#[derive(Default)]
pub(crate) struct Patterns(Vec<(Plate, Vec<PlacedPiece>)>);

impl Patterns {
    /// The few that are worth most now.
    fn recall(&self, problem: &Problem, meter: &Meter) -> Vec<Plate> {
        let value = |pieces: &[PlacedPiece]| -> f64 {
            let kinds = pieces.iter().map(|placed| &problem.kinds[placed.piece.kind as usize]);
            kinds.filter(|kind| kind.count > 0).map(|kind| kind.value).sum()
        };
        let ranked: Vec<_> = self.0.iter().map(|(plate, pieces)| (value(pieces), plate)).collect();
        meter.spend(self.0.iter().map(|(_, pieces)| 60 + 4 * pieces.len() as u64).sum());
        sorted(&ranked, |(value, _)| -value).into_iter().take(RECALLED).map(|(_, plate)| plate.clone()).collect()
    }

    fn remember(&mut self, plate: &Plate) {
        if self.0.len() == REMEMBERED {
            self.0.remove(0);
        }
        self.0.push((plate.clone(), plate.pieces()));
    }
}

/// Up to `wanted` plates of the problem's only bin, the most valuable first.
pub(crate) async fn most_valuable(
    problem: Problem,
    meter: Rc<Meter>,
    random: Random,
    patterns: &mut Patterns,
    wanted: usize,
    pace: Pace,
) -> Vec<Vec<PlacedPiece>> {
    best_plates(problem, meter, random, patterns, wanted, pace).await.iter().map(Plate::pieces).collect()
}

pub(super) async fn best_plates(
    problem: Problem,
    meter: Rc<Meter>,
    random: Random,
    patterns: &mut Patterns,
    wanted: usize,
    pace: Pace,
) -> Vec<Plate> {
    let problem = Rc::new(problem);
    let value: f64 = problem.kinds.iter().map(|kind| kind.value * f64::from(kind.count)).sum();
    let (walk, goal) = (Walk::new(problem.clone(), meter.clone(), random), Goal::Value([value / problem.area(); 2]));
    let mut pricing = Pricing { problem: &problem, meter: &meter, walk, goal, total: value, wanted, best: Vec::new() };
    for plate in patterns.recall(&problem, &meter) {
        pricing.start_from(plate, pace).await;
    }
    pricing.recurse(pace.share(&meter, KNAPSACK_SHARE), pace).await;
    pricing.improve(pace.share(&meter, 1.0)).await;
    pricing.best.iter().for_each(|(_, plate)| patterns.remember(plate));
    pricing.best.into_iter().map(|(_, plate)| plate).collect()
}

struct Pricing<'a> {
    problem: &'a Problem,
    meter: &'a Meter,
    walk: Walk,
    goal: Goal,
    /// The value of all copies.
    total: f64,
    wanted: usize,
    /// The best plates with their values, the highest first. No two are worth the same.
    best: Vec<(f64, Plate)>,
}

impl Pricing<'_> {
    /// Starts from the recursion's patterns, for as long as `pace` lasts and they have too many of some kind.
    async fn recurse(&mut self, pace: Pace, whole: Pace) {
        let area = self.problem.bins[0].zone.area();
        let floods = |kind: &Kind| area / kind.size.area() > FLOOD[0] * f64::from(kind.count) + FLOOD[1];
        let mut values: Vec<_> =
            self.problem.kinds.iter().map(|kind| if floods(kind) { 0.0 } else { kind.value }).collect();
        loop {
            let (mut empty, mut plates) = (Plate::new(self.problem, 0), Vec::new());
            self.meter.spend(empty.divide(self.problem, &mut self.walk.random));
            let regions = empty.regions();
            for (index, &region) in regions.iter().enumerate() {
                let (wanted, pace) = match regions.len() {
                    1 => (self.wanted, pace),
                    count => (1, pace.share(self.meter, 1.0 / (count - index) as f64)),
                };
                let trees = Knapsack::solve(self.problem, self.meter, region, &values, wanted, pace).await;
                plates.resize(plates.len().max(trees.len()), empty.clone());
                plates.iter_mut().zip(trees).for_each(|(plate, tree)| plate.set_tree(index, tree));
            }
            plates.resize(plates.len().max(1), empty);
            let mut surplus = Vec::new();
            for plate in plates.into_iter().rev() {
                surplus = self.start_from(plate, whole).await;
            }
            if (surplus.is_empty() && regions.len() <= 1) || pace.is_over(self.meter) || self.is_complete() {
                return;
            }
            surplus.into_iter().for_each(|kind| values[kind as usize] *= SURPLUS_DISCOUNT);
        }
    }

    /// Takes the surplus copies off a plate, fills it up and offers it. Gives the kinds that had a surplus.
    async fn start_from(&mut self, mut plate: Plate, pace: Pace) -> Vec<u32> {
        let (mut left, mut removed): (Vec<_>, _) =
            (self.problem.kinds.iter().map(|kind| kind.count).collect(), Vec::new());
        let is_surplus = &mut |placed: &PlacedPiece| {
            let left = &mut left[placed.piece.kind as usize];
            std::mem::replace(left, left.saturating_sub(1)) == 0
        };
        plate.remove_if(self.problem, is_surplus, &mut removed);
        self.meter.spend(2_000 + 3 * plate.refresh(self.problem));
        self.begin(plate);
        self.walk.complete(pace).await;
        self.offer();
        let mut kinds: Vec<_> = removed.iter().map(|piece| piece.kind).collect();
        kinds.sort_by(u32::cmp);
        kinds.dedup();
        kinds
    }

    fn begin(&mut self, plate: Plate) {
        self.walk.begin(&Packing::of(self.problem, vec![plate]), self.goal, 0.0);
        self.walk.confine(0, self.problem.bins[0].zone);
    }

    async fn improve(&mut self, pace: Pace) {
        let Some((_, plate)) = self.best.first() else { return };
        self.begin(plate.clone());
        self.walk.complete(pace).await;
        while !pace.is_over(self.meter) && !self.is_complete() {
            if pace.gone(self.meter) > GUILLOTINE_SHARE {
                self.walk.free_plates();
            }
            if self.walk.step(pace).await {
                self.offer();
            }
        }
    }

    fn is_complete(&self) -> bool {
        self.best.first().is_some_and(|(value, _)| *value >= self.total)
    }

    /// Keeps the walk's plate if it is among the best.
    fn offer(&mut self) {
        let (packing, noise) = (&self.walk.packing, 1e-12 * self.total);
        let value = self.total - packing.loss(self.problem);
        let place = self.best.partition_point(|(other, _)| *other > value + noise);
        let is_new = self.best.get(place).is_none_or(|(other, _)| *other < value - noise);
        if place < self.wanted && is_new && packing.plates[0].count > 0 {
            self.best.insert(place, (value, packing.plates[0].clone()));
            self.best.truncate(self.wanted);
            self.meter.spend(500 + 10 * u64::from(packing.plates[0].count));
        }
    }
}
