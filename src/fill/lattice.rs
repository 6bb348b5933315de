//! Lattice: both steps of a pattern come from the motif's NFP with itself, so that rows stagger and shear.

use std::rc::Rc;

use super::pattern::{Block, Pattern, enlist};
use super::race::{Allowance, LEADERS};
use super::rows::{Rows, WALLS};
use super::unit::{Tile, Unit, bounds_of};
use super::{Filler, Race, blunt};
use crate::geometry::{Degrees, Point, Rect, Turn};
use crate::job::StockShape;
use crate::place::Workshop;
use crate::sorting::ascending;

/// Degrees between the directions that rows are tried in.
const SWEEP: u32 = 5;

/// How many of the densest motifs are swept and refined.
const DENSEST: usize = 4;

/// Pairs whose second copies lie nearer than this share of the part's size lead to the same lattices.
const NEAR: f64 = 0.1;

pub(super) async fn sow(shop: &mut Workshop, filler: &mut Filler, until: f64) {
    let (unit, from) = (&filler.unit, filler.patterns.len());
    let (patterns, effort) = (&mut filler.patterns, filler.effort);
    let allowance = Allowance::new(shop, effort / 8, until);
    for &turn in &unit.turns {
        let tile = unit.tile(shop, turn);
        let opposite = unit.allowed(shop, Turn { angle: Degrees(turn.angle.0 + 180.0), ..turn });
        for direction in WALLS {
            if shop.meter.fraction() >= until || (patterns.len() > from + 3 && allowance.is_spent(shop)) {
                break;
            }
            let rows = Rows::new(shop, unit, std::slice::from_ref(&tile), direction, 0.0);
            patterns.push(rows.staggered(shop));
            shop.meter.breathe().await;
            // Rows that face each other in turn.
            if let Some(other) = opposite.map(|turn| unit.tile(shop, turn)) {
                let tiles = [tile.clone(), other.moved(rows.resting_place(shop, unit, &other))];
                shop.meter.breathe().await;
                patterns.push(Rows::new(shop, unit, &tiles, direction, 0.0).staggered(shop));
                shop.meter.breathe().await;
            }
        }
    }

    // A small rectangle suits the walls and a small hull the open plate, so the two rankings take turns.
    let by_hull = ascending(&filler.pairings.iter().map(|pairing| blunt(pairing.hull_area)).collect::<Vec<_>>());
    let (allowance, mut taken) = (Allowance::new(shop, effort / 3, until), Vec::<&Tile>::new());
    for pairing in by_hull.iter().enumerate().flat_map(|(a, &b)| [&filler.pairings[a], &filler.pairings[b]]) {
        let second = &pairing.tiles[1];
        let near = |other: &&Tile| other.turn == second.turn && other.at.distance(second.at) < NEAR * unit.area.sqrt();
        shop.meter.spend(5 * taken.len() as u64);
        if allowance.is_spent(shop) || taken.len() == 150 {
            break;
        } else if taken.iter().any(near) {
            continue;
        }
        taken.push(second);
        for &angle in &pairing.angles {
            let Some(tiles) = unit.rotated(shop, &pairing.tiles, angle) else { continue };
            for direction in WALLS {
                patterns.push(Rows::new(shop, unit, &tiles, direction, 0.0).staggered(shop));
                shop.meter.breathe().await;
            }
        }
    }

    let allowance = Allowance::new(shop, effort / 8, until);
    let mut motifs: Vec<_> = unit.turns.iter().take(1).map(|&turn| vec![unit.tile(shop, turn)]).collect();
    motifs.extend(densest(&patterns[from..]).iter().map(|pattern| pattern.tiles.clone()));
    // The steps come in an order that covers the half circle early.
    for angle in (1..180 / SWEEP).map(|k| f64::from(k * 13 * SWEEP % 180)) {
        for (tiles, direction) in motifs.iter().flat_map(|tiles| WALLS.map(|direction| (tiles, direction))) {
            if !allowance.is_spent(shop) {
                patterns.push(swung(shop, unit, tiles, direction, angle));
                shop.meter.breathe().await;
            }
        }
    }

    let allowance = Allowance::new(shop, effort / 8, until);
    for pattern in densest(&patterns[from..]) {
        let pattern = refined(shop, unit, pattern, None, allowance).await;
        // Any of its three shortest steps may run along either wall.
        let (a, b) = (pattern.along, pattern.across);
        for (step, wall) in
            [a, b, if a.dot(b) > 0.0 { a - b } else { a + b }].into_iter().flat_map(|v| WALLS.map(|w| (v, w)))
        {
            let angle = (wall.radians() - step.radians()).to_degrees();
            if let Some(tiles) = unit.rotated(shop, &pattern.tiles, angle).filter(|_| shop.meter.fraction() < until) {
                patterns.push(Rows::new(shop, unit, &tiles, wall, step.length()).staggered(shop));
                shop.meter.breathe().await;
            }
        }
        patterns.push(pattern);
    }
}

