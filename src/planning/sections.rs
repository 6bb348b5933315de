//! Long rolls: one section with an equal share of every part is searched, and repeated end to end.
//!
//! The search of a strip slows down with its length, so ten copies of a short layout are denser than one long layout.
//! One window then closes all the joints at once.

use std::rc::Rc;

use super::windows::LEAST_COPIES;
use crate::budget::Period;
use crate::placing::{BottomLeft, Container, Context, Detail, Layout, Solution};
use crate::search::{Incumbent, Schedule, Shortening, Window, append_moved, pairs_off};

/// The fewest, the best and the most copies in a section.
const SECTION_COPIES: [f64; 3] = [20.0, 40.0, 200.0];

/// A section whose parts can be twins is best at so many pairs, and makes up for this much of a drawback.
const SECTION_PAIRS: f64 = 30.0;
const TWINS_BONUS: f64 = 0.5;

/// A section is at least this many times as long as its longest part, or its ends would waste too much.
const LEAST_LENGTH: f64 = 2.5;

/// What it counts against a factor of e in a section's copies that parts are left over at all, and that all of them are.
const REMAINDER_WEIGHTS: [f64; 2] = [0.6, 20.0];

/// Other chains take other numbers of sections, if their drawback is at most so much larger.
const RIVAL_DRAWBACK: f64 = 0.55;

/// The share of the time for closing the joints.
const JOINTS_SHARE: f64 = 0.06;

/// How far a joint's window reaches into a section: this share of the section, or this share of its longest part, and
/// at most the last share, since the windows must not meet.
const JOINT_REACH: [f64; 3] = [0.18, 0.7, 0.45];

/// The share of the time for the last section, where that also takes what the others leave over.
const TAIL_SHARE: f64 = 0.25;

/// The search gives up when the share by which its roll is longer than the incumbent, times the share of the time that
/// is gone, passes this; but not before this share of the time.
const HOPELESS: f64 = 0.006;
const GRACE: f64 = 0.1;

/// Searches in sections, if the incumbent is one long strip of parts in quantity.
pub(super) async fn run(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    let [whole] = &incumbent.best().sheets[..] else { return };
    let is_strip = context.container(whole.stock).plain && incumbent.best().waiting(context).next().is_none();
    let Some(repeats) = is_strip.then(|| best_repeats(context, whole)).flatten() else { return };
    let (whole, period) = (whole.clone(), Period::from_now(&context.meter, until));
    let is_even = whole.counts.iter().all(|(_, count)| count % repeats == 0);
    let mut roll = Roll { whole, repeats, section: None };
    let equals = repeats - u32::from(!is_even);
    let period = Period { until: period.at(if equals > 1 { 1.0 - JOINTS_SHARE } else { 1.0 }), ..period };
    roll.section = roll.search(context, incumbent, period.at(if is_even { 1.0 } else { 1.0 - TAIL_SHARE })).await;
    let Some(section) = roll.section.clone() else { return };
    let last = if is_even { None } else { roll.search(context, incumbent, period.until).await };
    if equals > 1 && (is_even || last.is_some()) {
        joints(context, &section, equals, last.as_deref()).shorten(context, incumbent, until).await;
    }
}

/// The window on the joints between so many equal sections, which `last` may follow.
fn joints(context: &Context, section: &Layout, equals: u32, last: Option<&Layout>) -> Window {
    let Container { zone, axis, .. } = *context.container(section.stock);
    let length = section.bounds(context).extent(axis);
    let (start, pitch, mut items) = (axis.of(zone.min), length + context.order.spacing, Vec::new());
    for (index, layout) in [section, section].into_iter().chain(last).enumerate() {
        let shift = start - axis.of(layout.bounds(context).min) + pitch * index as f64;
        append_moved(&mut items, &layout.items, axis.vector(shift));
    }
    let [least, of_longest, most] = JOINT_REACH;
    let reach = (least * length).max(of_longest * section.longest_along(axis)).min(most * length);
    let mut window = Window::new(context, section.stock, &items, [start + length - reach, start + pitch + reach]);
    window.recur(context, &items[..2 * section.items.len()], equals, pitch);
    window
}

