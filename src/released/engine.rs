//! The engine's methods that have been renamed.

use std::rc::Rc;

use crate::budget::Meter;
use crate::filling::{RigidPair, Tiler};
use crate::geom::{Orientation, Point};
use crate::placing::{Context, Detail, Item, Layout, Obstacle, OrientedPart, Solution};

#[doc(hidden)]
impl Meter {
    pub fn breathe(&self) -> impl Future<Output = ()> + use<> {
        self.yield_now()
    }
}

#[doc(hidden)]
impl Context {
    pub fn stance(&mut self, part: usize, turn: Orientation, detail: Detail) -> OrientedPart {
        self.oriented(part, turn, detail)
    }

    pub fn stances(&mut self, part: usize, detail: Detail) -> Rc<[OrientedPart]> {
        self.oriented_parts(part, detail)
    }

    pub fn stance_of(&mut self, item: &Item, detail: Detail) -> OrientedPart {
        self.oriented_of(item, detail)
    }

    pub fn add_turn(&mut self, part: usize, turn: Orientation) {
        self.add_orientation(part, turn);
    }
}

#[doc(hidden)]
impl OrientedPart {
    pub fn piece(&self, at: Point) -> Obstacle {
        self.obstacle(at)
    }
}

#[doc(hidden)]
impl Solution {
    pub fn beats(&self, other: &Self, _: &Context) -> bool {
        self.rank < other.rank
    }

    pub fn with_sheets(&self, shop: &Context, indices: &[usize], sheets: Vec<Rc<Layout>>) -> Self {
        self.with_layouts(shop, indices, sheets)
    }
}

#[doc(hidden)]
impl Tiler {
    pub async fn couples(&mut self, shop: &mut Context, until: f64) -> Vec<RigidPair> {
        self.rigid_pairs(shop, until).await
    }
}
