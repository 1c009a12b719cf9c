//! Reading a solution through the public API.

use std::f64::consts::TAU;

use kinedraft::{Design, Source, Status, Units};
use serde_json::Value;

use super::FEEDER;
use crate::support::solution;

#[test]
fn values_joints_and_motion_are_those_of_the_closed_form() {
    let solved = solution(
        "units: in\nspeed: 60\ndirection: cw\nmechanisms: {m: {kind: slider-crank, crank: 1, coupler: 4}}",
    );
    let slider = solved.mechanism("m").unwrap();
    assert_eq!(
        (solved.units(), slider.kind(), slider.status()),
        (Units::Inches, "slider-crank", Status::Pass)
    );
    assert!((slider.value("stroke").unwrap() - 2.0).abs() < 1e-12);
    assert_eq!((slider.value("swing"), slider.joint("A0")), (None, Some([0.0, 0.0])));
    // With the crank upright the coupler does not turn, so the slider has the crank pin's velocity.
    let linkage = slider.linkage().unwrap();
    let b = linkage.joints().iter().position(|name| *name == "B").unwrap();
    assert!((linkage.state(90.0).unwrap().joint(b).unwrap().velocity[0] - TAU).abs() < 1e-12);
}

#[test]
fn a_cam_has_no_linkage_and_the_order_is_the_designs() {
    let solved = solution(FEEDER);
    let listed: Vec<_> =
        solved.mechanisms().iter().map(|each| (each.name(), each.linkage().is_some())).collect();
    assert_eq!(listed, [("feed", true), ("lift", false)]);
}

#[test]
fn results_of_a_failure_say_so_and_why() {
    let solved = Design::from_yaml("mechanisms: {m: {kind: slider-crank, stroke: 50, time_ratio: 4}}")
        .unwrap()
        .solve();
    let results: Value = serde_json::from_str(&solved.to_json()).unwrap();
    assert_eq!(
        (&results["status"], &results["mechanisms"]["m"]["messages"][0]["severity"]),
        (&"fail".into(), &"error".into())
    );
    assert!(solved.summary().contains("FAILED") && solved.diagnostics()[0].place.is_some());
}

#[test]
fn a_warning_about_the_whole_file_stands_at_the_top_of_the_results() {
    let mechanisms = b"\nmechanisms: {m: {kind: slider-crank, stroke: 50}}";
    // A Russian word in Windows-1251, and a letter of a private-use plane that no font has.
    let names =
        [(&b"name: \xcf\xf0\xe8\xe2\xee\xe4"[..], "code page"), ("name: \u{10fffd}".as_bytes(), "font")];
    for (name, cause) in names {
        let solved = Source::new([name, mechanisms].concat()).read().unwrap().solve();
        let results: Value = serde_json::from_str(&solved.to_json()).unwrap();
        let message = &results["messages"][0];
        assert_eq!([&results["status"], &message["severity"]], ["warning"; 2], "{results:#}");
        assert!(message["text"].as_str().unwrap().contains(cause), "{message}");
        assert_eq!(results["mechanisms"]["m"]["status"], "pass");
    }
}

#[test]
fn each_mechanism_gets_its_own_states_one_to_a_line() {
    let text = solution(
        "name: '\"states\": []'\nmechanisms:\n  a: &a {kind: slider-crank, stroke: 50, at: [10, 20]}\n  \
         states: {kind: slider-crank, stroke: 50}\n  c: {<<: *a, at: 30}",
    )
    .to_json();
    let results: Value = serde_json::from_str(&text).unwrap();
    let inputs = |name: &str| {
        let states = results["mechanisms"][name].get("states")?.as_array()?;
        states.iter().map(|state| state["input"].as_f64()).collect::<Option<Vec<f64>>>()
    };
    assert_eq!(["a", "states", "c"].map(inputs), [Some(vec![10.0, 20.0]), None, Some(vec![30.0])]);
    assert_eq!(
        text.lines().filter(|line| line.contains("instant_centres") && line.contains("links")).count(),
        3
    );
}
