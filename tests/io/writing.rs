//! Plates as DXF and SVG, and the report.

use std::f64::consts::PI;

use nestwright::files::{Drawing, DxfVersion, LayerRole, WriteOptions, write_dxf, write_svg};
use nestwright::{Fill, Job, Mark, NestResult, Units};
use serde_json::{Value, from_value, json};

use crate::properties::laid_out;
use crate::support::*;

pub(crate) fn job_and_result(parts: Value, plate: Value, placements: Value) -> (Job, NestResult) {
    let layout = json!({"plate": "s", "placements": placements, "utilization": 0, "usedWidth": 0, "usedHeight": 0});
    let result = json!({"plates": [layout], "unplaced": [], "warnings": [], "stats": {"elapsedMs": 0, "seed": 1, "stoppedBy": "done"}});
    (from_value(json!({"parts": parts, "plates": [plate]})).unwrap(), from_value(result).unwrap())
}

/// A frame with a rounded end, mirrored and turned, and a disc that fills its hole exactly.
pub(crate) fn sample(name: &str) -> (Job, NestResult) {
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
            write(
                &job,
                &result,
                0,
                default_but(|it: &mut WriteOptions| {
                    it.plate = Some(false);
                    it.labels = Some(false);
                    it.marks = Some(false);
                }),
            )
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

fn r12(job: &Job, result: &NestResult) -> String {
    write_dxf(job, result, 0, default_but(|it: &mut WriteOptions| it.dxf_version = Some(DxfVersion::R12))).unwrap()
}

fn as_drawn(drawing: Drawing) -> (Job, NestResult) {
    laid_out(drawing.parts, drawing.placements)
}

#[test]
fn r12_has_nothing_newer_and_reads_back_the_same() {
    let (job, result) = sample("frame");
    let file = r12(&job, &result);
    assert!(
        file.contains("AC1009") && !["LWPOLYLINE", "AcDb", "OBJECTS", "\n420\n"].iter().any(|it| file.contains(it))
    );
    assert_boxes(&read(&file), &[[60., 20., 40., 80.], [70., 70., 20., 20.]], 1e-5);
    assert_areas(&read(&file), &[2400.0 + 100.0 * PI, 100.0 * PI], 1e-3);
}

#[test]
fn a_mark_never_has_the_layer_or_the_colour_of_a_cut() {
    let part = |pen: Value, mut mark: Value| {
        (mark["kind"], mark["path"]) = (json!("path"), json!([[5, 0], [5, 9]]));
        let parts = json!([{"id": "p", "outline": [[0, 0], [9, 0], [9, 9], [0, 9]], "pens": [pen], "marks": [mark]}]);
        job_and_result(parts, json!({"id": "s", "height": 20}), json!([{"part": "p", "x": 0, "y": 0, "rotation": 0}]))
    };
    let cases = [
        as_drawn(read(drawing_file("dashed-bend-line.dxf"))),
        as_drawn(read(drawing_file("dashed-lines.svg"))),
        part(json!({"layer": "mark", "color": "#0000ff"}), json!({})),
        part(json!({"layer": "切"}), json!({"layer": "刻", "color": "#010101"})),
    ];
    for (job, result) in cases {
        for drawing in written(&job, &result).into_iter().chain([r12(&job, &result)]).map(read) {
            let (cut, marks) = (&drawing.parts[0].pens[0], json!(drawing.parts[0].marks));
            assert_eq!(drawing.parts[0].marks.len(), job.parts[0].marks.len());
            for mark in marks.as_array().unwrap() {
                assert!(
                    mark["layer"] != json!(cut.layer) && mark["color"] != json!(cut.color),
                    "{mark} is like {cut:?}"
                );
            }
        }
    }
}

#[test]
fn engraving_stays_filled_and_text_keeps_its_font() {
    let file =
        String::from_utf8(drawing_file("engraved-tag.svg")).unwrap().replace("<text", r#"<text font-weight="700""#);
    let (job, result) = as_drawn(read_with(file, with_role("#0000ff", LayerRole::Mark)));
    for drawing in written(&job, &result).map(read) {
        let tag = &drawing.parts[1];
        assert_eq!(
            paths(tag).iter().filter_map(|it| it.fill).collect::<Vec<_>>(),
            [Fill::Solid, Fill::Solid, Fill::Hole]
        );
        let Some(Mark::Text(text)) = tag.marks.last() else { panic!("{:?}", tag.marks) };
        assert_eq!((tag.holes.len(), tag.marks.len(), text.font.as_deref(), text.bold), (1, 6, Some("Arial"), true));
    }
}

#[test]
fn only_the_cuts_in_an_svg_are_hairlines() {
    let (job, result) = sample("frame");
    let [_, file] = written(&job, &result);
    assert!(file.lines().nth(1).unwrap().contains(r#"stroke-width="0.025""#));
    for path in file.lines().filter(|line| line.starts_with("<path")) {
        let is_cut = ["\"slit\"", "\"hole\"", "\"outline\""].iter().any(|role| path.contains(role));
        assert_eq!(path.contains(r#"stroke-width="0.2""#), !is_cut, "{path}");
    }
}

/// The data of the paths on a layer of an SVG.
fn paths_on<'a>(file: &'a str, layer: &str) -> Vec<&'a str> {
    let group = file.lines().skip_while(|line| !line.contains(layer)).skip(1).take_while(|&line| line != "</g>");
    group.filter_map(|line| line.split(" d=\"").nth(1)?.split('"').next()).collect()
}

#[test]
fn a_saws_cuts_have_a_layer_that_is_not_read_back() {
    let (job, mut result) = sample("frame");
    let cuts =
        json!([{"from": [110, 0], "to": [110, 120], "stage": 1}, {"from": [0, 10], "to": [110, 10], "stage": 2}]);
    let mut value = json!(result);
    value["plates"][0]["cuts"] = cuts;
    let plain = written(&job, &result).map(read);
    result = from_value(value).unwrap();
    assert_eq!(paths_on(&written(&job, &result)[1], "NEST_CUTS"), ["M110 120L110 0", "M0 110L110 110"]);
    for (drawing, plain) in written(&job, &result).map(read).into_iter().zip(plain) {
        let layer = drawing.layers.iter().find(|layer| layer.name == "NEST_CUTS").unwrap();
        assert_eq!(
            (layer.role, layer.entities, &drawing.parts, drawing.warnings.len()),
            (LayerRole::Ignore, 2, &plain.parts, 0)
        );
    }
}

#[test]
fn the_remnants_cut_is_its_sides_that_are_not_the_plates_edge() {
    let cases: [([f64; 4], &[&str]); 4] = [
        ([120., 0., 80., 120.], &["M120 0L120 120"]),
        ([120., 5., 75., 110.], &["M120 0L120 120"]),
        ([120., 20., 80., 100.], &["M120 0L120 100L200 100"]),
        ([120., 0., 40., 120.], &["M160 120L160 0", "M120 0L120 120"]),
    ];
    let (mut job, mut result) = sample("frame");
    job.plates[0].margin = Some(nestwright::Margin::All(5.0));
    for ([x, y, width, height], wanted) in cases {
        result.plates[0].remnant = Some(nestwright::Area { x, y, width, height });
        let file = write_svg(&job, &result, 0, default_but(|it: &mut WriteOptions| it.remnant = Some(true))).unwrap();
        assert_eq!(paths_on(&file, "NEST_REMNANT"), wanted);
        assert!(!written(&job, &result)[1].contains("NEST_REMNANT"));
    }
}
