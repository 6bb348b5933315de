use std::cell::OnceCell;

use crate::exact::{BoxTree, Shape};
use crate::geom::{Rect, Ring};
use crate::model::{Order, Rules, StockShape};

/// Checks layouts of one job. It prepares each part and plate once, when it first meets them.
#[derive(Debug)]
pub struct Verifier {
    pub(super) order: Order,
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
