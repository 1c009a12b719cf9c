//! Poles, guided bodies and paths.

mod choices;
mod driver;
mod fitted;
mod motion;
mod path;
mod pivot;
mod refusals;
mod working;

use kurbo::Point;
use serde_json::Value;
use working::Bar;

fn point(pair: &Value) -> Point {
    Point::new(pair[0].as_f64().unwrap(), pair[1].as_f64().unwrap())
}

fn value(found: &Value, key: &str) -> f64 {
    found["values"][key].as_f64().unwrap()
}

fn bar(found: &Value) -> Bar {
    let [a0, a, b, b0] = ["A0", "A", "B", "B0"].map(|name| point(&found["joints"][name]));
    Bar { a0, a, b, b0 }
}
