//! From loose lines to parts.

use std::f64::consts::PI;

use nestwright::files::ReadOptions;
use nestwright::{Mark, Quantity};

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
    let closed = read_with(&file, default_but(|it: &mut ReadOptions| it.join_tolerance = Some(0.5)));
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
    let drawing = read_with(file, default_but(|it: &mut ReadOptions| it.name = Some("C:\\jobs\\clip.v2.DXF".into())));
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
fn doubled_outlines_get_a_warning_whose_advice_works() {
    let file =
        dxf(&(sides(0., 0., 40., 40.) + &sides(0.1, 0.1, 39.8, 39.8) + &circle(20., 20., 5.) + &circle(20., 20., 4.9)));
    let drawing = read(&file);
    assert_eq!(codes(&drawing), ["doubled-outline"]);
    let advised = drawing.warnings[0].message.rsplit(' ').nth(1).unwrap().parse().ok();
    assert_areas(
        &read_with(&file, default_but(|it: &mut ReadOptions| it.join_tolerance = advised)),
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
    let broken = |k: i32| {
        let x = f64::from(k) * 100.0;
        lines(&[[x, 0., x + 20., 0.], [x + 20., 0., x, 20.], [x, 20., x, 1.]])
    };
    let drawing = read(dxf(&(circle(0., 500., 9.) + &(0..30).map(broken).collect::<String>())));
    assert_eq!(codes(&drawing), ["open-contour"; 26]);
    assert!(drawing.warnings[25].message.starts_with("5 more"));
}

#[test]
fn a_living_hinge_keeps_its_slits_and_gets_one_warning() {
    for slit in ["v14", "l.5 7l-.5 7", "h.3v14h-.3"] {
        let hinge: String = (5..45).map(|k| format!(r#"<path d="M{} {}{slit}"/>"#, 2 * k, 2 + k % 2 * 2)).collect();
        let drawing = read(svg_lines(&format!(r#"<rect width="100" height="20"/>{hinge}"#)));
        assert_areas(&drawing, &[2000.0], 1e-9);
        assert_eq!(
            (paths(&drawing.parts[0]).iter().filter(|it| it.cut).count(), codes(&drawing)),
            (40, vec!["open-contour"])
        );
    }
}

#[test]
fn ends_that_cross_or_nearly_meet_close_with_one_warning() {
    let outlines = [
        "M8 10H110V70H10V7",
        "M10.15 10H110V70H10V10.15",
        "M10 10H60M60.2 10H110V70H10V10",
        "M9 10H111M110 9V71M111 70H9M10 71V9",
        "M10.1 10H109.9M110 10.1V69.9M109.9 70H10.1M10 69.9V9.9",
    ];
    for outline in outlines {
        let drawing = read(svg_lines(&format!(r#"<path d="{outline}"/><path d="M30 30h10v10H30v-9.8"/>"#)));
        assert_areas(&drawing, &[5900.0], 1e-6);
        assert_eq!((codes(&drawing), drawing.parts[0].marks.len()), (vec!["closed-gap"], 0), "{outline}");
    }
}

#[test]
fn a_gap_stays_open_if_it_is_wide_or_has_two_ways_to_close_or_the_caller_says_so() {
    let with_gap = |more: &str| svg_lines(&format!(r#"<path d="M10.2 10H110V70H10V10{more}"/>"#));
    assert_eq!(read(with_gap("")).parts.len(), 1);
    assert_eq!(read(with_gap(".3")).parts.len(), 0);
    assert_eq!(read(with_gap("M10.1 9.85V0")).parts.len(), 0);
    assert_eq!(
        read_with(with_gap(""), default_but(|it: &mut ReadOptions| it.join_tolerance = Some(0.1))).parts.len(),
        0
    );
}

#[test]
fn lines_that_cross_and_close_nothing_stay_as_drawn() {
    let drawing = read(svg_lines(r#"<rect width="90" height="90"/><path d="M9 10H50M10 9V50"/>"#));
    let lengths = paths(&drawing.parts[0]).into_iter().map(|it| it.path[0].at.distance(it.path[1].at));
    assert_near(&lengths.collect::<Vec<_>>(), &[41.0, 41.0], 1e-9);
}

#[test]
fn loops_at_corners_are_neither_holes_nor_parts() {
    let plasma = read(svg_lines(r#"<path d="M0 10H103V7H100V70H0z"/>"#));
    assert_areas(&plasma, &[6000.0], 1e-9);
    assert_eq!(codes(&plasma), ["self-crossing"]);
    let slot = read(svg_lines(r#"<rect width="50" height="50"/><path d="M10 10H13.4V9.6H13V13H10z"/>"#));
    assert_areas(&slot, &[2491.0], 1e-9);
    assert_eq!((slot.parts[0].holes.len(), slot.warnings.len()), (1, 0));
    let in_pieces = read(svg_lines(r#"<path d="M0 0H20V10c0 .3 -.3 0 0 0H40V30"/><path d="M40 30H0V0"/>"#));
    assert_areas(&in_pieces, &[1000.0], 1e-9);
    assert_eq!((in_pieces.parts[0].holes.len(), in_pieces.warnings.len()), (0, 0));
}

#[test]
fn panels_that_share_edges_are_all_parts() {
    let cases = [
        // An open path that ends short of a closed one, in the middle of its side.
        (r#"<rect width="60" height="40"/><path d="M60.1 5H80V35H60.1"/>"#, [2400.0, 600.0]),
        // A finger joint between two open paths.
        (r#"<path d="M30 0H0V40H30"/><path d="M30 0H50V40H30"/><path d="M30 0V10H35V30H30V40"/>"#, [1300.0, 700.0]),
    ];
    for (body, wanted) in cases {
        let drawing = read(svg_lines(body));
        assert_areas(&drawing, &wanted, 3.0);
        assert_eq!(codes(&drawing), ["overlap"]);
    }
    let grid: String = [0., 20., 40.]
        .iter()
        .map(|&at| lines(&[[0., at, 20., at], [20., at, 40., at], [at, 0., at, 20.], [at, 20., at, 40.]]))
        .collect();
    assert_areas(&read(dxf(&grid)), &[400.0; 4], 1e-9);
}

#[test]
fn holes_with_an_edge_in_common_are_one() {
    let drawing =
        read(dxf(&(rectangle(0., 0., 90., 50.) + &rectangle(10., 10., 10., 10.) + &rectangle(20., 12., 10., 5.))));
    assert_areas(&drawing, &[4350.0], 1e-9);
    assert_eq!(drawing.parts[0].holes.len(), 1);
}

#[test]
fn an_open_line_around_parts_with_holes_does_not_withhold_them() {
    let part = |x| rectangle(x, 10., 30., 20.) + &circle(x + 9., 20., 2.);
    let around = lines(&[[0., 50., 0., 0.], [0., 0., 100., 0.], [100., 0., 100., 50.]]);
    assert_areas(&read(dxf(&(around + &part(10.) + &part(50.)))), &[600.0 - 4.0 * PI; 2], 1e-6);
}

#[test]
fn no_advice_names_a_tolerance_that_is_met() {
    let file = dxf(&(circle(0., 0., 3.) + &circle(0., 0., 2.8)));
    let drawing = read_with(file, default_but(|it: &mut ReadOptions| it.join_tolerance = Some(1.0)));
    assert_eq!(codes(&drawing), ["doubled-outline"]);
    assert!(!drawing.warnings[0].message.contains("tolerance"), "{}", drawing.warnings[0].message);
}

/// Lines from each point to the next, on a layer.
fn run_on(layer: &str, points: &[[f64; 2]]) -> String {
    points.windows(2).map(|ends| line([ends[0][0], ends[0][1], ends[1][0], ends[1][1]]) + "8=" + layer).collect()
}

#[test]
fn panels_on_layers_of_their_own_share_edges_and_close_their_gaps() {
    // Each but the last lacks its top, which the next one draws, and has a gap at its lower left.
    let panel = |k: u8| {
        let (y, layer) = (20.0 * f64::from(k), format!("part{k}"));
        run_on(&layer, &[[50., y + 20.], [50., y], [0., y]])
            + &run_on(&layer, &[[0., y + 0.1], [0., y + 10.], [40., y + 10.], [40., y + 20.]])
    };
    let stack = (0..4).map(panel).collect::<String>() + &run_on("part3", &[[40., 80.], [50., 80.]]);
    assert_areas(&read(dxf(&stack)), &[600.0; 4], 1e-6);
    let dimension = run_on("thin", &[[0., 40.], [0., 50.], [60., 50.], [60., 40.]]);
    assert_areas(&read(dxf(&(rectangle(0., 0., 60., 40.) + &dimension))), &[2400.0], 1e-9);
}

#[test]
fn a_gap_closes_between_two_layers_unless_a_line_of_its_own_layer_meets_it() {
    let sides = run_on("a", &[[60., 0.2], [60., 40.], [0., 40.], [0., 0.]]);
    let drawing = read(dxf(&(sides.clone() + &run_on("b", &[[0., 0.], [60., 0.]]))));
    assert_areas(&drawing, &[2400.0], 1e-9);
    assert_eq!(codes(&drawing), ["closed-gap"]);
    let rivals = run_on("a", &[[0., 0.], [60., 0.]]) + &run_on("b", &[[60.1, 0.1], [80., 9.]]);
    assert_areas(&read(dxf(&(sides + &rivals))), &[2400.0], 1e-9);
}
