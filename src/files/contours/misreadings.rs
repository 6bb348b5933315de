//! Closed lines that are cut, but look as if they were drawn for something else.

use super::curve::is_convex;
use super::effort::Effort;
use super::region::Region;
use super::tree::Tree;
use crate::files::layers::Roles;
use crate::files::warnings::Warnings;
use crate::geom::{Point, Rect};

/// Millimetres. Larger letters on a part, and beside the parts, are meant to be cut out.
const LARGEST_LETTER: [f64; 2] = [40.0, 10.0];

/// A letter's strokes are narrower than this share of its height.
const BOLDEST: f64 = 0.3;

/// A line that encloses this share of its outline runs along the edge.
const STEP: f64 = 0.6;

/// Parts that are laid in a hole to save material cover more of it than this.
const SPARSE: f64 = 0.5;

/// Millimetres. A disc up to this size is more likely a drilled hole than a part.
const DRILL: f64 = 12.0;

/// Warns of outlined lettering, and of a step or a pocket whose holes have become parts.
pub(super) fn warn_of_misreadings(
    tree: &Tree,
    has_frames: bool,
    roles: &Roles,
    effort: &Effort,
    warnings: &mut Warnings,
) {
    let children = tree.children();
    let is_open_to_doubt = |k: usize| {
        let contour = &tree.regions[k].contour;
        contour.purpose.word().is_none() && !roles.is_given(contour.pen)
    };
    // What looks like a hole in a frame is a part, as is what lies beside it.
    let is_on_a_part = |k: usize| tree.depths[k] > usize::from(has_frames);
    let is_letter: Vec<bool> = (0..children.len())
        .map(|k| {
            is_open_to_doubt(k)
                && is_like_a_letter(tree, k, &children[k], LARGEST_LETTER[usize::from(!is_on_a_part(k))])
        })
        .collect();
    if let Some(k) = (0..children.len()).find(|&k| is_letter[k] && is_in_a_word(tree, k, &is_letter, effort)) {
        let at = tree.regions[k].bounds.min;
        let fate = match tree.is_hole(k) {
            true => "They are cut as holes, and the insides of letters such as O become tiny parts",
            false => "Each is cut as a part",
        };
        let advice = "If they are engraving or a note, give them a layer or a colour whose role is \"mark\".";
        let message = format!("The shapes at {} look like outlined lettering. {fate}. {advice}", warnings.place(at));
        warnings.say_at("lettering", at, message);
    }
    let is_suspect = |&k: &usize| is_open_to_doubt(k) && !is_letter[k] && holds_holes(tree, k, &children);
    if let Some(k) = (0..children.len()).filter(|_| !has_frames).find(is_suspect) {
        let at = tree.regions[k].contour.ends()[0];
        let message = format!(
            "Small shapes lie inside a hole at {}, and were read as parts. If that line is a step or a pocket, they are \
             holes: give it a layer or a colour whose role is \"mark\".",
            warnings.place(at)
        );
        warnings.say_at("inner-parts", at, message);
    }
}

/// Whether it is small, made of thin strokes, and bent or has a counter or two.
fn is_like_a_letter(tree: &Tree, k: usize, counters: &[usize], largest: f64) -> bool {
    let (region, inner) = (&tree.regions[k], || counters.iter().map(|&it| &tree.regions[it]));
    let size = region.bounds.longer_side();
    let ink = region.area - inner().map(|it| it.area).sum::<f64>();
    let edge = || region.contour.length() + inner().map(|it| it.contour.length()).sum::<f64>();
    size <= largest
        && counters.len() <= 2
        && !region.is_circle()
        && (!counters.is_empty() || !is_convex(&region.contour))
        && 2.0 * ink / edge() < BOLDEST * size
}

/// Whether two more of its height stand close in a line with it, and no two of the three are alike.
fn is_in_a_word(tree: &Tree, k: usize, is_letter: &[bool], effort: &Effort) -> bool {
    let turns: [fn(Point) -> Point; 2] = [|it| it, Point::transposed];
    turns.into_iter().any(|turned| {
        let seen = |bounds: Rect| Rect { min: turned(bounds.min), max: turned(bounds.max) };
        let own = seen(tree.regions[k].bounds);
        let reach = Point::new(2.0 * own.height(), 0.0);
        let is_in_line = |&other: &usize| {
            let bounds = seen(tree.regions[other].bounds);
            is_letter[other]
                && tree.parents[other] == tree.parents[k]
                && (0.6..1.7).contains(&(bounds.height() / own.height()))
                && (bounds.min.y - own.min.y).abs() < 0.1 * own.height()
        };
        let near = effort.find(&tree.index, seen(Rect { min: own.min - reach, max: own.max + reach }));
        let mut areas: Vec<f64> = near.into_iter().filter(is_in_line).map(|it| tree.regions[it].area).collect();
        areas.dedup_by(|smaller, larger| *larger < 1.02 * *smaller);
        areas.len() > 2
    })
}

/// Whether it is a hole with things in it that look like holes themselves.
fn holds_holes(tree: &Tree, k: usize, children: &[Vec<usize>]) -> bool {
    let Some(outline) = tree.parents[k].filter(|_| tree.is_hole(k) && !children[k].is_empty()) else { return false };
    let (hole, inner) = (&tree.regions[k], || children[k].iter().map(|&it| &tree.regions[it]));
    let plain = children[k].iter().filter(|&&it| children[it].is_empty()).count();
    // Circles about one centre are rings, or a counterbore.
    let is_drilled =
        |it: &Region| it.is_circle() && it.bounds.longer_side() <= DRILL && (plain > 1 || !hole.is_circle());
    let is_step = plain > 1 && hole.area > STEP * tree.regions[outline].area;
    5 * plain >= 4 * children[k].len()
        && inner().map(|it| it.area).sum::<f64>() < SPARSE * hole.area
        && (is_step || inner().all(is_drilled))
}
