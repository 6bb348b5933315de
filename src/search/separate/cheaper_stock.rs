//! Moving the parts of a plate or two onto one cheaper plate.

use std::rc::Rc;

use super::search::{Patience, insert, separate};
use super::separator::Separator;
use crate::placing::{BottomLeft, Context, Detail, Layout, Solution};
use crate::search::Incumbent;

/// A way to save money, if the parts fit.
struct Downgrade {
    layouts: Vec<usize>,
    stock: usize,
    /// The share of the new plate that the parts would cover.
    density: f64,
}

/// Whether some of the solution's parts may go on a cheaper plate, now or once they lie tighter.
pub(crate) fn may_be_rehoused(context: &Context, solution: &Solution) -> bool {
    // Only between several plates can a search change which parts one has.
    context.containers().len() > 1 && (solution.sheets.len() > 1 || !downgrades(context, solution).is_empty())
}

/// Tries the moves from the easiest to the hardest, and starts again after each that works.
pub(crate) async fn to_cheaper_plates(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    'solutions: while context.meter.fraction() < until {
        let solution = incumbent.best().clone();
        for Downgrade { layouts, stock, .. } in downgrades(context, &solution) {
            let now = context.meter.fraction();
            if now >= until {
                return;
            }
            let items = layouts.iter().flat_map(|&index| &solution.sheets[index].items);
            let parts = items.map(|item| item.part).filter(|&part| !context.is_filler(part)).collect();
            let found = all_on_one(context, stock, parts, now + 0.4 * (until - now)).await;
            let better = found.is_some_and(|layout| {
                incumbent.submit(context, solution.with_layouts(context, &layouts, vec![layout]))
            });
            if incumbent.checkpoint(context).await || better {
                continue 'solutions;
            }
        }
        return;
    }
}

fn downgrades(context: &Context, solution: &Solution) -> Vec<Downgrade> {
    let count = solution.sheets.len();
    let singles = (count.saturating_sub(16)..count).map(|index| vec![index]);
    let pairs = (count.saturating_sub(8)..count.saturating_sub(1)).map(|index| vec![index, count - 1]);
    let without_fixed = |stock: usize| context.order.stock[stock].fixed.is_empty();
    let spare: Vec<_> = (0..context.containers().len())
        .filter(|&k| without_fixed(k) && solution.spare_plates(context, k) > 0)
        .collect();
    let mut moves = Vec::new();
    for layouts in
        singles.chain(pairs).filter(|layouts| layouts.iter().all(|&k| without_fixed(solution.sheets[k].stock)))
    {
        let area: f64 = layouts.iter().map(|&index| solution.sheets[index].area).sum();
        let cost: f64 = layouts.iter().map(|&index| solution.sheets[index].cost(context)).sum();
        for &stock in
            spare.iter().filter(|&&stock| context.order.stock[stock].cost < cost && !context.container(stock).roll)
        {
            moves.push(Downgrade { layouts: layouts.clone(), stock, density: area / context.container(stock).area });
        }
    }
    moves.retain(|each| each.density <= 1.0 + 1e-9);
    moves.sort_by(|a, b| a.density.total_cmp(&b.density));
    moves.truncate(32);
    moves
}

/// One plate with a copy for each entry of `parts`, if they can be made to fit.
async fn all_on_one(context: &mut Context, stock: usize, parts: Vec<usize>, until: f64) -> Option<Rc<Layout>> {
    let (items, rest) = BottomLeft::nest(context, stock, parts, until).await;
    let mut separator = Separator::new(context, &[Layout::new(context, stock, items)], Detail::Coarse).await;
    for part in rest {
        insert(&mut separator, context, part).await.filter(|_| context.meter.fraction() < until)?;
    }
    separate(&mut separator, context, Patience::new(100, 3, until)).await.then(|| separator.layouts(context).remove(0))
}
