//! Shapes that are filled, and not drawn in lines. A laser engraves those, and cuts lines.

use std::collections::{BTreeMap, BTreeSet};

use super::curve::{around, encloses};
use super::effort::{Effort, box_tree};
use super::marking::{FilledArea, Marking, owner_of};
use super::region::Region;
use super::tree::Tree;
use crate::files::color::Color;
use crate::files::sketch::{FillRule, Pen, Purpose, Stroke};
use crate::geom::Rect;

/// Millimetres. A fill this close to a line is the colouring of the same shape.
const SAME_SHAPE: f64 = 0.1;

/// Millimetres. The letters of a caption are smaller than this, and letters that are cut out are larger.
const CAPTION_LETTER: f64 = 20.0;

/// A caption has at least this many letters.
const CAPTION_LENGTH: usize = 4;

/// The areas that filled strokes paint. The strokes of each element follow each other.
pub(super) fn areas_of(strokes: Vec<Stroke>, effort: &Effort) -> Vec<FilledArea> {
    let rings: Vec<Region> = strokes.into_iter().map(Region::new).collect();
    rings.chunk_by(|a, b| a.contour.element == b.contour.element).flat_map(|rings| painted(rings, effort)).collect()
}

/// A ring is a hole if the element's fill rule leaves its inside unpainted.
fn painted(rings: &[Region], effort: &Effort) -> Vec<FilledArea> {
    let index = box_tree(rings.iter().map(|ring| ring.bounds));
    let senses: Vec<i64> = rings.iter().map(|it| if it.contour.ring().signed_area() < 0.0 { -1 } else { 1 }).collect();
    let mut order: Vec<usize> = (0..rings.len()).collect();
    order.sort_by(|&a, &b| rings[b].area.total_cmp(&rings[a].area));
    let mut areas: BTreeMap<usize, FilledArea> = BTreeMap::new();
    for k in order {
        let (ring, start) = (&rings[k], rings[k].contour.ends()[0]);
        let mut outer = effort.find(&index, around(start, 0.0));
        outer.retain(|&other| {
            let other = &rings[other];
            other.area > ring.area && encloses(other.bounds, ring.bounds) && other.contains(start, effort)
        });
        let is_hole = match ring.contour.element.fill {
            Some(FillRule::NonZero) => outer.iter().map(|&other| senses[other]).sum::<i64>() + senses[k] == 0,
            _ => outer.len() % 2 == 1,
        };
        let solids = outer.into_iter().filter(|other| is_hole && areas.contains_key(other));
        match solids.min_by(|&a, &b| rings[a].area.total_cmp(&rings[b].area)).and_then(|it| areas.get_mut(&it)) {
            Some(area) => area.holes.push(ring.contour.clone()),
            None => drop(areas.insert(k, FilledArea { outline: ring.contour.clone(), holes: Vec::new() })),
        }
    }
    areas.into_values().collect()
}

/// What the filled shapes beside some parts drawn in lines turn out to be.
#[derive(Default)]
pub(super) struct SortedFills {
    /// Engraving on those parts, and captions beside them.
    pub(super) markings: Vec<Marking>,
    /// The contours of further parts.
    pub(super) cuts: Vec<Stroke>,
    /// The layer of each white shape that became a hole in an engraving.
    pub(super) blank_layers: Vec<usize>,
}

impl SortedFills {
    /// A hatch is never a part beside others.
    pub(super) fn new(fills: Vec<Stroke>, hatches: Vec<Stroke>, tree: &Tree, join: f64, effort: &Effort) -> Self {
        let (mut sorted, mut apart) = (Self::default(), Vec::new());
        let areas = [fills, hatches].into_iter().flat_map(|strokes| areas_of(strokes, effort));
        for area in areas.filter(|area| !is_colouring(area, tree, effort)) {
            let size = area.outline.ring().signed_area().abs();
            let marking = Marking::Area(area);
            let is_on_a_part =
                owner_of(&marking, tree, join, effort).is_some_and(|k| size < 2.0 * tree.regions[k].area);
            match marking {
                Marking::Area(area) if !is_on_a_part => {
                    apart.extend((area.outline.purpose != Purpose::Spare).then_some(area))
                }
                Marking::Area(area) if is_white(&area) => sorted.add_blank(area, effort),
                engraving => sorted.markings.push(engraving),
            }
        }
        let captions = caption_pens(&apart, effort);
        let line_pens: BTreeSet<Pen> = tree.regions.iter().map(|region| region.contour.pen).collect();
        for area in apart {
            // A large shape goes with its caption, as a template's border does, unless parts have its colour too.
            let (pen, size) = (area.outline.pen, area.outline.bounds().longer_side());
            if captions.contains(&pen) && (size < CAPTION_LETTER || !line_pens.contains(&pen)) {
                sorted.markings.push(Marking::Area(area));
            } else {
                sorted.cuts.extend(area.holes.into_iter().chain([area.outline]));
            }
        }
        sorted
    }

