//! Finding the spots that are worth a descent: by a raster of the whole plate where its stamps are affordable, and by
//! random samples where they are not.

use std::rc::Rc;

use rand::{Rng, RngExt};

use super::arena::{Arena, Spot};
use crate::geometry::{Point, Rect, contour};
use crate::nfp::RASTER_STEPS;
use crate::place::{Sheet, Stance, Workshop};

/// The most spots that are followed downhill.
const LEADS: usize = 2;

/// Cells of a raster across a part.
const CELLS: f64 = 5.0;

/// The cells of one raster. Of a larger plate, a random window is scanned.
const WINDOW: f64 = 1500.0;

/// The rasters of one move, each for a random turn and plate.
const SCANS: u32 = 2;

/// The budget that a job needs for each of its stamps for rasters to pay: about ten times what one takes to make.
const WORK_PER_STAMP: f64 = 4e5;

/// The share of the work that may go to stamps before moves fall back on samples.
const STAMP_SHARE: f64 = 0.2;

/// The samples of one move: near the part, and anywhere.
const NEAR: u32 = 10;
const FAR: u32 = 40;

/// A promising spot.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    cost: f32,
    /// An index into the part's stances; past them, the stance that it has now.
    pub(super) stance: usize,
    pub(super) bay: usize,
    pub(super) at: Point,
}

/// The best few spots, no two of them alike.
pub(super) struct Shortlist {
    leads: [Lead; LEADS],

    /// Where the part is, which needs no lead.
    home: Option<Lead>,
    /// Spots nearer than this are in one valley.
    apart: f64,
}

impl Shortlist {
    pub(super) fn leads(&self) -> impl Iterator<Item = &Lead> {
        self.leads.iter().filter(|lead| lead.cost.is_finite())
    }

    /// What a spot must cost less than.
    fn bound(&self) -> f32 {
        self.leads[LEADS - 1].cost
    }

    fn offer(&mut self, lead: Lead) {
        let alike = |other: &Lead| {
            let way = other.at - lead.at;
            other.stance == lead.stance && other.bay == lead.bay && way.x.abs() < self.apart && way.y.abs() < self.apart
        };
        if lead.cost >= self.bound() || self.home.as_ref().is_some_and(alike) {
            return;
        }
        let mut slot = self.leads.iter().position(alike).unwrap_or(LEADS - 1);
        if lead.cost < self.leads[slot].cost {
            while slot > 0 && lead.cost < self.leads[slot - 1].cost {
                self.leads[slot] = self.leads[slot - 1];
                slot -= 1;
            }
            self.leads[slot] = lead;
        }
    }
}

/// The smallest cell that keeps the stamps of the job's largest shapes small. It is the same for every arena of a job.
pub(super) fn least_cell(shop: &Workshop) -> f64 {
    let spacing = shop.order.spacing;
    let parts = shop.profiles.iter().filter(|profile| !profile.turns.is_empty());
    let by_parts = parts.map(|part| {
        let bounds = contour::bounds(&part.hull).grown(spacing);
        (bounds.area().sqrt() / 30.0).max(bounds.longer_side() / 100.0)
    });
    let uneven = shop.beds.iter().filter(|bed| !bed.plain);
    by_parts.chain(uneven.map(|bed| bed.bounds.longer_side() / 100.0)).fold(0.0, f64::max)
}

/// Whether the stamps between all the plain turns of these parts can be had for a small share of the budget.
pub(super) fn scans_pay(shop: &Workshop, sheets: &[Rc<Sheet>]) -> bool {
    let mut parts: Vec<_> = sheets.iter().flat_map(|sheet| &sheet.counts).map(|entry| entry.0 as u64).collect();
    parts.sort_unstable();
    parts.dedup();
    let turns = parts.iter().map(|&part| shop.profiles[part as usize].plain_turns).sum::<usize>() as f64;
    turns * turns <= (shop.meter.capacity() / WORK_PER_STAMP).min(30_000.0)
}

impl Arena {
    /// The most promising spots for a lifted part. With `at_home`, the valley that it is in does not count.
    pub(super) fn scout(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        at_home: bool,
    ) -> Shortlist {
        let own = stances.iter().position(|stance| stance.turn == home.stance.turn).unwrap_or(stances.len());
        let none = Lead { cost: f32::INFINITY, stance: usize::MAX, bay: 0, at: Point::ZERO };
        let size = f64::from(heft * heft);
        let mut list = Shortlist {
            leads: [none, none],

            home: at_home.then_some(Lead { cost: 0.0, stance: own, bay: home.bay, at: home.at }),
            apart: 0.15 * size,
        };
        // A cell suits the part, unless the stamps of the largest neighbours would then be too large.
        let cell = (size / CELLS).max(self.least_cell);
        let affordable = (shop.raster.work_spent() as f64)
            < STAMP_SHARE * (shop.meter.work() as f64 + 0.1 * shop.meter.capacity().min(1e10));
        if self.scans && !self.local && affordable && cell < 0.4 * size {
            self.scan(shop, heft, home, stances, cell, &mut list);
        } else {
            self.sample(shop, heft, home, stances, own, &mut list);
        }
        list
    }

