//! The kind `linkage`.

use itertools::Itertools;
use kinedraft::Format;
use serde_json::Value;

use super::{assert_near, design, pair, warnings};
use crate::support::{files, project, refusal, results};

fn linkage(joints: &str, links: &str, more: &str) -> String {
    design("", &format!("kind: linkage, joints: {{{joints}}}, links: {{{links}}}, {more}"))
}

fn example(name: &str) -> String {
    std::fs::read_to_string(project(&format!("fixtures/examples/{name}.yaml"))).unwrap()
}

const THREE_CRANKS: &str = "frame: [O, Q, R], crank: [O, A], bar: [A, B, C], two: [Q, B], three: [R, C]";

#[test]
fn parallel_cranks_move_although_the_count_says_not() {
    let joints = "O: [0, 0], Q: [100, 0], R: [50, -30], A: [0, 35], B: [100, 35], C: [50, 5]";
    let result = results(&linkage(joints, THREE_CRANKS, "input: crank, at: [270]"));
    assert_eq!([&result["values"]["mobility"], &result["values"]["mobility_by_count"]], [1, 0]);
    assert_near(&result["states"][0]["joints"]["C"]["position"], &[50.0, -65.0], 1e-9);
    let warnings = warnings(&result);
    assert!(warnings.contains("special proportions") && !warnings.contains("change point"), "{warnings}");
}

#[test]
fn parallel_cranks_of_unlike_length_only_shake() {
    let joints = "O: [0, 0], Q: [100, 0], R: [50, -30], A: [0, 35], B: [100, 35], C: [50, 45]";
    let (exit, message) = refusal(&linkage(joints, THREE_CRANKS, "input: crank"));
    assert!(exit == 1 && message.contains("structure") && message.contains("shake"), "{message}");
}

#[test]
fn a_pin_in_a_turning_slot_has_the_coriolis_term() {
    // The slot turns at 1 rad/s, and the pin runs up the line x = 50, so r = 50 sec θ and y = 50 tan θ.
    let joints = "O: [0, 0], A: [90, 90], G: [50, -100], H: [50, 100], B: [50, 50]";
    let sliders = "sliders: [{joint: B, along: [O, A], name: block}, {joint: B, along: [G, H]}]";
    let more = format!("{sliders}, input: crank, travel: [-45, 45], at: [30]");
    let state = &results(&linkage(joints, "frame: [O, G, H], crank: [O, A]", &more))["states"][0];
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    let outward = 50.0 * sin / (cos * cos);
    assert_near(&state["sliders"]["block"]["coriolis"], &[-2.0 * outward * sin, 2.0 * outward * cos], 1e-9);
    assert_near(&state["joints"]["B"]["acceleration"], &[0.0, 100.0 * sin / cos.powi(3)], 1e-9);
}

/// A Stephenson III six-bar moves alike whether its four-bar drives the dyad or the dyad, now a triad, drives it.
#[test]
fn a_triad_agrees_with_the_same_linkage_driven_from_its_other_end() {
    let joints =
        "O: [0, 0], A: [10, 30], B: [80, 70], Q: [100, 0], P: [40, 110], D: [130, 140], R: [150, 60]";
    let links =
        "frame: [O, Q, R], crank: [O, A], plate: [A, B, P], rocker: [Q, B], rod: [P, D], lever: [R, D]";
    let by_dyads = &results(&linkage(joints, links, "input: crank, at: [100]"))["states"][0];
    let lever = &by_dyads["links"]["lever"];
    let by_triad = results(&linkage(joints, links, &format!("input: lever, at: [{}]", lever["angle"])));
    let state = &by_triad["states"][0];
    assert_near(&state["joints"]["B"]["position"], &pair(&by_dyads["joints"]["B"]["position"]), 1e-8);
    assert_near(&state["links"]["crank"]["velocity"], &[lever["velocity"].as_f64().unwrap().recip()], 1e-8);
    // The triad's toggles are the lever's dead centres.
    let [least, greatest] = pair(&by_triad["values"]["input_range"]);
    let swing = &results(&linkage(joints, links, "input: crank, output: lever"))["values"]["swing"];
    assert_near(swing, &[greatest - least], 1e-7);
}

