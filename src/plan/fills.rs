//! The course of `fill`, `fillExact` and `bestFitPairs`.

use std::cell::RefCell;

use super::fits::find_fitting_turns;
use super::resume::base_layout;
use crate::fill::{Exact, Fill, Filler, Flaw, Race, Site, Strategy};
use crate::geometry::{Rect, Turn};
use crate::job::read::Fault;
use crate::job::{Call, Margins, NestError, OptimizerName, Order, Pair, Phase, Placed, Settings, StockShape};
use crate::optimize::{Record, one_more};
use crate::place::{Detail, Item, Layout, Sheet, Workshop};
use crate::sorting::OrderBy;
use crate::verify::Verifier;

/// The work for finding a part's patterns, and as much again for fitting them to the plate.
pub(super) const EFFORT: u64 = 60_000_000;

/// The work that the search for one more part gets, unless it was asked for by name.
const BRIEF_SEARCH: f64 = 90e6;

/// A fill of more copies than this is too rigid for a brief search to loosen.
const MOST_SEARCHED: u32 = 150;

/// With more corners than this, a brief search would spend all its work on NFPs.
const MOST_CORNERS: usize = 200;

/// How many sound pairs `bestFitPairs` lists at most, and how many flawed ones.
const MOST_PAIRS: usize = 200;

/// What these calls report besides a layout.
#[derive(Debug, Default)]
pub(super) struct Findings {
    pub(super) phases: Vec<Phase>,
    pub(super) angles: Vec<f64>,
    pub(super) winner: Option<&'static str>,
    pub(super) pairs: Vec<Pair>,
}

/// Refuses a group whose members break the job's rules among themselves.
pub(super) fn check_group(order: &Order, group: &[Placed]) -> Result<(), NestError> {
    if group.len() < 2 || order.parts[0].area == 0.0 {
        return Ok(());
    }
    // The group may have been drawn anywhere, so it is checked on a bare plate that is moved under it.
    let boxes = group.iter().map(|placed| order.parts[0].outline.posed(placed.pose).bounds());
    let bounds = boxes.fold(Rect::EMPTY, Rect::union).grown(order.parts[0].tolerance);
    let mut bare = order.clone();
    let side = bounds.longer_side().max(order.stock[0].shape.size());
    let plate = &mut bare.stock[0];
    (plate.shape, plate.margins) = (StockShape::Rectangle { width: side, height: side }, Margins::default());
    (plate.holes, plate.fixed) = (Vec::new(), Vec::new());
    let mut group = group.to_vec();
    group.iter_mut().for_each(|placed| placed.pose.at += -bounds.min);
    let Some(broken) = Verifier::new(&bare).check_plate(0, &group).into_iter().next() else { return Ok(()) };
    let fault = Fault::invalid(format!("breaks the job's rules. {} Move or remove it.", broken.message));
    Err(fault.at(broken.placements.last().copied().unwrap_or(0)).under("group").under("options").into())
}

pub(super) async fn run(
    shop: &mut Workshop,
    record: &mut Record,
    settings: &Settings,
    optimizer: OptimizerName,
    step: Option<f64>,
    findings: &RefCell<Findings>,
) {
    let (order, bed) = (shop.order.clone(), &mut shop.beds[0]);
    let (part, stock) = (&order.parts[0], &order.stock[0]);
    if bed.roll && part.quantity.is_none_or(|quantity| quantity < 2 || settings.area.is_some()) {
        // A roll is only as long as the quantity needs, which may not reach the area or hold a pair.
        let end = bed.zone.max.x + 2.0 * part.outline.bounds().longer_side() + order.spacing;
        let end = settings.area.map_or(end, |area| area.max.x.max(end));
        (bed.zone.max.x, bed.bounds.max.x) = (end, end + stock.margins.right);
    }
    let zone = settings.area.map_or(bed.zone, |area| area.intersection(bed.zone));
    let wanted = part.quantity.map_or(u32::MAX, |quantity| quantity.saturating_sub(stock.fixed.len() as u32));
    let mut show = Show { record, findings, shown: Fill::default() };
    if shop.call == Call::BestFitPairs {
        show.nothing(shop).await;
        if part.area > 0.0 {
            findings.borrow_mut().pairs = list_pairs(shop, zone, step).await;
        }
        return;
    }
    let open = stock.quantity != Some(0) && zone.width() > 0.0 && zone.height() > 0.0;
    if open && wanted > 0 && !shop.profiles[0].turns.is_empty() {
        let group: Vec<_> = settings.group.iter().map(|placed| shop.item_of(placed)).collect();
        let earlier = earlier_items(shop, show.record.verifier(), settings, zone).await;
        let task = Task { part: 0, zone, wanted, group: &group, earlier, step, optimizer };
        task.run(shop, shop.call == Call::FillExact, Some(&mut show)).await;
        if show.shown.items.is_empty() && stock.fixed.is_empty() && part.quantity.is_none() {
            shop.profiles[0].too_large = true;
        }
    }
    if show.shown.items.is_empty() {
        show.nothing(shop).await;
    }
}