/// A few of the patterns with the smallest cells, no two alike.
fn densest(patterns: &[Rc<Pattern>]) -> Vec<Rc<Pattern>> {
    let cells: Vec<_> = patterns.iter().map(|pattern| blunt(pattern.cell())).collect();
    let mut order = ascending(&cells);
    order.dedup_by(|a, b| cells[*a] < cells[*b] * (1.0 + 1e-4));
    order.into_iter().take(DENSEST).map(|index| patterns[index].clone()).collect()
}

/// The lattice with the motif rotated against its rows. Where the motif may not turn, the rows do.
fn swung(shop: &mut Workshop, unit: &Unit, tiles: &[Tile], direction: Point, angle: f64) -> Rc<Pattern> {
    let rows = match unit.rotated(shop, tiles, angle) {
        Some(tiles) => Rows::new(shop, unit, &tiles, direction, 0.0),
        None => Rows::new(shop, unit, tiles, direction.rotated(Degrees(-angle).direction()), 0.0),
    };
    rows.staggered(shop)
}

/// Swings the motif and slides its second tile in ever smaller steps, while that puts more in the `zone` or else
/// makes the cell smaller.
async fn refined(
    shop: &mut Workshop,
    unit: &Unit,
    mut best: Rc<Pattern>,
    zone: Option<Rect>,
    allowance: Allowance,
) -> Rc<Pattern> {
    let merit = |shop: &Workshop, pattern: &Rc<Pattern>| {
        (zone.map_or(0, |zone| pattern.fit(shop, zone).count), -pattern.cell())
    };
    let (mut most, mut step) = (merit(shop, &best), 0.06);
    for _ in 0..24 {
        let before = most;
        for way in 0..if best.tiles.len() == 2 && unit.size() == 1 { 6 } else { 2 } {
            if allowance.is_spent(shop) || step < 1e-3 {
                return best;
            }
            let (direction, signed) = (best.along.unit(), if way % 2 == 0 { step } else { -step });
            let pattern = if way < 2 {
                swung(shop, unit, &best.tiles, direction, 50.0 * signed)
            } else {
                let tiles = slid(shop, &best.tiles, WALLS[way / 4] * (signed * unit.area.sqrt()));
                Rows::new(shop, unit, &tiles, direction, 0.0).staggered(shop)
            };
            let found = merit(shop, &pattern);
            if found > (most.0, most.1 * (1.0 - 1e-5)) {
                (best, most) = (pattern, found);
            }
            shop.meter.breathe().await;
        }
        step *= if most == before { 0.5 } else { 1.0 };
    }
    best
}

/// The pair with its second tile moved, and then put back on the nearest point of their NFP.
fn slid(shop: &mut Workshop, tiles: &[Tile], by: Point) -> [Tile; 2] {
    let (first, second) = (&tiles[0], &tiles[1]);
    let (placing, wish) =
        (shop.nfps.between(&first.members[0].0.shape, &second.members[0].0.shape), second.at + by - first.at);
    shop.meter.spend(20 * placing.nfp.size() as u64);
    let feet = placing.edges().map(|(a, b)| wish.nearest_on_segment(a, b));
    let foot = feet.reduce(|a, b| if b.distance(wish) < a.distance(wish) { b } else { a });
    [first.clone(), second.moved(foot.map_or(Point::ZERO, |foot| first.at + foot - second.at))]
}

