//! Simulated annealing over the order and the orientations in which bottom-left fill places the parts.

use std::rc::Rc;

use rand::{Rng, RngExt};

use super::{Incumbent, Optimizer, Search};
use crate::geom::Point;
use crate::placing::{BottomLeft, Container, Context, Detail, Item, Layout, Obstacle, OrientedPart, Profile, Solution};

/// The most copies in one sequence. Of a larger solution only the last layouts are annealed.
const MOST_GENES: usize = 400;

/// Of a last layout with more copies than that, so many at its far end are annealed.
const TAIL_GENES: usize = 100;

/// They may go back among the others by this many times the size of the last of those.
const TAIL_DEPTH: f64 = 2.0;

/// Moves that are tried to find the start temperature.
const PROBES: usize = 24;

/// The most plates that a sequence is decoded onto.
const MOST_PLATES: usize = 16;

/// The sequence takes as many waiting copies as it has placed ones, and this many more.
const EXTRA_WAITING: usize = 8;

/// The energy is only a guide to the rank, so a state within this factor of the least energy may still be the best.
const NEAR_BEST: f64 = 1.02;

/// At the end, a rise of this share of the first ones' mean is accepted with a chance of 1 / e.
const FINAL_HEAT: f64 = 0.01;

/// Cooling follows the time to this power, which leaves the hot part quickly, since that only shuffles.
const COOLING_POWER: f64 = 0.4;

/// A near move reaches this many places along the sequence.
const NEAR_MOVE: usize = 6;

/// Leaving out a copy costs the plates' material times: this many times its share of the area, plus a constant.
const PENALTY_PER_AREA: f64 = 4.0;
const PENALTY_PER_COPY: f64 = 0.02;

/// Each priority weighs this many times the one below, up to so many levels.
const PRIORITY_WEIGHT: f64 = 8.0;
const PRIORITY_LEVELS: usize = 12;

/// Annealing with bottom-left fill as the decoder.
#[derive(Clone, Copy, Debug)]
pub struct Anneal {
    /// The share of worse moves that are accepted at the start.
    pub acceptance: f64,
}

impl Default for Anneal {
    fn default() -> Self {
        Self { acceptance: 0.8 }
    }
}

impl Optimizer for Anneal {
    fn improve<'a>(&'a self, context: &'a mut Context, incumbent: &'a mut Incumbent, until: f64) -> Search<'a> {
        Box::pin(self.run(context, incumbent, until))
    }
}

/// One copy in the sequence.
#[derive(Clone, Copy, PartialEq)]
struct Gene {
    part: usize,
    /// An index into the part's oriented parts; past them, whichever gets furthest.
    oriented: usize,
}

/// A sequence and where it put each copy: the layout, the oriented part and the position.
#[derive(Clone)]
struct State {
    genes: Vec<Gene>,
    placements: Vec<Option<(usize, OrientedPart, Point)>>,
    energy: f64,
}

/// The plates that a sequence is decoded onto.
struct Decoder {
    plates: Vec<(usize, Vec<Obstacle>, BottomLeft)>,
    /// The copies that stay where they are on the first plate.
    kept: Vec<Item>,
    /// The area of all copies in the sequence, which makes energies comparable between jobs.
    area: f64,
    /// By part: what leaving out a copy costs.
    penalties: Vec<f64>,
}

