//! Runs the engine on one restatement at a time, within the call's budget, and publishes the lots' best answers.

use std::rc::Rc;
use std::task::{self, Waker};

use super::lot::Lot;
use super::nester::{Answer, Nester};
use super::plain::{Allowance, clearances};
use super::restatement::Restatement;
use super::ways;
use crate::budget::Budget;
use crate::model::{Call, OptimizerName, Pair, Placed, Settings, UnplacedReason};
use crate::placing::Rank;
use crate::planning::fills::violation_among;
use crate::planning::request::{Progress, QUANTUM, Request};
use crate::search::CheckedSolution;

/// A search that overruns its share by this part of it, and by this much work, is dropped.
const OVERRUN: (f64, f64) = (0.05, 2e7);

/// A call on a job with cutting rules.
pub(super) struct Driver {
    /// One for each lot.
    pub(super) nesters: Vec<Nester>,
    pub(super) request: Request,
    pub(super) progress: Progress,
}

/// How one search on a restatement went.
pub(super) struct Trial {
    pub(super) way: Restatement,
    /// Its answer with the most promise.
    pub(super) answer: Answer,
    /// Whether it ended because nothing could improve.
    pub(super) is_done: bool,
}

impl Driver {
    /// As a share of the whole.
    pub(super) fn budget_left(&self) -> f64 {
        (1.0 - self.progress.meter.fraction()).max(0.0)
    }

    /// The call's settings for one lot.
    pub(super) fn settings(&self, lot: usize) -> Settings {
        let (lot, given) = (&self.nesters[lot].lot, &self.request.settings);
        Settings { start: lot.own_plates(&given.start), group: lot.own_placements(&given.group), area: given.area }
    }

    /// Lets the engine search a restatement for a `share` of the whole budget. None if it gave no answer.
    pub(super) async fn search(&mut self, lot: usize, way: Restatement, call: Call, share: f64) -> Option<Trial> {
        let (outer, own) = (self.progress.meter.clone(), &self.nesters[lot].lot);
        let (plain, verifier) = way.for_engine(own);
        outer.spend(20_000 + 500 * plain.order.parts.iter().map(|part| 8 + part.outline.0.len() as u64).sum::<u64>());
        // Fixed parts may lie closer than a gap of one kerf lets the units that keep the spacing.
        verifier.refuse_illegal_fixed().ok()?;
        let is_plainest = self.is_plainest(lot, &way);
        let Budget { work, time_ms } = outer.budget();
        let inner = Progress::new(Budget {
            work: work.map(|work| (work as f64 * share) as u64),
            time_ms: time_ms.map(|time| time * share),
        });
        let mut search = self.request_for(lot, &way, call).search(plain, verifier, inner.clone());
        let (began, meter, mut leading) = (outer.elapsed_ms(), &inner.meter, None::<Answer>);
        let mut leads = false;
        loop {
            let (work, evaluations, revision) = (meter.work(), meter.evaluations(), inner.state.borrow().revision);
            self.pass_on_offer(lot, &way, &inner);
            meter.begin_slice(work + QUANTUM, outer.elapsed_ms() - began);
            let ended = search.as_mut().poll(&mut task::Context::from_waker(Waker::noop())).is_ready();
            outer.spend(meter.work() - work);
            outer.count_evaluations(meter.evaluations() - evaluations);
            outer.enter(meter.phase());
            self.progress.state.borrow_mut().discarded += std::mem::take(&mut inner.state.borrow_mut().discarded);

            if inner.state.borrow().revision > revision {
                let before = outer.work();
                let (answer, is_best) = self.receive(lot, &way, &inner, is_plainest).await;
                leads = is_best || leads;
                if is_plainest && call == Call::AutoNest {
                    self.note_lower_bound(lot, &inner, is_best);
                }
                if is_best || is_plainest {
                    self.publish();
                }
                leading = leading.filter(|leading| leading.promise < answer.promise).or(Some(answer));
                meter.spend(outer.work() - before);
            }
            if leads && call.takes_one_part() {
                self.report_findings(lot, &way, &inner, ended);
            }
            let overrun = (meter.fraction() - 1.0 - OVERRUN.0) * meter.capacity() > OVERRUN.1;
            if ended || (overrun && leading.is_some() && self.request.call != Call::Pack) {
                return leading.map(|answer| Trial { way, answer, is_done: ended && !meter.is_spent() });
            }
            outer.yield_now().await;
        }
    }

    /// Whether a way has the lot's own parts and all its plates, so that what it cannot fit, none can.
    fn is_plainest(&self, lot: usize, way: &Restatement) -> bool {
        let is_widest = way.spacing == ways::spacings(&self.nesters[lot].lot)[0];
        is_widest && way.close.is_none() && !way.has_clusters() && way.allowance == Allowance::WidestGap
    }

