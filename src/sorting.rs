//! Sorting. The library compiles its sort anew for each type and comparison, which made a fifth of the wasm.

use std::cmp::Ordering;

/// Stable sorts that share one copy of the library's.
pub(crate) trait OrderBy<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> OrderBy<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in swaps_that_sort(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// Makes a `BTreeMap` or a `BTreeSet` without the sort that `collect` compiles for it.
#[cfg(feature = "io")]
pub(crate) trait InsertAll: Iterator + Sized {
    fn insert_all<C: Default + Extend<Self::Item>>(self) -> C {
        let mut collection = C::default();
        collection.extend(self);
        collection
    }
}

#[cfg(feature = "io")]
impl<I: Iterator> InsertAll for I {}

#[inline(never)]
fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut sources, mut swaps): (Vec<_>, _) = ((0..len).collect(), Vec::with_capacity(len));
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is followed once, and marked done as it goes.
    for first in 0..len {
        let mut slot = first;
        loop {
            let source = std::mem::replace(&mut sources[slot], slot);
            if source == first || source == slot {
                break;
            }
            swaps.push((slot, source));
            slot = source;
        }
    }
    swaps
}

/// Sorts by the first number without allocating, for the inner loops of the exact checks.
pub(crate) fn sort_pairs(pairs: &mut [(f64, f64)]) {
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
}

/// A stable sort for an inner loop whose lists are mostly short. Those need no allocation.
#[cfg(feature = "engine")]
pub(crate) fn order_mostly_few<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    const FEW: usize = 32;
    if items.len() > FEW {
        return items.order_by(|a, b| key(a).total_cmp(&key(b)));
    }
    for mut slot in 1..items.len() {
        while slot > 0 && key(&items[slot]) < key(&items[slot - 1]) {
            items.swap(slot, slot - 1);
            slot -= 1;
        }
    }
}

/// The indices of `keys`, the least key first. Keys that agree to nine digits keep their order.
#[cfg(feature = "engine")]
pub(crate) fn ascending(keys: &[f64]) -> Vec<usize> {
    const NOISE: u64 = (1 << 22) - 1;
    let ordered = |key: f64| key.to_bits() ^ if key.is_sign_negative() { u64::MAX } else { 1 << 63 };
    let mut order: Vec<_> = (0..keys.len()).collect();
    order.order_by_key(|&index| ordered(keys[index]) & !NOISE);
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(feature = "engine")]
    #[test]
    fn short_and_long_lists_get_the_same_stable_order() {
        for len in 0..70_u32 {
            let mut ours: Vec<_> = (0..len).map(|k| (k * 37 % 11, k)).collect();
            let mut theirs = ours.clone();
            order_mostly_few(&mut ours, |entry| f64::from(entry.0));
            theirs.sort_by_key(|entry| entry.0);
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn it_sorts_as_the_library_does() {
        for len in [0, 1, 2, 7, 500] {
            let mut ours: Vec<_> = (0..len).map(|k| (k * 7919 % 31, k)).collect();
            let mut theirs = ours.clone();
            ours.order_by_key(|entry| entry.0);
            theirs.sort_by_key(|entry| entry.0);
            assert_eq!(ours, theirs);
        }
    }
}
