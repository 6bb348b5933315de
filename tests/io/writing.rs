//! Plates as DXF and SVG, and the report.

use std::f64::consts::PI;

use nestwright::io::{Drawing, ReportOptions, WriteOptions, write_dxf, write_report, write_svg};
use nestwright::job::{Job, Mark, NestResult, Units};
use serde_json::{Value, from_value, json};

use crate::support::*;

fn job_and_result(parts: Value, plate: Value, placements: Value) -> (Job, NestResult) {
    let layout = json!({"plate": "s", "placements": placements, "utilization": 0, "usedWidth": 0, "usedHeight": 0});
    let result = json!({"plates": [layout], "unplaced": [], "warnings": [], "stats": {"elapsedMs": 0, "seed": 1, "stoppedBy": "done"}});
    (from_value(json!({"parts": parts, "plates": [plate]})).unwrap(), from_value(result).unwrap())
}

/// A frame with a rounded end, mirrored and turned, and a disc that fills its hole exactly.
fn sample(name: &str) -> (Job, NestResult) {
    let frame = json!({
        "id": name, "outline": [[0, 0], [60, 0, 1], [60, 40], [0, 40], [0, 0]], "holes": [[[10, 20, 1], [30, 20, 1]]],
        "pens": [{"layer": "Außen", "color": "#ff0000"}, {"layer": "Text", "color": "#123456"}],
        "marks": [
            {"kind": "path", "path": [[40, 5], [50, 5], [50, 9]], "closed": true, "layer": "Außen", "color": "#0000ff"},
            {"kind": "path", "path": [[40, 30], [50, 30]], "cut": true},
            {"kind": "text", "text": name, "x": 45, "y": 15, "height": 3, "layer": name},
        ],
    });
    let placements = json!([
        {"part": name, "x": 100, "y": 100, "rotation": 90, "mirrored": true},
        {"part": "disc", "x": 80, "y": 80, "rotation": 33},
    ]);
    let disc = json!({"id": "disc", "outline": [[-10, 0, 1], [10, 0, 1]]});
    job_and_result(json!([frame, disc]), json!({"id": "s", "width": 200, "height": 120}), placements)
}

fn written(job: &Job, result: &NestResult) -> [String; 2] {
    [write_dxf, write_svg].map(|write| write(job, result, 0, WriteOptions::default()).unwrap())
}

fn texts(drawing: &Drawing) -> Vec<&str> {
    let marks = drawing.parts.iter().flat_map(|part| &part.marks);
    marks.filter_map(|mark| if let Mark::Text(it) = mark { Some(it.text.as_str()) } else { None }).collect()
}

#[test]
fn reading_our_files_gives_the_same_parts_in_the_same_places() {
    let (mut job, result) = sample("frame");
    for (units, scale) in [(Units::Mm, 1.0), (Units::In, 25.4)] {
        job.units = Some(units);
        for drawing in written(&job, &result).map(read) {
            assert_boxes(&drawing, &[[60., 20., 40., 80.], [70., 70., 20., 20.]].map(|it| it.map(|x| x * scale)), 1e-5);
            assert_areas(&drawing, &[2400.0 + 100.0 * PI, 100.0 * PI].map(|area| area * scale * scale), 1e-3);
            let frame = &drawing.parts[0];
            assert_eq!((frame.outline.0.len(), &frame.pens, frame.marks.len()), (4, &job.parts[0].pens, 3));
            assert_eq!((texts(&drawing), codes(&drawing)), (vec!["frame"], vec![]));
        }
    }
}

#[test]
fn a_part_that_touches_itself_comes_back_whole() {
    let part = json!([{"id": "p", "outline": [[0, 0], [10, 5], [20, 0], [20, 10], [10, 5], [0, 10]]}]);
    let (job, result) =
        job_and_result(part, json!({"id": "s", "height": 50}), json!([{"part": "p", "x": 0, "y": 0, "rotation": 0}]));
    written(&job, &result).into_iter().for_each(|file| assert_areas(&read(file), &[100.0], 1e-9));
}

