//! The calls on plain rings, for those who build their own nesting.

use std::rc::Rc;

use crate::budget::{Budget, Meter, run_through};
use crate::geom::{Point, Polygon, Ring, enclosing, offset_ring};
use crate::model::read::Fault;
use crate::model::{
    Call, ErrorCode, Gravity, Instance, Job, NestError, Options, Part, Placed, Plate, Rotations, check_ring,
};
use crate::no_fit;
use crate::placing::{BottomLeft, Context, Detail};
use crate::validation::Verifier;

/// Arcs are flattened to within this share of their ring's size, unless a tolerance is given.
const FLATNESS: f64 = 5e-4;

/// Where `b`'s origin makes it overlap `a`: the outer ring, counter-clockwise, and then the holes.
pub fn no_fit_polygon(a: &Ring, b: &Ring) -> Result<Vec<Ring>, NestError> {
    Ok(rings(no_fit::no_fit_polygon(&around(&checked(a, "a")?), &around(&checked(b, "b")?))))
}

/// Where `part`'s origin keeps it inside `container`. An exact fit is a ring of two points, or of one.
pub fn inner_fit_polygon(container: &Ring, part: &Ring) -> Result<Vec<Ring>, NestError> {
    let (container, part) = (checked(container, "container")?, around(&checked(part, "part")?));
    let mut inside = enclosing(&container.reversed(), 0.0, FLATNESS * container.bounds().longer_side());
    inside.iter_mut().for_each(|contour| contour.reverse());
    Ok(rings(inside.iter().flat_map(|contour| no_fit::inner_fit_polygon(contour, &part)).collect()))
}

/// The region inside a ring, grown by `distance` or shrunk by a negative one: outlines counter-clockwise, holes
/// clockwise. It moves at least that far, and at most `tolerance` further.
pub fn offset_polygon(ring: &Ring, distance: f64, tolerance: Option<f64>) -> Result<Vec<Ring>, NestError> {
    let ring = checked(ring, "ring")?;
    let size = ring.bounds().longer_side() + distance.abs();
    if distance.is_nan() || distance.abs() > 1e15 {
        return Err(Fault::invalid("is not a usable length. Give a finite number.").under("distance").into());
    }
    match tolerance.unwrap_or(FLATNESS * size) {
        tolerance if tolerance > 0.0 => Ok(rings(offset_ring(&ring, distance, tolerance.max(1e-8 * size)))),
        _ => Err(Fault::invalid("must be above 0. Leave it out for the default.").under("tolerance").into()),
    }
}

/// Places `parts` in `container` in order and unturned, against the bottom unless `gravity` says left. Gives where
/// each one's origin goes, or none if it has no room.
pub fn bottom_left_fill(
    container: &Ring,
    parts: &[Ring],
    spacing: Option<f64>,
    gravity: Option<Gravity>,
) -> Result<Vec<Option<Point>>, NestError> {
    let part = |(index, ring): (usize, &Ring)| Part {
        id: index.to_string(),
        outline: ring.clone(),
        rotations: Some(Rotations::List(vec![0.0])),
        ..Part::default()
    };
    let job = Job {
        parts: parts.iter().enumerate().map(part).collect(),
        plates: vec![Plate {
            id: "container".into(),
            outline: Some(checked(container, "container")?),
            ..Plate::default()
        }],
        spacing,
        gravity: gravity.or(Some(Gravity::Bottom)),
        ..Job::default()
    };
    let order = Rc::new(Instance::new(&job, Call::AutoNest, &Options::default())?.order);
    let placed = run_through(async {
        let context = &mut Context::new(order.clone(), Call::AutoNest, Rc::new(Meter::new(Budget::default())), 0).await;
        let mut fill = BottomLeft::on_plate(context, 0, context.container(0).zone, &[], Detail::Fine).await;
        let mut items = Vec::new();
        for part in 0..parts.len() {
            let oriented_parts = context.oriented_parts(part, Detail::Fine);
            fill.place(context, &oriented_parts, 1, f64::INFINITY, &mut items).await;
        }
        items.iter().map(|item| context.placed_of(item)).collect::<Vec<Placed>>()
    });
    if !Verifier::new(&order).is_legal(0, &placed) {
        return Err(NestError::new(
            ErrorCode::Internal,
            "",
            "The layout failed the final check. Please report these rings.",
        ));
    }
    let mut positions = vec![None; parts.len()];
    placed.iter().for_each(|placed| positions[placed.part] = Some(placed.pose.at));
    Ok(positions)
}

/// The ring tidy and counter-clockwise.
fn checked(ring: &Ring, name: &str) -> Result<Ring, NestError> {
    let empty = || Fault::invalid("encloses no area. Give a ring of three or more corners that are not in line.");
    Ok(check_ring(ring).and_then(|ring| ring.ok_or_else(empty)).map_err(|fault| fault.under(name))?)
}

/// A ring of straight edges as it is, and one with arcs as a polygon that contains it.
fn around(ring: &Ring) -> Polygon {
    if ring.edges().all(|edge| edge.arc().is_none()) {
        return Polygon::solid(ring.0.iter().map(|vertex| vertex.at).collect());
    }
    let mut contours = enclosing(ring, 0.0, FLATNESS * ring.bounds().longer_side()).into_iter();
    Polygon { outer: contours.next().unwrap_or_else(|| ring.bounds().corners().to_vec()), holes: contours.collect() }
}

fn rings(contours: Vec<Vec<Point>>) -> Vec<Ring> {
    contours.into_iter().map(Ring::through).collect()
}
