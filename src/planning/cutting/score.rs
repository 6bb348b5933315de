//! Which of two answers to a lot is better, whichever way each was found.

use std::rc::Rc;

use super::lot::Lot;
use crate::model::{Call, CommonLine};
use crate::placing::{LAYOUT_MATERIAL, Rank, quantize};
use crate::search::CheckedLayout;

/// The share of the material that the shortest possible cut is worth.
const CUT_WORTH: f64 = 0.01;

/// No layout shares more than this of its outlines' length.
const MOST_SHARED: f64 = 0.5;

/// A brief trial's material is a few percent off by chance, while its cut length is not, so there the cut counts for more.
const TRIAL_CUT_WORTH: f64 = 0.08;

/// Mixed gaps gain less from a longer search than clusters do, and mending what the check drops costs material. So their
/// trial must lead by this share.
const MIXED_GAPS_LEAD: f64 = 0.025;

/// The measures of an answer. They add up over lots.
#[derive(Clone, Debug, Default)]
pub(super) struct Score {
    /// By priority, the highest first: the area that is placed, negated.
    placed: Vec<f64>,
    price: f64,
    /// The plates' area less the last one's offcut, and that offcut.
    material: f64,
    offcut: f64,
    /// How much of the cut that common lines could save they do save, from 0 to 1, with the first savings counting most.
    saving: f64,
    /// The area of the box around the last plate's parts.
    spread: f64,
    filler_area: f64,
}

impl Score {
    /// `levels` are the job's priorities, the highest first, and `counts` the copies placed of each of the lot's parts.
    pub(super) fn new(lot: &Lot, call: Call, levels: &[f64], layouts: &[Rc<CheckedLayout>], counts: &[u32]) -> Self {
        let (order, mut score) = (lot.order(), Self { placed: vec![0.0; levels.len()], ..Self::default() });
        let (mut outlines, mut shared) = (0.0, 0.0);
        for (index, (part, &count)) in order.parts.iter().zip(counts).enumerate().filter(|(_, (_, count))| **count > 0)
        {
            outlines += lot.perimeter(index) * f64::from(count);
            if part.quantity.is_some() || call.takes_one_part() {
                score.placed[levels.partition_point(|&level| level > part.priority)] -= part.area * f64::from(count);
            } else {
                score.filler_area += part.area * f64::from(count);
            }
        }
        for run in layouts.chunk_by(Rc::ptr_eq) {
            let (layout, count, stock) = (&run[0], run.len() as f64, &order.stock[run[0].stock]);
            let area = stock.area(layout.bounds);
            // A roll with no price is judged by its material alone, against which a shorter cut can be weighed.
            score.price += count * stock.cost + lot.rules().setup_cost;
            score.material += (count + LAYOUT_MATERIAL) * area;
            shared += count * layout.common_lines.iter().map(CommonLine::length).sum::<f64>();
            (score.offcut, score.spread) =
                (area * stock.offcut_share(layout.bounds, order.gravity), layout.bounds.area());
        }
        if shared > 0.0 {
            score.saving = (shared / outlines / MOST_SHARED).sqrt().min(1.0);
        }
        Self { material: score.material - score.offcut, ..score }
    }

    pub(super) fn rank(&self) -> Rank {
        let material = self.material * (1.0 - CUT_WORTH * self.saving);
        self.ranked_by(&[self.price, material, self.spread, -self.filler_area])
    }

    /// How a trial's way is likely to do with more time. Whole plates are too coarse a measure for that.
    pub(super) fn promise(&self, mixes_gaps: bool) -> Rank {
        let used = self.material / (self.material + self.offcut).max(f64::MIN_POSITIVE);
        let outlay = if self.price > 0.0 { self.price * used } else { self.material };
        let lead = if mixes_gaps { MIXED_GAPS_LEAD } else { 0.0 };
        self.ranked_by(&[outlay * (1.0 + lead - TRIAL_CUT_WORTH * self.saving)])
    }

    fn ranked_by(&self, measures: &[f64]) -> Rank {
        Rank(self.placed.iter().chain(measures).map(|&measure| quantize(measure) + 0.0).collect())
    }
}
