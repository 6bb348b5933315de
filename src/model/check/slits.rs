//! Cut marks that leave their part's material, and so need room of their own.

use super::ring::{TOUCH, check_coordinates};
use crate::exact::{Frame, Shape, clash};
use crate::geom::{Edge, Point, Ring, Vertex};
use crate::model::read::Fault;
use crate::model::{OrderPart, Part, Piece};

/// Half the width of the sliver that stands for a cut, as a share of the part's size. It is less than a layout's slack.
const HALF_WIDTH: f64 = 1e-7;

/// A sliver along each line or arc of a cut mark that reaches past the outline and the pieces, or into a hole.
pub(super) fn zones(given: &Part, part: &OrderPart, pieces: &[Piece]) -> Result<Vec<Ring>, Fault> {
    if part.area == 0.0 || given.cut_marks().next().is_none() {
        return Ok(Vec::new());
    }
    let size = part.outline.bounds().longer_side();
    let further = pieces.iter().map(|piece| (&piece.outline, &piece.holes));
    let all = [(&part.outline, &part.holes)].into_iter().chain(further);
    let surroundings: Vec<_> = all.map(|(outline, holes)| Shape::around(outline, holes)).collect();
    let mut zones = Vec::new();
    for mark in given.cut_marks() {
        check_coordinates(&Ring(mark.path.clone())).map_err(|fault| fault.under("marks"))?;
        for edge in mark.edges().filter(|edge| edge.from.distance(edge.to) > TOUCH * size) {
            let zone = sliver(edge, HALF_WIDTH * size);
            let shape = Shape::new(&zone, &[]);
            if surroundings.iter().all(|around| clash(around, &shape, &Frame::IDENTITY, 0.0, TOUCH * size).is_some()) {
                zones.push(zone);
            }
        }
    }
    Ok(zones)
}

fn sliver(edge: Edge, half_width: f64) -> Ring {
    let left = |at: Point| match edge.arc() {
        Some(arc) => (arc.centre - at).unit() * (half_width * arc.sweep.signum()),
        None => (edge.to - edge.from).unit().left() * half_width,
    };
    let Edge { from, to, bulge } = edge;
    let corners = [(from - left(from), bulge), (to - left(to), 0.0), (to + left(to), -bulge), (from + left(from), 0.0)];
    Ring(corners.map(|(at, bulge)| Vertex { at, bulge }).to_vec())
}
