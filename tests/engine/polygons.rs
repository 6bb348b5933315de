use nestwright::{
    ErrorCode, Gravity, Point, Ring, bottom_left_fill, inner_fit_polygon, no_fit_polygon, offset_polygon,
};

fn rectangle(width: f64, height: f64) -> Ring {
    Ring::through([(0.0, 0.0), (width, 0.0), (width, height), (0.0, height)].map(|(x, y)| Point::new(x, y)))
}

#[test]
fn the_nfp_of_two_rectangles_is_in_the_frame_of_the_first() {
    let rings = no_fit_polygon(&rectangle(10.0, 6.0), &rectangle(4.0, 2.0).reversed()).unwrap();
    assert_eq!((rings.len(), rings[0].0.len()), (1, 4));
    assert_eq!((sides(&rings[0]), rings[0].signed_area()), ([-4.0, -2.0, 10.0, 6.0], 112.0));
}

#[test]
fn an_inner_fit_shrinks_to_a_line_to_a_point_and_to_nothing() {
    let sizes = |width, height| {
        let rings = inner_fit_polygon(&rectangle(10.0, 6.0), &rectangle(width, height)).unwrap();
        rings.iter().map(|ring| (ring.0.len(), sides(ring))).collect::<Vec<_>>()
    };
    assert_eq!(sizes(4.0, 2.0), [(4, [0.0, 0.0, 6.0, 4.0])]);
    assert_eq!(sizes(4.0, 6.0), [(2, [0.0, 0.0, 6.0, 0.0])]);
    assert_eq!(sizes(10.0, 6.0), [(1, [0.0, 0.0, 0.0, 0.0])]);
    assert_eq!(sizes(10.001, 2.0), []);
}

#[test]
fn an_offset_grows_and_shrinks() {
    let area = |distance| offset_polygon(&rectangle(10.0, 6.0), distance, Some(1e-4)).unwrap()[0].signed_area();
    assert!((area(1.0) - (60.0 + 32.0 + std::f64::consts::PI)).abs() < 1e-3);
    assert!((area(-1.0) - 32.0).abs() < 1e-9);
}

#[test]
fn bottom_left_fill_follows_the_gravity_and_skips_what_does_not_fit() {
    let parts = [rectangle(4.0, 4.0), rectangle(20.0, 1.0), rectangle(4.0, 4.0)];
    let fill = |gravity| bottom_left_fill(&rectangle(9.0, 9.0), &parts, Some(1.0), gravity).unwrap();
    assert_eq!(fill(None), [Some(Point::ZERO), None, Some(Point::new(5.0, 0.0))]);
    assert_eq!(fill(Some(Gravity::Left)), [Some(Point::ZERO), None, Some(Point::new(0.0, 5.0))]);
}

#[test]
fn a_ring_without_area_is_refused_by_name() {
    let error = no_fit_polygon(&rectangle(1.0, 1.0), &rectangle(1.0, 0.0)).unwrap_err();
    assert_eq!((error.code, &*error.path), (ErrorCode::InvalidJob, "b"));
}

fn sides(ring: &Ring) -> [f64; 4] {
    let bounds = ring.bounds();
    [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y]
}
