//! Mechanisms that share a shaft, or drive one another.

mod chains;
mod shafts;

use kinedraft::Format;

use crate::support::{files, solution};

fn json(design: &str) -> serde_json::Value {
    serde_json::from_str(&solution(design).to_json()).unwrap()
}

/// The column of a CSV file whose heading starts with some words.
#[track_caller]
fn column(design: &str, path: &str, heading: &str) -> Vec<f64> {
    let text = String::from_utf8(files(design, &[Format::Csv]).remove(path).unwrap()).unwrap();
    let mut rows = text.lines().map(|line| line.split(','));
    let place = rows.next().unwrap().position(|cell| cell.starts_with(heading)).unwrap();
    rows.map(|mut row| row.nth(place).unwrap().parse().unwrap()).collect()
}

#[track_caller]
fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "got {got}, want {want} ± {within}");
}
