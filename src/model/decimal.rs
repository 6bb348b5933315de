//! Numbers in messages.

/// The value to seven significant digits, so that a message does not show rounding noise.
pub(crate) fn significant(value: f64) -> f64 {
    let mut scale = 1.0;
    while value.abs() * scale < 1e6 && scale < 1e15 {
        scale *= 10.0;
    }
    (value * scale).round() / scale + 0.0
}
