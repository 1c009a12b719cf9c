//! Loads on an eccentric under a flat face, whose motion is a plain cosine.

use std::f64::consts::PI;

use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, figure_after, values};
use crate::support::{outcome, refusal};

const DISC: [&str; 3] =
    ["eccentric: {radius: 50 mm, offset: 8 mm}", "follower: {type: flat}", "parts: {thickness: 12 mm}"];
const LOAD: &str = "load: {mass: 1.5 kg, spring_rate: 4 N/mm, preload: 30 N, force: 10 N}";

fn loaded(keys: &[&str]) -> String {
    cam(&[&DISC[..], keys].concat())
}

#[test]
fn forces_stress_torque_and_separation_match_the_closed_forms() {
    let value = values(&loaded(&[LOAD, "speed: 20 rad/s"]));
    // F = 40 + 32·(1 − cos θ) + 4.8·cos θ.
    let (mean, swing) = (72.0, 27.2_f64);
    assert_near(value("min_contact_force"), mean - swing, 1e-9);
    assert_near(value("max_contact_force"), mean + swing, 1e-9);
    assert_near(
        value("max_contact_stress"),
        ((mean + swing) * 210e3 / 1.82 / (PI * 12.0 * 50.0)).sqrt(),
        1e-7,
    );
    let cosine = (mean - (mean * mean + 8.0 * swing * swing).sqrt()) / (4.0 * swing);
    assert_near(value("peak_torque"), 0.008 * (1.0 - cosine * cosine).sqrt() * (mean - swing * cosine), 1e-9);
    assert_near(value("separation_speed"), (104.0_f64 / (1.5 * 0.008)).sqrt() * 30.0 / PI, 1e-6);
}

#[test]
fn an_inch_design_gives_the_same_loads_in_its_own_units() {
    let design = loaded(&[LOAD, "speed: 300"]);
    let (metric, inch) = (values(&design), values(&format!("units: in\n{design}")));
    let factors = [
        ("min_contact_force", 4.448_221_6),
        ("max_contact_stress", 0.006_894_757),
        ("peak_torque", 0.112_984_83),
        ("separation_speed", 1.0),
    ];
    for (key, factor) in factors {
        assert_near(inch(key) * factor / metric(key), 1.0, 1e-6);
    }
}

#[test]
fn a_follower_that_jumps_is_told_the_preload_that_holds_it() {
    let with_preload = |preload: f64| {
        loaded(&["speed: 100 rad/s", &format!("load: {{mass: 1.5, spring_rate: 4, preload: {preload}}}")])
    };
    let (exit, said) = refusal(&with_preload(30.0));
    assert_eq!(exit, 1);
    assert_near(figure_after(&said, "separation speed is"), (94.0_f64 / 0.012).sqrt() * 30.0 / PI, 0.005);
    assert_near(figure_after(&said, "`preload` of at least"), 120.0 - 64.0, 0.011);
    assert!(outcome(&with_preload(56.01)).is_ok());
}

#[test]
fn a_groove_needs_no_spring() {
    let keys = ["base_radius: 40", ROLLER, DOUBLE_DWELL, "speed: 600", "load: {mass: 1}"];
    assert_eq!(refusal(&cam(&keys)).0, 1);
    let value = values(&cam(&[&keys[..], &["groove: true"]].concat()));
    // The peak of m·2πhω²/β², over the cosine of a pressure angle under 18°.
    let inertia = 2.0 * PI * 0.02 * 900.0;
    assert!((inertia..inertia / 0.95).contains(&value("max_contact_force")));
    assert_eq!(value("min_contact_force"), 0.0);
}

#[test]
fn an_arms_load_acts_at_its_radius() {
    // A face through the pivot touches the disc √(D² − a²) from it, where D, from pivot to centre, is 92 to 108.
    let keys = [DISC[0], "follower: {type: flat, pivot_distance: 100}", "load: {force: 10, radius: 60}"];
    let value = values(&cam(&keys));
    assert_near(value("max_contact_force"), 600.0 / (92.0_f64.powi(2) - 2500.0).sqrt(), 1e-9);
    assert_near(value("min_contact_force"), 600.0 / (108.0_f64.powi(2) - 2500.0).sqrt(), 1e-9);
}

#[test]
fn a_softer_cam_lowers_the_stress_and_a_limit_on_it_is_hard() {
    let stress = |material: &str| {
        values(&cam(&[DISC[0], DISC[1], &format!("parts: {{thickness: 12, material: {material}}}"), LOAD]))(
            "max_contact_stress",
        )
    };
    let (steel, aluminium) = (0.91 / 210.0_f64, (1.0 - 0.33 * 0.33) / 70.0);
    assert_near(stress("aluminium") / stress("steel"), (steel / aluminium).sqrt(), 1e-9);
    let (exit, said) = refusal(&loaded(&["load: {preload: 100, max_contact_stress: 50}"]));
    assert_eq!(exit, 1);
    assert_near(
        figure_after(&said, "`parts.thickness` of"),
        100.0 * 210e3 / 1.82 / (PI * 50.0 * 2500.0),
        0.011,
    );
}

#[test]
fn a_limit_on_the_stress_sizes_the_cam() {
    let load = "load: {mass: 0.1, preload: 500, max_contact_stress: 650}";
    let keys = [super::ROLLER, super::DOUBLE_DWELL, "speed: 60", "parts: {thickness: 6}", load];
    let value = values(&cam(&keys));
    assert!((649.999..=650.0).contains(&value("max_contact_stress")));
    let (_, said) = refusal(&cam(&[&keys[..], &["base_radius: 15"]].concat()));
    assert_near(figure_after(&said, "as would a `base_radius` of"), value("base_radius") + 0.005, 0.0051);
}
