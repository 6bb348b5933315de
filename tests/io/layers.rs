//! Roles, marks and pens.

use std::f64::consts::PI;

use nestwright::files::Drawing;
use nestwright::files::LayerRole::{self, Cut, Ignore, Mark};

use crate::support::*;

fn fate(drawing: &Drawing) -> LayerRole {
    match (drawing.parts[0].holes.len(), drawing.parts[0].marks.len()) {
        (1, 0) => Cut,
        (0, 1) => Mark,
        (0, 0) => Ignore,
        counts => panic!("{counts:?}"),
    }
}

fn plate_with(tables: &str, circle_tags: &str) -> String {
    dxf_of(MM, tables, "", &format!("{} {} {circle_tags}", rectangle(0., 0., 50., 20.), circle(10., 10., 3.)))
}

#[test]
fn a_layers_name_suggests_its_role_and_the_caller_has_the_last_word() {
    let cases = [
        ("Holes", Cut),
        ("Bookmark", Cut),
        ("Dimple", Cut),
        ("cut-text", Cut),
        ("IV_INTERIOR_PROFILES", Cut),
        ("ENGRAVE", Mark),
        ("IV_BEND_DOWN", Mark),
        ("Gravur2", Mark),
        ("Defpoints", Ignore),
        ("A-DIMS", Ignore),
        ("Title~Block", Ignore),
        ("IV_TANGENT", Ignore),
    ];
    for (name, role) in cases {
        let file = plate_with("", &format!("8={name}"));
        let drawing = read(&file);
        assert_eq!((fate(&drawing), drawing.layers[1].role), (role, role), "{name}");
        assert_eq!(codes(&drawing).contains(&"layer-role"), role != Cut);
        for stated in [Cut, Mark, Ignore] {
            let drawing = read_with(&file, with_role(&name.replace('~', " ").to_lowercase(), stated));
            assert_eq!((fate(&drawing), drawing.warnings.len()), (stated, 0));
        }
    }
}

#[test]
fn a_guess_never_leaves_nothing_to_cut() {
    for tags in ["8=Text", "8=Construction", "6=DASHED"] {
        assert_areas(&read(dxf(&format!("{} {tags}", circle(0., 0., 5.)))), &[25.0 * PI], 1e-6);
    }
}

#[test]
fn layers_that_are_off_or_frozen_are_left_out_unless_asked_for() {
    for layer in ["0=LAYER 2=Old 70=1 62=7", "0=LAYER 2=Old 70=0 62=-7"] {
        assert_eq!(fate(&read(plate_with(layer, "8=OLD"))), Ignore);
        assert_eq!(fate(&read_with(plate_with(layer, "8=OLD"), with_role("Old", Cut))), Cut);
    }
    assert_eq!(fate(&read(plate_with("0=LAYER 2=Locked 70=4 62=7", "8=Locked"))), Cut);
    assert_eq!(codes(&read_with(plate_with("", ""), with_role("Typo", Cut))), ["unknown-layer"]);
}

#[test]
fn dashed_lines_are_marks() {
    let dashed = "0=LTYPE 2=Strich 49=5 49=-2 0=LAYER 2=Aux 6=Strich";
    for tags in ["6=CENTERX2", "6=strich", "8=Aux"] {
        assert_eq!(fate(&read(plate_with(dashed, tags))), Mark);
    }
}

#[test]
fn a_blocks_entities_take_layer_and_colour_from_their_insert() {
    let tables = "0=LAYER 2=Steel 62=1 0=LAYER 2=Holes 62=5 0=LAYER 2=Gone 70=1";
    let holes =
        format!("{} 8=Holes {} 62=0 {} 420=1193046", circle(10., 10., 4.), circle(20., 10., 3.), circle(30., 10., 2.));
    let block = format!("0=BLOCK 2=P {} {holes} 0=ENDBLK", rectangle(0., 0., 50., 20.));
    let drawing = read(dxf_of(MM, tables, &block, "0=INSERT 2=P 8=Steel 62=3 0=INSERT 2=P 8=Gone 10=100"));
    let pen = |pen: &nestwright::Pen| format!("{} {}", pen.layer.as_ref().unwrap(), pen.color.as_ref().unwrap());
    assert_eq!(drawing.placements.len(), 1);
    let wanted = ["Steel #ff0000", "Holes #0000ff", "Steel #00ff00", "Steel #123456"];
    assert_eq!(drawing.parts[0].pens.iter().map(pen).collect::<Vec<_>>(), wanted);
}

#[test]
fn a_mark_goes_to_the_innermost_part_and_a_stray_one_gets_a_warning() {
    let rings = [50., 40., 20.].map(|radius| circle(0., 0., radius)).concat();
    let marks = [[-5., 0., 5., 0.], [42., 0., 48., 0.], [0., 43., 0., 53.], [90., 0., 99., 0.]]
        .map(|it| line(it) + "8=Etch 62=1");
    let drawing = read_with(dxf(&(rings + &marks.concat())), with_role("Etch", Mark));
    let [nestwright::Mark::Path(mark)] = &drawing.parts[1].marks[..] else { panic!("{:?}", drawing.parts[1].marks) };
    assert_eq!((mark.path[0].at.x, mark.path[0].at.y, mark.cut), (15.0, 20.0, false));
    assert_eq!((mark.layer.as_deref(), mark.color.as_deref()), (Some("Etch"), Some("#ff0000")));
    assert_eq!((drawing.parts[0].marks.len(), drawing.unused.len()), (2, 1));
    assert_eq!(codes(&drawing), ["stray-marks"; 2]);
}

#[test]
fn an_svgs_layers_are_its_colours_or_its_telling_layer_names() {
    let file = |group: &str| {
        let plate = r#"<rect width="50" height="20" fill="none" stroke="red"/>"#;
        svg(&format!(r#"{plate}<g {group}><circle cx="10" cy="10" r="3" fill="none" stroke="rgb(0,0,255)"/></g>"#))
    };
    assert_eq!(fate(&read(file(""))), Cut);
    assert_eq!(fate(&read_with(file(""), with_role("#0000FF", Mark))), Mark);
    assert_eq!(fate(&read(file(r#"inkscape:groupmode="layer" inkscape:label="Engrave""#))), Mark);
    assert_eq!(fate(&read(file(r#"id="Score""#))), Mark);
    assert_eq!(fate(&read_with(file(r#"id="Mine""#), with_role("mine", Ignore))), Ignore);
}
