//! The solutions that a search starts from: blocks, pairs and bottom-left fills, the cheapest first.

use super::blocks::Patterns;
use super::construct::{Filling, construct};
use super::stacks::stacked;
use crate::budget::Period;
use crate::placing::{Context, Detail, Solution};
use crate::search::Incumbent;

/// The share of the time for the first bottom-left fill, when a search is to follow.
const FIRST_SHARE: f64 = 0.4;

/// Further starts begin only while less than this share of the time is gone.
const FURTHER_SHARE: f64 = 0.027;

/// The shares of the time for the patterns of parts in quantity: in a small job, which the search does better, and in
/// a large one, where it cannot make up for a poor start.
const PATTERNS_OF_FEW: f64 = 0.004;
const PATTERNS_OF_MANY: f64 = 0.16;

/// Laying the blocks may take so many times that.
const BLOCKS_OF_FEW: f64 = 2.0;
const BLOCKS_OF_MANY: f64 = 5.0;

/// From this many copies on, the start matters more than the search.
const MANY_COPIES: usize = 300;

/// Lets several constructions on top of `base` compete. If it is `thorough`, each may take all of the period.
pub(super) async fn run(
    context: &mut Context,
    incumbent: &mut Incumbent,
    base: &Solution,
    thorough: bool,
    period: Period,
) {
    let length = period.until - period.from;
    let after = |context: &Context, share: f64| (context.meter.fraction() + share * length).min(period.until);
    let mut until = if thorough { period.until } else { period.at(FIRST_SHARE) };
    let large = base.left.iter().map(|&count| count as usize).sum::<usize>() >= MANY_COPIES;
    let (share, blocks) = if large { (PATTERNS_OF_MANY, BLOCKS_OF_MANY) } else { (PATTERNS_OF_FEW, BLOCKS_OF_FEW) };
    let patterns = &mut Patterns::new(context, &base.left, share * length);
    // One part has had a fill of its own.
    let is_mixed = base.waiting(context).nth(1).is_some();
    if is_mixed && base.waiting(context).any(|part| patterns.has(part)) && !incumbent.settled(context) {
        // Blocks cost little for each copy, so a large order has time for them when it has for nothing else.
        let mut in_time =
            offer(context, incumbent, base, Filling::Blocks(patterns), after(context, blocks * share)).await;
        if in_time || !large {
            in_time = offer(context, incumbent, base, Filling::Pairs(patterns), after(context, share)).await;
        }
        if large && !thorough {
            // Single copies take longer still than pairs.
            until = if in_time { after(context, share) } else { period.from };
        }
    }
    if is_mixed && !incumbent.settled(context) && context.meter.fraction() < until {
        let until = until.min(after(context, FURTHER_SHARE));
        if let Some(solution) = stacked(context, base, until).await {
            incumbent.submit(context, solution);
        }
    }
    let fills = [(Detail::Coarse, None), (Detail::Fine, None), (Detail::Fine, Some(0)), (Detail::Fine, Some(1))];
    for (index, (detail, orientation)) in fills.into_iter().enumerate() {
        let (latest, until) = match index {
            0 => (until, until),
            _ if thorough => (period.at(0.5), until),
            // What boxes and coarse outlines leave out may still fit exactly.
            1 if incumbent.best().waiting(context).next().is_some() => (period.until, after(context, FIRST_SHARE)),
            _ => (period.at(FURTHER_SHARE), period.at(2.0 * FURTHER_SHARE)),
        };
        if base.waiting(context).next().is_some() && !incumbent.settled(context) && context.meter.fraction() < latest {
            offer(context, incumbent, base, Filling::Shapes(detail, orientation), until).await;
        }
    }
}

/// Submits one construction, and says whether it was done by `until`.
async fn offer(
    context: &mut Context,
    incumbent: &mut Incumbent,
    base: &Solution,
    filling: Filling<'_>,
    until: f64,
) -> bool {
    let has_patterns = matches!(filling, Filling::Blocks(_) | Filling::Pairs(_));
    let solution = construct(context, base, filling, until).await;
    let is_large = solution.sheets.iter().map(|layout| layout.items.len()).sum::<usize>() >= MANY_COPIES;
    // Reports of a large solution are far apart, and the gain of patterns is too large to wait for the next.
    if incumbent.submit(context, solution) && has_patterns && is_large {
        incumbent.publish(context).await;
    }
    incumbent.checkpoint(context).await;
    context.meter.fraction() < until
}
