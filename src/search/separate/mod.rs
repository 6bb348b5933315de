//! Separation: make a solution too tight, let its parts overlap, and drive the overlap to zero by guided local search
//! (Umetani et al. 2009; more sources in docs/engine.md). The overlap of a pair is the depth inside its NFP.

mod cheaper_stock;
mod compact;
mod consolidate;
mod descent;
mod grids;
mod moves;
mod ramps;
mod sampling;
mod scans;
mod search;
mod separator;
mod shortlist;
mod strip;

pub use consolidate::one_more;

use super::{Incumbent, Optimizer, Search};
use crate::budget::Period;
use crate::placing::Context;

/// The separation search.
#[derive(Clone, Copy, Debug, Default)]
pub struct Separate;

impl Optimizer for Separate {
    fn improve<'a>(&'a self, context: &'a mut Context, incumbent: &'a mut Incumbent, until: f64) -> Search<'a> {
        Box::pin(async move {
            if context.containers().len() > 1 {
                // A solution that was packed tighter may fit a cheaper plate, and is then worth packing again.
                let period = Period::from_now(&context.meter, until);
                cheaper_stock::to_cheaper_plates(context, incumbent, period.at(0.15)).await;
                tighten(context, incumbent, period.at(0.55)).await;
                cheaper_stock::to_cheaper_plates(context, incumbent, period.at(0.75)).await;
            }
            tighten(context, incumbent, until).await;
        })
    }
}

/// Fills the earlier plates from the last one, and then shortens that.
async fn tighten(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    let period = Period::from_now(&context.meter, until);
    consolidate::onto_earlier_plates(context, incumbent, period, 0.8).await;
    let mut schedule = strip::Schedule::new(Period::from_now(&context.meter, until));
    while context.meter.fraction() < until && !incumbent.settled(context) {
        let window = strip::window(&mut context.random, incumbent.best());
        if !schedule.shorten(context, incumbent, &window).await {
            break;
        }
    }
    // The last plate is as short as it can be, but the others may still take its parts.
    consolidate::onto_earlier_plates(context, incumbent, Period::from_now(&context.meter, until), 1.0).await;
}
