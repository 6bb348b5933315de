//! The ways in which two copies touch, from the boundary of their NFP, ranked by the rectangle around them.

use super::allowance::Allowance;
use super::unit::{Tile, Unit, bounds_of, levelling_angles};
use crate::geom::{Degrees, Orientation, Point, Rect, contour, convex_hull};
use crate::placing::quantize;
use crate::placing::{Context, Item};
use crate::sorting::ascending;

/// The default step, as a share of the root of the part's area.
const STEP: f64 = 0.125;

/// The most positions for one orientation of the second copy, whatever the step.
const MOST_POSITIONS: usize = 2_000;

/// A pair may be this many times as long as wide, or as much as the plate is.
const LONGEST: f64 = 5.0;

/// The least share of its rectangle that a pair must use.
const SPARSEST: f64 = 0.3;

/// Why a pair is not worth tiling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It does not fit the work area.
    TooLarge,
    /// It is too long for its width.
    TooLong,
    /// It uses too little of its rectangle.
    Sparse,
}

/// Two copies that touch.
#[derive(Clone)]
pub(super) struct Pairing {
    pub(super) tiles: [Tile; 2],
    /// The allowed rotations of the two together that lay a long edge of their hull level. The first gives the
    /// smallest rectangle that fits the work area.
    pub(super) angles: Vec<f64>,
    /// That rectangle's area.
    pub(super) area: f64,
    pub(super) hull_area: f64,
    pub(super) flaw: Option<Flaw>,
}

/// The best `most` sound pairings and as many flawed ones after them, each with its box's lower left at the origin.
pub(super) async fn ranked(
    context: &mut Context,
    unit: &Unit,
    pairings: &[Pairing],
    most: usize,
) -> Vec<([Item; 2], Option<Flaw>)> {
    let (mut pairs, mut keys) = (Vec::new(), Vec::new());
    let sound = pairings.iter().filter(|pairing| pairing.flaw.is_none());
    for pairing in sound.take(most).chain(pairings.iter().filter(|pairing| pairing.flaw.is_some()).take(most)) {
        let Some(tiles) = unit.rotated(context, &pairing.tiles, pairing.angles[0]) else { continue };
        let bounds = bounds_of(&tiles);
        pairs.push(([0, 1].map(|k| tiles[k].members[0].0.item(tiles[k].at - bounds.min)), pairing.flaw));
        keys.push(quantize(bounds.area()));
        context.meter.yield_now().await;
    }
    let ranked = ascending(&keys).into_iter().map(|index| pairs[index]);
    let (mut sound, flawed): (Vec<_>, Vec<_>) = ranked.partition(|pair| pair.1.is_none());
    sound.extend(flawed);
    sound
}

/// Finds and ranks the pairings, the smallest rectangle first.
pub(super) async fn find(
    context: &mut Context,
    unit: &Unit,
    room: Rect,
    step: Option<f64>,
    work: u64,
    until: f64,
) -> Vec<Pairing> {
    let allowance = Allowance::new(&context.meter, work, until);
    let half_turn = |orientation: &Orientation| {
        unit.allowed(Orientation { angle: Degrees(orientation.angle.0 + 180.0), ..*orientation })
    };
    let opposed = unit.orientations.iter().find_map(|orientation| Some([*orientation, half_turn(orientation)?]));
    let Some(first) = opposed.map(|orientations| orientations[0]).or(unit.orientations.first().copied()) else {
        return Vec::new();
    };
    // Half-turned copies interlock best by far, so they come first and are sampled most finely.
    let mut seconds: Vec<_> = opposed.iter().map(|orientations| orientations[1]).collect();
    seconds.extend(
        unit.orientations
            .iter()
            .filter(|&&orientation| opposed.is_none_or(|orientations| orientation != orientations[1])),
    );
    let (first, mut found) = (unit.tile(context, first), Vec::new());
    for (index, orientation) in seconds.into_iter().enumerate() {
        if index > 0 && allowance.is_spent(&context.meter) {
            break;
        }
        let second = unit.tile(context, orientation);
        let step = step.unwrap_or(STEP * unit.area.sqrt() * if index == 0 { 1.0 } else { 3.0 });
        // Measuring a pair takes about this much work.
        let each = 3_000 + 400 * unit.hull.len() as u64;
        let most = ((work / if index == 0 { 2 } else { 8 } / each) as usize).clamp(8, MOST_POSITIONS);
        for at in positions(context, [&first, &second], room, step, most) {
            found.extend(measured(
                context.order.parts[unit.part].area,
                context.tolerance,
                unit,
                [first.clone(), second.moved(at)],
                room,
            ));
            context.meter.spend(each);
            context.meter.yield_now().await;
        }
    }
    let keys: Vec<_> =
        found.iter().map(|pairing: &Pairing| quantize(pairing.area + 1e-3 * pairing.hull_area)).collect();
    context.meter.spend(400 * keys.len() as u64);
    // Pairs that symmetry makes equal have one key, and their copies are equally far apart.
    let (mut pairings, mut alike) = (Vec::new(), Vec::<(f64, f64)>::new());
    for index in ascending(&keys) {
        let apart = found[index].tiles[1].at.length();
        alike.retain(|&(key, _)| key > keys[index] * (1.0 - 1e-6));
        if alike.iter().all(|(_, other)| (other - apart).abs() > 1e-6 * apart) {
            alike.push((keys[index], apart));
            pairings.push(found[index].clone());
        }
    }
    pairings
}

