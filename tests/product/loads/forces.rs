//! Forces against closed forms.

use std::f64::consts::{PI, TAU};

use kinedraft::{Design, Format};
use serde_json::Value;

use super::{GRAVITY, assert_near, design, number, said, solved, vector};
use crate::support::{files, results};

/// One link of 200 mm that goes right round, at 10 rad/s.
const ARM: &str = "kind: linkage, joints: {O: [0, 0], A: [200, 0]}, links: {frame: [O], arm: [O, A]}, input: \
    arm, speed: 10 rad/s";
const SLIDER_CRANK: &str = "kind: slider-crank, crank: 50, coupler: 200";

/// The torque that a force of 1 N on the slider of that slider-crank takes, in N·m.
fn slider_leverage(angle: f64) -> f64 {
    let lean = (0.25 * angle.sin()).asin();
    0.05 * (angle + lean).sin() / lean.cos()
}

#[test]
fn a_peak_is_located_and_not_sampled() {
    let found =
        solved(&format!("{SLIDER_CRANK}, load: {{bodies: none, forces: [{{link: slider, resist: 1000}}]}}"));
    let peak = (0..200_000)
        .map(|step| 1000.0 * slider_leverage(f64::from(step) * PI / 200_000.0))
        .fold(0.0, f64::max);
    assert_near(&found["values"]["peak_torque"], peak, 1e-9);
    assert_near(&found["values"]["mean_torque"], 1000.0 * 0.2 / TAU, 1e-7);
    assert_near(&found["values"]["max_pin_force"], 1000.0 / 0.25_f64.asin().cos(), 1e-9);
    assert_near(&found["values"]["max_side_load"], 1000.0 * 0.25_f64.asin().tan(), 1e-9);
}

#[test]
fn friction_in_a_guide_opposes_the_sliding() {
    let load = "load: {bodies: none, forces: [{link: slider, force: [-1000, 0]}], friction: {slides: 0.2}}";
    let found = solved(&format!("{SLIDER_CRANK}, at: [60, 300], {load}"));
    let (free, rubbing) = (1000.0 * slider_leverage(PI / 3.0), 0.2 * (0.25 * (PI / 3.0).sin()).asin().tan());
    assert_near(&found["states"][0]["input_torque"], -free / (1.0 + rubbing), 1e-9);
    assert_near(&found["states"][1]["input_torque"], free / (1.0 - rubbing), 1e-9);
}

