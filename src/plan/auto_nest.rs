//! The course of `autoNest` and `pack`: a first layout at once, better starts, and then the search.

use super::construct::{Method, construct};
use super::fits::find_fitting_turns;
use super::one_part;
use super::resume::base_layout;
use super::starts::{FIRST_SHARE, start};
use crate::job::{Call, OptimizerName, Settings};
use crate::optimize::{Anneal, Optimizer, Record, Separate};
use crate::place::Workshop;

/// The fraction of the budget up to which `auto` anneals. That finds exact fits, and little else that separation would not.
const ANNEAL_END: f64 = 0.02;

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
        OptimizerName::Auto => &[(&Anneal { acceptance: 0.05 }, ANNEAL_END), (&Separate, 1.0)],
    };
    let last_moment = record.last_moment(shop);
    for &(stage, until) in stages {
        let until = until.min(last_moment);
        if shop.meter.fraction() < until && !record.settled(shop) {
            stage.improve(shop, record, until).await;
        }
    }
    if shop.meter.fraction() >= last_moment {
        shop.meter.wind_up();
    }
    if let Some(filled) = &filled {
        one_part::settle(shop, record, filled);
    }
}
