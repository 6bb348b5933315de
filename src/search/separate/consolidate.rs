//! Getting more onto a plate: parts that are unplaced, or else those of the last plate.

use std::rc::Rc;

use rand::RngExt;

use super::moves::TURN_STEP;
use super::search::{Patience, insert, separate, shrink};
use super::separator::Separator;
use super::strip::{self, WINDOW_PARTS, WINDOW_PLATES};
use crate::budget::Period;
use crate::geom::Rect;
use crate::model::OrderPart;
use crate::placing::{BottomLeft, Context, Detail, Layout, Solution};
use crate::search::Incumbent;

/// Tries to fit one more copy of a part into `zone` of a layout, moving the others as needed.
pub async fn one_more(
    context: &mut Context,
    layout: &Rc<Layout>,
    zone: Rect,
    part: usize,
    until: f64,
) -> Option<Rc<Layout>> {
    let mut separator = Separator::new(context, std::slice::from_ref(layout), Detail::Fine).await;
    separator.containers[0].zone = zone;
    insert(&mut separator, context, part).await?;
    let fitted = separate(&mut separator, context, Patience::new(100, 3, until)).await;
    fitted.then(|| separator.layouts(context).remove(0))
}

/// The layout with more parts, taken from the copies on `offer`, or with the same ones closer together. With
/// `exchange`, a part may push out lesser ones, which join the offer.
async fn fuller(
    context: &mut Context,
    layout: &Rc<Layout>,
    offer: &mut [u32],
    exchange: bool,
    until: f64,
) -> Option<Rc<Layout>> {
    let mut separator = Separator::without_overlap(context, std::slice::from_ref(layout)).await;
    separator.turn_step = Some(TURN_STEP);
    take_from(&mut separator, context, offer, exchange, until).await.then(|| separator.layouts(context).remove(0))
}

/// Works on one layout after another, for as long as parts are unplaced or the solution is too large to search whole.
pub(super) async fn onto_earlier_plates(context: &mut Context, incumbent: &mut Incumbent, period: Period, share: f64) {
    // Moving parts off the last plate pays only once that is packed again, so the work goes on from its own solution.
    let mut solution = incumbent.best().clone();
    let mut orientation = context.random.random_range(0..1000_u32) as usize;
    while !incumbent.settled(context) && !solution.sheets.is_empty() {
        let waiting = solution.waiting(context).next().is_some();
        let parts: usize = solution.sheets.iter().map(|layout| layout.items.len()).sum();
        let whole = solution.sheets.len() == 1 || (parts <= WINDOW_PARTS && solution.sheets.len() <= WINDOW_PLATES);
        // The rest of the time goes to the last plate, which matters little while parts are unplaced.
        let until = period.at(if waiting { share.max(0.92) } else { share });
        if context.meter.fraction() >= until || (whole && !waiting) {
            break;
        }
        context.meter.enter("gather");
        let takers = &solution.sheets[..solution.sheets.len() - usize::from(!waiting)];
        let runs: Vec<_> = takers.chunk_by(Rc::ptr_eq).map(<[_]>::len).collect();
        orientation += 1;
        let run = orientation % runs.len();
        let first: usize = runs[..run].iter().sum();
        let slice = (until - period.from) * (0.25 * runs[run] as f64 / takers.len() as f64).max(0.01);
        let until = until.min(context.meter.fraction() + slice);

        let window = strip::window(&mut context.random, incumbent.best());
        if !waiting && window.len() > 2 && context.random.random() {
            // With few parts to a plate, exchanges matter more than insertions.
            strip::Schedule::new(Period::from_now(&context.meter, until)).shorten(context, incumbent, &window).await;
        } else {
            solution = absorb(context, &solution, first..first + runs[run], until).await;
            incumbent.submit(context, solution.clone());
        }
        if incumbent.checkpoint(context).await || window.len() > 2 && incumbent.best().rank < solution.rank {
            solution = incumbent.best().clone();
        }
    }
}

/// Fills up a layout, and with it its repeats at `copies`.
async fn absorb(context: &mut Context, solution: &Solution, copies: std::ops::Range<usize>, until: f64) -> Solution {
    let mut pool = vec![0; solution.left.len()];
    solution.waiting(context).for_each(|part| pool[part] = solution.left[part]);
    let donor = solution.sheets.last().filter(|_| solution.waiting(context).next().is_none());
    donor
        .iter()
        .flat_map(|layout| &layout.items)
        .filter(|item| !context.is_filler(item.part))
        .for_each(|item| pool[item.part] += 1);
    let repeats = (copies.len() as u32).min(pool.iter().copied().max().unwrap_or(0)).max(1);
    let before: Vec<_> = pool.iter().map(|count| count / repeats).collect();
    let mut offer = before.clone();

    let Some(layout) = fuller(context, &solution.sheets[copies.start], &mut offer, donor.is_none(), until).await else {
        return solution.clone();
    };
    let mut indices: Vec<_> = copies.take(repeats as usize).collect();
    let mut layouts = vec![layout; repeats as usize];
    if let Some(donor) = donor.filter(|_| offer != before) {
        let mut taken: Vec<_> = before.iter().zip(&offer).map(|(before, now)| (before - now) * repeats).collect();
        indices.push(solution.sheets.len() - 1);
        layouts.push(without(context, donor, &mut taken, until + 0.02).await);
    }
    solution.with_layouts(context, &indices, layouts)
}

