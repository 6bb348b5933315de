//! Numbers in messages.

use std::fmt;

/// A number as a message shows it. In wasm the host writes it, which spares 6 KB of the download.
#[derive(Clone, Copy)]
pub(crate) struct Decimal(pub(crate) f64);

impl Decimal {
    /// The value to seven significant digits.
    pub(crate) fn rounded(value: f64) -> Self {
        let mut scale = 1.0;
        while value.abs() * scale < 1e6 && scale < 1e15 {
            scale *= 10.0;
        }
        Self((value * scale).round() / scale + 0.0)
    }
}

impl fmt::Display for Decimal {
    #[cfg(not(nestwright_package))]
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }

    #[cfg(nestwright_package)]
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let text = js_sys::Number::from(self.0).to_string_with_radix(10).map_err(|_| fmt::Error)?;
        formatter.write_str(&String::from(text))
    }
}
