//! One drawing saved in many ways, and files that must be refused.

use nestwright::files::{ReadOptions, read_drawing};
use nestwright::{ErrorCode, Units};

use crate::support::*;

fn sample() -> String {
    dxf(&format!("{} 8=Kontür {} 62=1", rectangle(0.5, 0., 50.25, 20.), circle(10., 10., 2.5)))
}

#[test]
fn every_way_of_saving_gives_the_same_drawing() {
    let text = sample();
    let wide = |order: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let variants: [Vec<u8>; 14] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "\r\r\n").into(),
        text.replace('\n', " \t\n").into(),
        format!("\u{feff}{text}").into(),
        format!("\n\n999\nwritten by hand\n{text}\n\n\u{1a}").into(),
        text.replace('.', ",").into(),
        text.replace("CIRCLE", "Circle").replace("ENTITIES", "entities").into(),
        text.replace("  0\nEOF\n", "").into(),
        text.replace('ü', "\\U+00FC").into(),
        text.chars().map(|c| c as u8).collect(),
        wide(u16::to_le_bytes, &format!("\u{feff}{text}")),
        wide(u16::to_be_bytes, &format!("\u{feff}{text}")),
        wide(u16::to_le_bytes, &text),
    ];
    assert_eq!(read(&text).layers[1].name, "Kontür");
    for (k, variant) in variants.iter().enumerate() {
        assert_eq!(read(variant), read(&text), "variant {k}");
    }
}

#[test]
fn binary_files_read_as_their_text_does() {
    let text = sample();
    for code_size in [1, 2] {
        let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        for pair in text.lines().collect::<Vec<_>>().chunks(2) {
            let code: i16 = pair[0].trim().parse().unwrap();
            bytes.extend(&code.to_le_bytes()[..code_size]);
            match code {
                10..60 => bytes.extend(pair[1].parse::<f64>().unwrap().to_le_bytes()),
                60..80 => bytes.extend(pair[1].parse::<i16>().unwrap().to_le_bytes()),
                _ => bytes.extend(pair[1].bytes().chain([0])),
            }
        }
        assert_eq!(read(&bytes), read(&text));
        assert!(refusal(&bytes[..bytes.len() - 30]).message.contains("cut off"));
    }
}

#[test]
fn names_are_decoded_by_the_code_page() {
    let cases: [(&str, &[u8], &str); 5] = [
        ("ANSI_1251", b"\xd0\xe5\xe7", "Рез"),
        ("ansi_1250", b"\xe8ep", "čep"),
        ("ANSI_932", b"\x95\x5c", "表"),
        ("dos850", b"L\x84nge", "Länge"),
        ("ANSI_1252", b"\\M+1955C", "表"),
    ];
    for (page, name, wanted) in cases {
        let text = dxf_of(&format!("9=$DWGCODEPAGE 3={page}"), "", "", "0=CIRCLE 8=# 40=9");
        let (before, after) = text.split_once('#').unwrap();
        assert_eq!(read([before.as_bytes(), name, after.as_bytes()].concat()).layers[0].name, wanted);
    }
}

#[test]
fn units_convert_and_doubtful_ones_get_a_warning() {
    let file = |code: i32, side: f64| dxf_of(&format!("9=$INSUNITS 70={code}"), "", "", &rectangle(0., 0., side, side));
    for (code, name, millimetres) in [(1, "in", 25.4), (2, "ft", 304.8), (4, "mm", 1.0), (5, "cm", 10.0)] {
        let drawing = read(file(code, 4.0));
        assert_boxes(&drawing, &[[0., 0., 4.0 * millimetres, 4.0 * millimetres]], 1e-9);
        assert_eq!((drawing.source_units.as_str(), drawing.warnings.len()), (name, 0));
    }
    assert_eq!(codes(&read(file(0, 40.0))), ["no-units"]);
    assert_eq!(codes(&read(file(6, 40.0))), ["implausible-size"]);
    assert_eq!(codes(&read(file(4, 0.5))), ["implausible-size"]);
    let options = default_but(|it: &mut ReadOptions| {
        it.units = Some(Units::In);
        it.source_units = Some("cm".into());
    });
    let drawing = read_with(file(6, 25.4), options);
    assert_boxes(&drawing, &[[0., 0., 10., 10.]], 1e-9);
    assert_eq!(codes(&drawing), [""; 0]);
    let unknown = default_but(|it: &mut ReadOptions| it.source_units = Some("cubit".into()));
    assert_eq!(read_drawing(file(4, 9.0).as_bytes(), &unknown).unwrap_err().path, "options.sourceUnits");
}

