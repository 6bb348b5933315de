//! Every path of version 0.1, item by item so that nothing newer shows through.

#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod geometry {
    pub use crate::geom::{
        Arc, Axis, Degrees, Edge, Orientation as Turn, Point, Polygon, Pose, Rect, Ring, Silhouette, Vertex,
        convex_hull, enclosing, offset_ring, tightest_direction, untangled,
    };

    pub mod boolean {
        pub use crate::geom::boolean::{difference, intersection, union};
    }

    pub mod contour {
        pub use crate::geom::contour::{
            bounds, centroid, complexity, contains, corners, crosses_itself, edges, is_convex, signed_area,
            straightened, turns,
        };
    }

    pub mod simplify {
        pub use crate::geom::simplify::{by_area, within};
    }
}

#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod job {
    pub use crate::model::{
        Align, Area, Call, FORMAT_VERSION, Gravity, Margins, Order, OrderPart, Phase, Placed, Quantity, RotationRule,
        Settings, SideMargins, Stock, StockShape, UnplacedReason,
    };
    pub use crate::released::formats::{
        ErrorCode, Job, Margin, Mark, NestError, NestResult, OptimizerName, Options, Pair, Part, PathMark, Pen,
        Placement, Plate, PlateLayout, RotationWindow, Rotations, Stats, StoppedBy, TextMark, Units, Unplaced,
        Validation, Violation, ViolationKind, Warning,
    };

    pub mod limits {
        pub use crate::model::limits::{
            MAX_COORDINATE, MAX_COPIES, MAX_ENTRIES, MAX_JOB_VERTICES, MAX_OFFSET, MAX_PARTS, MAX_PLATES,
            MAX_ROTATIONS, MAX_SHAPE_VERTICES, MIN_PLATE_SIZE,
        };
    }

    pub mod read {
        pub use crate::model::read::{Fault, Fields, Input, Node, Readable, View};
        pub use crate::released::formats::{from_json, read};
    }
}

#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod verify {
    pub use crate::released::verify::{PlateCheck, validate};
    pub use crate::validation::{MAX_VIOLATIONS, SLACK, Verifier};
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod meter {
    pub use crate::budget::{Budget, Meter, WORK_PER_STEP, pause_if, run_through};
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod nfp {
    pub use crate::no_fit::{
        Body, BodyId, Depth, Heading, Nfp, NfpCache, OrientedBody as Oriented, PlacedNfp as Placing, RASTER_STEPS,
        Raster, inner_fit_polygon, no_fit_polygon, reference_nfp,
    };
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod place {
    pub use crate::placing::{
        BottomLeft, BoxIndex, BoxPacker, Container as Bed, Context as Workshop, Detail, FillScore, Item,
        Layout as Sheet, Obstacle as Piece, OrientedPart as Stance, Profile, Rank, Solution as Layout, USABLE,
        distance_to_boundary, distinct_orientations as distinct_turns, quantize as blunt, tidy,
    };
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod fill {
    pub use crate::filling::{
        Exact, Fill, FillRegion as Site, Flaw, Race, RigidPair as Couple, Strategy, Tiler as Filler,
    };
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod optimize {
    pub use crate::search::{
        Anneal, CheckedLayout as Finished, CheckedSolution as Published, Incumbent as Record, Optimizer,
        PublishedState as Board, Search, Separate, one_more,
    };
}

#[cfg(feature = "engine")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod plan {
    #[cfg(not(target_arch = "wasm32"))]
    pub use crate::released::plan::nest;
    pub use crate::released::plan::{
        Session, Status, bottom_left_fill, inner_fit_polygon, leftover, no_fit_polygon, offset_polygon,
    };
}

#[cfg(feature = "io")]
#[deprecated(note = "use the items at the crate root")]
#[doc(hidden)]
pub mod io {
    pub use crate::released::io::{
        Drawing, DrawingWarning, FileFormat, Layer, LayerRole, ListRow, ListRows, ReadOptions, ReportOptions,
        WriteOptions, detect_format, json_text, read_drawing, read_list_rows, write_dxf, write_report, write_svg,
    };

    pub mod limits {
        pub use crate::files::limits::{MAX_DEPTH, MAX_DISTANCE, MAX_EDGES, MAX_ENTITIES, MAX_FILE_BYTES, MAX_ROWS};
    }
}
