//! What is drawn on a part and must not be cut out of it.

use std::f64::consts::PI;

use nestwright::Fill::{Hole, Solid};
use nestwright::files::LayerRole::{Cut, Ignore, Mark};
use nestwright::files::ReadOptions;

use crate::support::*;

const PLATE: &str = r#"<rect width="100" height="60" fill="none" stroke="red"/>"#;

#[test]
fn fills_on_a_part_drawn_in_lines_are_engraving_by_their_fill_rule() {
    let cases = [
        (r#"<path d="M10 10h40v40H10zM20 20v20h20V20z"/>"#, [Solid, Hole]),
        (r#"<path d="M20 20h20v20H20zM10 10h40v40H10z" fill-rule="evenodd"/>"#, [Solid, Hole]),
        (r#"<path d="M10 10h40v40H10zM20 20h20v20H20z"/>"#, [Solid, Solid]),
        (r#"<circle cx="20" cy="20" r="9" fill="red"/><circle cx="20" cy="20" r="4" fill="white"/>"#, [Solid, Hole]),
        (r#"<circle cx="20" cy="20" r="4" fill="white"/><circle cx="20" cy="20" r="9" fill="red"/>"#, [Solid, Solid]),
    ];
    for (fills, wanted) in cases {
        let drawing = read(svg(&format!("{PLATE}{fills}")));
        assert_areas(&drawing, &[6000.0], 1e-9);
        assert_eq!(paths(&drawing.parts[0]).iter().map(|it| it.fill).collect::<Vec<_>>(), wanted.map(Some));
        assert_eq!(codes(&drawing), ["layer-role"]);
    }
    let file = svg(&format!("{PLATE}{}", cases[0].0));
    assert_eq!(read(&file).layers.iter().map(|it| it.role).collect::<Vec<_>>(), [Cut, Mark]);
    assert_areas(&read_with(&file, with_role("#000000", Cut)), &[4400.0, 400.0], 1e-9);
}

#[test]
fn a_fill_beside_the_parts_is_a_part_unless_it_is_a_caption_or_their_own_colouring() {
    let caption: String = (0..6).map(|k| format!(r#"<rect x="{}" y="70" width="4" height="6"/>"#, 6 * k)).collect();
    let cases: [(&str, &[f64], usize); 3] = [
        (r#"<rect x="200" width="50" height="50"/>"#, &[6000.0, 2500.0], 0),
        (r#"<rect width="100" height="60" fill="tan"/>"#, &[6000.0], 0),
        (&caption, &[6000.0], 6),
    ];
    for (fills, wanted, unused) in cases {
        let drawing = read(svg(&format!("{fills}{PLATE}")));
        assert_areas(&drawing, wanted, 1e-9);
        assert_eq!((drawing.parts[0].marks.len(), drawing.unused.len()), (0, unused));
    }
    let holes_in_lines = r#"<rect width="100" height="60"/><circle cx="20" cy="20" r="5" fill="none" stroke="red"/>"#;
    assert_areas(&read(svg(holes_in_lines)), &[6000.0 - 25.0 * PI], 1e-6);
}

#[test]
fn fills_in_an_ignored_frame_are_the_parts() {
    let file = svg(&format!(r#"{PLATE}<rect x="9" y="9" width="20" height="20"/>"#));
    assert_areas(&read_with(file, default_but(|it: &mut ReadOptions| it.ignore_frame = true)), &[400.0], 1e-9);
}

#[test]
fn a_background_is_no_part_but_a_plate_that_fills_the_page_is() {
    let page = |style: &str| format!(r#"<rect width="100%" height="100%" {style}/>"#);
    for background in [r#"fill="white""#, r#"fill="silver""#, r#"fill="white" stroke="white""#] {
        for part in [PLATE, r#"<rect width="100" height="60"/>"#] {
            let drawing = read(svg(&(page(background) + part)));
            assert_areas(&drawing, &[6000.0], 1e-9);
            assert_eq!(drawing.layers[0].role, Ignore);
        }
    }
    assert_areas(&read(svg(&page(""))), &[80_000.0], 1e-9);
    let white_hole = r#"<rect x="9" y="9" width="10" height="10" fill="white"/>"#;
    assert_areas(&read(svg(&(page("") + white_hole))), &[79_900.0], 1e-9);
}

#[test]
fn an_svgs_line_is_dashed_only_if_it_has_gaps() {
    for (dashes, holes) in [("2", 0), ("3,1", 0), ("1mm 1mm", 0), ("none", 1), ("0", 1), ("4 0", 1)] {
        let circle = format!(r#"<g stroke-dasharray="{dashes}"><circle cx="20" cy="20" r="5" stroke="red"/></g>"#);
        let part = &read(svg(&format!("{PLATE}{circle}"))).parts[0];
        assert_eq!((part.holes.len(), paths(part).iter().filter(|it| !it.cut).count()), (holes, 1 - holes), "{dashes}");
    }
}

#[test]
fn the_colours_of_boxes_and_ponoko_have_their_roles() {
    let file = |head: &str, colors: &[&str]| {
        let circle = |(k, color)| format!(r#"<circle cx="{}" cy="20" r="4" stroke="{color}"/>"#, 10 + 10 * k);
        let circles: String = colors[1..].iter().enumerate().map(circle).collect();
        svg(&format!(r#"{head}<g fill="none"><rect width="100" height="60" stroke="{}"/>{circles}</g>"#, colors[0]))
    };
    let cases = [
        file("<metadata>Created with Boxes.py</metadata>", &["black", "blue", "lime", "cyan", "red"]),
        file("", &["blue", "blue", "red", "lime", "#f6921e"]),
    ];
    for drawing in cases.map(read) {
        assert_eq!(
            (drawing.parts[0].holes.len(), drawing.parts[0].marks.len(), codes(&drawing)),
            (1, 2, vec!["layer-role"])
        );
    }
}

#[test]
fn flat_patterns_keep_their_bends_and_features_as_marks() {
    let plate = rectangle(0., 0., 100., 50.);
    let marked = ["IV_FEATURE_PROFILES_DOWN", "Feature~Profile~(front)", "IV_ROLL", "UP_CENTERLINES", "Forming~Tools"];
    let ignored =
        ["IV_ROLL_TANGENT", "IV_TOOL_CENTER", "IV_ARC_CENTERS", "IV_ALTREP_FRONT", "BEND_EXTENT", "Bounding~Box"];
    for (name, marks) in marked.map(|it| (it, 1)).into_iter().chain(ignored.map(|it| (it, 0))) {
        let part = &read(dxf(&format!("{plate} {} 8={name}", circle(20., 20., 5.)))).parts[0];
        assert_eq!((part.holes.len(), part.marks.len()), (0, marks), "{name}");
    }
    let note = "0=MTEXT 10=52 20=20 40=3 1=UP~~90%%d~~R~1.5";
    let blocks = format!("0=BLOCK 2=SW_NOTE_0 {} 0=ENDBLK", circle(20., 20., 5.));
    let drawing =
        read(dxf_of(MM, "", &blocks, &format!("{plate} {} {note} 0=INSERT 2=SW_NOTE_0", line([50., 0., 50., 50.]))));
    let part = &drawing.parts[0];
    assert_eq!(
        (part.holes.len(), part.marks.len(), paths(part)[0].cut, codes(&drawing)),
        (0, 1, false, vec!["layer-role"])
    );
}

#[test]
fn pens_that_differ_within_a_part_are_named_until_they_have_a_role() {
    let file = |tags: &str| dxf(&format!("{} {} {tags}", rectangle(0., 0., 50., 20.), circle(10., 10., 3.)));
    for (tags, name) in [("62=5", "#0000ff"), ("8=Step2", "Step2")] {
        let drawing = read(file(tags));
        assert_eq!(codes(&drawing), ["mixed-layers"]);
        assert!(drawing.warnings[0].message.contains(name));
        for (role, holes, marks) in [(Cut, 1, 0), (Mark, 0, 1), (Ignore, 0, 0)] {
            let drawing = read_with(file(tags), with_role(name, role));
            assert_eq!(
                (drawing.parts[0].holes.len(), drawing.parts[0].marks.len(), drawing.warnings.len()),
                (holes, marks, 0)
            );
        }
    }
    for tags in ["8=Holes 62=1", "420=65793"] {
        assert_eq!(codes(&read(file(tags))), [""; 0]);
    }
    let colors = read_with(file("62=5"), with_role("#0000FF", Mark)).colors;
    assert_eq!(
        colors.iter().map(|it| (it.name.as_str(), it.role)).collect::<Vec<_>>(),
        [("#000000", Cut), ("#0000ff", Mark)]
    );
}

#[test]
fn the_lines_of_an_r12_hatch_are_not_cuts() {
    let drawing = read(drawing_file("r12-hatch.dxf"));
    assert_areas(&drawing, &[5000.0], 1e-9);
    assert_eq!((drawing.parts[0].marks.len(), codes(&drawing)), (0, vec!["no-units"]));
}

#[test]
fn a_fill_with_a_line_around_it_is_cut_only_if_that_line_is_like_a_cut() {
    let cases = [
        (r#"fill="black" stroke="black""#, 0),
        (r#"fill="black" stroke="red" stroke-width="0""#, 0),
        (r#"fill="red" stroke="red""#, 1),
        (r#"fill="white" stroke="black""#, 1),
        (r#"fill="none" stroke="red" stroke-width="0""#, 1),
    ];
    for (paint, holes) in cases {
        let part = &read(svg(&format!(r#"{PLATE}<circle cx="20" cy="20" r="5" {paint}/>"#))).parts[0];
        assert_eq!((part.holes.len(), part.marks.len()), (holes, 1 - holes), "{paint}");
    }
}

#[test]
fn a_solid_hatch_on_a_part_is_engraving_unless_it_colours_the_part() {
    let hatch = |x, y, side| {
        let edges = [[x, y, x + side, y], [x + side, y, x, y + side], [x, y + side, x, y]];
        let edges = edges.map(|[a, b, c, d]: [i32; 4]| format!("72=1 10={a} 20={b} 11={c} 21={d} ")).concat();
        format!("0=HATCH 2=SOLID 70=1 91=1 92=1 93=3 {edges} 97=0 75=0 ")
    };
    let part = polygon(&[[0., 0.], [100., 0.], [0., 100.]]);
    let drawing = read(dxf(&(part + &hatch(0, 0, 100) + &hatch(10, 10, 20) + &hatch(200, 0, 50))));
    assert_areas(&drawing, &[5000.0], 1e-9);
    assert_eq!(paths(&drawing.parts[0]).iter().map(|it| it.fill).collect::<Vec<_>>(), [Some(Solid)]);
    assert_eq!(codes(&drawing), [""; 0]);
}

#[test]
fn white_on_an_engraving_leaves_a_blank_around_its_own_holes() {
    let face = r#"<rect x="10" y="10" width="40" height="40"/>"#;
    let eye = r#"<path fill="white" fill-rule="evenodd" d="M20 20h20v20H20zM25 25h10v10H25z"/>"#;
    let drawing = read(svg(&format!("{PLATE}{face}{eye}")));
    let marks: Vec<_> = paths(&drawing.parts[0]).iter().map(|it| (it.fill, it.color.as_deref())).collect();
    assert_eq!(marks, [Solid, Hole, Solid].map(|fill| (Some(fill), Some("#000000"))));
    assert_eq!(drawing.layers.iter().map(|it| it.role).collect::<Vec<_>>(), [Cut, Mark, Mark]);
}

#[test]
fn the_rim_of_a_counterbore_is_marked_and_its_hole_is_cut() {
    let plate = |circles: String| dxf(&(rectangle(0., 0., 200., 100.) + &circles));
    let file = plate(circle(50., 50., 3.) + &circle(50., 50., 6.));
    let drawing = read(&file);
    assert_areas(&drawing, &[20000.0 - 9.0 * PI], 1e-6);
    assert_eq!((codes(&drawing), paths(&drawing.parts[0])[0].cut), (vec!["counterbore"], false));
    assert_areas(&read_with(&file, with_role("0", Cut)), &[20000.0 - 36.0 * PI, 9.0 * PI], 1e-6);
    let as_washer = default_but(|it: &mut ReadOptions| it.ignore_frame = true);
    assert_areas(&read_with(&file, as_washer), &[27.0 * PI], 1e-6);
    // A disc is a part if it is off centre, large, or nearly fills its hole.
    for [x, disc, hole] in [[52., 3., 6.], [50., 15., 30.], [50., 5.5, 6.]] {
        assert_eq!(read(plate(circle(x, 50., disc) + &circle(50., 50., hole))).parts.len(), 2);
    }
}