#[test]
fn other_files_are_refused_by_name() {
    let looped = dxf_of(MM, "", "0=BLOCK 2=A 0=INSERT 2=B 0=ENDBLK 0=BLOCK 2=B 0=INSERT 2=A 0=ENDBLK", "0=INSERT 2=A");
    let cases: [(Vec<u8>, &str); 12] = [
        (b"AC1032\0\0\0\0\0\x01".into(), "DWG"),
        (b"%PDF-1.7\n".into(), "PDF"),
        (b"\x89PNG\r\n".into(), "PNG"),
        (b"PK\x03\x04".into(), "ZIP"),
        (Vec::new(), "empty"),
        ("\u{feff} \r\n".into(), "empty"),
        ("Dear Sir".into(), "not a DXF or SVG"),
        ("<!DOCTYPE html><html><p>404".into(), "web page"),
        (dxf("0=CIRCLE 40=1.#QNAN").into(), "\"1.#QNAN\" on line 30"),
        (dxf("0=CIRCLE 10=1e30 40=1e29").into(), "from its origin"),
        (sample().replace(" 40\n", "").into(), "in place of a group code"),
        (looped.into(), "holds itself"),
    ];
    for (data, cause) in cases {
        let error = refusal(data);
        assert!(error.code == ErrorCode::InvalidFile && error.message.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn a_file_that_is_cut_off_anywhere_in_its_entities_is_refused() {
    let text = sample();
    for length in 0..text.rfind("ENDSEC").unwrap() + 5 {
        assert_eq!(refusal(&text.as_bytes()[..length]).code, ErrorCode::InvalidFile, "{length}");
    }
}

#[test]
fn blocks_that_expand_too_far_are_refused() {
    let nested = |levels: usize, copies: usize| {
        let level = |k: usize| format!("0=BLOCK 2=B{k} {} 0=ENDBLK ", format!("0=INSERT 2=B{} ", k + 1).repeat(copies));
        let blocks =
            (0..levels).map(level).collect::<String>() + &format!("0=BLOCK 2=B{levels} 0=CIRCLE 40=9 0=ENDBLK");
        dxf_of(MM, "", &blocks, "0=INSERT 2=B0")
    };
    assert_eq!(read(nested(150, 1)).parts.len(), 1);
    for file in [nested(12, 10), nested(5000, 1), dxf("0=INSERT 2=A 70=30000 71=30000")] {
        assert_eq!(refusal(file).code, ErrorCode::LimitExceeded);
    }
    assert_eq!(refusal(vec![b' '; 100_000_001]).code, ErrorCode::LimitExceeded);
}

#[test]
fn a_code_page_counts_before_a_guess_at_utf8() {
    let names: Vec<_> = read(drawing_file("short-gbk-names.dxf")).layers.into_iter().map(|layer| layer.name).collect();
    assert_eq!(names, ["图纸", "切割", "图", "通", "预览", "钣金", "压痕", "铝", "说"]);
    // In GBK, 图 has the bytes that ͼ has in UTF-8.
    let cases = [
        ("", "9=$DWGCODEPAGE 3=ANSI_936", None, "图"),
        ("", "", Some("gbk"), "图"),
        ("", "9=$DWGCODEPAGE 3=ANSI_1252", None, "ͼ"),
        ("", "9=$ACADVER 1=AC1021 9=$DWGCODEPAGE 3=ANSI_936", None, "ͼ"),
        ("\u{feff}", "9=$DWGCODEPAGE 3=ANSI_936", Some("gbk"), "ͼ"),
    ];
    for (mark, header, encoding, wanted) in cases {
        let options = default_but(|it: &mut ReadOptions| it.encoding = encoding.map(str::to_owned));
        let file = mark.to_owned() + &dxf_of(header, "", "", "0=CIRCLE 8=ͼ 40=9");
        assert_eq!(read_with(file, options).layers[0].name, wanted, "{header}");
    }
}
