//! The fuzz targets' checks, on their seeds and on random tangles.

use std::fs;

use crate::properties::{check_drawing, check_list, tangle};

#[test]
fn every_kept_input_is_read_or_refused() {
    let folder = |name| fs::read_dir(format!("{}/tests/io/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let files: Vec<_> = folder("samples").chain(folder("drawings")).collect();
    assert!(!files.is_empty());
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        println!("{}", path.display());
        let data = fs::read(path).unwrap();
        check_drawing(&data);
        check_list(&data);
    }
}

/// `TANGLES=20000` makes a longer run of it.
#[test]
fn seeded_tangles_give_parts_that_the_engine_accepts() {
    let count = std::env::var("TANGLES").map_or(300, |count| count.parse().unwrap());
    let mut state = 1u64;
    let mut byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 56) as u8
    };
    let drawings = (0..count).map(|k: usize| tangle(&(0..6 + k % 40).map(|_| byte()).collect::<Vec<_>>()));
    let failed: Vec<_> =
        drawings.filter(|text| std::panic::catch_unwind(|| check_drawing(text.as_bytes())).is_err()).collect();
    assert!(failed.is_empty(), "{} failed, such as {:?}", failed.len(), failed.iter().min_by_key(|text| text.len()));
}
