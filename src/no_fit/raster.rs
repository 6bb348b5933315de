//! Depth rasters: the overlap of a part with all its neighbours, at every point of a grid at once.
//!
//! Each neighbour's NFP is sampled once into a stamp of bytes. Adding the stamps, eight cells to a SIMD operation,
//! costs about as much for a whole plate as a few dozen single points do (after Sato et al., 2019).

use wide::u16x8;

use super::cache::{NfpCache, OrientedBody};
use super::table::Table;
use crate::budget::Meter;
use crate::geom::{Degrees, Point, Rect};
use crate::lanes::{rounded, splat_u16};

/// Steps of depth in the side of a cell.
pub const RASTER_STEPS: f64 = 12.0;

/// Past this all stamps are dropped.
const MAX_BYTES: usize = 48 << 20;

/// With more cells times edges than this, exact depths could outlast a time slice, and a stamp takes rough ones.
const MOST_EXACT: usize = 5_000_000;

/// A neighbour that has turned away from a stamp's angle by under half of this still uses that stamp.
const ANGLE_STEP: f64 = 7.5;

const LANES: usize = 8;

#[derive(Clone, Copy)]
struct Stamp {
    /// Where its first cell is, in cells from the fixed origin.
    corner: [i16; 2],
    /// Vectors in a row, and pairs of rows.
    width: u16,
    pairs: u16,
    /// Its first vector in `Raster::depths`.
    start: u32,
}

/// A grid of summed depths, and the stamps that it is made from.
#[derive(Default)]
pub struct Raster {
    table: Table,
    stamps: Vec<Stamp>,
    /// The low bytes hold one row and the high bytes the next.
    depths: Vec<u16x8>,
    built: u64,
    /// Row by row, with a vector to spare at each end and a row below and above, so that no vector needs cutting.
    sums: Vec<u16>,
    origin: Point,
    cell: f64,
    columns: usize,
    rows: usize,
}

impl Raster {
    /// The work that went into stamps so far.
    pub fn work_spent(&self) -> u64 {
        self.built
    }

    /// Starts a grid of zeros that covers `area`. One moving shape must always use the same `cell`.
    pub fn begin(&mut self, area: Rect, cell: f64) {
        (self.origin, self.cell) = (area.min, cell);
        (self.columns, self.rows) = ((area.width() / cell) as usize + 1, (area.height() / cell) as usize + 1);
        self.sums.clear();
        self.sums.resize(self.stride() * (self.rows + 2), 0);
    }

    fn stride(&self) -> usize {
        self.columns.next_multiple_of(LANES) + 2 * LANES
    }

    /// Adds `weight` times the depth of `moving` in `fixed`, which stands at `at`, to every cell. Sums saturate.
    #[inline]
    pub fn add(
        &mut self,
        nfps: &mut NfpCache,
        meter: &Meter,
        (fixed, at): (&OrientedBody, Point),
        moving: &OrientedBody,
        weight: u8,
    ) {
        let turns = ((u64::from(fixed.heading.bits()) * (360.0 / ANGLE_STEP) as u64 + (1 << 31)) >> 32) as u32;
        let key = (fixed.body.paired_with(moving.body), moving.heading.bits() & !0xff | turns);
        let stamp = match self.table.get(key) {
            Some(index) => self.stamps[index],
            None => {
                let stamp = self.sample(
                    nfps,
                    meter,
                    &OrientedBody::new(fixed.body, Degrees(f64::from(turns) * ANGLE_STEP)),
                    moving,
                );
                self.table.insert(key, self.stamps.len());
                self.stamps.push(stamp);
                stamp
            }
        };
        let offset = (at - self.origin) * self.cell.recip();
        let left = rounded(offset.x.clamp(-1e6, 1e6) as f32) + i32::from(stamp.corner[0]);
        let bottom = rounded(offset.y.clamp(-1e6, 1e6) as f32) + i32::from(stamp.corner[1]);
        let (width, lanes) = (i32::from(stamp.width), LANES as i32);
        let (first, last) = ((-left).max(0) >> 3, width.min((self.columns as i32 - left + lanes - 1) >> 3));
        let (low, high) = ((-bottom).max(0) >> 1, i32::from(stamp.pairs).min((self.rows as i32 - bottom + 1) >> 1));
        if first >= last || low >= high {
            return;
        }
        let (stride, weight, count) = (self.stride(), splat_u16(weight.into()), (last - first) as usize);
        let from = stamp.start as usize + (low * width + first) as usize;
        let to = (bottom + 2 * low + 1) as usize * stride + (left + (first + 1) * lanes) as usize;
        // Rows are the inner loop, since a stamp is only a vector or two wide.
        for k in 0..count {
            let depths = &self.depths[from + k..][..((high - low - 1) * width + 1) as usize];
            add_strip(&mut self.sums[to + k * LANES..], stride, depths, width as usize, weight);
        }
        meter.spend(30 + ((high - low) as usize * (2 + 2 * count)) as u64);
    }

