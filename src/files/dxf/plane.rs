//! The plane that a DXF is drawn in. A 3D program may write a face where it stands in the model.

use super::record::Record;
use super::shapes::{extrusion, is_shape};
use super::vector::{Vector, Z, cross, dot, length, plus, unit};

/// The sine of the least tilt that matters. It shortens a length by 0.02%.
const LEAST_TILT: f64 = 0.02;

/// What an entity tells about its plane.
enum Lie {
    /// It has one of its own, with this normal.
    Across(Vector),
    /// The directions from its first point to the others.
    Along(Vec<Vector>),
}

fn lie_of(entity: &Record) -> Option<Lie> {
    let points: Vec<Vector> = match entity.kind.as_str() {
        "LINE" | "3DLINE" => vec![entity.point3(10), entity.point3(11)],
        "SPLINE" => [10, 11].into_iter().flat_map(|code| entity.groups(code).map(move |it| it.point3(code))).collect(),
        "POLYLINE" if entity.has_flag(8) => entity.children.iter().map(|vertex| vertex.point3(10)).collect(),
        kind => return (kind == "INSERT" || is_shape(entity)).then(|| Lie::Across(extrusion(entity))),
    };
    let offsets = points.iter().map(|&point| plus(point, points[0], -1.0));
    // The direction of a very short line is mostly rounding.
    Some(Lie::Along(offsets.filter(|&offset| length(offset) > 1e-3).filter_map(unit).collect()))
}

impl Lie {
    fn is_in(&self, normal: Vector) -> bool {
        match self {
            Self::Across(own) => length(cross(*own, normal)) < LEAST_TILT,
            Self::Along(directions) => directions.iter().all(|&it| dot(it, normal).abs() < LEAST_TILT),
        }
    }
}

pub(super) fn is_tilted(entity: &Record) -> bool {
    lie_of(entity).is_some_and(|lie| !lie.is_in(Z))
}

/// The directions to the right and up in the tilted plane that all the entities lie in, if there is one.
pub(super) fn common_plane<'a>(entities: impl Iterator<Item = &'a Record<'a>>) -> Option<[Vector; 2]> {
    let lies: Vec<Lie> = entities.filter_map(lie_of).collect();
    let own = lies.iter().find_map(|lie| if let Lie::Across(normal) = lie { Some(*normal) } else { None });
    let spanned = || {
        let mut directions = lies.iter().flat_map(|lie| if let Lie::Along(all) = lie { &all[..] } else { &[] });
        let &first = directions.next()?;
        directions.map(|&other| cross(first, other)).max_by(|&a, &b| length(a).total_cmp(&length(b))).and_then(unit)
    };
    let normal = own.or_else(spanned).filter(|&normal| lies.iter().all(|lie| lie.is_in(normal)))?;
    let upward = if normal[2] < 0.0 { normal.map(|x| -x) } else { normal };
    let right = unit(cross(Z, upward))?;
    Some([right, cross(upward, right)])
}
