//! Geneva drives, from the design to the exported outlines.

mod loads;
mod meshing;
mod motion;
mod parts;

use kinedraft::Format;

use crate::support::{files, results};

/// A design with one drive, `g`, that has these keys.
fn geneva(keys: &str) -> String {
    format!("mechanisms:\n  g: {{kind: geneva, {keys}}}\n")
}

/// Looks up the values of a design that must work.
#[track_caller]
fn values(design: &str) -> impl Fn(&str) -> f64 + use<> {
    let found = results(design)["values"].clone();
    move |key| found[key].as_f64().unwrap_or_else(|| panic!("no {key} in {found}"))
}

/// The rows of one of the drive's CSV files.
#[track_caller]
fn rows(design: &str, name: &str) -> Vec<Vec<f64>> {
    let text = String::from_utf8(files(design, &[Format::Csv])[&format!("g/{name}.csv")].clone()).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

#[track_caller]
fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "got {got}, want {want} ± {within}");
}
