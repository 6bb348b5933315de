//! From loose lines to parts.

use std::f64::consts::PI;

use nestwright::io::ReadOptions;
use nestwright::job::{Mark, Quantity};

use crate::support::*;

#[test]
fn edges_chain_in_any_order_and_direction() {
    let edges = [[0., 0., 40., 0.], [40., 0., 40., 10.], [40., 10., 10., 10.], [10., 10., 0., 30.], [0., 30., 0., 0.]];
    let clean = read(dxf(&lines(&edges)));
    assert_areas(&clean, &[500.0], 1e-9);
    for flips in 0..32 {
        let edge = |k: usize| {
            let [a, b, c, d] = edges[(k * (1 + flips % 4) + flips) % 5];
            line(if flips >> k & 1 == 1 { [c, d, a, b] } else { [a, b, c, d] })
        };
        assert_eq!(read(dxf(&(0..5).map(edge).collect::<String>())), clean);
    }
}

#[test]
fn small_gaps_and_overshoots_close_at_the_true_corner() {
    let drawing =
        read(dxf(&lines(&[[0.03, 0., 50.03, 0.], [50., -0.02, 50., 20.], [50., 20., 0., 20.], [0., 19.96, 0., 0.02]])));
    assert_areas(&drawing, &[1000.0], 1e-6);
    assert_eq!(codes(&drawing), [""; 0]);
}

#[test]
fn an_open_outline_says_where_and_withholds_its_holes() {
    let file = dxf(&(lines(&[[0., 0., 50., 0.], [50., 0., 50., 20.], [50., 20., 0., 20.], [0., 20., 0., 0.4]])
        + &circle(20., 10., 3.)
        + &circle(80., 10., 5.)));
    let drawing = read(&file);
    assert_areas(&drawing, &[25.0 * PI], 1e-6);
    let warning = &drawing.warnings[0];
    assert_eq!(codes(&drawing), ["open-contour"]);
    assert_near(&[warning.at.unwrap().x, warning.at.unwrap().y, warning.gap.unwrap()], &[0.0, 0.0, 0.4], 1e-9);
    assert!(warning.message.contains("(0, 0)") && warning.message.contains("0.4 mm"), "{}", warning.message);
    assert_eq!(drawing.unused.len(), 2);
    let closed = read_with(&file, ReadOptions { join_tolerance: Some(0.5), ..ReadOptions::default() });
    assert_areas(&closed, &[1000.0 - 9.0 * PI, 25.0 * PI], 1e-6);
}

#[test]
fn an_outline_with_two_gaps_reports_both() {
    let broken = lines(&[[0., 0., 49., 0.], [50., 0., 50., 20.], [50., 20., 2., 20.], [0., 20., 0., 0.]]);
    let drawing = read(dxf(&(broken + &circle(20., 10., 3.))));
    assert_eq!(codes(&drawing), ["open-contour", "open-contour", "no-parts"]);
    assert_near(&[drawing.warnings[0].gap.unwrap(), drawing.warnings[1].gap.unwrap()], &[1.0, 2.0], 1e-9);
}

#[test]
fn two_axes_beside_a_part_do_not_withhold_it() {
    let drawing = read(dxf(&(lines(&[[0., 100., 0., 0.], [0., 0., 100., 0.]]) + &circle(20., 20., 5.))));
    assert_areas(&drawing, &[25.0 * PI], 1e-6);
}

#[test]
fn doubled_edges_count_once() {
    let plain = sides(0., 0., 50., 20.);
    let doubles = [
        plain.clone(),
        line([50., 0., 0., 0.]),
        line([0., 0.01, 50., 0.01]),
        line([10., 0., 30., 0.]),
        lines(&[[0., 0., 20., 0.], [20., 0., 50., 0.]]),
        rectangle(0., 0., 50., 20.),
        sides(0.01, 0.01, 49.98, 19.98),
    ];
    for double in doubles {
        let drawing = read(dxf(&(plain.clone() + &double)));
        assert_areas(&drawing, &[1000.0], 0.3);
        assert!(drawing.parts[0].marks.is_empty() && !codes(&drawing).contains(&"open-contour"), "{double}");
    }
}

