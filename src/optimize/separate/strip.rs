//! Shortening the last plate, or a roll. Its parts may move to the other plates of a window.
//!
//! Most of the time goes to exploring: cut a slice out, separate, and on failure shake the layout and try again. The
//! rest compacts the best layout by ever smaller cuts, at the end on the fine outlines and with the press.

use rand::RngExt;

use super::Span;
use super::arena::{Arena, Spot};
use super::moves::TURN_STEP;
use super::search::Patience;
use crate::optimize::Record;
use crate::optimize::bounds::least_end;
use crate::place::{Detail, Layout, Workshop};

/// The most parts that are searched together across plates.
pub(super) const WINDOW_PARTS: usize = 150;

/// The most plates that are searched together.
pub(super) const WINDOW_PLATES: usize = 8;

/// The shares of the time from which parts turn freely, the layout is compacted, and the outlines are fine.
const TURNING_FROM: f64 = 0.2;
const COMPACT_FROM: f64 = 0.83;
const FINE_FROM: f64 = 0.87;

/// The shares of the length that an exploring cut takes: at first, and at least.
const EXPLORING_CUTS: [f64; 2] = [0.02, 0.005];

/// A longer plate gets a smaller share cut out, since a cut is made at one place: the shares hold up to this many parts.
const PARTS_PER_CUT: f64 = 150.0;

/// A shaken layout is given up early if its loss stays above this many times that of the best failure.
const HOPELESS: f32 = 2.5;

/// The shares of the length that a compacting cut takes: at first, and at the end.
const COMPACTING_CUTS: [f64; 2] = [0.002, 0.0001];

/// The least step, in degrees, by which a part turns while compacting.
const FINE_TURN_STEP: f64 = 0.25;

/// How many failed layouts are kept to try again from.
const FAILURES: usize = 16;

/// What each new failure multiplies the loss of the kept ones by, so that a lucky one does not hold the search for ever.
const AGEING: f32 = 1.025;

/// Indices of sheets to search together: some of the others while they stay few, and then the last.
pub(super) fn window(shop: &mut Workshop, layout: &Layout) -> Vec<usize> {
    let Some(last) = layout.sheets.len().checked_sub(1) else { return Vec::new() };
    let (mut window, mut parts) = (vec![last], layout.sheets[last].items.len());
    let mut others: Vec<_> = (0..last).collect();
    while !others.is_empty() && window.len() < WINDOW_PLATES {
        let index = others.swap_remove(shop.random.random_range(0..others.len() as u32) as usize);
        parts += layout.sheets[index].items.len();
        if parts > WINDOW_PARTS {
            break;
        }
        window.insert(0, index);
    }
    window
}

/// How much to cut next. It outlives an arena, so that taking up another chain's layout does not start it again.
pub(super) struct Schedule {
    span: Span,
    /// The share of the length that the next exploring cut takes.
    cut: f64,
    /// The presses still to come, and the meter's fraction from which the next is due.
    presses: u32,
    next_press: f64,
}

impl Schedule {
    pub(super) fn new(span: Span) -> Self {
        Self { span, cut: EXPLORING_CUTS[0], presses: 2, next_press: 0.0 }
    }