#[test]
fn the_inside_is_cut_before_what_holds_it() {
    let (job, result) = sample("frame");
    for file in written(&job, &result) {
        let roles = file.split(['\n', '"']).filter(|word| ["mark", "slit", "hole", "outline"].contains(word));
        assert_eq!(
            roles.filter(|word| !["mark", "slit"].contains(word)).collect::<Vec<_>>(),
            ["outline", "hole", "outline"]
        );
        assert!(file.rfind("slit") < file.rfind("hole"));
    }
}

#[test]
fn the_origin_is_the_plates_corner_and_a_roll_ends_after_its_parts() {
    let part = json!([{"id": "p", "outline": [[0, 0], [10, 0], [0, 10]]}]);
    let at = json!([{"part": "p", "x": 30, "y": 5, "rotation": 0}]);
    let (job, result) =
        job_and_result(part.clone(), json!({"id": "s", "outline": [[-50, 0, 1], [50, 0, 1]]}), at.clone());
    written(&job, &result).into_iter().for_each(|file| assert_boxes(&read(file), &[[80., 55., 10., 10.]], 1e-6));
    let (job, result) = job_and_result(part, json!({"id": "s", "height": 20, "margin": 5}), at);
    assert!(written(&job, &result)[1].contains(r#"width="45mm" height="20mm" viewBox="0 0 45 20""#));
}

#[test]
fn the_plate_labels_and_marks_can_be_left_out() {
    let (job, result) = sample("frame");
    let names = |file: String| read(file).layers.into_iter().map(|layer| layer.name).collect::<Vec<_>>();
    for write in [write_dxf, write_svg] {
        let all = names(write(&job, &result, 0, WriteOptions::default()).unwrap());
        assert!(["NEST_PLATE", "NEST_LABELS"].iter().all(|name| all.contains(&name.to_string())));
        let mut bare = names(
            write(&job, &result, 0, WriteOptions { plate: Some(false), labels: Some(false), marks: Some(false) })
                .unwrap(),
        );
        bare.sort();
        assert_eq!(bare, ["Außen", "CUT", "Text"]);
        assert_eq!(write(&job, &result, 1, WriteOptions::default()).unwrap_err().path, "plateIndex");
    }
}

#[test]
fn names_stay_text() {
    for name in ["</text><script>\"&", "a\n0\nEOF", "100%%d ^J \\U+0041 \\P", "部品 😀"] {
        let (job, result) = sample(name);
        let [dxf, svg] = written(&job, &result);
        assert!(dxf.is_ascii() && !svg.contains("<script"));
        for drawing in [dxf, svg].map(read) {
            assert_eq!((drawing.parts.len(), texts(&drawing)), (2, vec![name.replace('\n', " ").as_str()]));
        }
    }
}

#[test]
fn the_report_sums_areas_cuts_and_pierces() {
    let (job, mut result) = sample("=cmd;@x");
    result.unplaced = from_value::<NestResult>(
        json!({"plates": [], "unplaced": [{"part": " -1", "quantity": 2, "reason": "no-room"}],
        "warnings": [], "stats": {"elapsedMs": 0, "seed": 1, "stoppedBy": "done"}}),
    )
    .unwrap()
    .unplaced;
    let wanted = [
        "\u{feff}Row,Plate,Stock,Part,Quantity,Width (mm),Height (mm),Part area (mm²),Utilization (%),Cut length (mm),Pierces,Reason",
        "plate,1,s,,2,200,120,3028.319,12.618,358.496,4,",
        "part,1,s,\"'=cmd;'@x\",1,80,40,2714.159,,295.664,3,",
        "part,1,s,disc,1,20,20,314.159,,62.832,1,",
        "unplaced,,, '-1,2,,,,,,,no-room",
        "total,,,,2,,,3028.319,12.618,358.496,4,",
    ];
    assert_eq!(write_report(&job, &result, ReportOptions::default()).unwrap().lines().collect::<Vec<_>>(), wanted);
    assert!(
        write_report(&job, &result, ReportOptions { semicolons: true }).unwrap().contains("total;;;;2;;;3028,319;")
    );
}
