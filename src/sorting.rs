//! The engine's sorts. The library's is compiled anew for each type and comparison, at 5 KB of wasm apiece.

use std::cmp::Ordering;

pub(crate) trait OrderBy<T> {
    /// A stable sort, as `sort_by` is.
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut sources = sorted_indices(self.len(), &|a, b| compare(&self[a], &self[b]));
        for first in 0..self.len() {
            // Each cycle of the permutation is followed once, and marked done as it goes.
            let mut slot = first;
            loop {
                let source = std::mem::replace(&mut sources[slot], slot);
                if source == first || source == slot {
                    break;
                }
                self.swap(slot, source);
                slot = source;
            }
        }
    }
}

#[inline(never)]
fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<_> = (0..len).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Sorts by the first number without allocating, for the inner loops of the exact checks.
pub(crate) fn sort_pairs(pairs: &mut [(f64, f64)]) {
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
}

/// The indices of fewer than 2²² `keys`, the least key first. Keys that agree to nine digits keep their order.
#[cfg(feature = "engine")]
pub(crate) fn ascending(keys: &[f64]) -> Vec<usize> {
    const INDEX: u64 = (1 << 22) - 1;
    let ordered = |key: f64| key.to_bits() ^ if key.is_sign_negative() { u64::MAX } else { 1 << 63 };
    let mut order: Vec<_> = keys.iter().zip(0..).map(|(&key, index)| ordered(key) & !INDEX | index).collect();
    order.sort_unstable();
    order.into_iter().map(|entry| (entry & INDEX) as usize).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_as_the_library_does() {
        for len in [0, 1, 2, 7, 500] {
            let mut ours: Vec<_> = (0..len).map(|k| (k * 7919 % 31, k)).collect();
            let mut theirs = ours.clone();
            ours.order_by(|a, b| a.0.cmp(&b.0));
            theirs.sort_by_key(|entry| entry.0);
            assert_eq!(ours, theirs);
        }
    }
}
