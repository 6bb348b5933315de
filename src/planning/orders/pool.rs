//! The legal layouts that are known, one for each set of parts on each kind of plate.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::placing::Layout;

/// The pool is full at this many layouts, or this many copies on them, which is about 25 MB.
const MOST_LAYOUTS: usize = 6_000;
const MOST_ITEMS: usize = 300_000;

/// A kind of plate, and each part on it with its number.
pub(super) type Content = (usize, Vec<(usize, u32)>);

#[derive(Default)]
pub(super) struct Pool {
    layouts: Vec<Rc<Layout>>,
    contents: BTreeSet<Content>,
    items: usize,
}

impl Pool {
    /// In the order that they came in.
    pub(super) fn layouts(&self) -> &[Rc<Layout>] {
        &self.layouts
    }

    pub(super) fn has(&self, content: &Content) -> bool {
        self.contents.contains(content)
    }

    /// Says whether the layout's content is new.
    pub(super) fn add(&mut self, layout: Rc<Layout>) -> bool {
        let new = !layout.items.is_empty() && self.contents.insert((layout.stock, layout.counts.clone()));
        if new {
            self.items += layout.items.len();
            self.layouts.push(layout);
        }
        new
    }

    /// Says whether any layout's content is new.
    pub(super) fn extend(&mut self, layouts: impl Iterator<Item = Rc<Layout>>) -> bool {
        layouts.filter(|layout| self.add(layout.clone())).count() > 0
    }

    pub(super) fn is_full(&self) -> bool {
        self.layouts.len() > MOST_LAYOUTS || self.items > MOST_ITEMS
    }

    /// The `most` layouts with the least keys.
    pub(super) fn best(&self, most: usize, key: impl Fn(&Layout) -> f64) -> Self {
        let mut ranked: Vec<_> = self.layouts.iter().map(|layout| (key(layout), layout)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut pool = Self::default();
        pool.extend(ranked.into_iter().take(most).map(|(_, layout)| layout.clone()));
        pool
    }
}
