//! Each kind of DXF entity, against the shape that it stands for.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use nestwright::Mark;
use nestwright::Point;
use nestwright::files::ReadOptions;

use crate::support::*;

const D_SHAPE: &str = "0=LWPOLYLINE 70=1 10=10 20=0 42=1 10=10 20=20 ";

#[test]
fn arcs_stay_arcs() {
    let old = "0=POLYLINE 66=1 70=1 0=VERTEX 10=10 20=0 42=1 0=VERTEX 10=10 20=20 0=SEQEND";
    let loose = format!("0=ARC 10=10 20=10 40=10 50=-90 51=90 {}", line([10., 0., 10., 20.]));
    let elliptic = format!("0=ELLIPSE 10=10 20=10 11=0 21=-10 40=1 41=0 42={PI} {}", line([10., 0., 10., 20.]));
    for entities in [D_SHAPE, old, &loose, &elliptic] {
        let drawing = read(dxf(entities));
        assert_boxes(&drawing, &[[10., 0., 10., 20.]], 1e-9);
        assert_near(&drawing.parts[0].outline.0.iter().map(|it| it.bulge).collect::<Vec<_>>(), &[1.0, 0.0], 1e-9);
    }
}

#[test]
fn every_spelling_of_a_circle_is_two_vertices() {
    let spellings = [
        "0=CIRCLE 10=0 20=0 40=10",
        "0=ARC 40=10 50=30 51=390",
        "0=ARC 40=10 50=350 51=100 0=ARC 40=10 50=100 51=350",
        "0=ELLIPSE 11=0 21=10 40=1 41=0 42=6.283185307179586",
        "0=ELLIPSE 11=0 21=10 40=1 41=0 42=6.2832",
        "0=LWPOLYLINE 70=1 10=0 20=10 42=-1 10=0 20=-10 42=-1",
    ];
    for entities in spellings {
        assert_eq!(read(dxf(entities)).parts, read(dxf(spellings[0])).parts, "{entities}");
    }
    assert_eq!(read(dxf(spellings[0])).parts[0].outline.0.len(), 2);
}

#[test]
fn a_negative_extrusion_mirrors_the_entities_that_have_their_own_plane() {
    let down = "210=0 220=0 230=-1";
    assert_boxes(&read(dxf(&format!("{D_SHAPE} {down}"))), &[[-20., 0., 10., 20.]], 1e-9);
    assert_boxes(&read(dxf(&format!("0=CIRCLE 10=30 20=5 40=5 {down}"))), &[[-35., 0., 10., 10.]], 1e-9);
    let arc = format!("0=ARC 10=10 20=10 40=10 50=-90 51=90 {down} {} {down}", line([-10., 0., -10., 20.]));
    assert_boxes(&read(dxf(&arc)), &[[-20., 0., 10., 20.]], 1e-9);
    let ellipse = format!("0=ELLIPSE 10=30 20=0 11=20 21=0 40=0.5 41=0 42={PI} {down} {}", line([10., 0., 50., 0.]));
    assert_boxes(&read(dxf(&ellipse)), &[[10., -10., 40., 10.]], 0.01);
}

#[test]
fn an_ellipse_keeps_within_the_tolerance() {
    for (tolerance, most_edges) in [(0.1, 32), (0.01, 64), (0.0001, 300)] {
        let options = default_but(|it: &mut ReadOptions| it.curve_tolerance = Some(tolerance));
        let drawing = read_with(dxf("0=ELLIPSE 11=100 21=0 40=0.3"), options);
        let (outline, corner) = (&drawing.parts[0].outline, &drawing.placements[0]);
        let stray = |point: &Point| {
            let (u, v) = ((point.x + corner.x) / 100.0, (point.y + corner.y) / 30.0);
            (u * u + v * v - 1.0).abs() / (2.0 * (u / 100.0).hypot(v / 30.0))
        };
        let worst = outline.chords(tolerance / 100.0).iter().map(stray).fold(0.0, f64::max);
        assert!(worst <= tolerance && outline.0.len() <= most_edges, "{worst} with {} edges", outline.0.len());
    }
}

fn spline(head: &str, knots: &[f64], code: u8, points: &[[f64; 2]]) -> String {
    let knots: String = knots.iter().map(|knot| format!("40={knot} ")).collect();
    let points: String = points.iter().map(|[x, y]| format!("{code}={x} {}={y} ", code + 10)).collect();
    format!("0=SPLINE {head} {knots} {points}")
}

#[test]
fn a_rational_spline_can_be_a_true_circle() {
    let points =
        [[9, 0], [9, 9], [0, 9], [-9, 9], [-9, 0], [-9, -9], [0, -9], [9, -9], [9, 0]].map(|it| it.map(f64::from));
    let weights: String = (0..9).map(|k| format!("41={} ", if k % 2 == 1 { FRAC_1_SQRT_2 } else { 1.0 })).collect();
    let drawing = read(dxf(&spline(
        &format!("70=4 71=2 {weights}"),
        &[0., 0., 0., 1., 1., 2., 2., 3., 3., 4., 4., 4.],
        10,
        &points,
    )));
    assert_areas(&drawing, &[81.0 * PI], 1e-6);
    assert_eq!(drawing.parts[0].outline.0.len(), 2);
}

