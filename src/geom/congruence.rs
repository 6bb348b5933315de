//! Whether two shapes are the same but for where they lie.

use super::{Degrees, Orientation, Point, Pose, Ring};

/// The most ways to lay one outline on another that are given. Only a very regular shape has more.
const MOST_ALIGNMENTS: usize = 24;

/// The rotations that would lay `from`, mirrored if asked, on `onto`, as far as a few of their vertices tell.
pub(crate) fn alignments(from: &Ring, onto: &Ring, mirrored: bool, tolerance: f64) -> Vec<Degrees> {
    let from = at_pose(from, Pose { turn: Orientation { mirrored, ..Orientation::default() }, at: Point::ZERO });
    let count = from.0.len();
    if count != onto.0.len() {
        return Vec::new();
    }
    // The longer the chord, the less a rounded coordinate turns it.
    let chord = |ring: &Ring, start: usize, steps: usize| ring.0[(start + steps) % count].at - ring.0[start].at;
    let far =
        (1..count).max_by(|&a, &b| chord(&from, 0, a).length().total_cmp(&chord(&from, 0, b).length())).unwrap_or(0);
    let same_length = |start: usize, steps: usize| {
        (chord(&from, 0, steps).length() - chord(onto, start, steps).length()).abs() <= 2.0 * tolerance
    };
    let starts = (0..count).filter(|&start| same_length(start, far) && same_length(start, 1));
    let angle = |start: usize| chord(onto, start, far).unrotated(chord(&from, 0, far)).radians().to_degrees();
    starts.take(MOST_ALIGNMENTS).map(|start| Degrees(angle(start)).normalized()).collect()
}

/// The pose with this orientation that takes an outline and its holes to within `tolerance` of another, if one does.
pub(crate) fn congruence(
    from: (&Ring, &[Ring]),
    onto: (&Ring, &[Ring]),
    orientation: Orientation,
    tolerance: f64,
) -> Option<Pose> {
    let pose = Pose { turn: orientation, at: middle(onto.0) - orientation.map()(middle(from.0)) };
    let mut unmatched: Vec<_> = onto.1.iter().rev().collect();
    let mut has_twin = |hole: &Ring| {
        let hole = at_pose(hole, pose);
        let twin = unmatched.iter().rposition(|other| coincide(&hole, other, tolerance));
        twin.map(|index| unmatched.remove(index)).is_some()
    };
    let same = from.1.len() == onto.1.len() && coincide(&at_pose(from.0, pose), onto.0, tolerance);
    (same && from.1.iter().all(&mut has_twin)).then_some(pose)
}

/// The ring at a pose, with the winding that it had.
fn at_pose(ring: &Ring, pose: Pose) -> Ring {
    if pose.turn.mirrored { ring.posed(pose).reversed() } else { ring.posed(pose) }
}

/// A point that moves with the ring, whichever vertex it starts at.
fn middle(ring: &Ring) -> Point {
    let mean = || ring.0.iter().fold(Point::ZERO, |sum, vertex| sum + vertex.at) * (ring.0.len() as f64).recip();
    circle(ring).map_or_else(mean, |(centre, _)| centre)
}

/// The centre and the radius, if the ring is a circle.
pub(crate) fn circle(ring: &Ring) -> Option<(Point, f64)> {
    let first = ring.edges().next()?.arc()?;
    let on_it =
        |edge: super::Edge| edge.arc().is_some_and(|arc| arc.centre.distance(first.centre) < 1e-9 * first.radius);
    ring.edges().all(on_it).then_some((first.centre, first.radius))
}

fn coincide(a: &Ring, b: &Ring, tolerance: f64) -> bool {
    // A drawing's circles start at the same side however their part is turned.
    if let (Some(a), Some(b)) = (circle(a), circle(b)) {
        return a.0.distance(b.0) + (a.1 - b.1).abs() <= tolerance;
    }
    let from = |start: usize| {
        a.edges().zip(b.0.iter().cycle().skip(start)).all(|(edge, other)| {
            // An arc is as far from its chord as half of that times the bulge.
            let bent = 0.5 * edge.from.distance(edge.to) * (edge.bulge - other.bulge).abs();
            edge.from.distance(other.at) + bent <= tolerance
        })
    };
    a.0.len() == b.0.len() && (0..b.0.len()).any(|start| a.0[0].at.distance(b.0[start].at) <= tolerance && from(start))
}
