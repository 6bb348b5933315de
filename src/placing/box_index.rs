//! Finds the boxes that meet a box: a coarse grid whose cells are scanned four boxes at a time.

use wide::f32x4;

use crate::geom::{Point, Rect};
use crate::lanes::{rounded, splat};

/// Boxes that a cell is sized for. Scanning is so cheap that smaller cells only add bookkeeping.
const PER_CELL: usize = 32;

/// Four boxes: their left, bottom, right and top sides, and their ids.
#[derive(Clone, Copy)]
struct Quad {
    sides: [f32x4; 4],
    ids: [u32; 4],
}

const NOWHERE: [f32; 4] = [f32::INFINITY, f32::INFINITY, f32::NEG_INFINITY, f32::NEG_INFINITY];

#[derive(Clone, Default)]
struct Cell {
    quads: Vec<Quad>,
    len: usize,
}

/// The first column, first row, last column and last row that a box touches.
type CellRange = [u16; 4];

/// A set of boxes with small ids. It may report a box that only nearly meets, but never misses one.
#[derive(Clone)]
pub struct BoxIndex {
    origin: Point,
    /// Cells per length.
    scale: [f32; 2],
    size: [u16; 2],
    cells: Vec<Cell>,
    cell_ranges: Vec<CellRange>,
}

impl BoxIndex {
    /// An index for about `count` boxes, most of them within `region`.
    pub fn new(region: Rect, count: usize) -> Self {
        let cells = (count / PER_CELL).clamp(1, 16_384) as f64;
        let columns = (cells * region.width() / region.height()).sqrt().round().max(1.0).min(cells);
        let size = [columns as u16, (cells / columns).round() as u16];
        let scale =
            [f64::from(size[0]) / region.width(), f64::from(size[1]) / region.height()].map(|s| s.max(0.0) as f32);
        let cells = vec![Cell::default(); usize::from(size[0]) * usize::from(size[1])];
        Self { origin: region.min, scale, size, cells, cell_ranges: Vec::new() }
    }

    /// Adds a box under an id that is not in use.
    pub fn insert(&mut self, id: u32, rect: Rect) {
        // The pad outweighs the rounding of this box and of a query to single precision.
        let [left, bottom, right, top] = self.sides(rect);
        let pad = |side: f32| 3e-7 * side.abs() + f32::MIN_POSITIVE;
        let sides = [left - pad(left), bottom - pad(bottom), right + pad(right), top + pad(top)];
        let cell_range = self.cell_range(sides);
        self.cell_ranges.resize(self.cell_ranges.len().max(id as usize + 1), [0; 4]);
        self.cell_ranges[id as usize] = cell_range;
        self.each_cell(cell_range, |cell| {
            if cell.len == 4 * cell.quads.len() {
                cell.quads.push(Quad { sides: NOWHERE.map(splat), ids: [u32::MAX; 4] });
            }
            cell.put(cell.len, sides, id);
            cell.len += 1;
        });
    }

    /// Takes out the box with this id.
    pub fn remove(&mut self, id: u32) {
        self.each_cell(self.cell_ranges[id as usize], |cell| {
            if let Some(slot) = (0..cell.len).find(|slot| cell.quads[slot / 4].ids[slot % 4] == id) {
                cell.len -= 1;
                let (last, lane) = (cell.quads[cell.len / 4], cell.len % 4);
                cell.put(slot, last.sides.map(|side| side.as_array()[lane]), last.ids[lane]);
                cell.put(cell.len, NOWHERE, u32::MAX);
            }
        });
    }

    /// Takes out every box.
    pub fn clear(&mut self) {
        for cell in &mut self.cells {
            cell.quads.clear();
            cell.len = 0;
        }
    }

