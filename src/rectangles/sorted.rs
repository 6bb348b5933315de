//! One sort for all types. The library's is compiled anew for each, at 5 KB of wasm apiece.

use crate::sorting::ascending;

/// The items, the least key first. Those whose keys agree to nine digits keep their order.
pub(crate) fn sorted<T: Clone>(items: &[T], key: impl Fn(&T) -> f64) -> Vec<T> {
    ascending(&items.iter().map(key).collect::<Vec<_>>()).into_iter().map(|index| items[index].clone()).collect()
}
