//! Which space a piece fits best.

use rand::RngExt;

use super::plate::{Plate, Space};
use super::{Kind, Piece, Problem, Random, Size};
use crate::geom::Axis;

/// The chance that a better space is overlooked, so that the same pieces do not always go the same way.
const BLINK: f32 = 0.05;

/// What the area of a space counts against it, beside the sliver that the piece leaves. It keeps large spaces for large
/// pieces.
const SIZE_WEIGHT: f64 = 0.004;

/// A piece, and a space for it on the plate of some index.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) plate: usize,
    pub(super) space: Space,
    pub(super) piece: Piece,
}

/// The search for the space that one copy fits best.
pub(super) struct Fit {
    kind: u32,
    size: Size,
    turns: bool,
    least_waste: f64,
    pub(super) best: Option<Choice>,
}

impl Fit {
    pub(super) fn new(problem: &Problem, kind: u32) -> Self {
        let Kind { size, turns, .. } = problem.kinds[kind as usize];
        Self { kind, size, turns, least_waste: f64::INFINITY, best: None }
    }

    /// Looks at the spaces of the plate at `index`, and gives the work done.
    #[inline(always)]
    pub(super) fn consider(&mut self, index: usize, plate: &Plate, random: &mut Random) -> u64 {
        if plate.largest_space < self.size.area() {
            return 3;
        }
        for space in &plate.spaces {
            if space.size.holds(self.size) {
                self.weigh(index, space, false, random);
            }
            if self.turns && space.size.holds(self.size.turned()) {
                self.weigh(index, space, true, random);
            }
        }
        10 + 9 * plate.spaces.len() as u64
    }

    #[inline(always)]
    fn weigh(&mut self, plate: usize, space: &Space, turned: bool, random: &mut Random) {
        let size = if turned { self.size.turned() } else { self.size };
        let beside = (space.size[Axis::X] - size[Axis::X]) * size[Axis::Y];
        let above = (space.size[Axis::Y] - size[Axis::Y]) * size[Axis::X];
        let waste = if beside < above { beside } else { above } + SIZE_WEIGHT * space.size.area();
        if waste < self.least_waste && (self.best.is_none() || random.random::<f32>() >= BLINK) {
            self.least_waste = waste;
            self.best = Some(Choice { plate, space: *space, piece: Piece { kind: self.kind, turned } });
        }
    }
}