    /// White is painted over an engraving to leave that place blank, so it is a hole in the last one that it lies on.
    fn add_blank(&mut self, blank: FilledArea, effort: &Effort) {
        let white = Region::new(blank.outline.clone());
        let shares_in = |stroke: &Stroke| {
            let is_near = effort.spend(stroke.edges.len() as u64) && stroke.bounds().meets(white.bounds);
            is_near.then(|| Region::new(stroke.clone()).shares_of(&white, effort))
        };
        let is_under = |area: &FilledArea| {
            !is_white(area)
                && shares_in(&area.outline).is_some_and(|it| it.outside == 0.0 && it.inside > 0.0)
                && area.holes.iter().all(|hole| {
                    shares_in(hole).is_none_or(|it| it.inside == 0.0 && !white.contains(hole.ends()[0], effort))
                })
        };
        let under = self.markings.iter_mut().rev().take_while(|_| effort.spend(1)).find_map(|marking| match marking {
            Marking::Area(area) if is_under(area) => Some(area),
            _ => None,
        });
        let Some(area) = under else { return self.markings.push(Marking::Area(blank)) };
        let pen = area.outline.pen;
        self.blank_layers.push(blank.outline.pen.layer);
        area.holes.push(Stroke { pen, ..blank.outline });
        let island = |hole| Marking::Area(FilledArea { outline: Stroke { pen, ..hole }, holes: Vec::new() });
        self.markings.extend(blank.holes.into_iter().map(island));
    }
}

fn is_white(area: &FilledArea) -> bool {
    area.outline.purpose != Purpose::Spare && area.outline.pen.color.is_like(Color::WHITE)
}

/// Some programs write a shape's fill and its line as two elements.
fn is_colouring(area: &FilledArea, tree: &Tree, effort: &Effort) -> bool {
    area.holes.iter().chain([&area.outline]).all(|stroke| {
        let ring = Region::new(stroke.clone());
        let mut near = effort.find(&tree.index, around(ring.bounds.centre(), 0.0)).into_iter();
        near.any(|k| tree.regions[k].is_twin(&ring, SAME_SHAPE, effort))
    })
}

/// The pens of captions and of a template's artwork: most of their shapes are small letters, or they are white, which
/// does not show on a page. Only shapes that lie in no other are counted.
fn caption_pens(areas: &[FilledArea], effort: &Effort) -> BTreeSet<Pen> {
    let boxes: Vec<Rect> = areas.iter().map(|area| area.outline.bounds()).collect();
    let index = box_tree(boxes.iter().copied());
    let mut counts: BTreeMap<Pen, (usize, usize)> = BTreeMap::new();
    for (area, &bounds) in areas.iter().zip(&boxes) {
        let is_within = |k: usize| boxes[k] != bounds && encloses(boxes[k], bounds);
        if !effort.find(&index, around(bounds.min, 0.0)).into_iter().any(is_within) {
            let (letters, all) = counts.entry(area.outline.pen).or_default();
            *letters += usize::from(bounds.longer_side() < CAPTION_LETTER);
            *all += 1;
        }
    }
    let is_caption = |pen: Pen, (letters, all)| {
        pen.color.is_like(Color::WHITE) || (letters >= CAPTION_LENGTH && 4 * letters >= 3 * all)
    };
    let mut pens: BTreeSet<Pen> =
        counts.iter().filter(|(pen, count)| is_caption(**pen, **count)).map(|it| *it.0).collect();
    // A pen that draws only within other shapes makes holes in them, unless they are no parts either.
    if pens.len() == counts.len() {
        pens.extend(areas.iter().map(|area| area.outline.pen));
    }
    pens
}
