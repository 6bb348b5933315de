use nestwright::{Call, Point};
use rand::RngExt;
use serde_json::{Value, json};

use crate::shapes::{Random, any_polygon, random, star};
use crate::support::{ring, run};

fn any_part(random: &mut Random, index: u32, scale: f64) -> Value {
    let origin = Point::new(random.random_range(-50.0..50.0), 7.0);
    let (outer, holes) = any_polygon(random);
    let ring = |points: &[Point]| ring(&points.iter().map(|&p| (p + origin) * scale).collect::<Vec<_>>());
    let rules = [
        json!("any"),
        json!([0]),
        json!([0, 180]),
        json!([17, 107]),
        json!({ "from": 350, "to": 20 }),
        json!({ "step": 15 }),
    ];
    let mut part = json!({
        "id": index.to_string(),
        "outline": ring(&outer),
        "holes": holes.iter().map(|hole| ring(hole)).collect::<Value>(),
        "quantity": random.random_range(1..5_u32),
        "rotations": rules[random.random_range(0..6_u32) as usize],
        "mirror": random.random::<bool>(),
        "priority": random.random_range(0..2_u32),
    });
    if random.random_range(0..4_u32) == 0 {
        let (length, width) = (random.random_range(1.0..9.0) * scale, 3.0 * scale);
        part["outline"] = json!([[0, 0, -0.1], [length, 0, 1], [length, width], [0, width, 0.7]]);
        part["holes"] = json!([]);
    }
    part
}

fn any_plate(random: &mut Random, scale: f64) -> Value {
    let margin = f64::from(random.random_range(0..3_u32)) * scale;
    let mut plate = match random.random_range(0..3_u32) {
        0 => json!({ "height": 32.0 * scale }),
        1 => json!({ "width": 31.0 * scale, "height": 44.0 * scale, "quantity": random.random_range(1..4_u32) }),
        _ => json!({ "outline": ring(&star(random, 14, 45.0 * scale)) }),
    };
    (plate["id"], plate["margin"]) = (json!("plate"), json!(margin));
    if random.random() {
        plate["holes"] = json!([[[5.0 * scale, 6.0 * scale, 1], [9.0 * scale, 6.0 * scale, 1]]]);
    }
    plate
}

#[test]
fn random_jobs_come_out_legal_from_every_optimizer() {
    let mut placed = 0;
    for seed in 0..100 {
        let random = &mut random(seed);
        let scale = [1e-3, 1.0, 25.4, 1e5][seed as usize % 4];
        let job = json!({
            "parts": (0..4).map(|index| any_part(random, index, scale)).collect::<Value>(),
            "plates": [any_plate(random, scale)],
            "spacing": scale * [0.0, 0.2, 3.0][seed as usize % 3],
            "partInPart": seed % 7 != 0,
        });
        let optimizer = ["auto", "blf", "anneal", "separate", "auto"][seed as usize % 5];
        let call = if seed % 11 == 0 { Call::Pack } else { Call::AutoNest };
        let result = run(call, &job, &json!({ "maxSteps": 4000, "seed": seed, "optimizer": optimizer }));
        placed += result.plates.iter().map(|plate| plate.placements.len()).sum::<usize>();
    }
    assert!(placed > 700, "{placed}");
}
