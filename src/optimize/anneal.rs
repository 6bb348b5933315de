//! Simulated annealing over the order and the turns in which bottom-left fill places the parts.

use std::rc::Rc;

use rand::RngExt;

use super::{Optimizer, Record, Search};
use crate::geometry::Point;
use crate::place::{BottomLeft, Detail, Layout, Piece, Sheet, Stance, Workshop};
use crate::sorting::OrderBy;

/// The most copies in one sequence. Of a larger layout only the last sheets are annealed.
const MOST_GENES: usize = 400;

/// Moves that are tried to find the start temperature.
const PROBES: usize = 24;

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
    fn improve<'a>(&'a self, shop: &'a mut Workshop, record: &'a mut Record, until: f64) -> Search<'a> {
        Box::pin(self.run(shop, record, until))
    }
}

/// One copy in the sequence.
#[derive(Clone, Copy, PartialEq)]
struct Gene {
    part: usize,
    /// An index into the part's stances; past them, whichever gets furthest.
    stance: usize,
}

/// A sequence and where it put each copy: the sheet, the stance and the position.
#[derive(Clone)]
struct State {
    genes: Vec<Gene>,
    spots: Vec<Option<(usize, Stance, Point)>>,
    energy: f64,
}

/// The plates that a sequence is decoded onto.
struct Decoder {
    plates: Vec<(usize, Rc<[Piece]>, BottomLeft)>,
    /// The area of all copies in the sequence, which makes energies comparable between jobs.
    area: f64,
    /// By part: what leaving out a copy costs.
    penalties: Vec<f64>,
}

