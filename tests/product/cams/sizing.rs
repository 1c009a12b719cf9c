//! The smallest cam, against closed forms and against cams a little smaller.

use std::f64::consts::PI;

use kinedraft::Format;

use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, figure_after, values};
use crate::support::{files, outcome, refusal, results};

const ARM: &str = "follower: {type: roller, radius: 8, pivot_distance: 100, arm: 85}";
const SWING: &str = "motion: [{rise: 20, over: 110}, {dwell: 70}, {fall: 20, over: 110}, {dwell: 70}]";

fn works(keys: &[&str], base: f64) -> bool {
    outcome(&cam(&[keys, &[&format!("base_radius: {base}")]].concat())).is_ok()
}

#[test]
fn a_pressure_angle_is_met_exactly_and_never_overshot() {
    // For s = a·(1 − cos θ), the greatest tan φ is a/√((Rp + a)² − a²), so Rp = a/sin φ − a.
    let motion = "motion: [{rise: 30, over: 180, law: harmonic}, {fall: 30, over: 180, law: harmonic}]";
    for limit in [5.0_f64, 15.0, 19.0] {
        let value = values(&cam(&[ROLLER, motion, &format!("max_pressure_angle: {limit}")]));
        assert_near(value("base_radius"), 15.0 / limit.to_radians().sin() - 25.0, 1e-7);
        assert!(value("max_pressure_angle") <= limit && value("max_pressure_angle") > limit - 1e-8);
    }
}

#[test]
fn a_limit_met_exactly_on_a_round_figure_is_not_rounded_further() {
    let motion = "motion: [{rise: 60, over: 180, law: harmonic}, {fall: 60, over: 180, law: harmonic}]";
    assert_eq!(
        values(&cam(&[ROLLER, motion, "max_pressure_angle: 30", "round_to: 0.1", "parts: {bore: 8}"]))(
            "base_radius"
        ),
        20.0
    );
}

#[test]
fn a_flat_face_is_sized_by_curvature_and_rounded_on_request() {
    // At the top of a harmonic rise over 90°, s + s″ = h − 2h.
    let motion =
        "motion: [{rise: 21, over: 90, law: harmonic}, {fall: 21, over: 90, law: harmonic}, {dwell: 180}]";
    let keys = ["follower: {type: flat}", motion, "min_curvature_radius: 6"];
    let value = values(&cam(&keys));
    assert_near(value("base_radius"), 27.0, 1e-8);
    assert!(value("min_curvature_radius") >= 6.0);
    for (step, rounded) in [("round_to: 5", 30.0), ("round_to: 1", 27.0)] {
        assert_eq!(values(&cam(&[&keys[..], &[step]].concat()))("base_radius"), rounded);
    }
}

#[test]
fn an_arm_takes_the_low_end_of_its_window() {
    let keys = [ARM, SWING, "max_pressure_angle: 32", "min_curvature_radius: 3"];
    let found = &results(&cam(&keys))["values"];
    let [least, most] = [0, 1].map(|end| found["base_radius_range"][end].as_f64().unwrap());
    assert_eq!(found["base_radius"], least);
    let tried = [least - 1e-4, least + 1e-4, most - 1e-4, most + 1e-4].map(|base| works(&keys, base));
    assert_eq!(tried, [false, true, true, false]);
}

#[test]
fn an_empty_window_gives_the_best_angle_and_an_arm_that_works() {
    let short = "follower: {type: roller, radius: 8, pivot_distance: 100, arm: 110}";
    let (exit, said) = refusal(&cam(&[short, SWING, "max_pressure_angle: 24"]));
    assert!(exit == 1 && said.contains("window"), "{said}");
    let best = figure_after(&said, "at best");
    assert!(outcome(&cam(&[short, SWING, &format!("max_pressure_angle: {}", best + 0.006)])).is_ok());
    assert!(outcome(&cam(&[short, SWING, &format!("max_pressure_angle: {}", best - 0.006)])).is_err());
    let [pivot, arm] = ["`pivot_distance` of", "`arm` of"].map(|words| figure_after(&said, words));
    let moved = format!("follower: {{type: roller, radius: 8, pivot_distance: {pivot}, arm: {arm}}}");
    assert!(outcome(&cam(&[&moved, SWING, "max_pressure_angle: 24"])).is_ok());
}

#[test]
fn a_sized_cam_leaves_room_for_its_bore() {
    // A 50 mm bore needs a wall of a quarter of that.
    let base = values(&cam(&[ROLLER, DOUBLE_DWELL, "parts: {bore: 50}"]))("base_radius");
    assert!((37.5..38.0).contains(&base), "{base}");
}

#[test]
fn both_flanks_of_a_sized_groove_keep_the_curvature_limit() {
    let motion =
        "motion: [{rise: 10, over: 40, law: harmonic}, {fall: 10, over: 40, law: harmonic}, {dwell: 280}]";
    let keys =
        [ROLLER, motion, "groove: {clearance: 0}", "max_pressure_angle: 60", "min_curvature_radius: 4"];
    let value = values(&cam(&keys));
    // The pitch curve's radius is R²/|R − s″| where the follower is at rest; the nose binds before the hollow.
    let (nose, pull) = (value("base_radius") + 20.0, 5.0 * (PI / 40_f64.to_radians()).powi(2));
    assert_near(nose * nose / (nose + pull), 14.0, 1e-7);
    let deep = "motion: [{fall: 10, over: 40, law: double-harmonic}, {rise: 10, over: 20, law: harmonic}, {dwell: 300}]";
    let (_, said) = refusal(&cam(&[ROLLER, deep, "groove: true", "base_radius: 30"]));
    assert!(said.contains("outer flank is undercut at cam angle 40.00°"), "{said}");
}

#[test]
fn the_construction_has_its_classes() {
    let files = files(&cam(&[ROLLER, DOUBLE_DWELL]), &[Format::Svg]);
    let construction = String::from_utf8_lossy(&files["c/construction.svg"]);
    let document = roxmltree::Document::parse(&construction).unwrap();
    let classes: Vec<&str> = document
        .descendants()
        .filter_map(|node| node.attribute("class"))
        .flat_map(str::split_whitespace)
        .collect();
    for class in ["base-circle", "prime-circle", "pitch-curve", "profile", "follower"] {
        assert!(classes.contains(&class), "{class}");
    }
}
