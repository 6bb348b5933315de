//! Large orders: one plate with a fair share of every part is searched, and repeated. Then the same for what is left.

use std::rc::Rc;

use super::construct::{Method, construct};
use crate::optimize::{Record, fuller};
use crate::place::{Detail, Layout, Sheet, Workshop};

/// A plate that would not come this often is left to the ordinary search.
const LEAST_REPEATS: f64 = 3.0;

/// About the most that the search adds to a plate's fullness. A pattern that starts further behind is dropped.
const GAIN: f64 = 0.06;

/// The offer is drawn up anew this often, since a fuller plate repeats less and may take more of each part.
const ROUNDS: u32 = 4;

/// Places what `base` leaves in repeated plates, until the meter's fraction reaches `until`.
pub(super) async fn run(shop: &mut Workshop, record: &mut Record, base: &Layout, until: f64) {
    let mut base = base.clone();
    while shop.meter.fraction() < until {
        let Some((_, full)) = record.best().sheets.split_last().filter(|(_, full)| !full.is_empty()) else { return };
        let area = full.iter().map(|sheet| sheet.area).sum::<f64>();
        let fullness = area / full.iter().map(|sheet| sheet.material(shop)).sum::<f64>();
        let plates = area_left(shop, &base) / area * full.len() as f64;
        if plates < LEAST_REPEATS {
            return;
        }
        shop.meter.enter("repeat");
        let shared = construct(shop, &base, Method::Share(plates), None, until).await;
        let is_new = |run: &&[Rc<Sheet>]| !base.sheets.iter().any(|sheet| Rc::ptr_eq(sheet, &run[0]));
        let longest = shared.sheets.chunk_by(Rc::ptr_eq).filter(is_new).max_by_key(|run| run.len());
        let pattern = longest.filter(|run| run.len() > 1).map(|run| run[0].clone());
        record.submit(shop, shared);
        let Some(mut pattern) = pattern.filter(|sheet| sheet.area / sheet.material(shop) + GAIN >= fullness) else {
            return;
        };

        // What this pattern leaves is a small part of the order, and needs as small a part of the time.
        let round = 0.7 * (until - shop.meter.fraction()) / f64::from(ROUNDS);
        let mut repeated = base.clone();
        for _ in 0..ROUNDS {
            let repeats = (0.85 * area_left(shop, &base) / pattern.area).max(1.0) as u32;
            let spare = |part: usize| (base.left[part] / repeats).saturating_sub(pattern.count_of(part));
            let mut offer = vec![0; base.left.len()];
            base.waiting(shop).for_each(|part| offer[part] = spare(part));
            pattern = fuller(shop, &pattern, &mut offer, false, shop.meter.fraction() + round).await.unwrap_or(pattern);
            let repeats = pattern.repeats_within(shop, &base.left).min(base.spare_plates(shop, pattern.stock));
            repeated = base.with_sheets(shop, &[], vec![pattern.clone(); repeats as usize]);
            record.checkpoint(shop).await;
        }
        if repeated.sheets.len() == base.sheets.len() {
            return;
        }
        base = repeated;
        let finished = construct(shop, &base, Method::Shapes(Detail::Coarse, None), None, until + 0.05).await;
        record.submit(shop, finished);
        record.checkpoint(shop).await;
    }
}

fn area_left(shop: &Workshop, layout: &Layout) -> f64 {
    layout.waiting(shop).map(|part| shop.order.parts[part].area * f64::from(layout.left[part])).sum()
}
