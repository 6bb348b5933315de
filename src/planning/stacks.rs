//! Parts that stack into each other, such as chevrons, angles and arcs.
//!
//! Similar ones stack as well as copies do, if they all face the same way along the plate.

use super::construct::{Filling, construct};
use crate::geom::{Axis, Degrees, Orientation, Point, contour};
use crate::placing::{Context, Detail, Solution, tidy};

/// A part stacks if a row of its copies takes under this share of its hull for each.
const STACKS: f64 = 0.7;

/// Stacking is worth a start of its own from this many copies on.
const LEAST_COPIES: u32 = 6;

/// A rotation that a rule allows serves if it is within so many degrees of the best.
const NEAR_ENOUGH: f64 = 3.0;

/// A bottom-left fill on top of `base` in which the parts that stack face along the first plate, if there are enough.
pub(super) async fn stacked(context: &mut Context, base: &Solution, until: f64) -> Option<Solution> {
    let (axis, mut stacking) = (context.container(0).axis, Vec::new());
    for part in base.waiting(context).collect::<Vec<_>>() {
        let profile = &context.profiles[part];
        if profile.gross_area < STACKS * profile.hull_area && context.meter.fraction() < until {
            stacking.extend(stacking_orientation(context, part, axis).map(|orientation| (part, orientation)));
            context.meter.yield_now().await;
        }
    }
    if stacking.iter().map(|&(part, _)| base.left[part]).sum::<u32>() < LEAST_COPIES {
        return None;
    }
    for (part, orientation) in stacking {
        let profile = &mut context.profiles[part];
        if let Some(index) = profile.turns.iter().position(|&known| known == orientation) {
            profile.turns.remove(index);
            profile.plain_turns -= usize::from(index < profile.plain_turns);
        }
        context.add_orientation(part, orientation);
    }
    Some(construct(context, base, Filling::Shapes(Detail::Fine, Some(0)), until).await)
}

/// The orientation in which copies of a part stack along `axis` with their hollows ahead, if they stack and may lie so.
fn stacking_orientation(context: &mut Context, part: usize, axis: Axis) -> Option<Orientation> {
    let shape = context.oriented(part, Orientation::default(), Detail::Coarse).shape;
    let edges: Vec<_> = context.nfps.between(&shape, &shape).edges().collect();
    let (profile, spacing) = (&context.profiles[part], context.order.spacing);
    context.meter.spend((edges.len() * (50 + 4 * profile.hull.len())) as u64);
    // The band that a row sweeps is as wide as the hull is across the step.
    let band = |step: Point| {
        let across = profile.hull.iter().map(|&corner| step.cross(corner));
        across.clone().fold(f64::MIN, f64::max) - across.fold(f64::MAX, f64::min) + spacing * step.length()
    };
    let steps = edges.iter().flat_map(|&(from, to)| [from, Point::ZERO.nearest_on_segment(from, to)]);
    // Of steps with about the same band, a short one wastes the least at the row's ends.
    let merit = |step: Point| band(step) * (1.0 + step.length() / profile.hull_area.sqrt());
    let step =
        steps.min_by(|&a, &b| merit(a).total_cmp(&merit(b))).filter(|&step| band(step) < STACKS * profile.hull_area)?;

    let ahead = if step.dot(contour::centroid(&profile.hull)) >= 0.0 { step } else { -step };
    let rule = &context.order.parts[part].rotations;
    let best = Degrees((axis.vector(1.0).radians() - ahead.radians()).to_degrees());
    let allowed =
        |best: Degrees| Some(rule.nearest(tidy(best, rule))).filter(|angle| angle.apart_from(best) <= NEAR_ENOUGH);
    let orientation =
        Orientation { angle: allowed(best).or_else(|| allowed(Degrees(best.0 + 180.0)))?, mirrored: false };
    context.fits_some_plate(profile.silhouette.bounds(orientation)).then_some(orientation)
}
