//! Driving a linkage through the library.

use kinedraft::Kinematics;

use super::design;
use crate::support::solution;

fn kinematics(settings: &str, mechanism: &str) -> Kinematics {
    solution(&design(settings, mechanism)).mechanisms()[0].linkage().unwrap()
}

#[test]
fn a_long_sweep_keeps_to_the_slider_crank_formula() {
    let linkage = kinematics("speed: 10 rad/s\ndirection: cw", "kind: slider-crank, crank: 20, coupler: 70");
    let (pin, mut visits) = (linkage.joints().iter().position(|&name| name == "B").unwrap(), 0);
    linkage.sweep(10_001, |state| {
        let (sin, cos) = state.input().to_radians().sin_cos();
        let run = (4900.0 - 400.0 * sin * sin).sqrt();
        let joint = state.joint(pin).unwrap();
        assert!((joint.position[0] - 20.0 * cos - run).abs() < 1e-11);
        assert!((joint.velocity[0] - 10.0 * (20.0 * sin + 400.0 * sin * cos / run)).abs() < 1e-10);
        visits += 1;
    });
    let [from, to] = linkage.travel();
    assert!(visits == 10_001 && (from - to - 360.0).abs() < 1e-9);
}

#[test]
fn a_rocking_input_is_swept_from_toggle_to_toggle() {
    let linkage = kinematics("", "kind: four-bar, frame: 40, crank: 30, coupler: 25, rocker: 25");
    assert_eq!(linkage.links(), ["frame", "crank", "coupler", "rocker"]);
    assert!(linkage.state(91.0).is_none() && linkage.state(f64::NAN).is_none());
    let mut pins = Vec::new();
    linkage.sweep(3, |state| pins.push(state.joint(2).unwrap().position));
    for ([x, y], expected) in pins.into_iter().zip([[20.0, -15.0], [35.0, 600_f64.sqrt()], [20.0, 15.0]]) {
        assert!((x - expected[0]).hypot(y - expected[1]) < 1e-4, "{x}, {y}");
    }
    let state = linkage.state(0.0).unwrap();
    assert!((state.link(3).unwrap().velocity + 3.0).abs() < 1e-12);
    assert!(state.link(4).is_none() && state.joint(4).is_none());
}
