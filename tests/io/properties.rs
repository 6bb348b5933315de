//! What holds for any bytes at all. The fuzz targets run these too.

use nestwright::io::{ReadOptions, WriteOptions, read_drawing, read_list_rows, write_dxf, write_svg};
use nestwright::job::{Call, ErrorCode, Job, NestResult, Order, Part, Placement, Plate, PlateLayout};

/// A job of these parts, and a result that has them on one plate.
pub(crate) fn laid_out(parts: Vec<Part>, placements: Vec<Placement>) -> (Job, NestResult) {
    let plate = Plate { id: "sheet".into(), width: Some(1000.0), height: Some(500.0), ..Plate::default() };
    let layout = PlateLayout { plate: plate.id.clone(), placements, ..PlateLayout::default() };
    (Job { parts, plates: vec![plate], ..Job::default() }, NestResult { plates: vec![layout], ..NestResult::default() })
}

/// A drawing is refused, or gives parts that the engine accepts and that can be written and read again.
pub(crate) fn check_drawing(data: &[u8]) {
    let Ok(drawing) = read_drawing(data, &ReadOptions::default()) else { return };
    if drawing.parts.is_empty() {
        return assert!(drawing.warnings.iter().any(|warning| warning.code == "no-parts"));
    }
    let (job, result) = laid_out(drawing.parts, drawing.placements);
    if let Err(error) = Order::new(&job, Call::AutoNest) {
        return assert_eq!(error.code, ErrorCode::LimitExceeded, "{error}");
    }
    for write in [write_dxf, write_svg] {
        let text = write(&job, &result, 0, WriteOptions::default());
        if let Err(error) = text.and_then(|text| read_drawing(text.as_bytes(), &ReadOptions::default())) {
            assert!(error.code == ErrorCode::LimitExceeded || error.message.contains("from its origin"), "{error}");
        }
    }
}

/// A list is refused, or each row has a file or a rectangle.
pub(crate) fn check_list(data: &[u8]) {
    for row in read_list_rows(data, &ReadOptions::default()).map(|list| list.rows).unwrap_or_default() {
        let size = row.part.outline.bounds();
        assert!(row.file.is_some() || (size.width() > 0.0 && size.height() > 0.0 && size.longer_side().is_finite()));
    }
}

/// A DXF of lines and arcs on a coarse grid, which touch, overlap and nearly meet far more often than in mutated text.
pub(crate) fn tangle(data: &[u8]) -> String {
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
