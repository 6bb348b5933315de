//! Every released format, built by a full literal, and every released enum, matched without a wildcard.

use nestwright::geometry::{Axis, Degrees, Point, Pose, Rect, Ring, Turn, Vertex};
use nestwright::job::*;
use nestwright::verify::{Verifier, validate};
use serde_json::json;

fn square() -> Ring {
    Ring(
        Rect::new(0.0, 0.0, 4.0, 4.0)
            .corners()
            .map(|Point { x, y }| Vertex { at: Point { x, y }, bulge: 0.0 })
            .to_vec(),
    )
}

fn job() -> Job {
    let path = PathMark { path: square().0, closed: true, cut: false, layer: None, color: None };
    let text = TextMark {
        text: "a".into(),
        x: 1.0,
        y: 1.0,
        height: 1.0,
        rotation: None,
        align: Some(Align::Center),
        layer: None,
        color: None,
    };
    let part = Part {
        id: "a".into(),
        outline: square(),
        holes: Vec::new(),
        quantity: Some(Quantity::Count(2)),
        rotations: Some(Rotations::Window(RotationWindow { from: Some(0.0), to: Some(90.0), step: None })),
        mirror: None,
        priority: None,
        marks: vec![Mark::Path(path), Mark::Text(text)],
        pens: vec![Pen { layer: Some("cut".into()), color: None }],
        meta: Some(json!([1])),
    };
    let margin = Some(Margin::Sides(SideMargins { left: Some(1.0), right: None, top: None, bottom: None }));
    let plate = Plate {
        id: "p".into(),
        width: Some(20.0),
        height: Some(10.0),
        outline: None,
        holes: Vec::new(),
        margin,
        quantity: None,
        cost: None,
        fixed: None,
        meta: None,
    };
    Job {
        version: Some(1),
        parts: vec![part],
        plates: vec![plate],
        spacing: None,
        tolerance: None,
        part_in_part: None,
        gravity: Some(Gravity::Left),
        units: Some(Units::In),
        meta: None,
    }
}

fn placement() -> Placement {
    Placement { part: "a".into(), x: 0.5, y: 0.0, rotation: 0.0, mirrored: false }
}

fn result() -> NestResult {
    let remnant = Some(Area { x: 5.0, y: 0.0, width: 15.0, height: 10.0 });
    let phases = Some(vec![Phase { name: "linear".into(), count: 1, ms: 0.0 }]);
    NestResult {
        plates: vec![PlateLayout {
            plate: "p".into(),
            placements: vec![placement()],
            utilization: 0.1,
            used_width: 5.0,
            used_height: 4.0,
            remnant,
        }],
        unplaced: vec![Unplaced { part: "a".into(), quantity: 1, reason: UnplacedReason::NoRoom }],
        warnings: vec![Warning { code: "c".into(), message: "m".into(), part: None }],
        stats: Stats {
            elapsed_ms: 0.0,
            seed: 1,
            stopped_by: StoppedBy::Time,
            steps: 0,
            evaluations: 0,
            discarded: 0,
            phases,
            angles: None,
            winner: None,
        },
    }
}

#[test]
fn jobs_options_and_results_survive_json_with_no_new_key() {
    let options = Options {
        time_limit_ms: None,
        max_steps: Some(1),
        seed: None,
        optimizer: Some(OptimizerName::Blf),
        start: Some(result()),
        area: None,
        group: None,
        step_size: None,
    };
    assert_eq!(Job::from_json(&json!(job()).to_string()), Ok(job()));
    assert_eq!(serde_json::from_value::<Options>(json!(options)).unwrap(), options);
    assert_eq!(
        json!(result()).as_object().unwrap().keys().collect::<Vec<_>>(),
        ["plates", "stats", "unplaced", "warnings"]
    );
    let pair = Pair {
        placements: [placement(), placement()],
        width: 8.0,
        height: 4.0,
        utilization: 1.0,
        kept: true,
        reason: None,
    };
    assert_eq!(json!(pair)["placements"][1]["x"], 0.5);
}

#[test]
fn a_newer_rule_is_refused_and_not_dropped() {
    let mut newer = json!(job());
    newer["guillotine"] = json!(true);
    let NestError { code, path: _, message } = Job::from_json(&newer.to_string()).unwrap_err();
    assert!(code == ErrorCode::InvalidJob && message.contains("crate root"), "{message}");
}

#[test]
fn violations_keep_their_fields() {
    let Validation { valid, violations } = validate(&job(), &result()).unwrap();
    let Violation { kind, message: _, plate, parts: _, placements: _, distance, required, at: _ } = violations[0];
    assert_eq!((valid, kind, plate, distance, required), (false, ViolationKind::Margin, Some(0), Some(0.5), Some(1.0)));
}

