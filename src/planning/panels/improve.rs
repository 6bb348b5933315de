//! Searching the incumbent's order as boxes: all at once, or a large one a few plates at a time.

use std::rc::Rc;

use rand::RngExt;

use super::pairs::pair_up;
use super::task::{Receiver, Task};
use super::unit::Unit;
use crate::placing::{Context, Layout, Solution};
use crate::rectangles::Pace;
use crate::search::{Incumbent, Search};

/// The most copies that are searched together. A move costs in proportion to the copies on the plates that it changes.
const MOST_COPIES: usize = 4000;

/// The copies in one window of a larger order, and the share of the budget that a window gets.
const WINDOW_COPIES: usize = 300;
const WINDOW_SHARE: f64 = 0.02;

/// The share of its time that finding pairs may take.
const PAIRING_SHARE: f64 = 0.15;

/// Searches until the fraction `until` of the budget or until nothing can improve, and submits what is better.
pub(crate) async fn improve(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    improve_at(context, incumbent, Pace::new(&context.meter, until, f64::INFINITY)).await;
}

pub(super) async fn improve_at(context: &mut Context, incumbent: &mut Incumbent, pace: Pace) {
    context.meter.enter("rectangles");
    let layouts = &incumbent.best().sheets;
    if layouts.iter().map(|layout| layout.items.len()).sum::<usize>() <= MOST_COPIES {
        let all: Vec<_> = (0..layouts.len()).collect();
        return repack(context, incumbent, &all, pace).await;
    }
    while !pace.is_over(&context.meter) {
        let window = window(context, incumbent.best());
        if window.is_empty() {
            return;
        }
        let alone = window.len() == incumbent.best().sheets.iter().filter(|layout| is_searchable(layout)).count();
        repack(context, incumbent, &window, if alone { pace } else { pace.part(&context.meter, WINDOW_SHARE) }).await;
        if alone {
            return;
        }
    }
}

fn is_searchable(layout: &Layout) -> bool {
    layout.items.len() <= MOST_COPIES
}

/// The indices of the last plate and of others by chance, rather the emptier ones.
fn window(context: &mut Context, solution: &Solution) -> Vec<usize> {
    let mut others: Vec<_> =
        (0..solution.sheets.len()).filter(|&index| is_searchable(&solution.sheets[index])).collect();
    let (mut window, mut copies, mut next) = (Vec::new(), 0, others.pop());
    while let Some(index) =
        next.filter(|&index| copies < WINDOW_COPIES && copies + solution.sheets[index].items.len() <= MOST_COPIES)
    {
        window.push(index);
        copies += solution.sheets[index].items.len();
        let count = others.len() as u32;
        let mut draw = || context.random.random_range(0..count) as usize;
        next = (count > 0).then(|| others.remove(draw().max(draw())));
    }
    context.meter.spend(1_000 + 20 * solution.sheets.len() as u64);
    window
}

/// Packs the copies on the plates at `window` again, and with them those that wait.
async fn repack(context: &mut Context, incumbent: &mut Incumbent, window: &[usize], pace: Pace) {
    let base = incumbent.best().clone();
    let mut counts = vec![0; base.left.len()];
    base.waiting(context).for_each(|part| counts[part] = base.left[part]);
    // Which roll to use, and how many plates with fixed parts, stays as it was decided.
    let is_decided = |stock: usize| context.container(stock).roll || !context.order.stock[stock].fixed.is_empty();
    let spare = |stock: usize| if is_decided(stock) { 0 } else { base.spare_plates(context, stock) };
    let mut spare: Vec<_> = (0..context.containers().len()).map(spare).collect();
    for layout in window.iter().map(|&index| &base.sheets[index]) {
        spare[layout.stock] = spare[layout.stock].saturating_add(1);
        layout.items.iter().filter(|item| !context.is_filler(item.part)).for_each(|item| counts[item.part] += 1);
    }
    let mut units = Vec::new();
    if context.stages().is_none() {
        units = pair_up(context, &mut counts, pace.share(&context.meter, PAIRING_SHARE)).await;
    }
    units.extend(Unit::singles(context, &counts).await);
    let pace = pace.share(&context.meter, 1.0);
    Task { units, spare }.run(context, pace, &mut Submit { incumbent, base, window }).await;
}

/// Hands the incumbent `base` with the plates of a window replaced.
struct Submit<'a> {
    incumbent: &'a mut Incumbent,
    base: Solution,
    window: &'a [usize],
}

impl Receiver for Submit<'_> {
    fn receive<'a>(&'a mut self, context: &'a mut Context, layouts: Option<Vec<Rc<Layout>>>) -> Search<'a> {
        Box::pin(async move {
            let solution = layouts.map(|layouts| self.base.with_layouts(context, self.window, layouts));
            // An equal one is taken too, since the rank knows nothing of cuts.
            if let Some(solution) = solution.filter(|solution| solution.rank <= self.incumbent.best().rank) {
                self.incumbent.replace(context, solution);
            }
            self.incumbent.checkpoint(context).await;
        })
    }
}
