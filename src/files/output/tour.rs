//! Short routes through points: nearest neighbour, and then 2-opt (Croes, 1958).

use crate::geom::{Point, morton_order};

/// Beyond this many points, the search for the nearest takes too long, and a space-filling curve gives the first route.
const MOST_COMPARED: usize = 3_000;

/// The longest stretch that 2-opt tries to reverse, and the most passes that it makes.
const LONGEST_REVERSAL: usize = 60;
const MOST_PASSES: usize = 6;

/// The indices of the points, in an order that keeps the way from `start` through all of them short.
pub(super) fn tour(start: Point, points: &[Point]) -> Vec<usize> {
    let mut order = if points.len() > MOST_COMPARED { morton_order(points) } else { nearest_first(start, points) };
    for _ in 0..MOST_PASSES {
        if !uncross(start, points, &mut order) {
            break;
        }
    }
    order
}

fn nearest_first(mut at: Point, points: &[Point]) -> Vec<usize> {
    let mut order: Vec<_> = (0..points.len()).collect();
    for next in 0..order.len() {
        let distance = |slot: &usize| (points[order[*slot]] - at).dot(points[order[*slot]] - at);
        let nearest = (next..order.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(next);
        order.swap(next, nearest);
        at = points[order[next]];
    }
    order
}

/// Reverses each stretch where that shortens the route, and says whether there was one.
fn uncross(start: Point, points: &[Point], order: &mut [usize]) -> bool {
    let mut improved = false;
    for first in 0..order.len() {
        let before = first.checked_sub(1).map_or(start, |slot| points[order[slot]]);
        for last in first + 1..order.len().min(first + LONGEST_REVERSAL) {
            let after = order.get(last + 1).map(|&index| points[index]);
            let way = |from: Point, to: Point| before.distance(from) + after.map_or(0.0, |after| to.distance(after));
            let (a, b) = (points[order[first]], points[order[last]]);
            if way(b, a) < way(a, b) * (1.0 - 1e-9) {
                order[first..=last].reverse();
                improved = true;
            }
        }
    }
    improved
}
