//! Which of two solutions is better.

use std::rc::Rc;

use super::{Context, Layout};
use crate::geom::{Axis, Point, Rect};

/// What each distinct layout counts as, in plates, where prices tie.
pub(crate) const LAYOUT_MATERIAL: f64 = 0.01;

/// Material is compared in steps of about this share of a plate, so that rounding noise does not decide.
const MATERIAL_STEP: f64 = 1e-5;

/// Compared in order, lower first: the area left out at each priority from the highest down; the price; the material
/// less the last plate's offcut; the box around the last plate's parts; and the fillers' area negated.
#[derive(Clone, Debug, Default, PartialEq, PartialOrd)]
pub struct Rank(pub Vec<f64>);

impl Rank {
    pub(super) fn new(context: &Context, layouts: &[Rc<Layout>], left: &[u32]) -> Self {
        let parts = &context.order.parts;
        let mut priorities: Vec<_> = parts.iter().map(|part| -part.priority + 0.0).collect();
        priorities.sort_by(f64::total_cmp);
        priorities.dedup();
        let mut terms = vec![0.0; priorities.len()];
        for (part, &count) in parts.iter().zip(left) {
            terms[priorities.partition_point(|&level| level < -part.priority)] += part.area * f64::from(count);
        }
        let step = layouts.last().map_or(1.0, |last| power_of_two_below(MATERIAL_STEP * last.material(context)));
        let stepped = |area: f64| (area / step).round() * step;
        let (mut price, mut material, mut filler_area) = (0.0, 0.0, 0.0);
        for run in layouts.chunk_by(Rc::ptr_eq) {
            let (layout, count, plate) = (&run[0], run.len() as f64, run[0].material(context));
            let by_length = layout.cost(context) == plate && context.container(layout.stock).roll;
            price += count * if by_length { stepped(plate) } else { layout.cost(context) } + context.rules.setup_cost;
            material += (count + LAYOUT_MATERIAL) * plate;
            filler_area += count * layout.filler_area;
        }
        let (offcut, spread) = layouts.last().map_or((0.0, 0.0), |last| {
            let bounds = last.bounds(context);
            (last.offcut(context), if bounds.width() > 0.0 { bounds.area() } else { 0.0 })
        });
        // Sums that differ by the order of their terms must tie, so the lowest bits go.
        let rounded = |term: f64| f64::from_bits((term.to_bits() + (1 << 17)) & !((1 << 18) - 1)) + 0.0;
        terms.extend([price, stepped(material - offcut), stepped(spread), -filler_area]);
        Self(terms.into_iter().map(rounded).collect())
    }

    /// The rank of the same solution with this much of fillers on it.
    pub fn with_filler_area(&self, area: f64) -> Self {
        Self([&self.0[..self.0.len() - 1], &[0.0 - area]].concat())
    }
}

/// A strip narrower than this share of the plate's shorter side is scrap, not a remnant.
pub const USABLE: f64 = 0.05;

/// How good a fill with one part is. Compared in order, lower first: the count negated, the material that is not left
/// as a usable remnant, and the box around the parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct FillScore([f64; 3]);

impl FillScore {
    /// For `count` copies within `bounds`, in the rectangle `frame` of a plate whose fixed parts lie within `fixed`.
    /// With a `strip`, the remnant is all that lies beyond the parts along that axis, however narrow.
    pub fn new(
        context: &Context,
        stock: usize,
        frame: Rect,
        count: u32,
        bounds: Rect,
        fixed: Rect,
        strip: Option<Axis>,
    ) -> Self {
        let container = context.container(stock);
        // A frame that is the whole work area stands for the plate with its margins.
        let (plate, margin) = if frame == container.zone {
            (container.bounds, container.bounds.max - frame.max)
        } else {
            (frame, Point::ZERO)
        };
        let cut = plate.clamp(bounds.union(fixed).max + margin);
        let used = |axis: Axis| {
            let usable = axis.of(plate.max - cut) >= USABLE * plate.width().min(plate.height());
            if usable || strip.is_some() { plate.ending_at(axis, axis.of(cut)).area() } else { plate.area() }
        };
        let material = match strip {
            None if context.order.gravity.is_none() => used(Axis::X).min(used(Axis::Y)),
            _ => used(strip.unwrap_or(container.axis)),
        };
        // Of two equal strips the one along the gravity wins; else the parts' own box decides.
        let last = match strip {
            Some(axis) if axis != container.axis => plate.area(),
            Some(axis) => plate.ending_at(axis, axis.of(bounds.max)).area(),
            None => bounds.area(),
        };
        Self([-f64::from(count), quantize(material), quantize(last)])
    }

    /// The same order, as the rank of a solution.
    pub fn rank(self) -> Rank {
        Rank([&self.0[..], &[0.0]].concat())
    }
}

/// A measure without the digits that rounding noise may reach, so that equal measures tie.
pub fn quantize(value: f64) -> f64 {
    f64::from_bits(value.to_bits().wrapping_add(1 << 27) & !((1 << 28) - 1))
}

fn power_of_two_below(value: f64) -> f64 {
    f64::from_bits(value.max(f64::MIN_POSITIVE).to_bits() >> 52 << 52)
}
