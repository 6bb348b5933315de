//! Forming clusters by agglomeration: each round joins groups in twos along straight edges, the best joints first.
//!
//! The first round gives pairs, and later ones rows and grids.

use super::group::RigidGroup;
use super::material::Material;
use crate::budget::Meter;
use crate::geom::{Degrees, Orientation, Point, Pose, Rect, contour, convex_hull, simplify, tightest_direction};
use crate::model::{Placed, RotationRule};
use crate::validation::Sharing;

/// How many of a group's longest edges are tried.
const MOST_EDGES: usize = 6;

/// A group is tried with itself, and with this many others whose longest edges are the next shorter.
const MOST_PARTNERS: usize = 3;

/// For each two groups, how many of the joints that promise most are measured exactly.
const MOST_MEASURED: usize = 8;

/// The corners that a hull keeps for comparing joints.
const HULL_CORNERS: usize = 20;

/// What a share of area that a joint adds to the groups' hulls costs, in shares of their outlines' length saved.
const WASTE_WEIGHT: f64 = 0.4;

/// Copies of one part keep an order regular, so a joint of two different groups must gain this much more.
const MIXING_HANDICAP: f64 = 1.15;

/// Beyond pairs, a cluster may take this share of a plate. Larger ones leave gaps that nothing fills.
const LARGEST_CLUSTER: f64 = 1.0 / 16.0;

/// Joins the groups of a material.
pub(super) struct Joiner<'a> {
    pub(super) material: &'a Material,
    pub(super) sharing: Sharing,
    pub(super) meter: &'a Meter,
    /// The meter's work at which a round makes do with the joints that it has found.
    pub(super) deadline: u64,
}

/// What is known of a group that may be joined.
struct Candidate {
    index: usize,
    hull: Vec<Point>,
    /// Its longest straight edges, the longest first.
    edges: Vec<[Point; 2]>,
    perimeter: f64,
}

/// Two groups side by side.
struct Joint {
    of: [usize; 2],
    group: RigidGroup,
    /// The share of their outlines that it saves, less its waste.
    gain: f64,
}

