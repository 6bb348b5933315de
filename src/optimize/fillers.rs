//! Unlimited parts, which take the room that the others leave.

use std::rc::Rc;

use crate::job::Call;
use crate::place::{BottomLeft, BoxPacker, Detail, Item, Sheet, Workshop};

/// The share of the budget that fitting fillers by their true shape may take, for one sheet.
const SHARE: f64 = 0.02;

/// Whether the job has a filler that could be placed.
pub(super) fn wanted(shop: &Workshop) -> bool {
    in_order(shop).next().is_some()
}

fn in_order(shop: &Workshop) -> impl Iterator<Item = usize> {
    (0..shop.profiles.len()).filter(|&part| shop.is_filler(part) && !shop.profiles[part].turns.is_empty())
}

/// The sheet with as many fillers as fit: by their boxes if `quick`, else by their shapes where that gives more.
pub(super) async fn topped_up(shop: &mut Workshop, sheet: &Rc<Sheet>, quick: bool) -> Rc<Sheet> {
    if !wanted(shop) {
        return sheet.clone();
    }
    let mut parts: Vec<_> = in_order(shop).collect();
    shop.sort_for_placing(&mut parts, true);
    let bed = &shop.beds[sheet.stock];
    let zone = if bed.roll { bed.zone.ending_at(bed.axis, sheet.end) } else { bed.zone };
    let narrowest = BoxPacker::narrowest(shop);
    let boxed = async |shop: &Workshop, mut items: Vec<Item>| {
        let mut packer = BoxPacker::on_plate(shop, sheet.stock, zone, &items, narrowest).await;
        for &part in &parts {
            packer.place(shop, part, u32::MAX, &mut items).await;
        }
        Sheet::new(shop, sheet.stock, items)
    };
    let by_boxes = boxed(shop, sheet.items.clone()).await;
    if quick || shop.call == Call::Pack {
        return by_boxes;
    }
    let (mut items, until) = (sheet.items.clone(), shop.meter.fraction() + SHARE);
    let mut fill = BottomLeft::on_plate(shop, sheet.stock, zone, &items, Detail::Fine).await;
    for &part in &parts {
        let stances = shop.stances(part, Detail::Fine);
        fill.place(shop, &stances, u32::MAX, until, &mut items).await;
    }
    let by_shapes =
        if shop.meter.fraction() < until { Sheet::new(shop, sheet.stock, items) } else { boxed(shop, items).await };
    if by_shapes.filler_area > by_boxes.filler_area { by_shapes } else { by_boxes }
}
