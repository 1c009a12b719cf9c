//! The states that `at` asks for.

use std::f64::consts::PI;

use kurbo::{Point, Vec2};
use serde_json::Value;

use super::{DOUBLE_DWELL, ROLLER, assert_near, cam, values};
use crate::support::results;

fn point(pair: &Value) -> Point {
    Point::new(pair[0].as_f64().unwrap(), pair[1].as_f64().unwrap())
}

#[test]
fn halfway_up_a_cycloidal_rise_the_state_has_its_closed_form() {
    let found =
        results(&format!("speed: 60\n{}", cam(&[ROLLER, DOUBLE_DWELL, "base_radius: 40", "at: [60, -300]"])));
    for state in found["states"].as_array().unwrap() {
        let (slope, figure) = (60.0 / PI, |key: &str| state[key].as_f64().unwrap());
        assert_near(figure("lift"), 10.0, 1e-9);
        assert_near(figure("velocity"), slope * 2.0 * PI, 1e-9);
        assert_near(figure("acceleration"), 0.0, 1e-6);
        assert_near(figure("pressure_angle"), (slope / 60.0).atan().to_degrees(), 1e-9);
        let (centre, roller) = (Point::new(slope, 0.0), Point::new(0.0, 60.0));
        assert!(point(&state["instant_centres"]["cam/follower"]).distance(centre) < 1e-9);
        assert!(point(&state["contact"]).distance(roller + (centre - roller).normalize() * 10.0) < 1e-9);
        assert_eq!(point(&state["instant_centres"]["follower/frame"]["direction"]), Point::new(1.0, 0.0));
    }
}

#[test]
fn every_follower_s_centre_lies_on_the_common_normal() {
    let tips = ["type: roller, radius: 8", "type: knife-edge", "type: flat"];
    for (tip, direction) in tips.into_iter().flat_map(|tip| [(tip, "ccw"), (tip, "cw")]) {
        let arm = if tip == "type: flat" { "pivot_distance: 150" } else { "pivot_distance: 150, arm: 130" };
        for mount in ["offset: 6", arm] {
            let keys = [
                &format!("follower: {{{tip}, {mount}}}"),
                &DOUBLE_DWELL.replace("20,", "12,"),
                "base_radius: 60",
                "at: [25, 80, 150, 230]",
            ];
            let found = results(&format!("direction: {direction}\n{}", cam(&keys)));
            for state in found["states"].as_array().unwrap() {
                let arm: Vec2 = point(&state["instant_centres"]["cam/follower"]) - point(&state["contact"]);
                assert_near(arm.cross(point(&state["normal"]).to_vec2()), 0.0, 1e-9);
            }
        }
    }
}

#[test]
fn no_curvature_radius_asks_for_a_cam_that_is_just_convex() {
    let motion = "motion: [{rise: 20, over: 90}, {fall: 20, over: 90}, {dwell: 180}]";
    let found = values(&cam(&["follower: {type: flat}", motion, "min_curvature_radius: 0"]));
    // −s − s″ of the cycloid is greatest where cos 2πu = −1/15.
    let turn = 2.0 * PI - (-1.0_f64 / 15.0).acos();
    assert_near(found("base_radius"), -10.0 / PI * (turn + 15.0 * turn.sin()), 1e-4);
    assert!((0.0..1e-4).contains(&found("min_curvature_radius")));
}
