//! The searches on one lot, and the best answer that they have given.

use std::rc::Rc;

use super::legal::legal_share;
use super::lot::{Lot, Plate};
use super::restatement::Restatement;
use super::score::Score;
use crate::budget::Meter;
use crate::model::{Call, Placed, UnplacedReason};
use crate::placing::Rank;
use crate::search::{CheckedLayout, CheckedSolution};

/// An answer that lost no more than this share of its copies in the check is worth mending.
const MENDABLE: f64 = 0.1;

/// Legal plates of a lot's parts.
#[derive(Clone)]
pub(super) struct Answer {
    pub(super) layouts: Vec<Rc<CheckedLayout>>,
    /// By part: the copies placed.
    counts: Vec<u32>,
    pub(super) score: Score,
    /// How its way is likely to do, once what the check dropped is placed again.
    pub(super) promise: Rank,
    /// Whether the check dropped copies, and few enough to mend.
    pub(super) needs_mending: bool,
    /// How many copies the check dropped.
    pub(super) dropped: u32,
}

impl Answer {
    pub(super) fn plates(&self) -> Vec<Plate> {
        self.layouts.iter().map(|layout| (layout.stock, layout.placed.clone())).collect()
    }
}

/// A lot, and what is known of it so far.
pub(super) struct Nester {
    pub(super) lot: Lot,
    call: Call,
    /// The job's priorities, the highest first.
    levels: Rc<[f64]>,
    pub(super) best: Option<Answer>,
    pub(super) lower_bound: Option<f64>,
    /// The parts that fit on no plate.
    pub(super) too_large: Vec<usize>,
    /// The engine's layouts in its last solution, each with what it came to.
    known: Vec<(Rc<CheckedLayout>, Rc<CheckedLayout>)>,
}

impl Nester {
    pub(super) fn new(lot: Lot, call: Call, levels: Rc<[f64]>) -> Self {
        let mut nester =
            Self { lot, call, levels, best: None, lower_bound: None, too_large: Vec::new(), known: Vec::new() };
        if nester.lot.stock.is_empty() {
            (nester.best, nester.lower_bound) = (Some(nester.answer(Vec::new(), &[], false)), Some(0.0));
        }
        nester
    }

    /// How much time it deserves beside other lots. Doubling the copies gains less than doubling the time would.
    pub(super) fn need(&self) -> f64 {
        let copies = self.lot.order().parts.iter().map(|part| f64::from(part.quantity.unwrap_or(1)));
        copies.sum::<f64>().max(1.0).sqrt()
    }

    /// Whether an answer leaves out a copy that might have fitted.
    pub(super) fn is_incomplete(&self, answer: &Answer) -> bool {
        self.unplaced(answer).any(|(_, _, reason)| reason == UnplacedReason::NoRoom)
    }

    /// The engine's layouts for a restatement, as the lot's own parts, without any that break its rules.
    pub(super) async fn translate(&mut self, way: &Restatement, found: &[Rc<CheckedLayout>], meter: &Meter) -> Answer {
        let (earlier, mut layouts, mut dropped) = (std::mem::take(&mut self.known), Vec::new(), Vec::new());
        for run in found.chunk_by(Rc::ptr_eq) {
            let layout = match earlier.iter().find(|(source, _)| Rc::ptr_eq(source, &run[0])) {
                Some((_, layout)) => layout.clone(),
                None => Rc::new(self.checked(way, &run[0], meter).await),
            };
            let members = run[0].placed.iter().flat_map(|placed| &way.units[placed.part].members);
            if members.clone().count() > layout.placed.len() {
                dropped.extend(members.map(|member| (member.part, run.len() as i64)));
                dropped.extend(layout.placed.iter().map(|placed| (placed.part, -(run.len() as i64))));
            }
            if !layout.placed.is_empty() {
                layouts.extend(std::iter::repeat_n(layout.clone(), run.len()));
            }
            meter.spend(500 + (earlier.len() + 50 * layout.placed.len()) as u64);
            self.known.push((run[0].clone(), layout));
        }
        meter.spend(2_000 + 300 * self.lot.parts.len() as u64);
        self.answer(layouts, &dropped, way.mixes_gaps())
    }

