//! Everything that the algorithms work with: the order, its prepared parts and plates, the NFP cache and the meter.

use std::rc::Rc;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::outline::{self, COARSE, FINE};
use super::rotations::choose_turns;
use super::{Bed, BoxIndex, Detail, Item, Profile};
use crate::geometry::{Axis, Degrees, Point, Polygon, Pose, Rect, Ring, Turn};
use crate::job::{Call, Order, Placed, StockShape};
use crate::meter::Meter;
use crate::nfp::{Body, BodyId, NfpCache, Oriented, Raster};
use crate::sorting::OrderBy;

/// A coarse outline drops each corner that saves less than this share of the mean part's area.
const COARSE_CORNER: f64 = 4e-4;

/// A part at a turn, around its centre.
#[derive(Clone, Copy, Debug)]
pub struct Stance {
    /// An index into the order's parts.
    pub part: usize,
    /// Its mirror and rotation.
    pub turn: Turn,
    /// Its polygon grown by half the spacing, so that "touching" means "spaced".
    pub shape: Oriented,
    /// Its polygon as it is, for a plate's rim, to which the spacing does not apply.
    pub bare: BodyId,
    /// The box around the true outline, which is what must stay in the zone.
    pub bounds: Rect,
    /// The box around `shape`.
    pub reach: Rect,
}

/// Something on a plate that parts must keep clear of.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    /// Its polygon.
    pub shape: Oriented,
    /// Where its origin is.
    pub at: Point,
    /// The box around it on the plate.
    pub reach: Rect,
    /// Whether it is everything outside a plate's outline.
    pub rim: bool,
}

impl Stance {
    /// The obstacle that it is with its centre at `at`.
    pub fn piece(&self, at: Point) -> Piece {
        Piece { shape: self.shape, at, reach: self.reach.moved(at), rim: false }
    }

    /// The placed copy with its centre at `at`.
    pub fn item(&self, at: Point) -> Item {
        Item { part: self.part, turn: self.turn, at, bounds: self.bounds.moved(at) }
    }

    /// The polygon that must not overlap `piece`.
    #[inline]
    pub fn against(&self, piece: &Piece) -> Oriented {
        Oriented { body: if piece.rim { self.bare } else { self.shape.body }, ..self.shape }
    }
}

/// What has been built of a part so far.
#[derive(Clone, Default)]
struct Built {
    /// By detail and mirror: the grown and the bare body.
    bodies: [[Option<(BodyId, BodyId)>; 2]; 2],
    /// By detail.
    stances: [Option<Rc<[Stance]>>; 2],
}

/// A checked order made ready for nesting. Polygons and NFPs are built when first asked for.
pub struct Workshop {
    /// The checked job.
    pub order: Rc<Order>,
    /// The call that it is for.
    pub call: Call,
    /// One for each of the order's parts.
    pub profiles: Vec<Profile>,
    /// One for each of the order's kinds of plate.
    pub beds: Vec<Bed>,
    /// The bodies and their NFPs.
    pub nfps: NfpCache,
    /// The NFPs as stamps on a grid.
    pub raster: Raster,
    /// The work done and the budget.
    pub meter: Rc<Meter>,
    /// The one source of chance. Draw from `u32` ranges: `usize` differs between machines.
    pub random: Xoshiro256PlusPlus,
    /// An overlap of this depth counts as touching. It is a quarter of what a result may be short by.
    pub tolerance: f64,
    /// The power of ten that results are rounded by.
    decimals: f64,
    mean_area: f64,
    built: Vec<Built>,
    obstacles: Vec<[Option<Rc<[Piece]>>; 2]>,
}

impl Workshop {
    /// Centres the parts and chooses their turns.
    pub async fn new(order: Rc<Order>, call: Call, meter: Rc<Meter>, seed: u64) -> Self {
        let (mut least_area, mut least_size, mut row_length) = (f64::INFINITY, f64::INFINITY, 0.0);
        let (mut copies, mut total_area) = (0.0, 0.0);
        for part in order.parts.iter().filter(|part| part.area > 0.0 && part.quantity != Some(0)) {
            let (bounds, count) = (part.outline.bounds(), f64::from(part.quantity.unwrap_or(1)));
            least_area = least_area.min(part.outline.signed_area());
            least_size = least_size.min(bounds.longer_side());
            row_length += count * (1.01 * (bounds.max - bounds.min).length() + order.spacing + 2.0 * part.tolerance);
            (copies, total_area) = (copies + count, total_area + count * part.area);
        }
        let plate_size = order.stock.iter().map(|stock| stock.shape.size()).fold(f64::INFINITY, f64::min);
        let tolerance = 2.5e-7 * plate_size.min(200.0 * least_size);
        let beds: Vec<_> = order.stock.iter().map(|stock| Bed::new(stock, &order, row_length)).collect();
        let rooms = largest_rooms(&beds, &order);
        let least_hole = if order.part_in_part { least_area * (1.0 - 1e-6) } else { f64::INFINITY };

        let mut profiles = Vec::with_capacity(order.parts.len());
        for part in &order.parts {
            let mut profile = Profile::new(part, least_hole);
            if part.area > 0.0 && part.quantity != Some(0) {
                choose_turns(&mut profile, part, &rooms, tolerance);
            }
            meter.spend(20_000 + 1_500 * profile.outline.0.len() as u64);
            meter.breathe().await;
            profiles.push(profile);
        }
        Self {
            nfps: NfpCache::new(tolerance, meter.clone()),
            raster: Raster::default(),
            random: Xoshiro256PlusPlus::seed_from_u64(seed),
            decimals: libm::exp10((1.0 - libm::log10(tolerance).floor()).max(0.0)).round(),
            mean_area: total_area / f64::max(copies, 1.0),
            built: vec![Built::default(); profiles.len()],
            obstacles: vec![[None, None]; beds.len()],
            order,
            call,
            profiles,
            beds,
            meter,
            tolerance,
        }
    }

