use crate::geom::Rect;
use crate::sorting::sort_pairs;

/// Boxes to a node. Eight keeps the tree shallow and a node within a few cache lines.
const FAN: usize = 8;

/// A packed tree over boxes that do not move.
#[derive(Debug, Default)]
pub(crate) struct BoxTree {
    /// The boxes in `order`, then the boxes around each run of those, and so on.
    levels: Vec<Vec<Rect>>,
    order: Vec<usize>,
}

impl BoxTree {
    pub(crate) fn new(boxes: &[Rect]) -> Self {
        let order = z_order(boxes);
        let mut levels: Vec<Vec<Rect>> = vec![order.iter().map(|&index| boxes[index]).collect()];
        while let Some(level) = levels.last().filter(|level| level.len() > FAN) {
            levels.push(level.chunks(FAN).map(|run| run.iter().copied().fold(Rect::EMPTY, Rect::union)).collect());
        }
        Self { levels, order }
    }

    /// Adds the indices of the boxes that meet `rect`, and says how many boxes it tested.
    pub(crate) fn find(&self, rect: Rect, found: &mut Vec<usize>) -> usize {
        self.levels.len().checked_sub(1).map_or(0, |top| self.descend(top, 0, rect, found))
    }

    fn descend(&self, level: usize, first: usize, rect: Rect, found: &mut Vec<usize>) -> usize {
        let mut tests = 0;
        for (offset, node) in self.levels[level][first..].iter().take(FAN).enumerate() {
            tests += 1;
            match (node.meets(rect), level) {
                (false, _) => {}
                (true, 0) => found.push(self.order[first + offset]),
                (true, _) => tests += self.descend(level - 1, (first + offset) * FAN, rect, found),
            }
        }
        tests
    }
}

/// The boxes' indices along a Morton curve, on which neighbours tend to be near each other.
pub(super) fn z_order(boxes: &[Rect]) -> Vec<usize> {
    let all = Rect::around(boxes.iter().map(|rect| rect.centre()));
    let scale = f64::from(1 << 25) / all.longer_side();
    let spread = |length: f64| {
        let steps = [(16, 0xffff_0000_ffff), (8, 0x00ff_00ff_00ff_00ff), (4, 0x0f0f_0f0f_0f0f_0f0f)];
        let steps = steps.into_iter().chain([(2, 0x3333_3333_3333_3333), (1, 0x5555_5555_5555_5555)]);
        steps.fold(u64::from((length * scale) as u32), |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    let key = |rect: &Rect| spread(rect.centre().x - all.min.x) | spread(rect.centre().y - all.min.y) << 1;
    let mut keyed: Vec<_> = boxes.iter().enumerate().map(|(index, rect)| (key(rect) as f64, index as f64)).collect();
    sort_pairs(&mut keyed);
    keyed.into_iter().map(|(_, index)| index as usize).collect()
}
