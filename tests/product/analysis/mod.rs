//! The analysis of given linkages, and number synthesis.

mod chains;
mod four_bar;
mod gears;
mod lengths;
mod linkage;
mod sampling;
mod sweep;

use serde_json::Value;

fn design(settings: &str, mechanism: &str) -> String {
    format!("{settings}\nmechanisms:\n  m: {{{mechanism}}}\n")
}

fn warnings(result: &Value) -> String {
    result["messages"].to_string()
}

#[track_caller]
fn pair(value: &Value) -> [f64; 2] {
    [0, 1].map(|index| value[index].as_f64().unwrap())
}

/// A number, or a list of numbers, is as expected.
#[track_caller]
fn assert_near(found: &Value, expected: &[f64], tolerance: f64) {
    let numbers = found.as_array().map_or(std::slice::from_ref(found), Vec::as_slice);
    let is_near = |(found, expected): (&Value, &f64)| {
        found.as_f64().is_some_and(|found| (found - expected).abs() <= tolerance)
    };
    assert!(
        numbers.len() == expected.len() && numbers.iter().zip(expected).all(is_near),
        "{found} is not {expected:?}"
    );
}