#[test]
fn friction_locks_a_block_where_the_link_leans_past_its_cone() {
    let keys = "kind: slider-crank, crank: 90, coupler: 100, load: {bodies: none, forces: [{link: slider, \
        resist: 10}], friction: {slides: 0.8}}";
    let found = solved(keys);
    let starts = ((1.0 / 0.8_f64).atan().sin() / 0.9).asin().to_degrees();
    let message = found["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| each["text"].as_str().unwrap())
        .find(|text| text.contains("locks"));
    let from: f64 =
        message.unwrap().split("from ").nth(1).unwrap().split('°').next().unwrap().parse().unwrap();
    assert!((starts - 3.0..=starts).contains(&from), "{from} is not just before {starts}");
    assert_eq!((&found["trouble"], &found["values"]["peak_torque"]), (&"jam".into(), &Value::Null));
    assert!(!said(&solved(&keys.replace("0.8", "0.4"))).contains("locks"));
}

#[test]
fn a_toggle_has_no_figures_and_a_change_point_only_a_torque() {
    let load = "load: {bodies: none, torques: [{link: rocker, torque: 2}]}";
    let toggled = solved(&format!("kind: four-bar, frame: 100, crank: 70, coupler: 60, rocker: 80, {load}"));
    assert!(toggled["values"]["peak_torque"].is_null() && toggled["values"]["max_pin_force"].is_null());
    assert!(said(&toggled).contains("unbounded") && toggled["values"].get("safety_factor").is_none());
    let parallel =
        solved(&format!("kind: four-bar, frame: 100, crank: 40, coupler: 100, rocker: 40, {load}"));
    assert_near(&parallel["values"]["peak_torque"], 2.0, 1e-6);
    assert_near(&parallel["values"]["mean_torque"], -2.0, 1e-6);
    assert!(parallel["values"]["max_pin_force"].is_null());
}

#[test]
fn redundant_cranks_share_a_load_evenly() {
    let found = solved(
        "kind: linkage, input: middle, travel: [60, 120], at: [90],
         joints: {O: [0, 0], P: [100, 0], Q: [200, 0], A: [0, 50], B: [100, 50], C: [200, 50]},
         links: {frame: [O, P, Q], left: [O, A], middle: [P, B], right: [Q, C], bar: [A, B, C]},
         load: {bodies: none, forces: [{link: bar, at: B, force: [30, -90]}]}",
    );
    let state = &found["states"][0];
    ["A", "B", "C"].iter().for_each(|pin| assert_near(&state["forces"][pin]["bar"][1], 30.0, 1e-8));
    assert_near(&state["input_torque"], 30.0 * 0.05, 1e-8);
}

#[test]
fn a_torque_over_part_of_a_turn_sizes_the_flywheel() {
    for during in ["[-45, 45]", "[315, 45]", "[100, 190]"] {
        let load = format!(
            "bodies: none, speed_fluctuation: 0.02, torques: [{{link: arm, resist: 8, during: {during}}}]"
        );
        let values = &solved(&format!("{ARM}, load: {{{load}}}"))["values"];
        assert_near(&values["mean_torque"], 2.0, 1e-6);
        assert_near(&values["rms_torque"], 4.0, 1e-6);
        assert_near(&values["mean_power"], 20.0, 1e-6);
        assert_near(&values["flywheel_inertia"], 6.0 * (PI / 2.0) / (0.02 * 100.0), 1e-6);
    }
}

#[test]
fn a_table_is_nothing_beyond_its_rows_unless_they_go_round() {
    for (table, mean, peak) in
        [("[[90, 1], [135.3, 3], [180, 1]]", 0.5, 3.0), ("[[0, 2], [120, 1], [240, 3]]", 2.0, 3.0)]
    {
        let values = &solved(&format!(
            "{ARM}, load: {{bodies: none, torques: [{{link: arm, torque: -1, table: {table}}}]}}"
        ))["values"];
        assert_near(&values["mean_torque"], mean, 1e-6);
        assert_near(&values["peak_torque"], peak, 1e-9);
    }
}

#[test]
fn an_unbalanced_arm_shakes_its_frame_and_rubs_its_shaft() {
    let load = "gravity: false, bodies: none, masses: [{link: arm, mass: 3, at: A}], friction: {pins: 0.1}";
    let values = &solved(&format!("{ARM}, parts: {{bore: 20}}, load: {{{load}}}"))["values"];
    assert_near(&values["max_shaking_force"], 60.0, 1e-9);
    assert_near(&values["peak_torque"], 0.1 * 0.01 * 60.0, 1e-9);
}

#[test]
fn a_link_weighs_what_its_outline_and_its_material_say() {
    let keys = "kind: linkage, joints: {O: [0, 0], A: [200, 0]}, links: {frame: [O], arm: [O, A]}, input: arm, at: [0],
        parts: {width: 20, hole: 8, bore: 8, thickness: 5, material: aluminium}, load: {}";
    // The shaft's hole is on the axis, and the far end has a tracing hole of half a pin.
    let moment = (200.0 * 20.0 + PI * 100.0) * 100.0 - PI * 4.0 * 200.0;
    assert_near(&solved(keys)["states"][0]["input_torque"], moment * 5.0 * 2.7e-6 * GRAVITY / 1000.0, 1e-9);
}

#[test]
fn springs_and_dampers_give_their_laws() {
    let torque = |spring: &str, angle: f64| {
        let keys = format!(
            "kind: linkage, joints: {{O: [0, 0], A: [300, 0], K: [0, -400]}}, links: {{frame: [O, K], arm: [O, A]}}, input: arm,
             speed: 2 rad/s, travel: [0, 250], at: [{angle}], load: {{bodies: none, springs: [{{{spring}}}]}}"
        );
        solved(&keys)["states"][0]["input_torque"].clone()
    };
    assert_near(&torque("about: O, rate: 0.1, preload: 3, damping: 0.25", 240.0), 24.0 - 3.0 + 0.5, 1e-9);
    assert_near(&torque("about: O, links: [arm, frame], rate: 0.1, preload: 3", 240.0), 24.0 + 3.0, 1e-9);
    // At 0° the spring is 500 mm long, and its arm 240 mm.
    assert_near(
        &torque("between: [K, A], rate: 2, free_length: 450, damping: 0.1", 0.0),
        (100.0 + 48.0) * 0.24,
        1e-9,
    );
    let shortest = (0.25_f64 + 0.24 * 250_f64.to_radians().sin()).sqrt();
    let force = 100.0 * (1.0 + 0.5 * (0.7 - 0.5) / (0.7 - shortest));
    assert_near(&torque("between: [K, A], force: 100, progression: 1.5", 0.0), -force * 0.24, 1e-7);
}

#[test]
fn the_peaks_of_a_rocking_input_cover_the_way_back() {
    let keys = "kind: pivot, hinge: [0, 0], rotation: 30, load: {bodies: none, torques: [{link: rocker, \
        torque: 5}, {link: rocker, resist: 2}]}";
    let values = &solved(keys)["values"];
    assert_near(&values["mean_torque"], -3.0, 1e-9);
    assert_near(&values["peak_torque"], 7.0, 1e-9);
}

#[test]
fn every_kind_of_linkage_takes_a_load() {
    let others = kinedraft::kinds().filter(|kind| !["cam", "geneva"].contains(&kind.name));
    for kind in others {
        let mut design: Value = serde_yaml::from_str(kind.template).unwrap();
        let mechanism = design["mechanisms"].as_object_mut().unwrap().values_mut().next().unwrap();
        mechanism["load"] = serde_json::json!({"friction": {"pins": 0.1}});
        let built = files(&design.to_string(), &[Format::Csv, Format::Pdf]);
        let first_columns = |name: &str| {
            let (_, bytes) = built.iter().find(|(path, _)| path.ends_with(name)).unwrap();
            String::from_utf8_lossy(bytes)
                .lines()
                .map(|line| line.split(',').next().unwrap().to_owned())
                .collect::<Vec<_>>()
        };
        assert_eq!(first_columns("/loads.csv"), first_columns("/motion.csv"), "{}", kind.name);
    }
}

#[test]
fn the_library_sweeps_the_forces() {
    let keys =
        format!("{SLIDER_CRANK}, load: {{bodies: none, forces: [{{link: slider, force: [-1000, 0]}}]}}");
    let solution = Design::from_yaml(&design(&keys)).unwrap().solve();
    let (mechanism, mut count) = (&solution.mechanisms()[0], 0);
    let slider = mechanism.linkage().unwrap().links().iter().position(|name| *name == "slider").unwrap();
    mechanism.dynamics().unwrap().sweep(25, |state, forces| {
        let (forces, angle) = (forces.unwrap(), state.input().to_radians());
        assert!((forces.input() + 1000.0 * slider_leverage(angle)).abs() < 1e-9);
        assert!((forces.normal(slider).unwrap() - 1000.0 * (0.25 * angle.sin()).asin().tan()).abs() < 1e-9);
        assert!((forces.pin(2, slider).unwrap()[0] - 1000.0).abs() < 1e-9 && forces.pin(0, slider).is_none());
        count += 1;
    });
    assert_eq!(count, 25);
    assert!(Design::from_yaml(&design(SLIDER_CRANK)).unwrap().solve().mechanisms()[0].dynamics().is_none());
}

/// Example 11-3 of Norton's *Design of Machinery*, recomputed.
#[test]
fn an_accelerating_four_bar_in_inches() {
    let found = results(
        "units: in\nspeed: 25 rad/s\nmechanisms: {m: {kind: four-bar, frame: 19, crank: 5, coupler: 15, rocker: 10, at: [60], input_acceleration: -40,
           load: {gravity: false, torques: [{link: rocker, torque: 120}],
             forces: [{link: coupler, at: [5.8430165, 9.3183843], force: [69.282032, -40]}],
             bodies: {crank: {mass: 1.544354, centre: [2.598076, 1.5], inertia: 0.4 lbf in s^2},
               coupler: {mass: 7.721772, centre: [6.363961, 6.363961], inertia: 1.5 lbf in s^2},
               rocker: {mass: 5.791329, centre: [5, 0], inertia: 0.8 lbf in s^2}}}}}",
    );
    assert!((number(&found["states"][0]["input_torque"]) - 243.23).abs() < 0.01);
    assert!(
        (vector(&found["states"][0]["forces"]["A0"]["crank"]) - (-117.65, -107.84).into()).hypot() < 0.01
    );
}
