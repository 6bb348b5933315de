//! Tangles of lines and arcs, for the chaining and mending.
#![no_main]

#[allow(dead_code, reason = "this target makes no lists")]
#[path = "../../tests/io/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = properties::tangle(data);
    // The drawing is what a regression test keeps, and only this target can make it from the bytes.
    if let Some(path) = std::env::var_os("SAVE_DXF") {
        std::fs::write(path, &text).unwrap();
    }
    properties::check_drawing(text.as_bytes());
});
