//! Which of the orientations that a part may take are worth trying.

use super::Profile;
use crate::geom::{Degrees, Orientation, Point, Rect, Ring, contour, tightest_direction};
use crate::model::{OrderPart, Piece, RotationRule};

/// Each orientation multiplies the NFPs, so a part gets no more than this many, and as many again mirrored.
const MOST_ORIENTATIONS: usize = 16;

/// A hull edge of this share of the part's size is worth laying along a wall.
const LONG_EDGE: f64 = 0.2;

/// Sets the part's candidate orientations. `rooms` are the plates' work areas: where the candidates do not fit, or the part is
/// longer than the area is narrow, turns that do fit are looked for.
pub(super) fn choose_orientations(
    profile: &mut Profile,
    part: &OrderPart,
    regions: &[Piece],
    squaring: Option<Degrees>,
    rooms: &[Rect],
    tolerance: f64,
) {
    let sides: &[bool] = if part.mirror { &[false, true] } else { &[false] };
    let (plain, further) = preferred_angles(profile, &part.rotations, squaring);
    let mut chosen = Distinct::new(profile, regions);
    for (angles, is_plain) in [(&plain, true), (&further, false)] {
        for &angle in angles {
            for &mirrored in sides {
                // The mirror image of an edge at angle a lies at -a.
                let own =
                    if mirrored && matches!(part.rotations, RotationRule::Window { .. }) { -angle.0 } else { angle.0 };
                let angle = tidy(Degrees(own), &part.rotations);
                if part.rotations.allows(angle) && chosen.orientations.len() < MOST_ORIENTATIONS * sides.len() {
                    chosen.offer(Orientation { angle, mirrored });
                }
            }
        }
        if is_plain {
            chosen.plain = chosen.orientations.len();
        }
    }
    for room in rooms {
        for orientation in
            orientations_that_fit(profile, &part.rotations, sides, &chosen.orientations, *room, tolerance)
        {
            chosen.offer(orientation);
        }
    }
    let (orientations, plain) = (chosen.orientations, chosen.plain);
    let fits = |orientation: &Orientation| {
        rooms.iter().any(|room| room.room_for(profile.silhouette.bounds(*orientation), tolerance).is_some())
    };
    let plain = orientations[..plain].iter().filter(|orientation| fits(orientation)).count();
    profile.turns = orientations.iter().copied().filter(fits).collect();
    profile.plain_turns = if plain > 0 { plain } else { profile.turns.len() };
    profile.too_large = profile.turns.is_empty();
}

/// The orientations without those that the part's symmetry makes equal to an earlier one.
pub fn distinct_orientations(profile: &Profile, orientations: &[Orientation]) -> Vec<Orientation> {
    let mut chosen = Distinct::new(profile, &[]);
    orientations.iter().for_each(|&orientation| chosen.offer(orientation));
    chosen.orientations
}

/// The allowed angle that `angle` is but for rounding, so that a quarter turn reads 90 and not 89.99999999999999.
pub fn tidy(angle: Degrees, rule: &RotationRule) -> Degrees {
    let round = (angle.0 * 1e3).round() / 1e3;
    let angle = Degrees(if (round - angle.0).abs() < 1e-9 { round } else { angle.0 }).normalized();
    if rule.allows(angle) { rule.nearest(angle) } else { angle }
}

