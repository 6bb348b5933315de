//! Common lines, paths that are ready to cut, and the order of cutting.

use std::f64::consts::{PI, TAU};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::single::SingleFloatOverlay;
use nestwright::files::{ReportOptions, WriteOptions, write_dxf, write_report};
use nestwright::{CommonLineRule, Job, NestResult, Point, Ring, Vertex};
use serde_json::{Value, from_value, json};

use crate::support::*;
use crate::writing::job_and_result;

const KERF: f64 = 0.5;

type Contour = Vec<[f64; 2]>;

fn at(part: &str, x: f64, y: f64, rotation: f64) -> Value {
    json!({"part": part, "x": x, "y": y, "rotation": rotation})
}

/// A grid of nine drilled tiles, a pair of gussets, and a bracket with a curved side and a dot.
fn clusters() -> (Job, NestResult) {
    let parts = json!([
        {"id": "tile", "outline": [[0, 0], [20, 0], [20, 10], [0, 10]], "holes": [[[7, 5, 1], [13, 5, 1]]]},
        {"id": "gusset", "outline": [[0, 0], [40, 0], [0, 30]]},
        {"id": "bracket", "outline": [[0, 0], [30, 0], [30, 10, -0.3], [10, 30], [0, 30]],
         "pieces": [{"outline": [[26, 26, 1], [30, 26, 1]]}]},
    ]);
    let tile = |k: u32| at("tile", 5.0 + 20.5 * f64::from(k % 3), 5.0 + 10.5 * f64::from(k / 3), 0.0);
    let others = [at("gusset", 5.0, 50.0, 0.0), at("gusset", 45.3, 80.4, 180.0), at("bracket", 60.0, 50.0, 0.0)];
    let placements = (0..9).map(tile).chain(others).collect();
    let (mut job, result) = job_and_result(parts, json!({"id": "s", "width": 100, "height": 90}), placements);
    (job.spacing, job.common_line) = (Some(2.0), Some(CommonLineRule::new(KERF)));
    (job, result)
}

/// The polylines and circles on a layer of a DXF, flattened, in the file's order.
fn paths_on(layer: &str, dxf: &str) -> Vec<Vec<Point>> {
    let lines: Vec<_> = dxf.lines().map(str::trim).collect();
    let tags: Vec<_> = lines.chunks(2).map(|tag| (tag[0], tag[1])).collect();
    let path = |entity: &[(&str, &str)]| {
        let (mut ring, mut closed) = (Vec::<Vertex>::new(), false);
        for &(code, value) in entity {
            match (code, value.parse::<f64>().unwrap_or(0.0), ring.last_mut()) {
                ("70", flags, _) => closed = flags == 1.0,
                ("10", x, _) => ring.push(Point::new(x, 0.0).into()),
                ("20", y, Some(last)) => last.at.y = y,
                ("42", bulge, Some(last)) => last.bulge = bulge,
                ("40", radius, Some(centre)) => {
                    let side = |x: f64| Vertex { at: centre.at + Point::new(x, 0.0), bulge: 1.0 };
                    (ring, closed) = (vec![side(radius), side(-radius)], true);
                }
                _ => {}
            }
        }
        let mut points = Ring(ring).chords(1e-3);
        points.extend(closed.then_some(points[0]));
        points
    };
    let entities = tags.chunk_by(|_, next| next.0 != "0");
    entities.filter(|it| ["LWPOLYLINE", "CIRCLE"].contains(&it[0].1) && it.contains(&("8", layer))).map(path).collect()
}

fn length(paths: &[Vec<Point>]) -> f64 {
    paths.iter().flat_map(|path| path.windows(2)).map(|ends| ends[0].distance(ends[1])).sum()
}

/// The pieces that the plate has fallen into once a beam has run along the paths: each one's area and number of holes.
fn pieces_after(paths: &[Vec<Point>]) -> Vec<(f64, usize)> {
    let capsule = |ends: &[Point]| -> Contour {
        let heading = (ends[1] - ends[0]).radians();
        let cap = |end: Point, from: f64| {
            (0..=16).map(move |k| end + Point::from_radians(from + TAU * f64::from(k) / 32.0) * (0.501 * KERF))
        };
        cap(ends[1], heading - PI / 2.0).chain(cap(ends[0], heading + PI / 2.0)).map(|p| [p.x, p.y]).collect()
    };
    let kerf: Vec<Contour> = paths.iter().flat_map(|path| path.windows(2)).map(capsule).collect();
    let plate: Contour = vec![[0.0, 0.0], [100.0, 0.0], [100.0, 90.0], [0.0, 90.0]];
    let area = |contour: &Contour| Ring::through(contour.iter().map(|&[x, y]| Point::new(x, y))).signed_area();
    let pieces = plate.overlay(&kerf, OverlayRule::Difference, FillRule::NonZero);
    pieces.iter().map(|piece| (piece.iter().map(area).sum::<f64>().abs(), piece.len() - 1)).collect()
}

