//! Exchanging parts between any two plates, so that the full ones grow fuller and the empty ones emptier.
//!
//! No single exchange saves material, but together they gather the waste on the last plate.

use std::rc::Rc;

use rand::RngExt;

use super::refit::Refit;
use crate::chance::{below, weighted};
use crate::placing::{Context, Layout, Solution};

/// The random swaps of which the one that asks the least is tried.
const PROPOSALS: u32 = 16;

/// The share of the swaps that take from the emptiest plate.
const FROM_EMPTIEST: f64 = 0.4;

/// Copies that change places between two plates: indices of their items.
struct Swap {
    plates: [usize; 2],
    leaving: [Vec<usize>; 2],
    /// How full the first plate would be.
    fullness: f64,
}

/// The solution after as many exchanges between its unrepeated plates as the time allows.
pub(super) async fn rebalanced(context: &mut Context, solution: &Solution, until: f64) -> Solution {
    let (single, repeated): (Vec<_>, Vec<_>) = solution.runs().into_iter().partition(|run| run.1 == 1);
    let mut plates: Vec<_> = single.into_iter().map(|run| run.0).collect();
    while plates.len() > 1 && context.meter.fraction() < until {
        context.meter.spend(2_000 + 20 * plates.len() as u64);
        context.meter.yield_now().await;
        let swaps: Vec<_> = (0..PROPOSALS).filter_map(|_| random_swap(context, &plates)).collect();
        let Some(swap) = swaps.into_iter().min_by(|a, b| a.fullness.total_cmp(&b.fullness)) else { continue };
        let Some(fuller) = after(context, &plates, &swap, 0, until).await else { continue };
        let Some(emptier) = after(context, &plates, &swap, 1, until).await else { continue };
        (plates[swap.plates[0]], plates[swap.plates[1]]) = (fuller, emptier);
        plates.retain(|layout| !layout.counts.is_empty());
    }
    Solution::of_runs(context, plates.into_iter().map(|layout| (layout, 1)).chain(repeated).collect())
}

/// One of the swap's plates with its new parts, if they fit.
async fn after(
    context: &mut Context,
    plates: &[Rc<Layout>],
    swap: &Swap,
    side: usize,
    until: f64,
) -> Option<Rc<Layout>> {
    let other = &plates[swap.plates[1 - side]];
    let arriving: Vec<_> = swap.leaving[1 - side].iter().map(|&index| other.items[index].part).collect();
    let mut refit = Refit::new(context, &plates[swap.plates[side]], &swap.leaving[side], &arriving).await?;
    refit.fitted(context, until).await
}

/// A swap that leaves its first plate fuller than either was.
fn random_swap(context: &mut Context, plates: &[Rc<Layout>]) -> Option<Swap> {
    let fullness = |layout: &Layout| layout.area / context.beds[layout.stock].area;
    let emptiest = (0..plates.len()).filter(|&index| !plates[index].items.is_empty());
    let emptiest = emptiest.min_by(|&a, &b| fullness(&plates[a]).total_cmp(&fullness(&plates[b])))?;
    let random = &mut context.random;
    let giver = if random.random::<f64>() < FROM_EMPTIEST { emptiest } else { below(random, plates.len()) };
    let room =
        |(index, layout): (usize, &Rc<Layout>)| if index == giver { 0.0 } else { (1.0 - fullness(layout)).max(0.0) };
    let taker = weighted(random, plates.iter().enumerate().map(room))?;
    let mut some = |plate: usize, least: usize| {
        let count = (least + below(random, 3 - least)).min(plates[plate].items.len());
        let mut indices: Vec<_> = (0..count).map(|_| below(random, plates[plate].items.len())).collect();
        indices.dedup();
        indices
    };
    let leaving = [some(taker, 0), some(giver, 1)];
    context.meter.spend(300 + 6 * plates.len() as u64);
    let area = |plate: usize, indices: &[usize]| {
        let parts = indices.iter().map(|&index| plates[plate].items[index].part);
        parts.map(|part| if context.is_filler(part) { f64::NAN } else { context.order.parts[part].area }).sum::<f64>()
    };
    let gain = (area(giver, &leaving[1]) - area(taker, &leaving[0])) / context.container(plates[taker].stock).area;
    let after = fullness(&plates[taker]) + gain;
    (gain > 1e-9 && after > fullness(&plates[giver]) + 1e-9 && after <= 1.0 + 1e-9).then_some(Swap {
        plates: [taker, giver],
        leaving,
        fullness: after,
    })
}
