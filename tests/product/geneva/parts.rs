//! The parts and their hardware, and the designs that leave them no room.

use kinedraft::Format;

use super::{geneva, values};
use crate::support::{files, outcome, refusal, results};

#[test]
fn every_joint_gets_its_hardware() {
    for (joint, kind, count) in
        [("pin", "clip", 1), ("screw", "nut", 1), ("bush", "bush", 2), ("bearing", "bearing", 2)]
    {
        let found = results(&geneva(&format!("slots: 5, centres: 120, parts: {{joint: {joint}}}")));
        assert_eq!(found["status"], "pass");
        let pieces = found["hardware"].as_array().unwrap().iter().filter(|piece| piece["kind"] == kind);
        assert_eq!(pieces.map(|piece| piece["quantity"].as_u64().unwrap()).sum::<u64>(), count, "{joint}");
    }
}

#[test]
fn the_driver_has_the_stated_bore_and_the_wheel_a_tapped_hole_for_each_station() {
    let found = results(&geneva("slots: 5, centres: 120, parts: {bore: 15, keyway: true}"));
    let bore = &found["parts"]["driver"]["holes"][0];
    assert!(bore["joint"] == "A0" && bore["diameter"] == 15.0);
    assert!(found["hardware"].to_string().contains("DIN 6885 B - 5 × 5"));
    let holes = found["parts"]["wheel"]["holes"].as_array().unwrap();
    assert_eq!(holes.iter().filter(|hole| hole["thread"].is_string()).count(), 5);
}

#[test]
fn the_sheet_gives_a_machined_slot_its_fit_on_the_size_of_the_pin() {
    let files = files(&geneva("slots: 4, centres: 100, pin: 12"), &[Format::Svg]);
    assert!(String::from_utf8_lossy(&files["g/sheets/wheel.svg"]).contains("4× 12 E9"));
}

#[test]
fn a_coarser_process_leaves_more_play() {
    let backlash = ["machined", "laser", "waterjet", "printed"].map(|process| {
        values(&geneva(&format!("slots: 4, centres: 100, parts: {{process: {process}}}")))("backlash")
    });
    assert!(backlash.is_sorted_by(|finer, coarser| finer < coarser), "{backlash:?}");
}

#[test]
fn a_lock_that_is_too_close_or_too_loose_is_found() {
    let with = |keys: &str| geneva(&format!("slots: 4, centres: 100, {keys}"));
    assert!(refusal(&with("lock_clearance: 0")).1.contains("rub or overlap"));
    assert!(results(&with("lock_clearance: 0.02"))["messages"].to_string().contains("may bind"));
    assert!(refusal(&with("lock_clearance: 2, pin: 4")).1.contains("strike the wheel's tip"));
}

#[test]
fn the_centres_that_a_refusal_offers_work() {
    for keys in [
        "slots: 3, pin: 12",
        "slots: 3, parts: {joint: bearing}",
        "slots: 12, parts: {bore: 20, keyway: true}",
    ] {
        let (exit, said) = refusal(&geneva(&format!("{keys}, centres: 40")));
        let offered = said.split_once("`centres` of ").and_then(|(_, rest)| rest.split_once(" would work"));
        assert_eq!(exit, 1);
        outcome(&geneva(&format!("{keys}, centres: {}", offered.unwrap().0))).unwrap();
    }
}

#[test]
fn the_size_is_given_once() {
    for (keys, words) in [
        ("slots: 4", "give `centres`"),
        ("slots: 6, centres: 100, crank: 40", "a crank of 50.00 mm"),
        ("slots: 2, centres: 100", "`slots`"),
    ] {
        let (exit, said) = refusal(&geneva(keys));
        assert!(exit == 2 && said.contains(words), "{said}");
    }
}
