use std::ops::Range;

use super::Frame;
use super::curve::Curve;
use super::slab::Slab;
use crate::geom::morton_order;
use crate::geom::{Point, Rect, Ring};

/// Material to the left of some rings, under a tree of slabs (Ballard's strip tree).
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    /// Ring by ring, the outline first.
    pub(super) curves: Vec<Curve>,
    /// Where each ring starts in `curves`, and where the last one ends.
    starts: Vec<usize>,
    /// Each ring's number as it was handed in: 0 for the outline, then the holes'.
    numbers: Vec<usize>,
    /// Depth first, so that a node's first child follows it.
    nodes: Vec<Node>,
    /// The winding number far away.
    surroundings: i32,
}

/// A run of curves within one ring, or some whole rings.
#[derive(Clone, Debug)]
struct Node {
    slab: Slab,
    first: u32,
    last: u32,
    /// The second child; 0 on a leaf, which has one curve.
    second: u32,
    whole_rings: bool,
}

/// Takes a pair of curves, and gives the reach to go on with; a negative one stops the search.
pub(super) type PairVisitor<'a> = dyn FnMut(usize, usize) -> f64 + 'a;

impl Shape {
    /// The material inside a counter-clockwise outline and outside its clockwise holes. No ring is a single point.
    pub(crate) fn new(outline: &Ring, holes: &[Ring]) -> Self {
        let hole_order = morton_order(&holes.iter().map(|hole| hole.bounds().centre()).collect::<Vec<_>>());
        let numbers: Vec<_> = [0].into_iter().chain(hole_order.into_iter().map(|index| index + 1)).collect();
        let (mut curves, mut starts) = (Vec::new(), vec![0]);
        for &number in &numbers {
            let ring = if number == 0 { outline } else { &holes[number - 1] };
            ring.edges().for_each(|edge| Curve::split(edge, &mut curves));
            starts.push(curves.len());
        }
        let nodes = Vec::with_capacity(2 * curves.len());
        let mut shape = Self { curves, starts, numbers, nodes, surroundings: 0 };
        shape.grow(0..shape.curves.len(), 0..shape.numbers.len());
        shape
    }

    /// Everything outside a counter-clockwise ring.
    pub(crate) fn outside(ring: &Ring) -> Self {
        Self::around(ring, &[])
    }

    /// Everything but the material that [`Self::new`] gives.
    pub(crate) fn around(outline: &Ring, holes: &[Ring]) -> Self {
        let holes: Vec<_> = holes.iter().map(Ring::reversed).collect();
        Self { surroundings: 1, ..Self::new(&outline.reversed(), &holes) }
    }

    fn grow(&mut self, run: Range<usize>, rings: Range<usize>) {
        let (index, slab) = (self.nodes.len(), Slab::around(&self.curves[run.clone()]));
        let (first, last) = (run.start as u32, run.end as u32 - 1);
        self.nodes.push(Node { slab, first, last, second: 0, whole_rings: !rings.is_empty() });
        if first == last {
            return;
        }
        let (cut, before, after) = if rings.len() > 1 {
            let ring = if rings.start == 0 { 1 } else { rings.start + rings.len() / 2 };
            (self.starts[ring], rings.start..ring, ring..rings.end)
        } else {
            (run.start + run.len() / 2, 0..0, 0..0)
        };
        self.grow(run.start..cut, before);
        self.nodes[index].second = self.nodes.len() as u32;
        self.grow(cut..run.end, after);
    }

    /// The curves of the ring that a curve belongs to.
    pub(super) fn ring_of(&self, curve: usize) -> Range<usize> {
        let ring = self.ring_index(curve);
        self.starts[ring]..self.starts[ring + 1]
    }

    fn ring_index(&self, curve: usize) -> usize {
        self.starts.partition_point(|&start| start <= curve) - 1
    }

    /// The point at a curve's index plus a share of that curve, and the normal there that points into the material.
    pub(super) fn at(&self, position: f64) -> (Point, Point) {
        let index = (position as usize).min(self.curves.len() - 1);
        let point = self.curves[index].at(position - index as f64);
        (point, self.curves[index].left_at(point))
    }

    /// Whether the material ends somewhere.
    pub(super) fn is_bounded(&self) -> bool {
        self.surroundings == 0
    }

    pub(super) fn slab(&self) -> &Slab {
        &self.nodes[0].slab
    }