impl Joiner<'_> {
    /// One round. The new clusters are added at the end, and the counts of what went into them lowered. Only groups
    /// that are `open` are joined. Says whether any were.
    pub(super) async fn join(&self, groups: &mut Vec<RigidGroup>, open: &dyn Fn(&RigidGroup) -> bool) -> bool {
        let mut spare = self.spare_counts(groups);
        let mut candidates = Vec::new();
        for (index, group) in groups.iter().enumerate().filter(|&(index, _)| spare[index] > 0) {
            candidates.extend(self.candidate(index, group).filter(|_| open(group)));
            self.meter.yield_now().await;
        }
        candidates.sort_by(|a, b| length(&b.edges[0]).total_cmp(&length(&a.edges[0])));
        let (largest, mut joints) = (self.largest_cluster(groups), Vec::new());
        for (rank, first) in candidates.iter().enumerate() {
            for second in candidates[rank..].iter().take(1 + MOST_PARTNERS) {
                let enough = first.index != second.index || spare[first.index] > 1;
                if enough && self.meter.work() < self.deadline {
                    joints.extend(self.best_joint(groups, first, second, largest));
                    self.meter.yield_now().await;
                }
            }
        }
        joints.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        let before = groups.len();
        for Joint { of: [a, b], group, .. } in joints {
            let count = if a == b { spare[a] / 2 } else { spare[a].min(spare[b]) };
            if count > 0 {
                groups.push(RigidGroup { count: groups[a].count.and(Some(count)), ..group });
                for index in [a, b] {
                    spare[index] -= count;
                    groups[index].count = groups[index].count.map(|wanted| wanted - count);
                }
            }
        }
        groups.len() > before
    }

    /// By group: the copies that are not fixed to a plate.
    fn spare_counts(&self, groups: &[RigidGroup]) -> Vec<u32> {
        let mut spare: Vec<_> = groups.iter().map(|group| group.count.unwrap_or(u32::MAX)).collect();
        for placed in self.material.useful_stock.iter().flat_map(|&stock| &self.material.order().stock[stock].fixed) {
            spare[placed.part] = spare[placed.part].saturating_sub(1);
        }
        spare
    }

    /// The most area that a cluster of over two parts may have.
    fn largest_cluster(&self, groups: &[RigidGroup]) -> f64 {
        let wanted = |group: &RigidGroup| group.area(self.material) * f64::from(group.count.unwrap_or(u32::MAX));
        let plate = self.rooms().map(|room| room.x * room.y).fold(0.0, f64::max);
        LARGEST_CLUSTER * plate.min(groups.iter().map(wanted).sum())
    }

    /// The size of the work area of each useful plate.
    fn rooms(&self) -> impl Iterator<Item = Point> {
        self.material.useful_stock.iter().map(|&stock| {
            let stock = &self.material.order().stock[stock];
            let (bounds, margins) = (stock.bounds(Rect::new(0.0, 0.0, f64::INFINITY, 0.0)), stock.margins);
            bounds.max - bounds.min - Point::new(margins.left + margins.right, margins.bottom + margins.top)
        })
    }

    fn candidate(&self, index: usize, group: &RigidGroup) -> Option<Candidate> {
        if !group.members.iter().all(|member| self.material.rules().part(member.part).may_share_edges()) {
            return None;
        }
        let mut edges = sides(group.straight_edges(self.material), self.sharing);
        self.meter.spend(20_000 + 1_000 * edges.len() as u64);
        edges.sort_by(|a, b| length(b).total_cmp(&length(a)));
        edges.truncate(MOST_EDGES);
        edges.retain(|edge| length(edge) >= self.sharing.least_length - self.sharing.slack);
        let hull = (!edges.is_empty() && group.area(self.material) > 0.0).then(|| group.hull(self.material))?;
        let perimeter = group.members.iter().map(|member| self.material.perimeter(member.part)).sum();
        Some(Candidate { index, hull: simplify::by_area(&hull, 0.0, 8, HULL_CORNERS), edges, perimeter })
    }

    fn best_joint(&self, groups: &[RigidGroup], first: &Candidate, second: &Candidate, largest: f64) -> Option<Joint> {
        let (a, b) = (&groups[first.index], &groups[second.index]);
        let priority = |group: &RigidGroup| self.material.part(group.members[0].part).priority;
        let apart = contour::signed_area(&first.hull) + contour::signed_area(&second.hull);
        if priority(a) != priority(b) || (a.members.len() + b.members.len() > 2 && apart > largest) {
            return None;
        }
        let gain = |shared: f64, hull: &[Point]| {
            let waste = (contour::signed_area(hull) - shared * self.sharing.kerf) / apart - 1.0;
            shared / (first.perimeter + second.perimeter) - WASTE_WEIGHT * waste.max(0.0)
        };
        let mut tries = Vec::new();
        for (own, other) in first.edges.iter().flat_map(|own| second.edges.iter().map(move |other| (own, other))) {
            for pose in poses_against(own, other, self.sharing) {
                let hull = convex_hull(second.hull.iter().copied().map(pose.map()).chain(first.hull.iter().copied()));
                self.meter.spend(1_000 + 150 * (first.hull.len() + second.hull.len()) as u64);
                tries.push((gain(length(own).min(length(other)), &hull), box_area(&hull), pose, hull));
            }
        }
        // Of joints that gain alike, the one that is nearest to a rectangle nests best.
        let level = |gain: f64| (gain * 1e3).round();
        tries.sort_by(|x, y| level(y.0).total_cmp(&level(x.0)).then(x.1.total_cmp(&y.1)));
        let allowed = tries.iter().filter(|it| it.0 > 0.0).filter_map(|(_, _, pose, hull)| {
            let members =
                a.members.iter().copied().chain(b.members.iter().map(|it| Placed { pose: pose.after(it.pose), ..*it }));
            Some((
                RigidGroup::cluster(self.material, members.collect(), None).filter(|group| self.fits(group, hull))?,
                hull,
            ))
        });
        let handicap = if first.index == second.index { 1.0 } else { MIXING_HANDICAP };
        allowed.take(MOST_MEASURED).find_map(|(group, hull)| {
            let gain = gain(self.shared_length(group.members.split_at(a.members.len()))?, hull) / handicap;
            (gain > 0.0).then_some(Joint { of: [first.index, second.index], group, gain })
        })
    }

    /// Whether some plate has room for the group at a plain rotation.
    fn fits(&self, group: &RigidGroup, hull: &[Point]) -> bool {
        let axes: Vec<_> = match &group.rotations {
            RotationRule::List(angles) => angles.iter().take(8).map(|angle| angle.direction()).collect(),
            RotationRule::Window { .. } => {
                let level = Point::new(1.0, 0.0).unrotated(tightest_direction(hull));
                vec![level, level.left()]
            }
        };
        axes.into_iter().any(|axis| {
            let bounds = Rect::around(hull.iter().map(|corner| corner.rotated(axis)));
            let least = bounds.grown(-self.sharing.slack);
            self.rooms().any(|room| least.width() <= room.x && least.height() <= room.y)
        })
    }

    /// The length that two sets of parts share, if there is any and they keep the kerf everywhere.
    fn shared_length(&self, (first, second): (&[Placed], &[Placed])) -> Option<f64> {
        let (verifier, Sharing { kerf, slack, .. }, mut total) = (self.material.verifier(), self.sharing, 0.0);
        for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
            self.meter.spend(2_000 + 300 * self.material.part(b.part).outline.0.len() as u64);
            verifier.keep_apart(a, b, kerf, slack).then_some(())?;
            total += verifier.shared_edges(a, b, self.sharing).iter().map(length).sum::<f64>();
        }
        (total > 0.0).then_some(total)
    }
}

