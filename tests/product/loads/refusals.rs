//! Loads and linear inputs that are refused, each with its reason.

use super::{design, said, solved};
use crate::support::refusal;

const FOUR_BAR: &str = "kind: four-bar, frame: 100, crank: 30, coupler: 100, rocker: 80";
const BOOM: &str = "kind: linkage, joints: {O: [0, 0], S: [0, -300], C: [400, 0]}, links: {frame: [O, S], \
    boom: [O, C]}, input: ram";

#[track_caller]
fn assert_refused(exit: u8, rows: &[(&str, &str)], keys: impl Fn(&str) -> String) {
    for (own, words) in rows {
        let (found, message) = refusal(&design(&keys(own)));
        assert!(
            found == exit && message.contains(words) && message.contains("help:"),
            "{own}: exit {found}: {message}"
        );
    }
}

#[test]
fn a_fault_in_a_load_is_found_in_reading() {
    let rows = [
        ("masses: [{link: copler, mass: 1}]", "did you mean `coupler`"),
        ("masses: [{link: frame, mass: 1}]", "is fixed"),
        ("masses: [{link: crank, mass: 1, at: B}]", "B is not a joint of `crank`"),
        ("masses: [{link: coupler, mass: 1, at: P}]", "no joint named `P`"),
        ("forces: [{link: crank}]", "needs `force` or `resist`"),
        ("torques: [{link: crank, torque: 1, resist: 1}]", "both"),
        ("torques: [{link: crank, torque: 5 N}]", "must be a torque"),
        ("torques: [{link: crank, torque: 1, during: [10 mm, 20 mm]}]", "since the input turns"),
        ("torques: [{link: crank, torque: 1, table: [[0, 1], [90, 2], [45, 1]]}]", "must all rise"),
        ("torques: [{link: crank, torque: 1, table: [[0, 1], [400, 2]]}]", "more than a turn"),
        ("springs: [{between: [A, B], rate: 1, free_length: 5}]", "both ends"),
        ("springs: [{between: [A, B0], rate: 1}]", "both `rate` and `free_length`"),
        ("springs: [{between: [A, B0], force: 9, rate: 1}]", "does not belong"),
        ("springs: [{about: B0, rate: 2 N/mm}]", "a torque a degree"),
        ("springs: [{about: B0, links: [crank, rocker], rate: 2}]", "`frame`, `rocker`"),
        ("gravity: 9.81", "looks like its size"),
        ("speed_fluctuation: 0.05", "without a speed"),
        ("max_force: 5", "use `max_torque`"),
    ];
    assert_refused(2, &rows, |load| format!("{FOUR_BAR}, load: {{{load}}}"));
    assert_refused(
        2,
        &[("parts: {material: oak}, load: {}", "cannot be weighed"), ("speed: 5 mm/s", "the input turns")],
        |own| format!("{FOUR_BAR}, {own}"),
    );
}

#[test]
fn what_only_the_motion_shows_fails_the_build() {
    let rows = [
        ("load: {springs: [{about: A0, rate: 1}]}", "without end"),
        ("speed: 9, travel: [0, 90], load: {speed_fluctuation: 0.1}", "only rocks"),
        ("load: {bodies: none, torques: [{link: crank, torque: 3}], max_torque: 2}", "reaches 3.00 N·m"),
    ];
    assert_refused(1, &rows, |own| format!("{FOUR_BAR}, {own}"));
    assert!(
        said(&solved(&format!(
            "{FOUR_BAR}, travel: [0, 90], load: {{torques: [{{link: crank, torque: 1, during: [100, 120]}}]}}"
        )))
        .contains("never acts")
    );
}

#[test]
fn a_linear_input_is_held_to_lengths_and_to_its_cylinder() {
    let with = |own: &str| format!("{BOOM}, cylinders: {{ram: {{between: [S, C]}}}}, {own}");
    let rows = [
        ("speed: 30 rpm", "moves in a line"),
        ("at: [30 deg]", "must be a length"),
        ("cycle_time: 4", "give a `speed`"),
        ("direction: cw", "leave it out"),
        ("travel: [520, 600]", "500.00 mm, which is outside"),
        ("load: {max_torque: 3}", "use `max_force`"),
    ];
    assert_refused(2, &rows, with);
    assert_refused(
        1,
        &[
            ("travel: [450, 750]", "700.00 mm, where C locks"),
            ("travel: [450, 600], at: [800]", "cannot reach 800.00 mm"),
        ],
        with,
    );
    assert_refused(2, &[("between: [O, C]", "both on `boom`")], |own| {
        format!("{BOOM}, cylinders: {{ram: {{{own}}}}}")
    });
    assert_refused(1, &[("closed: 450, stroke: 100", "goes only from")], |own| {
        format!("{BOOM}, travel: [450, 600], cylinders: {{ram: {{between: [S, C], {own}}}}}")
    });
}

#[test]
fn a_driver_takes_only_the_keys_of_its_type() {
    let rows = [
        ("rotation: 60, driver: {stroke: 50}", "`cylinder`, `gas-spring`"),
        ("rotation: 60, driver: {type: cylinder, time_ratio: 1.2}", "`crank`"),
        ("rotation: 60, driver: {type: gas-spring}", "there is none"),
        ("rotation: 0", "at least 0.01°"),
        ("driver: true", "both `hinge` and `rotation`"),
    ];
    assert_refused(2, &rows, |own| format!("kind: pivot, hinge: [0, 0], {own}"));
    assert_refused(1, &[("rotation: 175, driver: {type: cylinder}", "transmission angle")], |own| {
        format!("kind: pivot, hinge: [0, 0], {own}")
    });
}
