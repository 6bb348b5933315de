//! Searching the incumbent's order as boxes: all at once, or a large one a few plates at a time.

use std::rc::Rc;

use rand::RngExt;

use super::group::BoxedGroup;
use super::pairs::pair_up;
use super::task::{Receiver, Task};
use crate::placing::{Context, Layout, Solution};
use crate::rectangles::Pace;
use crate::search::{Incumbent, Search};

/// The most copies that are searched together. A move costs in proportion to the copies on the plates that it changes.
const MOST_COPIES: usize = 4000;

/// The copies in one batch of a larger order, and the share of the budget that a batch gets.
const BATCH_COPIES: usize = 300;
const BATCH_SHARE: f64 = 0.02;

/// The share of its time that finding pairs may take.
const PAIRING_SHARE: f64 = 0.15;

/// A search that used this share of its time was ended by it.
const WOUND_UP: f64 = 0.8;

/// The work for a saw's layout where no search was asked for, and the most copies that it is enough for.
const BRIEF_WORK: f64 = 1e7;
const BRIEF_COPIES: usize = 800;

/// Searches until the fraction `until` of the budget or until nothing can improve, and submits what is better.
pub(crate) async fn improve(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    let last_moment = incumbent.last_moment(context) - 1e-9;
    improve_at(context, incumbent, Pace::new(&context.meter, until, f64::INFINITY)).await;
    // The search's last stages may finish before their time, and that is not a sign that nothing can improve.
    if until >= last_moment && context.meter.fraction() >= WOUND_UP * until {
        context.meter.wind_up();
    }
}

/// Improves a small solution with a little work, whatever the budget.
pub(crate) async fn improve_briefly(context: &mut Context, incumbent: &mut Incumbent) {
    if incumbent.best().sheets.iter().map(|layout| layout.items.len()).sum::<usize>() <= BRIEF_COPIES {
        improve_at(context, incumbent, Pace::new(&context.meter, f64::INFINITY, BRIEF_WORK)).await;
    }
}

async fn improve_at(context: &mut Context, incumbent: &mut Incumbent, pace: Pace) {
    let layouts = &incumbent.best().sheets;
    if layouts.iter().map(|layout| layout.items.len()).sum::<usize>() <= MOST_COPIES {
        let all: Vec<_> = (0..layouts.len()).filter(|&index| is_searchable(context, &layouts[index])).collect();
        return repack(context, incumbent, &all, pace).await;
    }
    while !pace.is_over(&context.meter) {
        let batch = batch(context, incumbent.best());
        if batch.is_empty() {
            return;
        }
        let alone =
            batch.len() == incumbent.best().sheets.iter().filter(|layout| is_searchable(context, layout)).count();
        repack(context, incumbent, &batch, if alone { pace } else { pace.part(&context.meter, BATCH_SHARE) }).await;
        if alone {
            return;
        }
    }
}

/// A plate with an outline keeps the parts that it has.
fn is_searchable(context: &Context, layout: &Layout) -> bool {
    layout.items.len() <= MOST_COPIES && context.order.stock[layout.stock].rim().is_none()
}

/// The indices of the last plate and of others by chance, rather the emptier ones.
fn batch(context: &mut Context, solution: &Solution) -> Vec<usize> {
    let mut others: Vec<_> =
        (0..solution.sheets.len()).filter(|&index| is_searchable(context, &solution.sheets[index])).collect();
    let (mut batch, mut copies, mut next) = (Vec::new(), 0, others.pop());
    while let Some(index) =
        next.filter(|&index| copies < BATCH_COPIES && copies + solution.sheets[index].items.len() <= MOST_COPIES)
    {
        batch.push(index);
        copies += solution.sheets[index].items.len();
        let count = others.len() as u32;
        let mut draw = || context.random.random_range(0..count) as usize;
        next = (count > 0).then(|| others.remove(draw().max(draw())));
    }
    context.meter.spend(1_000 + 20 * solution.sheets.len() as u64);
    batch
}

/// Packs the copies on the plates at `batch` again, and with them those that wait.
async fn repack(context: &mut Context, incumbent: &mut Incumbent, batch: &[usize], pace: Pace) {
    let base = incumbent.best().clone();
    let mut counts = vec![0; base.left.len()];
    base.waiting(context).for_each(|part| counts[part] = base.left[part]);
    // Which roll to use, and how many plates with fixed parts, stays as it was decided.
    let is_decided = |stock: usize| context.container(stock).roll || !context.order.stock[stock].fixed.is_empty();
    let spare = |stock: usize| if is_decided(stock) { 0 } else { base.spare_plates(context, stock) };
    let mut spare: Vec<_> = (0..context.containers().len()).map(spare).collect();
    for layout in batch.iter().map(|&index| &base.sheets[index]) {
        spare[layout.stock] = spare[layout.stock].saturating_add(1);
        layout.items.iter().filter(|item| !context.is_filler(item.part)).for_each(|item| counts[item.part] += 1);
    }
    let mut groups = Vec::new();
    if context.stages().is_none() {
        groups = pair_up(context, &mut counts, pace.share(&context.meter, PAIRING_SHARE)).await;
    }
    groups.extend(BoxedGroup::singles(context, &counts).await);
    let pace = pace.share(&context.meter, 1.0);
    Task { groups, spare }.run(context, pace, &mut Submit { incumbent, base, batch }).await;
}

/// Hands the incumbent `base` with the plates of a batch replaced.
struct Submit<'a> {
    incumbent: &'a mut Incumbent,
    base: Solution,
    batch: &'a [usize],
}

impl Receiver for Submit<'_> {
    fn receive<'a>(&'a mut self, context: &'a mut Context, layouts: Option<Vec<Rc<Layout>>>) -> Search<'a> {
        Box::pin(async move {
            let solution = layouts.map(|layouts| self.base.with_layouts(context, self.batch, layouts));
            // An equal one is taken too, since the rank knows nothing of cuts.
            if let Some(solution) = solution.filter(|solution| solution.rank <= self.incumbent.best().rank) {
                self.incumbent.replace(context, solution);
            }
            self.incumbent.checkpoint(context).await;
        })
    }
}