#[test]
fn a_periodic_spline_reads_the_same_wrapped_or_not() {
    let square = [[0., 0.], [60., 0.], [60., 60.], [0., 60.]];
    let counting = |count: u32| (0..count).map(f64::from).collect::<Vec<_>>();
    let wrapped = spline("70=3 71=2", &counting(9), 10, &[&square[..], &square[..2]].concat());
    // Each corner loses a third of the triangle between its sides' midpoints.
    for entity in [wrapped, spline("70=3 71=2", &counting(5), 10, &square), spline("70=1 71=2", &[], 10, &square)] {
        assert_areas(&read(dxf(&entity)), &[3000.0], 0.5);
    }
}

#[test]
fn a_spline_keeps_its_corners_and_straight_sides() {
    let drawing =
        read(dxf(&spline("71=1", &[0., 0., 1., 2., 3., 3.], 10, &[[0., 0.], [30., 0.], [0., 40.], [0., 0.]])));
    assert_areas(&drawing, &[600.0], 1e-9);
    assert_eq!(drawing.parts[0].outline.0.len(), 3);
}

#[test]
fn fit_points_give_the_cubic_through_them() {
    let round: Vec<_> =
        (0..16).map(|k| (f64::from(k) * TAU / 16.0).sin_cos()).map(|(y, x)| [20.0 * x, 20.0 * y]).collect();
    assert_areas(&read(dxf(&spline("70=1 71=3", &[], 11, &round))), &[400.0 * PI], 0.3);
    // One span with upright tangents is the Bézier (0,0) (0,10) (30,10) (30,0).
    let arch = spline("71=3 12=0 22=1 13=0 23=-1", &[], 11, &[[0., 0.], [30., 0.]]) + &line([0., 0., 30., 0.]);
    assert_areas(&read(dxf(&arch)), &[180.0], 0.1);
}

#[test]
fn a_fitted_polyline_leaves_out_its_frame() {
    let vertex = |(x, y, flag)| format!("0=VERTEX 10={x} 20={y} 30=3 70={flag} ");
    let vertices = [(-50, -50, 16), (0, 0, 8), (30, 0, 8), (0, 40, 8), (90, 90, 16)].map(vertex).concat();
    for flags in [5, 13] {
        assert_areas(&read(dxf(&format!("0=POLYLINE 70={flags} {vertices} 0=SEQEND"))), &[600.0], 1e-9);
    }
}

fn with_blocks(entities: &str) -> String {
    let blocks =
        format!("0=BLOCK 2=Dee 10=10 20=0 {D_SHAPE} 0=ENDBLK 0=BLOCK 2=Outer 0=INSERT 2=DEE 10=5 20=0 50=90 0=ENDBLK");
    dxf_of(MM, "", &blocks, entities)
}

#[test]
fn inserts_scale_mirror_turn_and_nest() {
    let cases = [
        ("2=dee 10=100 20=50", [100., 50., 10., 20.]),
        ("2=dee 41=-1", [-10., 0., 10., 20.]),
        ("2=dee 41=2 42=-2 50=90", [0., 0., 40., 20.]),
        ("2=dee 10=100 230=-1", [-110., 0., 10., 20.]),
        ("2=outer 41=-1 20=7", [-5., 7., 20., 10.]),
        ("2=outer 41=3", [-45., 0., 60., 10.]),
    ];
    for (insert, wanted) in cases {
        let drawing = read(with_blocks(&format!("0=INSERT {insert}")));
        assert_boxes(&drawing, &[wanted], 0.01);
        assert_areas(&drawing, &[wanted[2] * wanted[3] * PI / 4.0], 0.1);
    }
}

#[test]
fn an_array_turns_with_its_block_but_is_not_scaled() {
    let drawing = read(with_blocks("0=INSERT 2=dee 41=2 42=2 50=90 70=2 71=2 44=30 45=50"));
    assert_boxes(
        &drawing,
        &[[-90., 0., 40., 20.], [-90., 30., 40., 20.], [-40., 0., 40., 20.], [-40., 30., 40., 20.]],
        1e-9,
    );
    assert_eq!(drawing.parts.len(), 1);
}

