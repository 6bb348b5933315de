//! The report on a result.

use nestwright::NestResult;
use nestwright::files::{ReportOptions, write_report};
use serde_json::{from_value, json};

use crate::support::default_but;
use crate::writing::{job_and_result, sample};

#[test]
fn the_report_sums_areas_cuts_and_pierces() {
    let (job, mut result) = sample("=cmd;@x");
    result.unplaced = from_value::<NestResult>(
        json!({"plates": [], "unplaced": [{"part": " -1", "quantity": 2, "reason": "no-room"}],
        "warnings": [], "stats": {"elapsedMs": 0, "seed": 1, "stoppedBy": "done"}}),
    )
    .unwrap()
    .unplaced;
    let wanted = [
        "\u{feff}Row,Plate,Stock,Part,Quantity,Width (mm),Height (mm),Part area (mm²),Utilization (%),Cut length (mm),Pierces,Reason",
        "plate,1,s,,2,200,120,3028.319,12.618,358.496,4,",
        "part,1,s,\"'=cmd;'@x\",1,80,40,2714.159,,295.664,3,",
        "part,1,s,disc,1,20,20,314.159,,62.832,1,",
        "unplaced,,, '-1,2,,,,,,,no-room",
        "total,,,,2,,,3028.319,12.618,358.496,4,",
    ];
    assert_eq!(write_report(&job, &result, ReportOptions::default()).unwrap().lines().collect::<Vec<_>>(), wanted);
    assert!(
        write_report(&job, &result, default_but(|it: &mut ReportOptions| it.semicolons = true))
            .unwrap()
            .contains("total;;;;2;;;3028,319;")
    );
}

/// The rows below the header, for three plates with one tile each and one with two.
fn order_report(cuts: serde_json::Value, per_layout: bool) -> Vec<String> {
    let tile = json!([{"id": "t", "outline": [[0, 0], [10, 0], [10, 10], [0, 10]]}]);
    let at = |x: u8| json!({"part": "t", "x": x, "y": 0, "rotation": 0});
    let (job, result) = job_and_result(tile, json!({"id": "s", "width": 40, "height": 10}), json!([at(0)]));
    let mut result = json!(result);
    let (mut single, mut double) = (result["plates"][0].clone(), result["plates"][0].clone());
    (single["cuts"], double["placements"]) = (cuts, json!([at(0), at(20)]));
    result["plates"] = json!([single, single, single, double]);
    let options = default_but(|it: &mut ReportOptions| it.per_layout = per_layout);
    write_report(&job, &from_value(result).unwrap(), options).unwrap().lines().skip(1).map(str::to_owned).collect()
}

#[test]
fn layouts_follow_the_plates_or_take_their_place() {
    let (first, second) = ("layout,1,s,,3,40,10,100,25,40,1,", "layout,4,s,,1,40,10,200,50,80,2,");
    let total = "total,,,,5,,,500,31.25,200,5,";
    let rows = order_report(json!([]), false);
    assert_eq!(rows[4..6], ["plate,3,s,,1,40,10,100,25,40,1,", "part,3,s,t,1,10,10,100,,40,1,"]);
    assert_eq!(rows[8..], [first, second, total]);
    let parts = ["part,1,s,t,1,10,10,100,,40,1,", "part,4,s,t,2,10,10,200,,80,2,"];
    assert_eq!(order_report(json!([]), true), [first, parts[0], second, parts[1], total]);
}

#[test]
fn a_saws_cuts_are_listed_once_for_their_layout() {
    let rows = order_report(json!([{"from": [11, 0], "to": [11, 10], "stage": 1}]), false);
    assert_eq!(
        rows.iter().filter(|row| row.starts_with("cut")).collect::<Vec<_>>(),
        ["cut,1,s,,,,,,,10,,,1,11,0,11,10"]
    );
    assert!(rows.iter().all(|row| row.split(',').count() == 17));
}
