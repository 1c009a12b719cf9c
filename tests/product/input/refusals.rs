//! A faulty file is refused at the fault, with its cause.

use kinedraft::Design;

use crate::support::refusal;

#[track_caller]
fn assert_refused(yaml: &str, place: &str, cause: &str) {
    let (exit, said) = refusal(yaml);
    assert_eq!(exit, 2, "{said}");
    assert!(said.starts_with(&format!("design.yaml:{place}: error")) && said.contains(cause), "{said}");
    assert!(said.contains("help: "), "{said}");
    assert_eq!(said.matches("error: ").count(), 1, "{said}");
}

#[test]
fn a_fault_in_a_mechanism_is_named_at_its_place() {
    for (line, place, cause) in [
        ("time_raito: 1.2", "5:5", "did you mean `time_ratio`?"),
        ("Stroke: 250", "5:5", "given twice, first on line 4"),
        ("offset: 20 deg", "5:13", "must be a length"),
        ("offset: 1,200", "5:13", "write `1.2` or `1200`"),
        ("offset: .inf", "5:13", "not a number"),
        ("offset:", "5:5", "has nothing"),
        ("offset:20\n    at: []", "5:11", "space after it"),
        ("offset = 20\n    at: []", "5:12", "not by `=`"),
        ("crank: -5", "5:12", "more than zero"),
        ("time_ratio: 4:5", "5:17", "`1.25`"),
        ("at: [22,5, 45]", "5:10", "decimal comma"),
        ("at: [90 180]", "5:10", "one value or several"),
        ("at: 40,50", "5:9", "needs a list"),
        ("at: [1, 2\n    offset: 3", "5:9", "never closed"),
        ("parts: {kerf: 1,200}", "5:19", "decimals or thousands"),
        ("direction: up", "5:16", "`ccw`, `cw`"),
        ("units: in", "5:5", "top level"),
        ("speed: 1\n    cycle_time: 1", "6:17", "keep one"),
        ("<<: 3", "5:9", "merges only maps"),
        ("at: &loop [*loop]", "5:16", "inside the very value"),
    ] {
        assert_refused(
            &format!("mechanisms:\n  m:\n    kind: slider-crank\n    stroke: 200\n    {line}\n"),
            place,
            cause,
        );
    }
}

#[test]
fn a_fault_in_the_outline_is_named_at_its_place() {
    for (yaml, place, cause) in [
        ("mechanisms:\n\tm: SLIDER", "2:1", "tab"),
        ("mechanisms:\n  ../up: SLIDER", "2:3", "is a path"),
        ("mechanisms:\n  NUL: SLIDER", "2:3", "Windows"),
        ("mechanisms:\n  Report.pdf: SLIDER", "2:3", "a file of that name"),
        ("mechanisms:\n  feed: SLIDER\n  Feed: SLIDER", "3:3", "letter case"),
        ("mechanisms:\n  feed: SLIDER\n  feed: SLIDER", "3:3", "twice"),
        ("mechanism:\n  feed: SLIDER", "1:1", "did you mean `mechanisms`?"),
        ("mechanisms:\n  - SLIDER", "1:1", "a name of its own"),
        ("mechanisms:\n  kind: cam", "1:1", "a name of its own"),
        ("name: x\nkind: cam", "2:1", "under `mechanisms`"),
        ("mechanisms:\n  m: {kind: slider-crnak}", "2:13", "did you mean `slider-crank`?"),
        ("mechanisms:\n  m: {type: slider-crank}", "2:7", "write `kind`"),
        ("mechanisms:\n  m: {kind: crank-rocker, frame: 9}", "2:3", "needs `swing`"),
        ("version: 2\nnew_key: 1\nmechanisms: {m: SLIDER}", "1:10", "update kinedraft"),
        ("mechanisms: {m: SLIDER}\n---\nname: x", "3:1", "second document"),
        ("just words", "1:1", "not a design"),
    ] {
        assert_refused(&yaml.replace("SLIDER", "{kind: slider-crank, stroke: 200}"), place, cause);
    }
}

#[test]
fn all_faults_come_at_once_and_in_order() {
    let yaml = "mechanisms:\n  a:\n    kind: slider-crank\n    stroke: red\n    ofset: 1\n  \
                b: {kind: slider-crank, stroke: 9, crank: 4, coupler: 30, time_ratio: 1.2}\n  c: {kind: gear}\nspeed: fast";
    let error = Design::from_yaml(yaml).unwrap_err();
    let lines: Vec<usize> = error.diagnostics.iter().map(|each| each.place.unwrap().line).collect();
    assert_eq!(lines, [4, 5, 6, 7, 8], "{error}");
}
