//! A part's further outlines and its zones.

use super::ring::{TOUCH, check_outline, check_part_holes, check_ring, place};
use crate::exact::{BoxTree, Frame, Shape, clash};
use crate::geom::Ring;
use crate::model::read::Fault;
use crate::model::{OrderPart, Piece};

/// The pieces with their rings tidied. They may touch the part and each other, and lie in each other's holes.
pub(super) fn check_pieces(pieces: &[Piece], part: &OrderPart) -> Result<Vec<Piece>, Fault> {
    if pieces.is_empty() {
        return Ok(Vec::new());
    }
    if part.area == 0.0 {
        return Err(Fault::invalid("cannot go with an outline that has no area. Make one of them the outline."));
    }
    let tidy = |(index, piece)| check_piece(piece).map_err(|fault| fault.at(index));
    let pieces = pieces.iter().enumerate().map(tidy).collect::<Result<Vec<_>, _>>()?;
    let further = pieces.iter().map(|piece| (&piece.outline, &piece.holes));
    let all = [(&part.outline, &part.holes)].into_iter().chain(further);
    let (shapes, boxes): (Vec<_>, Vec<_>) =
        all.map(|(outline, holes)| (Shape::new(outline, holes), outline.bounds())).unzip();
    let (tree, mut near) = (BoxTree::new(&boxes), Vec::new());
    for later in 1..shapes.len() {
        near.clear();
        tree.find(boxes[later], &mut near);
        for &earlier in near.iter().filter(|&&earlier| earlier < later) {
            let slack = TOUCH * boxes[earlier].union(boxes[later]).longer_side();
            if let Some(overlap) = clash(&shapes[earlier], &shapes[later], &Frame::IDENTITY, 0.0, slack) {
                let other = if earlier == 0 { "the outline".into() } else { format!("pieces[{}]", earlier - 1) };
                let complaint = format!("overlaps {other} near {}. Merge them, or move one.", place(overlap.at));
                return Err(Fault::invalid(complaint).at(later - 1));
            }
        }
    }
    Ok(pieces)
}

fn check_piece(piece: &Piece) -> Result<Piece, Fault> {
    let outline = check_outline(&piece.outline)?;
    let outline = outline.ok_or_else(|| Fault::invalid("has no area. Remove the piece.").under("outline"))?;
    match check_part_holes(&outline, &piece.holes)? {
        (holes, None) => Ok(Piece { outline, holes }),
        (_, Some(index)) => Err(Fault::invalid("overlaps another hole. Merge them into one.").at(index).under("holes")),
    }
}

/// The zones, counter-clockwise.
pub(super) fn check_zones(zones: &[Ring]) -> Result<Vec<Ring>, Fault> {
    let check = |zone| check_ring(zone)?.ok_or_else(|| Fault::invalid("has no area. Draw it around the room to keep."));
    zones.iter().enumerate().map(|(index, zone)| check(zone).map_err(|fault| fault.at(index))).collect()
}
