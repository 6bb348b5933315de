//! Lattice: both steps of a pattern come from the motif's NFP with itself, so that rows stagger and shear.

use std::rc::Rc;

use super::Race;
use super::allowance::Allowance;
use super::pairing::Pairing;
use super::pattern::{Block, Pattern, enlist};
use super::race::LEADERS;
use super::rows::{Rows, WALLS};
use super::unit::{Tile, Unit, bounds_of};
use crate::geom::{Degrees, Orientation, Point, Rect};
use crate::placing::Context;
use crate::placing::quantize;
use crate::sorting::ascending;

/// Degrees between the directions that rows are tried in.
const SWEEP: u32 = 5;

/// How many of the densest motifs are swept and refined.
const DENSEST: usize = 4;

/// Pairs whose second copies lie nearer than this share of the part's size lead to the same lattices.
const NEAR: f64 = 0.1;

pub(super) async fn patterns(
    context: &mut Context,
    unit: &Unit,
    pairings: &[Pairing],
    effort: u64,
    until: f64,
) -> Vec<Rc<Pattern>> {
    let mut patterns = Vec::new();
    let allowance = Allowance::new(&context.meter, effort / 8, until);
    for &orientation in &unit.orientations {
        let tile = unit.tile(context, orientation);
        let opposite = unit.allowed(Orientation { angle: Degrees(orientation.angle.0 + 180.0), ..orientation });
        for direction in WALLS {
            if context.meter.fraction() >= until || (patterns.len() > 3 && allowance.is_spent(&context.meter)) {
                break;
            }
            let rows = Rows::new(context, unit, std::slice::from_ref(&tile), direction, 0.0);
            patterns.push(rows.staggered(&mut context.nfps));
            context.meter.yield_now().await;
            // Rows that face each other in turn.
            if let Some(other) = opposite.map(|orientation| unit.tile(context, orientation)) {
                let tiles = [tile.clone(), other.moved(rows.resting_place(context, unit, &other))];
                context.meter.yield_now().await;
                patterns.push(Rows::new(context, unit, &tiles, direction, 0.0).staggered(&mut context.nfps));
                context.meter.yield_now().await;
            }
        }
    }

    // A small rectangle suits the walls and a small hull the open plate, so the two rankings take turns.
    let by_hull = ascending(&pairings.iter().map(|pairing| quantize(pairing.hull_area)).collect::<Vec<_>>());
    let (allowance, mut taken) = (Allowance::new(&context.meter, effort / 3, until), Vec::<&Tile>::new());
    for pairing in by_hull.iter().enumerate().flat_map(|(a, &b)| [&pairings[a], &pairings[b]]) {
        let second = &pairing.tiles[1];
        let near = |other: &&Tile| {
            other.orientation == second.orientation && other.at.distance(second.at) < NEAR * unit.area.sqrt()
        };
        context.meter.spend(5 * taken.len() as u64);
        if allowance.is_spent(&context.meter) || taken.len() == 150 {
            break;
        } else if taken.iter().any(near) {
            continue;
        }
        taken.push(second);
        for &angle in &pairing.angles {
            let Some(tiles) = unit.rotated(context, &pairing.tiles, angle) else { continue };
            for direction in WALLS {
                patterns.push(Rows::new(context, unit, &tiles, direction, 0.0).staggered(&mut context.nfps));
                context.meter.yield_now().await;
            }
        }
    }

    let allowance = Allowance::new(&context.meter, effort / 8, until);
    let mut motifs: Vec<_> =
        unit.orientations.iter().take(1).map(|&orientation| vec![unit.tile(context, orientation)]).collect();
    motifs.extend(densest(&patterns).iter().map(|pattern| pattern.tiles.clone()));
    // The steps come in an order that covers the half circle early.
    for angle in (1..180 / SWEEP).map(|k| f64::from(k * 13 * SWEEP % 180)) {
        for (tiles, direction) in motifs.iter().flat_map(|tiles| WALLS.map(|direction| (tiles, direction))) {
            if !allowance.is_spent(&context.meter) {
                patterns.push(swung(context, unit, tiles, direction, angle));
                context.meter.yield_now().await;
            }
        }
    }

    let allowance = Allowance::new(&context.meter, effort / 8, until);
    for pattern in densest(&patterns) {
        let pattern = refined(context, unit, pattern, None, allowance).await;
        // Any of its three shortest steps may run along either wall.
        let (a, b) = (pattern.along, pattern.across);
        for (step, wall) in
            [a, b, if a.dot(b) > 0.0 { a - b } else { a + b }].into_iter().flat_map(|v| WALLS.map(|w| (v, w)))
        {
            let angle = (wall.radians() - step.radians()).to_degrees();
            if let Some(tiles) =
                unit.rotated(context, &pattern.tiles, angle).filter(|_| context.meter.fraction() < until)
            {
                patterns.push(Rows::new(context, unit, &tiles, wall, step.length()).staggered(&mut context.nfps));
                context.meter.yield_now().await;
            }
        }
        patterns.push(pattern);
    }
    patterns
}

