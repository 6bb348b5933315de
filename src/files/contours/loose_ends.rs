//! Warnings of open lines and misplaced marks. Those that come by the hundred, as the slits of a hinge do, share one.

use super::shapes::{Assembly, OpenEnd};
use crate::files::options::Settings;
use crate::files::sketch::SketchLayer;
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::model::Placement;

/// A part with more breaks than this has a pattern or lettering on it, not a few holes that failed to close.
const MOST_BREAKS_ON_A_PART: usize = 3;

/// `placements` has an entry for each of the assembly's shapes.
pub(in crate::files) fn warn_of_loose_ends(
    assembly: &Assembly,
    placements: &[Placement],
    layers: &[SketchLayer],
    settings: &Settings,
    warnings: &mut Warnings,
) {
    warn_of_marks(assembly, warnings);
    let mut breaks = vec![0; assembly.shapes.len()];
    assembly.open_ends.iter().filter(|end| end.is_break).filter_map(|end| end.shape).for_each(|k| breaks[k] += 1);
    let is_fault = |end: &&OpenEnd| end.is_break && end.shape.is_none_or(|k| breaks[k] <= MOST_BREAKS_ON_A_PART);
    let (faults, lines): (Vec<_>, Vec<_>) = assembly.open_ends.iter().partition(is_fault);
    let (slits, strays): (Vec<_>, Vec<_>) = lines.into_iter().partition(|end| end.shape.is_some());
    let faults = faults.into_iter().map(|end| (end, of_break(end, settings.join, warnings)));
    let at_once = if settings.given.warns_of_each_line { 1 } else { usize::MAX };
    let sums = slits.chunks(at_once).chain(strays.chunks(at_once)).map(|ends| (ends[0], of_lines(ends, warnings)));
    for (end, message) in faults.chain(sums).collect::<Vec<_>>() {
        warnings.add(DrawingWarning {
            part: end.shape.map(|shape| placements[shape].part.clone()),
            layer: Some(layers[end.layer].name.clone()),
            at: Some(end.at),
            gap: Some(end.width),
            ..DrawingWarning::new("open-contour", message)
        });
    }
}

fn of_break(end: &OpenEnd, join: f64, warnings: &Warnings) -> String {
    let (place, width) = (warnings.place(end.at), warnings.unit.length(end.width));
    let fate = if end.shape.is_some() { "It is kept as a line on its part" } else { "It was left out" };
    let advice = if end.width > join { "Close it, or raise the join tolerance" } else { "Close it" };
    format!("A contour is open at {place}, with a gap of {width}. {fate}. {advice}.")
}

/// The lines are all on parts, or all on none.
fn of_lines(ends: &[&OpenEnd], warnings: &Warnings) -> String {
    let place = warnings.place(ends[0].at);
    let fate = match (ends.len(), ends[0].shape) {
        (1, Some(_)) => "It is cut as a slit in its part. If it is a mark, put it on a mark layer",
        (_, Some(_)) => "They are cut as slits in their parts. If they are marks, put them on a mark layer",
        (1, None) => "It lies on no part, and was left out",
        (_, None) => "They lie on no part, and were left out",
    };
    match ends.len() {
        1 => format!("A line at {place} closes no contour. {fate}."),
        count => format!("{count} lines close no contour, the first at {place}. {fate}."),
    }
}

fn warn_of_marks(assembly: &Assembly, warnings: &mut Warnings) {
    if assembly.bends > 0 {
        let message = "The drawing has bend notes, so straight lines across its parts are marked, not cut.";
        warnings.say("layer-role", message);
    }
    if let Some(&at) = assembly.overhangs.first() {
        let (place, more) = (warnings.place(at), assembly.overhangs.len() - 1);
        let others = if more > 0 { format!(", as do {more} more") } else { String::new() };
        let advice = "Trim it, or allow for it in the spacing.";
        warnings.say_at(
            "stray-marks",
            at,
            format!("A mark or a slit reaches past its part at {place}{others}. {advice}"),
        );
    }
    if assembly.strays > 0 && !assembly.shapes.is_empty() {
        let advice = "Move them onto a part to keep them.";
        warnings.say("stray-marks", format!("Marks that lie on no part were left out: {}. {advice}", assembly.strays));
    }
}
