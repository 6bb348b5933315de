//! What a fill offers to a nest of mixed parts: a block at one end of the free strip, and a pair to place as one.

use super::unit::bounds_of;
use super::{Filler, Race, Site, Strategy, blunt};
use crate::geometry::{Degrees, Point, Polygon, Rect, convex_hull, simplify};
use crate::nfp::{Body, Oriented};
use crate::place::{Item, Stance, Workshop};
use crate::sorting::ascending;

/// A copy that is left out of its block is taken to need this many times its room in the best pattern.
const LOOSE: f64 = 1.2;

/// How many ever shorter blocks are tried.
const LENGTHS: u32 = 6;

/// A pair is worth keeping together if its box is at most this share of two single boxes.
const SNUG: f64 = 0.85;

/// Two copies that move as one.
pub struct Couple {
    /// Their hull, to find a place for.
    pub hull: Stance,
    /// Each copy, and its centre from the hull's origin.
    pub members: [(Stance, Point); 2],
}

impl Filler {
    /// Up to `wanted` copies at the low end of a site: all that fit if they fill it, else the number that ends most
    /// evenly. It is empty where no block beats placing the copies one by one.
    pub async fn block(&mut self, shop: &mut Workshop, site: &Site, wanted: u32, until: f64) -> Vec<Item> {
        for strategy in Strategy::ALL {
            self.sow(shop, strategy, until).await;
        }
        let (axis, spacing, cell) = (site.axis, shop.order.spacing, self.least_cell());
        let (start, limit) = (axis.of(site.zone.min), axis.of(site.zone.max));
        let (width, size) = (site.zone.extent(axis.across()) + spacing, self.unit.area.sqrt());
        let mut end = start + 1.1 * f64::from(wanted) * cell / width + 0.5 * size;
        let (mut best, mut most) = (Vec::new(), 0.0);
        for round in 0..LENGTHS {
            let whole = round == 0 && end >= limit && site.zone == shop.beds[site.stock].zone;
            let mut race = Race::new(site.clone(), wanted, self.effort / if whole { 1 } else { 6 }, until);
            race.site.zone = site.zone.ending_at(axis, end.min(limit));
            for strategy in Strategy::ALL.into_iter().filter(|&strategy| whole || strategy != Strategy::Nfp) {
                self.run(shop, &mut race, strategy).await;
            }
            // Among obstacles a strip's length says nothing of the material in it.
            if (whole && !race.is_complete()) || !site.obstacles.is_empty() {
                return race.best.items;
            }
            end = race.best.items.iter().map(|item| axis.of(item.bounds.max)).fold(start, f64::max);
            let saved = f64::from(race.count()) * cell * LOOSE - (end - start + spacing) * width;
            if saved > most {
                (best, most) = (race.best.items, saved);
            }
            end -= 0.2 * size;
            if end <= start || shop.meter.fraction() >= until {
                break;
            }
        }
        best
    }

    /// The part's best pair, upright and turned; none if the part packs as well alone.
    pub async fn couples(&mut self, shop: &mut Workshop, until: f64) -> Vec<Couple> {
        if self.pairings.is_empty() {
            self.find_pairings(shop, self.effort / 5, until).await;
        }
        let (unit, profile) = (&self.unit, &shop.profiles[self.unit.part]);
        let single =
            unit.turns.iter().map(|&turn| profile.silhouette.bounds(turn).area()).fold(f64::INFINITY, f64::min);
        let keys: Vec<_> = self.pairings.iter().map(|pairing| blunt(pairing.area + pairing.hull_area)).collect();
        let best = ascending(&keys).into_iter().map(|index| &self.pairings[index]).find(|pair| pair.flaw.is_none());
        let Some(best) = best.filter(|best| best.area <= SNUG * 2.0 * single) else { return Vec::new() };

        let (centre, mut corners) = (best.tiles[1].at * 0.5, Vec::new());
        let tiles = best.tiles.each_ref().map(|tile| tile.moved(-centre));
        for (shape, at) in unit.shapes(&tiles) {
            corners.extend(shop.nfps.body(shape.body).polygon().outer.iter().map(|p| p.rotated(shape.axis) + at));
        }
        shop.meter.spend(20_000 + 1_000 * corners.len() as u64);
        let hull = simplify::by_area(&convex_hull(corners), 1e-4 * unit.area, 8, 32);
        let body = shop.nfps.add(Body::new(&Polygon::solid(hull), shop.tolerance / 32.0));
        let mut couples = Vec::new();
        for angle in [best.angles[0], best.angles[0] + 90.0] {
            let Some(tiles) = unit.rotated(shop, &tiles, angle) else { continue };
            let members = [0, 1].map(|k| (tiles[k].members[0].0, tiles[k].at));
            let shape = Oriented::new(body, Degrees(angle));
            let (bounds, reach): (Rect, _) = (bounds_of(&tiles), shop.nfps.bounds(&shape));
            couples.push(Couple { hull: Stance { shape, bare: body, bounds, reach, ..members[0].0 }, members });
        }
        couples
    }
}
