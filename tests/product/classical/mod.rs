//! Quick returns and function generators, against a simulation that shares no code with the library.

mod arms;
mod crank_rocker;
mod driver;
mod function;
mod minimax;
mod shaper;
mod simulation;
mod slider_crank;

use fastrand::Rng;
use serde_json::Value;

use crate::support::{refusal, results};

fn design(kind: &str, keys: &str) -> String {
    format!("mechanisms:\n  m: {{kind: {kind}, {keys}}}\n")
}

/// The results of one mechanism.
#[derive(Debug)]
struct Found(Value);

impl Found {
    #[track_caller]
    fn of(kind: &str, keys: &str) -> Self {
        Self(results(&design(kind, keys)))
    }

    #[track_caller]
    fn value(&self, key: &str) -> f64 {
        self.0["values"][key].as_f64().unwrap_or_else(|| panic!("no `{key}` in {}", self.0))
    }

    fn joint(&self, name: &str) -> kurbo::Point {
        let coordinate = |axis: usize| self.0["joints"][name][axis].as_f64().unwrap();
        kurbo::Point::new(coordinate(0), coordinate(1))
    }

    fn four_bar(&self, names: [&str; 4]) -> simulation::FourBar {
        simulation::FourBar(names.map(|name| self.joint(name)))
    }

    fn status(&self, check: &str) -> &str {
        let checks = self.0["checks"].as_array().unwrap();
        checks.iter().find(|each| each["name"] == check).unwrap()["status"].as_str().unwrap()
    }
}

const FOUR_BAR: [&str; 4] = ["A0", "A", "B", "B0"];

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}

#[track_caller]
fn assert_refused(kind: &str, keys: &str, exit: u8, words: &[&str]) {
    let (code, messages) = refusal(&design(kind, keys));
    assert_eq!(code, exit, "{keys}: {messages}");
    assert!(words.iter().all(|words| messages.contains(words)), "{keys}: {messages}");
}

fn between(rng: &mut Rng, from: f64, to: f64) -> f64 {
    from + (to - from) * rng.f64()
}
