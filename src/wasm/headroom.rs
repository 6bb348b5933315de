//! Growing the wasm memory in large steps.
//!
//! The allocator grows it 64 KB at a time, and each growth may set off the host's garbage collector. While the NFP cache
//! fills, that takes a third of the time.

use std::arch::wasm32::memory_size;
use std::cell::Cell;

const STEP_BYTES: usize = 12 << 20;

/// Up to this many pages, 4 MB, the memory grows as it likes: a small job should stay small.
const SMALL: usize = 64;

/// The memory's size in pages, as last seen.
pub(super) struct Headroom(Cell<usize>);

impl Headroom {
    pub(super) fn new() -> Self {
        Self(Cell::new(memory_size::<0>()))
    }

    /// If the memory has had to grow, grows it well ahead. The allocator keeps what is freed.
    pub(super) fn keep(&self) {
        if memory_size::<0>() > self.0.get().max(SMALL) {
            let mut block = Vec::<u8>::new();
            // Where memory is capped this fails, and the allocator goes on in small steps.
            let _ = block.try_reserve_exact(STEP_BYTES);
            drop(std::hint::black_box(block));
            self.0.set(memory_size::<0>());
        }
    }
}
