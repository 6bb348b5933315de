//! The one loop that shortens a strip, whether that is a last plate, a section, a window or a plate's share of an order.

use super::schedule::Schedule;
use super::strip::Shortening;
use crate::placing::Context;
use crate::search::Incumbent;

/// Whether a search still fits its strip.
#[derive(PartialEq)]
pub(crate) enum Next {
    GoOn,
    SearchAnew,
}

/// Something that is being shortened, and what becomes of its layouts.
pub(crate) trait Strip {
    /// A search from its shortest layouts so far; none if there is nothing to move. A new one is asked for whenever
    /// the schedule changes the outlines.
    async fn search(&mut self, context: &mut Context, schedule: &Schedule) -> Option<Shortening>;

    /// Takes the shorter layouts that the search has just found.
    fn take(
        &mut self,
        context: &Context,
        incumbent: &mut Incumbent,
        search: &Shortening,
        schedule: &mut Schedule,
    ) -> Next;

    /// Hears that the incumbent's best solution was replaced from outside.
    fn follow(&mut self, _: &Context, _: &Incumbent) -> Next {
        Next::GoOn
    }

    /// Whether searching on is pointless.
    fn is_over(&self, _: &Context, _: &Incumbent) -> bool {
        false
    }
}

/// Shortens the strip until `until`, or until it is as short as it can be.
pub(crate) async fn shorten(
    context: &mut Context,
    incumbent: &mut Incumbent,
    strip: &mut impl Strip,
    schedule: &mut Schedule,
    until: f64,
) {
    while context.meter.fraction() < until && !strip.is_over(context, incumbent) {
        let Some(mut search) = strip.search(context, schedule).await else { return };
        let mut next = Next::GoOn;
        while next == Next::GoOn && context.meter.fraction() < search.until.min(until) {
            if search.is_at_bound(context.tolerance) || strip.is_over(context, incumbent) {
                return;
            }
            if search.attempt(context, schedule).await {
                next = strip.take(context, incumbent, &search, schedule);
            }
            if incumbent.checkpoint(context).await && strip.follow(context, incumbent) == Next::SearchAnew {
                next = Next::SearchAnew;
            }
        }
    }
}