    /// Calls `visit` with the sum and the position of each cell under `limit` that is least among its vector and no
    /// higher than the cells above and below. `visit` gives the next limit.
    #[inline]
    pub fn minima(&mut self, meter: &Meter, mut limit: u16, mut visit: impl FnMut(u16, Point) -> u16) {
        let stride = self.stride();
        for row in 1..self.rows + 1 {
            if let Some(beyond) = self.sums[row * stride + LANES + self.columns..].first_chunk_mut() {
                *beyond = splat_u16(u16::MAX).to_array();
            }
        }
        for row in 0..self.rows {
            let start = (row + 1) * stride + LANES;
            let (vectors, _) = self.sums[start..start + stride - 2 * LANES].as_chunks::<LANES>();
            for (index, sums) in vectors.iter().enumerate() {
                if !u16x8::from_array(*sums).simd_lt(splat_u16(limit)).any() {
                    continue;
                }
                let least =
                    (0..LANES).fold(u32::MAX, |least, lane| least.min(u32::from(sums[lane]) << 3 | lane as u32));
                let (sum, column) = ((least >> 3) as u16, index * LANES + (least & 7) as usize);
                let lower_above = row + 1 < self.rows && self.sums[start + column + stride] < sum;
                let lower_below = row > 0 && self.sums[start + column - stride] < sum;
                if !lower_above && !lower_below {
                    limit = visit(sum, self.origin + Point::new(column as f64, row as f64) * self.cell);
                }
            }
        }
        meter.spend(400 + self.sums.len() as u64 / 3);
    }

    #[cold]
    fn sample(&mut self, nfps: &mut NfpCache, meter: &Meter, fixed: &OrientedBody, moving: &OrientedBody) -> Stamp {
        if 2 * LANES * self.depths.len() + 48 * self.stamps.len() > MAX_BYTES {
            (self.table, self.stamps) = Default::default();
            self.depths.clear();
        }
        let (began, placing) = (meter.work(), nfps.between(fixed, moving));
        let bounds =
            Rect::around(placing.nfp.rings().iter().flatten().map(|p| p.rotated(placing.axis) * self.cell.recip()));
        let corner = Point::new(bounds.min.x.ceil(), bounds.min.y.ceil());
        let (columns, rows) = ((bounds.max.x - corner.x) as usize + 1, (bounds.max.y - corner.y) as usize + 1);
        let (width, start) = (columns.div_ceil(LANES), self.depths.len());
        self.depths.resize(start + width * rows.div_ceil(2), u16x8::ZERO);
        let is_dear = (columns * rows).saturating_mul(placing.nfp.size()) > MOST_EXACT;
        let depth_at = |offset: Point| match is_dear {
            true => f64::from(placing.nfp.estimate(offset.unrotated(placing.axis), f32::INFINITY)),
            false => placing.depth(offset),
        };
        for row in 0..rows {
            for column in 0..columns {
                let offset = (corner + Point::new(column as f64, row as f64)) * self.cell;
                let depth = (depth_at(offset) * (RASTER_STEPS / self.cell) + 0.5) as u8;
                let vector = &mut self.depths[start + row / 2 * width + column / LANES];
                vector.as_mut_array()[column % LANES] |= u16::from(depth) << (8 * (row % 2));
            }
        }
        meter.spend(500 + (columns * rows * (25 + placing.nfp.size())) as u64);
        self.built += meter.work() - began;
        Stamp {
            corner: [corner.x as i16, corner.y as i16],
            width: width as u16,
            pairs: rows.div_ceil(2) as u16,
            start: start as u32,
        }
    }
}

/// Adds every `width`th vector of `depths` to the first vectors of two more rows. Apart from its caller, it has all its
/// values in registers.
#[inline(never)]
fn add_strip(sums: &mut [u16], stride: usize, depths: &[u16x8], width: usize, weight: u16x8) {
    // Narrow numbers cannot overflow when they are added, which saves a check for each vector.
    let (stride, mut from, mut to) = (stride & 0xff_ffff, 0, 0);
    while let Some(&depth) = depths.get(from) {
        to &= 0xff_ffff;
        let Some(rows) = sums.get_mut(to..to + stride + LANES) else { break };
        if let Some(sum) = rows.first_chunk_mut() {
            *sum = u16x8::from_array(*sum).saturating_add((depth << 8_u32 >> 8_u32) * weight).to_array();
        }
        if let Some(sum) = rows.last_chunk_mut() {
            *sum = u16x8::from_array(*sum).saturating_add((depth >> 8_u32) * weight).to_array();
        }
        (from, to) = (from + width, to + 2 * stride);
    }
}
