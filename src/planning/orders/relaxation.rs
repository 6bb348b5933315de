//! The linear program of cutting stock (Gilmore and Gomory, 1961): how often to cut each layout, if fractions would do.

use std::rc::Rc;

use super::demand::{Demand, Prices};
use super::simplex::{Column, Simplex};
use crate::budget::Meter;
use crate::placing::Layout;

/// A layout is in use from this many plates on.
const IN_USE: f64 = 1e-4;

/// The cheapest fractional cover of a demand. A layout counts with no more copies than are wanted.
pub(super) struct Relaxation {
    pub(super) demand: Demand,
    simplex: Simplex,
    /// The row of each wanted part, and of each kind of plate that is limited.
    part_rows: Vec<Option<usize>>,
    stock_rows: Vec<Option<usize>>,
    /// The layouts that have a column, from `first_layout` on, and how many of the pool's have been looked at.
    layouts: Vec<Rc<Layout>>,
    first_layout: usize,
    seen: usize,
    /// By part: what one more copy would cost.
    pub(super) values: Vec<f64>,
    /// By kind of plate: its price, and what being short of it costs.
    pub(super) costs: Vec<f64>,
}

impl Relaxation {
    pub(super) fn new(demand: Demand, prices: &Prices) -> Self {
        let mut rows = Vec::new();
        let mut row = |target: u32, unit_cost: f64| {
            rows.push((f64::from(target), unit_cost));
            rows.len() - 1
        };
        let wanted = demand.copies.iter().zip(&prices.penalties);
        let part_rows: Vec<_> = wanted.map(|(&copies, &penalty)| (copies > 0).then(|| row(copies, penalty))).collect();
        let limited = demand.plates.iter().map(|&count| (1..u32::MAX).contains(&count).then(|| row(count, 0.0)));
        let stock_rows = limited.collect();
        let (mut simplex, mut first_layout) = (Simplex::new(&rows), rows.len());
        // Surplus copies are left off at no cost.
        for &row in part_rows.iter().flatten() {
            first_layout = simplex.add(Column { cost: 0.0, entries: vec![(row, -1.0)] }) + 1;
        }
        let (values, costs) = (vec![0.0; demand.copies.len()], prices.plates.clone());
        Self { demand, simplex, part_rows, stock_rows, layouts: Vec::new(), first_layout, seen: 0, values, costs }
    }

    /// Takes in the layouts that have come to `pool` since the last time, and solves the program again.
    pub(super) async fn solve(&mut self, pool: &[Rc<Layout>], prices: &Prices, meter: &Meter) {
        for layout in pool[self.seen..].iter().filter(|layout| self.demand.plates[layout.stock] > 0) {
            let entry = |&(part, count): &(usize, u32)| {
                Some((self.part_rows[part]?, count.min(self.demand.copies[part]).into()))
            };
            let mut entries: Vec<_> = layout.counts.iter().filter_map(entry).collect();
            meter.spend(60 + 8 * layout.counts.len() as u64);
            if !entries.is_empty() {
                entries.extend(self.stock_rows[layout.stock].map(|row| (row, 1.0)));
                self.simplex.add(Column { cost: prices.plates[layout.stock], entries });
                self.layouts.push(layout.clone());
            }
        }
        self.seen = pool.len();
        self.simplex.solve(meter).await;
        let dual = |row: &Option<usize>| row.map_or(0.0, |row| self.simplex.duals()[row]);
        self.values = self.part_rows.iter().map(|row| dual(row).max(0.0)).collect();
        self.costs =
            self.stock_rows.iter().zip(&prices.plates).map(|(row, price)| price - dual(row).min(0.0)).collect();
        meter.spend(200 + 5 * (self.values.len() + self.costs.len()) as u64);
    }

    /// The cost of the cover, with the penalties of what it leaves out.
    pub(super) fn cost(&self) -> f64 {
        self.simplex.objective()
    }

    /// The layouts in use, each with its fractional number of plates.
    pub(super) fn usage(&self) -> Vec<(Rc<Layout>, f64)> {
        let used = self.simplex.solution().filter(|&(column, plates)| column >= self.first_layout && plates > IN_USE);
        used.map(|(column, plates)| (self.layouts[column - self.first_layout].clone(), plates)).collect()
    }

    /// What the wanted copies on a layout are worth.
    pub(super) fn worth(&self, layout: &Layout) -> f64 {
        let copies = |&(part, count): &(usize, u32)| self.values[part] * f64::from(count.min(self.demand.copies[part]));
        layout.counts.iter().map(copies).sum()
    }

    /// What cutting a plate of this layout would add to the cost; infinite if there is no such plate.
    pub(super) fn reduced_cost(&self, layout: &Layout) -> f64 {
        if self.demand.plates[layout.stock] == 0 {
            f64::INFINITY
        } else {
            self.costs[layout.stock] - self.worth(layout)
        }
    }
}
