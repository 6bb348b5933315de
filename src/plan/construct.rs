//! Building a whole layout plate by plate, and choosing which plate to open.

use std::rc::Rc;

use super::blocks::{FEW_KINDS, Patterns, SMALLER, floor_near};
use crate::geometry::Rect;
use crate::place::{BoxPacker, Detail, Item, Layout, Sheet, Workshop};
use crate::sorting::OrderBy;

/// With more kinds of plate than this, only the most promising are tried for each plate to open.
const KINDS_TRIED: usize = 12;

/// How one plate is filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// By bounding boxes.
    Boxes,
    /// By bottom-left fill: each copy at its best turn, or all at the plain turn of that index.
    Shapes(Detail, Option<usize>),
    /// The rare parts by bottom-left fill, then a block of each that is wanted in quantity, and then the rest.
    Blocks,
}

/// A layout being built.
struct Builder<'a> {
    method: Method,
    /// With these, a bottom-left fill places parts that interlock in pairs.
    patterns: Option<&'a mut Patterns>,
    /// From this fraction of the budget on, the rest is packed as boxes.
    until: f64,
    /// The parts with copies left, in the order to place them in.
    queue: Vec<usize>,
    left: Vec<u32>,
    narrowest: f64,
}

/// Tops up the sheets of `base`, and opens plates for the rest.
pub(super) async fn construct(
    shop: &mut Workshop,
    base: &Layout,
    method: Method,
    patterns: Option<&mut Patterns>,
    until: f64,
) -> Layout {
    let mut queue: Vec<_> = base.waiting(shop).collect();
    let stock_is_limited =
        shop.order.stock.iter().zip(&shop.beds).any(|(stock, bed)| stock.quantity.is_some() && !bed.roll);
    shop.sort_for_placing(&mut queue, stock_is_limited);
    let mut builder =
        Builder { method, patterns, until, queue, left: base.left.clone(), narrowest: BoxPacker::narrowest(shop) };
    let mut spare: Vec<_> = (0..shop.beds.len()).map(|stock| base.spare_plates(shop, stock)).collect();

    let mut sheets: Vec<Rc<Sheet>> = Vec::new();
    for sheet in &base.sheets {
        // The repeat of a sheet that took nothing takes nothing.
        let full = sheets.last().is_some_and(|last| Rc::ptr_eq(last, sheet));
        let topped =
            if full || builder.queue.is_empty() { sheet.clone() } else { builder.fill(shop, sheet, false).await };
        builder.take(topped.items[sheet.items.len()..].iter().map(|item| (item.part, 1)));
        sheets.push(if topped.items.len() > sheet.items.len() { topped } else { sheet.clone() });
    }
    // The cheapest plate for its parts is not always part of the cheapest set, so each way to finish is kept in view.
    let mut best: Option<Layout> = None;
    let mut consider = |layout: Layout| {
        if best.as_ref().is_none_or(|best| layout.rank < best.rank) {
            best = Some(layout);
        }
    };
    while !builder.queue.is_empty() {
        let trials = builder.trials(shop, &mut spare).await;
        for trial in trials.iter().filter(|trial| trials.len() > 1 && builder.is_finished_by(trial)) {
            consider(Layout::new(shop, sheets.iter().chain([trial]).cloned().collect()));
        }
        let Some(sheet) = builder.thriftiest(shop, &trials) else { break };
        let repeats = sheet.repeats_within(shop, &builder.left).min(spare[sheet.stock]).max(1);
        spare[sheet.stock] -= repeats;
        builder.take(sheet.counts.iter().map(|&(part, count)| (part, count * repeats)));
        sheets.extend(std::iter::repeat_n(sheet, repeats as usize));
    }
    let layout = Layout::new(shop, sheets);
    best.filter(|best| best.rank < layout.rank).unwrap_or(layout)
}

