//! Each file in `drawings/` shows one fault that real drawings have. The right answers are model-labelled.

use nestwright::Quantity;
use nestwright::files::{LayerRole, ReadOptions};
use serde_json::Value;

use crate::support::*;

/// Read without options, a file gets a warning with `code`, and at most `quiet` warnings. Once frames are ignored as
/// advised, or the colour `marked` is a mark, its parts, holes and area are `totals`.
#[test]
fn each_drawing_is_read_as_its_author_meant() {
    let expected: Value = serde_json::from_slice(&drawing_file("expected.json")).unwrap();
    for (name, expected) in expected.as_object().unwrap() {
        println!("{name}");
        let warnings = read(drawing_file(name)).warnings;
        assert!(expected["quiet"].as_u64().is_none_or(|most| warnings.len() as u64 <= most), "{warnings:?}");
        if let Some(code) = expected["code"].as_str() {
            assert!(warnings.iter().any(|warning| warning.code == code), "{warnings:?}");
        }
        let Some(totals) = expected["totals"].as_array() else { continue };
        let marked = expected["marked"].as_str().map(|layer| with_role(layer, LayerRole::Mark));
        let options =
            marked.unwrap_or_else(|| default_but(|it: &mut ReadOptions| it.ignore_frame = expected["code"] == "frame"));
        let mut found = [0.0; 3];
        for part in read_with(drawing_file(name), options).parts {
            let count = f64::from(part.quantity.and_then(Quantity::count).unwrap());
            found = [found[0] + count, found[1] + count * part.holes.len() as f64, found[2] + count * area(&part)];
        }
        assert_near(&found, &totals.iter().map(|it| it.as_f64().unwrap()).collect::<Vec<_>>(), 0.1);
    }
}
