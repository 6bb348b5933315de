//! The course of a search for a whole order. It has four goals in turn: place all it can, use cheaper plates, leave a
//! larger offcut, and need fewer cuts. The middle two are reached by making the plates too small, and walking until
//! nothing is absent.

mod offcut;
mod placing;
mod price;
mod state;
mod tidy;

use std::rc::Rc;

pub(crate) use state::PackedPlate;
use state::{Observer, Search};

use super::{Pace, Problem, Random};
use crate::budget::Meter;

/// The work after which an order has been searched through, for each cubed count of its copies.
const WORK_PER_CUBE: f64 = 3e5;

/// From this many copies on, a share of the time goes to building packings strip by strip.
const MANY_COPIES: f64 = 150.0;
const STRIPS_SHARE: f64 = 0.2;

/// The share of the time left that goes to the price, unless a bound shows that it is the least.
const PRICE_SHARE: f64 = 0.75;

/// For a saw, the share of the time left that goes to the offcut. The rest is for fewer cuts.
const OFFCUT_SHARE: f64 = 0.92;

/// Packs a problem for as long as `pace` allows or until nothing can improve; a first packing is always finished.
pub(crate) async fn search(problem: Problem, meter: Rc<Meter>, random: Random, pace: Pace, observer: impl Observer) {
    let (copies, problem) = (problem.copies(), Rc::new(problem));
    let pace = pace.at_most(&meter, WORK_PER_CUBE * copies * copies * copies);
    let mut search = Search::new(&problem, &meter, random, observer).await;
    if copies >= MANY_COPIES {
        search.build_by_strips(pace.share(&meter, STRIPS_SHARE)).await;
    }
    search.place_more(pace).await;
    search.lower_price(pace.share(&meter, PRICE_SHARE)).await;
    search.enlarge_offcut(pace.share(&meter, if problem.stages.is_some() { OFFCUT_SHARE } else { 1.0 })).await;
    search.tidy(pace).await;
    search.report().await;
}
