//! Sweeping loaded linkages on one thread, with all their forces.

use std::hint::black_box;

use kinedraft::Design;

use super::linkage::rockers_in_series;
use super::{median, milliseconds, print};

/// The one that `benches/peers/compare.py` gives to KinePy, for as many poses.
const FOUR_BAR: &str = "speed: 120
mechanisms: {m: {kind: four-bar, frame: 300, crank: 100, coupler: 280, rocker: 220, load: {FRICTION
  torques: [{link: rocker, torque: 3}],
  bodies: {crank: {mass: 1, inertia: 0.002}, coupler: {mass: 2, centre: [140, 30], inertia: 0.015}, rocker: {mass: 1.5, inertia: 0.008}}}}}";

pub fn run() {
    for (name, friction) in [("four-bar", ""), ("the same with friction", "friction: {pins: 0.1},")] {
        let rate = 1e-6 / seconds_a_pose(&FOUR_BAR.replace("FRICTION", friction), 100_000);
        print(name, format!("{rate:.2} million poses a second"));
    }
    for dyads in [1, 4, 16, 64] {
        let seconds = seconds_a_pose(&rockers_in_series(dyads, "speed: 10, load: {},"), 200_000 / dyads);
        print(&format!("dyads in series: {dyads}"), format!("{:.0} ns a dyad", 1e9 * seconds / dyads as f64));
    }
    let jobs = [
        ("a four-bar", &*FOUR_BAR.replace("FRICTION", "")),
        ("the wiper", include_str!("../../fixtures/examples/wiper.yaml")),
        ("the press", include_str!("../../fixtures/examples/press.yaml")),
        ("the scissor lift", include_str!("../../fixtures/examples/scissor-lift.yaml")),
        ("the hatch on gas springs", include_str!("../../fixtures/examples/gas-spring-hatch.yaml")),
    ];
    for (name, yaml) in jobs {
        let design = Design::from_yaml(yaml).unwrap();
        print(&format!("solve, load and size {name}"), milliseconds(median(9, || design.solve())));
    }
}

/// The input's torque and the force in every pin are written to memory for every pose.
fn seconds_a_pose(yaml: &str, poses: usize) -> f64 {
    let solution = Design::from_yaml(yaml).unwrap().solve();
    let (linkage, dynamics) =
        solution.mechanisms()[0].linkage().zip(solution.mechanisms()[0].dynamics()).unwrap();
    let mut seats = Vec::new();
    dynamics.sweep(1, |_, forces| {
        let seat = |joint: usize| {
            Some((
                joint,
                (0..linkage.links().len()).find(|&link| forces.unwrap().pin(joint, link).is_some())?,
            ))
        };
        seats.extend((0..linkage.joints().len()).filter_map(seat));
    });
    let mut kept = Vec::with_capacity(poses * (seats.len() + 1));
    let time = median(7, || {
        kept.clear();
        dynamics.sweep(poses, |_, forces| {
            let forces = forces.unwrap();
            kept.push([forces.input(), forces.shaking_moment()]);
            kept.extend(seats.iter().filter_map(|&(joint, link)| forces.pin(joint, link)));
        });
        black_box(&kept).len()
    });
    time.as_secs_f64() / poses as f64
}
