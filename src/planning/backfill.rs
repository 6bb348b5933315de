//! Moving parts from the last plate into the gaps of the others, with nothing else moved.
//!
//! Boxes hold round parts that span a plate exactly, which their polygons cannot. Only this puts parts between those.

use crate::placing::{BottomLeft, Context, Detail, Layout, Solution};

/// The solution with the gaps of its earlier plates filled from its last one, or from the copies that wait.
pub(super) async fn backfilled(context: &mut Context, solution: &Solution, until: f64) -> Solution {
    let (mut layouts, mut left) = (solution.sheets.clone(), vec![0; solution.left.len()]);
    solution.waiting(context).for_each(|part| left[part] = solution.left[part]);
    let donor = layouts.pop_if(|_| solution.waiting(context).next().is_none());
    donor.iter().flat_map(|donor| donor.movable(context)).for_each(|part| left[part] += 1);
    let mut parts: Vec<_> = (0..left.len()).filter(|&part| left[part] > 0).collect();
    context.sort_for_placing(&mut parts, donor.is_none());
    for layout in &mut layouts {
        if context.meter.fraction() >= until || parts.is_empty() {
            break;
        }
        let (zone, mut items) = (context.container(layout.stock).zone, layout.items.clone());
        let mut fill = BottomLeft::on_plate(context, layout.stock, zone, &items, Detail::Fine).await;
        for &part in &parts {
            let oriented_parts = context.oriented_parts(part, Detail::Fine);
            left[part] -= fill.place(context, &oriented_parts, left[part], until, &mut items).await;
        }
        parts.retain(|&part| left[part] > 0);
        if items.len() > layout.items.len() {
            *layout = Layout::new(context, layout.stock, items);
        }
    }
    if let Some(donor) = donor {
        let mut items = donor.items.clone();
        items.retain(|item| left[item.part].checked_sub(1).inspect(|&fewer| left[item.part] = fewer).is_some());
        layouts.push(Layout::new(context, donor.stock, items));
    }
    Solution::new(context, layouts)
}
