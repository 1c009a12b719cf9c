//! Timing, interlocks, keys and torque.

use std::f64::consts::{PI, TAU};

use kinedraft::Format;

use super::{assert_near, column, json};
use crate::support::{files, on_threads, refusal};

/// Two eccentrics, each of which lifts its face by 10·(1 − cos θ), at a phase of the second.
fn eccentrics(phase: f64, top: &str, own: &str) -> String {
    let cam = format!("{{kind: cam, follower: {{type: flat}}, eccentric: {{radius: 40, offset: 10}}{own}}}");
    format!("{top}\nshafts: {{main: {{a: 0, b: {phase}}}}}\nmechanisms: {{a: {cam}, b: {cam}}}\n")
}

#[test]
fn a_phase_delays_a_mechanism_whichever_way_the_shaft_turns() {
    let mut random = fastrand::Rng::with_seed(3);
    for direction in ["direction: ccw", "direction: cw"] {
        let phase = 720.0 * random.f64() - 360.0;
        for (angle, lift) in (0..).zip(column(&eccentrics(phase, direction, ""), "main/timing.csv", "b ")) {
            assert_near(lift, 10.0 - 10.0 * (f64::from(angle) - phase).to_radians().cos(), 1e-6);
        }
    }
}

#[test]
fn one_straight_key_sets_the_phases() {
    for (direction, sense) in [("direction: ccw", 1.0), ("direction: cw", -1.0)] {
        let written = files(&eccentrics(70.0, direction, ""), &[Format::Dxf]);
        let keyway = |name: &str| {
            let drawing = dxf::Drawing::load(&mut &written[&format!("{name}/cut/cam.dxf")][..]).unwrap();
            let lines = drawing.entities().filter_map(|entity| match &entity.specific {
                dxf::entities::EntityType::LwPolyline(line) if line.vertices.len() > 3 => {
                    Some(&line.vertices)
                }
                _ => None,
            });
            let corners =
                lines.flatten().map(|corner| kurbo::Vec2::new(corner.x, corner.y)).collect::<Vec<_>>();
            let furthest = corners.iter().map(|corner| corner.length()).fold(0.0, f64::max);
            corners
                .into_iter()
                .filter(|corner| corner.length() > furthest - 1e-6)
                .sum::<kurbo::Vec2>()
                .atan2()
                .to_degrees()
        };
        // With the keys in line, `b` stands 70° short of its first position.
        assert_near(keyway("b") - sense * 70.0, keyway("a"), 1e-4);
    }
}

#[test]
fn an_interlock_is_proved_or_broken_at_the_exact_angles() {
    // `a` is above 15 from 120° to 240°, and `b` is under 10 within 90° of its phase.
    let design =
        |phase: f64| eccentrics(phase, "interlocks: [{while: {a: [15, 20]}, keep: {b: [0, 10]}}]", "");
    assert_near(
        json(&design(170.0))["shafts"]["main"]["values"]["interlock_margin"].as_f64().unwrap(),
        20.0,
        1e-6,
    );
    let (exit, message) = refusal(&design(149.9));
    assert_eq!(exit, 1);
    for words in ["from 239.90° to 240.00°", "a phase of `b` from 150.00° to 210.00°"] {
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn torques_add_and_one_flywheel_steadies_them() {
    for phase in [0.0, 60.0, 180.0_f64] {
        let design = eccentrics(phase, "speed: 300", ", load: {force: 100}");
        // Each takes F·e·sin θ.
        let peak = 2.0 * (phase / 2.0).to_radians().cos();
        let values = &json(&design)["shafts"]["main"]["values"];
        assert_near(values["peak_torque"].as_f64().unwrap(), peak, 1e-6);
        let inertia = 2.0 * peak / (0.05 * (10.0 * PI).powi(2));
        assert_near(values["flywheel_inertia"].as_f64().unwrap_or(0.0), inertia, 1e-4);
        for (angle, torque) in (0..).zip(column(&design, "main/loads.csv", "total torque")) {
            let angle = f64::from(angle) * TAU / 360.0;
            assert_near(torque, angle.sin() + (angle - phase.to_radians()).sin(), 1e-5);
        }
    }
}

#[test]
fn the_shaft_goes_on_through_a_yoke_and_past_a_shapers_crank() {
    let yoke = "{kind: cam, conjugate: true, follower: {type: roller, radius: 10}, motion: [{rise: 15, over: 180}, {fall: 15, over: 180}]}";
    let shaper = "{kind: crank-shaper, stroke: 120, time_ratio: 1.6}";
    let found = json(&format!(
        "shafts: {{main: {{a: 0, b: 90, c: 180}}}}\nmechanisms: {{a: {yoke}, b: {shaper}, c: {{kind: geneva, slots: 4, centres: 80}}}}"
    ));
    assert_eq!(found["shafts"]["main"]["status"], "pass", "{}", found["shafts"]["main"]["messages"]);
}

#[test]
fn a_machine_gives_the_same_bytes_on_any_number_of_threads() {
    let design = eccentrics(45.0, "speed: 60", ", load: {mass: 1}");
    let [one, many] = [1, 4]
        .map(|threads| on_threads(threads, || files(&design, &[Format::Csv, Format::Step, Format::Svg])));
    assert!(one.contains_key("main/assembly.step") && one == many);
}

#[test]
fn a_shaft_that_cannot_be_is_refused() {
    let good = eccentrics(45.0, "", "");
    for (from, to, words) in [
        ("b: 45", "bb: 45", "`b`"),
        ("{main: {a: 0, b: 45}}", "{main: {a: 0}, other: {a: 0, b: 45}}", "on another shaft already"),
        ("{main:", "{a:", "rename the shaft"),
        ("a: {kind: cam", "a: {direction: cw, kind: cam", "differ in `direction`"),
    ] {
        let (exit, message) = refusal(&good.replace(from, to));
        assert!(exit == 2 && message.contains(words), "{message}");
    }
}
