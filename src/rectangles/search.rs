//! The course of a search for a whole order. It has four goals in turn: place all it can, use cheaper plates, leave a
//! larger offcut, and need fewer cuts. The middle two are reached by making the plates too small, and walking until
//! nothing is absent.

use std::rc::Rc;

use rand::RngExt;

use super::bounds::{least_price, might_fit};
use super::packing::{Packing, Score};
use super::skyline::Skyline;
use super::sorted::sorted;
use super::strips::Strips;
use super::walk::{Goal, Walk};
use super::{Pace, PlacedPiece, Problem, Random};
use crate::budget::Meter;
use crate::geom::{Axis, Rect};

/// The work after which an order has been searched through, for each cubed count of its copies.
const WORK_PER_CUBE: f64 = 3e5;

/// The shares of the time for placing more: where the stock can run out, and where only obstacles keep a piece out.
const PLACING_SHARES: [f64; 2] = [0.85, 0.1];

/// The share of the time left for building packings strip by strip, where there are many pieces.
const STRIPS_SHARE: f64 = 0.2;

/// The share of the time left that goes to the price, unless a bound shows that it is the least.
const PRICE_SHARE: f64 = 0.75;

/// With mixed stock: the share of that time for one choice of plates, and from how many that is chosen.
const MIX_SHARE: f64 = 0.15;
const MIXES_TRIED: u32 = 30;

/// The shares of the time left for trying each axis for the offcut, and for each of the stages that follow.
const TRIAL_SHARE: f64 = 0.15;
const OFFCUT_SHARE: f64 = 0.92;

/// Without a saw, a goal is pursued with edge-to-edge cuts for this share of its time, since those moves are quicker.
const GUILLOTINE_SHARE: f64 = 0.7;

/// The share of its used length that the last plate loses at first. It doubles until a step fails, and falls to a
/// quarter with each that does.
const FIRST_STEP: f64 = 0.02;

/// Below this share, the last plate is shortened by as little as can be told.
const LAST_STEP: f64 = 0.001;

/// The share of the time left for one step, other than the least.
const STEP_SHARE: f64 = 0.04;

/// Without a saw, the shares of the time left for the walk and then for a skyline; and the same for a lone plate of many
/// pieces, where the skyline does better.
const SHARES: [f64; 2] = [0.55, 0.4];
const LONG_STRIP_SHARES: [f64; 2] = [0.1, 1.0];
const MANY_PIECES: u32 = 150;

/// The work for ridding one plate of cuts, for each squared count of its pieces.
const TIDYING_WORK: f64 = 2e5;

/// The work between two calls of the observer, and more for each copy that it was given.
const REPORT_WORK: f64 = 2e6;
const REPORT_WORK_PER_COPY: f64 = 2e4;

/// Prices that differ by less than this share are the same.
const SAME_PRICE: f64 = 1e-10;

/// A plate's bin and its pieces.
pub(crate) type PackedPlate = (usize, Vec<PlacedPiece>);

/// Packs a problem for as long as `pace` allows or until nothing can improve; a first packing is always finished.
/// `observer` is called every few milliseconds, with the best packing whenever that is new.
pub(crate) async fn search(
    problem: Problem,
    meter: Rc<Meter>,
    random: Random,
    pace: Pace,
    observer: impl AsyncFnMut(Option<Vec<PackedPlate>>),
) {
    let copies = problem.copies();
    let (pace, problem) = (pace.at_most(&meter, WORK_PER_CUBE * copies * copies * copies), Rc::new(problem));
    let mut walk = Walk::new(problem.clone(), meter.clone(), random);
    let given = problem.bins.iter().enumerate().filter(|(_, bin)| !bin.fixed.is_empty());
    let given = given.flat_map(|(index, bin)| std::iter::repeat_n(index, bin.count as usize));
    let empty = Packing::of(&problem, given.map(|bin| walk.empty_plate(bin)).collect());
    walk.begin(&empty, Goal::Value([1.0; 2]), f64::INFINITY);
    walk.complete(Pace::ENDLESS).await;

    let (best, score) = (walk.packing.clone(), walk.packing.score(&problem));
    let (guillotine, meter) = (pace, &meter);
    let mut search = Search { problem: &problem, meter, walk, best, score, guillotine, is_new: true, due: 0, observer };
    if copies >= f64::from(MANY_PIECES) {
        search.build_by_strips(pace.share(meter, STRIPS_SHARE)).await;
    }
    search.place_more(pace).await;
    search.lower_price(pace.share(meter, PRICE_SHARE)).await;
    search.enlarge_offcut(pace.share(meter, if problem.stages.is_some() { OFFCUT_SHARE } else { 1.0 })).await;
    search.tidy(pace).await;
    search.report().await;
}

