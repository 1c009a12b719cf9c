//! Torque, force and strength.

use std::f64::consts::PI;

use super::{assert_near, geneva, rows, values};
use crate::support::{refusal, results};

#[test]
fn a_resisting_torque_peaks_in_the_middle_of_the_index() {
    // There the pin is 50 mm from both axes.
    let value = values(&geneva(
        "slots: 6, centres: 100, pin: 10, load: {resist: 2}, parts: {thickness: 10, hole: 8}",
    ));
    assert_near(value("peak_torque"), 2.0, 1e-9);
    assert_near(value("max_pin_force"), 40.0, 1e-9);
    assert_near(value("mean_torque"), 2.0 / 6.0, 1e-12);
    // Hertz, for steel on steel over the 8 mm of the pin that are in the slot.
    assert_near(value("max_contact_stress"), 0.418 * (40.0 * 205e3_f64 / (8.0 * 5.0)).sqrt(), 3.0);
}

#[test]
fn the_work_put_in_is_the_energy_of_the_wheel_and_what_is_resisted() {
    let design = format!(
        "speed: 60\n{}",
        geneva("slots: 6, centres: 100, load: {mass: 4, diameter: 200, resist: 0.5}")
    );
    let (rows, inertia) = (rows(&design, "motion"), values(&design)("inertia"));
    let work = |last: usize| {
        rows[..=last].windows(2).map(|pair| pair[0][4].midpoint(pair[1][4]).to_radians()).sum::<f64>()
    };
    assert_near(work(60), inertia * (2.0 * PI).powi(2) / 2.0 + 0.5 * PI / 6.0, 1e-3);
    assert_near(work(360), 0.5 * PI / 3.0, 1e-3);
    // The table has 0.02 kg·m², and the wheel less than a whole steel disc of its size.
    let disc = 7850.0 * 0.005 * PI * 0.0866_f64.powi(4) / 2.0;
    assert!((0.02 + 0.2 * disc..0.02 + 0.7 * disc).contains(&inertia), "{inertia}");
}

#[test]
fn inches_give_the_same_forces() {
    let drive = geneva(
        "slots: 4, centres: 127 mm, pin: 12.7 mm, load: {inertia: 0.5 kg*m^2, resist: 1 N*m}, parts: {thickness: 12.7 mm}",
    );
    let [metric, inch] = ["mm", "in"].map(|units| values(&format!("units: {units}\nspeed: 20\n{drive}")));
    // The wheels are rounded to other sizes, which changes their small share of the inertia.
    for (key, unit) in [("peak_torque", 0.112_984_83), ("max_pin_force", 4.448_221_6), ("peak_power", 1.0)] {
        assert_near(inch(key) * unit / metric(key), 1.0, 1e-3);
    }
}

#[test]
fn open_sizes_grow_until_they_bear() {
    let drive =
        |resist: f64| results(&geneva(&format!("slots: 6, centres: 100, load: {{resist: {resist}}}")));
    let (light, heavy) = (drive(0.1), drive(60.0));
    assert_eq!(heavy["status"], "pass", "{}", heavy["messages"]);
    assert!(heavy["values"]["safety_factor"].as_f64() >= Some(2.0));
    assert!(heavy["values"]["pin"].as_f64() > light["values"]["pin"].as_f64());
    assert!(heavy["hardware"].as_array().unwrap().iter().any(|piece| piece["kind"] == "key"));
}

#[test]
fn a_thin_pin_bends_as_a_cantilever() {
    let keys = "slots: 6, centres: 100, pin: 3, parts: {thickness: 10, hole: 8, keyway: true}, \
                load: {resist: 5, pin_strength: 300, max_contact_stress: 2000";
    let found = results(&geneva(&format!("{keys}}}")));
    // 100 N, in the middle of the 8 mm of pin that lie beyond a gap of 2 mm.
    assert_near(
        found["values"]["safety_factor"].as_f64().unwrap(),
        300.0 / (32.0 * 600.0 / (PI * 27.0)),
        1e-9,
    );
    assert_eq!(found["trouble"], "overstress");
    let (exit, said) = refusal(&geneva(&format!("{keys}, min_safety_factor: 2}}")));
    assert!(exit == 1 && said.contains("bending of pin A") && said.contains("leave out `pin`"), "{said}");
}

#[test]
fn a_load_that_is_not_whole_is_refused() {
    for (speed, load, words) in [
        ("", "inertia: 0.1", "`speed`"),
        ("speed: 10\n", "mass: 2", "`diameter`"),
        ("speed: 10\n", "diameter: 200", "without a `mass`"),
        ("speed: 10\n", "mass: 2, diameter: 200, inertia: 1", "both given"),
    ] {
        let (exit, said) =
            refusal(&format!("{speed}{}", geneva(&format!("slots: 4, centres: 100, load: {{{load}}}"))));
        assert!(exit == 2 && said.contains(words), "{said}");
    }
}
