//! Gives each outline its holes, and each mark to the shape that it lies on.

use super::curve::{around, point_on};
use super::effort::Effort;
use super::open::Open;
use super::region::Region;
use super::tree::Tree;
use crate::files::sketch::{Pen, Stroke};
use crate::files::warnings::{DrawingWarning, Warnings};
use crate::geom::{Degrees, Point};
use crate::model::{Align, TextMark};

pub(in crate::files) enum Marking {
    Line { stroke: Stroke, cut: bool },
    Text(TextMark, Pen),
}

#[derive(Default)]
pub(in crate::files) struct Shape {
    /// The outline and then the holes, all counter-clockwise.
    pub(in crate::files) contours: Vec<Stroke>,
    pub(in crate::files) markings: Vec<Marking>,
}

#[derive(Default)]
pub(in crate::files) struct Assembly {
    /// The largest first.
    pub(in crate::files) shapes: Vec<Shape>,
    /// What belongs to no shape.
    pub(in crate::files) unused: Vec<Marking>,
    /// Each with its layer, and the shape that it is on.
    pub(in crate::files) open_contours: Vec<(DrawingWarning, usize, Option<usize>)>,
}

impl Marking {
    /// Points that stand for it. The ends of a line are left out, since a bend line may reach past its part.
    fn samples(&self) -> Vec<Point> {
        match self {
            Self::Line { stroke, .. } => {
                let (mut points, mut covered, spacing) = (Vec::new(), 0.0, stroke.length() / 7.0);
                for &edge in &stroke.edges {
                    let next = |count: usize| ((count as f64 + 0.5) * spacing - covered) / edge.length();
                    while points.len() < 7 && next(points.len()) <= 1.0 {
                        points.push(point_on(edge, next(points.len())));
                    }
                    covered += edge.length();
                }
                points
            }
            Self::Text(text, _) => {
                let along = Degrees(text.rotation.unwrap_or(0.0)).direction() * text.height;
                let inward = match text.align.unwrap_or_default() {
                    Align::Left => 0.3,
                    Align::Center => 0.0,
                    Align::Right => -0.3,
                };
                vec![Point::new(text.x, text.y) + along * inward + along.left() * 0.5]
            }
        }
    }
}

impl Assembly {
    pub(super) fn new(
        open: Open,
        markings: Vec<Marking>,
        tree: Tree,
        join: f64,
        effort: &Effort,
        warnings: &mut Warnings,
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
        let mut strays = 0;
        for marking in markings {
            let outline = owner_of(&marking, &tree, join, effort);
            if let (Some(outline), Marking::Line { stroke, .. }) = (outline, &marking) {
                warn_if_beyond(stroke, &tree.regions[outline], join, effort, warnings);
            }
            let owner = outline.and_then(|k| shape_of[k]);
            strays += usize::from(owner.is_none() && matches!(marking, Marking::Line { .. }));
            assembly.give(marking, owner);
        }
        if strays > 0 && !assembly.shapes.is_empty() {
            let message =
                format!("Marks that lie on no part were left out: {strays}. Move them onto a part to keep them.");
            warnings.say("stray-marks", message);
        }
        let mut runs = Vec::new();
        for stroke in open.runs {
            let layer = stroke.pen.layer;
            let marking = Marking::Line { stroke, cut: true };
            let owner = owner_of(&marking, &tree, join, effort).and_then(|k| shape_of[k]);
            runs.push((layer, owner));
            assembly.give(marking, owner);
        }
        for gap in open.gaps {
            let ((layer, owner), place, width) =
                (runs[gap.run], warnings.place(gap.at), warnings.unit.length(gap.width));
            let fate = if owner.is_some() { "It is kept as a line on its part" } else { "It was left out" };
            let message = match gap.is_break {
                true => format!(
                    "A contour is open at {place}, with a gap of {width}. {fate}. \
                     Close it, or raise the join tolerance."
                ),
                false => format!(
                    "A line at {place} closes no contour; its ends are {width} apart. {fate}. \
                     If it is a mark, put it on a mark layer."
                ),
            };
            let warning = DrawingWarning {
                at: Some(gap.at),
                gap: Some(gap.width),
                ..DrawingWarning::new("open-contour", message)
            };
            assembly.open_contours.push((warning, layer, owner));
        }
        for (region, shape) in tree.regions.into_iter().zip(shape_of) {
            match shape {
                Some(shape) => assembly.shapes[shape].contours.push(region.contour),
                None => assembly.unused.push(Marking::Line { stroke: region.contour, cut: true }),
            }
        }
        assembly
    }

    fn give(&mut self, marking: Marking, owner: Option<usize>) {
        owner.map_or(&mut self.unused, |shape| &mut self.shapes[shape].markings).push(marking);
    }
}

/// Nesting looks at the outline alone, so such a mark can end up on a neighbour.
fn warn_if_beyond(mark: &Stroke, outline: &Region, join: f64, effort: &Effort, warnings: &mut Warnings) {
    let is_beyond = |&point: &Point| !outline.contains(point, effort) && !outline.is_near(point, join, effort);
    let mut points = mark.edges.iter().flat_map(|&edge| [edge.from, point_on(edge, 0.5), edge.to]);
    if let Some(at) = points.find(is_beyond) {
        let place = warnings.place(at);
        let message = format!("A mark reaches past its part at {place}. Trim it, or allow for it in the spacing.");
        warnings.say_at("stray-marks", at, message);
    }
}

/// The contours inside an outline that stayed open. They are its holes, and must not be taken for parts.
fn withheld(open: &Open, tree: &Tree, effort: &Effort) -> Vec<bool> {
    let mut is_withheld = vec![false; tree.regions.len()];
    for outline in &open.regions {
        for k in effort.find(&tree.index, outline.bounds) {
            let region = &tree.regions[k];
            if !is_withheld[k] && !tree.is_hole(k) && region.area < outline.area {
                let shares = outline.shares_of(region, effort);
                is_withheld[k] = shares.inside > 4.0 * shares.outside;
            }
        }
    }
    is_withheld
}

/// The innermost outline that holds the most of a marking, of which over a third must be on parts.
/// A centre mark in a hole belongs to the part around it.
fn owner_of(marking: &Marking, tree: &Tree, join: f64, effort: &Effort) -> Option<usize> {
    let samples = marking.samples();
    let outline_at = |&point: &Point| {
        let mut outlines = effort.find(&tree.index, around(point, join));
        outlines.retain(|&k| !tree.is_hole(k));
        let inside = outlines.iter().rev().find(|&&k| tree.regions[k].contains(point, effort));
        inside.or_else(|| outlines.iter().rev().find(|&&k| tree.regions[k].is_near(point, join, effort))).copied()
    };
    let owners: Vec<usize> = samples.iter().filter_map(outline_at).collect();
    let best = owners.iter().max_by_key(|&owner| (owners.iter().filter(|&other| other == owner).count(), owner));
    best.copied().filter(|_| 3 * owners.len() > samples.len())
}
