use super::heights;
use super::number::{finite, positive};
use super::ring::{check_holes, check_outline, check_part_holes, is_area};
use crate::geom::{Degrees, Ring};
use crate::model::limits::MAX_ROTATIONS;
use crate::model::read::Fault;
use crate::model::{Call, OrderPart, Part, Quantity, RotationRule, RotationWindow, Rotations, Warning};

/// The default tolerance, as a share of the part's longer side.
const DEFAULT_TOLERANCE: f64 = 1e-3;

/// The finest tolerance, as such a share. It is within the slack of any plate that the part fits on.
const FINEST_TOLERANCE: f64 = 5e-7;

/// Rotations this many degrees apart are the same.
const SAME_ANGLE: f64 = 1e-9;

pub(super) fn check(
    part: &Part,
    call: Call,
    tolerance: Option<f64>,
    warnings: &mut Vec<Warning>,
) -> Result<OrderPart, Fault> {
    let mut warn = |code: &str, text: &str| {
        let message = format!("Part \"{}\" {text}", part.id);
        warnings.push(Warning { code: code.into(), message, part: Some(part.id.clone()) });
    };
    let rotations = check_rotations(part.rotations.as_ref()).map_err(|fault| fault.under("rotations"))?;
    if let Some(text) = heights::check(&part.outline, &part.holes)? {
        warn(heights::CODE, &text);
    }
    let outline = check_outline(&part.outline)?.unwrap_or_default();
    let (holes, left_out) = if outline.0.is_empty() {
        check_holes(&part.holes).map(|_| (Vec::new(), None))?
    } else {
        check_part_holes(&outline, &part.holes)?
    };
    if let Some(index) = left_out {
        let text = format!("has holes that overlap, so nesting ignores holes[{index}]. Merge them into one.");
        warn("holes-overlap", &text);
    }
    let size = if outline.0.is_empty() { 1.0 } else { outline.bounds().longer_side() };
    let area = outline.signed_area() + holes.iter().map(Ring::signed_area).sum::<f64>();
    let area = if is_area(area, size) { area } else { 0.0 };
    if area == 0.0 {
        warn("no-area", "has no area and is skipped. Check that its outline encloses something.");
    }
    let default = if matches!(call, Call::Fill | Call::FillExact) { Quantity::Unlimited } else { Quantity::Count(1) };
    Ok(OrderPart {
        id: part.id.clone(),
        outline,
        holes,
        area,
        quantity: part.quantity.unwrap_or(default).count(),
        rotations,
        mirror: part.mirror.unwrap_or(false),
        priority: finite(part.priority.unwrap_or(0.0), "priority")?,
        tolerance: tolerance.unwrap_or(DEFAULT_TOLERANCE * size).max(FINEST_TOLERANCE * size),
    })
}

fn check_rotations(rotations: Option<&Rotations>) -> Result<RotationRule, Fault> {
    match rotations {
        None | Some(Rotations::Any) => Ok(RotationRule::Window { from: Degrees(0.0), span: 360.0 }),
        Some(Rotations::List(angles)) => check_list(angles),
        Some(Rotations::Window(window)) => check_window(window),
    }
}

fn check_window(window: &RotationWindow) -> Result<RotationRule, Fault> {
    let (from, to) = (finite(window.from.unwrap_or(0.0), "from")?, finite(window.to.unwrap_or(360.0), "to")?);
    let (from, span) = if to >= from {
        (Degrees(from).normalized(), (to - from).min(360.0))
    } else {
        (Degrees(from).normalized(), Degrees(to - from).normalized().0)
    };
    let Some(step) = window.step else {
        return Ok(if span > 0.0 { RotationRule::Window { from, span } } else { RotationRule::List(vec![from]) });
    };
    // A full turn ends where it began, which is no further rotation.
    let steps = (span + SAME_ANGLE).min(360.0 - SAME_ANGLE) / positive(step, "step")?;
    let count = steps.min(MAX_ROTATIONS as f64) as usize + 1;
    check_list(&(0..count).map(|k| from.0 + k as f64 * step).collect::<Vec<_>>())
}

/// Keeps the caller's order, and the first of equal rotations.
fn check_list(angles: &[f64]) -> Result<RotationRule, Fault> {
    if angles.is_empty() {
        return Err(Fault::invalid("is empty. Use [0] for no rotation, or \"any\"."));
    }
    if angles.len() > MAX_ROTATIONS {
        return Err(Fault::limit(format!(
            "gives over {MAX_ROTATIONS} rotations. Use fewer, or a window with no step."
        )));
    }
    let mut by_angle = Vec::new();
    for (index, &angle) in angles.iter().enumerate() {
        by_angle.push((Degrees(finite(angle, "").map_err(|fault| fault.at(index))?).normalized().0, index));
    }
    by_angle.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut by_index: Vec<(usize, f64)> = Vec::new();
    for (angle, index) in by_angle {
        match by_index.last_mut() {
            Some(last) if angle - last.1 < SAME_ANGLE => last.0 = last.0.min(index),
            _ => by_index.push((index, angle)),
        }
    }
    by_index.sort_by_key(|entry| entry.0);
    Ok(RotationRule::List(by_index.into_iter().map(|(_, angle)| Degrees(angle)).collect()))
}
