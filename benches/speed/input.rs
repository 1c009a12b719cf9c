//! How time and memory grow with a design: at the usual size, and at ten and a hundred times that.

use itertools::Itertools;
use kinedraft::Source;

use super::process::{peak_memory, saved};
use super::{median, milliseconds, print};

pub fn run() {
    for count in [2, 20, 200] {
        measure(&format!("{count} mechanisms"), &mechanisms(count), "");
    }
    for rows in [360, 3600, 36_000] {
        let design = "mechanisms: {m: {kind: cam, base_radius: 40, follower: {type: flat}, table: lift.csv}}";
        measure(&format!("a cam from a CSV file of {rows} rows"), design, &lift_table(rows));
    }
    for dyads in [3, 30] {
        measure(&format!("a linkage of {} joints", 2 * dyads + 2), &coupled_rockers(dyads), "");
    }
}

/// Reading alone, and then the whole process with the default files.
fn measure(what: &str, yaml: &str, table: &str) {
    let read = || Source::new(yaml).tables(|_| Ok(table.into())).read().expect("the design is sound");
    let reading = median(5, read);
    let scratch = tempfile::tempdir().expect("a temporary folder");
    std::fs::write(scratch.path().join("lift.csv"), table).expect("the table is saved");
    let (design, out) = ([saved(&scratch, "design", yaml)], scratch.path().join("out"));
    let mut memory = String::new();
    let building = median(3, || memory = peak_memory(&design, &out));
    print(what, format!("read {:>9}  build {:>10}  {memory}", milliseconds(reading), milliseconds(building)));
}

fn mechanisms(count: usize) -> String {
    let mechanism = |number: usize| match number % 2 {
        0 => format!("  m{number}: {{kind: slider-crank, stroke: {}, time_ratio: 1.2}}", 100 + number),
        _ => format!(
            "  m{number}: {{kind: cam, base_radius: 40, follower: {{type: roller, radius: 10}}, \
             motion: [{{rise: 20, over: 150}}, {{fall: 20, over: 150}}, {{dwell: 60}}]}}"
        ),
    };
    format!("mechanisms:\n{}", (0..count).map(mechanism).join("\n"))
}

fn lift_table(rows: usize) -> String {
    let angles = (0..rows).map(|row| 360.0 * row as f64 / rows as f64);
    angles.map(|angle| format!("{angle},{}", 5.0 - 5.0 * angle.to_radians().cos())).join("\n")
}

/// A crank that drives a row of rockers, each from the one before.
fn coupled_rockers(count: usize) -> String {
    let joints = (1..=count).map(|n| format!("F{n}: [{0}, 0], J{n}: [{0}, 80]", 100 * n)).join(", ");
    let links =
        (1..=count).map(|n| format!("rod{n}: [J{}, J{n}], rocker{n}: [F{n}, J{n}]", n - 1)).join(", ");
    let frame = (0..=count).map(|n| format!("F{n}")).join(", ");
    format!(
        "mechanisms:\n  m:\n    kind: linkage\n    input: crank\n    \
         joints: {{F0: [0, 0], J0: [0, 25], {joints}}}\n    links: {{frame: [{frame}], crank: [F0, J0], {links}}}"
    )
}
