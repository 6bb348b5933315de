//! From strokes in any order to closed contours that do not cross themselves, and the segments that are left.

use super::corner_loops::{CORNER_LOOP, drop_small_lobes, without_corner_loops};
use super::curve::{TOUCH, backward};
use super::effort::Effort;
use super::gaps::closed_up;
use super::graph::Graph;
use super::joining::{crossings, cut_at_ends, joined, meeting_point, uncrossed, welded};
use super::panels::{is_several, warn_of_shared_edge};
use super::region::{Region, has_area};
use super::segment::Segment;
use super::tidy::tidied;
use crate::exact::{Shape, miswound_points};
use crate::files::sketch::Stroke;
use crate::files::warnings::Warnings;
use crate::geom::Point;

/// Millimetres. Ends this close were written with few digits, and are one node however many there are.
const ROUNDING: f64 = 1e-4;

#[derive(Default)]
pub(super) struct Chained {
    pub(super) regions: Vec<Region>,
    pub(super) loose: Vec<Segment>,
}

/// `join` is the widest gap that is closed without a word, and `sole_gap` the widest where there is only one way.
pub(super) fn chain(
    strokes: Vec<Stroke>,
    join: f64,
    sole_gap: f64,
    effort: &Effort,
    warnings: &mut Warnings,
) -> Chained {
    let mut found = Chained::default();
    // A contour that is drawn closed stays whole, whatever touches it.
    for stroke in strokes {
        match closed(stroke, join) {
            Ok(contour) => found.add_mended(contour, join, effort, warnings),
            Err(stroke) => found.loose.extend(Segment::all_of(&stroke)),
        }
    }
    let segments = welded(std::mem::take(&mut found.loose), ROUNDING.min(join), join, effort);
    let (segments, joints) = closed_up(without_corner_loops(joined(segments, join, effort)), sole_gap, effort);
    warn_of_joints(&joints, warnings);
    // So does a plain loop of loose edges, before the lines that end on it are taken into account.
    let mut tangled = Vec::new();
    for block in Graph::new(segments).blocks() {
        let graph = Graph::new(block);
        let is_loop = graph.nodes.len() == graph.segments.len();
        match is_loop.then(|| graph.stroke(&graph.faces()[0].1)).filter(|it| has_area(it, join)) {
            Some(contour) => found.add_mended(contour, join, effort, warnings),
            None => tangled.extend(graph.segments),
        }
    }
    tangled.append(&mut found.loose);
    for block in Graph::new(cut_at_ends(tangled, join, effort)).blocks() {
        found.add_block(Graph::new(block), join, effort, warnings);
    }
    found
}

fn warn_of_joints(joints: &[Point], warnings: &mut Warnings) {
    let Some(&at) = joints.first() else { return };
    let others = if joints.len() > 1 { format!(", and in {} more places", joints.len() - 1) } else { String::new() };
    let place = warnings.place(at);
    let message = format!("Ends that cross or nearly meet were joined to close a contour at {place}{others}.");
    warnings.say_at("closed-gap", at, message);
}

/// The stroke as a closed one if its ends meet, or else as it was.
fn closed(mut stroke: Stroke, tolerance: f64) -> Result<Stroke, Stroke> {
    let ([start, end], last) = (stroke.ends(), stroke.edges.len() - 1);
    if last == 0 || start.distance(end) > tolerance.min(stroke.length() / 8.0) + TOUCH / 100.0 {
        return Err(stroke);
    }
    if start != end {
        let at = meeting_point([stroke.edges[0], backward(stroke.edges[last])], tolerance);
        (stroke.edges[0].from, stroke.edges[last].to) = (at, at);
    }
    Ok(stroke)
}

fn only_touches(contour: &Stroke) -> bool {
    let tolerance = 1e-6 * contour.bounds().longer_side();
    miswound_points(&Shape::new(&contour.ring(), &[]), tolerance, 1).is_ok_and(|crossings| crossings.is_empty())
}

impl Chained {
    /// Lines that branch give parts side by side, or else their outer boundary, and the rest stay loose.
    fn add_block(&mut self, graph: Graph, join: f64, effort: &Effort, warnings: &mut Warnings) {
        let faces = graph.faces();
        let (outer, inner) = (graph.stroke(&faces[0].1), graph.besides(&faces[0].1));
        if !has_area(&outer, join) {
            self.loose.extend(graph.segments);
        } else if is_several(&graph, &faces) {
            warn_of_shared_edge(inner[0].edge.from, warnings);
            faces[1..].iter().for_each(|(_, face)| self.add_mended(graph.stroke(face), join, effort, warnings));
        } else {
            self.add_mended(outer, join, effort, warnings);
            self.loose.extend(inner);
        }
    }

    /// A contour that meets itself is cut there, and gives the outer boundary of each of its lobes.
    fn add_mended(&mut self, contour: Stroke, join: f64, effort: &Effort, warnings: &mut Warnings) {
        let contour = tidied(contour);
        let segments: Vec<Segment> = Segment::all_of(&contour).collect();
        let is_joint = |a: usize, b: usize, point| {
            let meets_next = |k: usize, next| {
                (k + 1) % segments.len() == next && segments[k].edge.to.distance(point) <= 10.0 * TOUCH
            };
            meets_next(a, b) || meets_next(b, a)
        };
        let cuts = crossings(&segments, &is_joint, effort);
        // A job's contour may touch itself, and must come back from our own file as it was.
        let is_ours = || contour.purpose.word().is_some() && only_touches(&contour);
        let Some(&at) = cuts.iter().flatten().next().filter(|_| !is_ours()) else {
            return if has_area(&contour, join) {
                self.regions.push(Region::new(contour))
            } else {
                self.loose.extend(segments)
            };
        };
        // The loops that joining leaves at a corner are too small to matter.
        let crumb = (4.0 * join).min(contour.length() / 200.0);
        let (mut lobes, mut is_altered) = (Vec::new(), false);
        for block in Graph::new(uncrossed(&segments, &cuts, effort)).blocks() {
            let graph = Graph::new(block);
            let outer = &graph.faces()[0].1;
            let lobe = Stroke { purpose: contour.purpose, element: contour.element, ..graph.stroke(outer) };
            if lobe.bounds().longer_side() <= crumb {
                continue;
            }
            if has_area(&lobe, join) {
                is_altered |= graph.besides(outer).iter().any(|it| it.edge.length() > crumb.max(CORNER_LOOP));
                lobes.push(Region::new(tidied(lobe)));
            } else {
                self.loose.extend(graph.segments);
            }
        }
        is_altered |= drop_small_lobes(&mut lobes, effort) > CORNER_LOOP;
        let count = lobes.len();
        self.regions.append(&mut lobes);
        if count > 1 || is_altered {
            let fate = if count > 1 {
                format!("It was split into {count} contours")
            } else {
                "Its outer edge was kept".into()
            };
            let place = warnings.place(at);
            let message =
                format!("A contour crosses or touches itself at {place}. {fate}; redraw it if that is wrong.");
            warnings.say_at("self-crossing", at, message);
        }
    }
}