    async fn checked(&self, way: &Restatement, found: &CheckedLayout, meter: &Meter) -> CheckedLayout {
        let lot = &self.lot;
        let (placed, common_lines) = legal_share(lot, meter, found.stock, way.parts_of(lot, &found.placed)).await;
        let area = placed.iter().map(|placed| lot.part(placed.part).area).sum();
        let bounds = lot.rules().bounds_of_all(lot.order(), &placed);
        CheckedLayout { placed, area, bounds, common_lines, ..*found }
    }

    /// `dropped` has changes to the parts' counts that sum to what the check took out.
    fn answer(&self, layouts: Vec<Rc<CheckedLayout>>, dropped: &[(usize, i64)], mixes_gaps: bool) -> Answer {
        let mut counts = vec![0_u32; self.lot.parts.len()];
        for run in layouts.chunk_by(Rc::ptr_eq) {
            run[0].placed.iter().for_each(|placed| counts[placed.part] += run.len() as u32);
        }
        let (lost, copies) = (dropped.iter().map(|change| change.1).sum::<i64>() as u32, counts.iter().sum::<u32>());
        let needs_mending = lost > 0 && f64::from(lost) <= MENDABLE * f64::from(copies + lost);
        let mut mended = counts.clone();
        for &(part, change) in dropped.iter().filter(|_| needs_mending) {
            mended[part] = mended[part].saturating_add_signed(change as i32);
        }
        let score = |counts: &[u32]| Score::new(&self.lot, self.call, &self.levels, &layouts, counts);
        Answer {
            score: score(&counts),
            promise: score(&mended).promise(mixes_gaps),
            layouts,
            counts,
            needs_mending,
            dropped: lost,
        }
    }

    /// Keeps an answer unless the best is better, and says whether it did.
    pub(super) fn submit(&mut self, answer: &Answer) -> bool {
        let wins = self.best.as_ref().is_none_or(|best| answer.score.rank() <= best.score.rank());
        if wins {
            self.best = Some(answer.clone());
        }
        wins
    }

    /// Adds its best answer to the job's solution. It has one.
    pub(super) fn add_to(&self, solution: &mut CheckedSolution) {
        let Some(best) = &self.best else { return };
        let in_job = |placed: &Placed| Placed { part: self.lot.parts[placed.part], ..*placed };
        for run in best.layouts.chunk_by(Rc::ptr_eq) {
            let (placed, common_lines) = (run[0].placed.iter().map(in_job).collect(), run[0].common_lines.clone());
            let layout = CheckedLayout { stock: self.lot.stock[run[0].stock], placed, common_lines, ..*run[0] };
            solution.sheets.extend(std::iter::repeat_n(Rc::new(layout), run.len()));
        }
        solution
            .unplaced
            .extend(self.unplaced(best).map(|(part, count, reason)| (self.lot.parts[part], count, reason)));
        let rank = best.score.rank().0;
        solution.rank.0.resize(rank.len(), 0.0);
        solution.rank.0.iter_mut().zip(rank).for_each(|(sum, term)| *sum += term);
    }

    fn unplaced<'a>(&'a self, answer: &'a Answer) -> impl Iterator<Item = (usize, u32, UnplacedReason)> + 'a {
        self.lot.order().parts.iter().zip(&answer.counts).enumerate().filter_map(|(index, (part, &placed))| {
            let reason = match placed == 0 && self.too_large.binary_search(&index).is_ok() {
                _ if part.area == 0.0 => UnplacedReason::NoArea,
                true => UnplacedReason::TooLarge,
                false => UnplacedReason::NoRoom,
            };
            // An unlimited part that cannot be placed at all is listed once, or nothing would say why it is missing.
            let hopeless = reason != UnplacedReason::NoRoom || self.lot.stock.is_empty();
            let left = part.quantity.map_or(u32::from(hopeless), |wanted| wanted.saturating_sub(placed));
            (left > 0).then_some((index, left, reason))
        })
    }
}
