//! Whether anyone would build the first answer.

use fastrand::Rng;
use serde_json::Value;

use super::working::{Working, design};
use super::{bar, point, value};
use crate::support::{refusal, results};

const LINE: &str = "kind: path, points: [[0, 0], [10, 0], [20, 0], [30, 0], [40, 0], [50, 0], [60, 0]]";
const TABLE: &str = "kind: motion, positions: [{at: [0, 0], angle: 0}, {at: [250, 150], angle: 0}], \
                     body: [[0, 0], [550, 0], [550, 20], [0, 20]]";

fn longest(found: &Value) -> f64 {
    ["frame", "crank", "coupler", "rocker"].map(|link| value(found, link)).into_iter().fold(0.0, f64::max)
}

/// The least and the greatest turn of the coupler in degrees, by driving it.
fn turned(found: &Value) -> (f64, f64) {
    let travel = value(found, "input_travel").to_radians();
    let turn = |step: i32| bar(found).carry(bar(found).a, travel * f64::from(step) / 4000.0).1;
    let turns = (0..=4000).map(turn).map(|turn| turn.sin().atan2(turn.cos()).to_degrees());
    turns.fold((0.0, 0.0), |(least, most), turn| (turn.min(least), turn.max(most)))
}

fn says(found: &Value, words: &str) -> bool {
    found["messages"].to_string().contains(words)
}

#[test]
fn an_error_that_nobody_can_cut_buys_no_long_link() {
    let found = results(&design(LINE));
    assert!(longest(&found) <= 180.0 && value(&found, "min_transmission_angle") >= 40.0);
    assert!(value(&found, "max_error") <= 0.03);
}

#[test]
fn within_a_stated_size_the_least_error_comes_first() {
    let [open, bounded] = ["", ", max_link: 600"].map(|more| results(&design(&format!("{LINE}{more}"))));
    assert!(
        value(&bounded, "max_error") < 0.1 * value(&open, "max_error") && longest(&bounded) > longest(&open)
    );
}

#[test]
fn a_linkage_out_of_proportion_gets_a_warning() {
    let hinge = |angle: f64| {
        results(&design(&format!(
            "kind: pivot, positions: [{{at: [0, 0], angle: 0}}, {{at: [100, 0], angle: {angle}}}]"
        )))
    };
    // The arm is 50 ÷ sin(angle/2).
    assert!(says(&hinge(10.0), "5.7 times the span") && !says(&hinge(20.0), "proportion"));
}

#[test]
fn level_positions_give_level_motion_on_pins_that_are_spread() {
    let regions = ", moving_region: [[30, -30], [520, -30], [520, -10], [30, -10]], \
                   fixed_region: [[30, -130], [520, -130], [520, -35], [30, -35]]";
    for more in ["", regions, ", fixed_pivots: [[200, -100], [520, -100]]"] {
        let found = results(&design(&format!("{TABLE}{more}")));
        let (least, most) = turned(&found);
        assert!(most - least < 1e-6 && value(&found, "max_tilt") == 0.0, "{more}");
        assert!(value(&found, "coupler") > 150.0 && longest(&found) < 650.0, "{found}");
    }
}

#[test]
fn a_level_body_that_has_to_tilt_says_so_and_keeps_to_its_limit() {
    let pivots = "moving_pivots: [[0, 0], [400, 0]], fixed_pivots: [[275, -175], [765, -325]]";
    let found = results(&design(&format!("{TABLE}, {pivots}")));
    let (least, most) = turned(&found);
    assert!((value(&found, "max_tilt") - most.max(-least)).abs() < 1e-4 && says(&found, "the body tilts by"));
    let (exit, message) = refusal(&design(&format!("{TABLE}, {pivots}, max_tilt: 0.5")));
    assert!(exit == 1 && message.contains("raise `max_tilt` to"), "{message}");
}

#[test]
fn the_tilt_is_measured_beyond_the_positions_and_a_limit_on_it_is_kept() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..5 {
        let wanted = Working::random(&mut rng, 2, false);
        let end = wanted.bar.carry(wanted.point, wanted.turns[1]).1.to_degrees();
        let end = if end.abs() < 270.0 { end } else { end - 360f64.copysign(end) };
        if end.abs() > 170.0 {
            continue;
        }
        let beyond =
            |found: &Value| (turned(found).1 - end.max(0.0)).max(end.min(0.0) - turned(found).0).max(0.0);
        let [pins, pivots] = [[wanted.bar.a, wanted.bar.b], [wanted.bar.a0, wanted.bar.b0]]
            .map(|[one, other]| format!("[[{}, {}], [{}, {}]]", one.x, one.y, other.x, other.y));
        let given = results(&wanted.motion(&format!("moving_pivots: {pins}, fixed_pivots: {pivots}")));
        assert!((value(&given, "max_tilt") - beyond(&given)).abs() < 1e-3, "{wanted:?}");
        assert!(beyond(&results(&wanted.motion("max_tilt: 0.2"))) <= 0.2001, "{wanted:?}");
    }
}

#[test]
fn a_door_gets_pins_that_suit_it_however_near_its_point_is_to_the_pole() {
    let door = "positions: [{at: [0, 0], angle: 0}, {at: [3, 6], angle: 90}], body: [[0, 0], [400, 0], [400, \
        18], [0, 18]]";
    for kind in ["pivot", "motion"] {
        let found = results(&design(&format!("kind: {kind}, {door}")));
        let pins = found["hardware"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|piece| piece["joint"].as_str().and(piece["diameter"].as_f64()));
        assert!(pins.fold(f64::INFINITY, f64::min) >= 5.0, "{kind}");
    }
    let found = results(&design(&format!("kind: pivot, {door}")));
    assert!(point(&found["values"]["pole"]).distance((-1.5, 4.5).into()) < 1e-9);
}
