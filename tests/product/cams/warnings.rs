//! Cams that build, but not as their designer is likely to have meant.

use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, figure_after};
use crate::support::{messages, solution};

fn said(keys: &[&str]) -> String {
    messages(&solution(&cam(keys)).diagnostics())
}

#[test]
fn a_spline_that_leaves_its_rows_is_reported() {
    let gap = said(&[ROLLER, "table: [[0, 0], [50, 8], [100, 20], [150, 19], [250, 0.1]]"]);
    assert!(gap.contains("overshoots the table"), "{gap}");
    assert_eq!(said(&[ROLLER, "table: [[0, 0], [90, 10], [180, 20], [270, 10]]"]), "");
}

#[test]
fn a_polynomial_that_leaves_its_lifts_is_reported() {
    // 10·(3u² − 2u³) + 90·u·(1 − u)² is greatest at u = 3/7, where it is 810/49.
    let eager = "motion: [{rise: 10, over: 90, law: polynomial, start: {velocity: 1}, end: {velocity: 0}}, \
                 {fall: 10, over: 270}]";
    let warned = said(&["follower: {type: knife-edge}", eager]);
    assert_near(figure_after(&warned, "overshoots its lifts by"), 810.0 / 49.0 - 10.0, 0.005);
    assert_eq!(
        said(&[ROLLER, "motion: [{rise: 10, over: 180, law: polynomial}, {fall: 10, over: 180}]"]),
        ""
    );
}

#[test]
fn a_small_cutter_leaves_a_rib_in_a_groove() {
    let groove = |cutter: &str| said(&[ROLLER, DOUBLE_DWELL, "groove: {clearance: 0.1}", cutter]);
    assert_near(figure_after(&groove("cutter_radius: 3"), "leave a rib"), 20.1 - 12.0, 0.005);
    assert_eq!(groove("cutter_radius: 6"), "");
}

#[test]
fn parts_that_clash_are_named() {
    let swing = "motion: [{rise: 10, over: 120}, {dwell: 60}, {fall: 10, over: 120}, {dwell: 60}]";
    let stubby = "follower: {type: roller, radius: 16, pivot_distance: 55, arm: 18}";
    let roller = said(&[stubby, swing, "base_radius: 34", "parts: {hole: 6}"]);
    assert_near(figure_after(&roller, "an `arm` longer than"), 19.0, 0.005);
    // The knife stands square to its arm, and so leans into a steep drop.
    let knife = |fall: u32| {
        let motion = format!(
            "motion: [{{rise: 20, over: 300}}, {{fall: 20, over: {fall}}}, {{dwell: {}}}]",
            60 - fall
        );
        said(&["follower: {type: knife-edge, pivot_distance: 120, arm: 120}", &motion, "base_radius: 18"])
    };
    assert!(knife(5).contains("side of the knife"));
    assert!(!knife(50).contains("side of the knife"));
}

#[test]
fn a_material_of_unknown_modulus_is_not_silently_steel() {
    let of = |parts: &str| said(&[ROLLER, DOUBLE_DWELL, "load: {preload: 50}", parts]);
    assert!(of("parts: {material: oak, density: 0.7}").contains("modulus"));
    assert_eq!(of("parts: {material: perspex}"), "");
}
