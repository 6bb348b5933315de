//! All of a written DXF but its entities. AutoCAD refuses a file that lacks any of these tables and objects.

use std::fmt::{Display, Write};

use super::tags::APPLICATION;
use crate::files::color::Color;
use crate::files::units::decimal;
use crate::geom::Point;
use crate::model::Units;

// The handles that other records refer to. The rest are counted from FIRST_FREE.
pub(super) const MODEL_SPACE: &str = "1F";
const PAPER_SPACE: &str = "1B";
const PLOT_STYLE: &str = "F";
const FIRST_FREE: u32 = 0x30;

/// A DXF being written.
pub(super) struct Tags {
    pub(super) text: String,
    next_handle: u32,
}

impl Tags {
    pub(super) fn new() -> Self {
        Self { text: String::new(), next_handle: FIRST_FREE }
    }

    pub(super) fn tag(&mut self, code: i16, value: impl Display) -> &mut Self {
        let _ = write!(self.text, "{code:>3}\n{value}\n");
        self
    }

    /// Fixed tags, as `code=value` between spaces.
    pub(super) fn list(&mut self, tags: &str) -> &mut Self {
        for (code, value) in tags.split_whitespace().filter_map(|tag| tag.split_once('=')) {
            let _ = write!(self.text, "{code:>3}\n{value}\n");
        }
        self
    }

    pub(super) fn real(&mut self, code: i16, value: f64) -> &mut Self {
        self.tag(code, decimal(value, 10))
    }

    pub(super) fn point(&mut self, code: i16, point: Point) -> &mut Self {
        self.real(code, point.x).real(code + 10, point.y)
    }

    /// Starts a record with a new handle.
    pub(super) fn record(&mut self, kind: &str, owner: &str) -> &mut Self {
        let handle = format!("{:X}", self.next_handle);
        self.next_handle += 1;
        self.tag(0, kind).tag(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).tag(330, owner)
    }

    /// The nearest indexed colour, and the true one if that is not it.
    pub(super) fn color(&mut self, color: Color, index: u8) -> &mut Self {
        self.tag(62, index);
        if Color::from_index(index) != color { self.tag(420, color.number()) } else { self }
    }

    /// Each entry is a name, and a function that writes the rest.
    fn table(&mut self, (kind, handle, class): (&str, &str, &str), names: &[&str], rest: &dyn Fn(&mut Self, usize)) {
        self.list(&format!("0=TABLE 2={kind} 5={handle} 330=0 100=AcDbSymbolTable 70={}", names.len()));
        if kind == "DIMSTYLE" {
            self.list("100=AcDbDimStyleTable");
        }
        for (k, name) in names.iter().enumerate() {
            self.record(kind, handle).list(&format!("100=AcDbSymbolTableRecord 100=AcDb{class}TableRecord"));
            rest(self.tag(2, name).tag(70, 0), k);
        }
        self.list("0=ENDTAB");
    }

    /// Wraps the entities written so far in a whole file. `layers` have their names escaped already.
    pub(super) fn into_file(
        mut self,
        size: Point,
        units: Units,
        layers: &[(&str, Color)],
        has_true_color: bool,
    ) -> String {
        let entities = std::mem::take(&mut self.text);
        self.tables(size, layers);
        self.blocks();
        let mut file = Self::new();
        // True colours came with R2004. Without them R2000 says the same, and more programs read it.
        file.list("0=SECTION 2=HEADER 9=$ACADVER").tag(1, if has_true_color { "AC1018" } else { "AC1015" });
        file.list("9=$DWGCODEPAGE 3=ANSI_1252 9=$INSBASE 10=0 20=0 30=0 9=$EXTMIN 10=0 20=0 30=0 9=$EXTMAX");
        file.point(10, size).list("30=0 9=$LIMMIN 10=0 20=0 9=$LIMMAX").point(10, size);
        file.list(if units == Units::Mm {
            "9=$INSUNITS 70=4 9=$MEASUREMENT 70=1"
        } else {
            "9=$INSUNITS 70=1 9=$MEASUREMENT 70=0"
        });
        file.list(&format!(
            "9=$LUNITS 70=2 9=$HANDSEED 5={:X} 0=ENDSEC 0=SECTION 2=CLASSES 0=ENDSEC",
            self.next_handle
        ));
        file.text.push_str(&self.text);
        file.list("0=SECTION 2=ENTITIES").text.push_str(&entities);
        file.list(&format!(
            "0=ENDSEC 0=SECTION 2=OBJECTS
             0=DICTIONARY 5=C 330=0 100=AcDbDictionary 281=1 3=ACAD_GROUP 350=D 3=ACAD_PLOTSTYLENAME 350=E
             0=DICTIONARY 5=D 330=C 100=AcDbDictionary 281=1
             0=ACDBDICTIONARYWDFLT 5=E 330=C 100=AcDbDictionary 281=1 3=Normal 350={PLOT_STYLE}
             100=AcDbDictionaryWithDefault 340={PLOT_STYLE}
             0=ACDBPLACEHOLDER 5={PLOT_STYLE} 330=E 0=ENDSEC 0=EOF"
        ));
        file.text
    }

    fn tables(&mut self, size: Point, layers: &[(&str, Color)]) {
        self.list("0=SECTION 2=TABLES");
        self.table(("VPORT", "8", "Viewport"), &["*Active"], &|tags, _| {
            tags.list("10=0 20=0 11=1 21=1").point(12, size * 0.5).list("16=0 26=0 36=1 17=0 27=0 37=0");
            tags.real(40, 1.1 * size.y.max(size.x / 1.5)).list("41=1.5 42=50");
        });
        self.table(("LTYPE", "5", "Linetype"), &["ByBlock", "ByLayer", "Continuous"], &|tags, _| {
            tags.list("3= 72=65 73=0 40=0");
        });
        self.table(("LAYER", "2", "Layer"), &layers.iter().map(|it| it.0).collect::<Vec<_>>(), &|tags, k| {
            tags.color(layers[k].1, layers[k].1.nearest_index()).list("6=Continuous 370=-3").tag(390, PLOT_STYLE);
        });
        self.table(("STYLE", "3", "TextStyle"), &["Standard"], &|tags, _| {
            tags.list("40=0 41=1 50=0 71=0 42=2.5 3=txt 4=");
        });
        self.table(("VIEW", "6", ""), &[], &|_, _| {});
        self.table(("UCS", "7", ""), &[], &|_, _| {});
        self.table(("APPID", "9", "RegApp"), &["ACAD", APPLICATION], &|_, _| {});
        self.table(("DIMSTYLE", "A", "DimStyle"), &["Standard"], &|_, _| {});
        self.list("0=TABLE 2=BLOCK_RECORD 5=1 330=0 100=AcDbSymbolTable 70=2");
        for (name, handle) in SPACES {
            self.list(&format!(
                "0=BLOCK_RECORD 5={handle} 330=1 100=AcDbSymbolTableRecord 100=AcDbBlockTableRecord 2={name}"
            ));
        }
        self.list("0=ENDTAB 0=ENDSEC");
    }

    fn blocks(&mut self) {
        self.list("0=SECTION 2=BLOCKS");
        for (name, handle) in SPACES {
            self.record("BLOCK", handle);
            self.list(&format!("100=AcDbEntity 8=0 100=AcDbBlockBegin 2={name} 70=0 10=0 20=0 30=0 3={name} 1="));
            self.record("ENDBLK", handle).list("100=AcDbEntity 8=0 100=AcDbBlockEnd");
        }
        self.list("0=ENDSEC");
    }
}

const SPACES: [(&str, &str); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];
