//! The cuts of a finished plate, as users get them.

use crate::geom::{Axis, Point, Rect};
use crate::model::{Cut, Guillotine, Order, Rules};
use crate::rectangles::Saw;
use crate::search::CheckedLayout;
use crate::validation::SLACK;

/// The cuts that free the layout's parts from `plate`, which of a roll is the length used. They leave the `remnant`
/// whole if the stages allow.
pub(crate) fn cuts(
    order: &Order,
    rules: &Rules,
    saw: Guillotine,
    layout: &CheckedLayout,
    plate: Rect,
    remnant: Option<Rect>,
) -> Vec<Cut> {
    let boxes: Vec<_> = layout.placed.iter().map(|placed| rules.bounds(order, placed)).collect();
    // Twice the slack, so that whatever has passed the check can be cut.
    let tolerance = 2.0 * SLACK * order.stock[layout.stock].shape.size();
    let saw = Saw { blade: rules.spacing(order, layout.stock), stages: saw.stages.unwrap_or(u32::MAX), tolerance };
    let offcut = remnant.map(|remnant| if remnant.height() >= plate.height() { Axis::X } else { Axis::Y });
    // Rounded far below the tolerance, so that 50 reads 50.
    let scale = libm::exp10((4.0 - libm::log10(tolerance).floor()).max(0.0)).round();
    let rounded = |point: Point| Point::new((point.x * scale).round() / scale, (point.y * scale).round() / scale);
    let cuts = saw.cuts(plate, &boxes, offcut).into_iter();
    cuts.map(|cut| Cut { from: rounded(cut.line.min), to: rounded(cut.line.max), stage: cut.stage }).collect()
}
