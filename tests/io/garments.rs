//! Patterns in the forms of AAMA and ASTM D6673.

use std::f64::consts::PI;

use nestwright::files::{Drawing, ReadOptions};
use serde_json::{Value, json};

use crate::support::*;

fn block(name: &str, fields: &[&str], entities: &str) -> String {
    let texts: String =
        fields.iter().map(|field| format!("0=TEXT 8=1 10=5 20=5 40=1 1={} ", field.replace(' ', "~"))).collect();
    format!("0=BLOCK 2={name} {texts} {entities} 0=ENDBLK ")
}

fn pattern(blocks: &[String]) -> String {
    let inserts: String = blocks.iter().map(|it| format!("0=INSERT 8=1 {} ", it.split(' ').nth(1).unwrap())).collect();
    dxf_of("", "", &blocks.concat(), &(inserts + "0=TEXT 8=1 40=1 1=UNITS:~METRIC"))
}

/// A right triangle of 6000 mm² whose boundary comes in pieces.
fn triangle() -> String {
    [[0., 0., 100., 0.], [100., 0., 0., 120.], [0., 120., 0., 0.]].map(|it| line(it) + "8=1").concat()
}

fn rules(drawing: &Drawing) -> Value {
    drawing.parts.iter().map(|part| json!([part.id, part.quantity, part.rotations])).collect()
}

#[test]
fn each_block_is_a_piece_with_its_name_size_quantity_and_grain() {
    let front = triangle() + &line([10., 10., 30., 30.]) + "8=7";
    let drawing = read(pattern(&[
        block("F_S", &["Piece Name: Front", "SIZE: S"], &front),
        block("F_M", &["Piece Name: Front", "SIZE: M", "Quantity: 2,1"], &front),
        block("T", &["PIECE NAME: Tab", "QUANTITY: 3"], &triangle()),
    ]));
    let turns = [135.0, 315.0];
    let wanted = json!([
        ["Front S", 2, turns],
        ["Front S mirrored", 1, turns],
        ["Front M", 2, turns],
        ["Front M mirrored", 1, turns],
        ["Tab", 3, null],
    ]);
    assert_eq!((rules(&drawing), codes(&drawing)), (wanted, vec![]));
    // Flipped about a grain line at 45°, a piece swaps its width and its height.
    let (drawn, mirrored) = ([0., 0., 100., 120.], [0., 0., 120., 100.]);
    assert_boxes(&drawing, &[drawn, mirrored, drawn, mirrored, drawn], 1e-9);
}

#[test]
fn a_quantity_of_none_counts_only_where_others_are_filled_in() {
    let piece = |name: &str, count: u8| {
        block(name, &[&format!("Piece Name: {name}"), &format!("Quantity: {count}")], &triangle())
    };
    assert_eq!(rules(&read(pattern(&[piece("A", 0), piece("B", 0)]))), json!([["A", 1, null], ["B", 1, null]]));
    let drawing = read(pattern(&[piece("A", 0), piece("B", 3)]));
    assert_eq!((rules(&drawing), codes(&drawing)), (json!([["A", 0, null], ["B", 3, null]]), vec!["zero-quantity"]));
}

#[test]
fn boundaries_and_cutouts_are_cut_and_the_other_layers_are_marks() {
    let lines = format!("{} 8=11 {} 8=8 {} 8=84", circle(20., 20., 5.), circle(40., 20., 5.), circle(20., 40., 5.));
    let points = "0=POINT 8=4 10=50 20=0 30=6 0=POINT 8=13 10=20 20=60 0=POINT 8=2 0=TEXT 8=8 10=9 20=9 40=1 1=#~12";
    let drawing = read(pattern(&[block("A", &["Piece Name: A"], &format!("{} {lines} {points}", triangle()))]));
    assert_areas(&drawing, &[6000.0 - 25.0 * PI], 1e-6);
    let marks = paths(&drawing.parts[0]);
    let layers: Vec<_> = marks.iter().map(|it| it.layer.as_deref().unwrap()).collect();
    assert_eq!((layers, drawing.parts[0].marks.len()), (vec!["8", "4", "13"], 3));
    assert_eq!(json!(marks[1].path), json!([[50.0, 0.0], [50.0, 6.0]]));
}

#[test]
fn a_half_piece_gets_a_warning_whose_advice_works() {
    let half = format!("{} {} 8=6 {} 8=8", triangle(), line([0., 0., 0., 120.]), circle(20., 20., 5.));
    let file = pattern(&[block("A", &["Piece Name: A"], &half)]);
    assert_areas(&read(&file), &[6000.0], 1e-9);
    assert_eq!(codes(&read(&file)), ["half-piece"]);
    let whole = read_with(&file, default_but(|it: &mut ReadOptions| it.unfold = true));
    assert_boxes(&whole, &[[-100., 0., 200., 120.]], 1e-9);
    assert_eq!((whole.parts[0].outline.0.len(), whole.parts[0].marks.len(), whole.warnings.len()), (3, 3, 0));
}

