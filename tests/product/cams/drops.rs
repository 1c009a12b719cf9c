//! Snail cams.

use kinedraft::Format;
use kurbo::{Point, Vec2};

use super::outline::Outline;
use super::{ROLLER, assert_near, cam, on_cam, values};
use crate::support::{files, refusal, results};

const SNAIL: &str = "motion: [{rise: 15, over: 360, law: linear}, {drop: 15}]";
const KNIFE: &str = "follower: {type: knife-edge}";

fn outline(keys: &[&str]) -> Outline {
    let all = Outline::all_in(&files(&cam(keys), &[Format::Dxf]), "c/cut/cam.dxf");
    all.into_iter().map(|(_, outline)| outline).max_by_key(|outline| outline.0.len()).unwrap()
}

#[test]
fn a_snail_is_a_spiral_with_a_straight_step() {
    for (direction, sense) in [("direction: ccw", 1.0), ("direction: cw", -1.0)] {
        let outline = outline(&[KNIFE, SNAIL, "base_radius: 20", direction]);
        for angle in (5..356).map(f64::from) {
            assert_near(
                outline.outside(on_cam(Point::new(0.0, 20.0 + angle / 24.0), sense * angle)),
                0.0,
                0.001,
            );
        }
        let step = outline.0.iter().find(|arc| arc.sweep == 0.0).unwrap();
        let [foot, edge] = if sense > 0.0 { [step.start, step.end] } else { [step.end, step.start] };
        assert!(
            foot.distance(Point::new(0.0, 20.0)) + edge.distance(Point::new(0.0, 35.0)) < 1e-6,
            "{foot} {edge}"
        );
    }
}

#[test]
fn a_flat_face_rides_an_involute_and_leaves_it_at_its_edge() {
    let outline = outline(&["follower: {type: flat}", SNAIL, "base_radius: 20"]);
    let step = outline.0.iter().find(|arc| arc.sweep == 0.0).unwrap();
    assert_near(step.start.x, 15.0 / std::f64::consts::TAU, 1e-6);
    // By now the step has gone from under the whole of an endless face.
    for angle in (70..356).map(f64::from) {
        let up = on_cam(Point::new(0.0, 1.0), angle);
        assert_near(outline.reach(Vec2::new(up.x, up.y)), 20.0 + angle / 24.0, 0.001);
    }
}

#[test]
fn a_snail_left_to_itself_is_in_proportion_and_its_knife_clears_the_step() {
    for follower in [
        KNIFE,
        "follower: {type: knife-edge, offset: 4}",
        "follower: {type: knife-edge, pivot_distance: 80, arm: 75}",
    ] {
        for direction in ["direction: ccw", "direction: cw"] {
            let found = results(&cam(&[follower, SNAIL, direction]));
            let mut checks = found["checks"].as_array().unwrap().iter();
            assert_eq!(
                checks.find(|check| check["name"] == "knife_clearance").unwrap()["status"],
                "pass",
                "{found}"
            );
            assert!((15.0..30.0).contains(&found["values"]["base_radius"].as_f64().unwrap()));
        }
    }
}

#[test]
fn a_drop_may_open_the_program_or_come_twice() {
    let value = values(&cam(&[
        KNIFE,
        "motion: [{drop: 4}, {rise: 10, over: 180}, {drop: 3}, {drop: 3}, {dwell: 180}]",
    ]));
    assert_near(value("stroke"), 10.0, 1e-9);
}

#[test]
fn what_cannot_drop_is_refused() {
    let cases: [(&[&str], &str); 6] = [
        (&[ROLLER, SNAIL], "a roller cannot drop"),
        (&["follower: {type: flat, pivot_distance: 90}", SNAIL], "of an arm cannot drop"),
        (&[KNIFE, "motion: [{rise: 15, over: 360}, {drop: 15, over: 5}]"], "takes no time"),
        (&[KNIFE, "motion: [{rise: 15, over: 360}, {drop: 10}]"], "add 5.00 mm of fall"),
        (&[KNIFE, SNAIL, "cutter_radius: 3"], "sharp corner"),
        (
            &["follower: {type: flat}", "motion: [{rise: 15, over: 200}, {fall: 5, over: 160}, {drop: 10}]"],
            "beyond that edge",
        ),
    ];
    for (keys, words) in cases {
        let (_, message) = refusal(&cam(keys));
        assert!(message.contains(words), "{message}");
    }
}
