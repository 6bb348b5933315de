//! Parts and obstacles as the NFPs see them.

use super::Item;
use crate::geometry::{Point, Rect, Turn};
use crate::nfp::{BodyId, Oriented};

/// A part at a turn, around its centre.
#[derive(Clone, Copy, Debug)]
pub struct Stance {
    /// An index into the order's parts.
    pub part: usize,
    /// Its mirror and rotation.
    pub turn: Turn,
    /// Its polygon grown by half the spacing, so that "touching" means "spaced".
    pub shape: Oriented,
    /// Its polygon as it is, for a plate's rim, to which the spacing does not apply.
    pub bare: BodyId,
    /// The box around the true outline, which is what must stay in the zone.
    pub bounds: Rect,
    /// The box around `shape`.
    pub reach: Rect,
}

/// Something on a plate that parts must keep clear of.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// Its polygon.
    pub shape: Oriented,
    /// Where its origin is.
    pub at: Point,
    /// The box around it on the plate.
    pub reach: Rect,
    /// Whether it is everything outside a plate's outline.
    pub rim: bool,
}

impl Stance {
    /// The obstacle that it is with its centre at `at`.
    pub fn piece(&self, at: Point) -> Piece {
        Piece { shape: self.shape, at, reach: self.reach.moved(at), rim: false }
    }

    /// The placed copy with its centre at `at`.
    pub fn item(&self, at: Point) -> Item {
        Item { part: self.part, turn: self.turn, at, bounds: self.bounds.moved(at) }
    }

    /// The polygon that must not overlap `piece`.
    #[inline]
    pub fn against(&self, piece: &Piece) -> Oriented {
        Oriented { body: if piece.rim { self.bare } else { self.shape.body }, ..self.shape }
    }
}
