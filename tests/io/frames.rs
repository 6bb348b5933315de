//! Borders and sheet outlines, and the plates that look like them.

use std::f64::consts::PI;

use nestwright::files::{Drawing, ReadOptions};

use crate::support::*;

fn without_frames(file: &str) -> Drawing {
    read_with(file, default_but(|it: &mut ReadOptions| it.ignore_frame = true))
}

fn bracket(x: f64, y: f64) -> String {
    rectangle(x, y, 60., 40.) + &circle(x + 20., y + 20., 5.)
}

const BRACKET: f64 = 2400.0 - 25.0 * PI;

#[test]
fn a_frame_gets_a_warning_whose_advice_works() {
    let content = rectangle(50., 50., 60., 40.) + &circle(70., 70., 5.);
    for frame in [rectangle(0., 0., 400., 200.), rectangle(0., 0., 400., 200.) + &rectangle(5., 5., 390., 190.)] {
        let file = dxf(&(frame + &content));
        assert_eq!(codes(&read(&file)), ["frame"]);
        let drawing = read_with(&file, default_but(|it: &mut ReadOptions| it.ignore_frame = true));
        assert_areas(&drawing, &[2400.0 - 25.0 * PI], 1e-6);
    }
    assert_eq!(codes(&read(dxf(&content))), [""; 0]);
    let tight = dxf(&(rectangle(49., 49., 62., 42.) + &content));
    assert_areas(
        &read_with(tight, default_but(|it: &mut ReadOptions| it.ignore_frame = true)),
        &[2400.0 - 25.0 * PI],
        1e-6,
    );
}

#[test]
fn several_sheets_are_frames_also_those_that_are_empty_or_doubled() {
    for inset in [None, Some(5.0)] {
        let sheet = |x: f64| {
            rectangle(x, 0., 400., 200.)
                + &inset.map(|by| rectangle(x + by, by, 400. - 2. * by, 200. - 2. * by)).unwrap_or_default()
        };
        let file = dxf(&([0., 500., 1000.].map(sheet).concat() + &bracket(50., 50.) + &rectangle(550., 50., 30., 20.)));
        assert_eq!(codes(&read(&file)), ["frame"]);
        assert_areas(&without_frames(&file), &[BRACKET, 600.0], 1e-6);
    }
}

#[test]
fn a_caption_outside_a_frame_goes_with_it() {
    let caption: String = (0..9).map(|k| rectangle(f64::from(k) * 8.0, 210., 5., 8.)).collect();
    let file = dxf(&(rectangle(0., 0., 400., 200.) + &bracket(50., 50.) + &caption));
    assert_eq!(codes(&read(&file)), ["frame"]);
    assert_areas(&without_frames(&file), &[BRACKET], 1e-6);
    assert_eq!(codes(&without_frames(&file)), ["caption"]);
}

#[test]
fn a_sheet_of_parts_without_holes_is_known_by_their_shapes_or_its_size() {
    let corner = |x: f64| polygon(&[[x, 5.], [x + 80., 5.], [x + 80., 40.], [x + 40., 40.], [x + 40., 90.], [x, 90.]]);
    let shelves =
        rectangle(0., 0., 2440., 1220.) + &rectangle(20., 20., 600., 300.) + &rectangle(20., 400., 600., 300.);
    for entities in [rectangle(0., 0., 200., 100.) + &corner(5.) + &corner(100.), shelves] {
        assert_eq!(codes(&read(dxf(&entities))), ["frame"]);
    }
}

