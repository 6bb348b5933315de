//! The depth field of an NFP: how far a point is inside, which is how far two parts must move to come apart.
//!
//! Edges lie four to a SIMD vector. An NFP that is asked often gets a grid whose cells, filled when first touched,
//! list the few vectors that matter there.

use std::cell::{Cell, OnceCell};

use wide::{f32x4, u32x4};

use crate::geometry::{Point, Rect, contour};

/// Cells along each side of a grid.
const GRID: usize = 24;

/// Queries after which a grid pays for its memory and its filling.
const HOT: u32 = 96;

/// How far single precision may misplace the boundary, as a share of the largest coordinate.
const ROUNDING: f64 = 1.5e-7;

/// A no-fit polygon, in the frame of the part that stands still.
#[derive(Debug)]
pub struct Nfp {
    quads: Box<[Quad]>,
    grid: OnceCell<Box<[Cell<Patch>; GRID * GRID]>>,
    /// The box's lower-left corner, and cells per length.
    corner: [f32; 2],
    scale: [f32; 2],
    queries: Cell<u32>,
    /// A bit of a [`Patch`] stands for two to this power quads.
    shift: u32,
    /// Whether single precision is too coarse for the tolerance, as with a very long part on a narrow roll.
    needs_double: bool,
    rings: Vec<Vec<Point>>,
    bounds: Rect,
}

/// How deep a point is inside an [`Nfp`].
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    /// The distance to the boundary; 0 outside.
    pub distance: f32,
    /// The nearest edge.
    edge: u32,
}

/// Four edges.
#[derive(Clone, Copy, Debug)]
struct Quad {
    x: f32x4,
    y: f32x4,
    dx: f32x4,
    dy: f32x4,
    /// The end's own Y, since `y + dy` may round differently and let a ray slip between two edges.
    end_y: f32x4,
    /// One over the squared length, or 0.
    inverse: f32x4,
}

/// The quads that matter in one cell. A cell outside has none; a cell inside has no `ray`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Patch {
    /// Those that a ray to the right may cross.
    ray: u16,
    /// Those that may hold the nearest edge.
    near: u16,
    /// No point of the cell is less deep.
    floor: f32,
}

const OUTSIDE: Depth = Depth { distance: 0.0, edge: 0 };
const UNFILLED: Patch = Patch { ray: 1, near: 0, floor: 0.0 };

impl Nfp {
    /// The field of closed rings. Depths come out right to within `tolerance`.
    pub fn new(rings: Vec<Vec<Point>>, tolerance: f64) -> Self {
        let mut edges: Vec<_> = rings.iter().flat_map(|ring| contour::edges(ring)).collect();
        let corner = rings[0][0];
        edges.resize(edges.len().next_multiple_of(4), (corner, corner));
        let quads: Box<[_]> = edges.chunks(4).map(Quad::new).collect();
        let bounds = contour::bounds(&rings[0]);
        let reach = bounds.union(Rect { min: -bounds.max, max: -bounds.min }).longer_side() / 2.0;
        Self {
            grid: OnceCell::new(),
            corner: [bounds.min.x as f32, bounds.min.y as f32],
            scale: [bounds.width(), bounds.height()].map(|side| (GRID as f64 / side) as f32),
            queries: Cell::new(0),
            shift: quads.len().div_ceil(16).next_power_of_two().trailing_zeros(),
            needs_double: reach * ROUNDING > tolerance || !(1e-12..1e15).contains(&reach),
            quads,
            rings,
            bounds,
        }
    }

