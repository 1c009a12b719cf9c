//! The follower train as one mass.

use std::f64::consts::{PI, TAU};

use super::{ROLLER, assert_near, cam, values};
use crate::support::refusal;

/// A mass of 0.5 kg whose train rings so many times in a rise of 90° at 600 rpm.
fn design(periods: f64, law: &str, load: &str) -> String {
    let stiffness = 0.5 * (TAU * periods * 40.0).powi(2) / 1000.0;
    let motion = format!(
        "motion: [{{rise: 10, over: 90, law: {law}}}, {{dwell: 90}}, {{fall: 10, over: 90, law: {law}}}, {{dwell: 90}}]"
    );
    format!(
        "speed: 600\n{}",
        cam(&[
            ROLLER,
            "base_radius: 60",
            &motion,
            &format!("load: {{mass: 0.5, stiffness: {stiffness}, {load}}}")
        ])
    )
}

#[test]
fn an_undamped_train_is_left_ringing_as_the_closed_forms_say() {
    for periods in [2.25, 3.0, 4.5, 7.3] {
        let cycloidal = 10.0 * ((PI * periods).sin() / (PI * periods * (1.0 - periods * periods))).abs();
        let harmonic = 10.0 * ((PI * periods).cos() / (1.0 - 4.0 * periods * periods)).abs();
        for (law, residual) in [("cycloidal", cycloidal), ("harmonic", harmonic)] {
            let value = values(&design(
                periods,
                law,
                "damping_ratio: 0, preload: 3000, max_contact_stress: 9000, strength: 9000, pin_strength: 9000",
            ));
            assert_near(value("natural_frequency"), 40.0 * periods, 1e-6);
            assert_near(value("residual_vibration"), residual, 1e-4);
        }
    }
}

#[test]
fn a_stiff_train_jumps_where_a_rigid_one_separates_and_a_soft_one_sooner() {
    let stiff = values(&design(200.0, "cycloidal", "preload: 100"));
    // The cycloid's deceleration is 2πhω²/β².
    let rpm = (100.0 / (0.5 * TAU * 0.01)).sqrt() * (PI / 2.0) * 30.0 / PI;
    assert_near(stiff("jump_speed"), rpm, 0.01 * rpm);
    let (exit, message) = refusal(&design(2.25, "cycloidal", "preload: 55"));
    assert!(exit == 1 && message.contains("rings off the cam"), "{message}");
}