    /// Whether the part only takes the room that others leave.
    pub fn is_filler(&self, part: usize) -> bool {
        self.order.parts[part].quantity.is_none() && matches!(self.call, Call::AutoNest | Call::Pack)
    }

    /// Puts parts in the order to place them in: largest first, and before that by priority if asked.
    pub fn sort_for_placing(&self, parts: &mut [usize], by_priority: bool) {
        let priority = |part: usize| if by_priority { self.order.parts[part].priority } else { 0.0 };
        let size = |part: usize| self.profiles[part].hull_area;
        parts.order_by(|&a, &b| priority(b).total_cmp(&priority(a)).then(size(b).total_cmp(&size(a))).then(a.cmp(&b)));
    }

    /// A copy of a part at any turn, with its centre at `at`.
    pub fn item(&self, part: usize, turn: Turn, at: Point) -> Item {
        Item { part, turn, at, bounds: self.profiles[part].silhouette.bounds(turn).moved(at) }
    }

    /// The copy that a pose on the part's own coordinates gives.
    pub fn item_of(&self, placed: &Placed) -> Item {
        self.item(placed.part, placed.pose.turn, placed.pose.map()(self.profiles[placed.part].centre))
    }

    /// The copy on the part's own coordinates, rounded to a decimal far below the tolerance so that 50 reads 50.
    pub fn placed_of(&self, item: &Item) -> Placed {
        let Pose { turn, at } = self.profiles[item.part].pose(item.turn, item.at);
        let scale = self.decimals;
        let round = |value: f64| if (value * scale).abs() < 1e15 { (value * scale).round() / scale } else { value };
        Placed { part: item.part, pose: Pose { turn, at: Point::new(round(at.x), round(at.y)) } }
    }

    /// A part at any turn.
    pub fn stance(&mut self, part: usize, turn: Turn, detail: Detail) -> Stance {
        let (grown, bare) = self.bodies(part, turn.mirrored, detail);
        let (shape, silhouette) = (Oriented::new(grown, turn.angle), &self.profiles[part].silhouette);
        self.meter.spend(200 + 12 * silhouette.size() as u64);
        Stance { part, turn, shape, bare, bounds: silhouette.bounds(turn), reach: self.nfps.bounds(&shape) }
    }

    /// A part at each of its candidate turns.
    pub fn stances(&mut self, part: usize, detail: Detail) -> Rc<[Stance]> {
        if let Some(stances) = &self.built[part].stances[detail as usize] {
            return stances.clone();
        }
        let turns = self.profiles[part].turns.clone();
        let stances = turns.into_iter().map(|turn| self.stance(part, turn, detail)).collect();
        self.built[part].stances[detail as usize].insert(stances).clone()
    }

    /// The stance that a placed copy has.
    pub fn stance_of(&mut self, item: &Item, detail: Detail) -> Stance {
        let known = self.stances(item.part, detail).iter().find(|stance| stance.turn == item.turn).copied();
        known.unwrap_or_else(|| self.stance(item.part, item.turn, detail))
    }

    /// Makes a turn one of the part's candidates.
    pub fn add_turn(&mut self, part: usize, turn: Turn) {
        let profile = &mut self.profiles[part];
        profile.turns.insert(0, turn);
        profile.plain_turns += 1;
        self.built[part].stances = [None, None];
    }

    /// What is on every plate of a kind before any part: the rim of an outline, the holes and the fixed parts.
    pub async fn obstacles(&mut self, stock: usize, detail: Detail) -> Rc<[Piece]> {
        if let Some(pieces) = &self.obstacles[stock][detail as usize] {
            return pieces.clone();
        }
        let order = self.order.clone();
        let (plate, bounds) = (&order.stock[stock], self.beds[stock].bounds);
        let finest = order.parts.iter().filter(|part| part.area > 0.0).map(|part| part.tolerance);
        let tolerance = 0.5 * finest.fold(f64::INFINITY, f64::min).clamp(2e-5 * plate.shape.size(), plate.shape.size());
        let around = |ring: &Ring, at: Point| ring.posed(Pose { turn: Turn::default(), at: -at });
        let mut pieces = Vec::new();
        if let StockShape::Outline(ring) = &plate.shape {
            // The frame is wide enough that the way out of it is always inward.
            let frame = bounds.moved(-bounds.centre()).grown(0.25 * bounds.longer_side() + plate.margins.left);
            let inside = around(ring, bounds.centre()).reversed();
            let polygon = outline::grown(&Ring::through(frame.corners()), &[inside], plate.margins.left, tolerance);
            pieces.push(self.obstacle(polygon, bounds.centre(), detail, true));
        }
        for hole in &plate.holes {
            let at = hole.bounds().centre();
            let polygon = outline::grown(&around(hole, at), &[], 0.5 * order.spacing, tolerance);
            pieces.push(self.obstacle(polygon, at, detail, false));
            self.meter.breathe().await;
        }
        for item in plate.fixed.iter().filter(|placed| order.parts[placed.part].area > 0.0) {
            let item = self.item_of(item);
            pieces.push(self.stance_of(&item, detail).piece(item.at));
            self.meter.breathe().await;
        }
        self.obstacles[stock][detail as usize].insert(pieces.into()).clone()
    }

