//! Lines and arcs on a coarse grid, which touch, overlap and nearly meet far more often than mutated text does.
#![no_main]

#[allow(dead_code, reason = "this target makes no lists")]
#[path = "../../tests/io/properties.rs"]
mod properties;

fn drawing(data: &[u8]) -> String {
    let mut text = String::from("0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n");
    for &[place, how] in data.as_chunks().0 {
        let nudge = [0.0, 0.0, 0.03, 1e-5][usize::from(place >> 6)];
        let (x, y) = (f64::from(place & 7) * 5.0 + nudge, f64::from(place >> 3 & 7) * 5.0 - nudge / 2.0);
        let bulge = [0.0, 0.0, 0.0, 1.0, -1.0, 2f64.sqrt() - 1.0, 1e-4, -3.0][usize::from(how & 7)];
        text += &format!("10\n{x}\n20\n{y}\n42\n{bulge}\n");
        text += ["", "", "0\nLWPOLYLINE\n", "70\n1\n0\nLWPOLYLINE\n"][usize::from(how >> 3 & 3)];
    }
    text + "0\nENDSEC\n0\nEOF\n"
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = drawing(data);
    // The drawing is what a regression test keeps, and only this target can make it from the bytes.
    if let Some(path) = std::env::var_os("SAVE_DXF") {
        std::fs::write(path, &text).unwrap();
    }
    properties::check_drawing(text.as_bytes());
});
