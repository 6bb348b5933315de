//! The entities that are lines and curves.

use std::f64::consts::TAU;

use super::record::Record;
use super::spline;
use super::vector::{Vector, X, Y, Z, cross, unit};
use crate::files::sketch::{Affine, Tracer};
use crate::geom::{Edge, Point, Vertex};

pub(super) fn extrusion(entity: &Record) -> Vector {
    unit(entity.point3(210)).unwrap_or(Z)
}

/// The entity's own coordinate system, by DXF's arbitrary axis algorithm.
pub(super) fn own_system(entity: &Record, world: Affine) -> Affine {
    let z = extrusion(entity);
    let is_near_z = z[0].abs() < 1.0 / 64.0 && z[1].abs() < 1.0 / 64.0;
    let x = unit(cross(if is_near_z { Y } else { Z }, z)).unwrap_or(X);
    world.along([x, cross(z, x), z])
}

/// The same, raised to the entity's elevation.
pub(super) fn own_plane(entity: &Record, world: Affine) -> Affine {
    own_system(entity, world).at([0.0, 0.0, entity.number_or(38, entity.number(30))])
}

/// The plane of an entity whose X direction is given in world coordinates, with its origin at point 10.
pub(super) fn directed_plane(entity: &Record, world: Affine) -> Affine {
    let (x, z) = (unit(entity.point3(11)).unwrap_or(X), extrusion(entity));
    world.at(entity.point3(10)).along([x, cross(z, x), z])
}

/// The counter-clockwise angle from `start` to `end`, in radians. Ends that meet make a full turn.
pub(super) fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(TAU);
    // A full turn that was rounded to few digits comes out just over 2π. A short arc across 0° ends below its start.
    let is_rounded_turn = (TAU - 1e-6..TAU + 1e-4).contains(&(end - start));
    if sweep == 0.0 || is_rounded_turn { TAU } else { sweep }
}

/// A bulge that is no number comes from dividing by the length of a tiny edge, and leaves the edge straight.
pub(super) fn vertex(record: &Record) -> Vertex {
    Vertex { at: record.point(10), bulge: Some(record.number(42)).filter(|bulge| bulge.is_finite()).unwrap_or(0.0) }
}

/// The length of the longest edge of a polyline whose bulge is no number, or 0.
pub(super) fn longest_lost_arc(entity: &Record) -> f64 {
    let vertices: Vec<Record> =
        if entity.kind == "LWPOLYLINE" { entity.groups(10).collect() } else { entity.children.clone() };
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| entity.has_flag(1)));
    let lost = vertices.iter().zip(ends).filter(|(from, _)| !from.number(42).is_finite());
    lost.map(|(from, to)| from.point(10).distance(to.point(10))).fold(0.0, f64::max)
}

pub(super) fn polyline(vertices: &[Vertex], closed: bool, map: Affine, tracer: &mut Tracer) {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| closed));
    for (from, to) in vertices.iter().zip(ends) {
        tracer.edge(map, Edge { from: from.at, to: to.at, bulge: from.bulge });
    }
    if closed {
        tracer.close();
    }
}

fn polygon(points: &[Point], closed: bool, tracer: &mut Tracer) {
    points.windows(2).for_each(|pair| tracer.line(pair[0], pair[1]));
    if closed {
        tracer.close();
    }
}

/// Draws one of the entities that [`is_shape`] accepts.
pub(super) fn trace(entity: &Record, world: Affine, tracer: &mut Tracer) {
    match entity.kind.as_str() {
        "LINE" | "3DLINE" => tracer.line(world.point3(entity.point3(10)), world.point3(entity.point3(11))),
        "CIRCLE" | "ARC" => {
            let (start, end) = (entity.number(50).to_radians(), entity.number_or(51, 360.0).to_radians());
            // An arc between equal angles has no length, where an ellipse's is whole.
            if start != end {
                tracer.arc(
                    own_plane(entity, world),
                    entity.point(10),
                    entity.number(40).abs(),
                    start,
                    sweep(start, end),
                );
            }
        }
        "ELLIPSE" => {
            let major = entity.point3(11);
            let axes = [world.vector3(major), world.vector3(cross(extrusion(entity), major)) * entity.number(40)];
            let start = entity.number(41);
            tracer.ellipse(world.point3(entity.point3(10)), axes, start, sweep(start, entity.number_or(42, TAU)));
        }
        "LWPOLYLINE" => {
            let vertices: Vec<_> = entity.groups(10).map(|group| vertex(&group)).collect();
            polyline(&vertices, entity.has_flag(1), own_plane(entity, world), tracer);
        }
        "POLYLINE" => {
            // Flag 16 marks the frame of a fitted spline, which is not drawn.
            let drawn = entity.children.iter().filter(|child| !child.has_flag(16));
            if entity.has_flag(8) {
                let points: Vec<_> = drawn.map(|child| world.point3(child.point3(10))).collect();
                polygon(&points, entity.has_flag(1), tracer);
            } else {
                polyline(&drawn.map(vertex).collect::<Vec<_>>(), entity.has_flag(1), own_plane(entity, world), tracer);
            }
        }
        "SPLINE" => spline::trace(entity, [71, 41], entity.has_flag(1 | 2), world, tracer),
        // The corners are listed in a Z, and a triangle may leave out the fourth.
        _ => {
            let plane = own_plane(entity, world);
            let codes = [10, 11, 13, 12].into_iter().filter(|&code| entity.find(code).is_some());
            polygon(&codes.map(|code| plane.point(entity.point(code))).collect::<Vec<_>>(), true, tracer);
        }
    }
}

pub(super) fn is_shape(entity: &Record) -> bool {
    match entity.kind.as_str() {
        "LINE" | "3DLINE" | "CIRCLE" | "ARC" | "ELLIPSE" | "LWPOLYLINE" | "SPLINE" | "SOLID" | "TRACE" => true,
        // Flags 16 and 64 are meshes.
        "POLYLINE" => !entity.has_flag(16 | 64),
        _ => false,
    }
}
