//! What a running search shows to whoever steps it.

use std::rc::Rc;

use crate::geometry::Rect;
use crate::job::{Placed, UnplacedReason};
use crate::place::Rank;

/// A sheet with its fillers that has passed the check on the true curves.
#[derive(Debug)]
pub struct Finished {
    /// An index into the order's stock.
    pub stock: usize,
    /// The fixed parts and then the rest, on the parts' own coordinates.
    pub placed: Vec<Placed>,
    /// The area of all of them.
    pub area: f64,
    /// The box around all of them.
    pub bounds: Rect,
    pub(super) filler_area: f64,
}

/// A layout that may be shown.
#[derive(Debug)]
pub struct Published {
    /// In the layout's order.
    pub sheets: Vec<Rc<Finished>>,
    /// Each part with copies left, how many, and why.
    pub unplaced: Vec<(usize, u32, UnplacedReason)>,
    /// How good it is.
    pub rank: Rank,
}

/// What a running search shares with whoever steps it.
#[derive(Debug, Default)]
pub struct Board {
    /// The best checked layout.
    pub published: Option<Published>,
    /// Rises with each new `published`.
    pub revision: u32,
    /// Layouts that failed the check.
    pub discarded: u32,
    /// Another chain's layout: each plate's kind and parts.
    pub inbox: Option<Vec<(usize, Vec<Placed>)>>,
    /// Whether the search stands at a barrier until this is cleared.
    pub waiting: bool,
}
