//! Walks the fuzzer's seeds, and the inputs with which it found a fault.

use std::fs;

use crate::properties::{check_drawing, check_list};

#[test]
fn every_kept_input_is_read_or_refused() {
    for folder in ["tests/io/samples", "tests/io/regressions"] {
        let files: Vec<_> = fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap().collect();
        assert!(!files.is_empty());
        for path in files.into_iter().map(|file| file.unwrap().path()) {
            println!("{}", path.display());
            let data = fs::read(path).unwrap();
            check_drawing(&data);
            check_list(&data);
        }
    }
}