impl Anneal {
    async fn run(&self, shop: &mut Workshop, record: &mut Record, until: f64) {
        shop.meter.enter("anneal");
        let base = record.best().clone();
        let (window, genes) = sequence(shop, &base);
        if genes.is_empty() {
            return;
        }
        let mut decoder = Decoder::new(shop, &base, &window, &genes).await;
        let mut state = State { spots: Vec::new(), genes, energy: 0.0 };
        if !decoder.decode(shop, &mut state, f64::INFINITY, until).await {
            return;
        }
        let (began, mut least) = (shop.meter.fraction(), f64::INFINITY);
        let (mut rises, mut trial) = (Vec::new(), state.clone());
        let mut accepted = true;
        while shop.meter.fraction() < until && !record.settled(shop) {
            if accepted && state.energy < least * 1.02 {
                least = least.min(state.energy);
                record.submit(shop, base.with_sheets(shop, &window, decoder.sheets(shop, &state)));
            }
            record.checkpoint(shop).await;
            let probing = rises.len() < PROBES;
            let hot = rises.iter().sum::<f64>() / PROBES as f64 / -libm::log(self.acceptance);
            let cooled = ((shop.meter.fraction() - began) / (until - began)).clamp(0.0, 1.0);
            // The end is cold relative to the start, and the hot part is left quickly, since it only shuffles.
            let cold = 0.01 * -libm::log(self.acceptance);
            let temperature = hot * libm::pow(cold, libm::pow(cooled, 0.4));
            let limit = state.energy - temperature * libm::log(shop.random.random::<f64>());

            trial.genes.clone_from(&state.genes);
            mutate(shop, &mut trial.genes);
            let same = trial.genes.iter().zip(&state.genes).take_while(|(a, b)| a == b).count();
            trial.spots.clear();
            trial.spots.extend(&state.spots[..same]);
            shop.meter.spend(1_000);
            shop.meter.breathe().await;
            let decoded = same < trial.genes.len()
                && decoder.decode(shop, &mut trial, if probing { f64::INFINITY } else { limit }, until).await;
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

/// The last sheets, and their copies with some that are waiting, largest first.
fn sequence(shop: &mut Workshop, layout: &Layout) -> (Vec<usize>, Vec<Gene>) {
    let (mut window, mut parts) = (Vec::new(), Vec::new());
    for (index, sheet) in layout.sheets.iter().enumerate().rev() {
        if parts.len() + sheet.items.len() > MOST_GENES || window.len() >= 16 {
            break;
        }
        window.insert(0, index);
        parts.extend(sheet.items.iter().map(|item| item.part).filter(|&part| !shop.is_filler(part)));
    }
    let mut waiting: Vec<_> = layout.waiting(shop).collect();
    shop.sort_for_placing(&mut waiting, true);
    let room = if window.is_empty() { 0 } else { parts.len() + 8 };
    let each = (room / waiting.len().max(1)).max(1);
    parts.extend(waiting.iter().flat_map(|&part| vec![part; each.min(layout.left[part] as usize)]).take(room));
    shop.sort_for_placing(&mut parts, !waiting.is_empty());
    (window, parts.into_iter().map(|part| Gene { part, stance: usize::MAX }).collect())
}

/// Swaps two copies, turns one, moves one, or reverses a range.
fn mutate(shop: &mut Workshop, genes: &mut [Gene]) {
    let mut below = |limit: usize| shop.random.random_range(0..limit as u32) as usize;
    let (kind, first) = (below(10), below(genes.len()));
    // Half of the moves stay close in the sequence, where parts are of a size and the layout changes less.
    let second = if below(2) == 0 { below(genes.len()) } else { (first + 1 + below(6)).min(genes.len() - 1) };
    let range = first.min(second)..=first.max(second);
    match kind {
        0..=3 => genes.swap(first, second),
        4 => genes[range].reverse(),
        5 => genes[range].rotate_left(1),
        6 => genes[range].rotate_right(1),
        _ => {
            let turns = shop.profiles[genes[first].part].turns.len();
            let stance = below(turns + 1);
            genes[first].stance = if stance < turns && turns > 1 { stance } else { usize::MAX };
        }
    }
}

impl Decoder {
    async fn new(shop: &mut Workshop, layout: &Layout, window: &[usize], genes: &[Gene]) -> Self {
        let mut plates = Vec::new();
        for stock in window.iter().map(|&index| layout.sheets[index].stock) {
            let fill = BottomLeft::on_plate(shop, stock, shop.beds[stock].zone, &[], Detail::Coarse).await;
            plates.push((stock, shop.obstacles(stock, Detail::Coarse).await, fill));
        }
        let parts = &shop.order.parts;
        let area: f64 = genes.iter().map(|gene| parts[gene.part].area).sum();
        let material: f64 = window.iter().map(|&index| layout.sheets[index].material(shop)).sum();
        let mut levels: Vec<_> = genes.iter().map(|gene| parts[gene.part].priority).collect();
        levels.order_by(f64::total_cmp);
        levels.dedup();
        let weight = |priority: f64| libm::pow(8.0, levels.partition_point(|&level| level < priority).min(12) as f64);
        let penalties = parts.iter().map(|part| weight(part.priority) * (4.0 * part.area / area + 0.02) * material);
        Self { plates, area, penalties: penalties.collect() }
    }

    /// Places the copies from the first that has no spot yet. Gives up once the energy passes `limit`.
    async fn decode(&mut self, shop: &mut Workshop, state: &mut State, limit: f64, until: f64) -> bool {
        for (_, obstacles, fill) in &mut self.plates {
            fill.clear();
            obstacles.iter().for_each(|&piece| fill.add(piece));
        }
        let (mut reach, mut spread, mut penalty) = (0.0_f64, 0.0, 0.0);
        for (index, gene) in state.genes.iter().enumerate() {
            if index == state.spots.len() {
                let stances = shop.stances(gene.part, Detail::Coarse);
                let choice = stances.get(gene.stance..gene.stance.saturating_add(1)).unwrap_or(&stances);
                let mut spot = None;
                for (plate, (_, _, fill)) in self.plates.iter_mut().enumerate() {
                    if let Some((stance, at)) = fill.best_of(shop, choice).await {
                        spot = Some((plate, stance, at));
                        break;
                    }
                }
                state.spots.push(spot);
            }
            shop.meter.spend(120);
            if let Some((plate, stance, at)) = state.spots[index] {
                let before: f64 = self.plates[..plate].iter().map(|(stock, ..)| shop.beds[*stock].area).sum();
                let (stock, _, fill) = &mut self.plates[plate];
                fill.add(stance.piece(at));
                fill.rule_out_before(&stance, at);
                let bed = &shop.beds[*stock];
                let used = before + bed.strip_area(bed.axis.of(at + stance.bounds.max));
                reach = reach.max(used);
                // The length alone is flat over most moves. Where the parts' weight lies gives it a slope.
                spread += used * shop.order.parts[gene.part].area / self.area;
            } else {
                penalty += self.penalties[gene.part];
            }
            state.energy = (reach + spread + penalty) / self.area;
            if state.energy > limit || shop.meter.fraction() >= until {
                return false;
            }
        }
        true
    }

    fn sheets(&self, shop: &Workshop, state: &State) -> Vec<Rc<Sheet>> {
        let items =
            |plate| state.spots.iter().flatten().filter(move |spot| spot.0 == plate).map(|(_, s, at)| s.item(*at));
        self.plates.iter().enumerate().map(|(k, (stock, ..))| Sheet::new(shop, *stock, items(k).collect())).collect()
    }
}
