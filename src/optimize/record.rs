//! The best layout so far, and the one door through which a layout leaves the engine.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use super::board::{Board, Finished, Published};
use super::exchange::Exchange;
use super::{bounds, fillers};
use crate::geometry::Rect;
use crate::job::UnplacedReason;
use crate::place::{Layout, Sheet, Workshop};
use crate::verify::Verifier;

/// Checking and reporting take at most about one part in this many of the work.
const WORK_PER_REPORT: u64 = 40;

/// Where that would hold a gain back for longer than this, about half a second, reports take a larger share.
const LONGEST_WAIT: u64 = 500_000_000;

/// Keeps the best layout, and publishes it once it is checked.
pub struct Record {
    best: Layout,
    /// The last layout that passed, to fall back on.
    sound: Layout,
    unpublished: bool,
    /// The work from which the next report is due.
    due: u64,
    /// What the last report cost.
    report_work: u64,
    /// The work at the last improvement.
    improved_at: u64,
    /// The work without progress after which the best layout is taken to be the best there is.
    patience: u64,
    /// Whether no layout can be better than the best, once that is known.
    unbeatable: OnceCell<bool>,
    exchange: Exchange,
    /// By the sheet's address, which the `Rc` keeps unique.
    finished: BTreeMap<usize, (Rc<Sheet>, Rc<Finished>)>,
    verifier: Verifier,
    board: Rc<RefCell<Board>>,
}

impl Record {
    /// A record with nothing placed. With `barriers`, it stops at fixed fractions for chains to compare.
    pub fn new(shop: &Workshop, verifier: Verifier, board: Rc<RefCell<Board>>, barriers: bool) -> Self {
        let best = Layout::new(shop, Vec::new());

        Self {
            sound: best.clone(),
            best,
            unpublished: true,
            due: 0,
            report_work: 0,
            improved_at: 0,
            patience: u64::MAX,
            unbeatable: OnceCell::new(),
            exchange: Exchange::new(board.clone(), barriers),
            finished: BTreeMap::new(),
            verifier,
            board,
        }
    }

    /// The best layout so far, checked or not.
    pub fn best(&self) -> &Layout {
        &self.best
    }

    /// The check on the true curves.
    pub fn verifier(&self) -> &Verifier {
        &self.verifier
    }

    /// Whether the best layout is provably the best, or so small that searching on is pointless.
    pub fn settled(&self, shop: &Workshop) -> bool {
        shop.meter.work() - self.improved_at >= self.patience
            || *self.unbeatable.get_or_init(|| bounds::is_shortest(shop, &self.best))
    }

    /// The meter's fraction at which a search must end for its last layout to be checked in time.
    pub fn last_moment(&self, shop: &Workshop) -> f64 {
        // A call may run a little over, which covers the check of any ordinary layout.
        let share = 2.0 * self.report_work.saturating_sub(20_000_000) as f64 / shop.meter.capacity();
        1.0 - share.min(0.5)
    }

    /// Takes the layout if it is better, and says whether it was.
    pub fn submit(&mut self, shop: &Workshop, layout: Layout) -> bool {
        let better = layout.beats(&self.best, shop);
        if better {
            self.replace(shop, layout);
        }
        better
    }

    /// Takes the layout whatever its rank, for callers with a score of their own.
    pub fn replace(&mut self, shop: &Workshop, layout: Layout) {
        (self.patience, self.unbeatable) = (bounds::patience(shop, &layout), OnceCell::new());
        (self.best, self.unpublished, self.improved_at) = (layout, true, shop.meter.work());
    }

    /// Publishes if a report is due, and looks at the other chains. Says whether [`Self::best`] was replaced from
    /// outside, so that the search should start again from it.
    pub async fn checkpoint(&mut self, shop: &mut Workshop) -> bool {
        shop.meter.breathe().await;
        let at_barrier = self.exchange.is_at_barrier(&shop.meter);
        let sound = if at_barrier || shop.meter.work() >= self.due { self.publish(shop).await } else { true };
        if at_barrier {
            self.exchange.wait(&shop.meter).await;
        }
        self.exchange.offered(shop).await.is_some_and(|layout| self.submit(shop, layout)) || !sound
    }

