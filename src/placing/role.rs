//! Which part of the search a chain takes, where several work on one call.
//!
//! The best method for a strip depends on the job in ways that only trying shows. The first chains take the methods
//! that win most often.

/// A chain's part. The default is that of the first chain, or of the only one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Role {
    chain: u32,
}

impl Role {
    pub(crate) fn of_chain(chain: u32) -> Self {
        Self { chain }
    }

    /// Every third chain leaves twins out, and so has all its time for arrangements with no symmetry.
    pub(crate) fn tries_twins(self) -> bool {
        self.chain % 3 != 2
    }

    /// Its rank among the sizes that a long roll's sections may have. Every fourth chain takes windows instead.
    pub(crate) fn section_choice(self) -> Option<usize> {
        (self.chain % 4 != 3).then_some((self.chain - self.chain / 4) as usize)
    }
}
