//! The best solution so far, and the one door through which a solution leaves the engine.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use super::exchange::Exchange;
use super::published::{CheckedLayout, CheckedSolution, PublishedState};
use super::{bounds, fillers};
use crate::geom::Rect;
use crate::model::UnplacedReason;
use crate::placing::{Context, Layout, Solution};
use crate::validation::Verifier;

/// Checking and reporting take at most about one part in this many of the work.
const WORK_PER_REPORT: u64 = 40;

/// Where that would hold a gain back for longer than this, about half a second, reports take a larger share.
const LONGEST_WAIT: u64 = 500_000_000;

/// Keeps the best solution, and publishes it once it is checked.
pub struct Incumbent {
    best: Solution,
    /// The last solution that passed, to fall back on.
    sound: Solution,
    unpublished: bool,
    /// The work from which the next report is due.
    due: u64,
    /// What the last report cost.
    report_work: u64,
    /// The work at the last improvement.
    improved_at: u64,
    /// The work without progress after which the best solution is taken to be the best there is.
    patience: u64,
    /// Whether no solution can be better than the best, once that is known.
    unbeatable: OnceCell<bool>,
    exchange: Exchange,
    /// By the layout's address, which the `Rc` keeps unique.
    finished: BTreeMap<usize, (Rc<Layout>, Rc<CheckedLayout>)>,
    verifier: Verifier,
    state: Rc<RefCell<PublishedState>>,
}

impl Incumbent {
    /// An incumbent with nothing placed. With `barriers`, it stops at fixed fractions for chains to compare.
    pub fn new(context: &Context, verifier: Verifier, state: Rc<RefCell<PublishedState>>, barriers: bool) -> Self {
        let best = Solution::new(context, Vec::new());

        Self {
            sound: best.clone(),
            best,
            unpublished: true,
            due: 0,
            report_work: 0,
            improved_at: 0,
            patience: u64::MAX,
            unbeatable: OnceCell::new(),
            exchange: Exchange::new(state.clone(), barriers),
            finished: BTreeMap::new(),
            verifier,
            state,
        }
    }

    /// The best solution so far, checked or not.
    pub fn best(&self) -> &Solution {
        &self.best
    }

    /// The check on the true curves.
    pub fn verifier(&self) -> &Verifier {
        &self.verifier
    }

    /// Whether the best solution is provably the best, or so small that searching on is pointless.
    pub fn settled(&self, context: &Context) -> bool {
        context.meter.work() - self.improved_at >= self.patience
            || *self.unbeatable.get_or_init(|| bounds::is_shortest(context, &self.best))
    }

    /// The meter's fraction at which a search must end for its last solution to be checked in time.
    pub fn last_moment(&self, context: &Context) -> f64 {
        // A call may run a little over, which covers the check of any ordinary solution.
        let share = 2.0 * self.report_work.saturating_sub(20_000_000) as f64 / context.meter.capacity();
        1.0 - share.min(0.5)
    }

    /// Takes the solution if it is better, and says whether it was.
    pub fn submit(&mut self, context: &Context, solution: Solution) -> bool {
        let better = solution.beats(&self.best, context);
        if better {
            self.replace(context, solution);
        }
        better
    }

    /// Takes the solution whatever its rank, for callers with a score of their own.
    pub fn replace(&mut self, context: &Context, solution: Solution) {
        (self.patience, self.unbeatable) = (bounds::patience(context, &solution), OnceCell::new());
        (self.best, self.unpublished, self.improved_at) = (solution, true, context.meter.work());
    }

    /// Publishes if a report is due, and looks at the other chains. Says whether [`Self::best`] was replaced from
    /// outside, so that the search should start again from it.
    pub async fn checkpoint(&mut self, context: &mut Context) -> bool {
        context.meter.yield_now().await;
        let at_barrier = self.exchange.is_at_barrier(&context.meter);
        let sound = if at_barrier || context.meter.work() >= self.due { self.publish(context).await } else { true };
        if at_barrier {
            self.exchange.wait(&context.meter).await;
        }
        self.exchange.offered(context).await.is_some_and(|solution| self.submit(context, solution)) || !sound
    }

