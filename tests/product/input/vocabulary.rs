//! The field's other words get the right key, or are said to ask for what is not made.

use crate::support::{refusal, results};

const LIFT: &str = "motion: [{rise: 20, over: 180}, {fall: 20, over: 180}]";
const FOUR_BAR: &str = "kind: four-bar, frame: 100, crank: 30, coupler: 100, rocker: 80";
const LINKAGE: &str = "kind: linkage, joints: {O: [0, 0], A: [0, 25], B: [90, 60], Q: [100, 0]}, \
                       links: {frame: [O, Q], a: [O, A], b: [A, B], c: [B, Q]}";

fn design(keys: &str) -> String {
    let keys = keys.replace("LIFT", LIFT).replace("FOUR_BAR", FOUR_BAR).replace("LINKAGE", LINKAGE);
    let keys = keys.replace("CAM", "kind: cam, follower: {type: roller, radius: 10}");
    format!("mechanisms: {{m: {{{}}}}}", keys.replace("SLIDER", "kind: slider-crank, stroke: 50"))
}

/// Each row has a mechanism's keys, and what its refusal must say.
#[track_caller]
fn assert_says(rows: &[(&str, &str)]) {
    let fault = |(keys, wanted): &(&str, &str)| {
        let (exit, said) = refusal(&design(keys));
        let is_right = exit == 2 && said.contains(wanted) && !said.contains("choose from");
        (!is_right || said.contains("did you mean") != wanted.contains("did you mean"))
            .then(|| format!("{keys}\nshould say: {wanted}\n{said}\n"))
    };
    let faults: Vec<String> = rows.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn another_word_gets_the_key_its_place_and_its_value() {
    assert_says(&[
        (
            "kind: cam, follower: {type: roller}, roller_radius: 10, LIFT",
            "under `follower`: write `radius: 10` there",
        ),
        (
            "kind: cam, follower: {type: roller, diameter: 1 in}, LIFT",
            "half the diameter: write `radius: 12.7`",
        ),
        ("CAM, prime_radius: 50, LIFT", "less any roller's: write `base_radius: 40`"),
        ("kind: cam, follower: {type: flat}, prime_radius: 50, LIFT", "write `base_radius: 50`"),
        (
            "kind: cam, prime_circle_dia: 100, follower: {type: roller}, rollerDiameter: 16, LIFT",
            "`base_radius: 42`",
        ),
        ("CAM, base_circle: 40, LIFT", "write `base_radius: 40`"),
        ("CAM, Diameter of base circle: 80, LIFT", "write `base_radius: 40`"),
        ("CAM, motion: [{rise: 20, over: 180}, {return: 20, over: 180}]", "write `fall: 20`"),
        ("CAM, motion: [{rise: 20, duration: 180}, {fall: 20, over: 180}]", "write `over: 180`"),
        ("CAM, law: harmonic, LIFT", "it belongs in an entry of `motion`"),
        ("CAM, spring_constant: 2, LIFT", "write `load: {spring_rate: 2}`"),
        ("kind: cam, follower: flat, LIFT", "write `follower: {type: flat}`"),
        ("kind: cam, follower: {type: flat, base_radius: 40}, LIFT", "outside `follower`"),
        ("SLIDER, rpm: 120", "write `speed: 120`"),
        ("SLIDER, omega: 12.5", "write `speed: 12.5 rad/s`"),
        ("SLIDER, clockwise: yes", "write `direction: cw`"),
        ("SLIDER, rod_length: 150", "write `coupler: 150`"),
        ("SLIDER, imbalance_angle: 20", "write `time_ratio: 1.25`"),
        ("SLIDER, pin_radius: 2", "write `parts: {hole: 4}`"),
        ("SLIDER, angle: 30", "write `at: 30`"),
        ("SLIDER, max_transmission_angle: 135", "write `min_transmission_angle: 45`"),
        ("SLIDER, author: Ann", "at the top level, as `author` under `sheet`"),
        ("SLIDER, swing: 30", "a key of the kind `crank-rocker`"),
        ("kind: slider-crank, stroke_in: 2", "write `stroke: 2 in`"),
        ("kind: crank-shaper, stroke: 50, time_ratio: 2, rod: 40", "write `link: 40`"),
        ("kind: crank-rocker, ground: 100, angle: 60", "write `swing: 60`"),
        ("kind: crank-rocker, ground: 100, swing: 60", "write `frame: 100`"),
        ("kind: cam, follower: {type: roller}, roler_radius: 10, LIFT", "write `radius: 10`"),
        ("kind: slider-crank, strkoe: 50", "did you mean `stroke`?"),
    ]);
    let (_, said) = refusal(&format!("rpm: 60\nmaterial: steel\n{}", design("SLIDER")));
    assert!(
        said.contains("write `speed: 60`") && said.contains("write `parts: {material: steel}`"),
        "{said}"
    );
}

#[test]
fn a_form_that_would_be_refused_is_not_shown() {
    for keys in [
        "kind: cam, follower: {type: flat}, roller_radius: 10, LIFT",
        "CAM, prime_radius: 8, LIFT",
        "CAM, base_circle: 40, eccentric: {radius: 40, offset: 5}",
        "SLIDER, offset: 5, rod: 150",
        "SLIDER, rpm: fast",
    ] {
        let (_, said) = refusal(&design(keys));
        assert!(said.contains("the key is") && !said.contains(": write `"), "{said}");
        assert_eq!(said.matches("error: ").count(), 2, "the reason is given too: {said}");
    }
}

#[test]
fn what_the_design_states_is_not_suggested() {
    assert_says(&[
        ("SLIDER, speed: 60, rpm: 60", "already gives this as `speed`"),
        ("SLIDER, cycle_time: 1, rpm: 60", "already gives this as `cycle_time`"),
        ("SLIDER, strok: 60", "already gives this as `stroke`"),
        ("CAM, roller_diameter: 20, LIFT", "already gives this as `radius` under `follower`"),
        ("CAM, radius: 40, LIFT", "write `base_radius: 40`"),
        ("kind: crank-rocker, frame: 100, swing: 60, angle: 30", "write `at: 30`"),
    ]);
    let (_, said) = refusal(&design("SLIDER, qqqqqq: 1"));
    assert!(said.contains("`crank`") && !said.contains("`stroke`"), "{said}");
}

#[test]
fn another_notation_gets_one_message_with_the_right_one() {
    for (keys, wanted) in [
        (
            "CAM, motion: [{type: rise, lift: 20, angle: 180}, {fall: 20, over: 180}]",
            "`{rise: 20, over: 120}`",
        ),
        ("CAM, motion: [{rise: 20, start: 0, end: 180}, {fall: 20, over: 180}]", "where the last one ends"),
        (
            "kind: pivot, positions: [{x: 0, y: 0, theta: 0}, {at: [9, 9], angle: 40}]",
            "`{at: [0, 0], angle: 30}`",
        ),
        ("kind: pivot, positions: [[0, 0, 0], {at: [9, 9], angle: 40}]", "[{at: [0, 0], angle: 0}, "),
        ("FOUR_BAR, r1: 100, r2: 30", "go by name"),
        ("FOUR_BAR, assembly: closed", "`crossed` where"),
        ("CAM, motion: [{rise: 20, over: 180, law: sine}, {fall: 20, over: 180}]", "`harmonic` for"),
        ("kind: cam, follower: {type: oscillating}, LIFT", "`pivot_distance`"),
        ("kind: scotch yoke", "`linkage`"),
    ] {
        let (_, said) = refusal(&design(keys));
        assert!(said.contains(wanted) && said.matches("error: ").count() == 1, "{said}");
    }
}

#[test]
fn what_is_not_made_is_said_to_be_that() {
    let two_inputs = "asks for more than one input, which kinedraft does not support";
    assert_says(&[
        ("LINKAGE, inputs: [a, c]", two_inputs),
        ("LINKAGE, input: [a, c]", two_inputs),
        ("LINKAGE, input: a and c", two_inputs),
        ("LINKAGE, input: a, input2: c", two_inputs),
        ("kind: five-bar", "two inputs, which kinedraft does not support"),
        ("kind: ratchet", "does not support"),
        ("kind: globoidal cam", "does not support"),
        ("SLIDER, speed: [10, 20]", "a speed that varies"),
        ("FOUR_BAR, gear_ratio: 3", "gears"),
        ("FOUR_BAR, coupler_point: [1, 2, 3]", "one plane"),
    ]);
}

#[test]
fn a_laws_other_names_are_that_law() {
    let peak = |law: &str, key: &str| {
        let motion = format!("[{{rise: 20, over: 180, law: {law}}}, {{fall: 20, over: 180, law: {law}}}]");
        let cam = results(&design(&format!(
            "kind: cam, follower: {{type: knife}}, base_radius: 40, motion: {motion}"
        )));
        cam["values"][key].as_f64().unwrap()
    };
    let pi = std::f64::consts::PI;
    assert!((peak("uniform velocity", "max_velocity") - 20.0 / pi).abs() < 1e-6);
    for name in ["UARM", "Uniform acceleration and retardation"] {
        assert!((peak(name, "max_acceleration") - 4.0 * 20.0 / (pi * pi)).abs() < 1e-6);
    }
}
