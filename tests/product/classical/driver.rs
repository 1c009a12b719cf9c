use itertools::iproduct;
use kurbo::Vec2;

use super::crank_rocker::best_by_scan;
use super::simulation::{apart, crank_rocker};
use super::{Found, assert_near, assert_refused};

const DYAD: [&str; 4] = ["D0", "D", "C", "A0"];

/// Two positions of a body that turns about the origin.
fn positions(turn: f64) -> String {
    let position = |angle: f64| {
        let at = Vec2::from_angle(angle.to_radians()) * 100.0;
        format!("{{at: [{}, {}], angle: {}}}", at.x, at.y, angle + 90.0)
    };
    format!("positions: [{}, {}]", position(20.0), position(20.0 + turn))
}

#[test]
fn the_motor_rocks_the_link_from_the_first_position_to_the_last() {
    for (turn, time_ratio) in iproduct!([-110.0, -6.0, 25.0, 70.0], [1.0, 1.3]) {
        let found = Found::of("pivot", &format!("{}, driver: {{time_ratio: {time_ratio}}}", positions(turn)));
        let dyad = found.four_bar(DYAD);
        let cycle = crank_rocker(dyad.lengths()).unwrap();
        assert_near(cycle.time_ratio, time_ratio, 1e-7);
        let rocked = (0..720).map(|step| apart(dyad.turned(f64::from(step) / 2.0).output(), dyad.output()));
        assert_near(rocked.clone().fold(f64::INFINITY, f64::min), turn.min(0.0), 0.01);
        assert_near(rocked.fold(f64::NEG_INFINITY, f64::max), turn.max(0.0), 0.01);
        if time_ratio > 1.0 {
            assert!(cycle.transmission >= best_by_scan(turn.abs(), time_ratio) - 1e-6);
        }
    }
}

#[test]
fn stated_limits_bind_the_driver() {
    let lengths =
        |keys: &str| Found::of("pivot", &format!("{}, {keys}", positions(60.0))).four_bar(DYAD).lengths();
    let [_, crank, coupler, _] = lengths("driver: {max_coupler_ratio: 3.5}");
    assert_near(coupler / crank, 3.5, 1e-9);
    assert_near(
        crank_rocker(lengths("driver: {}, min_transmission_angle: 59.5")).unwrap().transmission,
        59.5,
        1e-5,
    );
    let [_, crank, _, arm] = lengths("driver: {}, parts: {width: 50, hole: 20}");
    assert!(crank >= 50.0 && arm >= 50.0);
    let best = format!("{:.2}°", best_by_scan(60.0, 1.5));
    let keys = format!("{}, driver: {{time_ratio: 1.5}}, min_transmission_angle: 40", positions(60.0));
    assert_refused("pivot", &keys, 1, &["driver", &best]);
}

#[test]
fn no_dyad_rocks_half_a_turn() {
    assert_refused("pivot", &format!("{}, driver: {{}}", positions(180.0)), 1, &["less than 180°"]);
}