/// A few of the patterns with the smallest cells, no two alike.
fn densest(patterns: &[Rc<Pattern>]) -> Vec<Rc<Pattern>> {
    let cells: Vec<_> = patterns.iter().map(|pattern| quantize(pattern.cell())).collect();
    let mut order = ascending(&cells);
    order.dedup_by(|a, b| cells[*a] < cells[*b] * (1.0 + 1e-4));
    order.into_iter().take(DENSEST).map(|index| patterns[index].clone()).collect()
}

/// The lattice with the motif rotated against its rows. Where the motif may not turn, the rows do.
fn swung(context: &mut Context, unit: &Unit, tiles: &[Tile], direction: Point, angle: f64) -> Rc<Pattern> {
    let rows = match unit.rotated(context, tiles, angle) {
        Some(tiles) => Rows::new(context, unit, &tiles, direction, 0.0),
        None => Rows::new(context, unit, tiles, direction.rotated(Degrees(-angle).direction()), 0.0),
    };
    rows.staggered(&mut context.nfps)
}

/// Swings the motif and slides its second tile in ever smaller steps, while that puts more in the `zone` or else
/// makes the cell smaller.
async fn refined(
    context: &mut Context,
    unit: &Unit,
    mut best: Rc<Pattern>,
    zone: Option<Rect>,
    allowance: Allowance,
) -> Rc<Pattern> {
    let merit = |context: &Context, pattern: &Rc<Pattern>| {
        (zone.map_or(0, |zone| pattern.fit(&context.meter, zone).count), -pattern.cell())
    };
    let (mut most, mut step) = (merit(context, &best), 0.06);
    for _ in 0..24 {
        let before = most;
        for way in 0..if best.tiles.len() == 2 && unit.size() == 1 { 6 } else { 2 } {
            if allowance.is_spent(&context.meter) || step < 1e-3 {
                return best;
            }
            let (direction, signed) = (best.along.unit(), if way % 2 == 0 { step } else { -step });
            let pattern = if way < 2 {
                swung(context, unit, &best.tiles, direction, 50.0 * signed)
            } else {
                let tiles = slid(context, &best.tiles, WALLS[way / 4] * (signed * unit.area.sqrt()));
                Rows::new(context, unit, &tiles, direction, 0.0).staggered(&mut context.nfps)
            };
            let found = merit(context, &pattern);
            if found > (most.0, most.1 * (1.0 - 1e-5)) {
                (best, most) = (pattern, found);
            }
            context.meter.yield_now().await;
        }
        step *= if most == before { 0.5 } else { 1.0 };
    }
    best
}

/// The pair with its second tile moved, and then put back on the nearest point of their NFP.
fn slid(context: &mut Context, tiles: &[Tile], by: Point) -> [Tile; 2] {
    let (first, second) = (&tiles[0], &tiles[1]);
    let (placed_nfp, wish) =
        (context.nfps.between(&first.members[0].0.shape, &second.members[0].0.shape), second.at + by - first.at);
    context.meter.spend(20 * placed_nfp.nfp.size() as u64);
    let feet = placed_nfp.edges().map(|(a, b)| wish.nearest_on_segment(a, b));
    let foot = feet.reduce(|a, b| if b.distance(wish) < a.distance(wish) { b } else { a });
    [first.clone(), second.moved(foot.map_or(Point::ZERO, |foot| first.at + foot - second.at))]
}