#[test]
fn numbered_layers_alone_make_no_garment() {
    let entities = format!("{} {} 8=2", triangle(), circle(20., 20., 5.));
    assert_eq!(read(dxf_of(MM, "", &block("A", &[], &entities), "0=INSERT 2=A")).parts[0].holes.len(), 1);
}

#[test]
fn a_pattern_without_fields_is_known_by_its_layers_and_its_labels_are_read() {
    let front = rectangle(0., 0., 400., 600.) + "8=1" + &rectangle(10., 10., 380., 580.) + "8=8";
    let blocks = block("Front", &["Front", "Cut 3 of Lining on fold"], &front) + &block("Back", &[], &front);
    let drawing = read(dxf_of(MM, "", &blocks, "0=INSERT 8=1 2=Front 0=INSERT 8=1 2=Back"));
    assert_areas(&drawing, &[240_000.0; 2], 1e-9);
    assert_eq!(rules(&drawing), json!([["Front", 3, null], ["Back", 1, null]]));
    assert_eq!(drawing.parts[0].material.as_deref(), Some("Lining"));
}

#[test]
fn materials_are_named_where_they_keep_cloths_apart() {
    let materials = |fields: &[[&str; 2]]| -> Value {
        let blocks = fields.iter().enumerate().map(|(k, fields)| block(&format!("B{k}"), fields, &triangle()));
        read(pattern(&blocks.collect::<Vec<_>>())).parts.iter().map(|part| json!(part.material)).collect()
    };
    let (shell, lining) = (["Piece Name: A", "Material: Self"], ["Piece Name: B", "FABRIC : Lining"]);
    let others = [["Piece Name: B", "Size: L"], ["Piece Name: C", "Material: SELF"]];
    assert_eq!(materials(&[shell, lining, others[0], others[1]]), json!(["Self", "Lining", "Lining", "Self"]));
    assert_eq!((materials(&[shell]), materials(&[lining])), (json!([null]), json!(["Lining"])));
}

#[test]
fn fields_say_how_a_piece_may_turn_flip_and_tilt() {
    let (upward, slanted) = ([10., 10., 10., 50.], [10., 10., 40., 40.]);
    let cases: [(&[&str], _, _, &[&str]); 8] = [
        (&["Rotation: 0", "Flip: Y"], upward, json!([[270.0], true]), &[]),
        (&["Rotation: 90", "Flip: N"], upward, json!([[0.0, 90.0, 180.0, 270.0], null]), &[]),
        (&["Rotation: 0", "Tilt: +/-3"], upward, json!([{"from": 267.0, "to": 273.0}, null]), &[]),
        (&["Tilt: 2"], upward, json!([[88., 89., 90., 91., 92., 268., 269., 270., 271., 272.], null]), &[]),
        (&["Flip: X"], slanted, json!([[135.0, 315.0], null]), &[]),
        (&["Flip: X", "Quantity: 1,1"], upward, json!([[90.0, 270.0], null]), &[]),
        (&["Rotation: some"], upward, json!([[90.0, 270.0], null]), &["unknown-value"]),
        (&["Quantity: 2"], upward, json!([[90.0, 270.0], null]), &["pair"]),
    ];
    for (fields, grain, wanted, warnings) in cases {
        let drawing =
            read(pattern(&[block("A", &[&["Piece Name: A"], fields].concat(), &(triangle() + &line(grain) + "8=7"))]));
        let found = json!([drawing.parts[0].rotations, drawing.parts[0].mirror]);
        assert_eq!((found, codes(&drawing)), (wanted, warnings.to_vec()), "{fields:?}");
    }
}

#[test]
fn a_line_that_is_not_mirrored_stays_on_its_half() {
    let cutouts = rectangle(10., 10., 10., 10.) + "8=11" + &rectangle(10., 40., 5., 5.) + "8=11";
    let half = format!("{} {} 8=6 {cutouts} 0=TEXT 8=11 10=10 20=12 40=2 1=NM", triangle(), line([0., 0., 0., 120.]));
    let whole = read_with(
        pattern(&[block("A", &["Piece Name: A"], &half)]),
        default_but(|it: &mut ReadOptions| it.unfold = true),
    );
    assert_areas(&whole, &[12_000.0 - 100.0 - 2.0 * 25.0], 1e-9);
}
