//! The course of `autoNest` and `pack`: a first layout at once, better starts, and then the search.

use super::blocks::Patterns;
use super::construct::{Method, construct};
use super::fits::find_fitting_turns;
use super::one_part;
use super::resume::base_layout;
use crate::job::{Call, OptimizerName, Settings};
use crate::optimize::{Anneal, Optimizer, Record, Separate, settled};
use crate::place::{Detail, Layout, Workshop};
use crate::t;

/// The share of the budget that the first true-shape layout may take, when a search is to follow.
const FIRST_SHARE: f64 = 0.3;

/// Further starts are tried only while less than this share of the budget is gone.
const VARIANT_SHARE: f64 = 0.02;

/// The shares of the budget for the patterns of parts in quantity: in a small job, which the search does better, and
/// in a large one, where it cannot make up for a poor start.
const PATTERN_SHARES: [f64; 2] = [0.003, 0.12];

/// From this fraction of the budget on, a start is finished with boxes, which leaves time to check it.
const LAST_START: f64 = 0.75;

/// From this many copies on, one plate that repeats is searched instead of many that differ.
const MANY_COPIES: usize = 300;

pub(super) async fn run(shop: &mut Workshop, record: &mut Record, settings: &Settings, optimizer: OptimizerName) {
    shop.meter.enter("pack");
    let base = base_layout(shop, record.verifier(), &settings.start).await;
    let packed = construct(shop, &base, Method::Boxes, None, 0.0).await;
    record.replace(shop, packed);
    if !record.publish(shop).await {
        record.replace(shop, base.clone());
        record.publish(shop).await;
    }
    if shop.call == Call::Pack {
        return;
    }

    shop.meter.enter("place");
    if shop.beds.iter().any(|bed| !bed.plain) {
        let layout = record.best();
        let unseen = |part: &usize| layout.sheets.iter().all(|sheet| sheet.count_of(*part) == 0);
        let doubtful: Vec<_> = layout.waiting(shop).filter(unseen).collect();
        find_fitting_turns(shop, &doubtful, 0.5 * FIRST_SHARE).await;
        record.touch();
    }
    let until = if optimizer == OptimizerName::Blf { 1.0 } else { FIRST_SHARE };
    let fresh = base_layout(shop, record.verifier(), &[]).await;
    let filled = one_part::filled(shop, &fresh, optimizer).await;
    if let Some(filled) = &filled {
        record.submit(shop, filled.clone());
        record.publish(shop).await;
        if shop.beds.len() > 1 && filled.waiting(shop).next().is_some() {
            start(shop, record, filled, optimizer, until).await;
        }
    }
    start(shop, record, &base, optimizer, until).await;
    if !settings.start.is_empty() {
        // The job may have changed so much that a fresh start is the better one.
        start(shop, record, &fresh, optimizer, until).await;
    }

    let stages: &[(&dyn Optimizer, f64)] = match optimizer {
        OptimizerName::Blf => &[],
        OptimizerName::Anneal => &[(&Anneal::default(), 1.0)],
        OptimizerName::Separate => &[(&Separate, 1.0)],
        OptimizerName::Auto => &[(&Anneal { acceptance: 0.05 }, t!("ANNEAL", 0.02)), (&Separate, 1.0)],
    };
    for &(stage, until) in stages {
        if shop.meter.fraction() < until && !settled(shop, record) {
            stage.improve(shop, record, until).await;
        }
    }
    if let Some(filled) = &filled {
        one_part::settle(shop, record, filled);
    }
}

/// Lets several constructions compete.
async fn start(shop: &mut Workshop, record: &mut Record, base: &Layout, optimizer: OptimizerName, mut until: f64) {
    let thorough = optimizer == OptimizerName::Blf;
    let large = base.left.iter().map(|&count| count as usize).sum::<usize>() >= MANY_COPIES;
    let share = PATTERN_SHARES[usize::from(large)];
    let mut patterns = Patterns::new(shop, &base.left, share);
    // One part on one kind of plate has had a fill of its own.
    let filled = shop.beds.len() == 1 && base.waiting(shop).nth(1).is_none();
    if !filled && base.waiting(shop).any(|part| patterns.has(part)) && !settled(shop, record) {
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
        if base.waiting(shop).next().is_some() && !settled(shop, record) && (needed || affordable) {
            let layout = construct(shop, base, method, None, if needed { until.max(FIRST_SHARE) } else { until }).await;
            record.submit(shop, layout);
            record.checkpoint(shop).await;
        }
    }
    let best = record.best();
    let copies: usize = best.sheets.iter().map(|sheet| sheet.items.len()).sum();
    let worthwhile = best.sheets.len() > 2 && copies >= MANY_COPIES && shop.meter.fraction() < until;
    if let Some(last) = best.sheets.last().filter(|_| worthwhile) {
        let bed = &shop.beds[last.stock];
        let plates = (best.sheets.len() - 1) as f64 + bed.strip_area(last.end) / bed.bounds.area();
        let layout = construct(shop, base, Method::Share(plates), Some(&mut patterns), until).await;
        record.submit(shop, layout);
        record.checkpoint(shop).await;
    }
}