fn length([from, to]: &[Point; 2]) -> f64 {
    from.distance(*to)
}

fn box_area(hull: &[Point]) -> f64 {
    let axis = tightest_direction(hull);
    Rect::around(hull.iter().map(|corner| corner.unrotated(axis))).area()
}

/// The edges, with those that continue each other across no more than a kerf made one.
fn sides(mut edges: Vec<[Point; 2]>, Sharing { kerf, slack, .. }: Sharing) -> Vec<[Point; 2]> {
    // An edge's line, by its direction and its distance from the origin, and then its place along that.
    let place = |[from, to]: &[Point; 2]| {
        let along = (*to - *from).unit();
        [along.x * 1e6, along.y * 1e6, along.cross(*from) / slack, along.dot(*from) / slack].map(|it| it.round() as i64)
    };
    edges.sort_by_key(place);
    edges.dedup_by(|next, kept| {
        let continues = place(next)[..3] == place(kept)[..3] && kept[1].distance(next[0]) <= 2.0 * kerf + slack;
        if continues {
            kept[1] = next[1];
        }
        continues
    });
    edges
}

/// The poses that lay the edge `other` one kerf outside `own`, flush with either of its ends.
fn poses_against(own: &[Point; 2], other: &[Point; 2], sharing: Sharing) -> impl Iterator<Item = Pose> {
    let along = (own[1] - own[0]).unit();
    let angle = along.unrotated((other[0] - other[1]).unit()).radians().to_degrees();
    let whole = angle.round();
    let turn = Orientation {
        angle: Degrees(if (angle - whole).abs() < 1e-9 { whole } else { angle }).normalized(),
        mirrored: false,
    };
    let (out, alike) = (along.left() * -sharing.kerf, (length(own) - length(other)).abs() <= sharing.slack);
    let ends = [(own[0], other[1]), (own[1], other[0])].into_iter().take(if alike { 1 } else { 2 });
    ends.map(move |(here, there)| Pose { turn, at: here + out - turn.map()(there) })
}
