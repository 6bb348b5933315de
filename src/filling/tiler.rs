//! Running the strategies, and keeping what they learn about a part for later races.

use std::rc::Rc;

use super::pairing::{self, Flaw, Pairing};
use super::pattern::{Pattern, fullest};
use super::race::{LEADERS, Race};
use super::unit::Unit;
use super::{FillRegion, lattice, linear, nfp_fill, pairs, rectangle, remainder};
use crate::geom::Rect;
use crate::placing::{Context, Item};

/// Finding pairs to tile takes one part in this many of the effort.
const PAIRING_DIVISOR: u64 = 5;

/// A way to fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Rows and columns of single copies.
    Linear,
    /// The part's box, in upright and turned blocks.
    Rectangle,
    /// Rows and columns of interlocked pairs.
    Pairs,
    /// Staggered and sheared rows of copies or pairs.
    Lattice,
    /// Bottom-left fill.
    Nfp,
    /// The best patterns with their last rows refilled.
    Remainder,
}

impl Strategy {
    /// In the order that they run in. A tie stays with the earlier.
    pub const ALL: [Self; 6] = [Self::Linear, Self::Rectangle, Self::Pairs, Self::Lattice, Self::Nfp, Self::Remainder];

    /// Its name in progress reports and statistics.
    pub fn name(self) -> &'static str {
        ["linear", "rectangle", "pairs", "lattice", "nfp", "remainder"][self as usize]
    }
}

/// A part or group with its pairs and patterns. They are found in its first race and serve all later ones.
pub struct Tiler {
    pub(super) unit: Unit,
    /// The largest zone that it will fill.
    pub(super) room: Rect,
    /// The work that finding pairs and patterns may take.
    pub effort: u64,
    /// The length between the positions tried as one copy slides around another; `None` follows the part's size.
    pub step: Option<f64>,
    pub(super) pairings: Vec<Pairing>,
    /// By strategy, in their order.
    pub(super) patterns: Vec<Rc<Pattern>>,
    /// Where each strategy's patterns end.
    pattern_ends: Vec<usize>,
}

impl Tiler {
    /// For `part`, or for a `group` of its copies if that has several.
    pub fn new(context: &mut Context, part: usize, group: &[Item], room: Rect, effort: u64) -> Self {
        let unit = Unit::new(context, part, group);
        Self { unit, room, effort, step: None, pairings: Vec::new(), patterns: Vec::new(), pattern_ends: Vec::new() }
    }

    /// The candidate rotations, in degrees.
    pub fn angles(&self) -> impl Iterator<Item = f64> {
        self.unit.orientations.iter().map(|orientation| orientation.angle.0)
    }

    /// The most copies that a region has the area for: for `certain`, or else at the density of the best pattern.
    pub fn most_copies(&self, context: &Context, region: &FillRegion, certain: bool) -> u32 {
        let each = if certain { self.unit.area } else { self.least_cell() };
        (region.zone.grown(0.5 * context.order.spacing).area() / each + 1e-3) as u32 * self.unit.size()
    }

    /// The least area that a pattern takes for each unit, spacing included.
    pub(super) fn least_cell(&self) -> f64 {
        self.patterns.iter().map(|pattern| pattern.cell()).reduce(f64::min).unwrap_or(self.unit.area)
    }

    /// The best `most` pairs, each with its box's lower left at the origin and with its flaw. Sound ones come first.
    pub async fn best_pairs(
        &mut self,
        context: &mut Context,
        most: usize,
        until: f64,
    ) -> Vec<([Item; 2], Option<Flaw>)> {
        self.pairings.extend(pairing::find(context, &self.unit, self.room, self.step, self.effort, until).await);
        pairing::ranked(context, &self.unit, &self.pairings, most).await
    }

    pub(super) async fn find_pairings_once(&mut self, context: &mut Context, until: f64) {
        if self.pairings.is_empty() {
            let work = self.effort / PAIRING_DIVISOR;
            self.pairings = pairing::find(context, &self.unit, self.room, self.step, work, until).await;
        }
    }

    /// Finds a strategy's patterns, if it is the next that has none yet.
    pub(super) async fn generate_patterns(&mut self, context: &mut Context, strategy: Strategy, until: f64) {
        if strategy as usize == self.pattern_ends.len() {
            let tiles_pairs = strategy == Strategy::Pairs && self.unit.size() == 1 && context.meter.fraction() < until;
            if tiles_pairs {
                self.find_pairings_once(context, until).await;
            }
            let Self { unit, room, effort, pairings, .. } = &*self;
            let patterns = match strategy {
                Strategy::Linear => linear::patterns(context, unit, *room, *effort, until).await,
                Strategy::Rectangle => rectangle::patterns(context, unit),
                Strategy::Pairs if tiles_pairs => pairs::patterns(context, unit, pairings, *room, *effort, until).await,
                Strategy::Lattice => lattice::patterns(context, unit, pairings, *effort, until).await,
                Strategy::Pairs | Strategy::Nfp | Strategy::Remainder => Vec::new(),
            };
            self.patterns.extend(patterns);
            self.pattern_ends.push(self.patterns.len());
        }
    }

    /// Runs one strategy. The earlier ones must have run.
    pub async fn run(&mut self, context: &mut Context, race: &mut Race, strategy: Strategy) {
        let (index, began) = (strategy as usize, context.meter.elapsed_ms());
        race.begin(strategy.name());
        self.generate_patterns(context, strategy, race.until).await;
        let own = &self.patterns
            [index.checked_sub(1).map_or(0, |before| self.pattern_ends[before])..self.pattern_ends[index]];
        let mut blocks = fullest(&context.meter, own, race.site.zone, LEADERS, 0).await;
        if strategy == Strategy::Lattice {
            lattice::adapt(context, &self.unit, &self.patterns, race, &mut blocks).await;
        }
        race.enter(context, &self.unit, &blocks).await;
        match strategy {
            _ if !race.is_complete() && race.count() >= self.most_copies(context, &race.site, true) => {}
            Strategy::Linear => remainder::split(context, &self.unit, race, own, 0).await,
            Strategy::Rectangle => rectangle::run(context, &self.unit, race, own, 2).await,
            Strategy::Pairs => rectangle::run(context, &self.unit, race, own, 3).await,
            Strategy::Lattice => {}
            Strategy::Nfp => nfp_fill::run(context, &self.unit, race).await,
            Strategy::Remainder => remainder::run(context, &self.unit, &self.patterns, race).await,
        }
        race.end(context, began);
    }
}
