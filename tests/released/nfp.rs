use std::rc::Rc;

use nestwright::geometry::{Degrees, Point, Polygon, boolean, contour};
use nestwright::meter::Meter;
use nestwright::nfp::{Body, Nfp, NfpCache, Oriented, no_fit_polygon, reference_nfp};
use rand::RngExt;

use crate::shapes::{self, Random, random, star};

fn any_polygon(random: &mut Random) -> Polygon {
    let (outer, holes) = shapes::any_polygon(random);
    Polygon { outer, holes }
}

fn contours(polygon: &Polygon) -> Vec<Vec<Point>> {
    polygon.contours().cloned().collect()
}

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

fn shared_area(a: &Polygon, b: &Polygon) -> f64 {
    area(&boolean::intersection(&contours(a), &contours(b)))
}

fn point_in(random: &mut Random, nfp: &Nfp) -> Point {
    let bounds = nfp.bounds().grown(0.5);
    Point::new(random.random_range(bounds.min.x..bounds.max.x), random.random_range(bounds.min.y..bounds.max.y))
}

#[test]
fn the_convolution_equals_the_decomposition() {
    let random = &mut random(1);
    for case in 0..300 {
        let a = any_polygon(random);
        let b = if case % 5 == 0 { a.clone() } else { any_polygon(random) };
        let (fast, slow) = (no_fit_polygon(&a, &b), reference_nfp(&a, &b));
        let slow: Vec<_> = slow.iter().flat_map(contours).collect();
        let differs = area(&boolean::difference(&fast, &slow)) + area(&boolean::difference(&slow, &fast));
        assert!(differs < 1e-4, "case {case} differs by {differs}: {fast:?} and {slow:?}");
    }
}

#[test]
fn the_convolution_equals_the_decomposition_on_large_outlines() {
    let random = &mut random(2);
    let (a, b) = (Polygon::solid(star(random, 90, 10.0)), Polygon::solid(star(random, 60, 7.0)));
    let fast: f64 = no_fit_polygon(&a, &b).iter().map(|ring| contour::signed_area(ring)).sum();
    assert!((fast - area(&reference_nfp(&a, &b))).abs() < 1e-4);
}

#[test]
fn a_point_inside_overlaps_and_one_outside_does_not() {
    let random = &mut random(3);
    let mut cache = NfpCache::new(1e-5, Rc::new(Meter::default()));
    let (mut inside, mut outside) = (0, 0);
    for _ in 0..120 {
        let mut turned = || {
            let polygon = any_polygon(random);
            let angle = if random.random() {
                90.0 * f64::from(random.random_range(0..4_u32))
            } else {
                random.random_range(0.0..360.0)
            };
            let shape = Oriented::new(cache.add(Body::new(&polygon, 1e-7)), Degrees(angle));
            (polygon.mapped(|p| p.rotated(shape.axis)), shape)
        };
        let mut pair = [turned(), turned()];
        // The cache stores one order of a pair and derives the other.
        pair.rotate_left(usize::from(random.random::<bool>()));
        let [(fixed, fixed_shape), (moving, moving_shape)] = pair;
        let placing = cache.between(&fixed_shape, &moving_shape);
        let overlap = |at: Point| shared_area(&fixed, &moving.mapped(|p| p + at));
        for _ in 0..25 {
            let point = point_in(random, placing.nfp);
            let (at, depth) = (point.rotated(placing.axis), placing.nfp.depth(point));
            if depth.distance == 0.0 {
                assert!(overlap(at) < 1e-6);
                outside += 1;
            } else if depth.distance > 0.01 {
                assert!(overlap(at) > 1e-8);
                let (way, length) = placing.nfp.way_out(point, depth);
                assert!(
                    overlap((point + way * length).rotated(placing.axis)) < 1e-4,
                    "the way out must end at a touch"
                );
                inside += 1;
            }
        }
    }
    assert!(inside > 500 && outside > 500, "{inside} {outside}");
}

#[test]
fn the_simd_depth_equals_its_plain_twin() {
    let random = &mut random(4);
    for case in 0..30 {
        let a = if case % 3 == 0 { Polygon::solid(star(random, 70, 12.0)) } else { any_polygon(random) };
        let nfp = Nfp::new(no_fit_polygon(&a, &any_polygon(random)), 1e-5);
        let cell = nfp.bounds().longer_side() / 16.0;
        // Enough points that the grid fills and the edge lists come into use.
        for _ in 0..4000 {
            let point = point_in(random, &nfp);
            let plain = nfp.plain_depth(point).distance;
            assert!((nfp.depth(point).distance - plain).abs() <= 1e-5 + 1e-3 * plain);
            assert!((nfp.estimate(point, f32::INFINITY).max(0.0) - plain).abs() <= cell as f32);
            let early = nfp.depth_up_to(point, 0.5).distance;
            assert!(early <= plain + 1e-5 && early >= (0.999 * plain - 1e-5).min(0.5));
        }
    }
}

#[test]
fn a_sliver_and_a_pinched_outline_still_overlap() {
    let points = |list: &[(f64, f64)]| Polygon::solid(list.iter().map(|&(x, y)| Point::new(x, y)).collect());
    let square = points(&[(-1., -1.), (1., -1.), (1., 1.), (-1., 1.)]);
    let sliver = points(&[(0., 0.), (10., 0.), (10., 1e-10), (0., 1e-10)]);
    let pinched = points(&[(0., -3.), (5., 0.), (10., -3.), (10., 3.), (5., 0.), (0., 3.)]);
    for polygon in [sliver, pinched] {
        let nfp = Nfp::new(no_fit_polygon(&polygon, &square), 1e-5);
        assert!(nfp.depth(Point::new(5.0, 0.0)).distance > 0.99);
        assert_eq!(nfp.depth(Point::new(5.0, 1.7)).distance, 0.0);
    }
}
