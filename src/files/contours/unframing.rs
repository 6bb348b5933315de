//! Takes a drawing's borders and sheet outlines away, with all that belongs to them.

use super::curve::encloses;
use super::effort::Effort;
use super::frames::Frames;
use super::marking::Marking;
use super::segment::Segment;
use super::title_blocks::{is_in_margin, point_of, title_blocks};
use super::tree::Tree;
use crate::files::sketch::{Pen, Sketch};
use crate::files::warnings::Warnings;
use crate::geom::Rect;
use crate::model::TextMark;

/// What is drawn besides the contours.
pub(super) struct Surroundings<'a> {
    pub(super) loose: &'a mut Vec<Segment>,
    pub(super) markings: &'a mut Vec<Marking>,
    pub(super) texts: &'a mut Vec<(TextMark, Pen)>,
}

pub(super) fn without_frames(
    tree: Tree,
    Surroundings { loose, markings, texts }: Surroundings,
    sketch: &Sketch,
    effort: &Effort,
    warnings: &mut Warnings,
) -> Tree {
    let frames = Frames::new(&tree, sketch, false);
    let (mut is_ignored, borders) = (frames.ignored(warnings), frames.borders());
    for border in borders.iter().take_while(|_| effort.spend(1)) {
        let blocks = title_blocks(border, &tree.regions, loose, texts, effort);
        let is_in_a_block = |bounds: Rect| blocks.iter().any(|&block| encloses(block, bounds));
        effort.spend((blocks.len() * (tree.regions.len() + loose.len() + markings.len() + texts.len())) as u64);
        is_ignored.iter_mut().zip(&tree.regions).for_each(|(it, region)| *it |= is_in_a_block(region.bounds));
        // On a sheet, a line near the edge may be the side of a part.
        let is_ruling = |line: Rect| is_in_a_block(line) || (!blocks.is_empty() && is_in_margin(line, border[0]));
        loose.retain(|segment| !is_ruling(segment.edge.bounds()));
        markings.retain(|marking| !marking.stroke().is_some_and(|stroke| is_in_a_block(stroke.bounds())));
        texts.retain(|(text, _)| !blocks.iter().any(|block| block.contains(point_of(text))));
        if let Some(block) = blocks.first() {
            let message = "A table at the edge of the frame was taken for its title block, and left out with it.";
            warnings.say_at("caption", block.centre(), message.into());
        }
    }
    let tree = tree.without(&is_ignored, effort);
    let mut is_sheet = vec![false; tree.regions.len()];
    for k in Frames::new(&tree, sketch, false).sheets(sketch).into_iter().filter(|_| !borders.is_empty()) {
        is_sheet[k] = true;
        let message = "Rectangles inside the frame were taken for sheets, and left out with it.";
        warnings.say_at("caption", tree.regions[k].bounds.min, message.into());
    }
    tree.without(&is_sheet, effort)
}
