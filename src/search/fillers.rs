//! Unlimited parts, which take the room that the others leave.

use std::rc::Rc;

use crate::model::Call;
use crate::placing::{BottomLeft, BoxPacker, Context, Detail, Item, Layout};

/// The share of the budget that fitting fillers by their true shape may take, for one layout.
const SHARE: f64 = 0.02;

/// Whether the job has a filler that could be placed.
pub(super) fn wanted(context: &Context) -> bool {
    in_order(context).next().is_some()
}

fn in_order(context: &Context) -> impl Iterator<Item = usize> {
    (0..context.profiles.len()).filter(|&part| context.is_filler(part) && !context.profiles[part].turns.is_empty())
}

/// The layout with as many fillers as fit: by their boxes if `quick` or for a saw, else by their shapes where that gives more.
pub(super) async fn topped_up(context: &mut Context, layout: &Rc<Layout>, quick: bool) -> Rc<Layout> {
    if !wanted(context) {
        return layout.clone();
    }
    let mut parts: Vec<_> = in_order(context).collect();
    context.sort_for_placing(&mut parts, true);
    let container = context.container(layout.stock);
    let zone = if container.roll { container.zone.ending_at(container.axis, layout.end) } else { container.zone };
    let narrowest = BoxPacker::narrowest(context);
    let boxed = async |context: &Context, mut items: Vec<Item>| {
        let mut packer = BoxPacker::on_plate(context, layout.stock, zone, &items, narrowest).await;
        for &part in &parts {
            packer.place(context, part, u32::MAX, &mut items).await;
        }
        Layout::new(context, layout.stock, items)
    };
    let by_boxes = boxed(context, layout.items.clone()).await;
    if quick || context.call == Call::Pack || context.stages().is_some() {
        return by_boxes;
    }
    let (mut items, until) = (layout.items.clone(), context.meter.fraction() + SHARE);
    let mut fill = BottomLeft::on_plate(context, layout.stock, zone, &items, Detail::Fine).await;
    for &part in &parts {
        let oriented_parts = context.oriented_parts(part, Detail::Fine);
        fill.place(context, &oriented_parts, u32::MAX, until, &mut items).await;
    }
    let by_shapes = if context.meter.fraction() < until {
        Layout::new(context, layout.stock, items)
    } else {
        boxed(context, items).await
    };
    if by_shapes.filler_area > by_boxes.filler_area { by_shapes } else { by_boxes }
}