    /// The box around the shape in a frame.
    pub(crate) fn bounds(&self, frame: &Frame) -> Rect {
        let sides = [Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0), Point::new(0.0, -1.0)];
        Rect::around(sides.map(|side| self.furthest(frame, side)))
    }

    /// The point of the shape in a frame that is furthest along a unit direction.
    pub(crate) fn furthest(&self, frame: &Frame, direction: Point) -> Point {
        let direction = frame.vector_back(direction);
        let mut best = (f64::NEG_INFINITY, Point::ZERO);
        let leaf = |curve: &Curve| curve.furthest(direction);
        self.maximise(0, &|slab| slab.reach(direction), &|curve| (leaf(curve).dot(direction), leaf(curve)), &mut best);
        frame.point(best.1)
    }

    /// How far inside the material a point is; negative outside.
    pub(crate) fn depth(&self, point: Point) -> f64 {
        if self.contains(point) { self.distance(point) } else { -self.distance(point) }
    }

    /// The distance from a point to the nearest ring.
    pub(super) fn distance(&self, point: Point) -> f64 {
        let mut best = (f64::NEG_INFINITY, point);
        let nearness = |curve: &Curve| (-curve.nearest(point).distance(point), point);
        self.maximise(0, &|slab| -slab.gap_to(point), &nearness, &mut best);
        -best.0
    }

    /// Branch and bound for the curve of the highest value.
    fn maximise(
        &self,
        index: usize,
        bound: &impl Fn(&Slab) -> f64,
        value: &impl Fn(&Curve) -> (f64, Point),
        best: &mut (f64, Point),
    ) {
        let node = &self.nodes[index];
        if node.second == 0 {
            let found = value(&self.curves[node.first as usize]);
            *best = if found.0 > best.0 { found } else { *best };
            return;
        }
        let [a, b] = [index + 1, node.second as usize].map(|child| (bound(&self.nodes[child].slab), child));
        for (most, child) in if a.0 > b.0 { [a, b] } else { [b, a] } {
            if most > best.0 {
                self.maximise(child, bound, value, best);
            }
        }
    }

    pub(super) fn contains(&self, point: Point) -> bool {
        self.winding(point) > 0
    }

    pub(super) fn winding(&self, point: Point) -> i32 {
        let mut total = self.surroundings;
        self.wind(0, point, &mut |_, turns| total += turns);
        total
    }

    /// The numbers of the rings that go round a point: 0 for the outline, then the holes'.
    pub(crate) fn rings_around(&self, point: Point) -> Vec<usize> {
        let mut windings: Vec<(usize, i32)> = Vec::new();
        self.wind(0, point, &mut |curve, turns| {
            let number = self.numbers[self.ring_index(curve)];
            match windings.last_mut() {
                Some(last) if last.0 == number => last.1 += turns,
                _ => windings.push((number, turns)),
            }
        });
        windings.into_iter().filter(|&(_, turns)| turns != 0).map(|(number, _)| number).collect()
    }

    /// Counts crossings of the ray to the right. Seen from outside its slab, a run crosses as its chord does.
    fn wind(&self, index: usize, point: Point, count: &mut dyn FnMut(usize, i32)) {
        let node = &self.nodes[index];
        let within = node.slab.gap_to(point) <= 0.0;
        if within && node.second != 0 {
            self.wind(index + 1, point, count);
            self.wind(node.second as usize, point, count);
        } else if !node.whole_rings {
            let curve = &self.curves[node.first as usize];
            let (from, to) = (curve.from, self.curves[node.last as usize].to);
            // A point on the chord counts as a little to its right, and less still above it.
            let sides = [(to - from).cross(point - from), from.y - to.y, to.x - from.x];
            let side = sides.into_iter().find(|&side| side != 0.0).unwrap_or(0.0);
            let crossing = match (from.y <= point.y, to.y <= point.y) {
                (true, false) if side > 0.0 => 1,
                (false, true) if side < 0.0 => -1,
                _ => 0,
            };
            count(node.first as usize, crossing + if within { curve.bulge_winding(point, side) } else { 0 });
        }
    }

    /// Visits the pairs of curves that may be within `reach`, with `other` moved by `frame`.
    pub(super) fn pairs_near(&self, other: &Self, frame: &Frame, reach: f64, visit: &mut PairVisitor) {
        PairSearch { a: self, b: other, frame, reach, visit }.descend(0, 0, &other.slab().moved(frame));
    }

    /// Visits each pair of the shape's own curves that may be within `reach`.
    pub(super) fn own_pairs_near(&self, reach: f64, visit: &mut PairVisitor) {
        let mut search = PairSearch { a: self, b: self, frame: &Frame::IDENTITY, reach, visit };
        for (index, node) in self.nodes.iter().enumerate().filter(|(_, node)| node.second != 0) {
            search.descend(index + 1, node.second as usize, &self.nodes[node.second as usize].slab);
        }
    }
}

struct PairSearch<'a, 'v> {
    a: &'a Shape,
    b: &'a Shape,
    frame: &'a Frame,
    reach: f64,
    visit: &'a mut PairVisitor<'v>,
}

impl PairSearch<'_, '_> {
    fn descend(&mut self, i: usize, j: usize, moved: &Slab) {
        let (a, b) = (&self.a.nodes[i], &self.b.nodes[j]);
        if self.reach < 0.0 || a.slab.clears(moved, self.reach) {
            return;
        }
        if a.second == 0 && b.second == 0 {
            self.reach = (self.visit)(a.first as usize, b.first as usize);
        } else if b.second == 0 || (a.second != 0 && a.slab.size() > moved.size()) {
            self.descend(i + 1, j, moved);
            self.descend(a.second as usize, j, moved);
        } else {
            for child in [j + 1, b.second as usize] {
                self.descend(i, child, &self.b.nodes[child].slab.moved(self.frame));
            }
        }
    }
}
