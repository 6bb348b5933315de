//! What the program that made an SVG means by its pixels and its colours.

use roxmltree::Node;

use super::document::name_of;
use super::names::{INKSCAPE, SERIF, SHAPER};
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

/// Millimetres. A4, Letter, A3, A5, Legal, Tabloid, A2, A1, A0 and A6.
const PAPERS: [[f64; 2]; 10] = [
    [297.0, 210.0],
    [279.4, 215.9],
    [420.0, 297.0],
    [210.0, 148.0],
    [355.6, 215.9],
    [431.8, 279.4],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [148.0, 105.0],
];

/// Those that Affinity offers, the usual ones first: A2 at 72 has as many pixels as A4 at 144.
const RESOLUTIONS: [f64; 10] = [300.0, 72.0, 96.0, 144.0, 150.0, 192.0, 200.0, 400.0, 600.0, 25.4];

/// Affinity writes a page in the pixels of its document, and not how many are an inch. A page that is a size of paper
/// at one of them gives it away.
fn affinity_resolution(root: Node, page: &PageSize) -> Option<f64> {
    let has_its_style =
        root.attribute("style").is_some_and(|it| it.starts_with("fill-rule:evenodd;clip-rule:evenodd;"));
    let is_affinity = has_its_style || root.namespaces().any(|it| it.uri() == SERIF);
    let [a, b] = page.numbers(root).filter(|_| is_affinity && !page.is_real())?;
    let fits = |paper: &[f64; 2], dots: f64| {
        paper.iter().zip([a.max(b), a.min(b)]).all(|(side, pixels)| (side / 25.4 * dots - pixels).abs() <= 1.5)
    };
    RESOLUTIONS.into_iter().find(|&dots| PAPERS.iter().any(|paper| fits(paper, dots)))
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
    let of_affinity;
    let (pixel, code, reading, advice) = if let Some(dots) = affinity_resolution(root, page) {
        of_affinity = format!(
            "Affinity made it, so it was read at {dots} pixels to the inch, which makes its page a size of paper"
        );
        (Unit::pixel(dots), "no-units", of_affinity.as_str(), CHECK)
    } else if is_illustrator {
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

/// Its two blues are for guides, which the router shows and does not cut.
const SHAPER_GUIDES: [(&str, LayerRole); 2] = [("#0000ff", Ignore), ("#0068ff", Ignore)];

/// `layers` are those that the file has.
pub(super) fn convention_of(root: Node, layers: &[SketchLayer]) -> Option<Convention> {
    if mentions(root, "boxes.py") {
        // People who edit such a file often draw their own cuts in red, which Boxes.py keeps for notes.
        let roles = if root.has_attribute((INKSCAPE, "version")) { &BOXES[..4] } else { &BOXES };
        return Some(Convention { name: "Boxes.py", roles });
    }
    // OpenCutList declares Shaper's names whatever machine its colours are chosen for.
    if root.namespaces().any(|it| it.uri() == SHAPER) && !mentions(root, "opencutlist") {
        return Some(Convention { name: "Shaper", roles: &SHAPER_GUIDES });
    }
    let is_template = PONOKO[..2].iter().all(|(color, _)| layers.iter().any(|layer| layer.name == *color));
    is_template.then_some(Convention { name: "Ponoko's template", roles: &PONOKO })
}
