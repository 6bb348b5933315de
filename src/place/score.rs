//! Which of two layouts is better.

use std::rc::Rc;

use super::{Sheet, Workshop};

/// Compared in order, lower first: the area left out at each priority from the highest down, the plates' cost, the
/// area used of the last plate, and the fillers' area negated.
#[derive(Clone, Debug, Default, PartialEq, PartialOrd)]
pub struct Rank(pub Vec<f64>);

impl Rank {
    pub(super) fn new(shop: &Workshop, sheets: &[Rc<Sheet>], left: &[u32]) -> Self {
        let parts = &shop.order.parts;
        let mut priorities: Vec<_> = parts.iter().map(|part| -part.priority + 0.0).collect();
        priorities.sort_by(f64::total_cmp);
        priorities.dedup();
        let mut terms = vec![0.0; priorities.len()];
        for (part, &count) in parts.iter().zip(left) {
            terms[priorities.partition_point(|&level| level < -part.priority)] += part.area * f64::from(count);
        }
        terms.push(sheets.iter().map(|sheet| sheet.cost(shop)).sum());
        terms.push(sheets.last().map_or(0.0, |last| shop.beds[last.stock].strip_area(last.end)));
        terms.push(-sheets.iter().map(|sheet| sheet.filler_area).sum::<f64>());
        // Sums that differ by the order of their terms must tie, so the lowest bits go.
        Self(
            terms
                .into_iter()
                .map(|term| f64::from_bits((term.to_bits() + (1 << 17)) & !((1 << 18) - 1)) + 0.0)
                .collect(),
        )
    }

    /// The rank of the same layout with this much of fillers on it.
    pub fn with_filler_area(&self, area: f64) -> Self {
        Self([&self.0[..self.0.len() - 1], &[0.0 - area]].concat())
    }
}
