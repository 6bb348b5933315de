//! A layout that no saw needs to cut: pieces at positions, and the maximal empty rectangles between them (Jylänki, 2010).

use super::regions::overlap;
use super::{PlacedPiece, Size};
use crate::geom::{Axis, Rect};

/// Takes `taken` out of the maximal rectangles `free`, and keeps those that hold `least`. Gives the work done.
pub(crate) fn subtract(free: &mut Vec<Rect>, taken: &Rect, least: Size, tolerance: f64) -> u64 {
    let (mut kept, before) = (0, free.len());
    for index in 0..before {
        let Rect { min, max } = free[index];
        if !overlap(&free[index], taken, tolerance) {
            free[kept] = free[index];
            kept += 1;
            continue;
        }
        let sides = [
            Rect::new(min.x, min.y, taken.min.x, max.y),
            Rect::new(taken.max.x, min.y, max.x, max.y),
            Rect::new(min.x, min.y, max.x, taken.min.y),
            Rect::new(min.x, taken.max.y, max.x, max.y),
        ];
        for side in &sides {
            if Size::new(side.max.x - side.min.x, side.max.y - side.min.y).grown(tolerance).holds(least) {
                free.push(*side);
            }
        }
    }
    // Only the new rectangles can lie within others.
    let end = free.len();
    for index in before..end {
        let side = free[index];
        let within = |outer: &Rect| {
            outer.min.x <= side.min.x
                && outer.min.y <= side.min.y
                && outer.max.x >= side.max.x
                && outer.max.y >= side.max.y
        };
        if !free[..kept].iter().any(within) && !free[index + 1..].iter().any(within) {
            free[kept] = side;
            kept += 1;
        }
    }
    free.truncate(kept);
    (20 + 4 * before + (end - before) * (10 + 2 * end)) as u64
}

/// Slides each piece along `axis` toward the start of `zone`, until it meets a piece or an obstacle. Says whether any moved.
pub(super) fn slide(
    pieces: &mut [PlacedPiece],
    obstacles: [&[Rect]; 2],
    zone: Rect,
    axis: Axis,
    tolerance: f64,
) -> bool {
    // The pieces come nearly in order from the last slide, which suits an insertion sort.
    for sorted in 1..pieces.len() {
        let start = axis.of(pieces[sorted].rect.min);
        let place = pieces[..sorted].iter().rposition(|other| axis.of(other.rect.min) <= start).map_or(0, |k| k + 1);
        pieces[place..=sorted].rotate_right(1);
    }
    let mut moved = false;
    for index in 0..pieces.len() {
        let rect = pieces[index].rect;
        let (start, mut stop) = (axis.of(rect.min), axis.of(zone.min));
        let path = Rect { min: rect.min + axis.vector(stop - start), max: rect.max };
        let mut meet = |other: &Rect| {
            if axis.of(other.max) > stop && overlap(other, &path, tolerance) {
                stop = axis.of(other.max);
            }
        };
        pieces[..index].iter().for_each(|other| meet(&other.rect));
        obstacles.iter().for_each(|obstacles| obstacles.iter().for_each(&mut meet));
        if stop < start - tolerance {
            pieces[index].rect = rect.moved(axis.vector(stop - start));
            moved = true;
        }
    }
    moved
}
