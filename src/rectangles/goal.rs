//! What a walk is after, and how it weighs a move.

use super::packing::Packing;
use super::plate::Plate;
use super::{Kind, Problem};

/// The temperature at the start of a walk and at its end, in mean pieces.
const TEMPERATURES: [f64; 2] = [0.025, 0.005];

/// An absent piece weighs its area to this power, so that it is the small ones that stay to be placed.
const AREA_POWER: f64 = 1.3;

/// Every so many moves, the absent kinds gain this share of their first weight, and all lose this share of their gains.
/// A piece that is hard to place thus comes to push others out.
const REWEIGHING_MOVES: u32 = 100;
const WEIGHT_GAIN: f64 = 0.02;
const WEIGHT_DECAY: f64 = 0.003;

/// What a plate's largest space counts beside its whole free area. Both are squared, which draws free area together.
const SPACE_WEIGHT: f64 = 0.5;

/// What one cut weighs in mean pieces, and how many cuts a space as large as the plate is worth.
const CUT_WEIGHT: f64 = 0.1;
const CUTS_PER_PLATE: f64 = 8.0;

/// What a walk is after.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Goal {
    /// The most value on the plates. The temperature follows these values of an area, from the first to the second.
    Value([f64; 2]),
    /// No absent piece.
    Complete,
    /// Few cuts and one large space, with no piece ever absent.
    FewCuts,
}

impl Goal {
    /// The temperature once the share `gone` of a walk is over.
    pub(super) fn temperature(self, problem: &Problem, gone: f64) -> f64 {
        let [first, last] = if let Self::Value(densities) = self { densities } else { [1.0; 2] };
        let [first, last] = [first * TEMPERATURES[0], last * TEMPERATURES[1]];
        problem.mean_area * first * libm::pow(last / first, gone)
    }

    /// How well one of so many `plates` serves the goal, apart from what is absent.
    pub(super) fn merit(self, problem: &Problem, plate: &Plate, plates: usize) -> f64 {
        let (area, space) = (plate.zone.area(), plate.largest_space);
        let gathered = ((area - plate.area) * (area - plate.area) + SPACE_WEIGHT * space * space) / area;
        match self {
            Self::Complete => gathered,
            // On a single plate, free area is only what is absent.
            Self::Value(_) if plates == 1 => 0.0,
            Self::Value([_, density]) => density * gathered,
            Self::FewCuts => {
                let cuts = plate.cut_count(problem.tolerance) as f64;
                CUT_WEIGHT * problem.mean_area * (CUTS_PER_PLATE * space / area - cuts)
            }
        }
    }
}

/// What an absent copy of each kind counts against a packing.
pub(super) struct Weights {
    first: Vec<f64>,
    now: Vec<f64>,
    moves: u32,
}

impl Weights {
    pub(super) fn new(problem: &Problem, goal: Goal) -> Self {
        let weight = |kind: &Kind| match goal {
            Goal::Value(_) => kind.value,
            _ => problem.mean_area * libm::pow(kind.size.area() / problem.mean_area, AREA_POWER),
        };
        let first: Vec<_> = problem.kinds.iter().map(weight).collect();
        Self { now: first.clone(), first, moves: 0 }
    }

    pub(super) fn of(&self, kind: u32) -> f64 {
        self.now[kind as usize]
    }

    pub(super) fn of_absent(&self, packing: &Packing) -> f64 {
        packing.sum_absent(|kind| self.now[kind])
    }

    /// Counts a move, and now and then makes what is absent heavier. Gives the work done.
    pub(super) fn learn_from(&mut self, packing: &Packing) -> u64 {
        self.moves = (self.moves + 1) % REWEIGHING_MOVES;
        if self.moves > 0 {
            return 0;
        }
        for (weight, first) in self.now.iter_mut().zip(&self.first) {
            *weight -= WEIGHT_DECAY * (*weight - first);
        }
        for absent in &packing.absent {
            self.now[absent.kind as usize] += WEIGHT_GAIN * self.first[absent.kind as usize];
        }
        2 * self.now.len() as u64
    }
}