    /// Replaces `found` with the ids of the boxes that meet `rect`, each once.
    #[inline]
    pub fn query(&self, rect: Rect, found: &mut Vec<u32>) {
        found.clear();
        let sides = self.sides(rect);
        if let [only] = &self.cells[..] {
            for quads in only.quads.chunks(16) {
                let mut hits = meeting(quads, sides);
                found.extend((0..hits.count_ones()).map(|_| take_first(quads, &mut hits)));
            }
            return;
        }
        let [first_column, first_row, last_column, last_row] = self.cell_range(sides);
        for row in first_row..last_row + 1 {
            for column in first_column..last_column + 1 {
                let cell = &self.cells[usize::from(row) * usize::from(self.size[0]) + usize::from(column)];
                for quads in cell.quads.chunks(16) {
                    let mut hits = meeting(quads, sides);
                    while hits != 0 {
                        // A box that lies in several of these cells is reported by the first.
                        let id = take_first(quads, &mut hits);
                        let own = self.cell_ranges[id as usize];
                        if own[0].max(first_column) == column && own[1].max(first_row) == row {
                            found.push(id);
                        }
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn sides(&self, rect: Rect) -> [f32; 4] {
        let Rect { min, max } = rect.moved(-self.origin);
        [min.x as f32, min.y as f32, max.x as f32, max.y as f32]
    }

    #[inline(always)]
    fn cell_range(&self, sides: [f32; 4]) -> CellRange {
        let cell = |side: f32, axis: usize| {
            let (place, last) = (side * self.scale[axis] - 0.5, f32::from(self.size[axis] - 1));
            rounded(if place > last {
                last
            } else if place > 0.0 {
                place
            } else {
                0.0
            }) as u16
        };
        [cell(sides[0], 0), cell(sides[1], 1), cell(sides[2], 0), cell(sides[3], 1)]
    }

    fn each_cell(
        &mut self,
        [first_column, first_row, last_column, last_row]: CellRange,
        mut visit: impl FnMut(&mut Cell),
    ) {
        for row in first_row..=last_row {
            let start = usize::from(row) * usize::from(self.size[0]);
            self.cells[start + usize::from(first_column)..=start + usize::from(last_column)]
                .iter_mut()
                .for_each(&mut visit);
        }
    }
}

impl Cell {
    fn put(&mut self, slot: usize, sides: [f32; 4], id: u32) {
        let quad = &mut self.quads[slot / 4];
        quad.ids[slot % 4] = id;
        for (lanes, side) in quad.sides.iter_mut().zip(sides) {
            lanes.as_mut_array()[slot % 4] = side;
        }
    }
}

/// A bit for each box of up to 16 quads that meets the box with these sides. A branch for each quad would mispredict
/// half the time.
#[inline(always)]
fn meeting(quads: &[Quad], sides: [f32; 4]) -> u64 {
    let (left, bottom) = (splat(sides[0]), splat(sides[1]));
    let (right, top) = (splat(sides[2]), splat(sides[3]));
    let mut hits = 0;
    for (k, Quad { sides, .. }) in quads.iter().enumerate() {
        let meets = sides[0].simd_le(right) & sides[1].simd_le(top) & sides[2].simd_ge(left) & sides[3].simd_ge(bottom);
        hits |= u64::from(meets.to_bitmask()) << (4 * k);
    }
    hits
}

/// Clears the lowest bit, and gives the id of its box.
#[inline(always)]
fn take_first(quads: &[Quad], hits: &mut u64) -> u32 {
    let slot = hits.trailing_zeros() as usize;
    *hits &= *hits - 1;
    quads[slot / 4].ids[slot % 4]
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn it_finds_what_a_plain_scan_finds() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut any_box = || {
            let (x, y) = (random.random_range(-20.0..120.0), random.random_range(-20.0..70.0));
            Rect::new(x, y, x + random.random_range(0.0..30.0), y + random.random_range(0.0..30.0))
        };
        let (mut index, mut found) = (BoxIndex::new(Rect::new(0.0, 0.0, 100.0, 50.0), 500), Vec::new());
        let mut boxes: Vec<_> = (0..500).map(|_| any_box()).collect();
        boxes.iter().zip(0..).for_each(|(&rect, id)| index.insert(id, rect));
        for id in 0..300 {
            boxes[id as usize] = any_box();
            index.remove(id);
            index.insert(id, boxes[id as usize]);
            let query = any_box();
            index.query(query, &mut found);
            found.sort_unstable();
            assert_eq!(found, (0..500).filter(|&id| boxes[id as usize].meets(query)).collect::<Vec<_>>());
        }
    }
}
