//! Getting more onto a plate: parts that are unplaced, or else those of the last plate.

use std::rc::Rc;

use rand::RngExt;

use super::Span;
use super::arena::Arena;
use super::moves::TURN_STEP;
use super::search::Patience;
use super::strip::{self, WINDOW_PARTS, WINDOW_PLATES};
use crate::geometry::Rect;
use crate::optimize::Record;
use crate::place::{BottomLeft, Detail, Layout, Sheet, Workshop};
use crate::sorting::OrderBy;

/// Tries to fit one more copy of a part into `zone` of a sheet, moving the others as needed.
pub async fn one_more(
    shop: &mut Workshop,
    sheet: &Rc<Sheet>,
    zone: Rect,
    part: usize,
    until: f64,
) -> Option<Rc<Sheet>> {
    let mut arena = Arena::new(shop, std::slice::from_ref(sheet), Detail::Fine).await;
    arena.bays[0].zone = zone;
    arena.insert(shop, part).await?;
    let fitted = arena.separate(shop, Patience::new(100, 3, until)).await;
    fitted.then(|| arena.sheets(shop).remove(0))
}

/// The sheet with more parts, taken from the copies on `offer`, or with the same ones closer together. With
/// `exchange`, a part may push out lesser ones, which join the offer.
async fn fuller(
    shop: &mut Workshop,
    sheet: &Rc<Sheet>,
    offer: &mut [u32],
    exchange: bool,
    until: f64,
) -> Option<Rc<Sheet>> {
    let mut arena = Arena::without_overlap(shop, std::slice::from_ref(sheet)).await;
    arena.turn_step = Some(TURN_STEP);
    arena.take_from(shop, offer, exchange, until).await.then(|| arena.sheets(shop).remove(0))
}

/// Works on one sheet after another, for as long as parts are unplaced or the layout is too large to search whole.
pub(super) async fn onto_earlier_plates(shop: &mut Workshop, record: &mut Record, span: Span) {
    // Moving parts off the last plate pays only once that is packed again, so the work goes on from its own layout.
    let mut layout = record.best().clone();
    let mut turn = shop.random.random_range(0..1000_u32) as usize;
    while !record.settled(shop) && !layout.sheets.is_empty() {
        let waiting = layout.waiting(shop).next().is_some();
        let parts: usize = layout.sheets.iter().map(|sheet| sheet.items.len()).sum();
        let whole = layout.sheets.len() == 1 || (parts <= WINDOW_PARTS && layout.sheets.len() <= WINDOW_PLATES);
        // The rest of the time goes to the last plate, which matters little while parts are unplaced.
        let until = span.at(if waiting { 0.92 } else { 0.8 });
        if shop.meter.fraction() >= until || (whole && !waiting) {
            break;
        }
        shop.meter.enter("gather");
        let takers = &layout.sheets[..layout.sheets.len() - usize::from(!waiting)];
        let runs: Vec<_> = takers.chunk_by(Rc::ptr_eq).map(<[_]>::len).collect();
        turn += 1;
        let run = turn % runs.len();
        let first: usize = runs[..run].iter().sum();
        let slice = (until - span.from) * (0.25 * runs[run] as f64 / takers.len() as f64).max(0.01);
        let until = until.min(shop.meter.fraction() + slice);

        let window = strip::window(shop, record.best());
        if !waiting && window.len() > 2 && shop.random.random() {
            // With few parts to a plate, exchanges matter more than insertions.
            strip::Schedule::new(Span::from_now(shop, until)).shorten(shop, record, &window).await;
        } else {
            layout = absorb(shop, &layout, first..first + runs[run], until).await;
            record.submit(shop, layout.clone());
        }
        if record.checkpoint(shop).await || window.len() > 2 && record.best().rank < layout.rank {
            layout = record.best().clone();
        }
    }
}

/// Fills up a sheet, and with it its repeats at `copies`.
async fn absorb(shop: &mut Workshop, layout: &Layout, copies: std::ops::Range<usize>, until: f64) -> Layout {
    let mut pool = vec![0; layout.left.len()];
    layout.waiting(shop).for_each(|part| pool[part] = layout.left[part]);
    let donor = layout.sheets.last().filter(|_| layout.waiting(shop).next().is_none());
    donor
        .iter()
        .flat_map(|sheet| &sheet.items)
        .filter(|item| !shop.is_filler(item.part))
        .for_each(|item| pool[item.part] += 1);
    let repeats = (copies.len() as u32).min(pool.iter().copied().max().unwrap_or(0)).max(1);
    let before: Vec<_> = pool.iter().map(|count| count / repeats).collect();
    let mut offer = before.clone();

    let Some(sheet) = fuller(shop, &layout.sheets[copies.start], &mut offer, donor.is_none(), until).await else {
        return layout.clone();
    };
    let mut indices: Vec<_> = copies.take(repeats as usize).collect();
    let mut sheets = vec![sheet; repeats as usize];
    if let Some(donor) = donor.filter(|_| offer != before) {
        let mut taken: Vec<_> = before.iter().zip(&offer).map(|(before, now)| (before - now) * repeats).collect();
        indices.push(layout.sheets.len() - 1);
        sheets.push(without(shop, donor, &mut taken, until + 0.02).await);
    }
    layout.with_sheets(shop, &indices, sheets)
}

