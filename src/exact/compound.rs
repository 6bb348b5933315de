use super::{BoxTree, Clash, Frame, Shape, clash};
use crate::geom::{Point, Rect};

/// One or more shapes that move as one. They may overlap each other.
#[derive(Debug)]
pub(crate) struct Compound {
    shapes: Vec<Shape>,
    /// Over their boxes, where there are several.
    tree: BoxTree,
}

impl Compound {
    pub(crate) fn new(shapes: Vec<Shape>) -> Self {
        let boxes = || shapes.iter().map(|shape| shape.bounds(&Frame::IDENTITY)).collect::<Vec<_>>();
        Self { tree: if shapes.len() > 1 { BoxTree::new(&boxes()) } else { BoxTree::default() }, shapes }
    }

    /// The box around it in a frame.
    pub(crate) fn bounds(&self, frame: &Frame) -> Rect {
        self.shapes.iter().fold(Rect::EMPTY, |all, shape| all.union(shape.bounds(frame)))
    }

    /// Its point in a frame that is furthest along a unit direction.
    pub(crate) fn furthest(&self, frame: &Frame, direction: Point) -> Point {
        let points = self.shapes.iter().map(|shape| shape.furthest(frame, direction));
        points.max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction))).unwrap_or_default()
    }

    /// Where it misses the `required` gap to a shape that stands still, when it is moved by `frame`.
    pub(crate) fn clash_with_shape(&self, still: &Shape, frame: &Frame, required: f64, slack: f64) -> Option<Clash> {
        worst(self.shapes.iter().filter_map(|shape| clash(still, shape, frame, required, slack)))
    }

    /// Where `other`, moved by `frame`, misses the `required` gap to it.
    pub(crate) fn clash(&self, other: &Self, frame: &Frame, required: f64, slack: f64) -> Option<Clash> {
        if let [only] = &self.shapes[..] {
            return other.clash_with_shape(only, frame, required, slack);
        }
        let mut near = Vec::new();
        worst(other.shapes.iter().filter_map(|shape| {
            near.clear();
            self.tree.find(shape.bounds(frame).grown(required), &mut near);
            worst(near.iter().filter_map(|&own| clash(&self.shapes[own], shape, frame, required, slack)))
        }))
    }
}

fn worst(clashes: impl Iterator<Item = Clash>) -> Option<Clash> {
    clashes.min_by(|a, b| a.distance.total_cmp(&b.distance))
}