/// The layout less the `taken` copies of each part, packed again if that makes it shorter.
async fn without(context: &mut Context, layout: &Layout, taken: &mut [u32], until: f64) -> Rc<Layout> {
    let axis = context.container(layout.stock).axis;
    let mut items = layout.items.clone();
    items.sort_by(|a, b| axis.of(b.bounds.max).total_cmp(&axis.of(a.bounds.max)));
    items.retain(|item| {
        let stays = taken[item.part] == 0 && !context.is_filler(item.part);
        taken[item.part] = taken[item.part].saturating_sub(1);
        stays
    });
    let (packed, rest) =
        BottomLeft::nest(context, layout.stock, items.iter().map(|item| item.part).collect(), until).await;
    let (thinned, packed) = (Layout::new(context, layout.stock, items), Layout::new(context, layout.stock, packed));
    if rest.is_empty() && packed.end < thinned.end { packed } else { thinned }
}

/// Inserts copies from `offer` into the one container, and squeezes its parts together when none fits. Says
/// whether the separator ends in a legal state.
async fn take_from(
    separator: &mut Separator,
    context: &mut Context,
    offer: &mut [u32],
    exchange: bool,
    until: f64,
) -> bool {
    let (zone, axis) = (separator.containers[0].zone, context.container(separator.containers[0].stock).axis);
    let patience = Patience::new(40, 2, until);
    if !separate(separator, context, patience).await {
        return false;
    }
    let (mut ambition, mut step) = (f64::INFINITY, 0.01);
    while context.meter.fraction() < until {
        let Some(part) = choose(context, offer, ambition, exchange) else { break };
        let (legal, area) = (separator.placements.clone(), context.profiles[part].hull_area);
        let used: f64 = legal.iter().map(|placement| context.order.parts[placement.oriented.part].area).sum();
        let roomy = used + context.order.parts[part].area <= zone.area() * (1.0 + 1e-9);
        context.meter.spend(5_000 + 30 * offer.len() as u64);
        context.meter.yield_now().await;
        let mut fitted = false;
        let mut ejected = Vec::new();
        if (roomy || exchange) && insert(separator, context, part).await.is_some() {
            fitted = roomy && separate(separator, context, patience).await;
            while !fitted && exchange && ejected.len() < 8 {
                let Some(id) = expendable(separator, &context.order.parts, part, &ejected) else { break };
                ejected.push(separator.placement(id).oriented.part);
                separator.remove(context, id);
                fitted = separate(separator, context, Patience { strikes: 1, ..patience }).await;
            }
        }
        if fitted {
            offer[part] -= 1;
            ejected.into_iter().for_each(|part| offer[part] += 1);
            ambition = 2.0 * area;
            continue;
        }
        separator.reset(context, &legal).await;
        ambition = if area > ambition { 3.0 * area } else { 0.7 * area };
        // Room that is won by squeezing stays won, unlike the work on an insertion that fails.
        for _ in 0..3 {
            let (legal, end) = (separator.placements.clone(), separator.end(0));
            let target = end - step * (end - axis.of(zone.min));
            let squeezed = shrink(separator, context, 0, target).await && separate(separator, context, patience).await;
            separator.containers[0].zone = zone;
            step = (step * if squeezed { 1.2 } else { 0.6 }).clamp(0.001, 0.03);
            if !squeezed {
                separator.restore(context, &legal).await;
            }
        }
    }
    true
}

/// The most overlapping part whose loss, with those already `ejected`, `part` would outweigh.
fn expendable(separator: &Separator, parts: &[OrderPart], part: usize, ejected: &[usize]) -> Option<usize> {
    let wanted = &parts[part];
    let peers = ejected.iter().map(|&other| &parts[other]).filter(|other| other.priority == wanted.priority);
    let spare = wanted.area * (1.0 - 1e-9) - peers.map(|other| other.area).sum::<f64>();
    let lesser = |id: &usize| {
        let other = &parts[separator.placement(*id).oriented.part];
        other.priority < wanted.priority || (other.priority == wanted.priority && other.area < spare)
    };
    separator.ids().filter(lesser).max_by(|&a, &b| separator.loss_of(a).total_cmp(&separator.loss_of(b)))
}

/// A part on offer, by chance and by area among those no larger than `ambition`; else the smallest.
fn choose(context: &mut Context, offer: &[u32], ambition: f64, by_priority: bool) -> Option<usize> {
    let mut parts: Vec<_> = (0..offer.len()).filter(|&part| offer[part] > 0).collect();
    context.sort_for_placing(&mut parts, by_priority);
    if by_priority && context.random.random() {
        let priority = |part: usize| context.order.parts[part].priority;
        parts.truncate(parts.partition_point(|&part| priority(part) == priority(parts[0])));
    }
    let area = |part: &usize| context.profiles[*part].hull_area;
    let weight = |part: &usize| if area(part) <= ambition { area(part) } else { 0.0 };
    let mut rest = parts.iter().map(weight).sum::<f64>() * context.random.random::<f64>();
    let drawn = parts.iter().find(|part| {
        rest -= weight(part);
        rest < 0.0
    });
    drawn.or(parts.iter().min_by(|a, b| area(a).total_cmp(&area(b)))).copied()
}
