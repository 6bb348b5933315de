//! Trying a part at every point of a grid at once: by the depths of its NFPs, or by the cover of the plate.

use std::rc::Rc;

use rand::{Rng, RngExt};

use super::arena::{Arena, Spot};
use super::shortlist::{Lead, Shortlist};
use crate::geometry::{Point, Rect, contour};
use crate::job::StockShape;
use crate::lanes::rounded;
use crate::nfp::{Cover, RASTER_STEPS};
use crate::place::{Sheet, Stance, Workshop};

/// Cells across a part.
const CELLS: f64 = 5.0;

/// The most cells along a part on a cover, which keeps a thin one well within the window.
const CELLS_ALONG: f64 = 24.0;

/// A part that is fewer cells across than this needs a finer grid than its neighbours allow.
const FEWEST_CELLS: f64 = 2.5;

/// The cells of a raster and of a cover. Of a larger plate, a random window is scanned.
const RASTER_WINDOW: f64 = 1500.0;
const COVER_WINDOW: f64 = 3000.0;

/// The share of windows that lie around the part.
const WINDOWS_AT_HOME: f64 = 0.3;

/// The rasters of one move, each for a random turn and plate; and the turns that are drawn for one cover.
const RASTERS: u32 = 2;
const COVER_TURNS: u32 = 16;

/// The budget that a job needs for each of its stamps for rasters to pay: about ten times what one takes to make.
const WORK_PER_STAMP: f64 = 4e5;

/// The share of the work that may go to stamps.
const STAMP_SHARE: f64 = 0.2;

/// The smallest cell that keeps the stamps of the job's largest shapes small. It is the same for every arena of a job.
pub(super) fn least_cell(shop: &Workshop) -> f64 {
    let cell_for = |bounds: Rect| {
        let bounds = bounds.grown(shop.order.spacing);
        (bounds.area().sqrt() / 30.0).max(bounds.longer_side() / 100.0)
    };
    let of_part = |part: usize| cell_for(contour::bounds(&shop.profiles[part].hull));
    let movable = (0..shop.profiles.len()).filter(|&part| !shop.profiles[part].turns.is_empty());
    let mut least = movable.map(of_part).fold(0.0, f64::max);
    for (stock, bed) in shop.order.stock.iter().zip(&shop.beds) {
        let fixed = stock.fixed.iter().filter(|placed| shop.order.parts[placed.part].area > 0.0);
        least = fixed.map(|placed| of_part(placed.part)).fold(least, f64::max);
        least = stock.holes.iter().map(|hole| hole.bounds().longer_side() / 100.0).fold(least, f64::max);
        if matches!(stock.shape, StockShape::Outline(_)) {
            least = least.max((bed.bounds.longer_side() + stock.margins.left) / 100.0);
        }
    }
    least
}

/// Whether the stamps between all the plain turns of these parts can be had for a small share of the budget.
pub(super) fn stamps_pay(shop: &Workshop, sheets: &[Rc<Sheet>]) -> bool {
    let mut parts: Vec<_> = sheets.iter().flat_map(|sheet| &sheet.counts).map(|entry| entry.0 as u64).collect();
    parts.sort_unstable();
    parts.dedup();
    let turns = parts.iter().map(|&part| shop.profiles[part as usize].plain_turns).sum::<usize>() as f64;
    turns * turns <= (shop.meter.capacity() / WORK_PER_STAMP).min(30_000.0)
}

/// Mostly a plain turn, and now and then any candidate. Uses 14 of the bits.
#[inline]
pub(super) fn any_stance(shop: &Workshop, stances: &[Stance], bits: usize) -> usize {
    let plain = shop.profiles[stances[0].part].plain_turns.min(stances.len());
    let choice = if bits & 15 < 4 { stances.len() } else { plain };
    ((bits >> 4 & 1023) * choice) >> 10
}

/// What one grid spans of `whole`, in at most so many `cells`. It starts up to a cell outside, so that its points fall
/// anywhere and the walls get theirs.
fn window(shop: &mut Workshop, whole: Rect, cell: f64, cells: f64, home: Option<Point>) -> Rect {
    let bits = shop.random.next_u64();
    let share = |shift: u32| (bits >> shift & 1023) as f64 / 1024.0;
    let (area, most) = (Rect { min: whole.min - Point::new(share(0), share(10)) * cell, ..whole }, cells * cell * cell);
    if area.area() <= most {
        return area;
    }
    let height = area.height().min((most / area.width()).max(most.sqrt()));
    let size = Point::new(most / height, height);
    let anywhere = area.min + Point::new(share(20) * area.width(), share(30) * area.height());
    let centre = home.filter(|_| share(40) < WINDOWS_AT_HOME).unwrap_or(anywhere);
    let min = Rect { min: area.min, max: area.max - size }.clamp(centre - size * 0.5);
    Rect { min, max: min + size }
}