#[test]
fn toolpaths_free_each_part_at_its_true_size_and_only_after_its_holes() {
    let (job, result) = clusters();
    let dxf = write_dxf(&job, &result, 0, default_but(|it: &mut WriteOptions| it.toolpaths = Some(true))).unwrap();
    let paths = paths_on("CUT", &dxf);
    let count = |pieces: &[(f64, usize)], area: f64, holes: usize| {
        pieces.iter().filter(|piece| (piece.0 - area).abs() < 0.2 && piece.1 == holes).count()
    };
    let pieces = pieces_after(&paths);
    let parts = [(200.0 - 9.0 * PI, 1), (600.0, 0), (job.parts[2].outline.signed_area(), 0), (4.0 * PI, 0)];
    assert_eq!(parts.map(|(area, holes)| count(&pieces, area, holes)), [9, 2, 1, 1], "{pieces:?}");
    for done in 1..paths.len() {
        assert_eq!(count(&pieces_after(&paths[..done]), 200.0, 0), 0, "a tile is free, and has no hole yet");
    }
    // Offsetting adds a little at each corner, and takes as much from each hole.
    let drawn = write_dxf(&job, &result, 0, WriteOptions::default()).unwrap();
    let saved = length(&paths_on("CUT", &drawn)) - length(&paths);
    assert!((length(&paths_on("NEST_COMMON", &drawn)) - 230.0).abs() < 1e-6 && (saved - 230.0).abs() < 15.0, "{saved}");
    assert_eq!((paths_on("NEST_COMMON", &dxf).len(), read(drawn).placements.len()), (0, 13));
}

#[test]
fn toolpaths_need_one_kerf() {
    let (mut job, result) = clusters();
    let options = |kerf| default_but(|it: &mut WriteOptions| (it.toolpaths, it.kerf) = (Some(true), kerf));
    assert_eq!(write_dxf(&job, &result, 0, options(Some(0.2))).unwrap_err().path, "options.kerf");
    job.common_line = None;
    assert_eq!(write_dxf(&job, &result, 0, options(None)).unwrap_err().path, "options.kerf");
    assert_eq!(paths_on("CUT", &write_dxf(&job, &result, 0, options(Some(0.2))).unwrap()).len(), 22);
}

#[test]
fn parts_are_written_along_a_short_route_whose_travel_is_reported() {
    let parts =
        json!([{"id": "a", "outline": [[0, 0], [5, 0], [0, 5]]}, {"id": "b", "outline": [[0, 0], [5, 0], [5, 5]]}]);
    let scattered = (0..10).map(|k| at(["a", "b"][k % 2], (10 * (7 * k % 10)) as f64, 0.0, 0.0)).collect();
    let (job, result) = job_and_result(parts, json!({"id": "s", "width": 100, "height": 5, "cost": 20}), scattered);
    let paths = paths_on("CUT", &write_dxf(&job, &result, 0, WriteOptions::default()).unwrap());
    assert!(paths.len() == 10 && paths.is_sorted_by_key(|path| path[0].x));
    let rates = from_value(json!({"pricePerPierce": 1})).unwrap();
    let report =
        write_report(&job, &result, default_but(|it: &mut ReportOptions| (it.travel, it.rates) = (true, Some(rates))));
    let rows: Vec<_> = report.as_ref().unwrap().lines().collect();
    assert!(rows[0].ends_with("Reason,Travel (mm),Material,Material cost,Set-up cost,Time (s),Price,Price each"));
    assert!(rows[1].ends_with(",10,,90,,,,,,") && rows[5].starts_with("quote,,,a,5,"), "{rows:?}");
    assert!(rows[5].ends_with(",10,0,0,15,3") && rows[7].ends_with(",20,0,0,30,"), "{rows:?}");
}