/// The number of sections that suits the layout's parts and this chain best, if any does.
fn best_repeats(context: &Context, whole: &Layout) -> Option<u32> {
    let ([fewest, best, most], copies) = (SECTION_COPIES, whole.items.len() as u32);
    let axis = context.container(whole.stock).axis;
    let longest = whole.longest_along(axis);
    let length = whole.bounds(context).extent(axis);
    let drawback = |repeats: u32| {
        let (mut each, mut twins, mut over, mut area_over) = (0.0, true, 0.0, 0.0);
        for &(part, count) in &whole.counts {
            let rest = f64::from(count % repeats);
            (each, over) = (each + f64::from(count / repeats), over + rest);
            twins = twins && pairs_off(context, part, count / repeats);
            area_over += rest * context.order.parts[part].area;
        }
        let fits = each >= fewest && each + over <= most && length >= LEAST_LENGTH * longest * f64::from(repeats);
        let remainder = REMAINDER_WEIGHTS[0] * f64::min(over, 1.0) + REMAINDER_WEIGHTS[1] * area_over / whole.area;
        let (best, bonus) = if twins { (2.0 * SECTION_PAIRS, TWINS_BONUS) } else { (best, 0.0) };
        fits.then(|| libm::log(each / best).abs() + remainder - bonus)
    };
    if whole.items.len() < LEAST_COPIES || whole.counts.len() as f64 > most {
        return None;
    }
    let choices = (copies / most as u32).max(2)..=copies / fewest as u32;
    context.meter.spend(10 * u64::from(*choices.end()) * whole.counts.len() as u64);
    let mut rated: Vec<_> = choices.filter_map(|repeats| Some((drawback(repeats)?, repeats))).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    let tolerated = rated.first()?.0 + RIVAL_DRAWBACK;
    rated.retain(|choice| choice.0 <= tolerated);
    Some(rated[context.role.section_choice()? % rated.len()].1)
}

/// The parts of `whole` in sections, the last of which also takes the remainder.
struct Roll {
    whole: Rc<Layout>,
    repeats: u32,
    /// The section that repeats, once it is found. The search is then for the last one.
    section: Option<Rc<Layout>>,
}

impl Roll {
    /// Shortens the next section, and submits each whole roll that it gives. None if it cannot beat the incumbent.
    async fn search(&self, context: &mut Context, incumbent: &mut Incumbent, until: f64) -> Option<Rc<Layout>> {
        let Container { zone, axis, .. } = *context.container(self.whole.stock);
        let period = Period::from_now(&context.meter, until);
        let (mut layout, mut schedule) = (self.first_layout(context, until).await?, Schedule::new(period));
        if self.section.is_none() {
            schedule.allow_twins();
        }
        let (mut length, mut is_new) = (0.0, true);
        while context.meter.fraction() < until {
            let mut strip = Shortening::new(context, &[layout.clone()], zone, axis, &schedule).await?;
            while context.meter.fraction() < strip.until {
                if is_new {
                    length = self.submit(context, incumbent, &layout);
                }
                incumbent.checkpoint(context).await;
                let (gone, best) = (period.gone(&context.meter), incumbent.best().sheets.last()?.end);
                if self.section.is_none() && gone > GRACE && length / (best - axis.of(zone.min)) > 1.0 + HOPELESS / gone
                {
                    return None;
                }
                if strip.is_at_bound(context.tolerance) {
                    return Some(layout);
                }
                is_new = strip.attempt(context, &mut schedule).await;
                if is_new {
                    layout = strip.layouts(context).remove(0);
                }
            }
        }
        self.submit(context, incumbent, &layout);
        Some(layout)
    }

    /// A bottom-left fill of one share or, on top of the section that repeats, of the remainder.
    async fn first_layout(&self, context: &mut Context, until: f64) -> Option<Rc<Layout>> {
        let (stock, zone) = (self.whole.stock, context.container(self.whole.stock).zone);
        let mut items = self.section.as_ref().map_or(Vec::new(), |section| section.items.clone());
        let mut fill = BottomLeft::on_plate(context, stock, zone, &items, Detail::Coarse).await;
        let mut parts: Vec<_> = self.whole.counts.iter().map(|entry| entry.0).collect();
        context.sort_for_placing(&mut parts, false);
        for part in parts {
            let (all, oriented_parts) = (self.whole.count_of(part), context.oriented_parts(part, Detail::Coarse));
            let count = if self.section.is_some() { all % self.repeats } else { all / self.repeats };
            (fill.place(context, &oriented_parts, count, until, &mut items).await == count).then_some(())?;
        }
        Some(Layout::new(context, stock, items))
    }

