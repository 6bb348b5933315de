//! Sorting by measures that carry rounding noise.

/// The indices of `keys`, the least key first. Keys that agree to nine digits keep their order.
pub(crate) fn ascending(keys: &[f64]) -> Vec<usize> {
    const NOISE: u64 = (1 << 22) - 1;
    let ordered = |key: f64| key.to_bits() ^ if key.is_sign_negative() { u64::MAX } else { 1 << 63 };
    let mut order: Vec<_> = (0..keys.len()).collect();
    order.sort_by_key(|&index| ordered(keys[index]) & !NOISE);
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_that_differ_by_noise_keep_their_order() {
        assert_eq!(ascending(&[1.0 + 1e-12, -3.0, 1.0, 0.5]), [1, 3, 0, 2]);
    }
}
