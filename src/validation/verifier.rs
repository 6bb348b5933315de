use std::cell::OnceCell;

use super::PlateCheck;
use crate::exact::{BoxTree, Shape};
use crate::geom::{Rect, Ring};
use crate::model::read::Fault;
use crate::model::{Order, Placed, Rules, StockShape, Violation, in_plate};

/// Checks layouts of one job. It prepares each part and plate once, when it first meets them.
#[derive(Debug)]
pub struct Verifier {
    pub(super) order: Order,
    #[allow(dead_code)]
    pub(super) rules: Rules,
    /// Each part without its holes, and with them.
    parts: Vec<[OnceCell<Shape>; 2]>,
    plates: Vec<OnceCell<PlateShapes>>,
}

/// What parts must keep clear of on one kind of plate.
#[derive(Debug)]
pub(super) struct PlateShapes {
    /// All that lies beyond an outline.
    pub(super) outside: Option<Shape>,
    pub(super) holes: Vec<Shape>,
    pub(super) hole_boxes: BoxTree,
}

impl Verifier {
    /// A verifier for a checked job.
    pub fn new(order: &Order) -> Self {
        Self::with_rules(order.clone(), Rules::default())
    }

    pub(crate) fn with_rules(order: Order, rules: Rules) -> Self {
        let parts = order.parts.iter().map(|_| Default::default()).collect();
        Self { parts, plates: order.stock.iter().map(|_| OnceCell::new()).collect(), order, rules }
    }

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

    /// What other parts must keep clear of. The part has an area.
    pub(super) fn keep_out(&self, part: usize) -> &Shape {
        self.shape(part, self.order.part_in_part)
    }

    pub(super) fn shape(&self, index: usize, with_holes: bool) -> &Shape {
        let part = &self.order.parts[index];
        let holes = if with_holes { &part.holes[..] } else { &[] };
        self.parts[index][usize::from(!holes.is_empty())].get_or_init(|| Shape::new(&part.outline, holes))
    }

    pub(super) fn plate(&self, index: usize) -> &PlateShapes {
        let stock = &self.order.stock[index];
        self.plates[index].get_or_init(|| PlateShapes {
            outside: if let StockShape::Outline(ring) = &stock.shape { Some(Shape::outside(ring)) } else { None },
            holes: stock.holes.iter().map(|hole| Shape::new(hole, &[])).collect(),
            hole_boxes: BoxTree::new(&stock.holes.iter().map(Ring::bounds).collect::<Vec<Rect>>()),
        })
    }
}
