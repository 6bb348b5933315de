//! Moving the parts of a plate or two onto one cheaper plate.

use std::rc::Rc;

use super::arena::Arena;
use super::search::Patience;
use crate::optimize::Record;
use crate::place::{BottomLeft, Detail, Layout, Sheet, Workshop};
use crate::sorting::OrderBy;

/// A way to save money, if the parts fit.
struct Move {
    sheets: Vec<usize>,
    stock: usize,
    /// The share of the new plate that the parts would cover.
    density: f64,
}

/// Tries the moves from the easiest to the hardest, and starts again after each that works.
pub(super) async fn to_cheaper_plates(shop: &mut Workshop, record: &mut Record, until: f64) {
    'layouts: while shop.meter.fraction() < until {
        let layout = record.best().clone();
        for Move { sheets, stock, .. } in moves(shop, &layout) {
            shop.meter.enter("rehouse");
            let now = shop.meter.fraction();
            if now >= until {
                return;
            }
            let items = sheets.iter().flat_map(|&index| &layout.sheets[index].items);
            let parts = items.map(|item| item.part).filter(|&part| !shop.is_filler(part)).collect();
            let found = all_on_one(shop, stock, parts, now + 0.4 * (until - now)).await;
            let better = found.is_some_and(|sheet| record.submit(shop, layout.with_sheets(shop, &sheets, vec![sheet])));
            if record.checkpoint(shop).await || better {
                continue 'layouts;
            }
        }
        return;
    }
}

fn moves(shop: &Workshop, layout: &Layout) -> Vec<Move> {
    let count = layout.sheets.len();
    let singles = (count.saturating_sub(16)..count).map(|index| vec![index]);
    let pairs = (count.saturating_sub(8)..count.saturating_sub(1)).map(|index| vec![index, count - 1]);
    let without_fixed = |stock: usize| shop.order.stock[stock].fixed.is_empty();
    let spare: Vec<_> =
        (0..shop.beds.len()).filter(|&k| without_fixed(k) && layout.spare_plates(shop, k) > 0).collect();
    let mut moves = Vec::new();
    for sheets in singles.chain(pairs).filter(|sheets| sheets.iter().all(|&k| without_fixed(layout.sheets[k].stock))) {
        let area: f64 = sheets.iter().map(|&index| layout.sheets[index].area).sum();
        let cost: f64 = sheets.iter().map(|&index| layout.sheets[index].cost(shop)).sum();
        for &stock in spare.iter().filter(|&&stock| shop.order.stock[stock].cost < cost && !shop.beds[stock].roll) {
            moves.push(Move { sheets: sheets.clone(), stock, density: area / shop.beds[stock].area });
        }
    }
    moves.retain(|each| each.density <= 1.0 + 1e-9);
    moves.order_by(|a, b| a.density.total_cmp(&b.density));
    moves.truncate(32);
    moves
}

/// One plate with a copy for each entry of `parts`, if they can be made to fit.
async fn all_on_one(shop: &mut Workshop, stock: usize, parts: Vec<usize>, until: f64) -> Option<Rc<Sheet>> {
    let (items, rest) = BottomLeft::nest(shop, stock, parts, until).await;
    let mut arena = Arena::new(shop, &[Sheet::new(shop, stock, items)], Detail::Coarse).await;
    for part in rest {
        arena.insert(shop, part).await.filter(|_| shop.meter.fraction() < until)?;
    }
    arena.separate(shop, Patience::new(100, 3, until)).await.then(|| arena.sheets(shop).remove(0))
}
