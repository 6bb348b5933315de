//! Finding layouts whose parts are worth more than their plate costs, by whichever method has lately gained the most.

use std::rc::Rc;

use rand::RngExt;

use super::exchange::Exchanges;
use super::greedy;
use super::pool::Pool;
use super::relaxation::Relaxation;
use crate::chance::{below, weighted};
use crate::placing::{Context, Layout};
use crate::planning::panels::{self, Pricer};

/// Parts that fill this share of their boxes are worth pricing as boxes.
const BOXY: f64 = 0.8;

/// The work of one pricing as boxes.
const BOX_WORK: u64 = 3_000_000;

/// The weights of boxes, bottom-left fill and exchanges for each kind of job. Between rectangles, exchanges find what
/// no straight cuts give.
const SAW_PRIORS: [f64; 3] = [1.0, 0.0, 0.0];
const BOX_PRIORS: [f64; 3] = [1.0, 0.0, 0.2];
const BOXES_ON_OUTLINES_PRIORS: [f64; 3] = [1.0, 0.03, 0.3];
const BOXY_PRIORS: [f64; 3] = [0.1, 0.03, 1.0];
const SHAPE_PRIORS: [f64; 3] = [0.0, 0.03, 1.0];

/// What each recent gain adds to a method's weight.
const GAIN_WEIGHT: f64 = 0.1;

/// A layout gains if its parts are worth this share more than its plate costs.
const GAIN: f64 = 1e-6;

/// What a method gained counts half after this much more work by all methods.
const HALF_LIFE: f64 = 3e8;

#[derive(Clone, Copy)]
enum Method {
    Boxes,
    BottomLeft,
    Exchange,
}

/// How a method has done lately.
struct Merit {
    method: Method,
    /// Its weight while it gains nothing.
    prior: f64,
    gains: f64,
    work: f64,
}

pub(super) struct Pricing {
    merits: Vec<Merit>,
    boxes: Pricer,
    exchanges: Exchanges,
}

impl Pricing {
    /// With `boxes`, all parts are rectangles.
    pub(super) async fn new(context: &Context, boxes: bool) -> Self {
        let priors = match boxes {
            true if context.rules.guillotine.is_some() => SAW_PRIORS,
            true if context.order.stock.iter().any(|stock| stock.rim().is_some()) => BOXES_ON_OUTLINES_PRIORS,
            true => BOX_PRIORS,
            false if panels::box_share(context) >= BOXY => BOXY_PRIORS,
            false => SHAPE_PRIORS,
        };
        let methods = [Method::Boxes, Method::BottomLeft, Method::Exchange].into_iter().zip(priors);
        let merit = |(method, prior)| Merit { method, prior, gains: 0.0, work: 0.0 };
        let merits = methods.filter(|method| method.1 > 0.0).map(merit).collect();
        Self { merits, boxes: Pricer::new(context).await, exchanges: Exchanges::default() }
    }

    /// Tries one method once, and pools what it finds. Says whether that would make the relaxation cheaper.
    pub(super) async fn attempt(
        &mut self,
        context: &mut Context,
        relaxation: &Relaxation,
        pool: &mut Pool,
        until: f64,
    ) -> bool {
        let (index, began) = (self.most_due(), context.meter.work());
        let found = self.find(context, self.merits[index].method, relaxation, pool, until).await;
        let mut gains = false;
        for layout in found {
            let gain = -relaxation.reduced_cost(&layout) / relaxation.costs[layout.stock];
            gains |= pool.add(layout) && gain > GAIN;
        }
        context.meter.spend(2_000);
        let work = (context.meter.work() - began) as f64;
        for merit in &mut self.merits {
            let fade = libm::exp2(-work / HALF_LIFE);
            (merit.gains, merit.work) = (merit.gains * fade, merit.work * fade);
        }
        self.merits[index].gains += f64::from(gains);
        self.merits[index].work += work;
        gains
    }

    /// The method that has had the least work for its prior and its gains.
    fn most_due(&self) -> usize {
        let used = |merit: &Merit| merit.work / (merit.prior + GAIN_WEIGHT * merit.gains);
        (0..self.merits.len()).min_by(|&a, &b| used(&self.merits[a]).total_cmp(&used(&self.merits[b]))).unwrap_or(0)
    }

    async fn find(
        &mut self,
        context: &mut Context,
        method: Method,
        relaxation: &Relaxation,
        pool: &Pool,
        until: f64,
    ) -> Vec<Rc<Layout>> {
        let Some(stock) = some_stock(context, relaxation) else { return Vec::new() };
        let layout = match method {
            Method::Boxes => {
                return self.boxes.price(context, stock, &relaxation.values, &relaxation.demand.copies, BOX_WORK).await;
            }
            Method::BottomLeft => Layout::new(context, stock, Vec::new()),
            Method::Exchange => match self.exchanges.attempt(context, relaxation, pool, until).await {
                Some(layout) => layout,
                None => return Vec::new(),
            },
        };
        let parts = greedy::by_worth(context, relaxation);
        vec![greedy::topped_up(context, &layout, &parts, &relaxation.demand, until).await]
    }
}

/// A kind of plate to price: one that is in use, or any.
fn some_stock(context: &mut Context, relaxation: &Relaxation) -> Option<usize> {
    let (usage, stock): (_, Vec<_>) = (relaxation.usage(), relaxation.demand.stock().collect());
    let in_use = weighted(&mut context.random, usage.iter().map(|entry| entry.1)).map(|index| usage[index].0.stock);
    let any = (!stock.is_empty()).then(|| stock[below(&mut context.random, stock.len())]);
    in_use.filter(|_| context.random.random()).or(any)
}
