//! The revised simplex method with a dense inverse, for programs of few rows whose columns come one by one.
//!
//! It minimises c·x with A x = b and x ≥ 0. The caller gives each row a unit column, and those are the first basis.

use crate::budget::Meter;

/// A reduced cost must be this far below zero, against the terms that it is the sum of, for its column to enter.
const OPTIMAL: f64 = 1e-9;

/// Smaller entries are no pivots.
const PIVOT: f64 = 1e-7;

/// Each right-hand side is raised by up to this, each differently, so that the ratio test has no ties to cycle on.
const PERTURBATION: f64 = 1e-7;

/// After this many pivots for each row the inverse has gathered error, and the method starts again.
const PIVOTS_PER_ROW: usize = 100;

pub(super) struct Column {
    pub(super) cost: f64,
    /// Rows and coefficients.
    pub(super) entries: Vec<(usize, f64)>,
}

pub(super) struct Simplex {
    /// The first are the rows' unit columns.
    columns: Vec<Column>,
    targets: Vec<f64>,
    /// By row: the basic column, and its value.
    basis: Vec<usize>,
    values: Vec<f64>,
    /// Row by row.
    inverse: Vec<f64>,
    duals: Vec<f64>,
    pivots: usize,
}

impl Simplex {
    /// Each row is its right-hand side, which is not negative, and the cost of its unit column.
    pub(super) fn new(rows: &[(f64, f64)]) -> Self {
        let unit = |(row, &(_, cost)): (usize, &(f64, f64))| Column { cost, entries: vec![(row, 1.0)] };
        let raised =
            |(row, &(target, _)): (usize, &(f64, f64))| target + PERTURBATION * (0.618_034 * (row + 1) as f64).fract();
        let mut simplex = Self {
            columns: rows.iter().enumerate().map(unit).collect(),
            targets: rows.iter().enumerate().map(raised).collect(),
            basis: Vec::new(),
            values: Vec::new(),
            inverse: Vec::new(),
            duals: Vec::new(),
            pivots: 0,
        };
        simplex.restart();
        simplex
    }

    /// Adds a column, and gives its index.
    pub(super) fn add(&mut self, column: Column) -> usize {
        self.columns.push(column);
        self.columns.len() - 1
    }

    /// What one more of each row's right-hand side would cost.
    pub(super) fn duals(&self) -> &[f64] {
        &self.duals
    }

    /// The basic columns with their values.
    pub(super) fn solution(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        self.basis.iter().copied().zip(self.values.iter().copied())
    }

    pub(super) fn objective(&self) -> f64 {
        self.solution().map(|(column, value)| self.columns[column].cost * value).sum()
    }

    /// Goes on from the last basis to the optimum. Should rounding keep it from that, it stops at a feasible one.
    pub(super) async fn solve(&mut self, meter: &Meter) {
        let rows = self.targets.len();
        if self.pivots > PIVOTS_PER_ROW * rows {
            self.restart();
        }
        let entries: usize = self.columns.iter().map(|column| column.entries.len() + 2).sum();
        for _ in 0..PIVOTS_PER_ROW * rows {
            meter.spend((100 + 2 * entries + rows * rows) as u64);
            meter.yield_now().await;
            let Some((column, reduced_cost)) = self.entering() else { return };
            if !self.pivot(column, reduced_cost) {
                return;
            }
        }
    }

    fn restart(&mut self) {
        let rows = self.targets.len();
        (self.basis, self.values, self.pivots) = ((0..rows).collect(), self.targets.clone(), 0);
        self.inverse = (0..rows * rows).map(|cell| f64::from(cell / rows == cell % rows)).collect();
        self.duals = self.columns[..rows].iter().map(|column| column.cost).collect();
    }

    /// The column with the least reduced cost, if that is negative.
    fn entering(&self) -> Option<(usize, f64)> {
        let noise = OPTIMAL * self.duals.iter().fold(1.0, |most: f64, dual| most.max(dual.abs()));
        let mut best = (None, -noise);
        for (index, column) in self.columns.iter().enumerate() {
            let reduced_cost = column.entries.iter().fold(column.cost, |rest, &(row, by)| rest - self.duals[row] * by);
            if reduced_cost < best.1 {
                best = (Some(index), reduced_cost);
            }
        }
        Some((best.0?, best.1))
    }

    /// Takes a column into the basis. Fails if nothing limits it.
    fn pivot(&mut self, column: usize, reduced_cost: f64) -> bool {
        let (rows, entries) = (self.targets.len(), &self.columns[column].entries);
        let in_basis = |row: &[f64]| entries.iter().map(|&(index, by)| row[index] * by).sum();
        let direction: Vec<f64> = self.inverse.chunks(rows).map(in_basis).collect();
        let ratio = |row: usize| self.values[row] / direction[row];
        let limiting = (0..rows).filter(|&row| direction[row] > PIVOT);
        let Some(leaving) = limiting.min_by(|&a, &b| ratio(a).total_cmp(&ratio(b))) else { return false };

        let step = ratio(leaving);
        let lead: Vec<_> =
            self.inverse[leaving * rows..][..rows].iter().map(|cell| cell / direction[leaving]).collect();
        for ((row, value), &by) in self.inverse.chunks_mut(rows).zip(&mut self.values).zip(&direction) {
            if by != 0.0 {
                row.iter_mut().zip(&lead).for_each(|(cell, lead)| *cell -= by * lead);
                *value = (*value - by * step).max(0.0);
            }
        }
        self.duals.iter_mut().zip(&lead).for_each(|(dual, lead)| *dual += reduced_cost * lead);
        self.inverse[leaving * rows..][..rows].copy_from_slice(&lead);
        (self.basis[leaving], self.values[leaving], self.pivots) = (column, step, self.pivots + 1);
        true
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::budget::run_through;

    /// A feasible solution and feasible duals of equal value prove each other optimal.
    #[test]
    fn its_duals_prove_its_solution_optimal_after_each_batch_of_columns() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for rows in 1..30 {
            let targets: Vec<_> = (0..rows).map(|_| (f64::from(random.random_range(0..50_u32)), 1000.0)).collect();
            let mut simplex = Simplex::new(&targets);
            for _ in 0..4 {
                for _ in 0..3 * rows {
                    let entry =
                        |row| (random.random::<f64>() < 0.3).then(|| (row, random.random_range(1..4_u32).into()));
                    simplex.add(Column { cost: 1.0, entries: (0..rows).filter_map(entry).collect() });
                }
                run_through(simplex.solve(&Meter::default()));
                let mut covered = vec![0.0; rows];
                for (column, value) in simplex.solution() {
                    simplex.columns[column].entries.iter().for_each(|&(row, by)| covered[row] += by * value);
                }
                assert!(covered.iter().zip(&targets).all(|(covered, target)| (covered - target.0).abs() < 1e-5));
                let worth =
                    |column: &Column| column.entries.iter().map(|&(row, by)| simplex.duals[row] * by).sum::<f64>();
                assert!(simplex.columns.iter().all(|column| worth(column) < column.cost + 1e-5));
                let dual_value: f64 = simplex.duals.iter().zip(&targets).map(|(dual, target)| dual * target.0).sum();
                assert!((dual_value - simplex.objective()).abs() < 0.01);
            }
        }
    }
}