/// What is still legal of the first plate of `start`, within the zone.
async fn earlier_items(shop: &Workshop, verifier: &Verifier, settings: &Settings, zone: Rect) -> Vec<Item> {
    let Some(plate) = settings.start.iter().find(|(stock, _)| *stock == 0) else { return Vec::new() };
    let layout = base_layout(shop, verifier, std::slice::from_ref(plate)).await;
    let (items, zone) = (layout.sheets.iter().flat_map(|sheet| &sheet.items), zone.grown(4.0 * shop.tolerance));
    items.filter(|item| zone.contains(item.bounds.min) && zone.contains(item.bounds.max)).copied().collect()
}

/// The first plate, to fill with one part.
pub(super) struct Task<'a> {
    pub(super) part: usize,
    pub(super) zone: Rect,
    /// `u32::MAX` for as many as fit.
    pub(super) wanted: u32,
    pub(super) group: &'a [Item],
    /// Legal copies from an earlier result, to be beaten.
    pub(super) earlier: Vec<Item>,
    pub(super) step: Option<f64>,
    pub(super) optimizer: OptimizerName,
}

impl Task<'_> {
    /// The best race. With `exact`, the strip may lie along either axis where the job leaves that open.
    pub(super) async fn run(&self, shop: &mut Workshop, exact: bool, mut show: Option<&mut Show<'_>>) -> Race {
        let site = Site::new(shop, 0, self.zone, &[]).await;
        let mut filler = Filler::new(shop, self.part, self.group, self.zone, EFFORT);
        filler.step = self.step;
        if let Some(show) = &show {
            show.findings.borrow_mut().angles = filler.angles().collect();
        }
        let mut race = Race::new(site.clone(), self.wanted, EFFORT, 1.0);
        if self.wanted == u32::MAX {
            for strategy in Strategy::ALL {
                shop.meter.enter(strategy.name());
                filler.run(shop, &mut race, strategy).await;
                Show::update(&mut show, shop, &mut race).await;
            }
        } else {
            let both = exact && shop.order.gravity.is_none() && !shop.beds[0].roll;
            let mut search = Exact::new(site, self.wanted, both, EFFORT, 1.0);
            while search.probe(shop, &mut filler).await {
                Show::update(&mut show, shop, &mut search.best).await;
            }
            race = search.best;
        }
        if !self.earlier.is_empty() {
            race.begin("start");
            race.offer(shop, self.earlier.clone(), 1, true);
            race.end(shop, shop.meter.elapsed_ms());
        }
        Show::update(&mut show, shop, &mut race).await;
        if self.group.len() < 2 {
            self.search(shop, &filler, &mut race, &mut show).await;
        }
        race
    }

    /// Makes room for one more copy by separation, again and again.
    async fn search(&self, shop: &mut Workshop, filler: &Filler, race: &mut Race, show: &mut Option<&mut Show<'_>>) {
        let (thorough, began) = (self.optimizer == OptimizerName::Separate, shop.meter.elapsed_ms());
        if race.count() == 0 && !shop.beds[0].plain {
            find_fitting_turns(shop, &[self.part], 1.0).await;
        }
        let brief = shop.meter.fraction() + BRIEF_SEARCH / shop.meter.capacity();
        let until = if thorough { 1.0 } else { brief.min(1.0) };
        let body = shop.stance(self.part, Turn::default(), Detail::Fine).shape.body;
        let most =
            filler.most_copies(shop, &race.site, thorough).min(match shop.nfps.body(body).polygon().outer.len() {
                _ if thorough || race.count() == 0 => u32::MAX,
                0..=MOST_CORNERS => MOST_SEARCHED,
                _ => 0,
            });
        let hopeful =
            |shop: &Workshop, race: &Race| race.count() < most && !race.is_complete() && shop.meter.fraction() < until;
        if self.optimizer == OptimizerName::Blf || shop.profiles[self.part].too_large || !hopeful(shop, race) {
            return;
        }
        shop.meter.enter("separate");
        race.begin("separate");
        race.offer(shop, race.best.items.clone(), 1, false);
        // An attempt that fails at once has found no turn at which the part fits.
        for _ in 0..if thorough { 100_000 } else { 50 } {
            let sheet = Sheet::new(shop, 0, race.best.items.clone());
            if let Some(fuller) = one_more(shop, &sheet, self.zone, self.part, until).await {
                race.offer(shop, fuller.items.clone(), 1, false);
                Show::update(show, shop, race).await;
            }
            shop.meter.breathe().await;
            if !hopeful(shop, race) {
                break;
            }
        }
        race.end(shop, began);
        Show::update(show, shop, race).await;
    }
}

