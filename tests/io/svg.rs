//! SVG's shapes, structure, styles and units.

use std::f64::consts::PI;

use nestwright::files::ReadOptions;
use nestwright::{Align, ErrorCode, Mark};

use crate::support::*;

#[test]
fn shapes_and_path_commands_have_their_areas() {
    let cases = [
        (r#"<rect width="40" height="20"/>"#, 800.0),
        (r#"<rect width="10%" height="10%"/>"#, 800.0),
        (r#"<rect width="40" height="20" ry="5"/>"#, 700.0 + 25.0 * PI),
        (r#"<rect width="40" height="20" rx="99"/>"#, 200.0 * PI),
        (r#"<circle r="10"/>"#, 100.0 * PI),
        (r#"<ellipse rx="20" ry="5"/>"#, 100.0 * PI),
        (r#"<polygon points="0,0 30,0,0 40"/>"#, 600.0),
        (r#"<polyline points="0,0 30,0 0,40"/>"#, 600.0),
        (r#"<g stroke="red"><line x2="30"/><line y2="40"/><line x1="30" y2="40"/></g>"#, 600.0),
        (r#"<path d="m5 5h4e1v20H5zm10 5v10h10V10z"/>"#, 700.0),
        (r#"<path d="M0 0a10 10 0 1110 10V0z"/>"#, 75.0 * PI),
        (r#"<path d="M0 0A1 1 0 0 0 20 0z"/>"#, 50.0 * PI),
        (r#"<path d="M0 0A20 5 90 0 0 0 40z"/>"#, 50.0 * PI),
        (r#"<path d="M0 0A0 5 0 0 0 30 0L0 40z"/>"#, 600.0),
        (r#"<path d="M0 0C0 10 30 10 30 0S0-10 0 0"/>"#, 360.0),
        (r#"<path d="M0 0Q15 30 30 0t30 0V-40H0z"/>"#, 2400.0),
    ];
    for (body, wanted) in cases {
        println!("{body}");
        assert_areas(&read(svg(body)), &[wanted], 0.15);
    }
}

#[test]
fn y_runs_up_and_arcs_stay_arcs_under_a_mirror() {
    let dome = r#"<path d="M0 0A10 10 0 0 1 20 0z" transform="translate(50 100) %"/>"#;
    for (mirror, y) in [("", 100.0), ("scale(1 -1)", 90.0)] {
        let drawing = read(svg(&dome.replace('%', mirror)));
        assert_boxes(&drawing, &[[50., y, 20., 10.]], 1e-9);
        assert_eq!(drawing.parts[0].outline.0.len(), 2);
    }
}

#[test]
fn transforms_uses_and_viewports_compose() {
    let defs = r#"<defs><rect id="r" width="20" height="10"/></defs>
        <symbol id="s" viewBox="0 0 20 20"><rect width="20" height="10"/></symbol>"#;
    let cases = [
        (r##"<use href="#r" x="5" y="10" transform="scale(2)"/>"##, [10., 160., 40., 20.]),
        (r##"<g transform="translate(100),rotate(90)"><use xlink:href="#r"/></g>"##, [90., 180., 10., 20.]),
        (r##"<use href="#r" transform="skewX(45)"/>"##, [0., 190., 30., 10.]),
        (r##"<use href="#r" style="transform: rotate(180deg); transform-origin: 20px 10px"/>"##, [20., 180., 20., 10.]),
        (r##"<use href="#s" width="100" height="40"/>"##, [30., 180., 40., 20.]),
        (
            r##"<svg x="7" width="40" height="60" viewBox="0 0 20 20" preserveAspectRatio="none"><use href="#r"/></svg>"##,
            [7., 170., 40., 30.],
        ),
        (
            r##"<switch><foreignObject requiredExtensions="x"/><use href="#r"/><circle r="99"/></switch>"##,
            [0., 190., 20., 10.],
        ),
    ];
    for (body, wanted) in cases {
        assert_boxes(&read(svg(&format!("{defs}{body}"))), &[wanted], 1e-9);
    }
}

#[test]
fn what_is_not_shown_is_not_read() {
    let style = "<style><![CDATA[ .off, #gone > * { display: none } .on { visibility: visible !important } ]]></style>";
    let hidden = r#"<circle class="a off" r="50"/><g id="gone"><circle r="51"/></g><circle r="52" style="opacity:0"/>
        <circle r="53" fill="none"/><clipPath><circle r="54"/></clipPath><marker><circle r="55"/></marker>
        <g visibility="hidden"><circle r="56"/><circle class="on" style="visibility:hidden" r="5"/></g>"#;
    let drawing = read(svg(&format!("{hidden}{style}")));
    assert_areas(&drawing, &[25.0 * PI], 1e-6);
    assert_eq!(codes(&drawing), [""; 0]);
    assert_areas(&read(svg(r#"<circle r="5" fill="none"/>"#)), &[25.0 * PI], 1e-6);
}

fn square_on(root: &str) -> String {
    format!(r#"<svg {root}><rect width="96" height="96"/></svg>"#)
}

#[test]
fn every_unit_and_view_box_gives_the_true_size() {
    let cases = [
        ("", 25.4, "px"),
        (r#"width="50mm" height="50mm""#, 25.4, "px"),
        (r#"width="100%" viewBox="0 0 500 500""#, 25.4, "px"),
        (r#"width="400" height="400" viewBox="0,0,200,200""#, 50.8, "px"),
        (r#"width="20cm" viewBox="-9 -9 200 300""#, 96.0, "cm"),
        (r#"width="2in" height="9in" viewBox="0 0 192 192""#, 25.4, "in"),
        (r#"height="144pt" viewBox="0 0 192 192""#, 25.4, "pt"),
        (r#"width="12pc" height="2IN" viewBox="0 0 192 192""#, 25.4, "pc"),
    ];
    for (root, side, unit) in cases {
        let drawing = read(square_on(root));
        assert_areas(&drawing, &[side * side], 1e-6);
        assert_eq!(drawing.source_units, unit);
        let again = default_but(|it: &mut ReadOptions| it.source_units = Some(unit.into()));
        assert_eq!(read_with(square_on(root), again).parts, drawing.parts);
        let has_real_size = unit != "px" || root.contains("mm");
        assert_eq!(codes(&drawing), ["no-units"][usize::from(has_real_size)..], "{root}");
    }
    assert_areas(&read(r#"<svg><rect width="1in" height="10mm"/></svg>"#), &[254.0], 1e-6);
}

#[test]
fn a_pixel_is_that_of_the_program_that_the_file_names() {
    let illustrator = "<!-- Generator: Adobe Illustrator 27.0 -->";
    let cases = [
        (illustrator, r#"viewBox="0 0 720 720""#, 72.0f64, "pt", Some("illustrator-units")),
        (illustrator, r#"width="10in" viewBox="0 0 720 720""#, 72.0, "in", None),
        (illustrator, r#"inkscape:version="1.3" viewBox="0 0 720 720""#, 96.0, "px", Some("no-units")),
        ("", r#"id="Layer_1" viewBox="0 0 720 720""#, 96.0, "px", Some("illustrator-units")),
        ("", r#"inkscape:version="0.91 r13725" width="700" height="700""#, 90.0, "90dpi", Some("no-units")),
        ("", r#"inkscape:version="0.48.4" width="8in" height="8in""#, 90.0, "90dpi", Some("no-units")),
        ("", r#"inkscape:version="0.91" width="1in" viewBox="0 0 200 200""#, 200.0, "in", None),
        ("", r#"inkscape:version="0.92.1" width="8in" height="8in""#, 96.0, "px", None),
        ("<!-- OpenSCAD -->", r#"width="96" height="96" viewBox="0 0 96 96""#, 25.4, "mm", Some("no-units")),
    ];
    for (comment, root, per_inch, unit, code) in cases {
        let drawing = read(comment.to_owned() + &square_on(root));
        assert_areas(&drawing, &[(96.0 * 25.4 / per_inch).powi(2)], 1e-6);
        assert_eq!((drawing.source_units.as_str(), codes(&drawing)), (unit, Vec::from_iter(code)), "{root}");
    }
}

#[test]
fn the_source_unit_may_be_any_resolution() {
    for (given, spelt) in [("300dpi", "300dpi"), ("300 PPI", "300dpi"), ("300", "300dpi")] {
        let options = default_but(|it: &mut ReadOptions| it.source_units = Some(given.into()));
        let drawing = read_with(drawing_file("no-real-size.svg"), options);
        assert_areas(&drawing, &[5000.0], 0.1);
        assert_eq!((drawing.source_units.as_str(), drawing.warnings.len()), (spelt, 0));
    }
}

#[test]
fn a_style_may_give_sizes() {
    for root in
        [r#"style="width:2in" viewBox="0 0 192 192""#, r#"style="width:800px" width="2in" viewBox="0 0 192 192""#]
    {
        assert_areas(&read(square_on(root)), &[25.4 * 25.4], 1e-6);
    }
    let shapes = r#"<style>circle { r: 5px }</style><rect style="width:40px;height:20px"/><circle cx="10" cy="10"/>"#;
    assert_areas(&read(svg(shapes)), &[800.0 - 25.0 * PI], 1e-6);
}

#[test]
fn a_corner_too_small_to_draw_is_square() {
    for radii in [r#"rx="7e-15""#, r#"rx="5" ry="1e-12""#, r#"rx="1e-7""#] {
        assert_areas(&read(svg(&format!(r#"<rect width="40" height="20" {radii}/>"#))), &[800.0], 1e-4);
    }
}

#[test]
fn a_transform_turns_about_its_origin_in_its_box() {
    let cases = [
        ("transform-box:fill-box; transform-origin:center", [115., 135., 10., 40.]),
        ("transform-box:fill-box", [90., 120., 10., 40.]),
        ("transform-box:fill-box; transform-origin:bottom left", [100., 110., 10., 40.]),
        ("transform-box:fill-box; transform-origin:top", [110., 140., 10., 40.]),
        ("transform-origin:top right", [350., 460., 10., 40.]),
    ];
    let rectangle = r#"x="100" y="40" width="40" height="10""#;
    for (style, wanted) in cases {
        let style = format!(r#"style="transform:rotate(90deg);{style}""#);
        for body in [format!("<rect {rectangle} {style}/>"), format!("<g {style}><rect {rectangle}/></g>")] {
            assert_boxes(&read(svg(&body)), &[wanted], 1e-9);
        }
    }
}

#[test]
fn css_that_cannot_be_read_spoils_nothing_after_it() {
    let styles =
        ["-x-font:'a;b'", "--a:1", "*zoom:1", "nonsense", ":", "fill:url(data:a;b)", "/* a; */ a:b", "font:Joe's"];
    let sheets = [
        "@import url(a.css); .h { display: none }",
        "@font-face { src: url(a}b) } p::after, .h { a: {}; display: /* off */ none ! important }",
        "@media print { .h { display: inline } } @media screen { .h { display: none } }",
        ":root { --shown: none } .h { display: var(--shown, inline) }",
    ];
    let inline = styles.map(|style| format!(r#"<circle r="50" style="{style};display:none"/>"#));
    for hidden in inline.into_iter().chain(sheets.map(|it| format!(r#"<style>{it}</style><circle class="h" r="50"/>"#)))
    {
        println!("{hidden}");
        assert_areas(&read(svg(&format!(r#"{hidden}<circle r="5"/>"#))), &[25.0 * PI], 1e-6);
    }
}

#[test]
fn encodings_and_entities_change_nothing() {
    let text = svg(
        r#"<rect width="90" height="40"/><text x="45" y="20" font-size="10" text-anchor="middle">Tür <tspan>&amp; 2</tspan></text>"#,
    );
    let declared = |label: &str| format!("<?xml version=\"1.0\" encoding=\"{label}\"?>\r\n{text}");
    let variants: [Vec<u8>; 5] = [
        format!("\u{feff}\n {}", declared("UTF-8")).into(),
        declared("ISO-8859-1").chars().map(|c| c as u8).collect(),
        format!("\u{feff}{}", declared("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect(),
        declared("UTF-16").into(),
        format!("<!DOCTYPE svg SYSTEM \"svg.dtd\" [<!ENTITY w \"90\">]>{}", text.replace("\"90\"", "\"&w;\"")).into(),
    ];
    let clean = read(&text);
    let [Mark::Text(mark)] = &clean.parts[0].marks[..] else { panic!("{:?}", clean.parts[0].marks) };
    assert_eq!(
        (mark.text.as_str(), mark.x, mark.y, mark.height, mark.align),
        ("Tür & 2", 45.0, 20.0, 7.0, Some(Align::Center))
    );
    assert!(variants.iter().all(|variant| read(variant) == clean));
}

#[test]
fn what_lies_outside_the_file_is_left_out_with_a_warning() {
    let drawing = read(svg(r#"<image href="a.png"/><use href="other.svg#a"/><path d="M0 0h30v40zM9 9?"/>"#));
    assert_areas(&drawing, &[600.0], 1e-9);
    assert_eq!(codes(&drawing), ["unsupported"; 3]);
}

#[test]
fn broken_and_explosive_files_are_refused() {
    let level = |k: usize| format!("<g id=\"g{k}\">{}</g>", format!("<use href=\"#g{}\"/>", k + 1).repeat(10));
    let entity = format!("<!DOCTYPE svg [<!ENTITY a \"{}\">]>{}", "x".repeat(100_000), svg(&"&a;".repeat(10_000)));
    let cases = [
        (svg("<circle r=\"5\"/>").replace("</svg>", ""), ErrorCode::InvalidFile, "cut off"),
        (svg("<g></path>"), ErrorCode::InvalidFile, "not well-formed"),
        ("<gpx/>".into(), ErrorCode::InvalidFile, "gpx"),
        (svg(r##"<g id="a"><use href="#a"/></g>"##), ErrorCode::InvalidFile, "refers to itself"),
        (svg(&(0..12).map(level).collect::<String>()), ErrorCode::LimitExceeded, "elements"),
        (svg(&("<g>".repeat(5000) + &"</g>".repeat(5000))), ErrorCode::LimitExceeded, "nested"),
        (entity, ErrorCode::LimitExceeded, "entities"),
    ];
    for (file, code, cause) in cases {
        let error = refusal(file);
        assert!(error.code == code && error.message.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn a_css_transform_may_use_any_unit() {
    let placed =
        |transform: &str| read(svg(&format!(r#"<rect width="40" height="10" style="transform:{transform}"/>"#)));
    for angle in ["90deg", "0.25turn", "100grad", "1.5707963267949rad"] {
        assert_boxes(&placed(&format!("translate(1in, 20px) rotate({angle})")), &[[86., 140., 10., 40.]], 1e-6);
    }
}
