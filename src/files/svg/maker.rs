//! What the program that made an SVG means by its pixels and its colours.

use roxmltree::Node;

use super::document::name_of;
use super::names::INKSCAPE;
use super::viewport::{PageSize, view_box};
use crate::files::case::Case;
use crate::files::options::LayerRole::{self, Cut, Ignore, Mark};
use crate::files::sketch::SketchLayer;
use crate::files::units::Unit;
use crate::files::warnings::DrawingWarning;

/// Whether a comment, the title or the metadata at the top of the file has this text, in small letters.
fn mentions(root: Node, program: &str) -> bool {
    let outside = root.document().root().children();
    let is_about_the_file = |node: &Node| node.is_comment() || matches!(name_of(*node), "title" | "desc" | "metadata");
    let mut nodes = outside.chain(root.children()).filter(is_about_the_file).flat_map(|node| node.descendants());
    nodes.any(|node| !node.is_element() && node.text().is_some_and(|text| text.lowercased().contains(program)))
}

/// The size of the file's pixel, and what to say about it if the parts' size depends on it.
pub(super) fn pixel_of(root: Node, page: &PageSize) -> (Unit, Option<DrawingWarning>) {
    let inkscape = root.attribute((INKSCAPE, "version"));
    let minor = inkscape.and_then(|version| version.strip_prefix("0.")?.get(..2)?.parse::<u8>().ok());
    let is_old_inkscape = minor.is_some_and(|minor| minor < 92);
    if page.is_real() && (view_box(root).is_some() || !is_old_inkscape) {
        return (Unit::PIXEL, None);
    }
    let has_its_page = root.has_attribute("enable-background")
        || root.attribute("style").is_some_and(|style| style.contains("enable-background"));
    let is_named = mentions(root, "illustrator") || root.namespaces().any(|it| it.uri().contains("AdobeIllustrator"));
    // Each of the two programs keeps the other's name in a file, so it is the page's maker that counts.
    let is_illustrator = is_named && (inkscape.is_none() || has_its_page) && !page.is_real();
    // Illustrator's newer export does not name it, and other programs pass its habits on.
    let looks_like_illustrator = inkscape.is_none()
        && (has_its_page
            || root.attribute("id") == Some("Layer_1")
            || root.descendants().any(|node| node.has_attribute("data-name")));
    const CHECK: &str = "Check a known length, and set the source units if it is wrong, as in \"300dpi\" or \"mm\".";
    let (pixel, code, reading, advice) = if is_illustrator {
        (Unit::POINT, "illustrator-units", "Illustrator made it, so it was read at 72 pixels to the inch", CHECK)
    } else if is_old_inkscape {
        (Unit::pixel(90.0), "no-units", "An old Inkscape made it, so it was read at 90 pixels to the inch", CHECK)
    } else if inkscape.is_none() && mentions(root, "openscad") {
        (Unit::MM, "no-units", "OpenSCAD made it, so it was read in millimetres", CHECK)
    } else if looks_like_illustrator {
        let advice = "It looks like Illustrator's, which uses 72. \
                      If the parts are a quarter too small, set the source units to \"pt\".";
        (Unit::PIXEL, "illustrator-units", "It was read at 96 pixels to the inch", advice)
    } else {
        (Unit::PIXEL, "no-units", "It was read at 96 pixels to the inch", CHECK)
    };
    (
        pixel,
        Some(DrawingWarning::new(
            code,
            format!("The SVG is drawn in pixels, which have no real size. {reading}. {advice}"),
        )),
    )
}

/// What a generator or a cutting service means by each colour.
pub(super) struct Convention {
    pub(super) name: &'static str,
    pub(super) roles: &'static [(&'static str, LayerRole)],
}

const BOXES: [(&str, LayerRole); 5] =
    [("#000000", Cut), ("#0000ff", Cut), ("#00ff00", Mark), ("#00ffff", Mark), ("#ff0000", Ignore)];

/// The first is the orange of the template's border and instructions.
const PONOKO: [(&str, LayerRole); 5] =
    [("#f6921e", Ignore), ("#0000ff", Cut), ("#ff0000", Mark), ("#00ff00", Mark), ("#ff00ff", Mark)];

/// `layers` are those that the file has.
pub(super) fn convention_of(root: Node, layers: &[SketchLayer]) -> Option<Convention> {
    if mentions(root, "boxes.py") {
        // People who edit such a file often draw their own cuts in red, which Boxes.py keeps for notes.
        let roles = if root.has_attribute((INKSCAPE, "version")) { &BOXES[..4] } else { &BOXES };
        return Some(Convention { name: "Boxes.py", roles });
    }
    let is_template = PONOKO[..2].iter().all(|(color, _)| layers.iter().any(|layer| layer.name == *color));
    is_template.then_some(Convention { name: "Ponoko's template", roles: &PONOKO })
}
