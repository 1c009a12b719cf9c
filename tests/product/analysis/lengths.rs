//! Linkages from their lengths and a rough sketch.

use fastrand::Rng;
use itertools::Itertools;

use super::{assert_near, design, pair, warnings};
use crate::support::{refusal, results};

/// Jansen's leg with its crank upright, from intersecting circles.
const LEG: [(&str, [f64; 2]); 5] = [
    ("B", [-46.7356525, 32.770166]),
    ("C", [-20.9953005, -43.2306395]),
    ("D", [-77.6677915, -13.6716555]),
    ("E", [-57.4475995, -47.487389]),
    ("F", [-7.689066, -90.3893515]),
];
const BARS: &str = "lengths: [[O, A, 15], [A, B, 50], [Q, B, 41.5], [A, C, 61.9], [Q, C, 39.3], [B, D, \
    55.8], [Q, D, 40.1], [D, E, 39.4], [C, E, 36.7], [E, F, 65.7], [C, F, 49]], links: {frame: [O, Q], \
    crank: [O, A], upper: [A, B], lower: [A, C], hip: [Q, B, D], inner: [Q, C], outer: [D, E], foot: [C, E, \
    F]}, input: crank";

fn leg(bars: &str, mut shift: impl FnMut() -> f64) -> String {
    let joints =
        LEG.iter().map(|(name, [x, y])| format!("{name}: [{}, {}]", x + shift(), y + shift())).join(", ");
    design("", &format!("kind: linkage, joints: {{O: [0, 0], Q: [-38, -7.8], A: [0, 9], {joints}}}, {bars}"))
}

fn four_bar(point: &str, lengths: &str) -> String {
    let links =
        "links: {frame: [O, Q], crank: [O, A], coupler: [A, B, P], rocker: [Q, B]}, input: crank, trace: [P]";
    let joints = format!("joints: {{O: [0, 0], Q: [40, 0], A: [-25, 0], B: [10, 35], P: {point}}}");
    design(
        "",
        &format!("kind: linkage, {joints}, {links}, lengths: [[O, A, 20], [A, B, 50], [Q, B, 50]{lengths}]"),
    )
}

#[test]
fn any_rough_sketch_settles_to_the_same_leg() {
    let mut rng = Rng::with_seed(13);
    for _ in 0..8 {
        let found = results(&leg(BARS, || 16.0 * (rng.f64() - 0.5)));
        assert_near(&found["joints"]["A"], &[0.0, 15.0], 1e-9);
        LEG.iter().for_each(|(name, at)| assert_near(&found["joints"][name], at, 1e-5));
        assert!(!warnings(&found).contains("sketch"));
    }
}

#[test]
fn a_block_settles_onto_its_guide() {
    let found = results(&design(
        "",
        "kind: linkage, joints: {O: [0, 0], A: [0, 20], S: [70, 9], G: [50, 0], H: [150, 0]}, links: \
         {frame: [O, G, H], crank: [O, A], rod: [A, S]}, sliders: [{joint: S, along: [G, H]}], input: crank, \
         lengths: [[O, A, 25], [A, S, 65]]",
    ));
    assert_near(&found["joints"]["S"], &[60.0, 0.0], 1e-9);
}

#[test]
fn three_joints_of_a_link_may_be_in_line() {
    let found = results(&four_bar("[38, 85]", ", [B, P, 50], [A, P, 100]"));
    assert_near(&found["joints"]["P"], &[40.0, 80.0], 1e-3);
}

#[test]
fn a_shape_that_the_lengths_leave_open_follows_the_sketch_with_a_warning() {
    let found = results(&four_bar("[45, 70]", ", [B, P, 50]"));
    assert_near(&found["joints"]["P"], &[40.0, 80.0], 0.05);
    assert!(warnings(&found).contains("does not settle the shape of `coupler`"));
    assert!(pair(&found["joints"]["B"])[1] > 0.0);
}

#[test]
fn lengths_that_cannot_close_are_named_and_no_others() {
    let (exit, message) = refusal(&leg(&BARS.replace("65.7", "95.7"), || 0.0));
    assert!(exit == 1 && message.contains("together: C–E 36.7 mm, E–F 95.7 mm, C–F 49 mm;"), "{message}");
    assert!(message.contains("about 10 mm"), "{message}");
    assert!(refusal(&four_bar("[40, 80]", ", [O, Q, 45]")).1.contains("they are 40 mm apart"));
}

#[test]
fn a_faulty_length_is_refused_at_its_place() {
    for (more, words) in [
        (", [B, X, 5]", "no joint"),
        (", [B, B, 5]", "to itself"),
        (", [O, B, 5]", "no link has both O and B"),
        (", [B, A, 5]", "given twice"),
        (", [B, P]", "three values"),
    ] {
        let (exit, message) = refusal(&four_bar("[40, 80]", more));
        assert!(exit == 2 && message.contains(words), "{message}");
    }
}
