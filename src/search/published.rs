//! What a running search shows to whoever steps it.

use std::rc::Rc;

use crate::geom::Rect;
use crate::model::{CommonLine, Placed, UnplacedReason};
use crate::placing::Rank;

/// A layout with its fillers that has passed the check on the true curves.
#[derive(Debug)]
pub struct CheckedLayout {
    /// An index into the order's stock.
    pub stock: usize,
    /// The fixed parts and then the rest, on the parts' own coordinates.
    pub placed: Vec<Placed>,
    /// The area of all of them.
    pub area: f64,
    /// The box around all of them.
    pub bounds: Rect,
    /// The box around all but the fillers.
    pub(crate) wanted_bounds: Rect,
    pub(crate) filler_area: f64,
    /// The largest rectangle that is left clear, if it is of use.
    pub(crate) remnant: Option<Rect>,
    /// The edges that its parts share.
    pub(crate) common_lines: Vec<CommonLine>,
}

/// A solution that may be shown.
#[derive(Debug)]
pub struct CheckedSolution {
    /// In the solution's order.
    pub sheets: Vec<Rc<CheckedLayout>>,
    /// Each part with copies left, how many, and why.
    pub unplaced: Vec<(usize, u32, UnplacedReason)>,
    /// How good it is.
    pub rank: Rank,
}

/// What a running search shares with whoever steps it.
#[derive(Debug, Default)]
pub struct PublishedState {
    /// The best checked solution.
    pub published: Option<CheckedSolution>,
    /// Rises with each new `published`.
    pub revision: u32,
    /// Layouts that failed the check.
    pub discarded: u32,
    /// Another chain's solution: each plate's kind and parts.
    pub inbox: Option<Vec<(usize, Vec<Placed>)>>,
    /// Whether the search stands at a barrier until this is cleared.
    pub waiting: bool,
}
