//! One way to state a material's order for the search.

use super::group::RigidGroup;
use super::material::{Material, Plate};
use super::plain::{Allowance, plain_order};
use crate::geom::{Ring, offset_ring};
use crate::model::{Order, OrderPart, PartRules, Placed, PlateRules, Rules, Stock};
use crate::planning::request::PlainOrder;
use crate::validation::Verifier;

/// Plate holes that are grown follow their curves to within this share of the plate's size.
const HOLE_ERROR: f64 = 1e-4;

/// A material's parts as rigid groups with one gap between them.
#[derive(Clone)]
pub(super) struct Variant {
    /// For `stats.stages`; none for the first variant, which takes the parts as they are given.
    pub(super) name: Option<&'static str>,
    /// The material's parts in their order, and then clusters. For the calls that take one part there is only one.
    pub(super) groups: Vec<RigidGroup>,
    pub(super) spacing: f64,
    /// The material's index of each kind of plate that it may open: the useful ones that ask for no more spacing.
    pub(super) stock: Vec<usize>,
    /// Where the gap is one kerf: by group, whether it may lie that close. Its layouts are then legal only if the groups
    /// end up joined, which takes the check to tell.
    pub(super) close: Option<Vec<bool>>,
    pub(super) allowance: Allowance,
    /// Whether a part of several pieces takes all of their hull.
    pub(super) hulls: bool,
    /// Plates of groups to go on from.
    pub(super) start: Vec<Plate>,
}

impl Variant {
    /// Groups that keep the spacing from each other.
    pub(super) fn spaced(material: &Material, name: &'static str, groups: Vec<RigidGroup>, spacing: f64) -> Self {
        let stock = material.useful_stock.iter().copied().filter(|&stock| material.spacing(stock) <= spacing).collect();
        let (name, allowance) = (Some(name), Allowance::WidestGap);
        Self { name, groups, spacing, stock, close: None, allowance, hulls: false, start: Vec::new() }
    }

    pub(super) fn has_clusters(&self) -> bool {
        !self.groups.iter().all(RigidGroup::is_single)
    }

    /// Whether the search sees the material's own parts at their own gaps, so that its check is the job's.
    pub(super) fn has_own_parts(&self) -> bool {
        self.close.is_none() && self.allowance == Allowance::WidestGap && !self.has_clusters()
    }

    /// Whether some copies may lie one kerf apart while others keep the spacing.
    pub(super) fn mixes_gaps(&self) -> bool {
        let mut groups = self.groups.iter().zip(self.close.iter().flatten());
        groups.any(|(group, close)| !close && group.count != Some(0))
    }

    /// What is searched, and the check that its layouts are held to.
    pub(super) fn for_search(&self, material: &Material) -> (PlainOrder, Verifier) {
        let (parts, part_rules) = self.groups.iter().map(|group| group.as_part(material)).unzip();
        let (mut order, mut rules) = self.on_own_stock(material, material.order(), parts, part_rules);
        if let (Some(close), Some(rule)) = (&self.close, rules.common_line) {
            let rest = self.spacing - rule.kerf;
            rules.parts.iter_mut().zip(close).filter(|(_, close)| !**close).for_each(|(own, _)| own.clearance += rest);
            rules.plates.iter_mut().for_each(|own| own.spacing = None);
            order.stock.iter_mut().for_each(|plate| grow_holes(plate, rest));
            order.spacing = rule.kerf;
        }
        if !self.has_own_parts() {
            return (
                plain_order(order.clone(), &rules, self.allowance, self.hulls),
                Verifier::with_rules(order, rules),
            );
        }
        let (given, given_rules) = &material.given;
        let (checked, checked_rules) =
            self.on_own_stock(material, given, given.parts.clone(), given_rules.parts.clone());
        (plain_order(order, &rules, self.allowance, self.hulls), Verifier::with_rules(checked, checked_rules))
    }

    /// An order of these parts on the variant's share of the plates of `order`.
    fn on_own_stock(
        &self,
        material: &Material,
        order: &Order,
        parts: Vec<OrderPart>,
        part_rules: Vec<PartRules>,
    ) -> (Order, Rules) {
        let stock = self.stock.iter().map(|&stock| order.stock[stock].clone()).collect();
        // The check keeps to each plate's own spacing, which is all that its fixed parts are known to keep.
        let own = |&stock: &usize| PlateRules {
            spacing: Some(material.spacing(stock)),
            ..material.rules().plate(stock).clone()
        };
        let rules = material.rules().applied_to(part_rules, self.stock.iter().map(own).collect());
        (Order { parts, stock, spacing: self.spacing, ..*order }, rules)
    }

    /// Those of the material's plates that it may open, by its own indices.
    pub(super) fn own_plates(&self, plates: Vec<Plate>) -> Vec<Plate> {
        let own = |(stock, placed): Plate| Some((self.stock.binary_search(&stock).ok()?, placed));
        plates.into_iter().filter_map(own).collect()
    }

    /// The material's parts that placed groups stand for.
    pub(super) fn parts_of(&self, material: &Material, placed: &[Placed]) -> Vec<Placed> {
        placed.iter().flat_map(|placed| self.groups[placed.part].placed_at(material, placed.pose)).collect()
    }
}

fn grow_holes(plate: &mut Stock, distance: f64) {
    let error = HOLE_ERROR * plate.shape.size();
    let grown = plate.holes.iter().flat_map(|hole| offset_ring(hole, distance, error)).map(Ring::through);
    plate.holes = grown.filter(|ring| ring.signed_area() > 0.0).collect();
}