/// Adds to `blocks` what the fullest of them become when made to measure for the race's zone.
pub(super) async fn adapt(shop: &mut Workshop, filler: &Filler, race: &Race, blocks: &mut Vec<Block>) {
    let (unit, zone, allowance) = (&filler.unit, race.site.zone, race.allow(shop, 12));
    let singles =
        filler.patterns.iter().filter(|pattern| pattern.tiles.len() == 1 && pattern.across != pattern.straight);
    let seeds: Vec<_> = blocks.iter().map(|block| &block.pattern).chain(singles.take(4)).cloned().collect();
    for pattern in seeds.iter().filter(|pattern| pattern.is_level()) {
        let (axis, direction, pitch) = (pattern.axis(), pattern.along.unit(), pattern.along.length());
        let span = zone.max - zone.min - (bounds_of(&pattern.tiles).max - bounds_of(&pattern.tiles).min);
        // A row that is spread to span the zone lets the next sink deeper into its gaps.
        let halves = (2.0 * axis.of(span) / pitch).floor();
        for halves in [halves, halves - 1.0, halves - 2.0].into_iter().filter(|&halves| halves >= 1.0) {
            if !allowance.is_spent(shop) {
                let spread =
                    Rows::new(shop, unit, &pattern.tiles, direction, 2.0 * axis.of(span) / halves).staggered(shop);
                enlist(blocks, spread.fit(shop, zone), LEADERS);
                shop.meter.breathe().await;
            }
        }
        // Room to spare across the rows buys straight steps, which lose nothing at a row's ends.
        let [depth, close, straight] = [span, pattern.across, pattern.straight].map(|v| axis.across().of(v));
        let steps = ((depth + shop.tolerance) / close).floor();
        for steps in [steps, steps - 1.0] {
            let count = ((depth + shop.tolerance - steps * close) / (straight - close)).floor();
            if count >= 1.0 && count < steps && !allowance.is_spent(shop) {
                let mixed = Rows::new(shop, unit, &pattern.tiles, direction, pitch).mixed(shop, pattern, count);
                mixed.into_iter().for_each(|mixed| enlist(blocks, mixed.fit(shop, zone), LEADERS));
                shop.meter.breathe().await;
            }
        }
    }
    let allowance = race.allow(shop, 15);
    for pattern in seeds {
        enlist(blocks, refined(shop, unit, pattern, Some(zone), allowance).await.fit(shop, zone), LEADERS);
    }
    if let StockShape::Outline(ring) = &shop.order.clone().stock[race.site.stock].shape {
        // An outline's box says little about what it holds: the densest patterns run too, along its longest side.
        let sides = ring.edges().filter(|edge| edge.arc().is_none()).map(|edge| edge.to - edge.from);
        let side = sides.reduce(|a, b| if b.length() > a.length() { b } else { a }).unwrap_or(WALLS[0]);
        let (slant, level) = (side.radians().to_degrees(), filler.patterns.iter().filter(|pattern| pattern.is_level()));
        blocks.truncate(LEADERS / 2);
        for pattern in densest(&level.cloned().collect::<Vec<_>>()) {
            blocks.push(pattern.fit(shop, zone));
            for angle in [slant, slant + 90.0].into_iter().filter(|angle| angle % 90.0 != 0.0) {
                let Some(tiles) = unit.rotated(shop, &pattern.tiles, angle) else { continue };
                let along = pattern.along.rotated(Degrees(angle).direction());
                let rows = Rows::new(shop, unit, &tiles, along.unit(), along.length());
                blocks.push(rows.staggered(shop).fit(shop, zone));
                shop.meter.breathe().await;
            }
        }
    }
}
