//! TEMPORARY
#![allow(missing_docs)]
#[cfg(not(target_arch = "wasm32"))]
#[macro_export]
macro_rules! t {
    ($name:literal, $default:expr) => {{
        static V: std::sync::OnceLock<f64> = std::sync::OnceLock::new();
        *V.get_or_init(|| std::env::var($name).ok().and_then(|v| v.parse().ok()).unwrap_or($default))
    }};
}
#[cfg(target_arch = "wasm32")]
#[macro_export]
macro_rules! t {
    ($name:literal, $default:expr) => {{
        let value: f64 = $default;
        value
    }};
}
