use crate::model::Placed;

/// Enough for the neighbourhoods of a few dozen patterns.
const SLOTS: usize = 256;

/// Two parts, their turns, the offset between them on a fine grid, and the gap that they must keep.
pub(super) type Key = [u64; 7];

/// Pairs that were found clear. A pattern repeats a few pairs thousands of times.
#[derive(Debug)]
pub(super) struct Memo {
    slots: Vec<Option<Key>>,
    per_length: f64,
}

impl Memo {
    /// Offsets that differ by less than `grain` may count as one.
    pub(super) fn new(grain: f64, parts: usize) -> Self {
        Self { slots: vec![None; parts.clamp(1, SLOTS)], per_length: 1.0 / grain }
    }

    pub(super) fn key(&self, a: &Placed, b: &Placed, gap: f64) -> Key {
        let kind = |placed: &Placed| 2 * placed.part as u64 + u64::from(placed.pose.turn.mirrored);
        let offset = (b.pose.at - a.pose.at) * self.per_length;
        let (x, y) = ((offset.x + 0.5).floor(), (offset.y + 0.5).floor());
        let angle = |placed: &Placed| placed.pose.turn.angle.0.to_bits();
        [kind(a), kind(b), angle(a), angle(b), x.to_bits(), y.to_bits(), gap.to_bits()]
    }

    /// The slot that holds `key` if it is known.
    pub(super) fn slot(&mut self, key: &Key) -> &mut Option<Key> {
        let hash =
            key.iter().fold(0_u64, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let count = self.slots.len();
        &mut self.slots[(hash >> 40) as usize % count]
    }
}
