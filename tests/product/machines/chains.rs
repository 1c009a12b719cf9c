//! A mechanism that drives another.

use std::f64::consts::PI;

use super::{assert_near, column, json};
use crate::support::refusal;

/// A crank-rocker, and a lever of 50 mm on its rockshaft with a rod to a slider on the x axis.
fn design(rod: f64, load: &str) -> String {
    let pin = (rod * rod - 1600.0).sqrt() + 30.0;
    format!(
        "speed: 60\nmechanisms:
  first: {{kind: crank-rocker, swing: 40, rocker: 80}}
  second:
    kind: linkage
    driven_by: first
    joints: {{O: [0, 0], A: [30, 40], S: [{pin}, 0], G: [10, 0], H: [250, 0]}}
    links: {{frame: [O, G, H], lever: [O, A], rod: [A, S]}}
    sliders: [{{joint: S, along: [G, H]}}]
    input: lever
    {load}"
    )
}

#[test]
fn rates_pass_down_a_chain_by_the_chain_rule() {
    let design = design(150.0, "");
    let [angle, omega, alpha] = ["angle", "angular velocity", "angular acceleration"]
        .map(|name| column(&design, "first/motion.csv", &format!("rocker {name}")));
    let [x, v, a] = ["x", "vx", "ax"].map(|name| column(&design, "second/motion.csv", &format!("S {name}")));
    let slider = |lever: f64| 50.0 * lever.cos() + (150.0_f64.powi(2) - (50.0 * lever.sin()).powi(2)).sqrt();
    for row in 0..360 {
        let (lever, step) = (40_f64.atan2(30.0) + (angle[row] - angle[0]).to_radians(), 1e-4);
        let [before, here, after] = [-step, 0.0, step].map(|aside| slider(lever + aside));
        let (slope, bend) = ((after - before) / (2.0 * step), (after - 2.0 * here + before) / (step * step));
        assert_near(x[row], here, 1e-4);
        assert_near(v[row], slope * omega[row], 1e-3);
        assert_near(a[row], slope * alpha[row] + bend * omega[row].powi(2), 1e-2);
    }
}

#[test]
fn the_motor_does_the_work_of_the_last_load() {
    let design = design(150.0, "load: {forces: [{link: slider, resist: 200}]}");
    let found = json(&design);
    let stroke = found["mechanisms"]["second"]["values"]["stroke"].as_f64().unwrap();
    // Inertia and weight give back what they take.
    assert_near(
        found["mechanisms"]["first"]["values"]["mean_torque"].as_f64().unwrap(),
        0.2 * stroke / PI,
        1e-4,
    );
}

#[test]
fn a_toggle_or_a_loop_is_refused() {
    let (exit, message) = refusal(&design(45.0, ""));
    // The rod is square to the guide where 50·sin θ = 45.
    assert!(
        exit == 1 && message.contains(&format!("past the toggle at {:.2}°", 0.9_f64.asin().to_degrees())),
        "{message}"
    );
    let (exit, message) = refusal(&design(150.0, "").replace("rocker: 80", "rocker: 80, driven_by: second"));
    assert!(
        exit == 2 && message.contains("a loop: `first` is driven by `second`, which is driven by `first`"),
        "{message}"
    );
}
