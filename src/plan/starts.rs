//! The layouts that a search starts from: blocks, pairs and bottom-left fills, as far as the budget allows.

use super::blocks::Patterns;
use super::construct::{Method, construct};
use crate::job::OptimizerName;
use crate::optimize::Record;
use crate::place::{Detail, Layout, Workshop};

/// The share of the budget that the first true-shape layout may take, when a search is to follow.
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
    shop: &mut Workshop,
    record: &mut Record,
    base: &Layout,
    optimizer: OptimizerName,
    mut until: f64,
) {
    let thorough = optimizer == OptimizerName::Blf;
    let large = base.left.iter().map(|&count| count as usize).sum::<usize>() >= MANY_COPIES;
    let share = PATTERN_SHARES[usize::from(large)];
    let mut patterns = Patterns::new(shop, &base.left, share);
    // One part on one kind of plate has had a fill of its own.
    let filled = shop.beds.len() == 1 && base.waiting(shop).nth(1).is_none();
    if !filled && base.waiting(shop).any(|part| patterns.has(part)) && !record.settled(shop) {
        let mut overran = false;
        // Blocks cost little for each copy, so a large order has time for them when it has for nothing else.
        for (method, shares) in
            [(Method::Blocks, if large { 5.0 } else { 2.0 }), (Method::Shapes(Detail::Coarse, None), 1.0)]
        {
            let until = (shop.meter.fraction() + shares * share).min(LAST_START);
            let layout = construct(shop, base, method, Some(&mut patterns), until).await;
            // Reports of a large layout are far apart, and this gain is too large to wait for the next.
            if record.submit(shop, layout) && large {
                record.publish(shop).await;
            }
            record.checkpoint(shop).await;
            overran = shop.meter.fraction() >= until;
            if overran && large {
                break;
            }
        }
        if large && !thorough {
            // Single copies take longer still than pairs.
            until = if overran { 0.0 } else { (shop.meter.fraction() + share).min(LAST_START) };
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
        let needed = index == 1 && record.best().waiting(shop).next().is_some();
        let affordable = shop.meter.fraction() < 0.5 * until || (index == 0 && shop.meter.fraction() < until);
        if base.waiting(shop).next().is_some() && !record.settled(shop) && (needed || affordable) {
            let layout = construct(shop, base, method, None, if needed { until.max(FIRST_SHARE) } else { until }).await;
            record.submit(shop, layout);
            record.checkpoint(shop).await;
        }
    }
}