    /// Checks and publishes the best layout now. If it fails, the last sound one is the best again and this says false.
    pub async fn publish(&mut self, shop: &mut Workshop) -> bool {
        if !std::mem::take(&mut self.unpublished) {
            return true;
        }
        let (began, first) = (shop.meter.work(), self.board.borrow().revision == 0);
        let (mut sheets, mut finished) = (Vec::with_capacity(self.best.sheets.len()), BTreeMap::new());
        for sheet in self.best.sheets.clone() {
            let address = Rc::as_ptr(&sheet) as usize;
            let known =
                finished.get(&address).or(self.finished.get(&address)).map(|entry: &(_, Rc<_>)| entry.1.clone());
            let Some(done) = (if known.is_some() { known } else { self.finish(shop, &sheet, first).await }) else {
                self.board.borrow_mut().discarded += 1;
                self.replace(shop, self.sound.clone());
                self.unpublished = first;
                return false;
            };
            sheets.push(done.clone());
            finished.insert(address, (sheet, done));
        }
        // The first layout has its fillers as boxes only, so it is worth finishing again.
        self.unpublished = first && fillers::wanted(shop);
        self.finished = if self.unpublished { BTreeMap::new() } else { finished };
        self.sound = self.best.clone();
        self.report_work = shop.meter.work() - began;
        self.due = shop.meter.work() + (WORK_PER_REPORT * self.report_work).min(4 * self.report_work + LONGEST_WAIT);

        let rank = self.best.rank.with_filler_area(sheets.iter().map(|sheet| sheet.filler_area).sum());
        let mut board = self.board.borrow_mut();
        if !fillers::wanted(shop) || board.published.as_ref().is_none_or(|shown| rank <= shown.rank) {
            board.published = Some(Published { sheets, unplaced: unplaced(shop, &self.best), rank });
            board.revision += 1;
        }
        true
    }

    /// Publishes again although the layout is the same, since the reasons for unplaced parts have changed.
    pub fn touch(&mut self) {
        self.unpublished = true;
    }

    async fn finish(&self, shop: &mut Workshop, sheet: &Rc<Sheet>, quick: bool) -> Option<Rc<Finished>> {
        let sheet = fillers::topped_up(shop, sheet, quick).await;
        let fixed = &shop.order.stock[sheet.stock].fixed;
        let mut placed = fixed.clone();
        for items in sheet.items.chunks(1024) {
            placed.extend(items.iter().map(|item| shop.placed_of(item)));
            shop.meter.spend(80 * items.len() as u64);
            shop.meter.breathe().await;
        }
        let mut check = self.verifier.begin(sheet.stock, &placed).stop_after(1);
        let vertices = sheet.counts.iter().map(|&(part, n)| shop.profiles[part].outline.0.len() as u64 * u64::from(n));
        let each = 1_000 + 30 * vertices.sum::<u64>() / placed.len() as u64;
        while !check.advance(&self.verifier, 4) {
            shop.meter.spend(4 * each);
            shop.meter.breathe().await;
        }
        let boxes = fixed.iter().map(|placed| shop.item_of(placed)).chain(sheet.items.iter().copied());
        let bounds = boxes.fold(Rect::EMPTY, |all, item| all.union(item.bounds));
        let (area, filler_area) = (sheet.area + sheet.filler_area, sheet.filler_area);
        check
            .violations()
            .is_empty()
            .then(|| Rc::new(Finished { stock: sheet.stock, placed, area, bounds, filler_area }))
    }
}

fn unplaced(shop: &Workshop, layout: &Layout) -> Vec<(usize, u32, UnplacedReason)> {
    let entry = |(part, &count): (usize, &u32)| {
        let reason = match shop.profiles[part].too_large {
            _ if shop.order.parts[part].area == 0.0 => UnplacedReason::NoArea,
            true => UnplacedReason::TooLarge,
            false => UnplacedReason::NoRoom,
        };
        // An unlimited part that cannot be placed at all is listed once, or nothing would say why it is missing.
        let hopeless = shop.order.parts[part].quantity.is_none() && reason != UnplacedReason::NoRoom;
        (count > 0 || hopeless).then_some((part, count.max(1), reason))
    };
    layout.left.iter().enumerate().filter_map(entry).collect()
}