/// How the last plate is shortened.
#[derive(Clone, Copy, PartialEq)]
enum Method {
    /// Pieces may move between all plates.
    Walk,
    /// The same, and the last plate's stay within their box.
    WalkWithinBox,
    /// The last plate's pieces are packed anew.
    Skyline,
}

struct Search<'a, Observer> {
    problem: &'a Problem,
    meter: &'a Rc<Meter>,
    walk: Walk,
    best: Packing,
    score: Score,
    /// Until this is over, the walk keeps to edge-to-edge cuts even without a saw.
    guillotine: Pace,
    /// Whether the observer has yet to see the best, and the work from which it is called again.
    is_new: bool,
    due: u64,
    observer: Observer,
}

impl<Observer: AsyncFnMut(Option<Vec<PackedPlate>>)> Search<'_, Observer> {
    /// Places what the first packing left out, or exchanges it for what is worth less. The rest is then given up.
    async fn place_more(&mut self, pace: Pace) {
        let problem = self.problem;
        let unlimited = problem.bins.iter().all(|bin| bin.count == u32::MAX);
        let pace = pace.share(self.meter, PLACING_SHARES[usize::from(unlimited)]);
        let capacity: f64 = problem.bins.iter().map(|bin| bin.zone.area() * f64::from(bin.count)).sum();
        if !self.best.absent.is_empty() && problem.area() <= capacity * (1.0 + 1e-9) {
            let pace = self.begin_stage(pace.share(self.meter, 0.5));
            self.walk.begin(&self.best, Goal::Complete, f64::INFINITY);
            self.pursue(pace).await;
            self.offer();
        }
        if !self.best.absent.is_empty() {
            let pace = self.begin_stage(pace.share(self.meter, 1.0));
            // The temperature starts at the scale of the most valuable absent piece, and ends at that of the least.
            let density = |kind: u32| problem.kinds[kind as usize].value / problem.kinds[kind as usize].size.area();
            let highest = self.best.absent.iter().map(|absent| density(absent.kind)).fold(0.0, f64::max);
            let lowest = (0..problem.kinds.len() as u32).map(density).fold(highest, f64::min);
            self.walk.begin(&self.best, Goal::Value([highest, lowest]), f64::INFINITY);
            while !self.best.absent.is_empty() && !pace.is_over(self.meter) {
                if self.advance(pace).await && self.walk.packing.loss(problem) < self.score.loss {
                    self.offer();
                }
            }
        }
        self.best.absent.clear();
        self.score = self.best.score(problem);
    }

    /// Builds other packings on the plates of the best.
    async fn build_by_strips(&mut self, pace: Pace) {
        let (problem, mut strips) = (self.problem, Strips::new(self.problem, self.meter));
        let plates: Vec<_> = self.best.in_use(problem).map(|(_, plate)| plate).collect();
        let bins: Vec<_> = sorted(&plates, |plate| -plate.area).iter().map(|plate| plate.bin).collect();
        while !bins.is_empty() && !pace.is_over(self.meter) {
            let packing = strips.build(&bins, &mut self.walk.random, pace).await;
            self.walk.begin(&packing, Goal::Complete, self.score.price * (1.0 + SAME_PRICE));
            self.walk.complete(pace).await;
            self.offer();
            self.pause().await;
        }
    }

    /// Takes a plate away and finds room for its pieces, again and again.
    async fn lower_price(&mut self, pace: Pace) {
        let (least, pace) = (least_price(self.problem, &self.best), self.begin_stage(pace));
        let mixed = self.problem.bins.iter().filter(|bin| bin.count > 0).count() > 1;
        while self.score.price > least * (1.0 + SAME_PRICE) && !pace.is_over(self.meter) {
            self.choose_plates(if mixed { MIXES_TRIED } else { 1 }, pace).await;
            let attempt = if mixed { pace.part(self.meter, MIX_SHARE) } else { pace };
            if !self.pursue(attempt).await {
                // What stays absent makes a nearly empty last plate, which is a good start for a large offcut.
                let nearest = std::mem::take(&mut self.walk.packing);
                self.walk.begin(&nearest, Goal::Complete, self.score.price * (1.0 + SAME_PRICE));
                self.walk.complete(Pace::ENDLESS).await;
            }
            self.offer();
        }
    }

    /// Starts the walk on plates that cost less than the best's: of so many `tries`, those that leave least absent.
    /// The first try empties the plate that is worst for its price, and the others empty a few by chance as well.
    async fn choose_plates(&mut self, tries: u32, pace: Pace) {
        let (problem, limit) = (self.problem, self.score.price * (1.0 - SAME_PRICE));
        let optional = self.best.in_use(problem).filter(|(_, plate)| problem.bins[plate.bin].fixed.is_empty());
        let optional: Vec<_> =
            optional.map(|(index, plate)| (index, plate.area / problem.bins[plate.bin].price)).collect();
        let optional = sorted(&optional, |&(_, area_for_price)| area_for_price);
        let (mut chosen, mut least) = (Packing::default(), f64::INFINITY);
        for round in 0..tries {
            self.walk.begin(&self.best, Goal::Complete, limit);
            for nth in 0..=round % 3 {
                let rank = if nth == 0 && round % 2 == 0 {
                    0
                } else {
                    self.walk.random.random_range(0..optional.len() as u32)
                };
                self.walk.clear(optional[rank as usize].0);
            }
            self.walk.complete(pace).await;
            if self.walk.packing.absent_area(problem) < least {
                least = self.walk.packing.absent_area(problem);
                std::mem::swap(&mut chosen, &mut self.walk.packing);
            }
            self.pause().await;
            if pace.is_over(self.meter) {
                break;
            }
        }
        self.walk.packing = chosen;
    }

    /// Shortens the last plate along the axis that frees more, and then narrows the box around its pieces.
    async fn enlarge_offcut(&mut self, pace: Pace) {
        let (problem, meter) = (self.problem, self.meter);
        let Some(last) = self.best.last(problem).map(|index| &self.best.plates[index]) else { return };
        let bin = &problem.bins[last.bin];
        let is_long_strip = last.count >= MANY_PIECES && self.best.in_use(problem).count() == 1;
        self.begin_stage(pace);
        for &axis in bin.offcut_axes.iter().filter(|_| bin.offcut_axes.len() > 1) {
            self.shorten(axis, Method::Walk, pace.share(meter, TRIAL_SHARE)).await;
        }
        let axis = self.score.axis;
        if problem.stages.is_none() {
            let [walk, skyline] = if is_long_strip { LONG_STRIP_SHARES } else { SHARES };
            self.shorten(axis, Method::Walk, pace.share(meter, walk)).await;
            self.shorten(axis, Method::Skyline, pace.share(meter, skyline)).await;
        }
        self.shorten(axis, Method::Walk, pace.share(meter, OFFCUT_SHARE)).await;
        self.shorten(axis.across(), Method::WalkWithinBox, pace.share(meter, 1.0)).await;
    }

    /// Shortens the last plate along an axis, in ever smaller steps.
    async fn shorten(&mut self, axis: Axis, method: Method, pace: Pace) {
        let (problem, mut skyline) = (self.problem, None);
        let (mut step, mut growth) = (FIRST_STEP, 2.0);
        while let Some(last) = self.best.last(problem).filter(|_| !pace.is_over(self.meter)) {
            let plate = &self.best.plates[last];
            let whole = problem.bins[plate.bin].zone;
            let as_good = whole.ending_at(axis, axis.of(whole.max) - self.score.offcut / whole.extent(axis.across()));
            let zone = if method == Method::WalkWithinBox { plate.used(problem) } else { as_good };
            let (by, attempt) = match step < LAST_STEP {
                true => (0.0, pace),
                false => (step * zone.extent(axis), pace.share(self.meter, STEP_SHARE)),
            };
            let zone = zone.ending_at(axis, axis.of(zone.max) - by - 8.0 * problem.tolerance);
            self.meter.spend(2_000 + 100 * u64::from(plate.count) + 50 * self.best.plates.len() as u64);
            self.walk.begin(&self.best, Goal::Complete, self.score.price * (1.0 + SAME_PRICE));
            let reached = match method {
                _ if !might_fit(problem, &self.best, last, zone) => false,
                Method::Skyline if !problem.bins[plate.bin].is_plain() => return,
                Method::Skyline => {
                    let new = || (last, Skyline::new(problem, &plate.pieces(), axis));
                    let (own, skyline) = skyline.get_or_insert_with(new);
                    *own == last && self.fit_by_skyline(skyline, last, zone, attempt).await
                }
                Method::Walk | Method::WalkWithinBox => {
                    self.walk.confine(last, zone);
                    self.pursue(attempt).await
                }
            };
            if reached && self.offer() {
                step *= growth;
            } else if step < LAST_STEP {
                return;
            } else {
                (step, growth) = (0.25 * step, 1.0);
            }
        }
    }

    /// Looks for a skyline within `zone`, and gives it to the walk's plate at `last`, whose pieces it has.
    async fn fit_by_skyline(&mut self, skyline: &mut Skyline, last: usize, zone: Rect, pace: Pace) -> bool {
        if self.best.plates[last].area > zone.grown(self.problem.tolerance).area() {
            return false;
        }
        skyline.aim_at(zone, self.meter);
        while skyline.fitted().is_none() && !pace.is_over(self.meter) {
            skyline.step(self.meter, &mut self.walk.random);
            self.pause().await;
        }
        let Some(pieces) = skyline.fitted() else { return false };
        self.meter.spend(self.walk.packing.plates[last].arrange(self.problem, pieces.to_vec()));
        true
    }

    /// Walks until nothing is absent, and says whether it got there. If not, it leaves the packing that came nearest.
    async fn pursue(&mut self, pace: Pace) -> bool {
        self.walk.complete(pace).await;
        let (mut nearest, mut least) = (self.walk.packing.clone(), self.walk.packing.absent_area(self.problem));
        while !self.walk.packing.absent.is_empty() {
            if pace.is_over(self.meter) {
                self.walk.packing = nearest;
                return false;
            }
            if self.advance(pace).await && self.walk.packing.absent_area(self.problem) < least {
                least = self.walk.packing.absent_area(self.problem);
                self.meter.spend(nearest.copy_from(&self.walk.packing));
            }
        }
        true
    }

    /// For a saw, rearranges each plate for fewer cuts and one large space. Else it pushes the pieces to the origin.
    async fn tidy(&mut self, pace: Pace) {
        let (problem, last, count) = (self.problem, self.best.last(self.problem), self.best.plates.len());
        for index in 0..count {
            let plate = &mut self.best.plates[index];
            if problem.stages.is_none() {
                self.meter.spend(plate.free(problem));
            } else if plate.count > 1 {
                let work = TIDYING_WORK * f64::from(plate.count) * f64::from(plate.count);
                let zone = if last == Some(index) { plate.used(problem) } else { problem.bins[plate.bin].zone };
                let pace = pace.share(self.meter, 1.0 / (count - index) as f64).at_most(self.meter, work);
                self.reduce_cuts(index, zone, pace).await;
            }
            self.meter.yield_now().await;
        }
        self.is_new = true;
    }

    async fn reduce_cuts(&mut self, index: usize, zone: Rect, pace: Pace) {
        let alone = Packing { plates: vec![self.best.plates[index].clone()], absent: Vec::new() };
        self.walk.begin(&alone, Goal::FewCuts, 0.0);
        self.walk.confine(0, zone);
        let mut highest = self.walk.merit(&self.walk.packing.plates[0]);
        while !pace.is_over(self.meter) {
            if self.advance(pace).await && self.walk.merit(&self.walk.packing.plates[0]) > highest {
                highest = self.walk.merit(&self.walk.packing.plates[0]);
                self.meter.spend(self.best.plates[index].copy_from(&self.walk.packing.plates[0]));
            }
        }
    }

    fn begin_stage(&mut self, pace: Pace) -> Pace {
        self.guillotine = pace.share(self.meter, GUILLOTINE_SHARE);
        pace
    }

    /// One move of the walk. Says whether it was kept.
    async fn advance(&mut self, pace: Pace) -> bool {
        if self.guillotine.is_over(self.meter) {
            self.walk.free_plates();
        }
        self.pause().await;
        self.walk.step(pace).await
    }

    /// Takes the walk's packing if it is better than the best, and says whether it was.
    fn offer(&mut self) -> bool {
        let score = self.walk.packing.score(self.problem);
        let better = score.beats(&self.score);
        if better {
            self.meter.spend(self.best.copy_from(&self.walk.packing));
            (self.score, self.is_new) = (score, true);
        }
        better
    }

    async fn pause(&mut self) {
        self.meter.yield_now().await;
        if self.meter.work() >= self.due {
            self.report().await;
        }
    }

    async fn report(&mut self) {
        let plates = || self.best.in_use(self.problem).map(|(_, plate)| (plate.bin, plate.pieces())).collect();
        let news = std::mem::take(&mut self.is_new).then(plates);
        let wait = REPORT_WORK + if news.is_some() { REPORT_WORK_PER_COPY * self.problem.copies() } else { 0.0 };
        (self.observer)(news).await;
        self.due = self.meter.work() + wait as u64;
    }
}