/// Adds to `blocks` what the fullest of them become when made to measure for the race's zone.
pub(super) async fn adapt(
    context: &mut Context,
    unit: &Unit,
    patterns: &[Rc<Pattern>],
    race: &Race,
    blocks: &mut Vec<Block>,
) {
    let (zone, allowance) = (race.site.zone, race.allow(&context.meter, 12));
    let singles = patterns.iter().filter(|pattern| pattern.tiles.len() == 1 && pattern.across != pattern.straight);
    let seeds: Vec<_> = blocks.iter().map(|block| &block.pattern).chain(singles.take(4)).cloned().collect();
    for pattern in seeds.iter().filter(|pattern| pattern.is_level()) {
        let (axis, direction, pitch) = (pattern.axis(), pattern.along.unit(), pattern.along.length());
        let span = zone.max - zone.min - (bounds_of(&pattern.tiles).max - bounds_of(&pattern.tiles).min);
        // A row that is spread to span the zone lets the next sink deeper into its gaps.
        let halves = (2.0 * axis.of(span) / pitch).floor();
        for halves in [halves, halves - 1.0, halves - 2.0].into_iter().filter(|&halves| halves >= 1.0) {
            if !allowance.is_spent(&context.meter) {
                let spread = Rows::new(context, unit, &pattern.tiles, direction, 2.0 * axis.of(span) / halves)
                    .staggered(&mut context.nfps);
                enlist(blocks, spread.fit(&context.meter, zone), LEADERS);
                context.meter.yield_now().await;
            }
        }
        // Room to spare across the rows buys straight steps, which lose nothing at a row's ends.
        let [depth, close, straight] = [span, pattern.across, pattern.straight].map(|v| axis.across().of(v));
        let steps = ((depth + context.tolerance) / close).floor();
        for steps in [steps, steps - 1.0] {
            let count = ((depth + context.tolerance - steps * close) / (straight - close)).floor();
            if count >= 1.0 && count < steps && !allowance.is_spent(&context.meter) {
                let mixed =
                    Rows::new(context, unit, &pattern.tiles, direction, pitch).mixed(&mut context.nfps, pattern, count);
                mixed.into_iter().for_each(|mixed| enlist(blocks, mixed.fit(&context.meter, zone), LEADERS));
                context.meter.yield_now().await;
            }
        }
    }
    let allowance = race.allow(&context.meter, 15);
    for pattern in seeds {
        enlist(blocks, refined(context, unit, pattern, Some(zone), allowance).await.fit(&context.meter, zone), LEADERS);
    }
    if let Some(ring) = context.order.clone().stock[race.site.stock].rim() {
        // An outline's box says little about what it holds: the densest patterns run too, along its longest side.
        let sides = ring.edges().filter(|edge| edge.arc().is_none()).map(|edge| edge.to - edge.from);
        let side = sides.reduce(|a, b| if b.length() > a.length() { b } else { a }).unwrap_or(WALLS[0]);
        let (slant, level) = (side.radians().to_degrees(), patterns.iter().filter(|pattern| pattern.is_level()));
        blocks.truncate(LEADERS / 2);
        for pattern in densest(&level.cloned().collect::<Vec<_>>()) {
            blocks.push(pattern.fit(&context.meter, zone));
            for angle in [slant, slant + 90.0].into_iter().filter(|angle| angle % 90.0 != 0.0) {
                let Some(tiles) = unit.rotated(context, &pattern.tiles, angle) else { continue };
                let along = pattern.along.rotated(Degrees(angle).direction());
                let rows = Rows::new(context, unit, &tiles, along.unit(), along.length());
                blocks.push(rows.staggered(&mut context.nfps).fit(&context.meter, zone));
                context.meter.yield_now().await;
            }
        }
    }
}