    /// Offers the roll that ends in `last` if that has all the parts, and gives about how long such a roll is.
    fn submit(&self, context: &Context, incumbent: &mut Incumbent, last: &Layout) -> f64 {
        let Container { zone, axis, .. } = *context.container(last.stock);
        let section = self.section.as_deref().unwrap_or(last);
        let pitch = section.bounds(context).extent(axis) + context.order.spacing;
        let start = |layout: &Layout| axis.of(zone.min) - axis.of(layout.bounds(context).min);
        let is_whole = section.items.len() * (self.repeats as usize - 1) + last.items.len() == self.whole.items.len();
        let end = pitch * f64::from(self.repeats - 1) + start(last) + last.end;
        if is_whole && end < axis.of(zone.max).min(incumbent.best().sheets.last().map_or(0.0, |best| best.end)) {
            let mut items = Vec::with_capacity(self.whole.items.len());
            for index in 0..self.repeats {
                let layout = if index + 1 < self.repeats { section } else { last };
                let shift = axis.vector(start(layout) + pitch * f64::from(index));
                append_moved(&mut items, &layout.items, shift);
            }
            incumbent.submit(context, Solution::new(context, vec![Layout::new(context, last.stock, items)]));
        }
        pitch * self.whole.area / section.area
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::budget::{Budget, Meter, run_through};
    use crate::geom::{Orientation, Point};
    use crate::model::{Call, Instance, Job};
    use crate::placing::Role;
    use crate::validation::Verifier;

    /// Chevrons that are 3 long and lie 2 apart when they nest, on a roll one of them wide.
    pub(crate) fn chevrons(quantity: u32, work: u64) -> Context {
        let job = r#"{ "parts": [{ "id": "chevron", "outline": [[0, 0], [2, 0], [3, 1], [2, 2], [0, 2], [1, 1]],
                                   "quantity": N, "rotations": [0] }], "plates": [{ "id": "roll", "height": 2 }] }"#;
        let job = Job::from_json(&job.replace('N', &quantity.to_string())).unwrap();
        let order = Instance::of_any_size(&job, Call::AutoNest).unwrap().order;
        let meter = Rc::new(Meter::new(Budget { work: Some(work), time_ms: None }));
        run_through(Context::new(Rc::new(order), Call::AutoNest, meter, 1))
    }

    pub(crate) fn row(context: &Context, count: u32, pitch: f64) -> Rc<Layout> {
        let own = context.item(0, Orientation::default(), Point::ZERO);
        let nth = |k: u32| own.moved(Point::new(pitch * f64::from(k), 0.0) - own.bounds.min);
        Layout::new(context, 0, (0..count).map(nth).collect())
    }

    #[test]
    fn one_window_closes_every_joint_between_equal_sections() {
        for (equals, in_last, length) in [(2, 0, 41.0), (5, 0, 101.0), (4, 13, 81.0 + 27.0)] {
            let copies = 10 * equals + in_last;
            let context = &mut chevrons(copies, 30_000_000);
            let verifier = Verifier::new(&context.order);
            let incumbent = &mut Incumbent::new(context, verifier, Rc::default(), false);
            incumbent.replace(context, Solution::new(context, vec![row(context, copies, 3.0)]));
            let last = (in_last > 0).then(|| row(context, in_last, 2.0));
            let window = joints(context, &row(context, 10, 2.0), equals, last.as_deref());
            run_through(window.shorten(context, incumbent, 1.0));
            assert!(run_through(incumbent.publish(context)));
            let roll = &incumbent.best().sheets[0];
            assert_eq!(roll.items.len(), copies as usize);
            assert!((roll.end - length).abs() < 0.1, "{} for {equals} sections", roll.end);
        }
    }

    #[test]
    fn chains_take_sections_of_different_sizes_and_the_fourth_takes_none() {
        let context = &mut chevrons(240, 30_000_000);
        let whole = row(context, 240, 2.0);
        let choices = [0, 1, 2, 3].map(|chain| {
            context.role = Role::of_chain(chain);
            best_repeats(context, &whole)
        });
        assert_eq!(choices, [Some(6), Some(5), Some(8), None]);
    }
}
