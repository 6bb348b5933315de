//! Bodies drawn on a grid, each once for every angle and size of cell that is asked for.

use wide::u8x16;

use super::Body;
use super::cache::{BodyId, NfpCache, OrientedBody};
use super::table::Table;
use crate::budget::Meter;
use crate::geom::{Degrees, Point, Polygon, Rect, contour};

/// Cells in a SIMD vector.
pub(super) const LANES: usize = 16;

/// The value of a cell that is wholly covered.
pub(super) const FULL: f32 = 8.0;

/// A body is drawn at the nearest of two to this power angles.
const ANGLE_BITS: u32 = 8;

/// The lines across each row of cells along which a body is measured.
const LINES: usize = 4;

/// A cell stands for a moving body if it is covered this share as much as the fullest, so that a thin body has some.
const PROBED: f32 = 0.6;

/// Past this all masks are dropped.
const MAX_BYTES: usize = 24 << 20;

/// One drawing of a body.
#[derive(Clone, Copy)]
pub(super) struct Mask {
    /// Its first cell, counted from the cell that has the body's origin at its centre.
    pub(super) corner: [i32; 2],
    pub(super) columns: u32,
    pub(super) rows: u32,
    /// The cells that stand for it, if it moves.
    pub(super) cells: u32,
    start: u32,
    len: u32,
}

/// A stretch of one, two or four cells in a row, which stands for a piece of a moving body.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub(super) column: u16,
    pub(super) row: u16,
    /// It is two to this power cells long.
    pub(super) doublings: u16,
}

/// The masks that were asked for so far.
#[derive(Default)]
pub(super) struct Masks {
    table: Table,
    masks: Vec<Mask>,
    shares: Vec<u8x16>,
    probes: Vec<Probe>,
}

impl Masks {
    /// How much of each cell a body covers: strips a vector wide, each from its lowest row up.
    #[inline(always)]
    pub(super) fn shares(
        &mut self,
        nfps: &NfpCache,
        meter: &Meter,
        shape: &OrientedBody,
        cell: f32,
    ) -> (Mask, &[u8x16]) {
        let mask = self.find(nfps, meter, shape, cell, false);
        (mask, &self.shares[mask.start as usize..][..mask.len as usize])
    }

    /// The stretches of cells that stand for a body. There is at least one.
    #[inline(always)]
    pub(super) fn probes(
        &mut self,
        nfps: &NfpCache,
        meter: &Meter,
        shape: &OrientedBody,
        cell: f32,
    ) -> (Mask, &[Probe]) {
        let mask = self.find(nfps, meter, shape, cell, true);
        (mask, &self.probes[mask.start as usize..][..mask.len as usize])
    }

    #[inline(always)]
    fn find(&mut self, nfps: &NfpCache, meter: &Meter, shape: &OrientedBody, cell: f32, probed: bool) -> Mask {
        let angle = shape.heading.bits().wrapping_add(1 << (31 - ANGLE_BITS)) >> (32 - ANGLE_BITS);
        let key =
            (shape.body.paired_with(BodyId::default()) | u64::from(cell.to_bits()), angle << 1 | u32::from(probed));
        if let Some(index) = self.table.get(key) {
            return self.masks[index];
        }
        let mask = self.draw(nfps.body(shape.body), meter, angle, cell, probed);
        self.table.insert(key, self.masks.len());
        self.masks.push(mask);
        mask
    }

