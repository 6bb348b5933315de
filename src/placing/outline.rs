//! The polygons that stand for true curves in NFPs. Each contains its shape, grown by half the spacing.

use crate::geom::{Point, Polygon, Rect, Ring, boolean, contour, convex_hull, enclosing, simplify, untangled};
use crate::model::Piece;

/// How closely a polygon follows its curve. A layout that is legal at `Coarse` is legal at `Fine`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Few corners, for searching.
    Coarse,
    /// Within the tolerance, unless that would make one NFP outlast a time slice.
    Fine,
}

/// The most that a contour may have of corners, and of [`contour::complexity`].
#[derive(Clone, Copy)]
pub(super) struct Cap(usize, f64);

/// An NFP of two such contours takes about 10 ms.
pub(super) const FINE: Cap = Cap(1000, 2500.0);

/// An NFP of two such contours takes about 0.3 ms.
pub(super) const COARSE: Cap = Cap(64, 300.0);

impl Cap {
    /// The cap for each of so many islands. An NFP pairs every island with every other.
    pub(super) fn shared_by(self, islands: usize) -> Self {
        Self(FEW_CORNERS.max(self.0 / islands), self.1 / (islands as f64).sqrt())
    }
}

/// With more islands than this, their hull stands for them.
const MOST_ISLANDS: usize = 12;

/// A region with holes grows by at least this share of its size, since a union would merge holes that share an edge.
const THINNEST_WALL: f64 = 3e-8;

/// Contours with no more corners than this cost too little to be worth coarsening.
const FEW_CORNERS: usize = 8;

/// A shape grown by `distance`, to within `tolerance`.
pub(super) fn grown(outline: &Ring, holes: &[Ring], distance: f64, tolerance: f64) -> Polygon {
    let contours = std::iter::once(outline).chain(holes).flat_map(|ring| enclosing(ring, distance, tolerance));
    let polygon = assembled(contours.collect(), outline.bounds().grown(distance));
    thinned(&polygon, 0.0, FINE)
}

/// The connected pieces of some regions together, each grown by `distance`, to within `tolerance`.
pub(super) fn grown_islands(regions: &[Piece], distance: f64, tolerance: f64) -> Vec<Polygon> {
    let least = |it: &Piece| if it.holes.is_empty() { 0.0 } else { THINNEST_WALL * it.outline.bounds().longer_side() };
    let polygons: Vec<_> =
        regions.iter().map(|it| grown(&it.outline, &it.holes, distance.max(least(it)), tolerance)).collect();
    let contours: Vec<_> = polygons.iter().flat_map(Polygon::contours).cloned().collect();
    let mut islands = boolean::union(&contours);
    if !(1..=MOST_ISLANDS).contains(&islands.len()) {
        islands = vec![Polygon::solid(convex_hull(contours.into_iter().flatten()))];
    }
    let cap = FINE.shared_by(islands.len());
    let largest_hole_first = |island: &Polygon| assembled(island.contours().cloned().collect(), island.bounds());
    islands.iter().map(|island| thinned(&largest_hole_first(island), 0.0, cap)).collect()
}

/// The polygon without the corners that each save less than `area`, and within the cap.
pub(super) fn thinned(polygon: &Polygon, area: f64, Cap(corners, complexity): Cap) -> Polygon {
    let mut spare = 2.0 * complexity;
    let thin = |points: &Vec<Point>| {
        let mut fewer = simplify::by_area(points, area, FEW_CORNERS, corners);
        while fewer.len() > FEW_CORNERS && contour::complexity(&fewer) > complexity {
            let before = fewer.len();
            fewer = simplify::by_area(&fewer, 0.0, FEW_CORNERS, before * 7 / 8);
            if fewer.len() == before {
                break;
            }
        }
        // Holes come largest first, and the last are left out once all contours together cost too much.
        spare -= contour::complexity(&fewer);
        match fewer.len() {
            _ if spare < 0.0 => Vec::new(),
            same if same == points.len() => vec![fewer],
            _ => untangled(fewer, contour::signed_area(points) < 0.0),
        }
    };
    assembled(polygon.contours().flat_map(thin).collect(), polygon.bounds())
}

/// One outline with its holes. Should rounding have split the outline or lost it, the box stands in.
fn assembled(contours: Vec<Vec<Point>>, bounds: Rect) -> Polygon {
    let (mut outlines, mut holes): (Vec<_>, Vec<_>) = contours.into_iter().partition(|c| contour::signed_area(c) > 0.0);
    holes.retain(|hole| hole.len() >= 3);
    holes.sort_by(|a, b| contour::signed_area(a).total_cmp(&contour::signed_area(b)));
    match outlines.pop() {
        Some(outer) if outlines.is_empty() => Polygon { outer, holes },
        Some(last) => {
            let corners = outlines.into_iter().flatten().chain(last);
            Polygon { outer: convex_hull(corners), holes }
        }
        None => Polygon::solid(bounds.corners().to_vec()),
    }
}
