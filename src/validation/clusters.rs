//! The groups of parts that are joined through shared edges.

use crate::model::CommonLine;

/// For each of `count` placements, the first one of its cluster (union-find with path halving).
pub(crate) fn clusters(count: usize, lines: &[CommonLine]) -> Vec<usize> {
    let mut parents: Vec<_> = (0..count).collect();
    for line in lines {
        let [a, b] = line.placements.map(|index| root(&mut parents, index));
        parents[a.max(b)] = a.min(b);
    }
    (0..count).map(|index| root(&mut parents, index)).collect()
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}
