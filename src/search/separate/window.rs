//! Shortening one stretch of a strip, beyond its obstacles. What lies before it stays, and what lies after it follows its end.

use std::rc::Rc;

use super::pins::Pins;
use super::schedule::Schedule;
use super::shorten::{Next, Strip, shorten};
use super::strip::Shortening;
use crate::budget::Period;
use crate::geom::{Axis, Point, Rect};
use crate::placing::{Container, Context, Item, Layout, Solution};
use crate::search::Incumbent;

/// Where a part lies. One that is not wholly inside belongs to a side.
const BEFORE: usize = 0;
const AFTER: usize = 1;
const INSIDE: usize = 2;

/// A stretch of a strip, which may recur along it.
pub(crate) struct Window {
    stock: usize,
    axis: Axis,
    zone: Rect,
    /// By where they lie. What follows the last recurrence is held as if that were the first.
    items: [Vec<Item>; 3],
    /// How often it recurs and at what pitch, and the parts between it and its first recurrence.
    recurrences: u32,
    pitch: f64,
    between: Vec<Item>,
}

impl Window {
    /// The stretch of a strip with these items between two places along its axis.
    pub(crate) fn new(context: &Context, stock: usize, items: &[Item], [from, to]: [f64; 2]) -> Self {
        let Container { zone, axis, .. } = *context.container(stock);
        let zone = Rect { min: zone.min + axis.vector(from - axis.of(zone.min)), ..zone }.ending_at(axis, to);
        let (sides, between) = Default::default();
        let mut window = Self { stock, axis, zone, items: sides, recurrences: 0, pitch: 0.0, between };
        for item in items.iter().filter(|item| !context.is_filler(item.part)) {
            window.items[window.side_of(context, item)].push(*item);
        }
        window
    }

    /// Makes it a window on each joint of so many equal `sections`. Its items must hold `pair`, the first two of
    /// them in one order, and it must be shorter than their pitch by the spacing.
    pub(crate) fn recur(&mut self, context: &Context, pair: &[Item], sections: u32, pitch: f64) {
        let (first, second) = pair.split_at(pair.len() / 2);
        for (item, next) in first.iter().zip(second) {
            if self.side_of(context, item) == BEFORE && self.side_of(context, next) == AFTER {
                self.between.push(*next);
            }
        }
        (self.recurrences, self.pitch) = (sections - 2, pitch);
    }

    fn side_of(&self, context: &Context, item: &Item) -> usize {
        let (axis, zone) = (self.axis, self.zone.grown(4.0 * context.tolerance));
        if axis.of(item.bounds.min) < axis.of(zone.min) {
            BEFORE
        } else if axis.of(item.bounds.max) > axis.of(zone.max) {
            AFTER
        } else {
            INSIDE
        }
    }

    /// Searches until `until`, and submits each shorter strip together with the `other_plates`.
    pub(crate) async fn shorten(
        &self,
        context: &mut Context,
        incumbent: &mut Incumbent,
        other_plates: &[Rc<Layout>],
        until: f64,
    ) {
        // The window lies beyond the strip's obstacles, and its pins must have the search's first ids.
        let bare = context.add_bare_plate(self.stock);
        let (layout, pins) = self.with_pinned(context, bare);
        // No pinned part may reach through the window, to parts that the search does not see.
        let least_end = self.axis.of(self.zone.min) + layout.longest_along(self.axis) + context.order.spacing;
        let inside =
            &mut Inside { window: self, other_plates, layout, pins, end: self.axis.of(self.zone.max), least_end };
        let schedule = &mut Schedule::for_window(Period::from_now(&context.meter, until), self.pitch > 0.0);
        shorten(context, incumbent, inside, schedule, until).await;
        context.remove_bare_plate();
    }

    /// The parts that reach into the window, and then those inside it.
    fn with_pinned(&self, context: &Context, stock: usize) -> (Rc<Layout>, Pins) {
        let reach = self.zone.grown(context.order.spacing + 8.0 * context.tolerance);
        let (mut items, mut ends) = (Vec::<Item>::new(), [0; 3]);
        for side in [BEFORE, AFTER, INSIDE] {
            for item in self.items[side].iter().filter(|item| item.bounds.meets(reach)) {
                items.push(*item);
            }
            ends[side] = items.len();
        }
        let lead = items.get(ends[BEFORE]).map_or(0.0, |item| self.axis.of(self.zone.max - item.at));
        (Layout::new(context, stock, items), Pins { first_at_end: ends[BEFORE], first_free: ends[AFTER], lead })
    }

    /// The strip with other parts inside the window, which then ends at `end`.
    fn whole(&self, context: &Context, inside: &[Item], end: f64) -> Rc<Layout> {
        let (gain, mut items) = (self.axis.of(self.zone.max) - end, self.items[BEFORE].clone());
        for index in 0..self.recurrences + 1 {
            let shift = (self.pitch - gain) * f64::from(index);
            let next = if index < self.recurrences { &self.between } else { &self.items[AFTER] };
            append_moved(&mut items, inside, self.axis.vector(shift));
            append_moved(&mut items, next, self.axis.vector(shift - gain));
        }
        Layout::new(context, self.stock, items)
    }
}

/// The parts in and around a window, as they lie now.
struct Inside<'a> {
    window: &'a Window,
    other_plates: &'a [Rc<Layout>],
    layout: Rc<Layout>,
    pins: Pins,
    /// Where the window ends now, and where it may at the soonest.
    end: f64,
    least_end: f64,
}

impl Strip for Inside<'_> {
    async fn search(&mut self, context: &mut Context, schedule: &Schedule) -> Option<Shortening> {
        let Window { zone, axis, .. } = *self.window;
        let layouts = std::slice::from_ref(&self.layout);
        let mut search = Shortening::new(context, layouts, zone.ending_at(axis, self.end), axis, schedule).await?;
        search.pin(context, self.pins, self.least_end);
        Some(search)
    }

    fn take(&mut self, context: &Context, incumbent: &mut Incumbent, search: &Shortening, _: &mut Schedule) -> Next {
        (self.layout, self.end) = (search.layouts(context).remove(0), search.end());
        let whole = self.window.whole(context, &self.layout.items[self.pins.first_free..], self.end);
        incumbent.submit(context, Solution::new(context, self.other_plates.iter().cloned().chain([whole]).collect()));
        Next::GoOn
    }
}

/// Appends items, each moved by `shift`.
pub(crate) fn append_moved(all: &mut Vec<Item>, items: &[Item], shift: Point) {
    all.extend(items.iter().map(|item| item.moved(shift)));
}
