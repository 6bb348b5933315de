//! What a nest starts from: the plates with fixed parts, and as much of an earlier result as the job still allows.

use std::rc::Rc;

use crate::model::{Placed, Violation, ViolationKind};
use crate::placing::{Context, Layout, Solution};
use crate::validation::Verifier;

/// The solution of `start` without the plates that are out of stock, the copies that are no longer wanted and the
/// placements that are no longer legal. Every kind of plate with fixed parts is in it.
pub(super) async fn base_layout(context: &Context, verifier: &Verifier, start: &[(usize, Vec<Placed>)]) -> Solution {
    let order = &context.order;
    let pinned = (0..context.containers().len())
        .filter(|&k| !order.stock[k].fixed.is_empty() && order.stock[k].quantity != Some(0));
    let mut layouts: Vec<_> = pinned.map(|stock| Layout::new(context, stock, Vec::new())).collect();
    let opened = Solution::new(context, layouts.clone());
    let mut spare: Vec<_> = (0..context.containers().len()).map(|stock| opened.spare_plates(context, stock)).collect();
    let mut left = opened.left;

    for (index, (stock, placed)) in start.iter().enumerate() {
        let empty = Layout::new(context, *stock, Vec::new());
        let open = layouts.iter().position(|layout| layout.stock == *stock && layout.items.is_empty());
        if open.is_none() && (spare[*stock] == 0 || empty.repeats_within(context, &left) == 0) {
            continue;
        }
        let mut wanted = left.clone();
        if open.is_none() {
            empty.counts.iter().for_each(|&(part, count)| wanted[part] = wanted[part].saturating_sub(count));
        }
        let repeats_last = open.is_none() && index > 0 && start[index - 1] == start[index];
        let same = layouts.last().filter(|last| {
            repeats_last && last.stock == *stock && !last.items.is_empty() && last.repeats_within(context, &left) > 0
        });
        let layout = match same {
            Some(last) => Rc::clone(last),
            None => what_holds(context, verifier, *stock, placed, wanted.clone()).await,
        };
        // Fillers alone open no plate.
        if layout.items.is_empty() || layout.area == 0.0 {
            continue;
        }
        layout.items.iter().for_each(|item| wanted[item.part] = wanted[item.part].saturating_sub(1));
        left = wanted;
        match open {
            Some(index) => layouts[index] = layout,
            None => {
                spare[*stock] -= 1;
                layouts.push(layout);
            }
        }
    }
    Solution::new(context, layouts)
}

/// The placements to drop for a violation: the later of two that clash, or all that a saw cannot part.
fn culprits(violation: &Violation) -> impl Iterator<Item = &usize> {
    let latest = violation.placements.iter().max();
    violation
        .placements
        .iter()
        .filter(move |&index| violation.kind == ViolationKind::Guillotine || Some(index) == latest)
}

/// The layout of those placements that are legal beside the fixed parts and still `wanted`, the nearest first.
async fn what_holds(
    context: &Context,
    verifier: &Verifier,
    stock: usize,
    placed: &[Placed],
    mut wanted: Vec<u32>,
) -> Rc<Layout> {
    let fixed = &context.order.stock[stock].fixed;
    let mut all: Vec<_> = fixed.iter().chain(placed.iter().filter(|p| !fixed.contains(p))).copied().collect();
    loop {
        let mut check = verifier.start_check(stock, &all).stop_after(4 * all.len() + 1);
        while !check.advance(verifier, 8) {
            context.meter.spend(20_000);
            context.meter.yield_now().await;
        }
        let mut keep = vec![true; all.len()];
        let dropped = check.violations().iter().flat_map(culprits);
        dropped.filter(|&&index| index >= fixed.len()).for_each(|&index| keep[index] = false);
        if !keep.contains(&false) {
            break;
        }
        all = all.into_iter().zip(keep).filter_map(|(placed, keep)| keep.then_some(placed)).collect();
    }
    let axis = context.container(stock).axis;
    let mut items: Vec<_> = all[fixed.len()..].iter().map(|placed| context.item_of(placed)).collect();
    items.sort_by(|a, b| axis.of(a.bounds.max).total_cmp(&axis.of(b.bounds.max)));
    items.retain(|item| {
        let keep = wanted[item.part] > 0 || context.order.parts[item.part].quantity.is_none();
        wanted[item.part] = wanted[item.part].saturating_sub(1);
        keep
    });
    Layout::new(context, stock, items)
}
