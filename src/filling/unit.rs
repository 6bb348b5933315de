//! What a fill repeats: one copy of a part, or a group of copies that stays together.

use std::rc::Rc;

use crate::budget::Meter;
use crate::geom::{Degrees, Orientation, Point, Polygon, Rect, contour, convex_hull, simplify, tightest_direction};
use crate::model::RotationRule;
use crate::no_fit::{Body, BodyId, OrientedBody};
use crate::placing::quantize;
use crate::placing::{Context, Detail, Item, OrientedPart, distinct_orientations, tidy};
use crate::sorting::ascending;

/// A hull edge of this share of the hull's perimeter is worth laying along a wall.
const LONG_EDGE: f64 = 0.04;

/// Every pair of members costs an NFP, so a larger group is stood in for by its hull.
const MOST_MEMBERS: usize = 8;

/// A list of rotations up to this long is tried whole.
const SHORT_LIST: usize = 12;

/// A part or a group, and the orientations to try it at.
pub(super) struct Unit {
    pub(super) part: usize,
    /// Around the unit's origin. A lone part is one member, unturned at the origin.
    members: Vec<Item>,
    /// Around the true outlines, with few corners.
    pub(super) hull: Vec<Point>,
    /// The best first. They follow from the shape alone, however it was drawn.
    pub(super) orientations: Vec<Orientation>,
    /// The area that it keeps others out of.
    pub(super) area: f64,
    stand_in: Option<BodyId>,
    rule: RotationRule,
    meter: Rc<Meter>,
}

/// A unit at an orientation and a place.
#[derive(Clone)]
pub(super) struct Tile {
    pub(super) orientation: Orientation,
    pub(super) at: Point,
    /// The box around its true outlines, where it is.
    pub(super) bounds: Rect,
    /// Each part's oriented part, and its centre from `at`.
    pub(super) members: Rc<[(OrientedPart, Point)]>,
}

impl Tile {
    pub(super) fn moved(&self, by: Point) -> Self {
        Self { at: self.at + by, bounds: self.bounds.moved(by), ..self.clone() }
    }
}

/// The box around some tiles.
pub(super) fn bounds_of(tiles: &[Tile]) -> Rect {
    tiles.iter().fold(Rect::EMPTY, |all, tile| all.union(tile.bounds))
}

impl Unit {
    /// The part alone, unless `group` has several copies of it.
    pub(super) fn new(context: &mut Context, part: usize, group: &[Item]) -> Self {
        let members = match group {
            [first, _, ..] => group.iter().map(|item| item.moved(-first.at)).collect(),
            _ => vec![context.item(part, Orientation::default(), Point::ZERO)],
        };
        let (mut bare, mut grown, mut area) = (Vec::new(), Vec::new(), 0.0);
        for member in &members {
            let (shape, map) = (context.oriented(part, member.turn, Detail::Fine).shape, member.turn.map());
            let outer = &context.nfps.body(shape.body).polygon().outer;
            bare.extend(context.profiles[part].hull.iter().map(|&p| map(p) + member.at));
            grown.extend(outer.iter().map(|p| p.rotated(shape.axis) + member.at));
            area += contour::signed_area(outer);
        }
        context.meter.spend(5_000 + 300 * bare.len() as u64);
        let stand_in = (members.len() > MOST_MEMBERS)
            .then(|| context.nfps.add(Body::new(&Polygon::solid(convex_hull(grown)), context.tolerance / 32.0)));
        let hull = convex_hull(bare);
        let mut unit = Self {
            part,
            members,
            hull: simplify::by_area(&hull, 0.0, 8, 32),
            orientations: Vec::new(),
            area,
            stand_in,
            rule: context.order.parts[part].rotations.clone(),
            meter: context.meter.clone(),
        };
        unit.orientations = unit.choose_orientations(context, &hull);
        unit
    }

    /// How many parts it is.
    pub(super) fn size(&self) -> u32 {
        self.members.len() as u32
    }

    fn choose_orientations(&self, context: &Context, hull: &[Point]) -> Vec<Orientation> {
        let (part, profile) = (&context.order.parts[self.part], &context.profiles[self.part]);
        let lone = self.size() == 1;
        let mut angles = levelling_angles(hull, 4);
        if !lone {
            angles.insert(0, 0.0);
        }
        let mut orientations = Vec::new();
        for angle in angles {
            for quarter in [0.0, 180.0, 90.0, 270.0] {
                for mirrored in [false, true].into_iter().take(1 + usize::from(lone && part.mirror)) {
                    let angle = Degrees(quarter + if mirrored { -angle } else { angle });
                    orientations.extend(self.allowed(self.nearest(Orientation { angle, mirrored })));
                }
            }
        }
        if !lone {
            let first = |&(index, orientation): &(usize, &Orientation)| !orientations[..index].contains(orientation);
            return orientations.iter().enumerate().filter(first).map(|(_, orientation)| *orientation).collect();
        }
        // The part's own candidates hold those that just fit a narrow plate.
        let fits = |orientation: &Orientation| {
            context.containers().iter().any(|container| {
                container.zone.room_for(profile.silhouette.bounds(*orientation), context.tolerance).is_some()
            })
        };
        match &part.rotations {
            RotationRule::List(angles) if angles.len() <= SHORT_LIST => {
                let sides = [false, true].into_iter().take(1 + usize::from(part.mirror));
                orientations.extend(
                    sides.flat_map(|mirrored| angles.iter().map(move |&angle| Orientation { angle, mirrored })),
                );
            }
            RotationRule::Window { span, .. } if *span >= 360.0 && orientations.iter().any(fits) => {}
            _ => orientations.extend(&profile.turns),
        }
        context.meter.spend(20_000 + 500 * profile.outline.0.len() as u64);
        distinct_orientations(profile, &orientations)
    }