    #[cold]
    fn draw(&mut self, body: &Body, meter: &Meter, angle: u32, cell: f32, probed: bool) -> Mask {
        if LANES * self.shares.len() + 6 * self.probes.len() + 80 * self.masks.len() > MAX_BYTES {
            *self = Self::default();
        }
        let axis = Degrees(f64::from(angle) * (360.0 / f64::from(1 << ANGLE_BITS))).direction();
        let in_cells = |p: Point| p.rotated(axis) * f64::from(cell).recip() + Point::new(0.5, 0.5);
        let polygons: Vec<_> = body.islands().iter().map(|island| island.polygon().mapped(in_cells)).collect();
        let (corner, columns, covered) = coverage(&polygons);
        let rows = covered.len() / columns;
        meter.spend(1_500 + 8 * covered.len() as u64 + 40 * body.contours().map(Vec::len).sum::<usize>() as u64);
        if probed {
            let least = PROBED * covered.iter().fold(0.0, |most, &share| if share > most { share } else { most });
            let cells = || (0..covered.len()).filter(|&k| covered[k] >= least).map(|k| [k % columns, k / columns]);
            let low = cells().fold([columns, rows], |low, [x, y]| [low[0].min(x), low[1].min(y)]);
            let corner = [corner[0] + low[0] as i32, corner[1] + low[1] as i32];
            let mut mask = Mask { corner, columns: 0, rows: 0, cells: 0, start: self.probes.len() as u32, len: 0 };
            let mut next = 0;
            for [x, y] in cells() {
                if y * columns + x < next {
                    continue;
                }
                let row = &covered[y * columns..][x..columns];
                let doublings = row.iter().take(4).take_while(|&&share| share >= least).count().ilog2();
                next = y * columns + x + (1 << doublings);
                let (column, row) = ((x - low[0]) as u32, (y - low[1]) as u32);
                (mask.columns, mask.rows) = (mask.columns.max(column + (1 << doublings)), row + 1);
                (mask.cells, mask.len) = (mask.cells + (1 << doublings), mask.len + 1);
                self.probes.push(Probe { column: column as u16, row: row as u16, doublings: doublings as u16 });
            }
            return mask;
        }
        let (start, len) = (self.shares.len(), columns.div_ceil(LANES) * rows);
        self.shares.resize(start + len, u8x16::ZERO);
        for (row, shares) in covered.chunks(columns).enumerate() {
            for (column, share) in shares.iter().enumerate() {
                let vector = &mut self.shares[start + column / LANES * rows + row];
                vector.as_mut_array()[column % LANES] = ((share * FULL + 0.5) as u8).min(FULL as u8);
            }
        }
        Mask { corner, columns: columns as u32, rows: rows as u32, cells: 0, start: start as u32, len: len as u32 }
    }
}

/// The share of each unit cell that polygons cover, row by row, after the first cell's place and the row's length.
fn coverage(polygons: &[Polygon]) -> ([i32; 2], usize, Vec<f32>) {
    let bounds = polygons.iter().map(Polygon::bounds).fold(Rect::EMPTY, Rect::union);
    let corner = Point::new(bounds.min.x.floor(), bounds.min.y.floor());
    let (columns, rows) = ((bounds.max.x - corner.x) as usize + 1, (bounds.max.y - corner.y) as usize + 1);
    // Each crossing of a line switches the cover on or off from there on, so the cells first hold differences.
    let mut cells = vec![0.0_f32; columns * rows];
    for (a, b) in polygons.iter().flat_map(Polygon::contours).flat_map(|ring| contour::edges(ring)) {
        let (low, high, sign) = if a.y < b.y { (a - corner, b - corner, -1.0) } else { (b - corner, a - corner, 1.0) };
        let line_above = |y: f64| (LINES as f64 * y + 0.5) as usize;
        for line in line_above(low.y)..line_above(high.y) {
            let along = ((line as f64 + 0.5) / LINES as f64 - low.y) / (high.y - low.y);
            let x = low.x + (high.x - low.x) * along.clamp(0.0, 1.0);
            let (column, row) = ((x as usize).min(columns - 1), &mut cells[line / LINES * columns..][..columns]);
            let (whole, before) = (sign / LINES as f32, (x - column as f64) as f32);
            row[column] += whole * (1.0 - before);
            if let Some(next) = row.get_mut(column + 1) {
                *next += whole * before;
            }
        }
    }
    for row in cells.chunks_mut(columns) {
        (1..columns).for_each(|column| row[column] += row[column - 1]);
    }
    ([corner.x as i32, corner.y as i32], columns, cells)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cells_add_up_to_the_area_and_leave_a_hole_empty() {
        let ring = |radius: f64, sense: f64| {
            (0..7)
                .map(move |k| Point::from_radians(sense * 0.9 * f64::from(k)) * radius + Point::new(0.3, -0.2))
                .collect()
        };
        let washer = Polygon { outer: ring(9.0, 1.0), holes: vec![ring(4.0, -1.0)] };
        let ([left, bottom], columns, cells) = coverage(std::slice::from_ref(&washer));
        assert!((f64::from(cells.iter().sum::<f32>()) - washer.area()).abs() < 0.5);
        assert!(cells.iter().all(|share| (-1e-5..1.0 + 1e-5).contains(share)));
        let at = |x: i32, y: i32| cells[(y - bottom) as usize * columns + (x - left) as usize];
        assert!(at(0, 0).abs() < 1e-5 && (at(6, 0) - 1.0).abs() < 1e-5);
    }
}
