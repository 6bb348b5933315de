use crate::geom::{Rect, morton_order};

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
        let order = morton_order(&boxes.iter().map(|rect| rect.centre()).collect::<Vec<_>>());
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
