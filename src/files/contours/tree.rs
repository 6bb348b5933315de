//! Which contour lies in which. Outlines and holes alternate from the outside in.

use super::curve::{around, just_inside};
use super::effort::{Effort, box_tree};
use super::graph::Graph;
use super::joining::{crossings, uncrossed};
use super::region::Region;
use super::segment::Segment;
use super::tidy::tidied;
use crate::exact::BoxTree;
use crate::files::sketch::{Purpose, Stroke};
use crate::files::warnings::Warnings;
use crate::geom::Point;

pub(super) struct Tree {
    /// The largest first.
    pub(super) regions: Vec<Region>,
    pub(super) parents: Vec<Option<usize>>,
    pub(super) depths: Vec<usize>,
    pub(super) index: BoxTree,
    /// Each contour that is partly in a larger one, or touches the one that it lies in.
    overlaps: Vec<Overlap>,
}

struct Overlap {
    larger: usize,
    smaller: usize,
    at: Point,
    /// The share of the smaller's length that is inside.
    inside: f64,
}

/// Sorts the largest first, and counts a contour that was drawn twice once.
pub(super) fn without_twins(
    mut regions: Vec<Region>,
    join: f64,
    effort: &Effort,
    warnings: &mut Warnings,
) -> Vec<Region> {
    sort(&mut regions);
    let index = box_tree(regions.iter().map(|region| around(region.bounds.min, 0.0)));
    let (mut is_twin, mut count, mut first) = (vec![false; regions.len()], 0, None);
    for (k, region) in regions.iter().enumerate() {
        if is_twin[k] {
            continue;
        }
        let distance = join.min(region.bounds.longer_side() / 50.0);
        for other in effort.find(&index, around(region.bounds.min, 1.5 * distance)) {
            // In our own files a part may fill a hole exactly.
            let is_candidate = other > k && !is_twin[other] && regions[other].contour.purpose == region.contour.purpose;
            if is_candidate && region.is_twin(&regions[other], distance, effort) {
                (is_twin[other], count, first) = (true, count + 1, first.or(Some(region.contour.ends()[0])));
            }
        }
    }
    if let Some(at) = first {
        let others = if count > 1 { format!(", as are {} more", count - 1) } else { String::new() };
        let place = warnings.place(at);
        let message =
            format!("The contour at {place} is drawn twice{others}. It counts once; raise the quantity to cut two.");
        warnings.say_at("doubled-outline", at, message);
    }
    regions.into_iter().zip(is_twin).filter(|(_, is_twin)| !is_twin).map(|(region, _)| region).collect()
}

/// Areas that differ only by rounding go by position, so that the order does not depend on how the file was saved.
fn sort(regions: &mut [Region]) {
    let size = |region: &Region| region.area * if region.contour.purpose == Purpose::Hole { 1.00001 } else { 1.0 };
    let key =
        |region: &Region| [-size(region), region.bounds.min.x, region.bounds.min.y].map(|value| value as f32 + 0.0);
    regions.sort_by(|a, b| {
        key(a)
            .iter()
            .zip(key(b))
            .map(|(a, b)| a.total_cmp(&b))
            .fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then)
    });
}

impl Tree {
    pub(super) fn new(mut regions: Vec<Region>, effort: &Effort) -> Self {
        sort(&mut regions);
        let index = box_tree(regions.iter().map(|region| region.bounds));
        let (mut parents, mut depths, mut overlaps) = (Vec::new(), Vec::<usize>::new(), Vec::new());
        for (smaller, region) in regions.iter().enumerate() {
            let mut parent = None;
            for larger in effort.find(&index, region.bounds).into_iter().rev().filter(|&other| other < smaller) {
                let shares = regions[larger].shares_of(region, effort);
                // Holes side by side with an edge in common are one opening. Parts that lie so stay apart.
                let adjoins_hole =
                    shares.along > 0.0 && depths[larger] % 2 == 1 && region.contour.purpose.word().is_none();
                if let Some(at) = shares.shared_point.filter(|_| shares.inside > 0.0 || adjoins_hole) {
                    overlaps.push(Overlap {
                        larger,
                        smaller,
                        at,
                        inside: shares.inside / (shares.inside + shares.outside).max(f64::MIN_POSITIVE),
                    });
                }
                if shares.outside == 0.0 {
                    parent = Some(larger);
                    break;
                }
            }
            parents.push(parent);
            depths.push(parent.map_or(0, |parent| depths[parent] + 1));
        }
        Self { regions, parents, depths, index, overlaps }
    }

