//! How one chain hears of the others' layouts.

use std::cell::RefCell;
use std::rc::Rc;

use super::board::Board;
use crate::meter::{Meter, pause_if};
use crate::place::{Layout, Sheet, Workshop};

/// For this share of the budget a chain keeps to its own layout. The chain that is ahead early is not the one with the
/// better arrangement of large parts, and following it from the start gains next to nothing over one chain.
const ALONE: f64 = 0.6;

/// Under a budget of steps, chains compare their layouts this many times.
const BARRIERS: f64 = 40.0;

/// A chain's side of the exchange.
pub(super) struct Exchange {
    /// The next barrier, where there are any.
    barrier: Option<f64>,
    board: Rc<RefCell<Board>>,
}

impl Exchange {
    pub(super) fn new(board: Rc<RefCell<Board>>, barriers: bool) -> Self {
        Self { barrier: barriers.then_some(1.0), board }
    }

    pub(super) fn is_at_barrier(&self, meter: &Meter) -> bool {
        self.barrier.is_some_and(|next| meter.fraction() * BARRIERS >= next && next < BARRIERS)
    }

    /// Stands still until the session is told to resume.
    pub(super) async fn wait(&mut self, meter: &Meter) {
        self.barrier = Some((meter.fraction() * BARRIERS).floor() + 1.0);
        self.board.borrow_mut().waiting = true;
        while self.board.borrow().waiting {
            pause_if(true).await;
        }
    }

    /// The layout that another chain offers, once it is time to take one.
    pub(super) async fn offered(&self, shop: &mut Workshop) -> Option<Layout> {
        let plates = self.board.borrow_mut().inbox.take_if(|_| shop.meter.fraction() >= ALONE)?;
        let mut sheets: Vec<Rc<Sheet>> = Vec::new();
        for (index, (stock, placed)) in plates.iter().enumerate() {
            if index > 0 && plates[index - 1] == plates[index] {
                sheets.push(sheets[index - 1].clone());
                continue;
            }
            let own = placed.iter().skip(shop.order.stock[*stock].fixed.len()).filter(|p| !shop.is_filler(p.part));
            sheets.push(Sheet::new(shop, *stock, own.map(|placed| shop.item_of(placed)).collect()));
            shop.meter.spend(300 * placed.len() as u64);
            shop.meter.breathe().await;
        }
        Some(Layout::new(shop, sheets))
    }
}
