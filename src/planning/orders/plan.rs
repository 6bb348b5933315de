//! Layouts with whole numbers of plates, and how good they are as an answer to a demand.

use std::cmp::Reverse;
use std::rc::Rc;

use super::demand::{Demand, Prices, thinned};
use crate::placing::{Context, LAYOUT_MATERIAL, Layout};

/// A relaxation needs no more layouts than there are kinds of part, and rounding needs a few more.
const ROUNDING_LAYOUTS: usize = 2;

/// With no price for set-ups, each further layout must save this share of a plate's cost. Mixed stock offers many tinier
/// savings, and the last plate's offcut still more.
const LEAST_SAVING: f64 = 0.1;

/// Each layout with its number of plates, and what they leave of the demand.
#[derive(Clone)]
pub(super) struct Plan {
    pub(super) runs: Vec<(Rc<Layout>, u32)>,
    pub(super) rest: Demand,
    /// By part: the copies that the runs have too many.
    surplus: Vec<u32>,
}

/// Compared in order, lower first: the penalties of the copies left out, the price, and the material in plates.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct PlanRank(pub(super) [f64; 3]);

impl Plan {
    pub(super) fn empty(demand: Demand) -> Self {
        Self { runs: Vec::new(), surplus: vec![0; demand.copies.len()], rest: demand }
    }

    /// Adds so many plates of a layout, which must be in stock.
    pub(super) fn cut(&mut self, layout: Rc<Layout>, count: u32) {
        for &(part, each) in &layout.counts {
            let wanted = self.rest.copies[part].min(each * count);
            self.rest.copies[part] -= wanted;
            self.surplus[part] += each * count - wanted;
        }
        if self.rest.plates[layout.stock] < u32::MAX {
            self.rest.plates[layout.stock] -= count;
        }
        self.add_run(layout, count);
    }

    /// Leaves off the surplus copies: from the emptiest plate, then from whole runs, and only then from a part of one.
    pub(super) fn trim(&mut self, context: &Context) {
        let mut runs = std::mem::take(&mut self.runs);
        runs.sort_by_key(|run| Reverse(run.1));
        let fullness = |run: usize| runs[run].0.area / context.container(runs[run].0.stock).area;
        let singles = (0..runs.len()).filter(|&run| runs[run].1 == 1);
        let emptiest = singles.min_by(|&a, &b| fullness(a).total_cmp(&fullness(b)));
        emptiest.into_iter().for_each(|run| runs[..=run].rotate_right(1));

        let counts = |layout: &Layout| layout.counts.iter().map(|entry| entry.1).collect::<Vec<_>>();
        let mut runs: Vec<_> = runs.into_iter().map(|(layout, plates)| (counts(&layout), layout, plates)).collect();
        for (part, surplus) in self.surplus.iter_mut().enumerate().filter(|entry| *entry.1 > 0) {
            let entry = |layout: &Layout| layout.counts.binary_search_by_key(&part, |entry| entry.0).ok();
            for (kept, layout, plates) in &mut runs {
                if let Some(entry) = entry(layout) {
                    let fewer = kept[entry].min(*surplus / *plates);
                    (kept[entry], *surplus) = (kept[entry] - fewer, *surplus - fewer * *plates);
                }
            }
            let holder = runs
                .iter()
                .enumerate()
                .find_map(|(run, (kept, layout, _))| Some((run, entry(layout).filter(|&entry| kept[entry] > 0)?)));
            if let Some((run, entry)) = holder.filter(|_| *surplus > 0) {
                let (mut kept, layout, _) = runs[run].clone();
                (kept[entry], runs[run].2) = (kept[entry] - 1, runs[run].2 - *surplus);
                runs.push((kept, layout, std::mem::take(surplus)));
            }
            context.meter.spend(20 * runs.len() as u64);
        }
        for (kept, layout, plates) in runs {
            if kept.iter().any(|&count| count > 0) {
                self.add_run(thinned(context, &layout, kept), plates);
            } else {
                self.rest.plates[layout.stock] = self.rest.plates[layout.stock].saturating_add(plates);
            }
        }
    }