#[test]
fn a_hatch_counts_only_where_nothing_else_is_drawn() {
    let outer = "92=3 72=0 73=1 93=4 10=0 20=0 10=50 20=0 10=50 20=40 10=0 20=40 97=0";
    let inner = "92=0 93=2 72=2 10=20 20=10 40=10 50=180 51=360 73=0 72=1 10=30 20=10 11=10 21=10 97=0";
    let hatch = format!("0=HATCH 10=0 20=0 30=0 2=SOLID 70=1 91=2 {outer} {inner} 75=0 76=1 98=1 10=5 20=5");
    let drawing = read(dxf(&hatch));
    assert_areas(&drawing, &[2000.0 - 50.0 * PI], 1e-6);
    assert_near(&[drawing.parts[0].holes[0].bounds().max.y], &[20.0], 1e-9);
    assert_areas(&read(dxf(&(hatch + &circle(100., 0., 10.)))), &[100.0 * PI], 1e-6);
}

#[test]
fn a_face_that_stands_upright_is_laid_flat() {
    let edges = [[0, 0, 30, 0], [30, 0, 0, 40], [0, 40, 0, 0]]
        .map(|[a, b, c, d]| format!("0=LINE 10={a} 20=7 30={b} 11={c} 21=7 31={d} "));
    let hole = "0=CIRCLE 10=8 20=8 30=-7 40=3 210=0 220=-1 230=0";
    assert_areas(&read(dxf(&(edges.concat() + hole))), &[600.0 - 9.0 * PI], 1e-6);
}

#[test]
fn annotation_is_not_a_part_and_what_cannot_be_read_is_named() {
    let blocks = format!("0=BLOCK 2=*D1 {} 0=ENDBLK", circle(200., 0., 9.));
    let noise =
        "0=DIMENSION 2=*D1 0=INSERT 2=*D1 0=POINT 10=1 20=1 0=CIRCLE 67=1 40=99 0=CIRCLE 60=1 40=98 0=XLINE 0=LEADER";
    let drawing = read(dxf_of(MM, "", &blocks, &format!("{noise} {D_SHAPE} 0=REGION 0=INSERT 2=lost")));
    assert_areas(&drawing, &[50.0 * PI], 1e-6);
    assert_eq!(codes(&drawing), ["unsupported"; 2]);
    assert!(drawing.warnings[0].message.contains("REGION") && drawing.warnings[1].message.contains("LOST"));
}

#[test]
fn text_travels_with_its_part_without_its_formatting() {
    let single = "0=TEXT 10=0 20=0 11=130 21=120 72=1 40=4 50=90 1=%%c8~\\U+00C4";
    let multiple = "0=MTEXT 10=110 20=140 40=3 71=1 3={\\fArial|b0;\\C1;top} 1=\\P1\\S1^2;\\~in";
    let drawing =
        read(dxf(&format!("{} {single} {multiple} 0=TEXT 10=0 20=0 40=5 1=away", rectangle(100., 100., 60., 50.))));
    let text = |mark: &Mark| match mark {
        Mark::Text(it) => format!("{} at {} {} turned {:?}", it.text, it.x, it.y, it.rotation),
        _ => String::new(),
    };
    let wanted = ["Ø8 Ä at 30 20 turned Some(90.0)", "top at 10 37 turned None", "11/2 in at 10 32 turned None"];
    assert_eq!(drawing.parts[0].marks.iter().map(text).collect::<Vec<_>>(), wanted);
    assert_eq!(drawing.unused.len(), 1);
}

#[test]
fn a_short_arc_across_zero_is_short() {
    for sliver in ["0=ARC 40=20 50=359.9999 51=0.0001", "0=ELLIPSE 11=20 21=0 40=0.5 41=6.28318 42=0.00001"] {
        assert_areas(&read(dxf(&(rectangle(-50., -50., 100., 100.) + sliver))), &[10_000.0], 1e-9);
    }
}

#[test]
fn a_bulge_that_is_no_number_leaves_its_edge_straight() {
    let file =
        |end: f64| dxf(&format!("0=LWPOLYLINE 70=1 10=0 20=0 10=30 20=0 42=-nan(ind) 10=30 20={end} 10=30 20=40"));
    for (end, warnings) in [(0.0004, 0), (20.0, 1)] {
        assert_areas(&read(file(end)), &[600.0], 1e-9);
        assert_eq!(read(file(end)).warnings.len(), warnings);
    }
}

#[test]
fn a_tilted_face_is_laid_flat_and_a_folded_one_gets_a_warning() {
    let edges = [[0, 0, 0, 30, 0, 0], [30, 0, 0, 0, 32, 24], [0, 32, 24, 0, 0, 0]]
        .map(|[a, b, c, d, e, f]| format!("0=LINE 10={a} 20={b} 30={c} 11={d} 21={e} 31={f} "))
        .concat();
    let (flat, folded) = (read(dxf(&edges)), read(dxf(&(edges + &rectangle(50., 0., 10., 10.)))));
    assert_areas(&flat, &[600.0], 1e-9);
    assert_areas(&folded, &[480.0, 100.0], 1e-9);
    assert!([flat, folded].iter().all(|drawing| codes(drawing) == ["tilted-plane"]));
}