impl Anneal {
    async fn run(&self, context: &mut Context, incumbent: &mut Incumbent, until: f64) {
        context.meter.enter("anneal");
        let base = incumbent.best().clone();
        let (window, kept, genes) = sequence(context, &base);
        if genes.is_empty() {
            return;
        }
        let mut decoder = Decoder::new(context, &base, &window, kept, &genes).await;
        let mut state = State { placements: Vec::new(), genes, energy: 0.0 };
        if !decoder.decode(context, &mut state, f64::INFINITY, until).await {
            return;
        }
        let (began, mut least) = (context.meter.fraction(), f64::INFINITY);
        let (mut rises, mut trial) = (Vec::new(), state.clone());
        let mut accepted = true;
        while context.meter.fraction() < until && !incumbent.settled(context) {
            if accepted && state.energy < least * NEAR_BEST {
                least = least.min(state.energy);
                incumbent.submit(context, base.with_layouts(context, &window, decoder.layouts(context, &state)));
            }
            incumbent.checkpoint(context).await;
            let probing = rises.len() < PROBES;
            let hot = rises.iter().sum::<f64>() / PROBES as f64 / -libm::log(self.acceptance);
            let cooled = ((context.meter.fraction() - began) / (until - began)).clamp(0.0, 1.0);
            let cold = FINAL_HEAT * -libm::log(self.acceptance);
            let temperature = hot * libm::pow(cold, libm::pow(cooled, COOLING_POWER));
            let limit = state.energy - temperature * libm::log(context.random.random::<f64>());

            trial.genes.clone_from(&state.genes);
            mutate(&mut context.random, &context.profiles, &mut trial.genes);
            let same = trial.genes.iter().zip(&state.genes).take_while(|(a, b)| a == b).count();
            trial.placements.clear();
            trial.placements.extend(&state.placements[..same]);
            context.meter.spend(1_000);
            context.meter.yield_now().await;
            let decoded = same < trial.genes.len()
                && decoder.decode(context, &mut trial, if probing { f64::INFINITY } else { limit }, until).await;
            if probing && decoded && trial.energy > state.energy {
                rises.push(trial.energy - state.energy);
            }
            accepted = decoded && trial.energy <= if probing { state.energy } else { limit };
            if accepted {
                std::mem::swap(&mut state, &mut trial);
            }
        }
    }
}

/// The last layouts, the copies on them that stay, and the others with some that are waiting, largest first.
fn sequence(context: &mut Context, solution: &Solution) -> (Vec<usize>, Vec<Item>, Vec<Gene>) {
    let (mut window, mut parts) = (Vec::new(), Vec::new());
    for (index, layout) in solution.sheets.iter().enumerate().rev() {
        if parts.len() + layout.items.len() > MOST_GENES || window.len() >= MOST_PLATES {
            break;
        }
        window.insert(0, index);
        parts.extend(layout.items.iter().map(|item| item.part).filter(|&part| !context.is_filler(part)));
    }
    let mut kept = Vec::new();
    if let Some(crowded) = solution.sheets.last().filter(|_| window.is_empty()) {
        let axis = context.container(crowded.stock).axis;
        kept.extend(crowded.items.iter().filter(|item| !context.is_filler(item.part)));
        kept.sort_by(|a: &Item, b| axis.of(a.bounds.max).total_cmp(&axis.of(b.bounds.max)));
        parts.extend(kept.drain(kept.len().saturating_sub(TAIL_GENES)..).map(|item| item.part));
        window.push(solution.sheets.len() - 1);
    }
    let mut waiting: Vec<_> = solution.waiting(context).collect();
    context.sort_for_placing(&mut waiting, true);
    let room = if window.is_empty() { 0 } else { parts.len() + EXTRA_WAITING };
    let each = (room / waiting.len().max(1)).max(1);
    parts.extend(waiting.iter().flat_map(|&part| vec![part; each.min(solution.left[part] as usize)]).take(room));
    context.sort_for_placing(&mut parts, !waiting.is_empty());
    (window, kept, parts.into_iter().map(|part| Gene { part, oriented: usize::MAX }).collect())
}

#[derive(Clone, Copy)]
enum Move {
    Swap,
    Reverse,
    Postpone,
    Advance,
    Reorient,
}

/// Each as often as it is to be drawn.
const MOVES: [Move; 10] = {
    use Move::*;
    [Swap, Swap, Swap, Swap, Reverse, Postpone, Advance, Reorient, Reorient, Reorient]
};

fn mutate(random: &mut impl Rng, profiles: &[Profile], genes: &mut [Gene]) {
    let mut below = |limit: usize| random.random_range(0..limit as u32) as usize;
    let (kind, first) = (MOVES[below(MOVES.len())], below(genes.len()));
    // Half of the moves stay close in the sequence, where parts are of a size and the solution changes less.
    let second = if below(2) == 0 { below(genes.len()) } else { (first + 1 + below(NEAR_MOVE)).min(genes.len() - 1) };
    let range = first.min(second)..=first.max(second);
    match kind {
        Move::Swap => genes.swap(first, second),
        Move::Reverse => genes[range].reverse(),
        Move::Postpone => genes[range].rotate_left(1),
        Move::Advance => genes[range].rotate_right(1),
        Move::Reorient => {
            let orientations = profiles[genes[first].part].turns.len();
            let oriented = below(orientations + 1);
            genes[first].oriented = if oriented < orientations && orientations > 1 { oriented } else { usize::MAX };
        }
    }
}

