//! How much of each cell of a grid is covered, and where on it a body would lie over the least.
//!
//! It is coarser than a raster of depths, but needs no NFP: its cost does not grow with the number of shapes, and one
//! grid serves every turn of the moving body.

use wide::bytemuck::cast;
use wide::{u8x16, u16x8};

use super::cache::{NfpCache, OrientedBody};
use super::masks::{FULL, LANES, Masks};
use crate::budget::Meter;
use crate::geom::{Point, Rect};
use crate::lanes::{rounded, splat_u16};

/// Positions that are summed together, in as many vectors as stay in registers.
const RUN: usize = 6 * LANES;

/// Positions that are tested together, one to a bit.
const WORD: usize = 64;

/// A row of a body is summed in stretches of one, two and four cells, each from a plane of its own.
const PLANES: usize = 3;

/// A grid of weighted cover.
#[derive(Default)]
pub(crate) struct Cover {
    masks: Masks,
    /// Row by row. Until it is closed, each row has a vector to spare at both ends, so that none needs cutting.
    /// Then two more planes follow, with the sums of two and of four cells from each on.
    cells: Vec<u8>,
    sums: Vec<u8>,
    offsets: Vec<usize>,
    origin: Point,
    cell: f32,
    columns: usize,
    rows: usize,
}

#[inline(always)]
fn vector_at(bytes: &[u8], at: usize) -> u8x16 {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(u8x16::ZERO, |bytes| u8x16::from_array(*bytes))
}

/// A bit for each of a word's positions from `start` on whose sum is no higher than its limit and the four sums around.
/// It has no branch on the sums, since one for each vector would mispredict half the time.
#[inline(always)]
fn lowest_of_word(sums: &[u8], start: usize, stride: usize, limits: u8x16) -> u64 {
    let word = |at: usize| sums.get(at..).and_then(<[u8]>::first_chunk::<{ WORD + 2 }>);
    let (Some(row), Some(below), Some(above)) = (word(start - 1), word(start - stride), word(start + stride)) else {
        return 0;
    };
    let (mut hits, mut at) = (0, 0);
    while at < WORD {
        let (here, beside) = (vector_at(row, at + 1), vector_at(row, at).min(vector_at(row, at + 2)));
        let across = vector_at(below, at).min(vector_at(above, at));
        hits |= u64::from(beside.min(across).min(limits).min(here).simd_eq(here).to_bitmask()) << at;
        at += LANES;
    }
    hits
}

impl Cover {
    /// The nearest of the sides that a cell may have. There are few, so that masks serve parts of similar size.
    pub(crate) fn side_near(length: f64) -> f64 {
        // Two bits of the fraction are kept.
        f32::from_bits(((length as f32).to_bits() + (1 << 20)) >> 21 << 21).into()
    }

    /// Starts an empty grid over `area`, which may pass the `walls` by up to a cell.
    pub(crate) fn begin(&mut self, area: Rect, cell: f64, walls: Rect) {
        (self.origin, self.cell) = (area.min, cell as f32);
        (self.columns, self.rows) = ((area.width() / cell) as usize + 1, (area.height() / cell) as usize + 1);
        let stride = self.columns + 2 * LANES;
        self.cells.clear();
        self.cells.resize(stride * self.rows + RUN, 0);
        let end = area.min + Point::new(self.columns as f64, self.rows as f64) * cell;
        let share = |beyond: f64| (beyond / cell * f64::from(FULL) + 0.5) as u8;
        self.cells[..stride].fill(share(walls.min.y - area.min.y));
        self.cells[(self.rows - 1) * stride..][..stride].fill(share(end.y - walls.max.y));
        let (left, right) = (share(walls.min.x - area.min.x), share(end.x - walls.max.x));
        for row in self.cells.chunks_exact_mut(stride) {
            (row[LANES], row[LANES + self.columns - 1]) = (left, right);
        }
    }

