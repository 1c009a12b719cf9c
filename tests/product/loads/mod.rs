//! Forces, strength, linear inputs and their drivers.

mod balance;
mod drivers;
mod forces;
mod linear;
mod power;
mod refusals;
mod strength;

use kurbo::Vec2;
use serde_json::Value;

use crate::support::results;

const GRAVITY: f64 = 9.80665;

/// The results of one mechanism with these keys.
#[track_caller]
fn solved(keys: &str) -> Value {
    results(&design(keys))
}

fn design(keys: &str) -> String {
    format!("mechanisms: {{m: {{{keys}}}}}")
}

#[track_caller]
fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[track_caller]
fn vector(value: &Value) -> Vec2 {
    Vec2::new(number(&value[0]), number(&value[1]))
}

/// Within a share of what is wanted.
#[track_caller]
fn assert_near(found: &Value, wanted: f64, share: f64) {
    assert!((number(found) - wanted).abs() <= share * wanted.abs(), "{found} is not {wanted}");
}

fn said(results: &Value) -> String {
    results["messages"].to_string()
}

/// A seeded run of so many cases.
fn cases(count: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(13);
    proptest::test_runner::Config { cases: count, rng_seed, failure_persistence: None, ..Default::default() }
}