    /// Shortens the window's last sheet until the outlines change, or the layout does in a way that needs a new window.
    /// Says false if there is nothing to shorten.
    pub(super) async fn shorten(&mut self, shop: &mut Workshop, record: &mut Record, window: &[usize]) -> bool {
        let base = record.best().clone();
        let sheets: Vec<_> = window.iter().map(|&index| base.sheets[index].clone()).collect();
        let Some(last) = sheets.last().filter(|sheet| !sheet.items.is_empty()) else { return false };
        let fine = shop.meter.fraction() >= self.span.at(FINE_FROM);
        let until = if fine { self.span.until } else { self.span.at(FINE_FROM) };
        let mut arena = match sheets.iter().map(|sheet| sheet.items.len()).sum::<usize>() {
            _ if fine => Arena::new(shop, &sheets, Detail::Fine).await,
            // So many parts cannot all be pulled apart again just to make room for coarser outlines.
            parts if parts > 2 * WINDOW_PARTS => Arena::without_overlap(shop, &sheets).await,
            _ => Arena::new(shop, &sheets, Detail::Coarse).await,
        };
        arena.local = fine;
        let (bay, bed) = (sheets.len() - 1, &shop.beds[last.stock]);
        let (zone, start) = (bed.zone, bed.axis.of(bed.zone.min));
        let floor = if bay == 0 { least_end(shop, last) } else { start };
        let (mut end, mut legal) = (last.end, arena.spots.clone());
        // The least overlap first.
        let mut failures: Vec<(f32, Vec<Spot>)> = Vec::new();
        while shop.meter.fraction() < until && !record.settled(shop) {
            if end <= floor + 4.0 * shop.tolerance {
                return false;
            }
            let exploring = shop.meter.fraction() < self.span.at(COMPACT_FROM);
            shop.meter.enter(if exploring { "separate" } else { "compact" });
            let turn_step = if exploring { TURN_STEP } else { FINE_TURN_STEP };
            arena.turn_step = (self.span.gone(shop) >= TURNING_FROM).then_some(turn_step);
            let (cut, patience) = if exploring { self.exploring(&failures) } else { self.compacting(shop, until) };
            let pressing = fine && self.presses > 0 && shop.meter.fraction() >= self.next_press;
            if !exploring || failures.is_empty() {
                arena.bays[bay].zone = zone;
                arena.restore(shop, &legal).await;
            }
            let possible = if pressing {
                // Each press has the first part of an equal share of the time, and cuts have the rest.
                let share = (until - shop.meter.fraction()) / f64::from(self.presses);
                (self.presses, self.next_press) = (self.presses - 1, shop.meter.fraction() + share);
                arena.press(shop, bay, shop.meter.fraction() + 0.4 * share, until).await
            } else if exploring && !failures.is_empty() {
                let chance = shop.random.random::<f64>();
                arena.restore(shop, &failures[(chance * chance * chance * failures.len() as f64) as usize].1).await;
                arena.shake(shop);
                true
            } else {
                let share = if exploring { cut * (PARTS_PER_CUT / last.items.len() as f64).min(1.0) } else { cut };
                arena.cut(shop, bay, (end - share * (end - start)).max(floor)).await
            };
            arena.local = fine;
            shop.meter.spend(5_000);
            shop.meter.breathe().await;
            let mut emptied = false;
            if possible && arena.separate(shop, patience).await {
                (end, legal) = (arena.end(shop, bay), arena.spots.clone());
                failures.clear();
                record.submit(shop, base.with_sheets(shop, window, arena.sheets(shop)));
                emptied = arena.items(bay).next().is_none();
                self.cut = if emptied { EXPLORING_CUTS[0] } else { self.cut };
            } else if self.cut > EXPLORING_CUTS[1] {
                self.cut = (0.5 * self.cut).max(EXPLORING_CUTS[1]);
            } else if possible && exploring {
                let loss = arena.loss();
                failures.iter_mut().for_each(|other| other.0 *= AGEING);
                failures.insert(failures.partition_point(|other| other.0 < loss), (loss, arena.spots.clone()));
                failures.truncate(FAILURES);
            }
            if record.checkpoint(shop).await || emptied {
                break;
            }
        }
        true
    }

    /// A large cut gets little patience, since a smaller one is still to be tried.
    fn exploring(&self, failures: &[(f32, Vec<Spot>)]) -> (f64, Patience) {
        let sweeps = if self.cut > EXPLORING_CUTS[1] { 50 } else { 100 };
        let hopeless = if failures.len() > 2 { HOPELESS * failures[0].0 } else { f32::INFINITY };
        (self.cut, Patience { hopeless, ..Patience::new(sweeps, 2, self.span.at(COMPACT_FROM)) })
    }

    fn compacting(&self, shop: &Workshop, until: f64) -> (f64, Patience) {
        let [first, last] = COMPACTING_CUTS;
        let late = ((self.span.gone(shop) - COMPACT_FROM) / (1.0 - COMPACT_FROM)).clamp(0.0, 1.0);
        (first * libm::pow(last / first, late), Patience::new(50, 2, until))
    }
}