    /// Mostly a plain turn, and now and then any candidate. Uses 14 of the bits.
    fn any_stance(shop: &Workshop, stances: &[Stance], bits: usize) -> usize {
        let plain = shop.profiles[stances[0].part].plain_turns.min(stances.len());
        let choice = if bits & 15 < 4 { stances.len() } else { plain };
        ((bits >> 4 & 1023) * choice) >> 10
    }

    fn scan(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        cell: f64,
        list: &mut Shortlist,
    ) {
        // A pair of equal parts at weight 1 gets this multiplier, which leaves room for lighter and for heavier ones.
        let scale = 8.0 / heft;
        let unit = heft * (cell / RASTER_STEPS) as f32 / scale;
        let mut done = 0_u64;
        for _ in 0..SCANS {
            let bits = shop.random.next_u64();
            let index = Self::any_stance(shop, stances, bits as usize);
            let (stance, bay) = (&stances[index], ((bits >> 14 & 1023) as usize * self.bays.len()) >> 10);
            let mark = 1 << ((index + 7 * bay) % 64);
            let Some(room) = self.room(shop, stance, bay).filter(|_| done & mark == 0) else { continue };
            done |= mark;
            let share = |shift: u32| (bits >> shift & 1023) as f64 / 1024.0;
            // The grid starts up to a cell outside the room, so that its points fall anywhere and the walls get theirs.
            let mut area = Rect {
                min: room.min - Point::new(share(24), share(34)) * cell,
                max: room.max + Point::new(0.5, 0.5) * cell,
            };
            let most = WINDOW * cell * cell;
            if area.area() > most {
                let height = area.height().min((most / area.width()).max(most.sqrt()));
                let size = Point::new(most / height, height);
                let anywhere = area.min + Point::new(share(44) * area.width(), share(54) * area.height());
                let centre = if bay == home.bay && shop.random.random::<f64>() < 0.3 { home.at } else { anywhere };
                let min = Rect { min: area.min, max: area.max - size }.clamp(centre - size * 0.5);
                area = Rect { min, max: min + size };
            }
            shop.raster.begin(area, cell);
            self.bays[bay]
                .index
                .query(Rect { min: area.min + stance.reach.min, max: area.max + stance.reach.max }, &mut self.near);
            for &other in &self.near {
                let (piece, weight) =
                    (&self.pieces[other as usize], self.weights[other as usize] * self.heft[other as usize]);
                let weight = (weight * scale + 1.0) as u8;
                if shop.meter.work() > self.move_ends {
                    return;
                }
                shop.raster.add(&mut shop.nfps, &shop.meter, (&piece.shape, piece.at), &stance.against(piece), weight);
            }
            shop.raster.minima(&shop.meter, (list.bound() / unit) as u16, |sum, at| {
                list.offer(Lead { cost: f32::from(sum) * unit, stance: index, bay, at });
                (list.bound() / unit) as u16
            });
        }
    }

    fn sample(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        own: usize,
        list: &mut Shortlist,
    ) {
        let span = (home.stance.bounds.max - home.stance.bounds.min) * 0.8;
        for round in 0..if self.local { NEAR } else { NEAR + FAR } {
            if shop.meter.work() > self.move_ends {
                return;
            }
            let bits = shop.random.next_u64();
            let share = |shift: u32, width: u32| (bits >> shift & ((1 << width) - 1)) as usize;
            let stays = self.local || (round < NEAR && share(63, 1) == 0);
            let index = if stays { own } else { Self::any_stance(shop, stances, share(40, 14)) };
            let stance = stances.get(index).unwrap_or(&home.stance);
            let bay = if round < NEAR { home.bay } else { (share(54, 9) * self.bays.len()) >> 9 };
            let Some(room) = self.room(shop, stance, bay) else { continue };
            // Sampling a little beyond the room gives the walls their share.
            let area =
                if round < NEAR { Rect { min: home.at - span, max: home.at + span } } else { room.grown(list.apart) };
            let (x, y) = (share(0, 20) as f64 / 1_048_576.0, share(20, 20) as f64 / 1_048_576.0);
            let at = room.clamp(area.min + Point::new(x * area.width(), y * area.height()));
            let cost = self.estimate(shop, heft, stance, bay, at, list.bound());
            if cost < list.bound() {
                list.offer(Lead { cost, stance: index, bay, at });
            }
        }
    }
}
