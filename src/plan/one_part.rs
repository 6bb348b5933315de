//! A nest of one part starts from what `fillExact` gives, and never ends worse.

use super::fills::Task;
use crate::job::OptimizerName;
use crate::optimize::Record;
use crate::place::{Layout, Sheet, Workshop};

/// If only one part is wanted: `base`, which has only fixed parts, with the first plate filled and repeated as often
/// as it can be, and the rest in the smallest strip of one more.
pub(super) async fn filled(shop: &mut Workshop, base: &Layout, optimizer: OptimizerName) -> Option<Layout> {
    let (&[part], zone) = (&base.waiting(shop).take(2).collect::<Vec<_>>()[..], shop.beds[0].zone) else { return None };
    // The nest's own search follows, so the fill's stays brief.
    let optimizer = if optimizer == OptimizerName::Blf { optimizer } else { OptimizerName::Auto };
    let mut layout = base.clone();
    for first in [true, false] {
        let pinned: Vec<_> =
            layout.sheets.iter().position(|s| s.stock == 0 && s.items.is_empty()).into_iter().collect();
        let fixed = if pinned.is_empty() { Sheet::new(shop, 0, Vec::new()).count_of(part) } else { 0 };
        let wanted = layout.left[part].saturating_sub(fixed);
        let open = !pinned.is_empty() || layout.spare_plates(shop, 0) > 0;
        if !open || wanted == 0 || zone.width().min(zone.height()) <= 0.0 || (!first && layout.rank == base.rank) {
            break;
        }
        let task = Task { part, zone, wanted, group: &[], earlier: Vec::new(), step: None, optimizer };
        let items = task.run(shop, first, None).await.best.items;
        if !items.is_empty() {
            let sheet = Sheet::new(shop, 0, items);
            layout = layout.with_sheets(shop, &pinned, vec![sheet.clone()]);
            let repeats = sheet.repeats_within(shop, &layout.left).min(layout.spare_plates(shop, 0));
            layout = layout.with_sheets(shop, &[], vec![sheet; repeats as usize]);
        }
    }
    Some(layout)
}

/// Takes `filled` after all if its strip, which may lie along the plate's other side, is smaller than the search's.
/// Nothing may search after this, since it turns the bed's axis.
pub(super) fn settle(shop: &mut Workshop, record: &mut Record, filled: &Layout) {
    let [sheet] = &filled.sheets[..] else { return };
    if shop.order.gravity.is_none() && !shop.beds[0].roll && filled.waiting(shop).next().is_none() {
        shop.beds[0].axis = shop.beds[0].axis.across();
        record.submit(shop, Layout::new(shop, vec![Sheet::new(shop, 0, sheet.items.clone())]));
    }
}
