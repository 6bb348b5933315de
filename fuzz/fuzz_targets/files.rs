//! Any bytes, as a drawing, a parts list and the text of a job.
#![no_main]

#[allow(dead_code, reason = "this target makes no tangles")]
#[path = "../../tests/io/properties.rs"]
mod properties;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    properties::check_drawing(data);
    properties::check_list(data);
    let _ = nestwright::files::json_text(data, None);
});
