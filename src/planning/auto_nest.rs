//! The course of `autoNest` and `pack`: a first solution at once, better starts, and then the search.

use super::construct::{Method, construct};
use super::fits::find_fitting_orientations;
use super::resume::base_layout;
use super::starts::{FIRST_SHARE, start};
use super::{one_part, panels};
use crate::model::{Call, OptimizerName, Settings};
use crate::placing::Context;
use crate::search::{Anneal, Incumbent, Optimizer, Separate};

/// The fraction of the budget up to which `auto` anneals. That finds exact fits, and little else that separation would not.
const ANNEAL_END: f64 = 0.02;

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
    if panels::run(context, incumbent, optimizer).await || context.call == Call::Pack {
        return;
    }

    context.meter.enter("place");
    if context.containers().iter().any(|container| !container.plain) {
        let solution = incumbent.best();
        let unseen = |part: &usize| solution.sheets.iter().all(|layout| layout.count_of(*part) == 0);
        let doubtful: Vec<_> = solution.waiting(context).filter(unseen).collect();
        find_fitting_orientations(context, &doubtful, 0.5 * FIRST_SHARE).await;
        incumbent.touch();
    }
    let until = if optimizer == OptimizerName::Blf { 1.0 } else { FIRST_SHARE };
    let fresh = base_layout(context, incumbent.verifier(), &[]).await;
    let filled = one_part::filled(context, &fresh, optimizer).await;
    if let Some(filled) = &filled {
        incumbent.submit(context, filled.clone());
        incumbent.publish(context).await;
        if context.containers().len() > 1 && filled.waiting(context).next().is_some() {
            start(context, incumbent, filled, optimizer, until).await;
        }
    }
    start(context, incumbent, &base, optimizer, until).await;
    if !settings.start.is_empty() {
        // The job may have changed so much that a fresh start is the better one.
        start(context, incumbent, &fresh, optimizer, until).await;
    }

    let stages: &[(&dyn Optimizer, f64)] = match optimizer {
        OptimizerName::Blf => &[],
        OptimizerName::Anneal => &[(&Anneal::default(), 1.0)],
        OptimizerName::Separate => &[(&Separate, 1.0)],
        OptimizerName::Auto => &[(&Anneal { acceptance: 0.05 }, ANNEAL_END), (&Separate, 1.0)],
    };
    let last_moment = incumbent.last_moment(context);
    for &(stage, until) in stages {
        let until = until.min(last_moment);
        if context.meter.fraction() < until && !incumbent.settled(context) {
            stage.improve(context, incumbent, until).await;
        }
    }
    if context.meter.fraction() >= last_moment {
        context.meter.wind_up();
    }
    if let Some(filled) = &filled {
        one_part::settle(context, incumbent, filled);
    }
}