#[test]
fn every_three_instant_centres_are_in_line() {
    for (name, links) in [("whitworth", 6), ("scotch-yoke", 6), ("stephenson-dwell", 6), ("jansen", 8)] {
        let state = &results(&example(name))["states"][0];
        let names: Vec<&String> = state["links"].as_object().unwrap().keys().sorted().collect();
        assert_eq!(state["instant_centres"].as_object().unwrap().len(), links * (links - 1) / 2);
        let homogeneous = |centre: &Value| {
            let ([x, y], w) =
                centre.get("direction").map_or_else(|| (pair(centre), 100.0), |way| (pair(way), 0.0));
            [x, y, w].map(|part| part / x.hypot(y).hypot(w))
        };
        for three in names.iter().combinations(3) {
            let centre = |(one, other): (usize, usize)| {
                &state["instant_centres"][format!("{}/{}", three[one], three[other])]
            };
            let [a, b, c] = [(0, 1), (0, 2), (1, 2)].map(centre).map(homogeneous);
            let volume: f64 = (0..3)
                .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
                .sum();
            assert!(volume.abs() < 1e-8, "{name}: {three:?}");
        }
    }
}

#[test]
fn a_linkage_of_four_pins_is_classed_as_a_four_bar() {
    let joints = "O: [0, 0], A: [0, 20], B: [40, 50], Q: [40, 0], P: [80, 80]";
    let links = "arm: [B, Q], frame: [Q, O], bar: [P, B, A], crank: [O, A]";
    let values = &results(&linkage(joints, links, "input: crank"))["values"];
    assert_eq!(values["grashof"], "crank-rocker");
    assert_near(&values["coupler"], &[50.0], 1e-12);
}

#[test]
fn the_diagram_shows_the_trace() {
    let files = files(&example("jansen"), &[Format::Svg]);
    let diagram = String::from_utf8_lossy(&files["leg/construction.svg"]);
    assert!(["trace", "crank-circle", ">upper-rod<"].iter().all(|words| diagram.contains(words)));
}

#[test]
fn faults_in_names_are_refused_at_once() {
    let joints = "O: [0, 0], A: [0, 30], B: [90, 0], G: [200, 0]";
    let links = "frame: [O, G], crank: [O, A], rod: [A, B]";
    let slider = "sliders: [{joint: B, along: [O, G]}], input: crank";
    let sound = linkage(joints, links, slider);
    assert_near(&results(&sound)["values"]["stroke"], &[60.0], 1e-9);
    let faults = [
        ("rod: [A, B]", "rod: [A, b]", "did you mean `B`"),
        ("rod: [A, B]", "rod: [A, B, A]", "lists A twice"),
        ("along: [O, G]", "along: [O, G], name: Rod", "share its files"),
        ("rod: [A, B]", "rod: [A, B], block: [B]", "only one joint"),
        ("frame:", "ground:", "no link is named `frame`"),
        ("crank: [O, A]", "crank: [A, O]", "fixed pivot first"),
        ("input: crank", "input: rod", "not pinned to the frame"),
        ("input: crank", "input: frame", "cannot be the input"),
        ("input: crank", "input: crnak", "did you mean `crank`"),
        ("input: crank", "input: crank, output: G", "is fixed"),
        ("input: crank", "input: crank, trace: [Z]", "no joint named `Z`"),
        ("input: crank", "input: crank, travel: [100, 200]", "outside `travel`"),
        ("along: [O, G]", "along: [A, G]", "not two joints of one link"),
        ("along: [O, G]", "along: [A, B]", "cannot slide along it"),
        ("B: [90, 0]", "B: [90, 2]", "2.00 mm off its guide"),
        ("B: [90, 0]", "B: [90, 0], X: [1, 1]", "X is on no link"),
        ("A: [0, 30]", "A: [0, 0]", "both at (0.00, 0.00)"),
    ];
    for (right, wrong, words) in faults {
        let (exit, message) = refusal(&sound.replace(right, wrong));
        assert!(
            exit == 2 && message.contains(words) && message.matches("error").count() == 1,
            "{wrong}: {message}"
        );
    }
}
