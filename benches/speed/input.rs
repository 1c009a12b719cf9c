//! How time and memory grow with a design: at the usual size, and at ten and a hundred times that.

use itertools::Itertools;
use kinedraft::Source;

use super::process::{peak_memory, saved};
use super::{median, milliseconds, print};

pub fn run() {
    for count in [2, 20, 200] {
        measure(&format!("{count} mechanisms"), &mechanisms(count), "");
    }
    for count in [3, 30] {
        let phases = (0..count).map(|number| format!("m{number}: {}", 360 * number / count)).join(", ");
        let loaded = mechanisms(count).replace("base_radius: 40", "base_radius: 40, load: {mass: 0.5}");
        measure(
            &format!("{count} on one shaft"),
            &format!("speed: 60\nshafts: {{main: {{{phases}}}}}\n{loaded}"),
            "",
        );
    }
    for rows in [360, 3600, 36_000] {
        let design = "mechanisms: {m: {kind: cam, base_radius: 40, follower: {type: flat}, table: lift.csv}}";
        measure(&format!("a cam from a CSV file of {rows} rows"), design, &lift_table(rows, 12));
        measure("the same, read to 0.001 mm", design, &lift_table(rows, 3));
    }
    for dyads in [3, 30] {
        measure(&format!("a linkage of {} joints", 2 * dyads + 2), &coupled_rockers(dyads), "");
    }
    measure("200 four-bars with 360 states each", &stated_four_bars(), "");
    measure("a body and 5 obstacles of 500 corners", &crowded_motion(), "");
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

fn lift_table(rows: usize, decimals: usize) -> String {
    let angles = (0..rows).map(|row| 360.0 * row as f64 / rows as f64);
    angles.map(|angle| format!("{angle},{:.decimals$}", 5.0 - 5.0 * angle.to_radians().cos())).join("\n")
}

fn stated_four_bars() -> String {
    let at = (0..360).join(", ");
    let others = (1..200).map(|number| format!("  m{number}: *first")).join("\n");
    format!(
        "mechanisms:\n  m0: &first {{kind: four-bar, frame: 120, crank: 35, coupler: 110, rocker: 80, at: [{at}]}}\n{others}"
    )
}

fn crowded_motion() -> String {
    let disc = |(x, y): (f64, f64), radius: f64| {
        let angles = (0..500).map(|corner| f64::from(corner) * std::f64::consts::TAU / 500.0);
        let mut corners =
            angles.map(|angle| format!("[{}, {}]", x + radius * angle.cos(), y + radius * angle.sin()));
        format!("[{}]", corners.join(", "))
    };
    let centres = [(-90.0, 210.0), (20.0, 320.0), (130.0, 335.0), (290.0, 270.0), (110.0, 160.0)];
    format!(
        "mechanisms:\n  m:\n    kind: motion\n    body: {}\n    obstacles: [{}]\n    positions: \
         [{{at: [0, 200], angle: 0}}, {{at: [90, 250], angle: 10}}, {{at: [200, 245], angle: 30}}]",
        disc((0.0, 200.0), 40.0),
        centres.map(|centre| disc(centre, 25.0)).join(", ")
    )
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
