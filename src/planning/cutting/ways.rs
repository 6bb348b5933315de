//! The ways to restate a lot that are worth a try.

use super::boxes::is_box;
use super::joining::Joiner;
use super::legal::legal_share;
use super::lot::{Lot, Plate};
use super::plain::{Allowance, clearances};
use super::restatement::Restatement;
use super::unit::Unit;
use crate::budget::Meter;
use crate::geom::{Orientation, Pose};
use crate::model::{Call, Placed, Settings};
use crate::validation::{Sharing, clusters};

/// Of the different spacings that a lot's plates have, the widest and this many of the narrowest are tried.
const NARROWER_SPACINGS: usize = 2;

/// Rounds of joining after the first, which give clusters of up to sixteen parts.
const FURTHER_ROUNDS: usize = 3;

/// The work for forming clusters: a share of the budget, but within these bounds.
const JOINING_SHARE: f64 = 0.02;
const JOINING_WORK: [f64; 2] = [2e7, 3e8];

/// A lot is nested at a gap of one kerf if boxes make up this share of its area.
const MOSTLY_BOXES: f64 = 0.5;

/// Clusters are formed with this share of the check's slack, so that rounding their places cannot undo them.
const JOINING_SLACK: f64 = 0.25;

/// The spacings to nest a lot at, the widest first. At that one all its plates can be used.
pub(super) fn spacings(lot: &Lot) -> Vec<f64> {
    let stock = &lot.order().stock;
    let in_stock = || (0..stock.len()).filter(|&index| stock[index].quantity != Some(0));
    // A plate with fixed parts is in every result.
    let least =
        in_stock().filter(|&index| !stock[index].fixed.is_empty()).map(|index| lot.spacing(index)).fold(0.0, f64::max);
    let mut all: Vec<_> = in_stock().map(|index| lot.spacing(index).max(least)).collect();
    all.sort_by(f64::total_cmp);
    all.dedup();
    let widest = all.pop().unwrap_or_else(|| lot.spacing(0));
    [widest].into_iter().chain(all.into_iter().take(NARROWER_SPACINGS)).collect()
}

/// The way that suits every lot: its parts alone, at the widest spacing.
pub(super) fn plainest(lot: &Lot, settings: &Settings, call: Call) -> Restatement {
    // A search would move the parts of a cluster one by one. `resumed` goes on from those.
    let has_clusters = lot.rules().common_line.is_some() && !call.takes_one_part();
    let start = if has_clusters { Vec::new() } else { settings.start.clone() };
    Restatement { start, ..Restatement::spaced(Unit::singles(lot), spacings(lot)[0]) }
}

/// The further ways.
pub(super) async fn others(lot: &Lot, settings: &Settings, call: Call, meter: &Meter) -> Vec<Restatement> {
    let (least, most) = clearances(lot.order(), lot.rules());
    let allowance = if least < most { Allowance::GrownOutlines } else { Allowance::WidestGap };
    let mut ways = Vec::new();
    if lot.rules().common_line.is_some() && !call.takes_one_part() && !settings.start.is_empty() {
        ways.push(resumed(lot, &settings.start, meter).await);
    }
    for (rank, spacing) in spacings(lot).into_iter().enumerate() {
        let spaced = |units| Restatement { allowance, ..Restatement::spaced(units, spacing) };
        if rank > 0 || least < most {
            ways.push(spaced(Unit::singles(lot)));
        }
        // A saw's cuts are as wide as the spacing.
        let Some(sharing) = sharing(lot, spacing).filter(|_| lot.rules().guillotine.is_none()) else { continue };
        let work = (JOINING_SHARE * meter.capacity()).clamp(JOINING_WORK[0], JOINING_WORK[1]);
        let joiner = Joiner { lot, sharing, meter, deadline: meter.work() + work as u64 };
        if call.takes_one_part() {
            ways.extend(for_one_part(&joiner, settings, call, spacing).await);
            continue;
        }
        ways.extend(at_one_kerf(&joiner, spacing).await);
        let mut units = Unit::singles(lot);
        let is_wanted = |unit: &Unit| unit.count.is_some();
        if joiner.join(&mut units, &is_wanted).await {
            ways.push(spaced(units.clone()));
            let mut rounds = 0;
            while rounds < FURTHER_ROUNDS && joiner.join(&mut units, &is_wanted).await {
                rounds += 1;
            }
            ways.extend((rounds > 0).then(|| spaced(units)));
        }
    }
    ways
}

/// The rule for clusters that are legal on every plate with at most this spacing.
fn sharing(lot: &Lot, spacing: f64) -> Option<Sharing> {
    let on_each = (0..lot.stock.len()).filter_map(|stock| lot.verifier.sharing(stock));
    let slack = JOINING_SLACK * on_each.map(|sharing| sharing.slack).reduce(f64::min)?;
    lot.rules().common_line.map(|rule| Sharing { kerf: rule.kerf, least_length: rule.least_length(spacing), slack })
}

fn has_edge_to_share(lot: &Lot, unit: &Unit, sharing: Sharing) -> bool {
    let straight: f64 = unit.straight_edges(lot).iter().map(|[from, to]| from.distance(*to)).sum();
    lot.rules().part(unit.members[0].part).may_share_edges() && straight > 0.0 && straight >= sharing.least_length
}

