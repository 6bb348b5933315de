//! A nest of one part starts from what `fillExact` gives, and never ends worse.

use super::fills::Task;
use crate::model::OptimizerName;
use crate::placing::{Context, Layout, Solution};

/// If only one part is wanted: `base`, which has only fixed parts, with the first plate filled and repeated as often
/// as it can be, and the rest in the smallest strip of one more.
pub(super) async fn filled(context: &mut Context, base: &Solution, optimizer: OptimizerName) -> Option<Solution> {
    let (&[part], zone) = (&base.waiting(context).take(2).collect::<Vec<_>>()[..], context.container(0).zone) else {
        return None;
    };
    // The nest's own search follows, so the fill's stays brief.
    let optimizer = if optimizer == OptimizerName::Blf { optimizer } else { OptimizerName::Auto };
    let mut solution = base.clone();
    for first in [true, false] {
        let pinned: Vec<_> =
            solution.sheets.iter().position(|s| s.stock == 0 && s.items.is_empty()).into_iter().collect();
        let fixed = if pinned.is_empty() { Layout::new(context, 0, Vec::new()).count_of(part) } else { 0 };
        let wanted = solution.left[part].saturating_sub(fixed);
        let open = !pinned.is_empty() || solution.spare_plates(context, 0) > 0;
        if !open || wanted == 0 || zone.width().min(zone.height()) <= 0.0 || (!first && solution.rank == base.rank) {
            break;
        }
        let task = Task { part, zone, wanted, group: &[], earlier: Vec::new(), step: None, optimizer };
        let items = task.run(context, first, None).await.best.items;
        if !items.is_empty() {
            let layout = Layout::new(context, 0, items);
            solution = solution.with_layouts(context, &pinned, vec![layout.clone()]);
            let repeats = layout.repeats_within(context, &solution.left).min(solution.spare_plates(context, 0));
            solution = solution.with_layouts(context, &[], vec![layout; repeats as usize]);
        }
    }
    Some(solution)
}
