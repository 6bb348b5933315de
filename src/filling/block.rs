//! What a fill offers to a nest of mixed parts: a block at one end of the free strip, and a pair to place as one.

use super::unit::bounds_of;
use super::{FillRegion, Race, Strategy, Tiler};
use crate::geom::{Degrees, Point, Polygon, Rect, convex_hull, simplify};
use crate::no_fit::{Body, OrientedBody};
use crate::placing::{Context, Item, OrientedPart, quantize};
use crate::sorting::ascending;

/// A copy that is left out of its block is taken to need this many times its room in the best pattern.
const LOOSE: f64 = 1.2;

/// How many ever shorter blocks are tried.
const LENGTHS: u32 = 6;

/// The first length tried is this many times what the best pattern's area needs, plus this many parts for its ragged end.
const FIRST_LENGTH: f64 = 1.1;
const RAGGED_END: f64 = 0.5;

/// Each further block ends this share of the part's size before the last, which takes off a row or a few copies.
const SHORTER_BY: f64 = 0.2;

/// A pair's hull drops the corners that each save under this share of the part's area, to within these counts.
const HULL_CORNER: f64 = 1e-4;
const HULL_CORNERS: [usize; 2] = [8, 32];

/// A pair is worth keeping together if its box is at most this share of two single boxes.
const SNUG: f64 = 0.85;

/// Two copies that move as one.
pub struct RigidPair {
    /// Their hull, to find a place for.
    pub hull: OrientedPart,
    /// Each copy, and its centre from the hull's origin.
    pub members: [(OrientedPart, Point); 2],
}

impl Tiler {
    /// Up to `wanted` copies at the low end of a region: all that fit if they fill it, else the number that ends most
    /// evenly. It is empty where no block beats placing the copies one by one.
    pub async fn block(&mut self, context: &mut Context, region: &FillRegion, wanted: u32, until: f64) -> Vec<Item> {
        for strategy in Strategy::ALL {
            self.generate_patterns(context, strategy, until).await;
        }
        let (axis, spacing, cell) = (region.axis, context.order.spacing, self.least_cell());
        let (start, limit) = (axis.of(region.zone.min), axis.of(region.zone.max));
        let (width, size) = (region.zone.extent(axis.across()) + spacing, self.unit.area.sqrt());
        let mut end = start + FIRST_LENGTH * f64::from(wanted) * cell / width + RAGGED_END * size;
        let (mut best, mut most) = (Vec::new(), 0.0);
        for round in 0..LENGTHS {
            let whole = round == 0 && end >= limit && region.zone == context.container(region.stock).zone;
            let mut race =
                Race::new(region.clone(), wanted, self.effort / if whole { 1 } else { LENGTHS.into() }, until);
            race.site.zone = region.zone.ending_at(axis, end.min(limit));
            for strategy in Strategy::ALL.into_iter().filter(|&strategy| whole || strategy != Strategy::Nfp) {
                self.run(context, &mut race, strategy).await;
            }
            // Among obstacles a strip's length says nothing of the material in it.
            if (whole && !race.is_complete()) || !region.obstacles.is_empty() {
                return race.best.items;
            }
            end = race.best.items.iter().map(|item| axis.of(item.bounds.max)).fold(start, f64::max);
            let saved = f64::from(race.count()) * cell * LOOSE - (end - start + spacing) * width;
            if saved > most {
                (best, most) = (race.best.items, saved);
            }
            end -= SHORTER_BY * size;
            if end <= start || context.meter.fraction() >= until {
                break;
            }
        }
        best
    }

    /// The part's best pair, upright and turned; none if the part packs as well alone.
    pub(crate) async fn rigid_pairs(&mut self, context: &mut Context, until: f64) -> Vec<RigidPair> {
        self.find_pairings_once(context, until).await;
        let (unit, profile) = (&self.unit, &context.profiles[self.unit.part]);
        let single = unit
            .orientations
            .iter()
            .map(|&orientation| profile.silhouette.bounds(orientation).area())
            .fold(f64::INFINITY, f64::min);
        let keys: Vec<_> = self.pairings.iter().map(|pairing| quantize(pairing.area + pairing.hull_area)).collect();
        let best = ascending(&keys).into_iter().map(|index| &self.pairings[index]).find(|pair| pair.flaw.is_none());
        let Some(best) = best.filter(|best| best.area <= SNUG * 2.0 * single) else { return Vec::new() };

        let (centre, mut corners) = (best.tiles[1].at * 0.5, Vec::new());
        let tiles = best.tiles.each_ref().map(|tile| tile.moved(-centre));
        for (shape, at) in unit.shapes(&tiles) {
            corners.extend(context.nfps.body(shape.body).polygon().outer.iter().map(|p| p.rotated(shape.axis) + at));
        }
        context.meter.spend(20_000 + 1_000 * corners.len() as u64);
        let hull = simplify::by_area(&convex_hull(corners), HULL_CORNER * unit.area, HULL_CORNERS[0], HULL_CORNERS[1]);
        let body = context.nfps.add(Body::new(&Polygon::solid(hull), context.tolerance / 32.0));
        let mut rigid_pairs = Vec::new();
        for angle in [best.angles[0], best.angles[0] + 90.0] {
            let Some(tiles) = unit.rotated(context, &tiles, angle) else { continue };
            let members = [0, 1].map(|k| (tiles[k].members[0].0, tiles[k].at));
            let shape = OrientedBody::new(body, Degrees(angle));
            let (bounds, reach): (Rect, _) = (bounds_of(&tiles), context.nfps.bounds(&shape));
            rigid_pairs
                .push(RigidPair { hull: OrientedPart { shape, bare: body, bounds, reach, ..members[0].0 }, members });
        }
        rigid_pairs
    }
}