/// Up to `most` places of the second tile on the NFP: where the two boxes line up or just span the room, the
/// corners, and samples at about `step` along the edges.
fn positions(context: &mut Context, [first, second]: [&Tile; 2], room: Rect, step: f64, most: usize) -> Vec<Point> {
    let edges: Vec<_> = context.nfps.between(&first.members[0].0.shape, &second.members[0].0.shape).edges().collect();
    context.meter.spend(150 * edges.len() as u64);
    let (a, b, size) = (first.bounds, second.bounds, room.max - room.min);
    let lines = [a.min - b.min, a.max - b.max, a.min + size - b.max, a.max - size - b.min];
    let perimeter: f64 = edges.iter().map(|(from, to)| from.distance(*to)).sum();
    let step = step.max(perimeter / most as f64);
    let (mut aligned, mut corners, mut samples) = (Vec::new(), Vec::new(), Vec::new());
    // On a curve, corners lie closer than is worth trying.
    let (gap, mut run) = (if edges.len() > most { perimeter / most as f64 } else { 0.0 }, 0.0);
    for (index, &(from, to)) in edges.iter().enumerate() {
        let (along, before) = (to - from, edges[index.checked_sub(1).unwrap_or(edges.len() - 1)]);
        let shares = lines.iter().flat_map(|line| [(line.x - from.x) / along.x, (line.y - from.y) / along.y]);
        aligned.extend(shares.filter(|share| (1e-6..1.0 - 1e-6).contains(share)).map(|share| from + along * share));
        let is_notch = (before.1 - before.0).unit().cross(along.unit()) < -0.3;
        if run >= gap || is_notch {
            run = 0.0;
            if is_notch { &mut aligned } else { &mut corners }.push(from);
        }
        run += along.length();
        let pieces = (along.length() / step + 0.499).floor();
        samples.extend((1..pieces as u32).map(|k| from + along * (f64::from(k) / pieces)));
    }
    let mut all = Vec::new();
    for points in [aligned, corners, samples] {
        let spare = most.saturating_sub(all.len()).max(most / 4);
        all.extend(points.iter().step_by(points.len().div_ceil(spare).max(1)));
    }
    all
}

fn measured(part_area: f64, tolerance: f64, unit: &Unit, tiles: [Tile; 2], room: Rect) -> Option<Pairing> {
    let mut corners = Vec::with_capacity(2 * unit.hull.len());
    for tile in &tiles {
        let map = tile.orientation.map();
        corners.extend(unit.hull.iter().map(|&p| map(p) + tile.at));
    }
    let (hull, own) = (convex_hull(corners), tiles[0].orientation);
    let (mut angles, mut best) = (Vec::<f64>::new(), (true, f64::INFINITY, 0, 0.0));
    for wanted in levelling_angles(&hull, 3).into_iter().chain([0.0]).flat_map(|angle| [angle, angle + 90.0]) {
        let allowed = |wanted: f64| {
            let angle = unit.nearest(Orientation { angle: Degrees(own.angle.0 + wanted), ..own }).angle.0 - own.angle.0;
            let second = Orientation { angle: Degrees(tiles[1].orientation.angle.0 + angle), ..tiles[1].orientation };
            unit.allowed(second).map(|_| angle)
        };
        let Some(angle) = allowed(wanted).or_else(|| allowed(wanted + 180.0)) else { continue };
        if angles.iter().any(|other| Degrees(2.0 * angle).apart_from(Degrees(2.0 * other)) < 1e-5) {
            continue;
        }
        let direction = Degrees(angle).direction();
        let bounds = Rect::around(hull.iter().map(|p| p.rotated(direction)));
        let misfit = room.room_for(bounds, tolerance).is_none();
        if (misfit, bounds.area() * (1.0 + 1e-7)) < (best.0, best.1) {
            best = (misfit, bounds.area(), angles.len(), bounds.longer_side() / bounds.width().min(bounds.height()));
        }
        angles.push(angle);
    }
    let (misfit, area, index, aspect) = best;
    angles.get(index)?;
    angles.swap(0, index);
    let flaw = match () {
        () if misfit => Some(Flaw::TooLarge),
        () if aspect > LONGEST.max(room.longer_side() / room.width().min(room.height())) => Some(Flaw::TooLong),
        () if 2.0 * part_area < SPARSEST * area => Some(Flaw::Sparse),
        () => None,
    };
    Some(Pairing { tiles, angles, area, hull_area: contour::signed_area(&hull), flaw })
}