impl Builder<'_> {
    fn take(&mut self, counts: impl Iterator<Item = (usize, u32)>) {
        counts.for_each(|(part, count)| self.left[part] = self.left[part].saturating_sub(count));
        self.queue.retain(|&part| self.left[part] > 0);
    }

    fn is_finished_by(&self, sheet: &Sheet) -> bool {
        self.queue.len() <= sheet.counts.len() && self.queue.iter().all(|&part| sheet.count_of(part) >= self.left[part])
    }

    /// One filled plate of each promising kind. A kind that takes nothing is struck from `spare`.
    async fn trials(&mut self, shop: &mut Workshop, spare: &mut [u32]) -> Vec<Rc<Sheet>> {
        let mut kinds: Vec<_> = (0..spare.len()).filter(|&stock| spare[stock] > 0).collect();
        if kinds.len() > 1 {
            let area: f64 =
                self.queue.iter().map(|&part| shop.order.parts[part].area * f64::from(self.left[part])).sum();
            let price = |stock: usize| shop.order.stock[stock].cost / area.min(0.7 * shop.beds[stock].area);
            kinds.order_by(|&a, &b| price(a).total_cmp(&price(b)));
        }
        let mut trials = Vec::new();
        for stock in kinds {
            let hurried = self.method != Method::Boxes && shop.meter.fraction() > 0.4 * self.until;
            let holds_first = trials.iter().any(|sheet: &Rc<Sheet>| sheet.count_of(self.queue[0]) > 0);
            if trials.len() >= KINDS_TRIED || (hurried && holds_first) {
                break;
            }
            let empty = Sheet::new(shop, stock, Vec::new());
            let sheet =
                if empty.repeats_within(shop, &self.left) > 0 { self.fill(shop, &empty, true).await } else { empty };
            if sheet.items.is_empty() {
                spare[stock] = 0;
            } else {
                trials.push(sheet);
            }
        }
        trials
    }

    /// The trial with the least cost for its parts' area. The first part in the queue is the hardest to house, so a
    /// plate that takes it comes before the rest.
    fn thriftiest(&self, shop: &Workshop, trials: &[Rc<Sheet>]) -> Option<Rc<Sheet>> {
        let key = |sheet: &Sheet| (sheet.count_of(self.queue[0]) == 0, sheet.cost(shop) / sheet.area, -sheet.area);
        trials.iter().reduce(|best, sheet| if key(sheet) < key(best) { sheet } else { best }).cloned()
    }

    /// The sheet with as much of the queue as fits. A new plate's fixed parts have yet to be counted.
    async fn fill(&mut self, shop: &mut Workshop, sheet: &Sheet, is_new: bool) -> Rc<Sheet> {
        let (mut items, mut left) = (sheet.items.clone(), self.left.clone());
        if is_new {
            sheet.counts.iter().for_each(|&(part, count)| left[part] = left[part].saturating_sub(count));
        }
        shop.meter.spend(2_000 + 5 * left.len() as u64);
        if self.method != Method::Boxes && shop.meter.fraction() < self.until {
            self.fill_by_shapes(shop, sheet.stock, &mut left, &mut items).await;
        }
        if self.method == Method::Boxes || shop.meter.fraction() >= self.until {
            let zone = shop.beds[sheet.stock].zone;
            let mut packer = BoxPacker::on_plate(shop, sheet.stock, zone, &items, self.narrowest).await;
            for &part in &self.queue {
                packer.place(shop, part, left[part], &mut items).await;
                shop.meter.breathe().await;
            }
        }
        Sheet::new(shop, sheet.stock, items)
    }

    async fn fill_by_shapes(&mut self, shop: &mut Workshop, stock: usize, left: &mut [u32], items: &mut Vec<Item>) {
        let mut zone = shop.beds[stock].zone;
        if let Some(patterns) = self.patterns.as_deref().filter(|_| self.method == Method::Blocks) {
            let rare: Vec<_> = self.queue.iter().copied().filter(|&part| !patterns.has(part)).collect();
            // Small rare parts are better kept for the gaps.
            let largest =
                self.queue.iter().find(|&&part| patterns.has(part)).map(|&part| shop.profiles[part].hull_area);
            let large = rare.partition_point(|&part| shop.profiles[part].hull_area > 0.5 * largest.unwrap_or(0.0));
            self.place(shop, stock, zone, &rare[..large], left, items).await;
        }
        if let Some(patterns) = self.patterns.as_mut().filter(|_| self.method == Method::Blocks) {
            zone = patterns.lay_blocks(shop, stock, &self.queue, left, self.until, items).await;
        }
        self.place(shop, stock, zone, &self.queue.clone(), left, items).await;
    }

    /// Places copies of `parts` in a zone by bottom-left fill.
    async fn place(
        &mut self,
        shop: &mut Workshop,
        stock: usize,
        zone: Rect,
        parts: &[usize],
        left: &mut [u32],
        items: &mut Vec<Item>,
    ) {
        let (detail, turn) =
            if let Method::Shapes(detail, turn) = self.method { (detail, turn) } else { (Detail::Coarse, None) };
        let mut fill = floor_near(shop, stock, zone, items, detail).await;
        let taken = items.iter().map(|item| shop.order.parts[item.part].area).sum::<f64>();
        let mut free = shop.beds[stock].zone.area() * (1.0 + 1e-6) - taken;
        let (skips, mut largest) = (self.method == Method::Blocks && parts.len() > FEW_KINDS, f64::INFINITY);

        for &part in parts {
            let area = shop.order.parts[part].area;
            let count = left[part];
            if count == 0 || area > free.min(largest) || shop.meter.fraction() >= self.until {
                continue;
            }
            let stances = shop.stances(part, detail);
            let preferred = turn.map_or(&[][..], |k| std::slice::from_ref(&stances[k % stances.len()]));
            let mut placed = fill.place(shop, preferred, count, self.until, items).await;
            if let Some(patterns) = &mut self.patterns {
                placed += patterns.place_pairs(shop, &mut fill, part, count - placed, self.until, items).await;
            }
            placed += fill.place(shop, &stances, count - placed, self.until, items).await;
            left[part] -= placed;
            largest = if skips && placed < count { SMALLER * area } else { largest };
            free -= area * f64::from(placed);
        }
    }
}