/// The sheet less the `taken` copies of each part, packed again if that makes it shorter.
async fn without(shop: &mut Workshop, sheet: &Sheet, taken: &mut [u32], until: f64) -> Rc<Sheet> {
    let axis = shop.beds[sheet.stock].axis;
    let mut items = sheet.items.clone();
    items.order_by(|a, b| axis.of(b.bounds.max).total_cmp(&axis.of(a.bounds.max)));
    items.retain(|item| {
        let stays = taken[item.part] == 0 && !shop.is_filler(item.part);
        taken[item.part] = taken[item.part].saturating_sub(1);
        stays
    });
    let (packed, rest) = BottomLeft::nest(shop, sheet.stock, items.iter().map(|item| item.part).collect(), until).await;
    let (thinned, packed) = (Sheet::new(shop, sheet.stock, items), Sheet::new(shop, sheet.stock, packed));
    if rest.is_empty() && packed.end < thinned.end { packed } else { thinned }
}

impl Arena {
    /// Inserts copies from `offer` into the one bay, and squeezes its parts together when none fits. Says
    /// whether the arena ends in a legal state.
    async fn take_from(&mut self, shop: &mut Workshop, offer: &mut [u32], exchange: bool, until: f64) -> bool {
        let (zone, axis) = (self.bays[0].zone, shop.beds[self.bays[0].stock].axis);
        let patience = Patience::new(40, 2, until);
        if !self.separate(shop, patience).await {
            return false;
        }
        let (mut ambition, mut step) = (f64::INFINITY, 0.01);
        while shop.meter.fraction() < until {
            let Some(part) = choose(shop, offer, ambition, exchange) else { break };
            let (legal, area) = (self.spots.clone(), shop.profiles[part].hull_area);
            let used: f64 = legal.iter().map(|spot| shop.order.parts[spot.stance.part].area).sum();
            let roomy = used + shop.order.parts[part].area <= zone.area() * (1.0 + 1e-9);
            shop.meter.spend(5_000 + 30 * offer.len() as u64);
            shop.meter.breathe().await;
            let mut fitted = false;
            let mut ejected = Vec::new();
            if (roomy || exchange) && self.insert(shop, part).await.is_some() {
                fitted = roomy && self.separate(shop, patience).await;
                while !fitted && exchange && ejected.len() < 8 {
                    let Some(id) = self.expendable(shop, part, &ejected) else { break };
                    ejected.push(self.spot(id).stance.part);
                    self.remove(shop, id);
                    fitted = self.separate(shop, Patience { strikes: 1, ..patience }).await;
                }
            }
            if fitted {
                offer[part] -= 1;
                ejected.into_iter().for_each(|part| offer[part] += 1);
                ambition = 2.0 * area;
                continue;
            }
            self.reset(shop, &legal).await;
            ambition = if area > ambition { 3.0 * area } else { 0.7 * area };
            // Room that is won by squeezing stays won, unlike the work on an insertion that fails.
            for _ in 0..3 {
                let (legal, end) = (self.spots.clone(), self.end(shop, 0));
                let target = end - step * (end - axis.of(zone.min));
                let squeezed = self.cut(shop, 0, target).await && self.separate(shop, patience).await;
                self.bays[0].zone = zone;
                step = (step * if squeezed { 1.2 } else { 0.6 }).clamp(0.001, 0.03);
                if !squeezed {
                    self.restore(shop, &legal).await;
                }
            }
        }
        true
    }

    /// The most overlapping part whose loss, with those already `ejected`, `part` would outweigh.
    fn expendable(&self, shop: &Workshop, part: usize, ejected: &[usize]) -> Option<usize> {
        let (parts, wanted) = (&shop.order.parts, &shop.order.parts[part]);
        let peers = ejected.iter().map(|&other| &parts[other]).filter(|other| other.priority == wanted.priority);
        let spare = wanted.area * (1.0 - 1e-9) - peers.map(|other| other.area).sum::<f64>();
        let lesser = |id: &usize| {
            let other = &parts[self.spot(*id).stance.part];
            other.priority < wanted.priority || (other.priority == wanted.priority && other.area < spare)
        };
        self.ids().filter(lesser).max_by(|&a, &b| self.loss_of(a).total_cmp(&self.loss_of(b)))
    }
}

/// A part on offer, by chance and by area among those no larger than `ambition`; else the smallest.
fn choose(shop: &mut Workshop, offer: &[u32], ambition: f64, by_priority: bool) -> Option<usize> {
    let mut parts: Vec<_> = (0..offer.len()).filter(|&part| offer[part] > 0).collect();
    shop.sort_for_placing(&mut parts, by_priority);
    if by_priority && shop.random.random() {
        let priority = |part: usize| shop.order.parts[part].priority;
        parts.truncate(parts.partition_point(|&part| priority(part) == priority(parts[0])));
    }
    let area = |part: &usize| shop.profiles[*part].hull_area;
    let weight = |part: &usize| if area(part) <= ambition { area(part) } else { 0.0 };
    let mut rest = parts.iter().map(weight).sum::<f64>() * shop.random.random::<f64>();
    let drawn = parts.iter().find(|part| {
        rest -= weight(part);
        rest < 0.0
    });
    drawn.or(parts.iter().min_by(|a, b| area(a).total_cmp(&area(b)))).copied()
}
