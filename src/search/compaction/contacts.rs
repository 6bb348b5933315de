//! Which corners are near which edges, and what each such pair asks of the next step.

use crate::budget::Meter;
use crate::geom::{Axis, Point, Rect, contour};
use crate::no_fit::NfpCache;
use crate::placing::Obstacle;

/// The sine of the angle by which a corner's edges may point into an edge that it still rests on.
const FACING: f64 = 0.35;

/// An obstacle's polygon around its origin, and where it is now.
pub(super) struct Outline {
    corners: Vec<Corner>,
    pub(super) at: Point,
    axis: Point,
    /// Radians: at the start, and since.
    start: f64,
    pub(super) turned: f64,
    pub(super) area: f64,
    /// Twice the area over the perimeter, which is the width of a strip.
    pub(super) thickness: f64,
    /// No corner is further from the origin.
    pub(super) radius: f64,
}

#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    /// The unit vectors of the edges that arrive and leave, and the length of the one that leaves.
    arriving: Point,
    leaving: Point,
    length: f64,
    /// The unit vector of the edge after that one.
    beyond: Point,
}

/// A convex corner of one outline near an edge of another, or near a wall.
#[derive(Clone, Copy)]
pub(super) struct Contact {
    /// The outline, the other outline, the corner and the edge. Past the outlines come the walls, by side.
    key: [u32; 4],
    /// What it pushed with in the last step.
    pub(super) impulse: f64,
}

/// A contact, linearised: after a step the gap grows by `normal · (v₀ − v₁) + arms₀ · spin₀ − arms₁ · spin₁`.
pub(super) struct Row {
    pub(super) bodies: [usize; 2],
    pub(super) gap: f64,
    pub(super) normal: Point,
    pub(super) arms: [f64; 2],
}

impl Outline {
    pub(super) fn new(nfps: &NfpCache, obstacle: &Obstacle) -> Self {
        let (body, mut corners) = (nfps.body(obstacle.shape.body), Vec::new());
        for points in body.contours() {
            corners.extend(contour::corners(points).enumerate().map(|(k, [before, at, after])| Corner {
                at,
                arriving: (at - before).unit(),
                leaving: (after - at).unit(),
                length: at.distance(after),
                beyond: (points[(k + 2) % points.len()] - after).unit(),
            }));
        }
        let (area, axis) =
            (body.islands().iter().map(|island| island.polygon().area()).sum::<f64>(), obstacle.shape.axis);
        let thickness = 2.0 * area / corners.iter().map(|corner| corner.length).sum::<f64>();
        let radius = corners.iter().map(|corner| corner.at.length()).fold(0.0, f64::max);
        Self { corners, at: obstacle.at, axis, start: axis.radians(), turned: 0.0, area, thickness, radius }
    }

    /// Its rotation in degrees.
    pub(super) fn angle(&self) -> f64 {
        (self.start + self.turned).to_degrees()
    }

    pub(super) fn move_by(&mut self, step: Point, spin: f64) {
        self.at += step;
        if spin != 0.0 {
            self.turned += spin;
            self.axis = Point::from_radians(self.start + self.turned);
        }
    }
}

/// A point on each wall and its inward normal: left, bottom, right, top.
fn walls(zone: Rect) -> [(Point, Point); 4] {
    let (right, up) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
    [(zone.min, right), (zone.min, up), (zone.max, -right), (zone.max, -up)]
}

