//! Where the parts are: on one plate, and on all of them.

use std::rc::Rc;

use super::{Rank, Workshop};
use crate::geometry::{Point, Rect, Turn};
use crate::sorting::OrderBy;

/// One placed copy of a part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// An index into the order's parts.
    pub part: usize,
    /// Its mirror and rotation.
    pub turn: Turn,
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

/// One plate with its parts. It never changes, so layouts share it, and one layout may hold it many times.
#[derive(Debug)]
pub struct Sheet {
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
    /// How far along the bed's axis the parts reach, fixed ones included and fillers not.
    pub end: f64,
}

impl Sheet {
    /// A plate of the given kind with these copies on it.
    pub fn new(shop: &Workshop, stock: usize, items: Vec<Item>) -> Rc<Self> {
        let bed = &shop.beds[stock];
        let fixed = shop.order.stock[stock].fixed.iter().map(|placed| shop.item_of(placed));
        let (mut parts, mut end) = (Vec::with_capacity(items.len()), bed.axis.of(bed.zone.min));
        for item in fixed.chain(items.iter().copied()) {
            parts.push(item.part as u64);
            if !shop.is_filler(item.part) {
                end = end.max(bed.axis.of(item.bounds.max));
            }
        }
        parts.sort_unstable();
        let counts: Vec<_> = parts.chunk_by(|a, b| a == b).map(|run| (run[0] as usize, run.len() as u32)).collect();
        let area_of = |fillers: bool| {
            let kind = counts.iter().filter(|(part, _)| shop.is_filler(*part) == fillers);
            kind.map(|&(part, count)| shop.order.parts[part].area * f64::from(count)).sum::<f64>() + 0.0
        };
        shop.meter.spend(500 + 40 * parts.len() as u64);
        Rc::new(Self { stock, area: area_of(false), filler_area: area_of(true), items, counts, end })
    }

    /// How many copies of a part are on it.
    pub fn count_of(&self, part: usize) -> u32 {
        self.counts.binary_search_by_key(&part, |entry| entry.0).map_or(0, |index| self.counts[index].1)
    }

    /// How many such sheets the copies in `left` are enough for.
    pub fn repeats_within(&self, shop: &Workshop, left: &[u32]) -> u32 {
        let limited = self.counts.iter().filter(|(part, _)| shop.order.parts[*part].quantity.is_some());
        limited.map(|&(part, count)| left[part] / count).min().unwrap_or(u32::MAX)
    }

    /// The plate's area, or as much of a roll as is used.
    pub fn material(&self, shop: &Workshop) -> f64 {
        let bed = &shop.beds[self.stock];
        if bed.roll { bed.strip_area(self.end) } else { bed.area }
    }

    /// What the plate costs. A roll with no price costs its used area, as a plate with none costs its area.
    pub fn cost(&self, shop: &Workshop) -> f64 {
        let price = shop.order.stock[self.stock].cost;
        if shop.beds[self.stock].roll && price == 0.0 { self.material(shop) } else { price }
    }
}

/// A whole answer to an order.
#[derive(Clone, Debug)]
pub struct Layout {
    /// None is empty, and the emptiest is last. Repeats of one sheet follow each other.
    pub sheets: Vec<Rc<Sheet>>,
    /// For each part, the copies that are wanted and not placed; 0 for an unlimited part.
    pub left: Vec<u32>,
    /// How good it is.
    pub rank: Rank,
}

impl Layout {
    /// The layout of these sheets, in any order.
    pub fn new(shop: &Workshop, mut sheets: Vec<Rc<Sheet>>) -> Self {
        sheets.retain(|sheet| !sheet.counts.is_empty());
        let fullness = |sheet: &Sheet| sheet.area / sheet.material(shop);
        sheets.order_by(|a, b| fullness(b).total_cmp(&fullness(a)).then(b.end.total_cmp(&a.end)));
        let mut left: Vec<_> = shop.order.parts.iter().map(|part| part.quantity.unwrap_or(0)).collect();
        for &(part, count) in sheets.iter().flat_map(|sheet| &sheet.counts) {
            left[part] = left[part].saturating_sub(count);
        }
        shop.meter.spend(500 + 30 * left.len() as u64 + 100 * sheets.len() as u64);
        Self { rank: Rank::new(shop, &sheets, &left), sheets, left }
    }

    /// Whether it ranks better, and by more than rounding.
    pub fn beats(&self, other: &Self, shop: &Workshop) -> bool {
        let stocks = |layout: &Self| layout.sheets.iter().map(|sheet| sheet.stock).collect::<Vec<_>>();
        let alike =
            |(a, b): (&Rc<Sheet>, &Rc<Sheet>)| (a.end - b.end).abs() < shop.tolerance && a.filler_area == b.filler_area;
        let same = || {
            self.left == other.left
                && stocks(self) == stocks(other)
                && self.sheets.last().zip(other.sheets.last()).is_some_and(alike)
        };
        self.rank < other.rank && !same()
    }

    /// The same layout with the sheets at `indices` exchanged for `sheets`.
    pub fn with_sheets(&self, shop: &Workshop, indices: &[usize], sheets: Vec<Rc<Sheet>>) -> Self {
        let mut kept: Vec<_> = self.sheets.iter().cloned().map(Some).collect();
        indices.iter().for_each(|&index| kept[index] = None);
        Self::new(shop, kept.into_iter().flatten().chain(sheets).collect())
    }

    /// How many more plates of a kind may be opened. Each one brings its fixed parts, which count toward quantities.
    pub fn spare_plates(&self, shop: &Workshop, stock: usize) -> u32 {
        let used = self.sheets.iter().filter(|sheet| sheet.stock == stock).count() as u32;
        let in_stock = shop.order.stock[stock].quantity.map_or(u32::MAX, |quantity| quantity.saturating_sub(used));
        in_stock.min(Sheet::new(shop, stock, Vec::new()).repeats_within(shop, &self.left))
    }

    /// The parts that have copies left which some plate could take.
    pub fn waiting<'a>(&'a self, shop: &'a Workshop) -> impl Iterator<Item = usize> + 'a {
        let placeable = |part: &usize| !shop.profiles[*part].turns.is_empty() && !shop.profiles[*part].too_large;
        (0..self.left.len()).filter(|&part| self.left[part] > 0).filter(placeable)
    }
}