#[test]
fn lines_that_overlap_in_part_make_one_side() {
    let drawing = read(dxf(&lines(&[
        [0., 0., 30., 0.],
        [20., 0., 50., 0.],
        [50., 0., 50., 20.],
        [50., 20., 0., 20.],
        [0., 20., 0., 0.],
    ])));
    assert_areas(&drawing, &[1000.0], 1e-9);
    assert_eq!((drawing.parts[0].outline.0.len(), drawing.warnings.len()), (4, 0));
}

#[test]
fn edges_shorter_than_the_tolerance_survive() {
    let at = |k: u32| (f64::from(k) * PI / 1000.0).sin_cos();
    let edge = |k| line([3.0 * at(k).0, 3.0 * at(k).1, 3.0 * at(k + 1).0, 3.0 * at(k + 1).1]);
    assert_areas(&read(dxf(&(0..1998).map(edge).collect::<String>())), &[9.0 * PI], 1e-3);
}

#[test]
fn holes_and_islands_alternate() {
    let drawing = read(dxf(&[40., 30., 20., 10., 5.].map(|radius| circle(0., 0., radius)).concat()));
    assert_areas(&drawing, &[700.0 * PI, 300.0 * PI, 25.0 * PI], 1e-6);
    assert_eq!(codes(&drawing), [""; 0]);
}

#[test]
fn a_part_in_a_concavity_is_no_hole() {
    let corner = polygon(&[[0., 0.], [50., 0.], [50., 10.], [10., 10.], [10., 50.], [0., 50.]]);
    assert_areas(&read(dxf(&(corner + &rectangle(10., 10., 20., 20.)))), &[900.0, 400.0], 1e-9);
}

#[test]
fn identical_parts_merge_and_turned_ones_do_not() {
    let part = |x| rectangle(x, 7., 30., 10.) + &circle(x + 5., 12., 2.);
    let file = dxf(&(part(0.) + &part(40.1) + &rectangle(100., 0., 10., 30.) + &rectangle(200., 0., 30., 10.)));
    let drawing = read_with(file, ReadOptions { name: Some("C:\\jobs\\clip.v2.DXF".into()), ..ReadOptions::default() });
    let found: Vec<_> =
        drawing.parts.iter().map(|it| (it.id.as_str(), it.quantity.and_then(Quantity::count))).collect();
    assert_eq!(found, [("clip.v2-1", Some(2)), ("clip.v2-2", Some(1)), ("clip.v2-3", Some(1))]);
}

#[test]
fn parts_that_touch_stay_apart() {
    for draw in [rectangle, sides] {
        for (x, y) in [(30., 0.), (30., 10.), (30., 5.)] {
            assert_areas(&read(dxf(&(draw(0., 0., 30., 10.) + &draw(x, y, 20., 10.)))), &[300.0, 200.0], 1e-9);
        }
    }
}

#[test]
fn bend_lines_on_the_cut_layer_stay_with_their_part() {
    let cross = [
        [10, 0],
        [40, 0],
        [40, 10],
        [50, 10],
        [50, 40],
        [40, 40],
        [40, 50],
        [10, 50],
        [10, 40],
        [0, 40],
        [0, 10],
        [10, 10],
    ];
    let side =
        |k: usize| line([cross[k][0], cross[k][1], cross[(k + 1) % 12][0], cross[(k + 1) % 12][1]].map(f64::from));
    let tray = read(dxf(&((0..12).map(side).collect::<String>() + &sides(10., 10., 30., 30.))));
    assert_areas(&tray, &[2100.0], 1e-9);
    let strip = read(dxf(&(sides(100., 100., 50., 20.) + &line([120., 100., 120., 120.]))));
    assert_areas(&strip, &[1000.0], 1e-9);
    let [Mark::Path(bend)] = &strip.parts[0].marks[..] else { panic!("{:?}", strip.parts[0].marks) };
    assert!(bend.cut && bend.path.iter().all(|vertex| vertex.at.x == 20.0));
    assert_eq!(strip.warnings[0].part.as_deref(), Some("part"));
}

