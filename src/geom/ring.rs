use super::{Arc, Point, Pose, Rect};

/// Below this bulge an arc leaves its chord by under a billionth of the chord, and its centre is mostly rounding error.
const FLAT_BULGE: f64 = 1e-9;

/// A corner of a ring, and the kind of edge that leaves it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// The corner.
    pub at: Point,
    /// tan(sweep / 4) of the arc to the next vertex, positive counter-clockwise; 0 for a straight edge.
    pub bulge: f64,
}

impl From<Point> for Vertex {
    fn from(at: Point) -> Self {
        Self { at, bulge: 0.0 }
    }
}

/// A straight or circular stretch between two vertices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// Where it starts.
    pub from: Point,
    /// Where it ends.
    pub to: Point,
    /// As in [`Vertex::bulge`].
    pub bulge: f64,
}

impl Edge {
    /// The edge's arc, unless it is straight.
    pub fn arc(self) -> Option<Arc> {
        (self.bulge.abs() > FLAT_BULGE && self.from != self.to).then(|| Arc::from_bulge(self.from, self.to, self.bulge))
    }

    /// The length along the curve.
    pub fn length(self) -> f64 {
        self.arc().map_or(self.from.distance(self.to), |arc| arc.radius * arc.sweep.abs())
    }

    /// The box around the curve.
    pub fn bounds(self) -> Rect {
        Rect::around([self.from, self.to]).union(self.arc().map_or(Rect::EMPTY, Arc::extremes))
    }
}

/// A closed curve of straight edges and arcs. The last vertex leads back to the first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ring(pub Vec<Vertex>);

impl Ring {
    /// The ring with straight edges through the points.
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        Self(points.into_iter().map(Vertex::from).collect())
    }

    /// Every edge in order, the closing one last.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let next = self.0.iter().cycle().skip(1);
        self.0.iter().zip(next).map(|(a, b)| Edge { from: a.at, to: b.at, bulge: a.bulge })
    }

    /// The enclosed area: positive when the ring runs counter-clockwise.
    pub fn signed_area(&self) -> f64 {
        // Measuring from a vertex keeps the precision of a ring drawn far from the origin.
        let origin = self.0.first().map_or(Point::ZERO, |vertex| vertex.at);
        self.edges()
            .map(|e| 0.5 * (e.from - origin).cross(e.to - origin) + e.arc().map_or(0.0, Arc::segment_area))
            .sum()
    }

    /// The box around the true curve.
    pub fn bounds(&self) -> Rect {
        self.edges().fold(Rect::EMPTY, |rect, edge| rect.union(edge.bounds()))
    }

    /// The same curve, run the other way.
    pub fn reversed(&self) -> Self {
        let mut vertices: Vec<_> = self.edges().map(|edge| Vertex { at: edge.to, bulge: -edge.bulge }).collect();
        vertices.reverse();
        Self(vertices)
    }

    /// The ring at a pose. A mirror changes its winding.
    pub fn posed(&self, pose: Pose) -> Self {
        let (map, sense) = (pose.map(), if pose.turn.mirrored { -1.0 } else { 1.0 });
        Self(self.0.iter().map(|vertex| Vertex { at: map(vertex.at), bulge: vertex.bulge * sense }).collect())
    }

    /// Points on the curve whose chords keep within `tolerance` of it.
    pub fn chords(&self, tolerance: f64) -> Vec<Point> {
        let mut points = Vec::with_capacity(self.0.len());
        for edge in self.edges() {
            points.push(edge.from);
            if let Some(arc) = edge.arc() {
                let count = arc.chords_within(tolerance);
                points.extend((1..count).map(|k| arc.at(k as f64 / count as f64)));
            }
        }
        points
    }
}
