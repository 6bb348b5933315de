//! Sorting along a Morton curve, on which points that follow each other tend to be near each other.

use super::{Point, Rect};

/// Steps along each side of the points' box.
const STEPS: u32 = 1 << 25;

/// The points' indices in the curve's order.
pub(crate) fn morton_order(points: &[Point]) -> Vec<usize> {
    let bounds = Rect::around(points.iter().copied());
    let scale = f64::from(STEPS) / bounds.longer_side();
    let key = |offset: Point| spread((offset.x * scale) as u32) | spread((offset.y * scale) as u32) << 1;
    // A key has 52 bits at most, so a float holds it exactly.
    let entry = |index: usize| (key(points[index] - bounds.min) as f64, index as f64);
    let mut keyed: Vec<_> = (0..points.len()).map(entry).collect();
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    keyed.into_iter().map(|(_, index)| index as usize).collect()
}

/// The value with a zero between each two of its bits.
fn spread(value: u32) -> u64 {
    const MASKS: [u64; 5] = [
        0x0000_ffff_0000_ffff,
        0x00ff_00ff_00ff_00ff,
        0x0f0f_0f0f_0f0f_0f0f,
        0x3333_3333_3333_3333,
        0x5555_5555_5555_5555,
    ];
    MASKS.iter().zip([16, 8, 4, 2, 1]).fold(value.into(), |bits, (mask, shift)| (bits | bits << shift) & mask)
}