    /// Adds a body that stands at `at`. Weights count in quarters, up to nearly 8, and cells saturate.
    #[inline]
    pub(crate) fn add(&mut self, nfps: &NfpCache, meter: &Meter, (shape, at): (&OrientedBody, Point), weight: f32) {
        let (mask, shares) = self.masks.shares(nfps, meter, shape, self.cell);
        let offset = (at - self.origin) * f64::from(self.cell.recip());
        let (left, bottom) =
            (rounded(offset.x as f32 - 0.5) + mask.corner[0], rounded(offset.y as f32 - 0.5) + mask.corner[1]);
        let (first, last) = ((-left).max(0) >> 4, ((mask.columns as i32).min(self.columns as i32 - left) + 15) >> 4);
        let (low, high) = ((-bottom).max(0), (mask.rows as i32).min(self.rows as i32 - bottom));
        if first >= last || low >= high {
            return;
        }
        let quarters = splat_u16(if weight < 7.5 { rounded(4.0 * weight) as u16 } else { 31 });
        let (cells, stride) = (&mut self.cells[..], self.columns + 2 * LANES);
        for strip in first..last {
            let mut to = (bottom + low) as usize * stride + (left + (strip + 1) * LANES as i32) as usize;
            for &share in &shares[(strip * mask.rows as i32 + low) as usize..][..(high - low) as usize] {
                // wasm cannot multiply bytes, but these products are too small to carry from one into the next.
                let weighted = (cast::<_, u16x8>(share) * quarters) >> 2_u32 & splat_u16(0x3f3f);
                if let Some(sum) = cells.get_mut(to..).and_then(<[u8]>::first_chunk_mut) {
                    *sum = u8x16::from_array(*sum).saturating_add(cast(weighted)).to_array();
                }
                to += stride;
            }
        }
        meter.spend(30 + 2 * ((high - low) * (last - first)) as u64);
    }

    /// Ends the adding, and moves the rows together so that a run of positions wastes no lanes.
    pub(crate) fn close(&mut self) {
        let (cells, columns) = (&mut self.cells[..], self.columns);
        for row in 0..self.rows {
            let mut column = 0;
            while column < columns {
                let vector = vector_at(cells, row * (columns + 2 * LANES) + LANES + column);
                if let Some(to) = cells[row * columns + column..].first_chunk_mut() {
                    *to = vector.to_array();
                }
                column += LANES;
            }
        }
        let plane = Self::plane_of(columns, self.rows);
        self.cells.resize(PLANES * plane, 0);
        let (singles, rest) = self.cells.split_at_mut(plane);
        let (twos, fours) = rest.split_at_mut(plane);
        let mut at = 0;
        while let Some(cells) = singles.get(at..at + LANES + 3) {
            let two = vector_at(cells, 0).saturating_add(vector_at(cells, 1));
            let four = two.saturating_add(vector_at(cells, 2)).saturating_add(vector_at(cells, 3));
            if let (Some(twos), Some(fours)) = (twos[at..].first_chunk_mut(), fours[at..].first_chunk_mut()) {
                (*twos, *fours) = (two.to_array(), four.to_array());
            }
            at += LANES;
        }
    }

    /// The length of one plane of closed cells, with room for a last run of positions.
    #[inline(always)]
    fn plane_of(columns: usize, rows: usize) -> usize {
        (columns * (rows + 1) + RUN + LANES).next_multiple_of(LANES)
    }

    /// Calls `visit` with the mean cover under `shape` and its position, wherever that is below `bound` and no
    /// higher than at the four positions around. `visit` gives the next bound.
    #[inline]
    pub(crate) fn minima(
        &mut self,
        nfps: &NfpCache,
        meter: &Meter,
        shape: &OrientedBody,
        bound: f32,
        mut visit: impl FnMut(f32, Point) -> f32,
    ) {
        let (mask, probes) = self.masks.probes(nfps, meter, shape, self.cell);
        let (stride, count) = (self.columns, mask.cells as f32);
        let columns = (self.columns + 1).saturating_sub(mask.columns as usize);
        let rows = (self.rows + 1).saturating_sub(mask.rows as usize);
        if columns == 0 || rows == 0 {
            return;
        }
        self.offsets.clear();
        let plane = Self::plane_of(stride, self.rows);
        self.offsets.extend(probes.iter().map(|probe| {
            usize::from(probe.doublings) * plane + usize::from(probe.row) * stride + usize::from(probe.column)
        }));
        let (first, positions) = (stride + 1, rows * stride);
        self.sum(first, positions);
        meter.spend(400 + (positions * (15 + self.offsets.len()) / 40) as u64);

        // Beyond each end of a row are positions that would wrap around, and these must hide no minimum at a wall.
        let sums = &mut self.sums[..];
        for row in sums[first..first + positions].chunks_exact_mut(stride).filter(|_| columns < stride) {
            (row[columns], row[stride - 1]) = (u8::MAX, u8::MAX);
        }
        let limit_of = |bound: f32| ((bound * count - 0.01) as u8).min(u8::MAX - 1);
        let everywhere = |limit: u8| cast::<_, u8x16>(splat_u16(0x101 * u16::from(limit)));
        let (mut limit, mut start) = (limit_of(bound), first);
        while start < first + positions {
            let mut hits = lowest_of_word(sums, start, stride, everywhere(limit));
            while hits != 0 {
                let at = start + hits.trailing_zeros() as usize;
                hits &= hits - 1;
                if sums[at] > limit {
                    continue;
                }
                let (column, row) = ((at - first) % stride, (at - first) / stride);
                if column < columns {
                    let recount = |sum: u8, offset: &usize| sum.saturating_add(self.cells[at - first + offset]);
                    debug_assert_eq!(sums[at], self.offsets.iter().fold(0, recount));
                    let centre = |cell: usize, corner: i32| f64::from(cell as i32 - corner) + 0.5;
                    let place = Point::new(centre(column, mask.corner[0]), centre(row, mask.corner[1]));
                    limit = limit_of(visit(f32::from(sums[at]) / count, self.origin + place * self.cell.into()));
                }
            }
            start += WORD;
        }
    }

