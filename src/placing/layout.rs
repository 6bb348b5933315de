//! Where the parts are: on one plate, and on all of them.

use std::rc::Rc;

use super::{Context, Rank};
use crate::geom::{Orientation, Point, Rect};
use crate::sorting::OrderBy;

/// One placed copy of a part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// An index into the order's parts.
    pub part: usize,
    /// Its mirror and rotation.
    pub turn: Orientation,
    /// Where its centre is.
    pub at: Point,
    /// The box around its true outline on the plate.
    pub bounds: Rect,
}

impl Item {
    /// The same copy, moved.
    pub fn moved(self, by: Point) -> Self {
        Self { at: self.at + by, bounds: self.bounds.moved(by), ..self }
    }
}

/// One plate with its parts. It never changes, so solutions share it, and one solution may hold it many times.
#[derive(Debug)]
pub struct Layout {
    /// An index into the order's stock.
    pub stock: usize,
    /// The copies that the engine placed; the plate's fixed ones are not among them.
    pub items: Vec<Item>,
    /// Each part that is on it and how often, fixed ones included.
    pub counts: Vec<(usize, u32)>,
    /// The area of the parts, fixed ones included and fillers not.
    pub area: f64,
    /// The area of the fillers.
    pub filler_area: f64,
    /// How far along the container's axis the parts reach, fixed ones included and fillers not.
    pub end: f64,
}

impl Layout {
    /// A plate of the given kind with these copies on it.
    pub fn new(context: &Context, stock: usize, items: Vec<Item>) -> Rc<Self> {
        let container = context.container(stock);
        let fixed = context.order.stock[stock].fixed.iter().map(|placed| context.item_of(placed));
        let (mut parts, mut end) = (Vec::with_capacity(items.len()), container.axis.of(container.zone.min));
        for item in fixed.chain(items.iter().copied()) {
            parts.push(item.part as u64);
            if !context.is_filler(item.part) {
                end = end.max(container.axis.of(item.bounds.max));
            }
        }
        parts.sort_unstable();
        let counts: Vec<_> = parts.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len() as u32)).collect();
        let area_of = |fillers: bool| {
            let kind = counts.iter().filter(|(part, _)| context.is_filler(*part) == fillers);
            kind.map(|&(part, count)| context.order.parts[part].area * f64::from(count)).sum::<f64>() + 0.0
        };
        context.meter.spend(500 + 40 * parts.len() as u64);
        Rc::new(Self { stock, area: area_of(false), filler_area: area_of(true), items, counts, end })
    }

    /// How many copies of a part are on it.
    pub fn count_of(&self, part: usize) -> u32 {
        self.counts.binary_search_by_key(&part, |entry| entry.0).map_or(0, |index| self.counts[index].1)
    }

    /// How many such layouts the copies in `left` are enough for.
    pub fn repeats_within(&self, context: &Context, left: &[u32]) -> u32 {
        let limited = self.counts.iter().filter(|(part, _)| context.order.parts[*part].quantity.is_some());
        limited.map(|&(part, count)| left[part] / count).min().unwrap_or(u32::MAX)
    }

    /// The plate's area, or as much of a roll as is used.
    pub fn material(&self, context: &Context) -> f64 {
        let container = context.container(self.stock);
        if container.roll { container.strip_area(self.end) } else { container.area }
    }

    /// What the plate costs. A roll with no price costs its used area, as a plate with none costs its area.
    pub fn cost(&self, context: &Context) -> f64 {
        let price = context.order.stock[self.stock].cost;
        if context.container(self.stock).roll && price == 0.0 { self.material(context) } else { price }
    }
}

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
        layouts.order_by(|a, b| fullness(b).total_cmp(&fullness(a)).then(b.end.total_cmp(&a.end)));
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