    /// The outer ring, counter-clockwise, and then the holes.
    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }

    /// The box around it.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Every edge of every ring.
    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.rings.iter().flat_map(|ring| contour::edges(ring))
    }

    /// The number of edges, rounded up to whole vectors.
    pub fn size(&self) -> usize {
        4 * self.quads.len()
    }

    /// The memory held, by a count that is the same on every machine.
    pub(super) fn bytes(&self) -> usize {
        250 + 40 * self.size() + self.grid.get().map_or(0, |_| 8 * GRID * GRID)
    }

    /// The depth at a point.
    #[inline]
    pub fn depth(&self, point: Point) -> Depth {
        self.depth_up_to(point, f32::INFINITY)
    }

    /// The depth at a point, or any value from `enough` up to the depth where it is at least that deep.
    #[inline]
    pub fn depth_up_to(&self, point: Point, enough: f32) -> Depth {
        if self.needs_double {
            return self.plain_depth(point);
        }
        let (x, y) = (point.x as f32, point.y as f32);
        let (column, row) = ((x - self.corner[0]) * self.scale[0], (y - self.corner[1]) * self.scale[1]);
        if !(column >= 0.0 && column < GRID as f32 && row >= 0.0 && row < GRID as f32) {
            return OUTSIDE;
        }
        let patch = match self.grid.get() {
            Some(grid) => {
                let (column, row) = (column as usize, row as usize);
                let cell = &grid[row * GRID + column];
                if cell.get().near == 0 && cell.get().ray != 0 {
                    cell.set(self.patch(column, row));
                }
                cell.get()
            }
            None => self.whole(),
        };
        if patch.floor >= enough {
            return Depth { distance: patch.floor, edge: 0 };
        }
        let (x, y) = (f32x4::splat(x), f32x4::splat(y));
        if patch.near == 0 || (patch.ray != 0 && !self.holds(x, y, patch.ray)) {
            return OUTSIDE;
        }
        self.nearest(x, y, patch.near)
    }

    /// [`Self::depth`] in double precision, edge by edge: the twin that the fast one is tested against.
    #[cold]
    pub fn plain_depth(&self, point: Point) -> Depth {
        if self.rings.iter().filter(|ring| contour::contains(ring, point)).count() % 2 == 0 {
            return OUTSIDE;
        }
        let distances = self.edges().map(|(a, b)| point.distance_to_segment(a, b)).enumerate();
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.map_or(OUTSIDE, |(edge, distance)| Depth { distance: distance as f32, edge: edge as u32 })
    }

    /// The shortest way out from a point at the given depth: its unit vector, and its length without the rounding
    /// that [`Depth::distance`] has.
    #[inline]
    pub fn way_out(&self, point: Point, depth: Depth) -> (Point, f64) {
        let (quad, lane) = (&self.quads[depth.edge as usize / 4], depth.edge as usize % 4);
        let of = |x: &f32x4, y: &f32x4| Point::new(x.as_array()[lane].into(), y.as_array()[lane].into());
        let (offset, along) = (point - of(&quad.x, &quad.y), of(&quad.dx, &quad.dy));
        let share = offset.dot(along) * f64::from(quad.inverse.as_array()[lane]);
        // Beside an edge the normal is far more exact than the way to the foot point.
        let way = along * share.clamp(0.0, 1.0) - offset;
        let direction = if share > 0.0 && share < 1.0 { -along.left() } else { way };
        let direction = direction * (1.0 / (direction.length() + f64::MIN_POSITIVE));
        (direction, way.dot(direction))
    }

    /// The patch that lists every quad. Counts the query toward a grid.
    fn whole(&self) -> Patch {
        self.queries.set(self.queries.get() + 1);
        if self.queries.get() >= HOT {
            self.grid.get_or_init(|| Box::new(std::array::from_fn(|_| Cell::new(UNFILLED))));
        }
        Patch { ray: self.every_quad(), near: self.every_quad(), floor: 0.0 }
    }

    fn every_quad(&self) -> u16 {
        ((1_u32 << self.quads.len().div_ceil(1 << self.shift)) - 1) as u16
    }

    #[inline(always)]
    fn each_quad(&self, mut mask: u16, mut visit: impl FnMut(usize, &Quad)) {
        while mask != 0 {
            let first = (mask.trailing_zeros() as usize) << self.shift;
            mask &= mask - 1;
            for index in first..(first + (1 << self.shift)).min(self.quads.len()) {
                visit(index, &self.quads[index]);
            }
        }
    }

    /// Whether a ray to the right crosses an odd number of edges.
    #[inline(always)]
    fn holds(&self, x: f32x4, y: f32x4, mask: u16) -> bool {
        let mut odd = f32x4::ZERO;
        self.each_quad(mask, |_, quad| {
            let (starts_below, ends_below) = (quad.y.simd_le(y), quad.end_y.simd_le(y));
            let on_left = (quad.dx * (y - quad.y)).simd_gt(quad.dy * (x - quad.x));
            odd ^= (starts_below ^ ends_below) & (on_left ^ ends_below);
        });
        odd.to_bitmask().count_ones() % 2 == 1
    }

    #[inline(always)]
    fn nearest(&self, x: f32x4, y: f32x4, mask: u16) -> Depth {
        // The edge's index rides in the lowest bits of its squared distance, so one minimum finds both.
        let index_bits = (64_u32 << self.shift) - 1;
        let (keep, lanes) = (u32x4::splat(!index_bits), u32x4::from_array([0, 1, 2, 3]));
        let mut least = f32x4::splat(f32::MAX);
        self.each_quad(mask, |index, quad| {
            let bits = quad.squared_distances(x, y).to_bits() & keep | lanes | u32x4::splat(4 * index as u32);
            least = least.fast_min(f32x4::from_bits(bits));
        });
        let [a, b, c, d] = least.to_bits().to_array();
        let bits = a.min(b).min(c.min(d));
        Depth { distance: f32::from_bits(bits & !index_bits).sqrt(), edge: bits & index_bits }
    }

    #[cold]
    fn patch(&self, column: usize, row: usize) -> Patch {
        let size = self.scale.map(f32::recip);
        let (x, y) = (self.corner[0] + (column as f32 + 0.5) * size[0], self.corner[1] + (row as f32 + 0.5) * size[1]);
        // A little more than half the cell, for the rounding in finding a point's cell.
        let half = size.map(|side| 0.5 * side + 1e-5 * (size[0] + size[1]) * GRID as f32);
        let radius = (half[0] * half[0] + half[1] * half[1]).sqrt();
        let [left, bottom, top] = [x - half[0], y - half[1], y + half[1]].map(f32x4::splat);
        let (x, y) = (f32x4::splat(x), f32x4::splat(y));
        let (mut distances, mut ray) = ([f32::INFINITY; 16], 0);
        for (index, quad) in self.quads.iter().enumerate() {
            let bit = index >> self.shift;
            let squared = quad.squared_distances(x, y).to_array();
            distances[bit] = squared.into_iter().fold(distances[bit], |a, b| if b < a { b } else { a });
            let in_row = quad.y.fast_min(quad.end_y).simd_le(top) & quad.y.fast_max(quad.end_y).simd_ge(bottom);
            ray |= u16::from((in_row & quad.x.fast_max(quad.x + quad.dx).simd_ge(left)).any()) << bit;
        }
        let least = distances.into_iter().fold(f32::INFINITY, |a, b| if b < a { b } else { a }).sqrt();
        let reach = (least + 2.0 * radius) * (least + 2.0 * radius);
        let near = (0..16).fold(0, |mask, bit| mask | u16::from(distances[bit] <= reach) << bit);
        if least <= radius && ray != 0 {
            Patch { ray, near, floor: 0.0 }
        } else if self.holds(x, y, ray) {
            Patch { ray: 0, near, floor: least - radius }
        } else {
            Patch { ray: 0, near: 0, floor: 0.0 }
        }
    }
}

impl Quad {
    fn new(edges: &[(Point, Point)]) -> Self {
        let lanes = |of: fn(&(Point, Point)) -> f64| f32x4::from_array(std::array::from_fn(|k| of(&edges[k]) as f32));
        let (x, y, end_y) = (lanes(|e| e.0.x), lanes(|e| e.0.y), lanes(|e| e.1.y));
        let (dx, dy) = (lanes(|e| e.1.x) - x, end_y - y);
        let squared = dx * dx + dy * dy;
        Self { x, y, dx, dy, end_y, inverse: squared.simd_gt(f32x4::splat(1e-36)) & (f32x4::ONE / squared) }
    }

    #[inline(always)]
    fn squared_distances(&self, x: f32x4, y: f32x4) -> f32x4 {
        let (x, y) = (x - self.x, y - self.y);
        let share = ((x * self.dx + y * self.dy) * self.inverse).fast_max(f32x4::ZERO).fast_min(f32x4::ONE);
        let (x, y) = (x - share * self.dx, y - share * self.dy);
        x * x + y * y
    }
}
