//! From a convolution to the boundary of the region that it winds around.
//!
//! A piece of a segment is boundary where the winding number just to its right is zero. That number comes from the
//! segments that cross the segment's line. Pieces are then joined by the names of their ends, never by distance, so
//! the rings close exactly.

use super::convolution::{Convolution, Segment};
use crate::geom::{Point, Rect, contour, morton_order};

/// Segments that share a box, which a line then passes or meets as one.
const BUNDLE: usize = 16;

/// Names a corner of the convolution, or the crossing of two segments.
type Name = u64;

struct BoundaryEdge {
    from: Name,
    to: Name,
    /// Where it starts, from the true corners.
    start: Point,
}

struct Crossing {
    /// Along the segment, times its length.
    at: f64,
    /// What it adds to the winding number.
    change: i32,
    segment: usize,
}

/// The boundary rings, the outer one first, or none if they fail to close; and the work done in about nanoseconds.
pub(super) fn outline(convolution: &Convolution, epsilon: f64) -> (Option<Vec<Vec<Point>>>, u64) {
    let segments = bundled(&convolution.segments);
    let ends: Vec<_> = segments.iter().map(|segment| segment.ends).collect();
    let boxes: Vec<_> = ends.chunks(BUNDLE).map(|b| Rect::around(b.iter().flatten().copied()).grown(epsilon)).collect();
    let (mut boundary, mut crossings, mut work) = (Vec::new(), Vec::new(), 0);
    for (index, segment) in segments.iter().enumerate().filter(|(_, segment)| segment.convex) {
        let mut winding = cross(segment.ends, &ends, &boxes, &mut crossings, &mut work);
        let corner = |end: usize| Name::from(segment.sources[end][0]) << 32 | Name::from(segment.sources[end][1]);
        let mut open = (winding <= 0).then(|| (corner(0), convolution.exact(segment)[0]));
        for crossing in &crossings {
            winding += crossing.change;
            let name = 1 << 63 | (index.min(crossing.segment) as Name) << 32 | index.max(crossing.segment) as Name;
            if winding <= 0 && open.is_none() {
                let share = crossing.at / (ends[index][1] - ends[index][0]).dot(ends[index][1] - ends[index][0]);
                let other = convolution.exact(&segments[crossing.segment]);
                open = Some((name, meeting(convolution.exact(segment), share, other, epsilon)));
            } else if let Some((from, start)) = open.take_if(|_| winding > 0) {
                boundary.push(BoundaryEdge { from, to: name, start });
            }
        }
        boundary.extend(open.map(|(from, start)| BoundaryEdge { from, to: corner(1), start }));
    }
    (joined(boundary), work + 40 * segments.len() as u64)
}

/// The segments in an order that keeps neighbours together, where there are enough for that to pay.
fn bundled(segments: &[Segment]) -> Vec<Segment> {
    if segments.len() < 16 * BUNDLE {
        return segments.to_vec();
    }
    let middles: Vec<_> = segments.iter().map(|segment| (segment.ends[0] + segment.ends[1]) * 0.5).collect();
    morton_order(&middles).into_iter().map(|index| segments[index]).collect()
}

/// The winding number just right of the segment's start. Leaves the crossings along the segment in order.
fn cross([from, to]: [Point; 2], all: &[[Point; 2]], boxes: &[Rect], out: &mut Vec<Crossing>, work: &mut u64) -> i32 {
    let along = to - from;
    let (length, spread) = (along.dot(along), Point::new(along.x.abs(), along.y.abs()));
    let mut winding = 0;
    out.clear();
    *work += 30 + 3 * boxes.len() as u64;
    for (bundle, (ends, rect)) in all.chunks(BUNDLE).zip(boxes).enumerate() {
        let (centre, half) = (rect.centre() - from, (rect.max - rect.min) * 0.5);
        if along.cross(centre).abs() > spread.dot(half.transposed()) || along.dot(centre) - spread.dot(half) > length {
            continue;
        }
        // A point on the line counts as left of it, which puts the line just right of the segment's own ends.
        let sides = |[u, v]: [Point; 2]| (along.cross(u - from), along.cross(v - from));
        let mut straddling = ends.iter().enumerate().fold(0_u32, |bits, (k, &pair)| {
            let (u, v) = sides(pair);
            bits | u32::from((u < 0.0) != (v < 0.0)) << k
        });
        *work += 30 + 12 * u64::from(straddling.count_ones());
        while straddling != 0 {
            let k = straddling.trailing_zeros() as usize;
            straddling &= straddling - 1;
            let ((u, v), [at_u, at_v]) = (sides(ends[k]), ends[k].map(|p| along.dot(p - from)));
            let at = if v == 0.0 { at_v } else { at_u + (at_v - at_u) * (u / (u - v)) };
            let change = if v < 0.0 { 1 } else { -1 };
            winding += if at <= 0.0 { change } else { 0 };
            if at > 0.0 && at < length {
                out.push(Crossing { at, change, segment: bundle * BUNDLE + k });
            }
        }
    }
    // There are only a few, and the order below is not a total one, which a library sort may not be given.
    for k in 1..out.len() {
        let mut slot = k;
        while slot > 0 && comes_before(&out[slot], &out[slot - 1], along, all) {
            out.swap(slot, slot - 1);
            slot -= 1;
        }
    }
    winding
}

/// Whether `a` crosses before `b`. Two nearly parallel segments from one corner are closer beside it than rounding
/// can tell, so there their directions decide.
fn comes_before(a: &Crossing, b: &Crossing, along: Point, all: &[[Point; 2]]) -> bool {
    let (first, second) = (all[a.segment], all[b.segment]);
    let Some((i, j)) = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find(|&(i, j)| first[i] == second[j]) else {
        return a.at < b.at;
    };
    let (first, second) = (first[1 - i] - first[i], second[1 - j] - second[j]);
    (second.cross(first) > 0.0) == (along.cross(first) > 0.0)
}

/// Where two true segments meet, given the `share` of the first at which their drawn-in twins do.
fn meeting([from, to]: [Point; 2], share: f64, [u, v]: [Point; 2], epsilon: f64) -> Point {
    let exact = (u - from).cross(v - u) / (to - from).cross(v - u);
    // Segments on one line have no one meeting point, and any will do.
    let trusted = (exact - share).abs() * from.distance(to) <= 16.0 * epsilon;
    from + (to - from) * if trusted { exact } else { share }
}

fn joined(boundary: Vec<BoundaryEdge>) -> Option<Vec<Vec<Point>>> {
    let mut by_start: Vec<_> = boundary.iter().enumerate().map(|(i, edge)| (edge.from, i)).collect();
    by_start.sort_by_key(|entry| entry.0);
    let mut used = vec![false; boundary.len()];
    let mut rings: Vec<Vec<Point>> = Vec::new();
    for first in 0..boundary.len() {
        let (mut ring, mut at) = (Vec::new(), first);
        while !std::mem::replace(&mut used[at], true) {
            ring.push(boundary[at].start);
            at = by_start[by_start.binary_search_by_key(&boundary[at].to, |entry| entry.0).ok()?].1;
        }
        if at != first {
            return None;
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    let area = |i: &usize| contour::signed_area(&rings[*i]);
    let outer = (0..rings.len()).max_by(|a, b| area(a).total_cmp(&area(b))).filter(|i| area(i) > 0.0)?;
    rings.swap(0, outer);
    Some(rings)
}
