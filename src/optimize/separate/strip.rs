//! Shortening the last plate, or a roll. Its parts may move to the other plates of a window.

use rand::RngExt;

use super::Span;
use super::arena::{Arena, Spot};
use super::search::Patience;
use crate::optimize::bounds::least_end;
use crate::optimize::{Record, settled};
use crate::place::{Detail, Layout, Workshop};
use crate::t;

/// The most parts that are searched together across plates.
pub(super) const WINDOW_PARTS: usize = 150;

/// The most plates that are searched together.
pub(super) const WINDOW_PLATES: usize = 8;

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
    step: f64,
}

impl Schedule {
    pub(super) fn new(span: Span) -> Self {
        Self { span, step: t!("STEP0", 0.02) }
    }

    /// Shortens the window's last sheet until the stage ends, or the layout changes in a way that needs a new window.
    /// Says false if there is nothing to shorten.
    pub(super) async fn shorten(&mut self, shop: &mut Workshop, record: &mut Record, window: &[usize]) -> bool {
        let base = record.best().clone();
        let sheets: Vec<_> = window.iter().map(|&index| base.sheets[index].clone()).collect();
        let Some(last) = sheets.last().filter(|sheet| !sheet.items.is_empty()) else { return false };
        let (explore_end, coarse_end) = (t!("EXPLORE", 0.8), t!("COARSE", 0.85));
        let gone = self.span.gone(shop);
        let (detail, stage_end) = if gone < coarse_end { (Detail::Coarse, coarse_end) } else { (Detail::Fine, 1.0) };
        let mut arena = Arena::new(shop, &sheets, detail).await;
        if arena.spots.len() > 2 * WINDOW_PARTS && arena.loss() > 0.0 && detail == Detail::Coarse {
            // So many parts cannot all be pulled apart again just to make room for coarser outlines.
            arena = Arena::new(shop, &sheets, Detail::Fine).await;
        }
        let (bay, bed) = (sheets.len() - 1, &shop.beds[last.stock]);
        let start = bed.axis.of(bed.zone.min);
        let floor = if bay == 0 { least_end(shop, last) } else { start };
        let (mut end, mut legal) = (last.end, arena.spots.clone());
        let mut failures: Vec<(f32, Vec<Spot>)> = Vec::new();
        let until = self.span.at(stage_end);
        let mut tries = 0;
        while shop.meter.fraction() < until && !settled(shop, record) {
            if end <= floor + 4.0 * shop.tolerance {
                return false;
            }
            let gone = self.span.gone(shop);
            let exploring = gone < explore_end;
            shop.meter.enter(if exploring { "separate" } else { "compact" });
            arena.turn_step =
                (gone >= t!("TURNAT", 0.3)).then_some(if exploring { t!("TWSTEP", 1.0) } else { t!("TWFINE", 0.25) });
            arena.local = detail == Detail::Fine && t!("LOCAL", 1.0) > 0.0;
            let late = ((gone - explore_end) / (1.0 - explore_end)).clamp(0.0, 1.0);
            let step = if exploring {
                self.step
            } else {
                t!("CSTEP0", 0.002) * libm::pow(t!("CSTEP1", 0.0001) / t!("CSTEP0", 0.002), late)
            };
            let patience = if exploring {
                let sweeps = if self.step > t!("STEP1", 0.005) { t!("SWEEPS0", 50.0) } else { t!("SWEEPS", 200.0) };
                Patience { sweeps: sweeps as u32, strikes: t!("STRIKES", 2.0) as u32, until: self.span.at(explore_end) }
            } else {
                Patience { sweeps: t!("CSWEEPS", 50.0) as u32, strikes: t!("CSTRIKES", 2.0) as u32, until }
            };
            let target = (end - step * (end - start)).max(floor);
            let mut possible = true;
            if exploring && !failures.is_empty() {
                let pick = shop.random.random::<f64>().powi(t!("PICK", 3.0) as i32) * failures.len() as f64;
                arena.restore(shop, &failures[pick as usize].1).await;
                if shop.random.random::<f64>() < t!("PSHAKE", 1.0) {
                    arena.shake(shop);
                }
            } else {
                arena.bays[bay].zone = shop.beds[last.stock].zone;
                arena.restore(shop, &legal).await;
                possible = arena.cut(shop, bay, target).await;
            }
            shop.meter.spend(5_000);
            shop.meter.breathe().await;
            if possible && arena.separate(shop, patience).await {
                (end, legal) = (arena.end(shop, bay), arena.spots.clone());
                failures.clear();
                record.submit(shop, base.with_sheets(shop, window, arena.sheets(shop)));
                if arena.items(bay).next().is_none() {
                    self.step = t!("STEP0", 0.02);
                    record.checkpoint(shop).await;
                    return true;
                }
            } else if self.step > t!("STEP1", 0.005) {
                self.step = (self.step * t!("HALVE", 0.5)).max(t!("STEP1", 0.005));
            } else if possible && exploring {
                let loss = arena.loss();
                failures.insert(failures.partition_point(|other| other.0 < loss), (loss, arena.spots.clone()));
                failures.truncate(16);
                tries += 1;
                if tries >= t!("TRIES", 1e9) as u32 {
                    tries = 0;
                    failures.clear();
                }
            }
            if record.checkpoint(shop).await {
                return true;
            }
        }
        true
    }
}