    /// Sums the cells at `offsets` for each of so many positions, into `sums` from `first` on, between high margins.
    #[inline(never)]
    fn sum(&mut self, first: usize, positions: usize) {
        self.sums.resize(self.sums.len().max(positions + 2 * first + RUN + WORD), 0);
        let (cells, sums, mut start) = (&self.cells[..], &mut self.sums[..], 0);
        while start < positions {
            let zero = u8x16::ZERO;
            let mut run = [zero, zero, zero, zero, zero, zero];
            for &offset in &self.offsets {
                let Some(cells) = cells.get(start + offset..start + offset + RUN) else { break };
                let plus = |k: usize| run[k].saturating_add(vector_at(cells, k * LANES));
                run = [plus(0), plus(1), plus(2), plus(3), plus(4), plus(5)];
            }
            if let Some(to) = sums[first + start..].first_chunk_mut::<RUN>() {
                *to = cast(run);
            }
            start += RUN;
        }
        sums[..first].fill(u8::MAX);
        sums[first + positions..][..first + WORD].fill(u8::MAX);
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::geom::{Degrees, Polygon};
    use crate::no_fit::Body;

    /// A box whose sides run along the cells' when its origin is at a cell's centre.
    fn block(nfps: &mut NfpCache, rect: Rect, angle: f64) -> OrientedBody {
        OrientedBody::new(nfps.add(Body::new(&Polygon::solid(rect.corners().to_vec()), 1e-9)), Degrees(angle))
    }

    #[test]
    fn the_least_minimum_is_the_least_overlap_that_plain_boxes_give() {
        let (mut random, meter) = (Xoshiro256PlusPlus::seed_from_u64(1), Rc::new(Meter::default()));
        let (mut nfps, mut cover) = (NfpCache::new(1e-6, meter.clone()), Cover::default());
        let mut covered = 0;
        for _ in 0..60 {
            let mut whole = |most: u32| f64::from(random.random_range(0..most));
            let plate = Rect::new(0.0, 0.0, 8.0 + whole(50), 8.0 + whole(20));
            cover.begin(Rect { max: plate.max - Point::new(0.5, 0.5), ..plate }, 1.0, plate);
            let mut others = Vec::new();
            for _ in 0..150 {
                let rect = Rect::new(-0.5 - whole(19), -0.5 - whole(3), 0.5 + whole(4), 0.5 + whole(5));
                let (at, weight) = (Point::new(whole(75) - 4.5, whole(36) - 3.5), 1.0 + 0.25 * whole(3));
                let shape = block(&mut nfps, rect, 0.0);
                cover.add(&nfps, &meter, (&shape, at), weight as f32);
                others.push((rect.moved(at), weight));
            }
            cover.close();
            let (moving, turned) =
                (block(&mut nfps, Rect::new(-0.5, -1.5, 2.5, 0.5), 90.0), Rect::new(-0.5, -0.5, 1.5, 2.5));
            let plain = |at: Point| {
                let shared = others.iter().map(|(rect, weight)| (rect.intersection(turned.moved(at)), weight));
                shared.map(|(both, weight)| both.width().max(0.0) * both.height().max(0.0) * weight).sum::<f64>()
            };
            let mut least = f32::INFINITY;
            cover.minima(&nfps, &meter, &moving, least, |mean, at| {
                assert!((f64::from(mean * 6.0 / FULL) - plain(at)).abs() < 1e-4, "{mean} at {at:?}");
                least = mean;
                least
            });
            let (columns, rows) = (plate.width() as u32 - 1, plate.height() as u32 - 2);
            let places =
                (0..columns * rows).map(|k| Point::new(f64::from(k % columns) + 0.5, f64::from(k / columns) + 0.5));
            let expected = places.map(plain).fold(f64::INFINITY, f64::min);
            assert!((f64::from(least * 6.0 / FULL) - expected).abs() < 1e-4, "{least} against {expected}");
            covered += u32::from(expected > 0.0);
        }
        assert!(covered > 3, "{covered}");
    }
}
