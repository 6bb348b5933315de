//! The questions that a verifier answers about one plate.

use super::{PlateCheck, Verifier};
use crate::model::read::Fault;
use crate::model::{CommonLine, Placed, Violation, in_plate};

impl Verifier {
    /// The violations on one plate of the kind `stock`. `placed` includes the plate's fixed parts.
    pub(crate) fn violations(&self, stock: usize, placed: &[Placed]) -> Vec<Violation> {
        self.start_check(stock, placed).finish(self)
    }

    /// Whether a check would find nothing. It stops at the first violation.
    pub fn is_legal(&self, stock: usize, placed: &[Placed]) -> bool {
        self.start_check(stock, placed).stop_after(1).finish(self).is_empty()
    }

    /// The check of one plate, to be run in pieces.
    pub(crate) fn start_check(&self, stock: usize, placed: &[Placed]) -> PlateCheck {
        PlateCheck::new(&self.order.stock[stock], stock, placed.to_vec())
    }

    /// The edges that the parts on one plate share, whether or not the plate is legal.
    pub(crate) fn common_lines(&self, stock: usize, placed: &[Placed]) -> Vec<CommonLine> {
        if self.rules.common_line.is_none() {
            return Vec::new();
        }
        let mut check = self.start_check(stock, placed);
        check.advance(self, 2 * placed.len());
        check.into_common_lines()
    }

    /// Refuses a job whose fixed parts break its own rules, since no result could then keep them.
    pub(crate) fn refuse_illegal_fixed(&self) -> Result<(), Fault> {
        for (index, stock) in self.order.stock.iter().enumerate().filter(|(_, stock)| stock.quantity != Some(0)) {
            if let Some(violation) = self.start_check(index, &stock.fixed).stop_after(1).finish(self).pop() {
                let fault = Fault::invalid(format!("breaks the job's rules. {} Move or remove it.", violation.message));
                let placement = violation.placements.last().copied().unwrap_or(0);
                return Err(in_plate(fault.at(placement).under("fixed"), index, &stock.id));
            }
        }
        Ok(())
    }
}