    /// An empty index that suits this job's parts within `zone`.
    pub fn index_for(&self, zone: Rect) -> BoxIndex {
        let copies = self.order.parts.iter().map(|part| part.quantity.map_or(f64::INFINITY, f64::from)).sum::<f64>();
        let each = (self.mean_area.sqrt() + self.order.spacing).powi(2);
        // A roll's zone is far longer than the parts will reach.
        let length = zone.width().min((3.0 * copies * each / zone.height()).max(zone.height()));
        let region = zone.ending_at(Axis::X, zone.min.x + length);
        BoxIndex::new(region, copies.min(region.area() / each) as usize)
    }

    fn obstacle(&mut self, polygon: Polygon, at: Point, detail: Detail, rim: bool) -> Piece {
        let area = if detail == Detail::Coarse { COARSE_CORNER * self.mean_area } else { 0.0 };
        let shape = Oriented::new(self.body(&outline::thinned(&polygon, area, FINE)), Degrees(0.0));
        Piece { shape, at, reach: self.nfps.bounds(&shape).moved(at), rim }
    }

    fn body(&mut self, polygon: &Polygon) -> BodyId {
        self.meter.spend(3_000 + 1_200 * polygon.contours().map(Vec::len).sum::<usize>() as u64);
        self.nfps.add(Body::new(polygon, self.tolerance / 32.0))
    }

    fn bodies(&mut self, part: usize, mirrored: bool, detail: Detail) -> (BodyId, BodyId) {
        if let Some(bodies) = self.built[part].bodies[detail as usize][usize::from(mirrored)] {
            return bodies;
        }
        let has_rim = self.order.stock.iter().any(|stock| matches!(stock.shape, StockShape::Outline(_)));
        let needs_bare = has_rim && self.order.spacing > 0.0;
        let bodies = if mirrored {
            let (grown, bare) = self.bodies(part, false, detail);
            let flipped =
                |shop: &mut Self, id| shop.body(&shop.nfps.body(id).polygon().mapped(|p| Point::new(-p.x, p.y)));
            let grown = flipped(self, grown);
            (grown, if needs_bare { flipped(self, bare) } else { grown })
        } else if detail == Detail::Coarse {
            let (grown, bare) = self.bodies(part, false, Detail::Fine);
            let grown = self.coarsened(part, grown);
            (grown, if needs_bare { self.coarsened(part, bare) } else { grown })
        } else {
            let grown = self.fine(part, 0.5 * self.order.spacing);
            (grown, if needs_bare { self.fine(part, 0.0) } else { grown })
        };
        *self.built[part].bodies[detail as usize][usize::from(mirrored)].insert(bodies)
    }

    fn fine(&mut self, part: usize, distance: f64) -> BodyId {
        let profile = &self.profiles[part];
        self.meter.spend(1_500 * profile.outline.0.len() as u64);
        // Two parts share a gap, so each may take half the tolerance.
        let tolerance = (0.5 * self.order.parts[part].tolerance).max(1e-6 * profile.outline.bounds().longer_side());
        self.body(&outline::grown(&profile.outline, &profile.holes, distance, tolerance))
    }

    fn coarsened(&mut self, part: usize, fine: BodyId) -> BodyId {
        let polygon = self.nfps.body(fine).polygon();
        let area = COARSE_CORNER * self.mean_area.min(30.0 * self.profiles[part].gross_area);
        let coarse = outline::thinned(polygon, area, COARSE);
        if coarse == *polygon { fine } else { self.body(&coarse) }
    }
}

/// The work areas in stock that no other one contains.
fn largest_rooms(beds: &[Bed], order: &Order) -> Vec<Rect> {
    let in_stock = beds.iter().zip(&order.stock).filter(|(_, stock)| stock.quantity != Some(0));
    let mut zones: Vec<_> = in_stock.map(|(bed, _)| bed.zone).collect();
    zones.order_by(|a, b| b.width().total_cmp(&a.width()).then(b.height().total_cmp(&a.height())));
    let mut tallest = 0.0;
    zones.retain(|zone| {
        let taller = zone.height() > tallest;
        tallest = zone.height().max(tallest);
        taller
    });
    zones
}
