//! Many ways to write a design give one result.

use serde_json::{Value, json};

use crate::support::{results, solution};

const CLEAN: &str =
    "speed: 120\nmechanisms:\n  m: {kind: slider-crank, stroke: 127, time_ratio: 1.25, at: [40]}";

fn all_results(yaml: &str) -> Value {
    serde_json::from_str(&solution(yaml).to_json()).unwrap()
}

#[test]
fn spelling_units_and_commas_do_not_change_the_result() {
    let clean = results(CLEAN);
    assert!((clean["values"]["stroke"].as_f64().unwrap() - 127.0).abs() < 1e-9);
    for typed in [
        "Units: Millimetres\nCycle Time: 500 ms\nMECHANISMS:\n  m:\n    Kind: Slider Crank\n    Stroke: 5\"\n    \
         time-ratio: 1,25\n    At: 40°",
        "speed: 2 Hz\nmechanisms: {m: {kind: SLIDER_CRANK, stroke: 12,7 cm, timeRatio: 1,25, at: [40 deg]}}",
        "---\nspeed:\u{a0}120\nparts:\nmechanisms:\n\u{a0}\u{a0}m: {kind: slider-crank, stroke: '127', \
         time_ratio: 5:4, offset: null, at: [40]}\n...\n---\n",
        r#"{"speed":120,"mechanisms":{"m":{"kind":"slider-crank","stroke":127,"time_ratio":1.25,"at":[40]}}}"#,
        // As PyYAML writes it: sorted, with tags, and with an anchor on anything shared.
        "mechanisms:\n  m:\n    at: &id001 !!python/tuple\n    - 40.0\n    kind: slider-crank\n    \
         stroke: 1.27e+02\n    time_ratio: '5:4'\nspeed: 120\n",
    ] {
        assert_eq!(results(typed), clean, "{typed}");
    }
}

#[test]
fn a_pair_may_have_decimal_commas() {
    let design = |point: &str| {
        let lengths = "frame: 100, crank: 40, coupler: 120, rocker: 80";
        results(&format!("mechanisms: {{m: {{kind: four-bar, {lengths}, coupler_point: {point}}}}}"))
    };
    assert_eq!(design("[40,5, -25,5]"), design("[40.5, -25.5]"));
    assert_eq!(design("[40, 25,5]"), design("[40, 25.5]"));
    assert_eq!(design("[40,25]"), design("[40, 25]"));
}

#[test]
fn a_design_that_serde_yaml_writes_is_read() {
    let mechanism = json!({
        "kind": "function", "y": "ln(x)", "x": [1, 2], "frame": 1e2, "spacing": null,
        "input": {"start": 30, "sweep": 90}, "output": {"start": 30, "sweep": 60},
    });
    let design = json!({"name": "no", "tolerance": 1e-4, "mechanisms": {"N": mechanism}});
    let read = all_results(&serde_yaml::to_string(&design).unwrap());
    assert_eq!(read["name"], "no");
    assert_eq!(read, all_results(&design.to_string()));
    assert!((read["mechanisms"]["N"]["values"]["frame"].as_f64().unwrap() - 100.0).abs() < 1e-9);
}

#[test]
fn own_keys_win_over_merged_ones_and_earlier_over_later() {
    let all = all_results(
        "x-long: &long {stroke: 300, speed: 10}\nmechanisms:\n  \
         First: &first {kind: slider-crank, stroke: 100, speed: 20, time_ratio: 1.1}\n  \
         Second: {Speed: 30, <<: [*long, *first]}",
    );
    let values = &all["mechanisms"]["Second"]["values"];
    for (key, wanted) in [("stroke", 300.0), ("speed", 30.0), ("time_ratio", 1.1)] {
        assert!((values[key].as_f64().unwrap() - wanted).abs() < 1e-9, "{key}");
    }
}

#[test]
fn a_mechanism_overrides_the_settings_key_by_key() {
    let design = |top: &str, own: &str| {
        let yaml = format!("{{{top} mechanisms: {{m: {{{own} kind: slider-crank, stroke: 200}}}}}}");
        crate::support::files(&yaml, &[kinedraft::Format::Csv])
    };
    let whole = design("speed: 30, parts: {thickness: 7, hole: 9},", "");
    assert_eq!(
        design("speed: 99, parts: {thickness: 7, hole: 5},", "cycle_time: 2, parts: {hole: 9},"),
        whole
    );
    assert_ne!(design("speed: 30, parts: {hole: 9},", ""), whole);
}
