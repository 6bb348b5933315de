//! One way to state a lot for the engine.

use super::lot::{Lot, Plate};
use super::plain::{Allowance, plain_order};
use super::unit::Unit;
use crate::geom::{Ring, offset_ring};
use crate::model::{Order, Placed, PlateRules, Stock};
use crate::planning::request::PlainOrder;
use crate::validation::Verifier;

/// Plate holes that are grown follow their curves to within this share of the plate's size.
const HOLE_ERROR: f64 = 1e-4;

/// A lot as rigid units with one gap between them.
#[derive(Clone)]
pub(super) struct Restatement {
    /// The lot's parts in their order, and then clusters. For the calls that take one part there is only one.
    pub(super) units: Vec<Unit>,
    /// Plates that ask for more are left out.
    pub(super) spacing: f64,
    /// Where the gap is one kerf: by unit, whether it may lie that close. Its layouts are then legal only if the units
    /// end up joined, which takes the check to tell.
    pub(super) close: Option<Vec<bool>>,
    pub(super) allowance: Allowance,
    /// Plates of units to go on from.
    pub(super) start: Vec<Plate>,
}

impl Restatement {
    /// Units that keep the spacing from each other.
    pub(super) fn spaced(units: Vec<Unit>, spacing: f64) -> Self {
        Self { units, spacing, close: None, allowance: Allowance::WidestGap, start: Vec::new() }
    }

    pub(super) fn has_clusters(&self) -> bool {
        !self.units.iter().all(Unit::is_single)
    }

    /// Whether some copies may lie one kerf apart while others keep the spacing.
    pub(super) fn mixes_gaps(&self) -> bool {
        let mut units = self.units.iter().zip(self.close.iter().flatten());
        units.any(|(unit, close)| !close && unit.count != Some(0))
    }

    /// What the engine searches, and the check that it holds its layouts to.
    pub(super) fn for_engine(&self, lot: &Lot) -> (PlainOrder, Verifier) {
        let (parts, mut part_rules): (Vec<_>, Vec<_>) = self.units.iter().map(|unit| unit.as_part(lot)).unzip();
        let mut stock = lot.order().stock.clone();
        for (_, plate) in stock.iter_mut().enumerate().filter(|(index, _)| lot.spacing(*index) > self.spacing) {
            plate.quantity = Some(0);
        }
        let mut plate_rules = lot.rules().plates.clone();
        let mut order = Order { parts, stock, spacing: self.spacing, ..*lot.order() };
        if let (Some(close), Some(rule)) = (&self.close, lot.rules().common_line) {
            let rest = self.spacing - rule.kerf;
            part_rules.iter_mut().zip(close).filter(|(_, close)| !**close).for_each(|(own, _)| own.clearance += rest);
            order.stock.iter_mut().for_each(|plate| grow_holes(plate, rest));
            plate_rules.iter_mut().for_each(|own| *own = PlateRules { spacing: None, ..own.clone() });
            order.spacing = rule.kerf;
        } else {
            // The check keeps to each plate's own spacing, which is all that its fixed parts are known to keep.
            plate_rules.iter_mut().enumerate().for_each(|(index, own)| own.spacing = Some(lot.spacing(index)));
        }
        let rules = lot.rules().applied_to(part_rules, plate_rules);
        (plain_order(&order, &rules, self.allowance), Verifier::with_rules(order, rules))
    }

    /// The lot's parts that placed units stand for.
    pub(super) fn parts_of(&self, lot: &Lot, placed: &[Placed]) -> Vec<Placed> {
        placed.iter().flat_map(|placed| self.units[placed.part].placed_at(lot, placed.pose)).collect()
    }
}

fn grow_holes(plate: &mut Stock, distance: f64) {
    let error = HOLE_ERROR * plate.shape.size();
    let grown = plate.holes.iter().flat_map(|hole| offset_ring(hole, distance, error)).map(Ring::through);
    plate.holes = grown.filter(|ring| ring.signed_area() > 0.0).collect();
}