#[test]
fn an_order_can_be_built_without_a_job() {
    let part = OrderPart {
        id: "a".into(),
        outline: square(),
        holes: Vec::new(),
        area: 16.0,
        quantity: None,
        rotations: RotationRule::List(vec![Degrees(0.0)]),
        mirror: false,
        priority: 0.0,
        tolerance: 0.01,
    };
    let margins = Margins { left: 0.0, right: 0.0, bottom: 0.0, top: 0.0 };
    let stock = Stock {
        id: "p".into(),
        shape: StockShape::Roll { height: 5.0 },
        holes: Vec::new(),
        margins,
        quantity: None,
        cost: 0.0,
        fixed: Vec::new(),
    };
    let order = Order { parts: vec![part], stock: vec![stock], spacing: 0.0, part_in_part: true, gravity: None };
    let placed = |y| Placed {
        part: 0,
        pose: Pose { turn: Turn { angle: Degrees(0.0), mirrored: false }, at: Point::new(0.0, y) },
    };
    let Settings { start: _, group, area: _ } = Settings { start: Vec::new(), group: vec![placed(1.0)], area: None };
    assert!(Verifier::new(&order).is_legal(0, &group) && !Verifier::new(&order).is_legal(0, &[placed(2.0)]));
}

/// Compiles only while the enum has these variants and no other, and checks what the first is written as.
macro_rules! exactly {
    ($value:expr => $written:expr; $($variant:pat),*) => {
        match $value {
            $($variant => assert_eq!(json!($value), json!($written))),*
        }
    };
}

#[test]
fn the_enums_have_gained_no_variant() {
    exactly!(Units::Mm => "mm"; Units::Mm, Units::In);
    exactly!(Quantity::Unlimited => "unlimited"; Quantity::Unlimited, Quantity::Count(_));
    exactly!(Rotations::Any => "any"; Rotations::Any, Rotations::List(_), Rotations::Window(_));
    exactly!(Margin::All(1.0) => 1.0; Margin::All(_), Margin::Sides(_));
    exactly!(Mark::Path(PathMark::default()) => json!({ "kind": "path", "path": [] }); Mark::Path(_), Mark::Text(_));
    exactly!(Align::Left => "left"; Align::Left, Align::Center, Align::Right);
    exactly!(Gravity::Left => "left"; Gravity::Left, Gravity::Bottom);
    exactly!(Call::Pack => "pack"; Call::Pack, Call::AutoNest, Call::Fill, Call::FillExact, Call::BestFitPairs);
    exactly!(OptimizerName::Auto => "auto"; OptimizerName::Auto, OptimizerName::Blf, OptimizerName::Anneal, OptimizerName::Separate);
    exactly!(StoppedBy::Done => "done"; StoppedBy::Done, StoppedBy::Time, StoppedBy::Steps, StoppedBy::Abort);
    exactly!(UnplacedReason::NoRoom => "no-room"; UnplacedReason::NoRoom, UnplacedReason::TooLarge, UnplacedReason::NoArea);
    exactly!(ErrorCode::Internal => "internal"; ErrorCode::Internal, ErrorCode::InvalidJob, ErrorCode::InvalidFile, ErrorCode::LimitExceeded);
}

#[test]
fn violations_have_gained_no_kind() {
    use ViolationKind::*;
    exactly!(
        Overlap => "overlap";
        Overlap, Spacing, PartInPart, Outside, Margin, PlateHole, Rotation, Mirror, Stock, Fixed, Quantity, NoArea,
        EmptyPlate, UnknownPart, UnknownPlate
    );
}

#[test]
fn the_enums_of_a_checked_job_have_gained_no_variant() {
    let order = Order::new(&job(), Call::Pack).unwrap().0;
    let span = match order.parts[0].rotations {
        RotationRule::List(_) => 0.0,
        RotationRule::Window { from: _, span } => span,
    };
    let axis = match order.stock[0].shape {
        StockShape::Rectangle { width: _, height: _ } => Axis::X,
        StockShape::Roll { height: _ } | StockShape::Outline(_) => Axis::Y,
    };
    assert_eq!((span, axis), (90.0, Axis::X));
}

#[test]
#[cfg(feature = "io")]
fn the_formats_of_files_keep_their_fields_and_variants() {
    use nestwright::io::*;
    let options = ReadOptions {
        name: Some("a.svg".into()),
        units: None,
        source_units: None,
        join_tolerance: None,
        curve_tolerance: None,
        layers: Default::default(),
        ignore_frame: false,
        encoding: None,
    };
    let svg =
        write_svg(&job(), &result(), 0, WriteOptions { plate: Some(false), labels: Some(false), marks: Some(false) });
    let Drawing { parts, source_units: _, layers, warnings, placements: _, unused: _ } =
        read_drawing(svg.unwrap().as_bytes(), &options).unwrap();
    let Layer { name: _, role, color: _, entities } = layers[0];
    assert_eq!((parts.len(), role, entities), (1, LayerRole::Cut, 1));
    let warning =
        DrawingWarning { code: String::new(), message: String::new(), part: None, layer: None, at: None, gap: None };
    assert!(!warnings.contains(&warning));
    let ListRows { rows, warnings: _ } = read_list_rows(b"name,width,height\na,1,2", &options).unwrap();
    assert!(matches!(rows[..], [ListRow { row: 2, file: None, part: _ }]));
    assert!(write_report(&job(), &result(), ReportOptions { semicolons: true }).unwrap().contains("plate;1;p"));
    exactly!(LayerRole::Cut => "cut"; LayerRole::Cut, LayerRole::Mark, LayerRole::Ignore);
    exactly!(FileFormat::Dxf => "dxf"; FileFormat::Dxf, FileFormat::Svg, FileFormat::Json, FileFormat::Csv);
}
