// Generated from the Rust limits by `UPDATE_TYPES=1 cargo test --all-features --test typescript`.
export const LIMITS = {
  parts: 20000,
  plates: 2000,
  shapeVertices: 100000,
  jobVertices: 1000000,
  rotations: 3600,
  entries: 1500000,
};
