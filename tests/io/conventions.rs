//! What drawings say about themselves: their scale, the depth of their pockets, and which of their lines are cut.

use nestwright::files::{Drawing, LayerRole, ReadOptions, WriteOptions, write_dxf, write_svg};

use crate::properties::laid_out;
use crate::support::*;

fn depths(drawing: &Drawing) -> Vec<Option<f64>> {
    paths(&drawing.parts[0]).into_iter().map(|mark| mark.depth).collect()
}

/// A plate that is drawn 70 wide, with a dimension of that width.
fn dimensioned(header: &str, tables: &str, dimension: &str) -> String {
    let entities =
        format!("{} 0=DIMENSION 70=32 3=S 13=0 23=0 14=70 24=5 50=0 {dimension}", rectangle(0., 0., 70., 40.));
    dxf_of(header, tables, "0=BLOCK 2=*D1 0=MTEXT 40=1 1=\\A1;350 0=ENDBLK", &entities)
}

#[test]
fn dimensions_that_disagree_with_their_lines_get_a_warning_whose_advice_works() {
    let scaled =
        [("", "2=*D1"), ("", "1=350%%p1"), ("0=DIMSTYLE 2=S 144=5", "1=<>"), ("", "1001=ACAD 1070=144 1040=5")];
    for (tables, dimension) in scaled {
        let file = dimensioned(MM, tables, dimension);
        let warnings = read(&file).warnings;
        assert!(warnings.len() == 1 && warnings[0].message.ends_with("\"5mm\"."), "{warnings:?}");
        let mended = read_with(file, default_but(|it: &mut ReadOptions| it.source_units = Some("5mm".into())));
        assert_boxes(&mended, &[[0., 0., 350., 200.]], 1e-9);
    }
    for dimension in ["", "1=70.4", "1=2.76\"", "1=M6", "1=2x~45%%d"] {
        assert_eq!(codes(&read(dimensioned(MM, "", dimension))), [""; 0], "{dimension}");
    }
    let note = |scale: &str| format!(" 0=TEXT 10=5 20=5 40=2 1=SCALE:~{scale} ");
    assert_eq!(codes(&read(dxf(&(rectangle(0., 0., 70., 40.) + &note("1:2"))))), ["scale"]);
    assert_eq!(codes(&read(dxf(&(rectangle(0., 0., 70., 40.) + &note("1:1"))))), [""; 0]);
    assert_eq!(codes(&read(dimensioned(MM, "", &note("1:2")))), [""; 0]);
}

