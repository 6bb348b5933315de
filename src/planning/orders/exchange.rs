//! Pricing by separation: exchange a few parts of a good layout for ones that are worth more, and try to fit them.

use std::collections::BTreeMap;
use std::rc::Rc;

use rand::RngExt;

use super::pool::{Content, Pool};
use super::relaxation::Relaxation;
use crate::chance::{below, weighted};
use crate::placing::{Context, Layout};
use crate::search::Refit;

/// The random exchanges that one is chosen from, and the most copies that each takes off and adds.
const PROPOSALS: u32 = 24;
const MOST_REMOVED: usize = 3;
const MOST_ADDED: usize = 8;

/// The parts must be worth this share more than the plate costs. One that adds up to this share more is as good.
const GAIN: f64 = 0.002;
const OVERSHOOT: f64 = 0.02;

/// A part is taken to need its area and this share of the rest of its hull.
const HULL_SHARE: f64 = 0.3;

/// Each time that the same parts did not fit counts as this share of the plate against them.
const FAILURE: f64 = 0.02;
const MOST_FAILURES: usize = 20_000;

/// The share of the exchanges that start from a layout in use. The others take the cheapest of so many from the pool.
const IN_USE_SHARE: f64 = 0.5;
const TOURNAMENT: usize = 16;

/// The patience for what is left of an exchange that failed.
const SALVAGE_SWEEPS: u32 = 5;

/// A change to a layout.
struct Proposal {
    layout: Rc<Layout>,
    /// Indices of its items.
    removed: Vec<usize>,
    /// Parts.
    added: Vec<usize>,
    content: Content,
    /// The share of the plate that the parts take more than before.
    growth: f64,
}

#[derive(Default)]
pub(super) struct Exchanges {
    /// How often each content did not fit.
    failures: BTreeMap<Content, u32>,
}

impl Exchanges {
    /// Tries the most promising of some random exchanges. If its parts do not fit, what is left without one of them
    /// may still be new.
    pub(super) async fn attempt(
        &mut self,
        context: &mut Context,
        relaxation: &Relaxation,
        pool: &Pool,
        until: f64,
    ) -> Option<Rc<Layout>> {
        let Proposal { layout, removed, added, content, .. } = self.propose(context, relaxation, pool)?;
        let mut refit = Refit::new(context, &layout, &removed, &added).await?;
        if let Some(fitted) = refit.fitted(context, until).await {
            return Some(fitted);
        }
        if self.failures.len() >= MOST_FAILURES {
            self.failures.clear();
        }
        *self.failures.entry(content).or_default() += 1;
        let least_value = GAIN * relaxation.costs[layout.stock];
        refit.evict(context, |part| relaxation.values[part].max(least_value));
        refit.separated(context, SALVAGE_SWEEPS, until).await
    }

    fn propose(&self, context: &mut Context, relaxation: &Relaxation, pool: &Pool) -> Option<Proposal> {
        let layout = starting_layout(context, relaxation, pool)?;
        let parts: Vec<_> = relaxation.demand.parts().filter(|&part| relaxation.values[part] > 0.0).collect();
        let proposals = (0..PROPOSALS).filter_map(|_| random_exchange(context, relaxation, &parts, &layout));
        let failures = |proposal: &Proposal| f64::from(self.failures.get(&proposal.content).copied().unwrap_or(0));
        let key = |proposal: &Proposal| proposal.growth + FAILURE * failures(proposal);
        proposals.filter(|proposal| !pool.has(&proposal.content)).min_by(|a, b| key(a).total_cmp(&key(b)))
    }
}

/// A layout in use, or the best of some others, without the copies that are not wanted.
fn starting_layout(context: &mut Context, relaxation: &Relaxation, pool: &Pool) -> Option<Rc<Layout>> {
    let (random, usage) = (&mut context.random, relaxation.usage());
    let layout = if random.random::<f64>() < IN_USE_SHARE {
        &usage[weighted(random, usage.iter().map(|(_, plates)| plates.sqrt()))?].0
    } else {
        let others =
            (0..TOURNAMENT.min(pool.layouts().len())).map(|_| &pool.layouts()[below(random, pool.layouts().len())]);
        let share = |layout: &Layout| relaxation.reduced_cost(layout) / relaxation.costs[layout.stock];
        others
            .map(|layout| (share(layout), layout))
            .filter(|entry| entry.0.is_finite())
            .min_by(|a, b| a.0.total_cmp(&b.0))?
            .1
    };
    Some(relaxation.demand.trimmed(context, layout, 1))
}

/// Takes off a few copies, and adds others until the parts are worth more than the plate costs.
fn random_exchange(
    context: &mut Context,
    relaxation: &Relaxation,
    parts: &[usize],
    layout: &Rc<Layout>,
) -> Option<Proposal> {
    let Context { random, profiles, order, meter, .. } = context;
    let (values, cost) = (&relaxation.values, relaxation.costs[layout.stock]);
    let hull = HULL_SHARE;
    let size = |part: usize| order.parts[part].area * (1.0 - hull) + hull * profiles[part].hull_area;
    let mut counts = vec![0; values.len()];
    layout.counts.iter().for_each(|&(part, count)| counts[part] = count);
    let (mut worth, mut growth) = (relaxation.worth(layout), 0.0);
    meter.spend(1_500 + 30 * (parts.len() + layout.items.len()) as u64);

    let mut removed = Vec::new();
    for _ in 0..below(random, MOST_REMOVED + 1).min(layout.items.len()) {
        let index = below(random, layout.items.len());
        if !removed.contains(&index) {
            let part = layout.items[index].part;
            removed.push(index);
            counts[part] -= 1;
            (worth, growth) = (worth - values[part], growth - size(part));
        }
    }
    let mut added = Vec::new();
    let target = cost * (1.0 + GAIN);
    while worth < target {
        let may_add = |part: usize| {
            counts[part] < relaxation.demand.copies[part]
                && removed.iter().all(|&index| layout.items[index].part != part)
        };
        // A part that overshoots by far is unlikely to fit.
        let chance = |&part: &usize| {
            if may_add(part) { ((target - worth + OVERSHOOT * cost) / values[part]).min(1.0).powi(2) } else { 0.0 }
        };
        let part = parts[weighted(random, parts.iter().map(chance)).filter(|_| added.len() < MOST_ADDED)?];
        added.push(part);
        counts[part] += 1;
        (worth, growth) = (worth + values[part], growth + size(part));
    }
    let content = (layout.stock, counts.into_iter().enumerate().filter(|entry| entry.1 > 0).collect::<Vec<_>>());
    let area: f64 = content.1.iter().map(|&(part, count)| order.parts[part].area * f64::from(count)).sum();
    let plate = context.container(layout.stock).area;
    let growth = growth / plate;
    (area <= plate * (1.0 + 1e-9)).then(|| Proposal { layout: layout.clone(), removed, added, content, growth })
}
