//! The parts that reach into a window from outside, and must stay as they lie among their neighbours there.

/// They have a separator's first ids: those at the window's start, and then those at its end, which move with that.
#[derive(Clone, Copy)]
pub(super) struct Pins {
    pub(super) first_at_end: usize,
    pub(super) first_free: usize,
    /// How far the window's end lies beyond the first of those that move with it.
    pub(super) lead: f64,
}

impl Pins {
    pub(super) fn none(first_part: usize) -> Self {
        Self { first_at_end: first_part, first_free: first_part, lead: 0.0 }
    }

    /// Whether two parts are pinned on the same side. They are legal, though their coarse outlines may overlap.
    #[inline(always)]
    pub(super) fn hold_together(&self, a: usize, b: usize) -> bool {
        a.max(b) < self.first_free && (a < self.first_at_end) == (b < self.first_at_end)
    }

    /// A part that moves with the window's end, and how far beyond it that is.
    pub(super) fn mark(&self) -> Option<(usize, f64)> {
        (self.first_at_end < self.first_free).then_some((self.first_at_end, self.lead))
    }
}
