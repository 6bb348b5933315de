//! The course of `autoNest` and `pack`: a first solution at once, better starts, and then the search.

use super::backfill::backfilled;
use super::construct::{Method, construct};
use super::fits::find_fitting_orientations;
use super::resume::base_layout;
use super::starts::{FIRST_SHARE, start};
use super::{one_part, orders, panels, sections, windows};
use crate::model::{Call, OptimizerName, Settings};
use crate::placing::{Context, Solution};
use crate::search::{Anneal, Incumbent, Optimizer, Separate};

/// The fraction of the budget up to which `auto` anneals. That finds exact fits, and little else that separation would not.
const ANNEAL_END: f64 = 0.02;

/// The most of the budget for filling the gaps between boxes.
const BACKFILL_SHARE: f64 = 0.01;

pub(super) async fn run(
    context: &mut Context,
    incumbent: &mut Incumbent,
    settings: &Settings,
    optimizer: OptimizerName,
) {
    context.meter.enter("pack");
    context.keep_square().await;
    let base = base_layout(context, incumbent.verifier(), &settings.start).await;
    let packed = construct(context, &base, Method::Boxes, None, 0.0).await;
    incumbent.replace(context, packed);
    if !incumbent.publish(context).await {
        incumbent.replace(context, base.clone());
        incumbent.publish(context).await;
    }
    let planned =
        context.call == Call::AutoNest && optimizer == OptimizerName::Auto && orders::suits(context, incumbent.best());
    if !planned && (panels::run(context, incumbent, optimizer).await || context.call == Call::Pack) {
        return;
    }

    context.meter.enter("place");
    if context.rules.guillotine.is_none() {
        true_shape_starts(context, incumbent, &base, settings, optimizer, planned).await;
    }
    let last_moment = incumbent.last_moment(context);
    if planned {
        orders::run(context, incumbent, &base, last_moment).await;
    } else {
        if optimizer == OptimizerName::Auto {
            sections::run(context, incumbent, last_moment).await;
            windows::run(context, incumbent, last_moment).await;
        }
        search(context, incumbent, optimizer, last_moment).await;
    }
    if context.meter.fraction() >= last_moment {
        context.meter.wind_up();
    }
}

/// Lets the starts compete. An order that is `planned` makes most of its own.
async fn true_shape_starts(
    context: &mut Context,
    incumbent: &mut Incumbent,
    base: &Solution,
    settings: &Settings,
    optimizer: OptimizerName,
    planned: bool,
) {
    if context.containers().iter().any(|container| !container.plain) {
        let solution = incumbent.best();
        let unseen = |part: &usize| solution.sheets.iter().all(|layout| layout.count_of(*part) == 0);
        let doubtful: Vec<_> = solution.waiting(context).filter(unseen).collect();
        find_fitting_orientations(context, &doubtful, 0.5 * FIRST_SHARE).await;
        incumbent.touch();
    }
    let until = if optimizer == OptimizerName::Blf { 1.0 } else { FIRST_SHARE };
    let (boxes, fresh) = (incumbent.best().clone(), base_layout(context, incumbent.verifier(), &[]).await);
    if let Some(filled) = one_part::filled(context, &fresh, optimizer).await {
        incumbent.submit(context, filled.clone());
        incumbent.publish(context).await;
        if context.containers().len() > 1 && filled.waiting(context).next().is_some() {
            start(context, incumbent, &filled, optimizer, until).await;
        }
    }
    if planned {
        return;
    }
    start(context, incumbent, base, optimizer, until).await;
    if !settings.start.is_empty() {
        // The job may have changed so much that a fresh start is the better one.
        start(context, incumbent, &fresh, optimizer, until).await;
    }
    if boxes.sheets.len() > 1 || boxes.waiting(context).next().is_some() {
        let backfilled = backfilled(context, &boxes, context.meter.fraction() + BACKFILL_SHARE).await;
        incumbent.submit(context, backfilled);
    }
}

async fn search(context: &mut Context, incumbent: &mut Incumbent, optimizer: OptimizerName, last_moment: f64) {
    let stages: &[(&dyn Optimizer, f64)] = match optimizer {
        OptimizerName::Blf => &[],
        OptimizerName::Anneal => &[(&Anneal::default(), 1.0)],
        OptimizerName::Separate => &[(&Separate, 1.0)],
        OptimizerName::Auto => &[(&Anneal { acceptance: 0.05 }, ANNEAL_END), (&Separate, 1.0)],
    };
    // A solution that is as short as it can be may still close up across, so each stage decides when it is done.
    for &(stage, until) in stages {
        if context.meter.fraction() < until.min(last_moment) {
            stage.improve(context, incumbent, until.min(last_moment)).await;
        }
    }
}