    fn add_run(&mut self, layout: Rc<Layout>, count: u32) {
        match self.runs.iter_mut().find(|(other, _)| (other.stock, &other.counts) == (layout.stock, &layout.counts)) {
            Some(run) => run.1 += count,
            None => self.runs.push((layout, count)),
        }
    }

    /// Takes back so many plates of a run of a trimmed plan. The last run takes the place of one that is gone.
    pub(super) fn release(&mut self, run: usize, count: u32) {
        let (layout, plates) = &mut self.runs[run];
        layout.counts.iter().for_each(|&(part, each)| self.rest.copies[part] += each * count);
        self.rest.plates[layout.stock] = self.rest.plates[layout.stock].saturating_add(count);
        *plates -= count;
        if *plates == 0 {
            self.runs.swap_remove(run);
        }
    }

    pub(super) fn has(&self, layout: &Layout) -> bool {
        self.runs.iter().any(|(other, _)| (other.stock, &other.counts) == (layout.stock, &layout.counts))
    }

    /// The price of the plates and of their set-ups.
    pub(super) fn price(&self, prices: &Prices) -> f64 {
        self.runs.iter().map(|(layout, count)| prices.plates[layout.stock] * f64::from(*count) + prices.setup).sum()
    }

    /// The penalties of the copies that are left out.
    pub(super) fn penalties(&self, prices: &Prices) -> f64 {
        self.rest.parts().map(|part| prices.penalties[part] * f64::from(self.rest.copies[part])).sum()
    }

    pub(super) fn plates(&self) -> u32 {
        self.runs.iter().map(|run| run.1).sum()
    }

    fn extra_layouts(&self, context: &Context) -> f64 {
        let kinds = context.order.parts.iter().filter(|part| part.quantity > Some(0)).count();
        self.runs.len().saturating_sub(kinds + ROUNDING_LAYOUTS) as f64
    }

    /// Whether it saves less on `rival` than any plate costs, and too little for the layouts that it adds.
    pub(super) fn saves_too_little(&self, context: &Context, prices: &Prices, rival: &Self) -> bool {
        let saving = rival.price(prices) + rival.penalties(prices) - self.price(prices) - self.penalties(prices);
        let cheapest = prices.plates.iter().copied().fold(f64::INFINITY, f64::min);
        let wanted = LEAST_SAVING * (self.extra_layouts(context) - rival.extra_layouts(context));
        prices.setup == 0.0 && wanted > 0.0 && saving < wanted.min(1.0 - 1e-6) * cheapest
    }

    /// Follows the rank of a solution, but takes the last plate's offcut to be what its parts would leave if they lay
    /// as densely as the others.
    pub(super) fn rank(&self, context: &Context, prices: &Prices) -> PlanRank {
        let plate_area = |layout: &Layout| context.container(layout.stock).area;
        let total = |each: &dyn Fn(&Layout) -> f64| {
            self.runs.iter().map(|(layout, count)| each(layout) * f64::from(*count)).sum::<f64>()
        };
        let (material, parts) = (total(&plate_area), total(&|layout| layout.area));
        let emptiest = self
            .runs
            .iter()
            .map(|run| &run.0)
            .min_by(|a, b| (a.area / plate_area(a)).total_cmp(&(b.area / plate_area(b))));
        let offcut = emptiest.map_or(0.0, |last| {
            let density = (parts - last.area) / (material - plate_area(last));
            (plate_area(last) - last.area / density).max(0.0)
        });
        let layouts = LAYOUT_MATERIAL * self.runs.len() as f64;
        let layouts = layouts * material / f64::from(self.plates().max(1));
        context.meter.spend(300 + 40 * self.runs.len() as u64 + 2 * self.rest.copies.len() as u64);
        // Sums that differ by the order of their terms must tie.
        PlanRank(
            [self.penalties(prices), self.price(prices), material - offcut + layouts]
                .map(|term| f64::from_bits((term.to_bits() + (1 << 11)) >> 12 << 12)),
        )
    }
}