/// Boxes pushed together share edges of their own accord, and so does the lattice of a single part.
async fn at_one_kerf(joiner: &Joiner<'_>, spacing: f64) -> Vec<Restatement> {
    let Joiner { lot, sharing, meter, .. } = *joiner;
    let way = |units, close| Restatement {
        close: Some(close),
        allowance: Allowance::GrownOutlines,
        ..Restatement::spaced(units, spacing)
    };
    let (singles, mut ways) = (Unit::singles(lot), Vec::new());
    let mut units = singles.clone();
    joiner.join(&mut units, &|unit| unit.count.is_some() && !is_box(lot, unit, sharing)).await;
    let (mut close, mut area, mut box_area) = (Vec::new(), 0.0, 0.0);
    for unit in &units {
        let (is_close, own) =
            (unit.count.is_some() && is_box(lot, unit, sharing), unit.area(lot) * f64::from(unit.count.unwrap_or(0)));
        (area, box_area) = (area + own, box_area + if is_close { own } else { 0.0 });
        close.push(is_close);
        meter.spend(20_000);
        meter.yield_now().await;
    }
    if box_area > 0.0 && box_area >= MOSTLY_BOXES * area {
        ways.push(way(units, close));
    }
    if let [only] = &singles[..]
        && has_edge_to_share(lot, only, sharing)
        && !is_box(lot, only, sharing)
    {
        ways.push(way(singles, vec![true]));
    }
    ways
}

/// The part at a gap of one kerf, and its best pair at either gap.
async fn for_one_part(joiner: &Joiner<'_>, settings: &Settings, call: Call, spacing: f64) -> Vec<Restatement> {
    let (lot, mut units) = (joiner.lot, Unit::singles(joiner.lot));
    if !has_edge_to_share(lot, &units[0], joiner.sharing) {
        return Vec::new();
    }
    let close = |units| Restatement { close: Some(vec![true]), ..Restatement::spaced(units, spacing) };
    let mut ways = vec![Restatement { start: settings.start.clone(), ..close(units.clone()) }];
    let is_alone = call != Call::BestFitPairs && settings.group.is_empty() && lot.order().stock[0].fixed.is_empty();
    if is_alone && joiner.join(&mut units, &|_| true).await {
        let pair = units.split_off(1);
        ways.extend([close(pair.clone()), Restatement::spaced(pair, spacing)]);
    }
    ways
}

/// The way that goes on from some plates, as far as they are legal and wanted. Their clusters stay as they are.
pub(super) async fn resumed(lot: &Lot, plates: &[Plate], meter: &Meter) -> Restatement {
    let mut way = Restatement::spaced(Unit::singles(lot), spacings(lot)[0]);
    let mut left: Vec<_> = lot.order().parts.iter().map(|part| part.quantity.unwrap_or(0)).collect();
    for fixed in lot.order().stock.iter().flat_map(|stock| &stock.fixed) {
        left[fixed.part] = left[fixed.part].saturating_sub(1);
    }
    // The last plate's wanted parts, and its units.
    let mut last: Option<(Plate, Vec<Placed>)> = None;
    for (stock, placed) in plates {
        let fixed = &lot.order().stock[*stock].fixed;
        let mut take = |it: &&Placed| {
            !fixed.contains(it) && left[it.part].checked_sub(1).map(|rest| left[it.part] = rest).is_some()
        };
        let wanted = (*stock, fixed.iter().chain(placed.iter().filter(&mut take)).copied().collect());
        let units = match last.take() {
            Some((before, units)) if before == wanted => units,
            _ => frozen(lot, &wanted, &mut way.units, meter).await,
        };
        for placed in units.iter().filter(|placed| placed.part >= lot.parts.len()) {
            for member in way.units[placed.part].members.clone() {
                way.units[member.part].count = way.units[member.part].count.map(|count| count - 1);
            }
            way.units[placed.part].count = way.units[placed.part].count.map(|count| count + 1);
        }
        way.start.push((*stock, units.clone()));
        last = Some((wanted, units));
    }
    way
}

/// The legal parts of a plate as placed units. Each cluster is added to `units`, with a count of none so far.
async fn frozen(lot: &Lot, (stock, placed): &Plate, units: &mut Vec<Unit>, meter: &Meter) -> Vec<Placed> {
    let (placed, mut lines) = legal_share(lot, meter, *stock, placed.clone()).await;
    // A saw needs its stages to part a cluster too, and the search would count it as one box.
    lines.retain(|_| lot.rules().guillotine.is_none());
    let (labels, fixed) = (clusters(placed.len(), &lines), lot.order().stock[*stock].fixed.len());
    // What hangs on a fixed part cannot move with it, and is placed anew.
    let mut movable: Vec<_> = (0..placed.len()).filter(|&index| labels[index] >= fixed).collect();
    movable.sort_by_key(|&index| labels[index]);
    let mut plate = Vec::new();
    for cluster in movable.chunk_by(|&a, &b| labels[a] == labels[b]) {
        let first = placed[cluster[0]];
        let own = |&index: &usize| Placed {
            pose: Pose { at: placed[index].pose.at - first.pose.at, ..placed[index].pose },
            ..placed[index]
        };
        if cluster.len() == 1 {
            plate.push(first);
        } else if let Some(unit) = Unit::cluster(lot, cluster.iter().map(own).collect(), Some(0)) {
            plate.push(Placed { part: units.len(), pose: Pose { turn: Orientation::default(), at: first.pose.at } });
            units.push(unit);
        }
    }
    plate
}
