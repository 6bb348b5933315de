//! Small operations for the innermost loops, in forms that stay fast in wasm.
//!
//! `wide` builds a vector of equal lanes from a repeated array, which a build for size fills through memory. The load that follows then
//! stalls, and the search runs at a third of its speed.

use wide::{f32x4, u16x8, u32x4};

#[inline(always)]
pub(crate) fn splat(v: f32) -> f32x4 {
    f32x4::from_array([v, v, v, v])
}

#[inline(always)]
pub(crate) fn splat_u32(v: u32) -> u32x4 {
    u32x4::from_array([v, v, v, v])
}

#[inline(always)]
pub(crate) fn splat_u16(v: u16) -> u16x8 {
    // The compiler turns eight equal elements back into a repeated array.
    wide::bytemuck::cast(splat_u32(u32::from(v) * 0x1_0001))
}

/// The whole number nearest to `v`, which must be under 2²² in size. A cast checks for overflow in wasm, which is slow.
#[inline(always)]
pub(crate) fn rounded(v: f32) -> i32 {
    // Adding this leaves no bits of fraction.
    const SHIFT: f32 = 12_582_912.0;
    (v + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()) as i32
}
