//! The parts and plates of one material, as an order of their own.

use crate::model::{Order, OrderPart, Placed, Rules, Stock};
use crate::validation::Verifier;

/// One plate of a lot: an index into its stock, and the parts on it.
pub(super) type Plate = (usize, Vec<Placed>);

/// One material's share of a job.
pub(super) struct Lot {
    /// Holds its order and rules.
    pub(super) verifier: Verifier,
    /// The job's index of each of its parts, and of each of its kinds of plate. Both ascend.
    pub(super) parts: Vec<usize>,
    pub(super) stock: Vec<usize>,
}

impl Lot {
    /// The lot of each material that some part is of, in the order of their first parts.
    pub(super) fn split(order: &Order, rules: &Rules) -> Vec<Self> {
        let (material, mut parts) = (|part: &usize| &rules.part(*part).material, Vec::from_iter(0..order.parts.len()));
        parts.sort_by_key(material);
        let lot = |parts: &[usize]| {
            let stock = (0..order.stock.len()).filter(|&stock| rules.plate(stock).material == *material(&parts[0]));
            Self::new(order, rules, parts.to_vec(), stock.collect())
        };
        let mut lots: Vec<_> = parts.chunk_by(|a, b| material(a) == material(b)).map(lot).collect();
        lots.sort_by_key(|lot| lot.parts[0]);
        lots
    }

    fn new(order: &Order, rules: &Rules, parts: Vec<usize>, stock: Vec<usize>) -> Self {
        let plate =
            |&index: &usize| Stock { fixed: own(&parts, &order.stock[index].fixed), ..order.stock[index].clone() };
        let own_order = Order {
            parts: parts.iter().map(|&index| order.parts[index].clone()).collect(),
            stock: stock.iter().map(plate).collect(),
            ..*order
        };
        let own_rules = rules.applied_to(
            parts.iter().map(|&index| rules.part(index).clone()).collect(),
            stock.iter().map(|&index| rules.plate(index).clone()).collect(),
        );
        Self { verifier: Verifier::with_rules(own_order, own_rules), parts, stock }
    }

    pub(super) fn order(&self) -> &Order {
        self.verifier.order()
    }

    pub(super) fn rules(&self) -> &Rules {
        self.verifier.rules()
    }

    pub(super) fn part(&self, index: usize) -> &OrderPart {
        &self.order().parts[index]
    }

    /// The spacing on a kind of plate.
    pub(super) fn spacing(&self, stock: usize) -> f64 {
        self.rules().spacing(self.order(), stock)
    }

    /// Those of the job's placements that are of its parts.
    pub(super) fn own_placements(&self, placed: &[Placed]) -> Vec<Placed> {
        own(&self.parts, placed)
    }

    /// Those of the job's plates that are of its stock.
    pub(super) fn own_plates(&self, plates: &[Plate]) -> Vec<Plate> {
        let plate =
            |(stock, placed): &Plate| Some((self.stock.binary_search(stock).ok()?, self.own_placements(placed)));
        plates.iter().filter_map(plate).collect()
    }

    /// The length of a part's outline.
    pub(super) fn perimeter(&self, part: usize) -> f64 {
        self.part(part).outline.edges().map(|edge| edge.length()).sum()
    }
}

fn own(parts: &[usize], placed: &[Placed]) -> Vec<Placed> {
    placed
        .iter()
        .filter_map(|placed| Some(Placed { part: parts.binary_search(&placed.part).ok()?, ..*placed }))
        .collect()
}