    /// Checks and publishes the best solution now. If it fails, the last sound one is the best again and this says false.
    pub async fn publish(&mut self, context: &mut Context) -> bool {
        if !std::mem::take(&mut self.unpublished) {
            return true;
        }
        let (began, first) = (context.meter.work(), self.state.borrow().revision == 0);
        let (mut layouts, mut finished) = (Vec::with_capacity(self.best.sheets.len()), BTreeMap::new());
        for layout in self.best.sheets.clone() {
            let address = Rc::as_ptr(&layout) as usize;
            let known =
                finished.get(&address).or(self.finished.get(&address)).map(|entry: &(_, Rc<_>)| entry.1.clone());
            let Some(done) = (if known.is_some() { known } else { self.finish(context, &layout, first).await }) else {
                self.state.borrow_mut().discarded += 1;
                self.replace(context, self.sound.clone());
                self.unpublished = first;
                return false;
            };
            layouts.push(done.clone());
            finished.insert(address, (layout, done));
        }
        // The first solution has its fillers as boxes only, so it is worth finishing again.
        self.unpublished = first && fillers::wanted(context);
        self.finished = if self.unpublished { BTreeMap::new() } else { finished };
        self.sound = self.best.clone();
        self.report_work = context.meter.work() - began;
        self.due = context.meter.work() + (WORK_PER_REPORT * self.report_work).min(4 * self.report_work + LONGEST_WAIT);

        let rank = self.best.rank.with_filler_area(layouts.iter().map(|layout| layout.filler_area).sum());
        let mut state = self.state.borrow_mut();
        if !fillers::wanted(context) || state.published.as_ref().is_none_or(|shown| rank <= shown.rank) {
            state.published = Some(CheckedSolution { sheets: layouts, unplaced: unplaced(context, &self.best), rank });
            state.revision += 1;
        }
        true
    }

    /// Publishes again although the solution is the same, since the reasons for unplaced parts have changed.
    pub fn touch(&mut self) {
        self.unpublished = true;
    }

    async fn finish(&self, context: &mut Context, layout: &Rc<Layout>, quick: bool) -> Option<Rc<CheckedLayout>> {
        let layout = fillers::topped_up(context, layout, quick).await;
        let fixed = &context.order.stock[layout.stock].fixed;
        let mut placed = fixed.clone();
        for items in layout.items.chunks(1024) {
            placed.extend(items.iter().map(|item| context.placed_of(item)));
            context.meter.spend(80 * items.len() as u64);
            context.meter.yield_now().await;
        }
        let mut check = self.verifier.start_check(layout.stock, &placed).stop_after(1);
        let vertices =
            layout.counts.iter().map(|&(part, n)| context.profiles[part].outline.0.len() as u64 * u64::from(n));
        let each = 1_000 + 30 * vertices.sum::<u64>() / placed.len() as u64;
        while !check.advance(&self.verifier, 4) {
            context.meter.spend(4 * each);
            context.meter.yield_now().await;
        }
        let boxes = fixed.iter().map(|placed| context.item_of(placed)).chain(layout.items.iter().copied());
        let bounds = boxes.fold(Rect::EMPTY, |all, item| all.union(item.bounds));
        let (area, filler_area) = (layout.area + layout.filler_area, layout.filler_area);
        check
            .violations()
            .is_empty()
            .then(|| Rc::new(CheckedLayout { stock: layout.stock, placed, area, bounds, filler_area }))
    }
}

fn unplaced(context: &Context, solution: &Solution) -> Vec<(usize, u32, UnplacedReason)> {
    let entry = |(part, &count): (usize, &u32)| {
        let reason = match context.profiles[part].too_large {
            _ if context.order.parts[part].area == 0.0 => UnplacedReason::NoArea,
            true => UnplacedReason::TooLarge,
            false => UnplacedReason::NoRoom,
        };
        // An unlimited part that cannot be placed at all is listed once, or nothing would say why it is missing.
        let hopeless = context.order.parts[part].quantity.is_none() && reason != UnplacedReason::NoRoom;
        (count > 0 || hopeless).then_some((part, count.max(1), reason))
    };
    solution.left.iter().enumerate().filter_map(entry).collect()
}
