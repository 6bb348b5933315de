//! The course of a call on a job with cutting rules: a first layout for every lot, a brief trial of each way to restate
//! it, and then the rest of the budget for each lot's most promising way.

use std::rc::Rc;

use super::driver::{Driver, Trial};
use super::lot::Lot;
use super::nester::Nester;
use super::ways;
use crate::model::{Call, Order, Rules};
use crate::planning::request::{Progress, Request};

/// The share of a lot's budget for one trial, and the most for all of them.
const TRIAL_SHARES: [f64; 2] = [0.04, 0.2];

/// The share of a lot's search that is kept for placing the copies that its way may leave out.
const MENDING_SHARE: f64 = 0.06;

/// Runs the call, and publishes each better solution of the whole job.
pub(in crate::planning) async fn run(order: Rc<Order>, rules: Rules, request: Request, progress: Progress) {
    let mut levels: Vec<_> = order.parts.iter().map(|part| part.priority).collect();
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    let (call, levels) = (request.call, Rc::<[f64]>::from(levels));
    let nesters = Lot::split(&order, &rules).into_iter().map(|lot| Nester::new(lot, call, levels.clone()));
    let driver = &mut Driver { nesters: nesters.collect(), request, progress };
    driver.publish();

    let open = driver.nesters.iter().enumerate().filter(|(_, nester)| nester.best.is_none());
    let mut lots: Vec<_> = open.map(|(lot, nester)| (lot, nester.need())).collect();
    // The least needy go first, so that the time that they leave goes to the others.
    lots.sort_by(|a, b| a.1.total_cmp(&b.1));
    if call == Call::AutoNest && (lots.len() > 1 || rules.common_line.is_some()) {
        for &(lot, _) in &lots {
            let way = ways::plainest(&driver.nesters[lot].lot, &driver.settings(lot), call);
            driver.search(lot, way, Call::Pack, 0.0).await;
        }
    }
    let (mut need, mut leaders) = (lots.iter().map(|lot| lot.1).sum::<f64>(), Vec::new());
    for &(lot, own) in &lots {
        leaders.push(try_ways(driver, lot, own / need).await);
    }
    for ((lot, own), leader) in lots.into_iter().zip(leaders) {
        if let Some(leader) = leader {
            finish(driver, lot, leader, own / need).await;
        }
        need -= own;
    }
}

/// Tries each way for a lot that has this `share` of the budget, and gives the most promising if there is more to do.
async fn try_ways(driver: &mut Driver, lot: usize, share: f64) -> Option<Trial> {
    let (call, own, settings) = (driver.request.call, &driver.nesters[lot].lot, driver.settings(lot));
    let mut ways = vec![ways::plainest(own, &settings, call)];
    ways.extend(ways::others(own, &settings, call, &driver.progress.meter).await);
    let (count, mut leader) = (ways.len(), None::<Trial>);
    // With nothing to choose from and nobody to share with, the trial is the whole search.
    let is_whole = count == 1 && share == 1.0;
    for (tried, way) in ways.into_iter().enumerate() {
        let own = match call {
            Call::AutoNest if !is_whole => TRIAL_SHARES[0].min(TRIAL_SHARES[1] / count as f64),
            _ => driver.budget_left() / (count - tried) as f64,
        };
        let Some(trial) = driver.search(lot, way, call, share * own).await else { continue };
        if is_whole && !trial.is_done {
            driver.progress.meter.wind_up();
        }
        if leader.as_ref().is_none_or(|leader| trial.answer.promise < leader.answer.promise) {
            leader = Some(trial);
        }
    }
    leader.filter(|_| !call.takes_one_part() && !is_whole)
}

/// Gives the leading way this `share` of the budget that is left, and then places what it left out.
async fn finish(driver: &mut Driver, lot: usize, mut leader: Trial, share: f64) {
    let (call, budget) = (driver.request.call, share * driver.budget_left());
    let wants_mending = |nester: &Nester, Trial { way, answer, .. }: &Trial| {
        answer.needs_mending || ((way.has_clusters() || way.close.is_some()) && nester.is_incomplete(answer))
    };
    if call == Call::AutoNest && !leader.is_done {
        let may_need_mending = leader.way.close.is_some() || wants_mending(&driver.nesters[lot], &leader);
        let own = budget * if may_need_mending { 1.0 - MENDING_SHARE } else { 1.0 };
        let longer = driver.search(lot, leader.way.clone(), call, own).await;
        if longer.as_ref().is_none_or(|trial| !trial.is_done) {
            driver.progress.meter.wind_up();
        }
        leader = longer.filter(|trial| trial.answer.promise <= leader.answer.promise).unwrap_or(leader);
    }
    if wants_mending(&driver.nesters[lot], &leader) {
        let way = ways::resumed(&driver.nesters[lot].lot, &leader.answer.plates(), &driver.progress.meter).await;
        driver.search(lot, way, call, driver.budget_left().min(MENDING_SHARE * budget)).await;
    }
}