/// The areas within the toolpaths of one part, in the order of cutting. Those of holes and caves are negative.
fn toolpath_areas(mut part: Value, kerf: f64) -> Vec<f64> {
    part["id"] = json!("a");
    let plate = json!({"id": "s", "width": 100, "height": 90});
    let (job, result) = job_and_result(json!([part]), plate, json!([at("a", 5.0, 5.0, 0.0)]));
    let options = default_but(|it: &mut WriteOptions| (it.toolpaths, it.kerf) = (Some(true), Some(kerf)));
    let paths = paths_on("CUT", &write_dxf(&job, &result, 0, options).unwrap());
    paths.into_iter().map(|path| Ring::through(path).signed_area()).collect()
}

#[test]
fn a_toolpath_passes_by_what_is_narrower_than_the_kerf() {
    // What is left of a kerf of 2 in a mouth that is 1 wide, between the arcs around its two corners.
    let dent = 1.0 - 0.75_f64.sqrt() / 2.0 - PI / 6.0;
    let cave = json!([
        [0, 0],
        [30, 0],
        [30, 30],
        [15.5, 30],
        [15.5, 20],
        [20, 20],
        [20, 10],
        [10, 10],
        [10, 20],
        [14.5, 20],
        [14.5, 30],
        [0, 30]
    ]);
    assert_near(&toolpath_areas(json!({"outline": cave}), 2.0), &[-64.0 - dent, 1020.0 + PI - dent], 0.01);
    let dumbbell = json!([
        [5, 5],
        [15, 5],
        [15, 9.5],
        [20, 9.5],
        [20, 5],
        [30, 5],
        [30, 15],
        [20, 15],
        [20, 10.5],
        [15, 10.5],
        [15, 15],
        [5, 15]
    ]);
    let plate = json!({"outline": [[0, 0], [40, 0], [40, 20], [0, 20]], "holes": [dumbbell]});
    assert_near(&toolpath_areas(plate, 2.0), &[-64.0 - dent, -64.0 - dent, 920.0 + PI], 0.01);
    let notched = json!([[0, 0], [30, 0], [30, 30], [15.5, 30, -1], [14.5, 30], [0, 30]]);
    assert_near(&toolpath_areas(json!({"outline": notched}), 2.0), &[1020.0 + PI - dent], 0.01);
}

#[test]
fn a_hole_of_many_short_edges_is_offset_at_any_kerf() {
    let point = |k: u32| {
        let angle = TAU * f64::from(k) / 900.0;
        Point::new(40.0, 40.0) + Point::from_radians(angle) * (20.0 + 6.0 * (8.0 * angle).sin())
    };
    let flower = Ring::through((0..900).map(point));
    let plate = json!({"outline": [[0, 0], [80, 0], [80, 80], [0, 80]], "holes": [flower]});
    let areas = [0.01, 0.3, 2.0, 6.0, 20.0].map(|kerf| -toolpath_areas(plate.clone(), kerf)[0]);
    assert!(areas[0] < flower.signed_area() && areas.is_sorted_by(|a, b| a > b), "{areas:?}");
}

#[test]
fn a_kerf_that_is_wider_than_a_gap_is_refused() {
    let square = |from: f64, to: f64| json!([[from, from], [to, from], [to, to], [from, to]]);
    let parts = json!([
        {"id": "tile", "outline": square(0.0, 10.0)},
        {"id": "frame", "outline": square(0.0, 30.0), "holes": [square(9.0, 21.0)]},
        {"id": "dots", "outline": square(0.0, 5.0), "pieces": [{"outline": [[6, 0], [9, 0], [6, 3]]}]},
    ]);
    // Each layout has a gap of 1.
    let cases = [
        (json!([at("tile", 0.0, 0.0, 0.0), at("tile", 21.0, 0.0, 90.0)]), "parts \"tile\" and \"tile\""),
        (json!([at("frame", 0.0, 0.0, 0.0), at("tile", 10.0, 10.0, 0.0)]), "parts \"frame\" and \"tile\""),
        (json!([at("dots", 0.0, 0.0, 0.0)]), "two pieces of part \"dots\""),
    ];
    for (placements, named) in cases {
        let (job, result) = job_and_result(parts.clone(), json!({"id": "s", "width": 50, "height": 50}), placements);
        let write = |kerf| {
            let options = default_but(|it: &mut WriteOptions| (it.toolpaths, it.kerf) = (Some(true), Some(kerf)));
            write_dxf(&job, &result, 0, options)
        };
        write(1.0).unwrap();
        let error = write(1.01).unwrap_err();
        assert!(
            error.path == "options.kerf" && error.message.contains(&format!("{named} are only 1 apart")),
            "{error}"
        );
    }
}
