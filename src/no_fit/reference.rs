//! The slow, plain NFP that the convolution is tested against: convex pieces, summed pairwise and united.

use super::convex::convex_sum;
use crate::geom::{Point, Polygon, boolean, contour};

/// NFP(`fixed`, `moving`) by decomposition. It loses exact fits, which have no area.
pub fn reference_nfp(fixed: &Polygon, moving: &Polygon) -> Vec<Polygon> {
    let (own, other) = (convex_pieces(fixed), convex_pieces(&moving.mapped(|p| -p)));
    let sums: Vec<_> = own.iter().flat_map(|a| other.iter().map(|b| convex_sum(a, b))).collect();
    boolean::union(&sums)
}

/// Triangles, merged wherever the result stays convex (Hertel and Mehlhorn, 1983).
fn convex_pieces(polygon: &Polygon) -> Vec<Vec<Point>> {
    let points: Vec<_> = polygon.contours().flatten().copied().collect();
    let flat: Vec<_> = points.iter().flat_map(|p| [p.x, p.y]).collect();
    let mut hole_starts: Vec<_> = polygon.contours().map(Vec::len).collect();
    hole_starts.pop();
    (1..hole_starts.len()).for_each(|i| hole_starts[i] += hole_starts[i - 1]);
    let triangles = earcutr::earcut(&flat, &hole_starts, 2).unwrap_or_default();

    let mut pieces: Vec<Vec<Point>> = Vec::new();
    for corners in triangles.chunks(3) {
        let mut piece: Vec<_> = corners.iter().map(|&i| points[i]).collect();
        if contour::signed_area(&piece) < 0.0 {
            piece.reverse();
        }
        while let Some((index, larger)) = pieces.iter().enumerate().find_map(|(i, p)| Some((i, merged(p, &piece)?))) {
            pieces.swap_remove(index);
            piece = larger;
        }
        pieces.push(piece);
    }
    pieces.retain(|piece| contour::is_convex(piece));
    pieces
}

/// The two as one, if they share an edge and are convex together.
fn merged(a: &[Point], b: &[Point]) -> Option<Vec<Point>> {
    let shared = |(i, (from, to))| Some((i, contour::edges(b).position(|edge| edge == (to, from))?));
    let (i, j) = contour::edges(a).enumerate().find_map(shared)?;
    let after = |piece: &[Point], edge: usize| -> Vec<Point> {
        (1..piece.len()).map(|k| piece[(edge + k) % piece.len()]).collect()
    };
    Some([after(a, i), after(b, j)].concat()).filter(|piece| contour::is_convex(piece))
}
