//! Degenerate and impossible requests get a plain reason.

use kinedraft::{Design, Format, RenderOptions};

use super::working::design;
use crate::support::refusal;

#[track_caller]
fn assert_refused(keys: &str, exit: u8, words: &[&str]) {
    let (code, message) = refusal(&design(keys));
    assert!(code == exit && words.iter().all(|word| message.contains(word)), "exit {code}: {message}");
}

#[test]
fn degenerate_positions() {
    for (positions, words) in [
        (
            "{a: [0, 0], b: [50, 0]}, {a: [30, 0], b: [70, 30]}, {a: [70, 0], b: [100, 40]}",
            ["`a` are collinear", "slider"],
        ),
        ("{a: [50, 0], b: [100, 0]}, {a: [0, 50], b: [0, 100]}", ["bisectors", "coincide"]),
        ("{a: [0, 0], b: [100, 0]}, {a: [0, 0], b: [60, 80]}", ["`a` does not move", "kind: pivot"]),
        (
            "{at: [0, 0], angle: 0}, {at: [9, 9], angle: 9}, {at: [0, 0], angle: 360}",
            ["position 3", "same as position 1"],
        ),
        (
            "{at: [12, 3], angle: 0}, {at: [2, 13], angle: 90}, {at: [-8, 3], angle: 180}",
            ["pole", "(2.00, 3.00)"],
        ),
        (
            "{at: [0, 0], angle: 0}, {at: [3, 2], angle: 0}, {at: [6, 2], angle: 0}, {at: [20, 0], angle: 0}",
            ["translates", "circle"],
        ),
    ] {
        assert_refused(&format!("kind: motion, positions: [{positions}]"), 1, &words);
    }
    assert_refused(
        "kind: pivot, positions: [{at: [0, 0], angle: 5}, {at: [30, 40], angle: 5}]",
        1,
        &["pure translation of 50.00 mm"],
    );
    assert_refused(
        "kind: pivot, positions: [{at: [0, 0], angle: 0}, {at: [99, 0], angle: 0.01}]",
        1,
        &["all but a pure translation"],
    );
}

#[test]
fn faults_of_the_file() {
    let lift = "kind: motion, positions: [{a: [0, 0], b: [70, 0]}, {a: [100, 40], b: [156, 82]}]";
    assert_refused(
        "kind: motion, positions: [{a: [0, 0], angle: 3}, {a: [1, 1], b: [1, 1]}]",
        2,
        &["either `a` and `b`", "same point"],
    );
    assert_refused(&format!("{lift}, body: [[0, 0], [9, 9], [9, 0], [0, 5]]"), 2, &["`body` crosses itself"]);
    assert_refused(
        &format!("{lift}, obstacles: [[[0, 0], [1, 1], [2, 2]]]"),
        2,
        &["obstacle 1 encloses no area"],
    );
    assert_refused(&format!("{lift}, fixed_pivots: [[1, 1], [1, 1]]"), 2, &["same point"]);
    let path = "kind: path, points: [[0, 0], [10, 5], [20, 0]], crank_angles:";
    assert_refused(&format!("{path} [0, 10, 20, 30]"), 2, &["4 `crank_angles` for 3"]);
    assert_refused(&format!("{path} [340, 350, 10]"), 2, &["10.00° follows 350.00°"]);
    assert_refused(&format!("{path} [0, 180, 360]"), 2, &["within one turn"]);
    assert_refused("kind: path, points: [[1, 1], [1, 1], [1, 1]]", 2, &["no path"]);
}

#[test]
fn a_search_that_fails_counts_and_gives_the_nearest_miss() {
    let lift = "kind: motion, positions: [{a: [0, 0], b: [70, 0]}, {a: [100, 40], b: [156, 82]}]";
    assert_refused(
        &format!("{lift}, max_link: 65"),
        1,
        &["`max_link` (65.00 mm) removed", "at best 70.00 mm"],
    );
    assert_refused(
        &format!("{lift}, min_transmission_angle: 89.5"),
        1,
        &["`min_transmission_angle` (89.50°) removed"],
    );
    let blocked = "body: [[0, 0], [70, 0], [30, 9]], obstacles: [[[120, 50], [130, 50], [120, 70]]]";
    assert_refused(&format!("{lift}, {blocked}"), 1, &["in position 2", "obstacle 1"]);
    // tan(45° + 60°/2) = 3.732, and 2·atan 2 − 90° = 36.87°.
    let path =
        "kind: path, points: [[0, 0], [10, 5], [20, 0]], max_link_ratio: 2, min_transmission_angle: 60";
    assert_refused(path, 1, &["36.87°", "3.74"]);
}

/// A parallelogram with cranks of 50, whose coupler is highest between the first two positions.
const ARCH: &str = "kind: motion, positions: [{a: [30, 40], b: [130, 40]}, {a: [-30, 40], b: [70, 40]}, {a: [-40, 30], b: [60, 30]}]";

#[test]
fn a_collision_between_the_positions_is_placed() {
    assert_refused(
        &format!("{ARCH}, obstacles: [[[50, 49.99], [60, 70], [40, 70]]]"),
        1,
        &["hits obstacle 1", "position 1 to position 2"],
    );
    let found =
        crate::support::results(&design(&format!("{ARCH}, obstacles: [[[50, 50.25], [60, 70], [40, 70]]]")));
    assert!((super::value(&found, "clearance") - 0.25).abs() < 1e-9);
    assert_refused(&format!("{ARCH}, pick: 3"), 1, &["only 2 distinct linkages"]);
}

#[test]
fn a_link_through_an_obstacle_is_a_warning() {
    let yaml = design(&format!("{ARCH}, obstacles: [[[-2, 20], [2, 20], [0, 24]]]"));
    let messages = crate::support::messages(&crate::support::solution(&yaml).diagnostics());
    assert!(messages.contains("warning: the crank crosses obstacle 1"), "{messages}");
}

#[test]
fn a_defect_is_drawn_when_forced() {
    let solution =
        Design::from_yaml(include_str!("../../../fixtures/bad/motion-circuit-defect.yaml")).unwrap().solve();
    let files = solution.render(&RenderOptions::new(&[Format::Svg])).unwrap();
    let construction = files.iter().find(|file| file.path.ends_with("construction.svg")).unwrap();
    assert!(String::from_utf8_lossy(&construction.bytes).contains(" defect\""));
    assert!(files.iter().all(|file| !file.path.contains("cut/")));
}
