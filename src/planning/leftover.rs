//! What is left of a plate once its parts are cut, as stock for the next job.

use crate::geom::{Point, Polygon, Rect, Ring, boolean, contour, offset_ring};
use crate::model::{Call, ErrorCode, Instance, Job, NestError, NestResult, Options, Plate, Quantity, StockShape};

/// Curves are flattened to within this share of the plate's size, always toward less plate.
const FLATNESS: f64 = 1e-4;

/// Webs narrower than this share of the plate's size are no use, and are left out.
const WEB: f64 = 0.01;

/// The largest piece that remains of `result.plates[index]`, with cut-outs and the plate's own holes as its holes.
///
/// Its edge keeps the spacing from where the parts were, and it lies in the plate's coordinates. Of a roll, it is what
/// remains of the used length.
pub fn leftover(job: &Job, result: &NestResult, index: usize) -> Result<Plate, NestError> {
    let refuse = |complaint: String| NestError::new(ErrorCode::InvalidJob, "plateIndex", complaint);
    let count = result.plates.len();
    let layout = result.plates.get(index).ok_or_else(|| {
        refuse(format!("plateIndex is {index}, but the result has {count} plates. Count them from 0."))
    })?;
    let start = Some(NestResult { plates: vec![layout.clone()], ..NestResult::default() });
    let Instance { order, rules, settings, .. } =
        Instance::new(job, Call::AutoNest, &Options { start, ..Options::default() })?;
    let Some((stock, placed)) = settings.start.first().filter(|(_, placed)| placed.len() == layout.placements.len())
    else {
        return Err(refuse(format!(
            "Plate {index} of the result is not from this job. Pass the job that it was nested from."
        )));
    };
    let (spacing, material) = (rules.spacing(&order, *stock), rules.plate(*stock).material.clone());
    let (own_spacing, stock) = (rules.plate(*stock).spacing, &order.stock[*stock]);
    let (size, margins) = (stock.shape.size(), stock.margins);
    let tolerance = FLATNESS * size;
    // Lead-ins and slits are cut too, so a part's zones go with it.
    let rings = |part: usize| rules.part(part).further_outlines().chain([&order.parts[part].outline]);
    let cut_outs: Vec<_> = placed.iter().flat_map(|it| rings(it.part).map(|ring| ring.posed(it.pose))).collect();
    let inside = |right: f64, top: f64| {
        vec![Rect::new(margins.left, margins.bottom, right, top - margins.top).corners().to_vec()]
    };
    let usable = match &stock.shape {
        StockShape::Rectangle { width, height } => inside(width - margins.right, *height),
        StockShape::Roll { height } => {
            inside(cut_outs.iter().map(|ring| ring.bounds().max.x).fold(0.0, f64::max), *height)
        }
        StockShape::Outline(ring) => offset_ring(ring, -margins.left - 0.01 * tolerance, tolerance),
    };

    // Shrinking by half a web and growing again removes the skeleton between the parts.
    let half_web = 0.5 * WEB * size;
    let taken = cut_outs.iter().chain(&stock.holes);
    let grown =
        |distance: f64| taken.clone().flat_map(|ring| offset_ring(ring, distance, tolerance)).collect::<Vec<_>>();
    let ring = |points: &Vec<Point>| Ring::through(points.iter().copied());
    let core: Vec<_> = usable.iter().flat_map(|outer| offset_ring(&ring(outer), -half_web, tolerance)).collect();
    let Some(core) = largest(boolean::difference(&core, &grown(spacing + half_web))) else {
        return Err(refuse(format!("Nothing usable is left of plate {index}. Choose one with a remnant.")));
    };
    // Growing by more than was shrunk brings the corners back; the plate and the parts then cut it to size.
    let reach = offset_ring(&ring(&core.outer), 1.5 * half_web, tolerance);
    let reach: Vec<_> = boolean::intersection(&reach, &usable).iter().flat_map(Polygon::contours).cloned().collect();
    let piece = largest(boolean::difference(&reach, &grown(spacing))).unwrap_or(core);
    let tidy = |points: &Vec<Point>| ring(&contour::straightened(points, 1e-8 * size));
    Ok(Plate {
        id: format!("{}-leftover-{}", stock.id, index + 1),
        outline: Some(tidy(&piece.outer)),
        holes: piece.holes.iter().map(tidy).filter(|hole| hole.0.len() >= 3).collect(),
        quantity: Some(Quantity::Count(1)),
        material,
        spacing: own_spacing,
        ..Plate::default()
    })
}

fn largest(pieces: Vec<Polygon>) -> Option<Polygon> {
    pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))
}
