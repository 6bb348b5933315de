//! The check of a layout by the job's own rules.

use super::lot::Lot;
use crate::budget::Meter;
use crate::model::{CommonLine, Placed, Violation, ViolationKind};

/// As many of a plate's placements as are legal together, and the edges that they share. `placed` starts with the
/// plate's fixed parts.
pub(super) async fn legal_share(
    lot: &Lot,
    meter: &Meter,
    stock: usize,
    mut placed: Vec<Placed>,
) -> (Vec<Placed>, Vec<CommonLine>) {
    let fixed = lot.order().stock[stock].fixed.len();
    let vertices =
        |it: &Placed| lot.part(it.part).outline.0.len() + 4 * lot.rules().part(it.part).further_outlines().count();
    let each = 1_500 + 40 * placed.iter().map(vertices).sum::<usize>() as u64 / placed.len().max(1) as u64;
    loop {
        let mut check = lot.verifier.start_check(stock, &placed).stop_after(4 * placed.len() + 1);
        while !check.advance(&lot.verifier, 4) {
            meter.spend(4 * each);
            meter.yield_now().await;
        }
        let mut keep = vec![true; placed.len()];
        for violation in check.violations() {
            drop_culprits(lot, violation, &placed, fixed, &mut keep);
        }
        if !keep.contains(&false) {
            return (placed, check.into_common_lines());
        }
        // Taking a part out may split its cluster, so the rest is checked again.
        placed = placed.into_iter().zip(keep).filter_map(|(placed, keep)| keep.then_some(placed)).collect();
    }
}

/// Drops the smaller of two parts that clash, unless one is gone already, or all that a saw cannot part.
fn drop_culprits(lot: &Lot, violation: &Violation, placed: &[Placed], fixed: usize, keep: &mut [bool]) {
    let movable = violation.placements.iter().copied().filter(|&index| index >= fixed);
    let area = |index: &usize| lot.part(placed[*index].part).area;
    if violation.kind == ViolationKind::Guillotine {
        movable.for_each(|index| keep[index] = false);
    } else if violation.placements.iter().all(|&index| keep[index])
        && let Some(smallest) = movable.rev().min_by(|a, b| area(a).total_cmp(&area(b)))
    {
        keep[smallest] = false;
    }
}