/// The way from a race to the caller.
pub(super) struct Show<'a> {
    record: &'a mut Record,
    findings: &'a RefCell<Findings>,
    /// The last fill that passed the check.
    shown: Fill,
}

impl Show<'_> {
    /// Publishes the race's best if that is new. If it fails the check, the race goes on from the last that passed.
    async fn update(show: &mut Option<&mut Self>, shop: &mut Workshop, race: &mut Race) {
        let Some(show) = show else { return };
        if race.count() > 0 && race.best.score < show.shown.score {
            let mut layout = Layout::new(shop, vec![Sheet::new(shop, 0, race.best.items.clone())]);
            layout.rank = race.best.score.rank();
            show.record.replace(shop, layout);
            if show.record.publish(shop).await {
                show.shown = race.best.clone();
            } else {
                race.best = show.shown.clone();
            }
        }
        let mut findings = show.findings.borrow_mut();
        findings.phases.clone_from(&race.phases);
        findings.winner = (race.count() > 0).then_some(show.shown.winner);
        for item in &show.shown.items {
            if !findings.angles.contains(&item.turn.angle.0) {
                findings.angles.push(item.turn.angle.0);
            }
        }
        findings.angles.order_by(f64::total_cmp);
        findings.angles.dedup();
    }

    /// Publishes the plate as it was given.
    async fn nothing(&mut self, shop: &mut Workshop) {
        let layout = base_layout(shop, self.record.verifier(), &[]).await;
        self.record.replace(shop, layout);
        self.record.publish(shop).await;
    }
}

async fn list_pairs(shop: &mut Workshop, zone: Rect, step: Option<f64>) -> Vec<Pair> {
    shop.meter.enter(Strategy::Pairs.name());
    let mut filler = Filler::new(shop, 0, &[], zone, EFFORT);
    filler.step = step;
    let pairs = filler.best_pairs(shop, MOST_PAIRS, 1.0).await;
    let pair = |(items, flaw): ([Item; 2], Option<Flaw>)| {
        let size = items[0].bounds.union(items[1].bounds).max;
        let reason = flaw.map(|flaw| match flaw {
            Flaw::TooLarge => "It does not fit the plate.",
            Flaw::TooLong => "It is too long for its width.",
            Flaw::Sparse => "It uses under 30% of its rectangle.",
        });
        Pair {
            placements: items.map(|item| shop.order.placement(shop.placed_of(&item))),
            width: size.x,
            height: size.y,
            utilization: (2.0 * shop.order.parts[0].area / (size.x * size.y)).min(1.0),
            kept: flaw.is_none(),
            reason: reason.map(String::from),
        }
    };
    pairs.into_iter().map(pair).collect()
}
