//! Motion programs of every kind, against closed forms.

use std::f64::consts::PI;

use itertools::Itertools;
use kinedraft::Format;

use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, values};
use crate::support::{files, messages, solution};

fn warnings(keys: &[&str]) -> String {
    messages(&solution(&cam(keys)).diagnostics())
}

#[test]
fn times_turn_into_angles_and_can_set_the_speed() {
    let timed =
        "motion: [{rise: 20, over: 0.5 s}, {dwell: 250 ms}, {fall: 20, over: 0.5 s}, {dwell: 0.25 s}]";
    let mixed = "motion: [{rise: 20, over: 0.5 s}, {dwell: 60}, {fall: 20, over: 120}, {dwell: 60}]";
    for keys in [&[timed][..], &[mixed, "cycle_time: 1.5"]] {
        let value = values(&cam(&[&["base_radius: 40", ROLLER], keys].concat()));
        assert_near(value("speed"), 40.0, 1e-9);
        assert_near(value("max_velocity"), 2.0 * 20.0 / 0.5, 1e-9);
    }
}

#[test]
fn a_polynomial_meets_inner_conditions_and_matches_its_neighbours() {
    // Up and back in one segment is 64h·u³(1 − u)³, whose acceleration peaks at 24h in the middle.
    let hump = "motion: [{rise: 0, over: 180, law: polynomial, through: [{at: 90, lift: 10}]}, {dwell: 180}]";
    let value = values(&cam(&["base_radius: 40", ROLLER, hump]));
    assert_near(value("stroke"), 10.0, 1e-9);
    assert_near(value("max_acceleration"), 240.0 / (PI * PI), 1e-9);

    let even = "motion: [{rise: 10, over: 180, law: linear}, {fall: 10, over: 180, law: polynomial}]";
    let warned = warnings(&["base_radius: 40", ROLLER, even]);
    assert!(warned.matches("warning:").count() == 1 && warned.contains("overshoots"), "{warned}");
    // The return is v·u − 2v·(10u³ − 15u⁴ + 6u⁵), which is fastest in the middle.
    assert_near(values(&cam(&["base_radius: 40", ROLLER, even]))("max_velocity"), 2.75 * 10.0 / PI, 1e-9);
}

#[test]
fn stated_end_conditions_give_the_4567_polynomial() {
    let rest = "{velocity: 0, acceleration: 0, jerk: 0}";
    let motion = format!(
        "motion: [{{rise: 10, over: 180, law: polynomial, start: {rest}, end: {rest}}}, {{fall: 10, over: 180}}]"
    );
    assert_near(
        values(&cam(&["base_radius: 40", ROLLER, &motion]))("max_velocity"),
        2.1875 * 10.0 / PI,
        1e-9,
    );
}

#[test]
fn each_jump_is_named_with_its_angle_and_a_cure() {
    let motion = "motion: [{dwell: 30}, {rise: 9, over: 150, law: harmonic}, {fall: 9, over: 180, law: linear, blend: 20}]";
    let keys = ["base_radius: 60", ROLLER, motion];
    let said = warnings(&keys);
    for words in [
        "30.00°",
        "180.00°",
        "200.00°",
        "340.00°",
        "angle 0.00°",
        "modified-sine",
        "modified-constant-velocity",
    ] {
        assert!(said.contains(words), "{words}: {said}");
    }
    assert!(values(&cam(&keys))("max_jerk").is_infinite());
    assert_eq!(warnings(&["base_radius: 40", ROLLER, DOUBLE_DWELL]), "");
    // Two equal harmonics meet with the same acceleration.
    assert_eq!(
        warnings(&[
            ROLLER,
            "motion: [{rise: 9, over: 180, law: harmonic}, {fall: 9, over: 180, law: harmonic}]"
        ]),
        ""
    );
}

#[test]
fn a_table_follows_the_curve_that_it_samples() {
    let table = |step: usize, decimals: usize| {
        let row = |angle: i32| {
            format!("[{angle}, {:.decimals$}]", 3.0 - 10.0 * f64::from(angle).to_radians().cos())
        };
        format!("table: [{}]", (-90..=270).step_by(step).map(row).join(", "))
    };
    let flat = ["base_radius: 30", "follower: {type: flat}"];
    let clean = table(5, 9);
    let value = values(&cam(&[flat[0], flat[1], &clean]));
    assert_near(value("stroke"), 20.0, 1e-6);
    assert_near(value("face_width"), 20.0, 1e-4);
    assert_near(value("min_curvature_radius"), 40.0, 0.01);
    assert_eq!(warnings(&[flat[0], flat[1], &clean]), "");
    assert!(warnings(&[flat[0], flat[1], &table(3, 2), "smoothing: none"]).contains("ripples"));
}

#[test]
fn an_eccentric_is_a_true_circle_under_every_follower() {
    let followers = [
        "{type: flat}",
        "{type: knife-edge, offset: 4}",
        "{type: roller, radius: 5, offset: -9}",
        "{type: flat, pivot_distance: 90, face_offset: 6}",
        "{type: knife-edge, pivot_distance: 90, arm: 80}",
        "{type: roller, radius: 5, pivot_distance: 90, arm: 80}",
    ];
    for (follower, direction) in followers.into_iter().cartesian_product(["direction: cw", "direction: ccw"])
    {
        let value = values(&cam(&[
            "eccentric: {radius: 30, offset: 8}",
            &format!("follower: {follower}"),
            direction,
        ]));
        assert_near(value("min_curvature_radius"), 30.0, 1e-9);
        assert_near(value("outline_error"), 0.0, 1e-9);
    }
    let radial = cam(&["eccentric: {radius: 30, offset: 8}", "follower: {type: knife-edge}"]);
    assert_near(values(&radial)("max_pressure_angle"), (8.0_f64 / 30.0).asin().to_degrees(), 1e-9);
    let cut = &files(&radial, &[Format::Dxf])["c/cut/cam.dxf"];
    assert!(!String::from_utf8_lossy(cut).contains("LWPOLYLINE"));
}

#[test]
fn mirroring_and_changing_units_change_no_figure() {
    let keys = |follower: &'static str, direction: &'static str| {
        cam(&[follower, direction, DOUBLE_DWELL, "max_pressure_angle: 24"])
    };
    let right = keys("follower: {type: roller, radius: 10, offset: 5}", "direction: ccw");
    let left = keys("follower: {type: roller, radius: 10, offset: -5}", "direction: cw");
    let (right, left, inches) = (values(&right), values(&left), values(&format!("units: in\n{right}")));
    for key in ["base_radius", "max_pressure_angle", "min_curvature_radius", "max_acceleration"] {
        assert_near(left(key), right(key), 1e-7);
        assert_near(inches(key), right(key), 1e-7);
    }
}