/// Replaces `contacts` with all that are within `reach`. Those that stay keep their impulse.
pub(super) async fn find(
    outlines: &[Outline],
    parts: &[Option<usize>],
    zone: Rect,
    reach: f64,
    contacts: &mut Vec<Contact>,
    meter: &Meter,
) {
    let edges_of = |outline: &Outline| -> Vec<(Point, Point)> {
        let edge = |c: &Corner| (outline.at + c.at.rotated(outline.axis), (c.leaving * c.length).rotated(outline.axis));
        outline.corners.iter().map(edge).map(|(from, along)| (from, from + along)).collect()
    };
    let edges: Vec<_> = outlines.iter().map(edges_of).collect();
    let boxes: Vec<_> = edges.iter().map(|edges| Rect::around(edges.iter().map(|edge| edge.0)).grown(reach)).collect();
    let (mut keys, mut near) = (Vec::new(), Vec::new());
    for (a, outline) in outlines.iter().enumerate() {
        let convex =
            outline.corners.iter().zip(&edges[a]).zip(0..).filter(|((c, _), _)| c.arriving.cross(c.leaving) > 0.0);
        let points: Vec<(Point, u32)> = convex.map(|((_, edge), index)| (edge.0, index)).collect();
        let mut work = 30 * edges[a].len() + 3 * outlines.len();
        for b in (0..outlines.len()).filter(|&b| b != a && boxes[a].meets(boxes[b]) && parts[a].or(parts[b]).is_some())
        {
            near.clear();
            let boxed =
                edges[b].iter().zip(0..).map(|(&(from, to), index)| (Rect::around([from, to]), from, to, index));
            near.extend(
                boxed
                    .filter(|edge| edge.0.meets(boxes[a]))
                    .map(|(rect, from, to, index)| (rect.grown(reach), from, to, index)),
            );
            for &(point, corner) in points.iter().filter(|(point, _)| boxes[b].contains(*point)) {
                let close = near.iter().filter(|(rect, from, to, _)| {
                    rect.contains(point) && point.distance_to_segment(*from, *to) < reach
                });
                keys.extend(close.map(|edge| [a as u32, b as u32, corner, edge.3]));
                work += 3 * near.len();
            }
            work += 8 * edges[b].len();
        }
        for &(point, corner) in points.iter().filter(|_| parts[a].is_some()) {
            let close = walls(zone).into_iter().zip(0..).filter(|((on, normal), _)| normal.dot(point - *on) < reach);
            keys.extend(close.map(|(_, side)| [a as u32, outlines.len() as u32, corner, side]));
        }
        meter.spend(work as u64);
        meter.yield_now().await;
    }
    // Both lists are in the order of their keys.
    let mut earlier = std::mem::take(contacts).into_iter().peekable();
    contacts.extend(keys.into_iter().map(|key| {
        while earlier.next_if(|contact| contact.key < key).is_some() {}
        earlier.next_if(|contact| contact.key == key).unwrap_or(Contact { key, impulse: 0.0 })
    }));
}

impl Contact {
    /// What the contact asks of a step of up to `stride`, if anything.
    #[inline]
    pub(super) fn row(&self, outlines: &[Outline], zone: Rect, axis: Axis, stride: f64) -> Option<Row> {
        let (a, b, edge) = (self.key[0] as usize, self.key[1] as usize, self.key[3] as usize);
        let (own, corner) = (&outlines[a], &outlines[a].corners[self.key[2] as usize]);
        let arm = corner.at.rotated(own.axis);
        let Some(other) = outlines.get(b) else {
            let ((on, normal), moves) = (walls(zone)[edge], edge == if axis == Axis::X { 2 } else { 3 });
            let gap = normal.dot(own.at + arm - on);
            return (gap < 2.0 * stride).then(|| Row {
                bodies: [a, b + usize::from(moves)],
                gap,
                normal,
                arms: [arm.cross(normal), 0.0],
            });
        };
        let (edge, point) = (&other.corners[edge], (own.at + arm - other.at).unrotated(other.axis));
        let offset = point - edge.at;
        let (along, gap) = (edge.leaving.dot(offset), offset.cross(edge.leaving));
        if gap > 2.0 * stride || gap < -stride {
            return None;
        }
        let (arriving, leaving) = (corner.arriving.rotated(own.axis), corner.leaving.rotated(own.axis));
        let rests_on = |edge: Point| {
            let edge = edge.rotated(other.axis);
            leaving.cross(edge) > -FACING && arriving.cross(edge) < FACING
        };
        // Past the edge's end its line still parts the two, unless the corner is inside it or the next edge's line parts
        // them better. Those exceptions let a corner slide around a curve.
        let past = if along < 0.0 { Some((edge.arriving, offset, -along)) } else { None };
        let past = past
            .or((along > edge.length).then(|| (edge.beyond, offset - edge.leaving * edge.length, along - edge.length)));
        let outdone = |(next, from_end, by): (Point, Point, f64)| {
            by > 2.0 * stride
                || (from_end.cross(next) > gap + 0.01 * stride && (gap < -0.05 * stride || rests_on(next)))
        };
        let outward = -edge.leaving.left();
        let normal = outward.rotated(other.axis);
        (rests_on(edge.leaving) && !past.is_some_and(outdone)).then(|| Row {
            bodies: [a, b],
            gap,
            normal,
            arms: [arm.cross(normal), point.cross(outward)],
        })
    }
}