impl Arena {
    /// Fills the list from a grid, and says false if none suits the part.
    ///
    /// Rasters know best where concave parts interlock, and covers see more turns. Where both can be had, taking them
    /// by chance is denser than either alone.
    pub(super) fn scan(
        &mut self,
        shop: &mut Workshop,
        heft: f32,
        home: &Spot,
        stances: &[Stance],
        list: &mut Shortlist,
    ) -> bool {
        let size = f64::from(heft * heft);
        let allowance = STAMP_SHARE * (shop.meter.work() as f64 + 0.1 * shop.meter.capacity().min(1e10));
        let stamps = self.stamps_pay && (shop.raster.work_spent() as f64) < allowance;
        // A mask is one body where a stamp is two, so its cells may be half the size.
        let least = 0.5 * self.least_cell;
        if stamps && FEWEST_CELLS * self.least_cell < size && shop.random.random() {
            self.scan_rasters(shop, heft, home, stances, list);
        } else if FEWEST_CELLS * least < size {
            let across = shop.profiles[home.stance.part].gross_area.sqrt() + shop.order.spacing;
            let cell = (across / CELLS).max(home.stance.reach.longer_side() / CELLS_ALONG).max(least);
            // Among many turns, the spot that looks best on so rough a grid is often only the luckiest.
            let mut rough = (stances.len() > shop.profiles[home.stance.part].plain_turns).then(|| list.longer());
            self.scan_cover(shop, Cover::side_near(cell), home, stances, rough.as_mut().unwrap_or(list));
            for lead in rough.iter().flat_map(Shortlist::leads) {
                let stance = &stances[lead.stance];
                let room = self.room(shop, stance, lead.bay).filter(|_| shop.meter.work() < self.move_ends);
                let Some(at) = room.map(|room| room.clamp(lead.at)) else { continue };
                let cost = self.estimate(shop, heft, stance, lead.bay, at, list.bound());
                list.offer(Lead { cost, at, ..*lead });
            }
        } else {
            return false;
        }
        true
    }

    fn scan_rasters(&mut self, shop: &mut Workshop, heft: f32, home: &Spot, stances: &[Stance], list: &mut Shortlist) {
        let cell = (f64::from(heft * heft) / CELLS).max(self.least_cell);
        // A pair of equal parts at weight 1 gets this multiplier, which leaves room for lighter and for heavier ones.
        let scale = 8.0 / heft;
        let unit = heft * (cell / RASTER_STEPS) as f32 / scale;
        let mut done = 0_u64;
        for _ in 0..RASTERS {
            let bits = shop.random.next_u32() as usize;
            let index = any_stance(shop, stances, bits);
            let (stance, bay) = (&stances[index], ((bits >> 14 & 1023) * self.bays.len()) >> 10);
            let mark = 1 << ((index + 7 * bay) % 64);
            let Some(room) = self.room(shop, stance, bay).filter(|_| done & mark == 0) else { continue };
            done |= mark;
            let room = Rect { max: room.max + Point::new(0.5, 0.5) * cell, ..room };
            let area = window(shop, room, cell, RASTER_WINDOW, (bay == home.bay).then_some(home.at));
            shop.raster.begin(area, cell);
            let reach = Rect { min: area.min + stance.reach.min, max: area.max + stance.reach.max };
            self.bays[bay].index.query(reach, &mut self.near);
            for &other in &self.near {
                let (piece, weight) =
                    (&self.pieces[other as usize], self.weights[other as usize] * self.heft[other as usize]);
                let weight = if weight * scale < 254.0 { rounded(weight * scale + 0.5).max(1) as u8 } else { u8::MAX };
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

    fn scan_cover(&mut self, shop: &mut Workshop, cell: f64, home: &Spot, stances: &[Stance], list: &mut Shortlist) {
        let bay = shop.random.random_range(0..self.bays.len() as u32) as usize;
        let walls = self.bays[bay].zone.grown(0.5 * shop.order.spacing);
        let area = window(shop, walls, cell, COVER_WINDOW, (bay == home.bay).then_some(home.at));
        shop.cover.begin(area, cell, walls);
        self.bays[bay].index.query(area, &mut self.near);
        for &other in &self.near {
            let piece = &self.pieces[other as usize];
            if shop.meter.work() > self.move_ends {
                return;
            }
            shop.cover.add(&shop.nfps, &shop.meter, (&piece.shape, piece.at), self.weights[other as usize]);
        }
        shop.cover.close();
        let mut done = 0_u64;
        for _ in 0..COVER_TURNS {
            let bits = shop.random.next_u32() as usize;
            let index = any_stance(shop, stances, bits);
            let mark = 1 << (index % 64);
            if done & mark == 0 && self.room(shop, &stances[index], bay).is_some() {
                shop.cover.minima(&shop.nfps, &shop.meter, &stances[index].shape, list.bound(), |cost, at| {
                    list.offer(Lead { cost, stance: index, bay, at });
                    list.bound()
                });
            }
            done |= mark;
        }
    }
}
