//! Ranking by measures that carry rounding noise.

/// The indices of `keys`, the least key first. Keys that agree to nine digits keep their order.
pub(crate) fn ascending(keys: &[f64]) -> Vec<usize> {
    const NOISE: u64 = (1 << 22) - 1;
    let ordered = |key: f64| key.to_bits() ^ if key.is_sign_negative() { u64::MAX } else { 1 << 63 };
    let mut order: Vec<_> = (0..keys.len()).collect();
    order.sort_by_key(|&index| ordered(keys[index]) & !NOISE);
    order
}