#[test]
fn a_plate_full_of_holes_is_no_frame() {
    let grid = |draw: &dyn Fn(f64, f64) -> String| -> String {
        (0..24).map(|k| draw(f64::from(k % 6 * 50 + 25), f64::from(k / 6 * 50 + 25))).collect()
    };
    let round = grid(&|x, y| circle(x, y, 22.));
    let square = grid(&|x, y| rectangle(x - 20., y - 20., 40., 40.));
    let countersunk = grid(&|x, y| circle(x, y, 3.) + &circle(x, y, 6.));
    for holes in [round, square] {
        assert_eq!(codes(&read(dxf(&(rectangle(0., 0., 300., 200.) + &holes)))), [""; 0]);
    }
    assert_eq!(codes(&read(dxf(&(rectangle(0., 0., 300., 200.) + &countersunk)))), ["counterbore"]);
    let screws = circle(5., 5., 2.) + &circle(295., 195., 2.);
    let cover = rectangle(0., 0., 300., 200.) + &screws + &rectangle(20., 20., 260., 160.) + &bracket(50., 50.);
    assert_eq!(codes(&read(dxf(&cover))), [""; 0]);
    let whole_page = r#"<path d="M0 0H400V200H0zM20 20H200V180H20z"/>"#;
    assert_eq!(codes(&read(svg_lines(whole_page))), [""; 0]);
}

#[test]
fn plates_beside_each_other_keep_their_outlines_when_frames_are_ignored() {
    assert_areas(&without_frames(&dxf(&(bracket(0., 0.) + &bracket(100., 0.)))), &[BRACKET; 2], 1e-6);
}

#[test]
fn lettering_makes_no_frame_of_a_panel_but_parts_do_on_any_layer() {
    let letter = |x| rectangle(x, 50., 40., 40.) + &rectangle(x + 10., 60., 20., 20.);
    let panel = rectangle(0., 0., 300., 200.) + &letter(50.) + &letter(100.);
    assert_eq!(codes(&read(dxf(&(panel + &circle(500., 100., 100.))))), [""; 0]);
    let sheet = rectangle(0., 0., 400., 200.) + "8=Last~cut" + &bracket(50., 50.);
    assert_eq!(codes(&read(dxf(&sheet))), ["frame", "mixed-layers"]);
}

#[test]
fn a_title_block_goes_with_its_border() {
    let words = "0=TEXT 10=305 20=12 40=3 1=Drawn 0=TEXT 10=355 20=12 40=3 1=Date ";
    let ruled = lines(&[[300., 0., 300., 40.], [300., 40., 400., 40.], [300., 20., 400., 20.], [350., 0., 350., 40.]]);
    let tall = lines(&[[300., 0., 300., 200.], [300., 20., 400., 20.], [350., 0., 350., 20.]]);
    let boxed = rectangle(300., 5., 50., 30.) + &rectangle(350., 5., 45., 30.) + &circle(320., 25., 4.);
    let ticks = lines(&[[100., 0., 100., 5.], [200., 200., 200., 195.], [0., 100., 5., 100.]]);
    let zoned = sides(5., 5., 390., 190.) + &ticks + &lines(&[[300., 5., 300., 40.], [300., 40., 395., 40.]]);
    for block in [zoned + words, ruled.clone() + words, ruled, tall + words, boxed + words] {
        let drawing = without_frames(&dxf(&(sides(0., 0., 400., 200.) + &block + &bracket(50., 50.))));
        assert_areas(&drawing, &[BRACKET], 1e-6);
        assert!(drawing.unused.is_empty() && codes(&drawing).contains(&"caption"), "{block}: {:?}", drawing.warnings);
    }
    let labelled = rectangle(300., 5., 95., 30.) + "0=TEXT 10=305 20=12 40=3 1=Shelf ";
    let drawing = without_frames(&dxf(&(sides(0., 0., 400., 200.) + &labelled + &bracket(50., 50.))));
    assert_areas(&drawing, &[2850.0, BRACKET], 1e-6);
}

#[test]
fn sheets_inside_a_border_go_with_it() {
    let sheet = |x: f64| rectangle(x, 0., 1220., 2440.) + &rectangle(x + 20., 20., 600., 300.);
    let file = dxf(&(rectangle(-200., -200., 3400., 2900.) + &sheet(0.) + &sheet(1500.)));
    assert_eq!(codes(&read(&file)), ["frame"]);
    assert_areas(&without_frames(&file), &[180_000.0; 2], 1e-6);
}