    /// Contours that cross are resolved as cutting would resolve them, so that every hole lies clear in its part.
    pub(super) fn resolved(self, effort: &Effort, warnings: &mut Warnings) -> Self {
        let mut tree = self;
        // A notch may itself cross a hole.
        for _ in 0..3 {
            let groups = tree.groups_to_merge(effort, warnings);
            if groups.is_empty() {
                break;
            }
            let (mut regions, mut is_merged) = (Vec::new(), vec![false; tree.regions.len()]);
            for group in groups {
                group.iter().for_each(|&k| is_merged[k] = true);
                regions.extend(tree.merged(&group, effort).into_iter().map(|contour| Region::new(tidied(contour))));
            }
            regions.extend(tree.regions.into_iter().zip(is_merged).filter(|(_, is_merged)| !is_merged).map(|it| it.0));
            tree = Self::new(regions, effort);
        }
        tree.warn_of_overlaps(warnings);
        tree
    }

    /// Whether the point is within `distance` of any contour.
    pub(super) fn is_near(&self, point: Point, distance: f64, effort: &Effort) -> bool {
        let near = effort.find(&self.index, around(point, distance));
        near.into_iter().rev().any(|k| self.regions[k].is_near(point, distance, effort))
    }

    /// The tree of the contours that are not `removed`.
    pub(super) fn without(self, removed: &[bool], effort: &Effort) -> Self {
        if !removed.contains(&true) {
            return self;
        }
        Self::new(self.regions.into_iter().zip(removed).filter(|it| !it.1).map(|it| it.0).collect(), effort)
    }

    /// The contours that lie directly in each.
    pub(super) fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.regions.len()];
        self.parents.iter().enumerate().for_each(|(k, parent)| parent.iter().for_each(|&it| children[it].push(k)));
        children
    }

    pub(super) fn is_hole(&self, k: usize) -> bool {
        self.depths[k] % 2 == 1
    }

    /// Holes that overlap each other, and outlines with the small contours that cut into them; the largest first.
    fn groups_to_merge(&self, effort: &Effort, warnings: &mut Warnings) -> Vec<Vec<usize>> {
        let mut leaders: Vec<usize> = (0..self.regions.len()).collect();
        let leader_of = |leaders: &[usize], mut k: usize| {
            while leaders[k] != k && effort.spend(1) {
                k = leaders[k];
            }
            k
        };
        for &Overlap { larger, smaller, at, inside } in self.overlaps.iter().filter(|it| it.inside < 1.0) {
            let is_ours = self.regions[smaller].contour.purpose == Purpose::Outline;
            let is_notch = inside > 0.4 && self.regions[smaller].area < self.regions[larger].area / 4.0;
            if self.parents[larger] != self.parents[smaller] || is_ours || !(self.is_hole(larger) || is_notch) {
                continue;
            }
            let (a, b) = (leader_of(&leaders, larger), leader_of(&leaders, smaller));
            leaders[a.max(b)] = a.min(b);
            let place = warnings.place(at);
            let message = match self.is_hole(larger) {
                true => format!("Holes overlap at {place}, and were merged into one."),
                false => {
                    format!("A contour crosses an outline at {place}, and was cut out of it. Move it if it is a part.")
                }
            };
            warnings.say_at("overlap", at, message);
        }
        let mut groups = vec![Vec::new(); leaders.len()];
        (0..leaders.len()).for_each(|k| groups[leader_of(&leaders, k)].push(k));
        groups.retain(|group| group.len() > 1);
        groups
    }

    /// The union of holes, or the faces of an outline that its notches leave.
    fn merged(&self, group: &[usize], effort: &Effort) -> Vec<Stroke> {
        let segments: Vec<Segment> = group.iter().flat_map(|&k| Segment::all_of(&self.regions[k].contour)).collect();
        let cuts = crossings(&segments, &|a, b, point| b == a + 1 && point == segments[a].edge.to, effort);
        let (mut contours, effort) = (Vec::new(), effort);
        let is_material = |face: &Stroke| {
            let Some(inside) = just_inside(&face.edges) else { return false };
            effort.spend(group.len() as u64)
                && group.iter().all(|&k| self.regions[k].contains(inside, effort) == (k == group[0]))
        };
        for graph in Graph::new(uncrossed(&segments, &cuts, effort)).blocks().into_iter().map(Graph::new) {
            let faces = graph.faces();
            if self.is_hole(group[0]) {
                contours.extend(faces.first().filter(|face| face.0 < -1e-8).map(|face| graph.stroke(&face.1)));
            } else {
                contours.extend(
                    faces.iter().filter(|face| face.0 > 1e-8).map(|face| graph.stroke(&face.1)).filter(is_material),
                );
            }
        }
        contours
    }

    fn warn_of_overlaps(&self, warnings: &mut Warnings) {
        for &Overlap { smaller, at, inside, .. } in &self.overlaps {
            let place = warnings.place(at);
            if inside < 1.0 {
                let message = format!(
                    "Two contours cross at {place}, and were read as separate. Trim them if they are one part."
                );
                warnings.say_at("overlap", at, message);
            } else if self.is_hole(smaller) && self.regions[smaller].contour.purpose == Purpose::Unknown {
                let message =
                    format!("A hole touches its outline at {place}. Check that it is not a part, or a notch.");
                warnings.say_at("overlap", at, message);
            }
        }
    }
}
