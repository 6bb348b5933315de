//! Vectors in space.

pub(super) type Vector = [f64; 3];

pub(super) const X: Vector = [1.0, 0.0, 0.0];
pub(super) const Y: Vector = [0.0, 1.0, 0.0];
pub(super) const Z: Vector = [0.0, 0.0, 1.0];

/// `a + b * factor`.
pub(super) fn plus(a: Vector, b: Vector, factor: f64) -> Vector {
    [0, 1, 2].map(|k| a[k] + b[k] * factor)
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub(super) fn length(v: Vector) -> f64 {
    dot(v, v).sqrt()
}

pub(super) fn unit(v: Vector) -> Option<Vector> {
    (length(v) > 0.0).then(|| v.map(|x| x / length(v)))
}
