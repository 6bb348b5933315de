//! All of a written DXF but its entities. From R2000 on, AutoCAD refuses a file that lacks any of these tables and objects.

use super::names::Names;
use super::tag_writer::TagWriter;
use crate::files::dxf::tags::{APPLICATION, BOLD_BIT, ITALIC_BIT};
use crate::geom::Point;
use crate::model::Units;

// The handles that other records refer to.
pub(super) const MODEL_SPACE: &str = "1F";
const PAPER_SPACE: &str = "1B";
const PLOT_STYLE: &str = "F";

const SPACES: [(&str, &str); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// `next_handle` is above every handle in the file.
pub(super) fn header(tags: &mut TagWriter, size: Point, units: Units, has_true_color: bool, next_handle: u32) {
    // True colours came with R2004. Without them R2000 says the same, and more programs read it.
    let version = match (tags.is_r12, has_true_color) {
        (true, _) => "AC1009",
        (false, false) => "AC1015",
        (false, true) => "AC1018",
    };
    tags.list("0=SECTION 2=HEADER 9=$ACADVER").tag(1, version);
    tags.list("9=$DWGCODEPAGE 3=ANSI_1252 9=$INSBASE 10=0 20=0 30=0 9=$EXTMIN 10=0 20=0 30=0 9=$EXTMAX");
    tags.point(10, size).list("30=0 9=$LIMMIN 10=0 20=0 9=$LIMMAX").point(10, size);
    // R12 has no units, but its readers pass over what they do not know, and newer ones then get the true size.
    tags.list(if units == Units::Mm {
        "9=$INSUNITS 70=4 9=$MEASUREMENT 70=1"
    } else {
        "9=$INSUNITS 70=1 9=$MEASUREMENT 70=0"
    });
    tags.list("9=$LUNITS 70=2");
    if !tags.is_r12 {
        tags.list(&format!("9=$HANDSEED 5={next_handle:X} 0=ENDSEC 0=SECTION 2=CLASSES"));
    }
    tags.list("0=ENDSEC");
}

/// Each entry is a name, and what `rest` writes for its index.
fn table(
    tags: &mut TagWriter,
    (kind, handle, class): (&str, &str, &str),
    names: &[&str],
    rest: &dyn Fn(&mut TagWriter, usize),
) {
    tags.list(&format!("0=TABLE 2={kind} 5={handle} 330=0 100=AcDbSymbolTable 70={}", names.len()));
    if kind == "DIMSTYLE" {
        tags.list("100=AcDbDimStyleTable");
    }
    for (k, name) in names.iter().enumerate() {
        tags.record(kind, handle).list(&format!("100=AcDbSymbolTableRecord 100=AcDb{class}TableRecord"));
        rest(tags.tag(2, name).tag(70, 0), k);
    }
    tags.list("0=ENDTAB");
}

pub(super) fn tables(tags: &mut TagWriter, size: Point, names: &Names) {
    let is_r12 = tags.is_r12;
    let (solid, standard) = if is_r12 { ("CONTINUOUS", "STANDARD") } else { ("Continuous", "Standard") };
    tags.list("0=SECTION 2=TABLES");
    table(tags, ("VPORT", "8", "Viewport"), &[if is_r12 { "*ACTIVE" } else { "*Active" }], &|tags, _| {
        tags.list("10=0 20=0 11=1 21=1").point(12, size * 0.5).list("16=0 26=0 36=1 17=0 27=0 37=0");
        tags.real(40, 1.1 * size.y.max(size.x / 1.5)).list("41=1.5 42=50");
    });
    table(
        tags,
        ("LTYPE", "5", "Linetype"),
        &["ByBlock", "ByLayer", solid][if is_r12 { 2 } else { 0 }..],
        &|tags, _| {
            tags.list("3= 72=65 73=0 40=0");
        },
    );
    let (layers, colors): (Vec<_>, Vec<_>) = names.layers.values().map(|it| (it.name.as_str(), it.color)).unzip();
    table(tags, ("LAYER", "2", "Layer"), &layers, &|tags, k| {
        tags.color(colors[k], colors[k].nearest_index()).tag(6, solid).list("370=-3").tag(390, PLOT_STYLE);
    });
    let fonts = names.styles.iter().map(|(font, name)| (name.as_str(), Some(font)));
    let (styles, fonts): (Vec<_>, Vec<_>) = [(standard, None)].into_iter().chain(fonts).unzip();
    table(tags, ("STYLE", "3", "TextStyle"), &styles, &|tags, k| {
        tags.list("40=0 41=1 50=0 71=0 42=2.5");
        match fonts[k] {
            None => tags.list("3=txt 4="),
            Some(font) => {
                let bits = i32::from(font.is_bold) * BOLD_BIT + i32::from(font.is_italic) * ITALIC_BIT;
                tags.tag(3, format!("{}.ttf", font.family)).list("4= 1001=ACAD").tag(1000, &font.family).tag(1071, bits)
            }
        };
    });
    table(tags, ("VIEW", "6", ""), &[], &|_, _| {});
    table(tags, ("UCS", "7", ""), &[], &|_, _| {});
    table(tags, ("APPID", "9", "RegApp"), &["ACAD", APPLICATION], &|_, _| {});
    if !is_r12 {
        table(tags, ("DIMSTYLE", "A", "DimStyle"), &[standard], &|_, _| {});
        tags.list("0=TABLE 2=BLOCK_RECORD 5=1 330=0 100=AcDbSymbolTable 70=2");
        for (name, handle) in SPACES {
            tags.list(&format!(
                "0=BLOCK_RECORD 5={handle} 330=1 100=AcDbSymbolTableRecord 100=AcDbBlockTableRecord 2={name}"
            ));
        }
        tags.list("0=ENDTAB");
    }
    tags.list("0=ENDSEC");
}

pub(super) fn blocks(tags: &mut TagWriter) {
    tags.list("0=SECTION 2=BLOCKS");
    for (name, handle) in if tags.is_r12 { &SPACES[..0] } else { &SPACES } {
        tags.record("BLOCK", handle);
        tags.list(&format!("100=AcDbEntity 8=0 100=AcDbBlockBegin 2={name} 70=0 10=0 20=0 30=0 3={name} 1="));
        tags.record("ENDBLK", handle).list("100=AcDbEntity 8=0 100=AcDbBlockEnd");
    }
    tags.list("0=ENDSEC");
}

pub(super) fn objects(tags: &mut TagWriter) {
    if !tags.is_r12 {
        tags.list(&format!(
            "0=SECTION 2=OBJECTS
             0=DICTIONARY 5=C 330=0 100=AcDbDictionary 281=1 3=ACAD_GROUP 350=D 3=ACAD_PLOTSTYLENAME 350=E
             0=DICTIONARY 5=D 330=C 100=AcDbDictionary 281=1
             0=ACDBDICTIONARYWDFLT 5=E 330=C 100=AcDbDictionary 281=1 3=Normal 350={PLOT_STYLE}
             100=AcDbDictionaryWithDefault 340={PLOT_STYLE}
             0=ACDBPLACEHOLDER 5={PLOT_STYLE} 330=E 0=ENDSEC"
        ));
    }
}
