//! The solutions that a search starts from: blocks, pairs and bottom-left fills, as far as the budget allows.

use super::blocks::Patterns;
use super::construct::{Method, construct};
use super::stacks::stacked;
use crate::model::OptimizerName;
use crate::placing::{Context, Detail, Solution};
use crate::search::Incumbent;

/// The share of the budget that the first true-shape solution may take, when a search is to follow.
pub(super) const FIRST_SHARE: f64 = 0.3;

/// Further starts are tried only while less than this share of the budget is gone.
const VARIANT_SHARE: f64 = 0.02;

/// The shares of the budget for the patterns of parts in quantity: in a small job, which the search does better, and
/// in a large one, where it cannot make up for a poor start.
const PATTERN_SHARES: [f64; 2] = [0.003, 0.12];

/// From this fraction of the budget on, a start is finished with boxes, which leaves time to check it.
const LAST_START: f64 = 0.75;

/// From this many copies on, the start matters more than the search.
const MANY_COPIES: usize = 300;

/// Lets several constructions compete.
pub(super) async fn start(
    context: &mut Context,
    incumbent: &mut Incumbent,
    base: &Solution,
    optimizer: OptimizerName,
    mut until: f64,
) {
    let thorough = optimizer == OptimizerName::Blf;
    let large = base.left.iter().map(|&count| count as usize).sum::<usize>() >= MANY_COPIES;
    let share = PATTERN_SHARES[usize::from(large)];
    let mut patterns = Patterns::new(context, &base.left, share);
    // One part on one kind of plate has had a fill of its own.
    let filled = context.containers().len() == 1 && base.waiting(context).nth(1).is_none();
    if !filled && base.waiting(context).any(|part| patterns.has(part)) && !incumbent.settled(context) {
        let mut overran = false;
        // Blocks cost little for each copy, so a large order has time for them when it has for nothing else.
        for (method, shares) in
            [(Method::Blocks, if large { 5.0 } else { 2.0 }), (Method::Shapes(Detail::Coarse, None), 1.0)]
        {
            let until = (context.meter.fraction() + shares * share).min(LAST_START);
            let solution = construct(context, base, method, Some(&mut patterns), until).await;
            // Reports of a large solution are far apart, and this gain is too large to wait for the next.
            if incumbent.submit(context, solution) && large {
                incumbent.publish(context).await;
            }
            incumbent.checkpoint(context).await;
            overran = context.meter.fraction() >= until;
            if overran && large {
                break;
            }
        }
        if large && !thorough {
            // Single copies take longer still than pairs.
            until = if overran { 0.0 } else { (context.meter.fraction() + share).min(LAST_START) };
        }
    }
    if !filled && !incumbent.settled(context) && context.meter.fraction() < until {
        let until = until.min(context.meter.fraction() + VARIANT_SHARE);
        if let Some(solution) = stacked(context, base, until).await {
            incumbent.submit(context, solution);
        }
    }
    let methods = [
        Method::Shapes(Detail::Coarse, None),
        Method::Shapes(Detail::Fine, None),
        Method::Shapes(Detail::Fine, Some(0)),
        Method::Shapes(Detail::Fine, Some(1)),
    ];
    for (index, method) in methods.into_iter().enumerate() {
        let until = if index == 0 || thorough { until } else { 2.0 * VARIANT_SHARE };
        // What boxes and coarse outlines leave out may still fit exactly.
        let needed = index == 1 && incumbent.best().waiting(context).next().is_some();
        let affordable = context.meter.fraction() < 0.5 * until || (index == 0 && context.meter.fraction() < until);
        if base.waiting(context).next().is_some() && !incumbent.settled(context) && (needed || affordable) {
            let solution =
                construct(context, base, method, None, if needed { until.max(FIRST_SHARE) } else { until }).await;
            incumbent.submit(context, solution);
            incumbent.checkpoint(context).await;
        }
    }
}
