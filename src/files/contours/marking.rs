//! What is drawn on a part and does not shape it.

use super::curve::{around, point_on};
use super::effort::Effort;
use super::tree::Tree;
use crate::files::sketch::{Pen, Stroke};
use crate::geom::{Degrees, Point};
use crate::model::{Align, TextMark};

pub(in crate::files) enum Marking {
    Line { stroke: Stroke, cut: bool },
    Area(FilledArea),
    Text(TextMark, Pen),
}

pub(in crate::files) struct FilledArea {
    pub(in crate::files) outline: Stroke,
    pub(in crate::files) holes: Vec<Stroke>,
}

impl Marking {
    /// Its line, or the outer edge of its area.
    pub(super) fn stroke(&self) -> Option<&Stroke> {
        match self {
            Self::Line { stroke, .. } | Self::Area(FilledArea { outline: stroke, .. }) => Some(stroke),
            Self::Text(..) => None,
        }
    }

    /// Points that stand for it. The ends of a line are left out, since a bend line may reach past its part.
    fn samples(&self) -> Vec<Point> {
        match self {
            Self::Line { stroke, .. } | Self::Area(FilledArea { outline: stroke, .. }) => {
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

/// The innermost outline that holds the most of a marking, of which over a third must be on parts.
/// A centre mark in a hole belongs to the part around it.
pub(super) fn owner_of(marking: &Marking, tree: &Tree, join: f64, effort: &Effort) -> Option<usize> {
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
