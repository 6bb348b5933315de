//! The stated limits. Input past one is refused with `limit-exceeded`.

/// The most kinds of part in a job.
pub const MAX_PARTS: usize = 20_000;

/// The most kinds of plate in a job.
pub const MAX_PLATES: usize = 2_000;

/// The most copies of all parts together, those that unlimited parts could add included.
pub const MAX_COPIES: usize = 500_000;

/// The most vertices in one part or plate, holes included.
pub const MAX_SHAPE_VERTICES: usize = 100_000;

/// The most vertices in all parts and plates together.
pub const MAX_JOB_VERTICES: usize = 1_000_000;

/// The most rotations in one part's list or stepped window.
pub const MAX_ROTATIONS: usize = 3_600;

/// The largest coordinate or length, either side of zero.
pub const MAX_COORDINATE: f64 = 1e12;

/// The shortest side of a plate.
pub const MIN_PLATE_SIZE: f64 = 1e-9;

/// The furthest that an outline may lie from (0, 0), in its own longer sides. Beyond it, rounding eats the gaps.
pub const MAX_OFFSET: f64 = 1e8;

/// The most searches that one call runs side by side.
pub const MAX_WORKERS: u32 = 64;

/// The most list entries in one value. It stops the reading of a value that the other limits would refuse.
pub const MAX_ENTRIES: usize = 1_500_000;
