//! The cuts that free placed boxes, in the order to make them in.

use std::collections::VecDeque;

use super::regions::{Strip, starting_at, strips};
use crate::geom::{Axis, Rect};

/// The centre line of one cut.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutLine {
    /// It has no extent along the axis that it divides.
    pub(crate) line: Rect,
    /// From 1.
    pub(crate) stage: u32,
}

/// A saw, and how closely it tells lengths apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Saw {
    pub(crate) blade: f64,
    pub(crate) stages: u32,
    pub(crate) tolerance: f64,
}

impl Saw {
    /// The cuts that free `boxes` from a plate, stage by stage, and within a stage piece by piece. Where the stages allow,
    /// the first cuts divide along `offcut`, which keeps the offcut whole; else they run the way that takes fewer cuts.
    pub(crate) fn cuts(self, plate: Rect, boxes: &[Rect], offcut: Option<Axis>) -> Vec<CutLine> {
        let plans = [Axis::X, Axis::Y].into_iter().filter_map(|axis| Some((axis, self.plan(plate, boxes, axis)?)));
        let best = plans.min_by_key(|(axis, cuts)| {
            let stages = cuts.last().map(|cut| cut.stage);
            let idle = cuts.first().is_some_and(|cut| cut.stage > 1);
            (idle, offcut != Some(*axis), cuts.len(), stages)
        });
        best.map(|(_, cuts)| cuts).unwrap_or_default()
    }

    /// The cuts if the first stage divides along `first`; none if they do not part the boxes within the stages.
    fn plan(self, plate: Rect, boxes: &[Rect], first: Axis) -> Option<Vec<CutLine>> {
        // With half the blade around each box, cuts run along the boxes' sides and pieces end at centre lines.
        let boxes: Vec<_> = boxes.iter().map(|rect| rect.grown(0.5 * self.blade)).collect();
        let (mut cuts, mut pieces) = (Vec::new(), VecDeque::from([(plate, boxes, first, 1)]));
        while let Some((piece, boxes, axis, stage)) = pieces.pop_front() {
            let (several, strips) = (boxes.len() > 1, strips(boxes, axis, self.tolerance));
            if several && (stage > self.stages || (stage > 1 && strips.len() == 1)) {
                return None;
            }
            let (mut reached, limit) = (axis.of(piece.min), axis.of(piece.max));
            for Strip { start, end, boxes } in strips {
                let sides = [start, end].map(|position| {
                    if position > reached + self.tolerance && position < limit - self.tolerance {
                        cuts.push(CutLine {
                            line: starting_at(piece, axis, position).ending_at(axis, position),
                            stage,
                        });
                        reached = position;
                    } else if position >= limit - self.tolerance {
                        reached = limit;
                    }
                    reached
                });
                // A box that was alone already has now been trimmed both ways.
                if several || stage == 1 {
                    let strip = starting_at(piece, axis, sides[0]).ending_at(axis, sides[1]);
                    pieces.push_back((strip, boxes, axis.across(), stage + 1));
                }
            }
        }
        Some(cuts)
    }
}