    fn request_for(&self, lot: usize, way: &Restatement, call: Call) -> Request {
        let own = &self.nesters[lot].lot;
        let (least, most) = clearances(own.order(), own.rules());
        let optimizer = match self.request.optimizer {
            // "auto" would spend its time on boxes, which this way leaves too far apart.
            OptimizerName::Auto if least < most && way.allowance == Allowance::WidestGap => OptimizerName::Separate,
            asked => asked,
        };
        let settings = Settings { start: way.start.clone(), ..self.settings(lot) };
        Request { call, settings, optimizer, barriers: false, ..self.request }
    }

    /// Hands another chain's result to a search whose units are the lot's own parts, at the gaps that the result keeps.
    fn pass_on_offer(&self, lot: usize, way: &Restatement, inner: &Progress) {
        let Some(plates) = self.progress.state.borrow_mut().inbox.take() else { return };
        let own = &self.nesters[lot].lot;
        let (least, most) = clearances(own.order(), own.rules());
        if own.rules().common_line.is_none() && least == most && ways::spacings(own) == [way.spacing] {
            inner.state.borrow_mut().inbox = Some(own.own_plates(&plates));
        }
    }

    /// Takes in a search's latest solution, and says whether it is now the lot's best.
    async fn receive(&mut self, lot: usize, way: &Restatement, inner: &Progress, is_plainest: bool) -> (Answer, bool) {
        let (nester, mut found) = (&mut self.nesters[lot], Vec::new());
        if let Some(solution) = &inner.state.borrow().published {
            found.clone_from(&solution.sheets);
            if is_plainest {
                let too_large = solution.unplaced.iter().filter(|entry| entry.2 == UnplacedReason::TooLarge);
                nester.too_large = too_large.map(|entry| entry.0).collect();
            }
        }
        let answer = nester.translate(way, &found, &self.progress.meter).await;
        // Only a gap of one kerf is a gamble. Any other way's layouts should pass as they are.
        self.progress.state.borrow_mut().discarded += u32::from(answer.dropped > 0 && way.close.is_none());
        let is_best = nester.submit(&answer);
        (answer, is_best)
    }

    /// The engine's bound holds for a lot that it sees as it is: with one spacing, and no common lines.
    fn note_lower_bound(&mut self, lot: usize, inner: &Progress, is_best: bool) {
        let nester = &mut self.nesters[lot];
        let is_plain =
            nester.lot.rules().parts.iter().all(|own| own.clearance == 0.0 && own.further_outlines().next().is_none());
        if is_best && is_plain && nester.lot.rules().common_line.is_none() && ways::spacings(&nester.lot).len() == 1 {
            nester.lower_bound = inner.lower_bound.get();
        }
    }

    /// Shows what the leading search on one part has to report. Pairs are added to those of the other ways.
    fn report_findings(&self, lot: usize, way: &Restatement, inner: &Progress, ended: bool) {
        let (mut shown, found) = (self.progress.findings.borrow_mut(), inner.findings.borrow());
        (shown.phases, shown.angles, shown.winner) = (found.phases.clone(), found.angles.clone(), found.winner);
        if ended {
            let own = &self.nesters[lot].lot;
            shown.pairs.extend(found.pairs.iter().filter(|pair| way.close.is_none() || is_legal(own, pair)).cloned());
            if way.close.is_some() {
                shown.pairs.sort_by(|a, b| b.kept.cmp(&a.kept).then(b.utilization.total_cmp(&a.utilization)));
            }
        }
    }

    /// Publishes the lots' best answers together, once each has one.
    pub(super) fn publish(&self) {
        if self.nesters.iter().any(|nester| nester.best.is_none()) {
            return;
        }
        let mut solution = CheckedSolution { sheets: Vec::new(), unplaced: Vec::new(), rank: Rank::default() };
        self.nesters.iter().for_each(|nester| nester.add_to(&mut solution));
        solution.unplaced.sort_by_key(|entry| entry.0);
        let distinct = solution.sheets.chunk_by(Rc::ptr_eq).map(|run| 20 + run[0].placed.len() as u64);
        self.progress.meter.spend(1_000 + 30 * distinct.sum::<u64>());
        if self.request.call == Call::AutoNest {
            self.progress.lower_bound.set(self.nesters.iter().map(|nester| nester.lower_bound).sum());
        }
        let mut state = self.progress.state.borrow_mut();
        (state.published, state.revision) = (Some(solution), state.revision + 1);
    }
}

fn is_legal(lot: &Lot, pair: &Pair) -> bool {
    let placed = pair.placements.each_ref().map(|placement| Placed { part: 0, pose: placement.pose() });
    violation_among(lot.order(), lot.rules(), &placed).is_none()
}