    /// The orientation nearest to `orientation` that the first member may take.
    pub(super) fn nearest(&self, orientation: Orientation) -> Orientation {
        let own = self.members[0].turn.angle.0;
        let nearest = self.rule().nearest(Degrees(orientation.angle.0 + own));
        Orientation { angle: Degrees(nearest.0 - own), ..orientation }
    }

    /// The orientation with its rounding tidied away, if every member may take it.
    pub(super) fn allowed(&self, orientation: Orientation) -> Option<Orientation> {
        let allows = |member: &Item| self.rule().allows(Degrees(member.turn.angle.0 + orientation.angle.0));
        let angle =
            if self.size() == 1 { tidy(orientation.angle, self.rule()) } else { orientation.angle.normalized() };
        self.members.iter().all(allows).then_some(Orientation { angle, ..orientation })
    }

    fn rule(&self) -> &RotationRule {
        let rule = &self.rule;
        self.meter.spend(60 + if let RotationRule::List(angles) = rule { 40 * angles.len() as u64 } else { 0 });
        rule
    }

    /// The unit at an allowed orientation, at the origin.
    pub(super) fn tile(&self, context: &mut Context, orientation: Orientation) -> Tile {
        let (mut members, mut bounds) = (Vec::new(), Rect::EMPTY);
        for member in &self.members {
            let angle = tidy(Degrees(member.turn.angle.0 + orientation.angle.0), self.rule());
            let own = Orientation { angle, mirrored: member.turn.mirrored != orientation.mirrored };
            let (oriented, at) = (context.oriented(self.part, own, Detail::Fine), orientation.map()(member.at));
            bounds = bounds.union(oriented.bounds.moved(at));
            members.push((oriented, at));
        }
        Tile { orientation, at: Point::ZERO, bounds, members: members.into() }
    }

    /// The tiles rotated together about the origin, if all may be.
    pub(super) fn rotated(&self, context: &mut Context, tiles: &[Tile], by: f64) -> Option<Vec<Tile>> {
        let mut rotated = Vec::new();
        for tile in tiles {
            let orientation =
                self.allowed(Orientation { angle: Degrees(tile.orientation.angle.0 + by), ..tile.orientation })?;
            rotated.push(self.tile(context, orientation).moved(tile.at.rotated(Degrees(by).direction())));
        }
        Some(rotated)
    }

    /// The polygons of the tiles, each with its place.
    pub(super) fn shapes(&self, tiles: &[Tile]) -> Vec<(OrientedBody, Point)> {
        let mut shapes = Vec::new();
        for tile in tiles {
            match self.stand_in {
                Some(body) => shapes.push((OrientedBody::new(body, tile.orientation.angle), tile.at)),
                None => shapes.extend(tile.members.iter().map(|(oriented, at)| (oriented.shape, tile.at + *at))),
            }
        }
        shapes
    }
}

/// The rotations in degrees that lay up to `most` of a hull's long edges level, and then the one of its tightest box.
/// No two are quarter turns apart.
pub(super) fn levelling_angles(hull: &[Point], most: usize) -> Vec<f64> {
    let edges: Vec<_> = contour::edges(hull).collect();
    let perimeter: f64 = edges.iter().map(|(a, b)| a.distance(*b)).sum();
    // Edges of one length are told apart by where they lie, so that the order does not depend on the drawing.
    let key = |&(a, b): &(Point, Point)| quantize(1e-2 * a.length() + 1e-3 * b.length() - a.distance(b));
    let order = ascending(&edges.iter().map(key).collect::<Vec<_>>());
    let long = order
        .iter()
        .map(|&index| edges[index].1 - edges[index].0)
        .filter(|edge| edge.length() >= LONG_EDGE * perimeter);
    let mut angles: Vec<f64> = Vec::new();
    let add = |angles: &mut Vec<f64>, direction: Point| {
        let angle = -direction.radians().to_degrees();
        if angles.iter().all(|other| Degrees(4.0 * angle).apart_from(Degrees(4.0 * other)) > 1e-5) {
            angles.push(angle);
        }
    };
    for edge in long {
        if angles.len() < most {
            add(&mut angles, edge);
        }
    }
    let box_area = |direction: Point| Rect::around(hull.iter().map(|p| p.unrotated(direction))).area();
    let (tightest, level) = (tightest_direction(hull), Point::new(1.0, 0.0));
    // A round part is as tight one way as another, and stays as it was drawn.
    let round = angles.is_empty() && box_area(level) <= 1.002 * box_area(tightest);
    add(&mut angles, if round { level } else { tightest });
    angles
}
