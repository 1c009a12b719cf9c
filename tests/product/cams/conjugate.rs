//! Conjugate pairs.

use std::f64::consts::TAU;

use kinedraft::Format;
use kurbo::Point;

use super::outline::Outline;
use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, cycloidal, cycloidal_motion, on_cam, values};
use crate::support::{files, refusal, results};

#[test]
fn both_rollers_keep_contact_with_the_exported_cams() {
    let mut random = fastrand::Rng::with_seed(16);
    for case in 0..8 {
        let mut between = |least: f64, most: f64| least + (most - least) * random.f64();
        let (swings, sense) = (case % 2 == 0, if case % 4 < 2 { 1.0 } else { -1.0 });
        let spans = [between(90.0, 150.0), between(5.0, 50.0), between(90.0, 150.0)];
        let (stroke, radius, offset, arm) =
            (between(8.0, 16.0), between(6.0, 12.0), between(-5.0, 5.0), between(100.0, 115.0));
        let mount =
            if swings { format!("pivot_distance: 120, arm: {arm}") } else { format!("offset: {offset}") };
        let design = cam(&[
            "conjugate: true",
            if sense > 0.0 { "direction: ccw" } else { "direction: cw" },
            &format!("follower: {{type: roller, radius: {radius}, {mount}}}"),
            &cycloidal_motion(spans, stroke),
        ]);
        let (found, written) = (results(&design), files(&design, &[Format::Dxf]));
        // The rollers are where the follower's own holes put them.
        let holes = found["parts"][if swings { "arm" } else { "follower" }]["holes"].as_array().unwrap();
        let [first, second] = ["B", "C"].map(|joint| {
            let centre = &holes.iter().find(|hole| hole["joint"] == joint).unwrap()["centre"];
            Point::new(centre[0].as_f64().unwrap(), centre[1].as_f64().unwrap())
        });
        let start =
            Point::new(found["joints"]["B"][0].as_f64().unwrap(), found["joints"]["B"][1].as_f64().unwrap());
        let pivot = Point::new(120.0, 0.0);
        for (name, hole) in [("cam", first), ("cam-return", second)] {
            let outlines = Outline::all_in(&written, &format!("c/cut/{name}.dxf"))
                .into_iter()
                .map(|(_, outline)| outline);
            let outline = outlines.max_by_key(|outline| outline.0.len()).unwrap();
            for angle in (0..360).map(|step| f64::from(step) + 0.37) {
                let lift = stroke * cycloidal(spans, angle);
                let centre = match swings {
                    true => {
                        let turn = (start - pivot).atan2() - first.to_vec2().atan2() - lift.to_radians();
                        kurbo::Affine::rotate(turn) * hole + pivot.to_vec2()
                    }
                    false => start + (hole - first) + (0.0, lift),
                };
                assert_near(outline.outside(on_cam(centre, sense * angle)), radius, 0.001);
            }
        }
    }
}

#[test]
fn the_return_cam_bears_the_deceleration() {
    let design = |force: f64| {
        format!(
            "speed: 600\n{}",
            cam(&[
                "conjugate: true",
                "base_radius: 400",
                ROLLER,
                DOUBLE_DWELL,
                &format!("load: {{mass: 2, force: {force}}}")
            ])
        )
    };
    // So large a cam has next to no pressure angle. The cycloid's acceleration is 2πhω²/β².
    let inertia = 2.0 * TAU * 0.02 * (10.0 * TAU / (TAU / 3.0)).powi(2);
    for force in [0.0, -300.0, 300.0_f64] {
        let value = values(&design(force));
        assert_near(value("max_contact_force"), inertia + force.abs(), 0.002 * (inertia + force.abs()));
        assert!(value("separation_speed").is_infinite());
    }
    let hardware = results(&design(0.0))["hardware"].to_string();
    assert!(!hardware.contains("spring") && hardware.contains("key"), "{hardware}");
}

#[test]
fn the_return_cam_is_held_to_the_limits() {
    // The first cam is steep only where it is high, and the second is then low.
    let motion = "motion: [{rise: 30, over: 150}, {fall: 10, over: 30}, {fall: 20, over: 180}]";
    let (exit, message) =
        refusal(&cam(&["conjugate: true", "base_radius: 40", "max_pressure_angle: 30", ROLLER, motion]));
    assert_eq!((exit, message.matches("over the limit").count()), (1, 1), "{message}");
    assert!(message.contains("on the return cam, the pressure angle reaches"), "{message}");
}

#[test]
fn a_pair_needs_rollers_and_no_groove() {
    for (key, words) in
        [("follower: {type: flat}", "needs rollers"), (&*format!("{ROLLER}\n    groove: true"), "keep one")]
    {
        let (exit, message) = refusal(&cam(&["conjugate: true", key, DOUBLE_DWELL]));
        assert!(exit == 2 && message.contains(words), "{message}");
    }
}