/// The plain angles and the further ones, each best first. A window has yet to filter them.
fn preferred_angles(profile: &Profile, rule: &RotationRule, squaring: Option<Degrees>) -> (Vec<Degrees>, Vec<Degrees>) {
    let quarters = |angle: f64| [0.0, 180.0, 90.0, 270.0].map(|quarter| Degrees(angle + quarter).normalized());
    let levelling = |direction: Point| (-direction.radians().to_degrees() + 45.0).rem_euclid(90.0) - 45.0;
    let box_area =
        |angle: f64| profile.silhouette.bounds(Orientation { angle: Degrees(angle), mirrored: false }).area();
    let tightest = levelling(tightest_direction(&profile.hull));
    let mut edges: Vec<_> = contour::edges(&profile.hull).map(|(a, b)| b - a).collect();
    edges.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let long = LONG_EDGE * contour::bounds(&profile.hull).longer_side();
    let along_edges = edges.iter().filter(|edge| edge.length() >= long).map(|&edge| levelling(edge));
    // A part that was drawn about as upright as it can be was drawn that way for a reason, such as its symmetry.
    let first = if box_area(0.0) <= 1.06 * box_area(tightest) { 0.0 } else { tightest };
    let first = squaring.map_or(first, |angle| angle.0);
    let further = [tightest].into_iter().chain(along_edges).chain([0.0]).flat_map(quarters);
    match *rule {
        RotationRule::List(ref angles) if angles.len() <= 8 => (angles.clone(), Vec::new()),
        RotationRule::List(ref angles) => {
            let spread = angles.iter().copied().step_by(angles.len().div_ceil(MOST_ORIENTATIONS));
            let further = further.take(2 * MOST_ORIENTATIONS).map(|angle| rule.nearest(angle)).chain(spread).collect();
            (quarters(first).map(|angle| rule.nearest(angle)).to_vec(), further)
        }
        RotationRule::Window { from, span } => {
            let marks = if span < 360.0 { &[0.5, 0.0, 1.0][..] } else { &[] };
            let within = marks.iter().map(|share| from.0 + share * span).flat_map(|angle| [angle, -angle]).map(Degrees);
            (quarters(first).to_vec(), further.chain(within).collect())
        }
    }
}

/// Turns at which the part fits a room that it does not fit every way.
fn orientations_that_fit(
    profile: &Profile,
    rule: &RotationRule,
    sides: &[bool],
    known: &[Orientation],
    room: Rect,
    tolerance: f64,
) -> Vec<Orientation> {
    let narrow = room.width().min(room.height());
    let upright = profile.silhouette.bounds(Orientation::default());
    if (upright.max - upright.min).length() <= narrow || profile.gross_area > room.area() * (1.0 + 1e-6) {
        return Vec::new();
    }
    let excess = |orientation: Orientation| {
        let bounds = profile.silhouette.bounds(orientation);
        (bounds.width() - room.width()).max(bounds.height() - room.height())
    };
    let fitting = known.iter().filter(|&&orientation| excess(orientation) <= tolerance).count();
    if fitting > 0 && (fitting == known.len() || known.len() >= 2 * MOST_ORIENTATIONS) {
        return Vec::new();
    }
    let mut found = Vec::new();
    for &mirrored in sides {
        let orientation = |angle: f64| Orientation { angle: rule.nearest(Degrees(angle)), mirrored };
        let sweep: Vec<_> = match rule {
            RotationRule::List(angles) => angles.iter().map(|&angle| Orientation { angle, mirrored }).collect(),
            RotationRule::Window { .. } => (0..72).map(|k| orientation(5.0 * f64::from(k))).collect(),
        };
        let excesses: Vec<_> = sweep.iter().map(|&orientation| excess(orientation)).collect();
        let fit: Vec<_> = sweep
            .iter()
            .zip(&excesses)
            .filter(|(_, excess)| **excess <= tolerance)
            .map(|(&orientation, _)| orientation)
            .collect();
        found.extend(fit.iter().step_by(fit.len().div_ceil(4).max(1)));
        if fitting == 0 && fit.is_empty() && matches!(rule, RotationRule::Window { .. }) {
            // The range that fits may be narrower than the sweep's step, and then lies beside one of the sweep's dips.
            let dips = (0..72).filter(|k| excesses[*k] <= excesses[(k + 1) % 72].min(excesses[(k + 71) % 72]));
            let mut dips: Vec<_> = dips.collect();
            dips.sort_by(|&a, &b| excesses[a].total_cmp(&excesses[b]));
            let refined = dips
                .iter()
                .take(4)
                .map(|&k| orientation(minimum_near(sweep[k].angle.0, 5.0, |angle| excess(orientation(angle)))));
            found.extend(refined.filter(|&orientation| excess(orientation) <= tolerance));
        }
    }
    found
}

/// Where a function with one dip within `reach` of `middle` is least, by ternary search.
fn minimum_near(middle: f64, reach: f64, function: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (middle - reach, middle + reach);
    for _ in 0..44 {
        let third = (high - low) / 3.0;
        if function(low + third) < function(high - third) { high -= third } else { low += third }
    }
    0.5 * (low + high)
}

/// Collects orientations, leaving out those that the part's symmetry makes equal to an earlier one.
///
/// Two orientations count as equal when they give the same box and the same complex moments ∫ zᵏ dA.
struct Distinct<'a> {
    profile: &'a Profile,
    moments: [Point; 5],
    orientations: Vec<Orientation>,
    plain: usize,
    seen: Vec<[Point; 7]>,
    size: f64,
}