#[test]
fn a_shallow_cut_of_shapers_is_a_pocket_and_keeps_its_depth() {
    let drawing = read(svg(r##"<g shaper:cutDepth="0.75 in"><rect width="200" height="100" shaper:cutType="outside"/>
        <rect x="10" y="10" width="10" height="10" fill="#fff" stroke="#000" shaper:cutDepth="18.5mm"/>
        <rect x="30" y="10" width="10" height="10" fill="#fff" stroke="#000" shaper:cutDepth="6mm"/>
        <rect x="50" y="10" width="10" height="10" fill="#777" shaper:cutType="pocket" shaper:cutDepth="0.25in"/>
        <rect x="70" y="10" width="10" height="10" fill="#777" shaper:cutType="guide"/></g>"##));
    assert_areas(&drawing, &[19_900.0], 1e-9);
    assert_eq!((depths(&drawing), codes(&drawing)), (vec![Some(6.0), Some(6.35)], vec![]));
    let (job, result) = laid_out(drawing.parts, drawing.placements);
    for write in [write_dxf, write_svg] {
        let mut again = depths(&read(write(&job, &result, 0, WriteOptions::default()).unwrap()));
        again.sort_by(|a, b| a.partial_cmp(b).unwrap());
        assert_eq!(again, [Some(6.0), Some(6.35)]);
    }
}

#[test]
fn opencutlists_layers_give_the_outline_and_the_pockets() {
    let on = |layer: &str, shape: String| format!("{shape} 8=OCL_PART{layer} ");
    let (pocket, rebate, hole) =
        (rectangle(20., 20., 30., 30.), rectangle(90., 0., 10., 60.), rectangle(60., 20., 10., 10.));
    let floors = on("____5_000Z", pocket.clone()) + &on("____8_500Z", rebate);
    let merged = on("___18_000Z_OUTER", rectangle(0., 0., 100., 60.)) + &on("___18_000Z_HOLES", hole.clone());
    let top: String = [rectangle(0., 0., 90., 60.), pocket, hole].map(|it| on("____0_000Z", it)).concat();
    for entities in [merged, top] {
        let drawing = read(dxf(&(entities + &floors)));
        assert_areas(&drawing, &[5900.0], 1e-9);
        assert_eq!((depths(&drawing), codes(&drawing)), (vec![Some(5.0), Some(8.5)], vec![]));
    }
    let drawing = read(svg(r##"<g id="OCL_PART"><path id="OCL_PART____0_000Z" stroke="#000" d="M0 0H90V60H0z"/>
        <path id="OCL_PART____5_000Z" stroke="#000" fill="#999" d="M90 0H100V60H90z"/></g>"##));
    assert_areas(&drawing, &[6000.0], 1e-9);
    assert_eq!(depths(&drawing), [Some(5.0)]);
}

#[test]
fn a_cut_contour_is_cut_and_the_rest_is_artwork() {
    let swatch = r##"<linearGradient id="a" inkscape:label="CutContour"/><linearGradient id="b" xlink:href="#a"/>"##;
    let contours = [
        r#"<g><g id="Cut_Contour_1_"><rect width="90" height="50"/></g></g>"#,
        r#"<rect class="CutContour" width="90" height="50"/>"#,
        r#"<rect width="90" height="50" stroke="url(#b)"/>"#,
        r##"<rect width="90" height="50" stroke="#ec008c icc-named-color(spot, CutContour)"/>"##,
    ];
    for contour in contours {
        let drawing = read(svg_lines(&format!(r#"{swatch}{contour}<circle cx="20" cy="20" r="9"/>"#)));
        assert_areas(&drawing, &[4500.0], 1e-9);
        assert_eq!((drawing.parts[0].marks.len(), codes(&drawing)), (1, vec!["layer-role"]), "{contour}");
    }
    for (pen, holes) in [("8=CutContour", 0), ("430=Spots$CutContour", 0), ("8=Cut~contour", 1)] {
        let drawing = read(dxf(&(rectangle(0., 0., 90., 50.) + pen + &circle(20., 20., 9.))));
        assert_eq!(drawing.parts[0].holes.len(), holes, "{pen}");
    }
}

#[test]
fn a_hidden_layer_of_cuts_gets_a_warning_whose_advice_works() {
    let layers = |name: &str, style: &str| {
        let hidden =
            format!(r#"<g id="{name}" style="{style}" fill="none" stroke="red"><rect width="90" height="50"/></g>"#);
        svg(&format!(r#"<rect x="9" y="9" width="20" height="20"/>{hidden}"#))
    };
    let off =
        dxf_of(MM, "0=LAYER 2=Outer 62=-7", "", &(rectangle(0., 0., 90., 50.) + "8=Outer" + &circle(200., 0., 9.)));
    for file in [layers("Cut", "display:none"), layers("Layer_2", "visibility:hidden"), off] {
        let drawing = read(&file);
        assert_eq!(codes(&drawing), ["hidden-layer"]);
        let shown = read_with(&file, with_role(drawing.warnings[0].layer.as_ref().unwrap(), LayerRole::Cut));
        assert_near(&[area(&shown.parts[0])], &[4500.0], 1e-9);
    }
    assert_eq!(codes(&read(layers("Notes", "display:none"))), [""; 0]);
}

#[test]
fn a_layer_that_forbids_cutting_is_never_cut() {
    for (name, parts) in [("DONOTCUT", 0), ("Ref~-~do~not~cut", 0), ("NO_CUT", 0), ("Piano~cut", 1)] {
        assert_eq!(read(dxf(&format!("{} 8={name}", circle(0., 0., 9.)))).parts.len(), parts, "{name}");
    }
}

#[test]
fn the_size_of_a_page_tells_what_its_pixels_are() {
    let page =
        |size: &str| read(format!(r#"<svg {size} fill="none" stroke="red"><rect width="300" height="200"/></svg>"#));
    let serif = r#"xmlns:serif="http://www.serif.com/""#;
    for (view, unit) in [("2481 3508", "300dpi"), ("792 612", "72dpi"), ("1000 700", "px")] {
        assert_eq!(page(&format!(r#"{serif} width="100%" height="100%" viewBox="0 0 {view}""#)).source_units, unit);
    }
    assert_eq!(page(r#"viewBox="0 0 2481 3508""#).source_units, "px");
    assert_eq!(codes(&page(r#"width="302mm" height="202mm""#)), ["no-units"]);
    assert_eq!(codes(&page(r#"width="80mm" height="54mm""#)), [""; 0]);
}