impl Decoder {
    async fn new(
        context: &mut Context,
        solution: &Solution,
        window: &[usize],
        kept: Vec<Item>,
        genes: &[Gene],
    ) -> Self {
        let mut plates = Vec::new();
        for stock in window.iter().map(|&index| solution.sheets[index].stock) {
            let Container { mut zone, axis, .. } = *context.container(stock);
            let mut obstacles = context.obstacles(stock, Detail::Coarse).await.to_vec();
            if let Some(last) = kept.last() {
                // Only the kept copies at the far end are in the way, and no copy goes deeper than they begin.
                let start = axis.of(last.bounds.max) - TAIL_DEPTH * last.bounds.longer_side();
                zone.min += axis.vector((start - axis.of(zone.min)).max(0.0));
                let reach = zone.grown(context.order.spacing);
                for item in kept.iter().filter(|item| item.bounds.meets(reach)) {
                    obstacles.push(context.oriented_of(item, Detail::Coarse).obstacle(item.at));
                }
            }
            plates.push((stock, obstacles, BottomLeft::new(zone, axis, context.tolerance, context.index_for(zone))));
        }
        let parts = &context.order.parts;
        let area: f64 = genes.iter().map(|gene| parts[gene.part].area).sum();
        let material: f64 = window.iter().map(|&index| solution.sheets[index].material(context)).sum();
        let mut levels: Vec<_> = genes.iter().map(|gene| parts[gene.part].priority).collect();
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        let weight = |priority: f64| {
            libm::pow(PRIORITY_WEIGHT, levels.partition_point(|&level| level < priority).min(PRIORITY_LEVELS) as f64)
        };
        let penalties = parts
            .iter()
            .map(|part| weight(part.priority) * (PENALTY_PER_AREA * part.area / area + PENALTY_PER_COPY) * material);
        Self { plates, kept, area, penalties: penalties.collect() }
    }

    /// Places the copies from the first that has no placement yet. Gives up once the energy passes `limit`.
    async fn decode(&mut self, context: &mut Context, state: &mut State, limit: f64, until: f64) -> bool {
        for (_, obstacles, fill) in &mut self.plates {
            fill.clear();
            obstacles.iter().for_each(|&obstacle| fill.add(obstacle));
        }
        let (mut reach, mut spread, mut penalty) = (0.0_f64, 0.0, 0.0);
        for (index, gene) in state.genes.iter().enumerate() {
            if index == state.placements.len() {
                let oriented_parts = context.oriented_parts(gene.part, Detail::Coarse);
                let choice =
                    oriented_parts.get(gene.oriented..gene.oriented.saturating_add(1)).unwrap_or(&oriented_parts);
                let mut placement = None;
                for (plate, (_, _, fill)) in self.plates.iter_mut().enumerate() {
                    if let Some((oriented, at)) = fill.best_of(context, choice).await {
                        placement = Some((plate, oriented, at));
                        break;
                    }
                }
                state.placements.push(placement);
            }
            context.meter.spend(120);
            if let Some((plate, oriented, at)) = state.placements[index] {
                let before: f64 = self.plates[..plate].iter().map(|(stock, ..)| context.container(*stock).area).sum();
                let (stock, _, fill) = &mut self.plates[plate];
                fill.add(oriented.obstacle(at));
                fill.rule_out_before(&oriented, at);
                let container = context.container(*stock);
                let used = before + container.strip_area(container.axis.of(at + oriented.bounds.max));
                reach = reach.max(used);
                // The length alone is flat over most moves. Where the parts' weight lies gives it a slope.
                spread += used * context.order.parts[gene.part].area / self.area;
            } else {
                penalty += self.penalties[gene.part];
            }
            state.energy = (reach + spread + penalty) / self.area;
            if state.energy > limit || context.meter.fraction() >= until {
                return false;
            }
        }
        true
    }

    fn layouts(&self, context: &Context, state: &State) -> Vec<Rc<Layout>> {
        let items = |plate| {
            state
                .placements
                .iter()
                .flatten()
                .filter(move |placement| placement.0 == plate)
                .map(|(_, s, at)| s.item(*at))
        };
        self.plates
            .iter()
            .enumerate()
            .map(|(k, (stock, ..))| Layout::new(context, *stock, self.kept.iter().copied().chain(items(k)).collect()))
            .collect()
    }
}
