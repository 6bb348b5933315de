//! Plates with their pieces, and which of two such packings is better.

use super::Problem;
use super::plate::Plate;
use crate::geom::Axis;

/// Copies of one kind that are on no plate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Absent {
    pub(super) kind: u32,
    pub(super) count: u32,
    /// Whether it is known to fit none of the plates as they are.
    pub(super) tried: bool,
    /// The highest is placed first.
    pub(super) precedence: f64,
}

impl Absent {
    pub(super) fn new(kind: u32, count: u32) -> Self {
        Self { kind, count, tried: false, precedence: 0.0 }
    }
}

/// Plates, and the copies that are on none of them. A plate that is no longer in use keeps its index.
#[derive(Clone, Debug, Default)]
pub(super) struct Packing {
    pub(super) plates: Vec<Plate>,
    pub(super) absent: Vec<Absent>,
}

/// How good a packing is, the weightiest first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Score {
    /// The value of the absent copies.
    pub(super) loss: f64,
    pub(super) price: f64,
    /// The area that one cut across `axis` frees on the last plate.
    pub(super) offcut: f64,
    pub(super) axis: Axis,
    /// The area of the box around the last plate's pieces.
    pub(super) spread: f64,
}

impl Score {
    pub(super) fn beats(&self, other: &Self) -> bool {
        let terms = |score: &Self| [score.loss, score.price, -score.offcut, score.spread];
        let differ = |(a, b): &(f64, f64)| (a - b).abs() > 1e-12 * a.abs();
        terms(self).into_iter().zip(terms(other)).find(differ).is_some_and(|(own, other)| own < other)
    }
}

impl Packing {
    /// These plates, and as absent all that the problem wants besides.
    pub(super) fn of(problem: &Problem, plates: Vec<Plate>) -> Self {
        let mut left: Vec<_> = problem.kinds.iter().map(|kind| kind.count).collect();
        plates.iter().flat_map(Plate::pieces).for_each(|placed| left[placed.piece.kind as usize] -= 1);
        let absent = (0..).zip(left).filter(|&(_, count)| count > 0).map(|(kind, count)| Absent::new(kind, count));
        Self { plates, absent: absent.collect() }
    }

    /// `clone_from` with little allocation. Gives the work done.
    pub(super) fn copy_from(&mut self, source: &Self) -> u64 {
        self.absent.clone_from(&source.absent);
        self.plates.truncate(source.plates.len());
        let work = self.plates.iter_mut().zip(&source.plates).map(|(plate, source)| plate.copy_from(source)).sum();
        self.plates.extend_from_slice(&source.plates[self.plates.len()..]);
        work
    }

    pub(super) fn add_absent(&mut self, kind: u32) {
        match self.absent.iter_mut().find(|absent| absent.kind == kind) {
            Some(absent) => absent.count += 1,
            None => self.absent.push(Absent::new(kind, 1)),
        }
    }

    /// The sum of `measure` over the absent copies, by their kinds.
    pub(super) fn sum_absent(&self, measure: impl Fn(usize) -> f64) -> f64 {
        self.absent.iter().map(|absent| measure(absent.kind as usize) * f64::from(absent.count)).sum()
    }

    pub(super) fn absent_area(&self, problem: &Problem) -> f64 {
        self.sum_absent(|kind| problem.kinds[kind].size.area())
    }

    pub(super) fn loss(&self, problem: &Problem) -> f64 {
        self.sum_absent(|kind| problem.kinds[kind].value)
    }

    /// The plates that have pieces or fixed parts, with their indices.
    pub(super) fn in_use<'a>(&'a self, problem: &'a Problem) -> impl Iterator<Item = (usize, &'a Plate)> {
        self.plates.iter().enumerate().filter(|(_, plate)| plate.count > 0 || !problem.bins[plate.bin].fixed.is_empty())
    }

    /// The index of the emptiest plate in use, which is the one that keeps an offcut.
    pub(super) fn last(&self, problem: &Problem) -> Option<usize> {
        let fullness = |plate: &Plate| {
            let bin = &problem.bins[plate.bin];
            (plate.area + bin.fixed.iter().map(|rect| rect.area()).sum::<f64>()) / bin.zone.area()
        };
        self.in_use(problem).min_by(|a, b| fullness(a.1).total_cmp(&fullness(b.1))).map(|(index, _)| index)
    }

    pub(super) fn score(&self, problem: &Problem) -> Score {
        let price = self.in_use(problem).map(|(_, plate)| problem.bins[plate.bin].price).sum();
        let mut score = Score { loss: self.loss(problem), price, offcut: 0.0, axis: Axis::X, spread: 0.0 };
        if let Some(last) = self.last(problem).map(|index| &self.plates[index]) {
            let (bin, used) = (&problem.bins[last.bin], last.used(problem));
            (score.axis, score.spread) = (bin.offcut_axes[0], used.area());
            for &axis in bin.offcut_axes {
                let offcut = axis.of(bin.zone.max - used.max) * bin.zone.extent(axis.across());
                if offcut > score.offcut {
                    (score.offcut, score.axis) = (offcut, axis);
                }
            }
        }
        score
    }
}
