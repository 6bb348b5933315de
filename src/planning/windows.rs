//! Crowded strips that no section suits: one window after another is searched, from the start to the end.
//!
//! A step of the whole strip has to succeed everywhere that it upsets. In a window it is larger for the same effort.

use crate::budget::Period;
use crate::placing::{Container, Context, Layout};
use crate::search::{Incumbent, Window};

/// A strip of fewer copies than this is searched whole.
pub(super) const LEAST_COPIES: usize = 200;

/// A window holds so many copies. It is also at least so many times as long as the longest, and this share of the strip.
const WINDOW_COPIES: f64 = 60.0;
const LEAST_LENGTH: f64 = 2.5;
const LEAST_SHARE: f64 = 0.04;

/// The next window begins within this share of one, so that no part is always pinned.
const STRIDE: f64 = 0.6;

/// The share of the time for the windows. The rest is for the whole strip, which alone is compacted.
const TIME_SHARE: f64 = 0.7;

/// With less work than this left, the windows would hardly get past building their NFPs.
const LEAST_WORK: f64 = 2e9;

/// Searches in windows, if the incumbent is one crowded strip.
pub(super) async fn run(context: &mut Context, incumbent: &mut Incumbent, until: f64) {
    let [whole] = &incumbent.best().sheets[..] else { return };
    let is_worth_it = (until - context.meter.fraction()) * context.meter.capacity() >= LEAST_WORK
        && incumbent.best().waiting(context).next().is_none();
    let Some(share) = is_worth_it.then(|| window_share(context, whole)).flatten() else { return };
    let gaps = ((1.0 - share) / (STRIDE * share)).ceil();
    let stretch = |context: &Context, whole: &Layout, index: usize| {
        let Container { zone, axis, .. } = *context.container(whole.stock);
        let (first, length) = ((1.0 - share) * index as f64 / gaps, whole.end - axis.of(zone.min));
        [first, first + share].map(|share| axis.of(zone.min) + share * length)
    };
    let mut claims = Vec::new();
    for index in 0..gaps as usize + 1 {
        claims.push(claim(context, whole, stretch(context, whole, index)));
    }
    let until = Period::from_now(&context.meter, until).at(TIME_SHARE);
    for index in 0..claims.len() {
        let [whole] = &incumbent.best().sheets[..] else { return };
        let period = Period::from_now(&context.meter, until);
        if period.from >= until || incumbent.settled(context) {
            return;
        }
        let window = Window::new(context, whole.stock, &whole.items, stretch(context, whole, index));
        window.shorten(context, incumbent, period.at(claims[index] / claims[index..].iter().sum::<f64>())).await;
    }
}

/// The share of a layout's length that a window takes, if the layout is a strip of two windows or more.
fn window_share(context: &Context, whole: &Layout) -> Option<f64> {
    let container = context.container(whole.stock);
    if !container.plain || whole.items.len() < LEAST_COPIES {
        return None;
    }
    let (axis, bounds) = (container.axis, whole.bounds(context));
    let for_longest = LEAST_LENGTH * whole.longest_along(axis) / bounds.extent(axis);
    let share = (WINDOW_COPIES / whole.items.len() as f64).max(for_longest).max(LEAST_SHARE);
    (share <= 0.5 && container.offcut(axis, bounds) >= whole.offcut(context)).then_some(share)
}

/// A stretch's claim on the time: the cube of the share of it that is wasted.
fn claim(context: &Context, whole: &Layout, [from, to]: [f64; 2]) -> f64 {
    let Container { zone, axis, .. } = *context.container(whole.stock);
    let mut area = 0.0;
    for item in &whole.items {
        let inside = axis.of(item.bounds.max).min(to) - axis.of(item.bounds.min).max(from);
        area += context.order.parts[item.part].area * inside.max(0.0) / item.bounds.extent(axis);
    }
    context.meter.spend(10 * whole.items.len() as u64);
    let waste = (1.0 - area / ((to - from) * zone.extent(axis.across()))).max(0.01);
    waste * waste * waste
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use super::super::sections::tests::{chevrons, row};
    use super::*;
    use crate::budget::run_through;
    use crate::placing::Solution;
    use crate::validation::Verifier;

    #[test]
    fn the_windows_close_gaps_all_along_the_strip() {
        let context = &mut chevrons(240, 2_100_000_000);
        let incumbent = &mut Incumbent::new(context, Verifier::new(&context.order), Rc::default(), false);
        incumbent.replace(context, Solution::new(context, vec![row(context, 240, 2.1)]));
        run_through(run(context, incumbent, 1.0));
        assert!(run_through(incumbent.publish(context)));
        let roll = &incumbent.best().sheets[0];
        assert!(roll.items.len() == 240 && roll.end < 484.0, "{}", roll.end);
    }

    #[test]
    fn the_looser_stretch_gets_more_time() {
        let context = &chevrons(240, 1);
        let [tight, loose] = [2.5, 5.0].map(|pitch| claim(context, &row(context, 240, pitch), [100.0, 200.0]));
        assert!((tight - 0.008).abs() < 1e-3 && (loose - 0.216).abs() < 1e-2, "{tight} {loose}");
    }
}
