//! Gives each outline its holes, and each mark to the shape that it lies on.

use std::collections::BTreeSet;

use super::curve::point_on;
use super::effort::Effort;
use super::marking::{Marking, owner_of};
use super::open::Open;
use super::region::Region;
use super::tree::Tree;
use crate::files::sketch::Stroke;
use crate::geom::Point;

#[derive(Default)]
pub(in crate::files) struct Shape {
    /// The outline and then the holes, all counter-clockwise.
    pub(in crate::files) contours: Vec<Stroke>,
    pub(in crate::files) markings: Vec<Marking>,
}

/// Where a cut line fails to close.
pub(super) struct OpenEnd {
    pub(super) at: Point,
    /// Of the gap, or between the line's own ends if it is not `is_break`.
    pub(super) width: f64,
    /// Whether the line is near enough to closing to be a broken contour.
    pub(super) is_break: bool,
    pub(super) layer: usize,
    /// The shape that the line lies on.
    pub(super) shape: Option<usize>,
}

#[derive(Default)]
pub(in crate::files) struct Assembly {
    /// The largest first.
    pub(in crate::files) shapes: Vec<Shape>,
    /// What belongs to no shape.
    pub(in crate::files) unused: Vec<Marking>,
    /// The layers that would have been cut, but hold only filled shapes that are not.
    pub(in crate::files) engraved_layers: BTreeSet<usize>,
    pub(super) open_ends: Vec<OpenEnd>,
    /// How many marks, other than text, lie on no shape.
    pub(super) strays: usize,
    /// A point of each mark that reaches past its shape.
    pub(super) overhangs: Vec<Point>,
    /// How many lines were taken for bends.
    pub(super) bends: usize,
}

impl Assembly {
    /// With `has_bends`, a straight open line on a shape is a mark and not a slit.
    pub(super) fn new(
        open: Open,
        markings: Vec<Marking>,
        tree: Tree,
        has_bends: bool,
        join: f64,
        effort: &Effort,
    ) -> Self {
        let is_withheld = withheld(&open, &tree, effort);
        let mut assembly = Self::default();
        let mut shape_of: Vec<Option<usize>> = Vec::new();
        for (k, parent) in tree.parents.iter().enumerate() {
            shape_of.push(match parent {
                Some(parent) if tree.is_hole(k) => shape_of[*parent],
                _ if is_withheld[k] => None,
                _ => {
                    assembly.shapes.push(Shape::default());
                    Some(assembly.shapes.len() - 1)
                }
            });
        }
        let mut overhangs = Vec::new();
        let mut shape_under = |marking: &Marking| {
            let outline = owner_of(marking, &tree, join, effort)?;
            overhangs.extend(marking.stroke().and_then(|it| overhang(it, &tree.regions[outline], join, effort)));
            shape_of[outline]
        };
        for marking in markings {
            let shape = shape_under(&marking);
            assembly.strays += usize::from(shape.is_none() && marking.stroke().is_some());
            assembly.give(marking, shape);
        }
        let mut cut_runs = Vec::new();
        for stroke in open.runs {
            let (layer, is_straight) = (stroke.pen.layer, matches!(stroke.edges[..], [edge] if edge.bulge == 0.0));
            let mut marking = Marking::Line { stroke, cut: true };
            let shape = shape_under(&marking);
            let is_bend = has_bends && is_straight && shape.is_some();
            if let Marking::Line { cut, .. } = &mut marking {
                *cut = !is_bend;
            }
            assembly.bends += usize::from(is_bend);
            cut_runs.push((!is_bend).then_some((layer, shape)));
            assembly.give(marking, shape);
        }
        assembly.overhangs = overhangs;
        assembly.open_ends.extend(open.gaps.into_iter().filter_map(|gap| {
            let (layer, shape) = cut_runs[gap.run]?;
            Some(OpenEnd { at: gap.at, width: gap.width, is_break: gap.is_break, layer, shape })
        }));
        for (region, shape) in tree.regions.into_iter().zip(shape_of) {
            match shape {
                Some(shape) => assembly.shapes[shape].contours.push(region.contour),
                None => assembly.unused.push(Marking::Line { stroke: region.contour, cut: true }),
            }
        }
        assembly
    }

    fn give(&mut self, marking: Marking, shape: Option<usize>) {
        shape.map_or(&mut self.unused, |shape| &mut self.shapes[shape].markings).push(marking);
    }

    /// Keeps the largest shape. The others are loops in its outline.
    pub(in crate::files) fn keep_one(&mut self) {
        for shape in self.shapes.split_off(self.shapes.len().min(1)) {
            self.unused.extend(shape.contours.into_iter().map(|stroke| Marking::Line { stroke, cut: true }));
            self.unused.extend(shape.markings);
        }
        self.open_ends.iter_mut().for_each(|end| end.shape = end.shape.filter(|&shape| shape == 0));
    }

    /// Adds what was assembled from other strokes of the same drawing.
    pub(in crate::files) fn append(&mut self, other: Self) {
        let before = self.shapes.len();
        let renumbered = |end: OpenEnd| OpenEnd { shape: end.shape.map(|shape| before + shape), ..end };
        self.open_ends.extend(other.open_ends.into_iter().map(renumbered));
        self.shapes.extend(other.shapes);
        self.unused.extend(other.unused);
        self.engraved_layers.extend(other.engraved_layers);
        self.overhangs.extend(other.overhangs);
        self.strays += other.strays;
        self.bends += other.bends;
    }
}

/// A point of the mark that is outside the outline. Nesting looks at the outline alone, so it can end up on a neighbour.
fn overhang(mark: &Stroke, outline: &Region, join: f64, effort: &Effort) -> Option<Point> {
    let mut points = mark.edges.iter().flat_map(|&edge| [edge.from, point_on(edge, 0.5), edge.to]);
    points.find(|&point| !outline.contains(point, effort) && !outline.is_near(point, join, effort))
}

/// The contours inside an outline that stayed open. They are its holes, and must not be taken for parts. But if they
/// have holes themselves they are parts, and the open line only sets them apart on the sheet.
fn withheld(open: &Open, tree: &Tree, effort: &Effort) -> Vec<bool> {
    let (mut is_withheld, mut has_holes) = (vec![false; tree.regions.len()], vec![false; tree.regions.len()]);
    tree.parents.iter().flatten().for_each(|&parent| has_holes[parent] = true);
    for outline in &open.regions {
        let mut inside = effort.find(&tree.index, outline.bounds);
        inside.retain(|&k| {
            !is_withheld[k] && !tree.is_hole(k) && tree.regions[k].area < outline.area && {
                let shares = outline.shares_of(&tree.regions[k], effort);
                shares.inside > 4.0 * shares.outside
            }
        });
        if inside.iter().filter(|&&k| has_holes[k] && !tree.regions[k].is_circle()).count() < 2 {
            inside.into_iter().for_each(|k| is_withheld[k] = true);
        }
    }
    is_withheld
}
