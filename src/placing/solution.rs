//! Where the parts are, on all plates.

use std::rc::Rc;

use super::{Context, Layout, Rank};

/// A whole answer to an order.
#[derive(Clone, Debug)]
pub struct Solution {
    /// None is empty, and the emptiest is last. Repeats of one layout follow each other.
    pub sheets: Vec<Rc<Layout>>,
    /// For each part, the copies that are wanted and not placed; 0 for an unlimited part.
    pub left: Vec<u32>,
    /// How good it is.
    pub rank: Rank,
}

impl Solution {
    /// The solution of these layouts, in any order.
    pub fn new(context: &Context, mut layouts: Vec<Rc<Layout>>) -> Self {
        layouts.retain(|layout| !layout.counts.is_empty());
        let fullness = |layout: &Layout| layout.area / layout.material(context);
        layouts.sort_by(|a, b| fullness(b).total_cmp(&fullness(a)).then(b.end.total_cmp(&a.end)));
        let mut left: Vec<_> = context.order.parts.iter().map(|part| part.quantity.unwrap_or(0)).collect();
        for &(part, count) in layouts.iter().flat_map(|layout| &layout.counts) {
            left[part] = left[part].saturating_sub(count);
        }
        context.meter.spend(500 + 30 * left.len() as u64 + 100 * layouts.len() as u64);
        Self { rank: Rank::new(context, &layouts, &left), sheets: layouts, left }
    }

    /// Whether it ranks better, and by more than rounding.
    pub fn beats(&self, other: &Self, context: &Context) -> bool {
        let stocks = |solution: &Self| solution.sheets.iter().map(|layout| layout.stock).collect::<Vec<_>>();
        let alike = |(a, b): (&Rc<Layout>, &Rc<Layout>)| {
            (a.end - b.end).abs() < context.tolerance && a.filler_area == b.filler_area
        };
        let same = || {
            self.left == other.left
                && stocks(self) == stocks(other)
                && self.sheets.last().zip(other.sheets.last()).is_some_and(alike)
        };
        self.rank < other.rank && !same()
    }

    /// The same solution with the layouts at `indices` exchanged for `layouts`.
    pub(crate) fn with_layouts(&self, context: &Context, indices: &[usize], layouts: Vec<Rc<Layout>>) -> Self {
        let mut kept: Vec<_> = self.sheets.iter().cloned().map(Some).collect();
        indices.iter().for_each(|&index| kept[index] = None);
        Self::new(context, kept.into_iter().flatten().chain(layouts).collect())
    }

    /// How many more plates of a kind may be opened. Each one brings its fixed parts, which count toward quantities.
    pub fn spare_plates(&self, context: &Context, stock: usize) -> u32 {
        let used = self.sheets.iter().filter(|layout| layout.stock == stock).count() as u32;
        let in_stock = context.order.stock[stock].quantity.map_or(u32::MAX, |quantity| quantity.saturating_sub(used));
        in_stock.min(Layout::new(context, stock, Vec::new()).repeats_within(context, &self.left))
    }

    /// The parts that have copies left which some plate could take.
    pub fn waiting<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = usize> + 'a {
        let placeable = |part: &usize| !context.profiles[*part].turns.is_empty() && !context.profiles[*part].too_large;
        (0..self.left.len()).filter(|&part| self.left[part] > 0).filter(placeable)
    }
}
