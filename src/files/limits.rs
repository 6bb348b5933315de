//! The stated limits on files. Input past one is refused with `limit-exceeded`.

/// The largest file, in bytes.
pub const MAX_FILE_BYTES: usize = 100_000_000;

/// The most entities or elements, once blocks and `use` are expanded.
pub const MAX_ENTITIES: usize = 1_000_000;

/// The most lines and arcs in a drawing.
pub const MAX_EDGES: usize = 2_000_000;

/// The deepest nesting of blocks or elements.
pub const MAX_DEPTH: usize = 200;

/// The furthest that a drawing may lie from its origin, in millimetres. Survey coordinates stay within it.
pub const MAX_DISTANCE: f64 = 1e11;

/// The most rows in a parts list.
pub const MAX_ROWS: usize = 100_000;
