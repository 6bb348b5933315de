//! Separation: make a layout too tight, let its parts overlap, and drive the overlap to zero by guided local search
//! (Umetani et al. 2009; more sources in docs/engine.md). The overlap of a pair is the depth inside its NFP.

mod arena;
mod descent;
mod gather;
mod moves;
mod pressing;
mod ramps;
mod rehouse;
mod scans;
mod scout;
mod search;
mod shortlist;
mod strip;

pub use gather::one_more;

use super::{Optimizer, Record, Search};
use crate::place::Workshop;

/// The separation search.
#[derive(Clone, Copy, Debug, Default)]
pub struct Separate;

impl Optimizer for Separate {
    fn improve<'a>(&'a self, shop: &'a mut Workshop, record: &'a mut Record, until: f64) -> Search<'a> {
        Box::pin(async move {
            if shop.beds.len() > 1 {
                // A layout that was packed tighter may fit a cheaper plate, and is then worth packing again.
                let span = Span::from_now(shop, until);
                rehouse::to_cheaper_plates(shop, record, span.at(0.15)).await;
                tighten(shop, record, span.at(0.55)).await;
                rehouse::to_cheaper_plates(shop, record, span.at(0.75)).await;
            }
            tighten(shop, record, until).await;
        })
    }
}

/// Fills the earlier plates from the last one, and then shortens that.
async fn tighten(shop: &mut Workshop, record: &mut Record, until: f64) {
    let span = Span::from_now(shop, until);
    gather::onto_earlier_plates(shop, record, span).await;
    let mut schedule = strip::Schedule::new(Span::from_now(shop, until));
    while shop.meter.fraction() < until && !record.settled(shop) {
        let window = strip::window(shop, record.best());
        if !schedule.shorten(shop, record, &window).await {
            break;
        }
    }
}

/// A stretch of the budget, in the meter's fractions.
#[derive(Clone, Copy, Debug)]
struct Span {
    from: f64,
    until: f64,
}

impl Span {
    fn from_now(shop: &Workshop, until: f64) -> Self {
        Self { from: shop.meter.fraction(), until }
    }

    /// The meter's fraction at a share of the way.
    fn at(self, share: f64) -> f64 {
        self.from + (self.until - self.from) * share
    }

    /// The share of the way that is gone.
    fn gone(self, shop: &Workshop) -> f64 {
        (shop.meter.fraction() - self.from) / (self.until - self.from)
    }
}