impl<'a> Distinct<'a> {
    /// A part that takes only some `regions` of its outline is no more symmetric than they are.
    fn new(profile: &'a Profile, regions: &[Piece]) -> Self {
        let size = profile.hull.iter().map(|p| p.length()).fold(0.0, f64::max);
        let mut moments = [Point::ZERO; 5];
        let rings = std::iter::once(&profile.outline).chain(&profile.holes);
        let rings = rings.chain(regions.iter().flat_map(|region| region.holes.iter().chain([&region.outline])));
        for chords in rings.map(|ring: &Ring| ring.chords(size * 2e-4)) {
            for (a, b) in contour::edges(&chords).map(|(a, b)| (a * size.recip(), b * size.recip())) {
                // Over the triangle (0, a, b) the integral is cross(a, b) · Σ aʲ bᵏ⁻ʲ, up to a factor for each k.
                let (mut sum, mut power) = (a + b, b);
                for moment in &mut moments {
                    power = power.rotated(b);
                    sum = sum.rotated(a) + power;
                    *moment += sum * a.cross(b);
                }
            }
        }
        let scale = size * size / profile.gross_area;
        Self {
            profile,
            moments: moments.map(|m| m * scale),
            orientations: Vec::new(),
            plain: 0,
            seen: Vec::new(),
            size,
        }
    }

    fn offer(&mut self, orientation: Orientation) {
        if self.orientations.contains(&orientation) {
            return;
        }
        let bounds = self.profile.silhouette.bounds(orientation);
        // Mirroring x is conjugating and then turning by half.
        let axis = if orientation.mirrored { -orientation.angle.direction() } else { orientation.angle.direction() };
        let mut signature = [bounds.min * (100.0 / self.size); 7];
        signature[1] = bounds.max * (100.0 / self.size);
        let mut power = axis;
        for (slot, moment) in signature[2..].iter_mut().zip(self.moments) {
            power = power.rotated(axis);
            *slot = Point::new(moment.x, if orientation.mirrored { -moment.y } else { moment.y }).rotated(power);
        }
        if !self.seen.iter().any(|other| other.iter().zip(&signature).all(|(a, b)| a.distance(*b) < 1e-4)) {
            self.seen.push(signature);
            self.orientations.push(orientation);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geom::Vertex;

    fn orientations_of(outline: Ring, rotations: RotationRule, room: Rect) -> Vec<f64> {
        let (area, holes) = (outline.signed_area(), Vec::new());
        let (id, quantity) = (String::new(), Some(1));
        let part =
            OrderPart { id, outline, holes, area, quantity, rotations, mirror: false, priority: 0.0, tolerance: 0.01 };
        let mut profile = Profile::new(&part, f64::INFINITY);
        choose_orientations(&mut profile, &part, &[], None, &[room], 1e-6);
        profile.turns.iter().map(|orientation| orientation.angle.0).collect()
    }

    const ANY: RotationRule = RotationRule::Window { from: Degrees(0.0), span: 360.0 };
    const ROOMY: Rect = Rect::new(0.0, 0.0, 1000.0, 1000.0);

    #[test]
    fn symmetry_merges_turns() {
        let disc = Ring([-5.0, 5.0].map(|x| Vertex { at: Point::new(x, 3.0), bulge: 1.0 }).to_vec());
        assert_eq!(orientations_of(disc, ANY, ROOMY), [0.0]);
        assert_eq!(orientations_of(Ring::through(Rect::new(0., 0., 4., 4.).corners()), ANY, ROOMY), [0.0]);
        assert_eq!(orientations_of(Ring::through(Rect::new(0., 0., 9., 4.).corners()), ANY, ROOMY), [0.0, 90.0]);
    }

    #[test]
    fn a_bar_finds_the_narrow_range_in_which_it_fits() {
        let bar = || Ring::through(Rect::new(0., 0., 110., 2.).corners());
        let orientations = orientations_of(bar(), ANY, Rect::new(0.0, 0.0, 99.0, 52.5));
        assert!(
            !orientations.is_empty() && orientations.iter().all(|orientation| orientation % 5.0 != 0.0),
            "{orientations:?}"
        );
        assert!(orientations_of(bar(), ANY, Rect::new(0.0, 0.0, 90.0, 50.0)).is_empty());
    }
}
