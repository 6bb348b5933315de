use super::number::{check_placement, coordinate, extent, not_negative, positive};
use super::plate::check_placements;
use crate::geom::Rect;
use crate::model::limits::{MAX_COPIES, MAX_WORKERS};
use crate::model::read::Fault;
use crate::model::{Area, Call, NestResult, Options, Order, Placed, PlateLayout, Warning};

/// The options that refer to the job, checked against it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// The plates of `start`, each an index into the stock and its parts, without the plates and parts that the job no
    /// longer has. What remains may still break the job's rules, since the job may have changed.
    pub start: Vec<(usize, Vec<Placed>)>,
    /// The group to tile; empty for a plain fill.
    pub group: Vec<Placed>,
    /// The rectangle to fill.
    pub area: Option<Rect>,
}

pub(super) fn check(
    options: &Options,
    order: &Order,
    call: Call,
    warnings: &mut Vec<Warning>,
) -> Result<Settings, Fault> {
    not_negative(options.time_limit_ms.unwrap_or(0.0), "timeLimitMs")?;
    positive(options.step_size.unwrap_or(1.0), "stepSize")?;
    match options.workers {
        Some(0) => return Err(Fault::invalid("must be a whole number from 1.").under("workers")),
        Some(workers) if workers > MAX_WORKERS => {
            return Err(Fault::limit(format!("is {workers}; the limit is {MAX_WORKERS}.")).under("workers"));
        }
        _ => {}
    }
    for (given, key) in [(options.area.is_some(), "area"), (options.group.is_some(), "group")] {
        if given && matches!(call, Call::AutoNest | Call::Pack) {
            return Err(Fault::invalid("is for fill and fillExact only. Leave it out.").under(key));
        }
    }
    let mut settings = Settings::default();
    if let Some(area) = options.area {
        settings.area = Some(check_area(area).map_err(|fault| fault.under("area"))?);
    }
    if let Some(group) = &options.group {
        if group.is_empty() {
            return Err(Fault::invalid("is empty. Give its placements, or leave it out.").under("group"));
        }
        let placed = check_placements(group, &order.parts, &order.part_ids());
        settings.group = placed.map_err(|fault| fault.under("group"))?;
    }
    if let Some(start) = &options.start {
        settings.start = check_start(start, order, warnings).map_err(|fault| fault.under("start"))?;
    }
    Ok(settings)
}

fn check_area(area: Area) -> Result<Rect, Fault> {
    coordinate(area.x, "x")?;
    coordinate(area.y, "y")?;
    extent(area.width, "width")?;
    extent(area.height, "height")?;
    Ok(area.into())
}

fn check_start(
    start: &NestResult,
    order: &Order,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<(usize, Vec<Placed>)>, Fault> {
    start.check_numbers()?;
    let (ids, mut plates, mut dropped) = (order.part_ids(), Vec::new(), 0);
    for layout in &start.plates {
        dropped += layout.placements.len();
        let Some(stock) = order.stock_index(&layout.plate) else { continue };
        let known = layout.placements.iter().filter_map(|p| Some(Placed { part: ids.get(&p.part)?, pose: p.pose() }));
        let placed: Vec<_> = known.filter(|placed| order.parts[placed.part].area > 0.0).collect();
        dropped -= placed.len();
        if !placed.is_empty() {
            plates.push((stock, placed));
        }
    }
    if dropped > 0 {
        let message =
            format!("{dropped} of the placements in start are of parts or plates that the job does not have.");
        warnings.push(Warning { code: "start-changed".into(), message, part: None });
    }
    Ok(plates)
}

impl Order {
    /// The plates of a result, each an index into the stock and its parts, all of which the job must have.
    pub(crate) fn plates_of(&self, result: &NestResult) -> Result<Vec<(usize, Vec<Placed>)>, Fault> {
        result.check_numbers()?;
        let ids = self.part_ids();
        let plate = |layout: &PlateLayout| {
            let unknown = || Fault::invalid(format!("is \"{}\", but the job has no such plate.", layout.plate));
            let stock = self.stock_index(&layout.plate).ok_or_else(|| unknown().under("plate"))?;
            let placed = check_placements(&layout.placements, &self.parts, &ids);
            Ok((stock, placed.map_err(|fault| fault.under("placements"))?))
        };
        let plates = result.plates.iter().enumerate();
        plates.map(|(index, layout)| plate(layout).map_err(|fault: Fault| fault.at(index).under("plates"))).collect()
    }
}

impl NestResult {
    /// Checks that a result handed in can be measured.
    pub(crate) fn check_numbers(&self) -> Result<(), Fault> {
        let count: usize = self.plates.iter().map(|layout| layout.placements.len()).sum();
        if count > MAX_COPIES {
            return Err(Fault::limit(format!("has {count} placements, and the limit is {MAX_COPIES}. Split it.")));
        }
        for (plate, layout) in self.plates.iter().enumerate() {
            for (index, placement) in layout.placements.iter().enumerate() {
                check_placement(placement)
                    .map_err(|fault| fault.at(index).under("placements").at(plate).under("plates"))?;
            }
        }
        Ok(())
    }
}