#[test]
fn contours_that_meet_themselves_are_mended() {
    let bow = read(dxf(&polygon(&[[0., 0.], [20., 10.], [20., 0.], [0., 10.]])));
    assert_areas(&bow, &[50.0, 50.0], 1e-9);
    assert_eq!(codes(&bow), ["self-crossing"]);
    let curl = read(dxf(&polygon(&[[0., 0.], [50.02, 0.], [50., -0.02], [50., 20.], [0., 20.]])));
    assert_areas(&curl, &[1000.0], 1e-3);
    assert_eq!(codes(&curl), [""; 0]);
    let keyhole = [[0, 0], [10, 10], [10, 20], [20, 20], [20, 10], [10, 10], [0, 0], [30, 0], [30, 30], [0, 30]];
    assert_areas(&read(dxf(&polygon(&keyhole.map(|point| point.map(f64::from))))), &[800.0], 1e-9);
}

#[test]
fn overlaps_are_resolved_as_cutting_would() {
    let plate = rectangle(0., 0., 100., 50.);
    let slot = read(dxf(&(plate.clone() + &rectangle(10., 10., 20., 10.) + &circle(30., 15., 5.))));
    assert_areas(&slot, &[4800.0 - 12.5 * PI], 1e-6);
    let notch = read(dxf(&(plate.clone() + &circle(50., 50., 10.))));
    assert_areas(&notch, &[5000.0 - 50.0 * PI], 1e-6);
    let pair = read(dxf(&(plate + &rectangle(90., 10., 80., 50.))));
    assert_areas(&pair, &[5000.0, 4000.0], 1e-9);
    assert!([slot, notch, pair].iter().all(|drawing| codes(drawing) == ["overlap"]));
}

#[test]
fn a_frame_gets_a_warning_whose_advice_works() {
    let content = rectangle(50., 50., 60., 40.) + &circle(70., 70., 5.);
    for frame in [rectangle(0., 0., 400., 200.), rectangle(0., 0., 400., 200.) + &rectangle(5., 5., 390., 190.)] {
        let file = dxf(&(frame + &content));
        assert_eq!(codes(&read(&file)), ["frame"]);
        let drawing = read_with(&file, ReadOptions { ignore_frame: true, ..ReadOptions::default() });
        assert_areas(&drawing, &[2400.0 - 25.0 * PI], 1e-6);
    }
    assert_eq!(codes(&read(dxf(&content))), [""; 0]);
    let tight = dxf(&(rectangle(49., 49., 62., 42.) + &content));
    assert_areas(
        &read_with(tight, ReadOptions { ignore_frame: true, ..ReadOptions::default() }),
        &[2400.0 - 25.0 * PI],
        1e-6,
    );
}

#[test]
fn doubled_outlines_get_a_warning_whose_advice_works() {
    let file =
        dxf(&(sides(0., 0., 40., 40.) + &sides(0.1, 0.1, 39.8, 39.8) + &circle(20., 20., 5.) + &circle(20., 20., 4.9)));
    let drawing = read(&file);
    assert_eq!(codes(&drawing), ["doubled-outline"]);
    let advised = drawing.warnings[0].message.rsplit(' ').nth(1).unwrap().parse().ok();
    assert_areas(
        &read_with(&file, ReadOptions { join_tolerance: advised, ..ReadOptions::default() }),
        &[1600.0 - 25.0 * PI],
        1e-6,
    );
}

#[test]
fn a_drawing_far_from_its_origin_keeps_its_shape() {
    let (x, y) = (512_345_678.0, 5_432_109_876.0);
    let arcs = [(0, 90, 270), (30, 270, 90)]
        .map(|(dx, from, to)| format!("0=ARC 10={} 20={y} 40=5 50={from} 51={to} ", x + f64::from(dx)));
    let drawing = read(dxf(&(arcs.concat() + &lines(&[[x, y - 5., x + 30., y - 5.], [x, y + 5., x + 30., y + 5.]]))));
    assert_areas(&drawing, &[300.0 + 25.0 * PI], 1e-3);
}

#[test]
fn many_faults_of_one_kind_are_summed_up() {
    let hinge: String = (1..100).map(|k| line([f64::from(k), 5., f64::from(k), 6.])).collect();
    let drawing = read(dxf(&(rectangle(0., 0., 100., 20.) + &hinge)));
    assert_eq!((drawing.parts[0].marks.len(), drawing.warnings.len()), (99, 26));
    assert!(drawing.warnings[25].message.starts_with("74 more"));
}
