//! Cylinders and gas springs that the solver places.

use kurbo::{Point, Rect, Vec2};
use proptest::prelude::*;
use serde_json::Value;

use super::{GRAVITY, assert_near, cases, design, number, said, solved, vector};
use crate::support::{on_threads, refusal, solution};

fn region(rect: Rect) -> String {
    let Rect { x0, y0, x1, y1 } = rect;
    format!("[[{x0}, {y0}], [{x1}, {y0}], [{x1}, {y1}], [{x0}, {y1}]]")
}

fn joint(found: &Value, name: &str) -> Point {
    vector(&found["joints"][name]).to_point()
}

fn holds(rect: Rect, at: Point) -> bool {
    rect.inflate(1e-9, 1e-9).contains(at)
}

/// The driver's length with the body turned about the origin by so many degrees.
fn length(found: &Value, turned: f64) -> f64 {
    let (pin, axis) = (joint(found, "C"), Vec2::from_angle(turned.to_radians()));
    (axis * pin.x + axis.turn_90() * pin.y).to_point().distance(joint(found, "D0"))
}

proptest! {
    #![proptest_config(cases(6))]

    /// No cylinder does better than one that lies along the chord.
    #[test]
    fn a_cylinder_uses_its_whole_stroke_with_the_best_leverage(turn in 25.0..100.0_f64, is_clockwise in any::<bool>(), stroke in 30.0..300.0_f64) {
        let (rotation, closed) = (if is_clockwise { -turn } else { turn }, stroke + 120.0);
        let found = solved(&format!("kind: pivot, hinge: [0, 0], rotation: {rotation}, driver: {{type: \
            cylinder, stroke: {stroke}, closed: {closed}}}"));
        prop_assert!((length(&found, 0.0) - closed).abs() < 1e-6 && (length(&found, rotation) - closed - stroke).abs() < 1e-6);
        let least_leverage = 1.0 / vector(&found["values"]["velocity_ratio_range"]).x.abs().max(number(&found["values"]["velocity_ratio_range"][1]).abs());
        let on_the_chord = stroke / 2.0 / (turn.to_radians() / 2.0).tan();
        prop_assert!(least_leverage > 0.98 * on_the_chord, "{least_leverage} against {on_the_chord}");
    }
}

#[test]
fn a_cylinder_keeps_to_its_regions_and_its_stroke() {
    let (fixed, moving) = (Rect::new(-60.0, -420.0, 60.0, -330.0), Rect::new(120.0, 10.0, 200.0, 40.0));
    let driver = format!(
        "type: cylinder, stroke: 200, closed: 350, fixed_region: {}, moving_region: {}",
        region(fixed),
        region(moving)
    );
    let found = solved(&format!("kind: pivot, hinge: [0, 0], rotation: 45, driver: {{{driver}}}"));
    assert!(holds(fixed, joint(&found, "D0")) && holds(moving, joint(&found, "C")));
    assert!((0..=45).all(|turned| (350.0 - 1e-6..=550.0 + 1e-6).contains(&length(&found, turned.into()))));
    assert_near(&found["values"]["driver_stroke"], length(&found, 45.0) - length(&found, 0.0), 1e-9);
    let far = driver.replace(&region(fixed), &region(fixed + Vec2::new(0.0, -3000.0)));
    let (exit, message) =
        refusal(&design(&format!("kind: pivot, hinge: [0, 0], rotation: 45, driver: {{{far}}}")));
    assert!(exit == 1 && message.contains("_region`"), "{message}");
}

#[test]
fn gas_springs_let_a_lid_stay_shut_and_hold_open() {
    let keys = "kind: pivot, hinge: [0, 0], rotation: 75, driver: {type: gas-spring, closed: 260, stroke: 200, count: 1, handle: [800, 0]},
        load: {bodies: none, masses: [{link: rocker, mass: 20, at: [400, 0]}]}";
    let found = solved(keys);
    let hand = |turned: f64| {
        let (length, leverage) = (
            length(&found, turned),
            (length(&found, turned + 1e-4) - length(&found, turned - 1e-4)) / 2e-4_f64.to_radians(),
        );
        assert!((260.0..=460.0 + 1e-6).contains(&length));
        let force = number(&found["values"]["driver_force"]) * (1.0 + 0.3 * (460.0 - length) / 200.0);
        (20.0 * GRAVITY * 400.0 * turned.to_radians().cos() - force * leverage) / 800.0
    };
    assert!(hand(0.0) > 5.0 && hand(75.0) < -5.0);
    let greatest = (0..=750).map(|step| hand(f64::from(step) / 10.0).abs()).fold(0.0, f64::max);
    assert_near(&found["values"]["max_hand_force"], greatest, 1e-4);
    assert!(greatest < 0.2 * 10.0 * GRAVITY);
    assert_eq!(
        on_threads(1, || solution(&design(keys)).to_json()),
        on_threads(3, || solution(&design(keys)).to_json())
    );
    let (exit, message) = refusal(&design(&keys.replace("count: 1", "count: 1, force: 5")));
    assert!(exit == 1 && message.contains("would do"), "{message}");
}

#[test]
fn a_cylinder_or_gas_springs_take_a_guided_body_to_its_last_position() {
    let keys = "kind: motion, positions: [{at: [0, 200], angle: 0}, {at: [150, 350], angle: 10}], load: \
        {masses: [{link: coupler, mass: 15}]}";
    let pushed = solution(&design(&format!("{keys}, driver: {{type: cylinder}}")));
    let linkage = pushed.mechanisms()[0].linkage().unwrap();
    let (point, last) = (
        linkage.joints().iter().position(|name| *name == "P").unwrap(),
        linkage.state(linkage.travel()[1]).unwrap(),
    );
    assert!(
        Point::from(<(f64, f64)>::from(last.joint(point).unwrap().position))
            .distance(Point::new(150.0, 350.0))
            < 1e-6
    );
    let lifted = solved(&format!("{keys}, driver: {{type: gas-spring}}"));
    assert!(
        number(&lifted["values"]["max_hand_force"]) < 0.3 * 15.0 * GRAVITY && lifted["status"] == "pass",
        "{}",
        said(&lifted)
    );
}

#[test]
fn a_flap_that_falls_open_is_propped_from_below() {
    let found = solved(
        "kind: pivot, hinge: [0, 0], rotation: -70, driver: {type: gas-spring},
         load: {masses: [{link: rocker, mass: 8, at: [300, 0]}]}",
    );
    assert!(joint(&found, "D0").y < 0.0 && found["status"] == "pass", "{}", said(&found));
}

/// The crank turns half round, so the spring is longest on the way.
#[test]
fn a_gas_spring_that_passes_a_dead_centre_keeps_within_its_stroke() {
    let keys = "kind: motion, positions: [{a: [0, 0], b: [20, 0]}, {at: [-6, 12], angle: 25}], driver: {type: gas-spring},
        load: {masses: [{link: coupler, mass: 40}]}";
    let solution = solution(&format!("units: in\n{}", design(keys)));
    assert_ne!(solution.status(), kinedraft::Status::Fail);
}

#[test]
fn a_crank_keeps_to_the_drivers_own_regions() {
    let (fixed, moving) = (Rect::new(-400.0, -400.0, 0.0, 0.0), Rect::new(-60.0, 40.0, 0.0, 70.0));
    let found = solved(&format!(
        "kind: pivot, hinge: [0, 0], rotation: 50, driver: {{fixed_region: {}, moving_region: {}}}",
        region(fixed),
        region(moving)
    ));
    assert!(holds(fixed, joint(&found, "D0")) && holds(moving, joint(&found, "C")));
}
