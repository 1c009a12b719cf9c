//! The real program, from its start to its exit, writing all the default files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;

use super::{median, milliseconds, print};

const PROGRAM: &str = env!("CARGO_BIN_EXE_kinedraft");
const ONE_CAM: &str = include_str!("../peers/cam.yaml");
const TWO_MECHANISMS: &str = include_str!("../../fixtures/examples/carton-feeder.yaml");

pub fn run() {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let alone = |what: &str, yaml: &str| {
        let (design, out) = ([saved(&scratch, "design", yaml)], scratch.path().join("out"));
        let time = median(21, || build(Command::new(PROGRAM), &design, &out));
        print(what, format!("{:>9}  {}", milliseconds(time), peak_memory(&design, &out)));
    };
    alone("a slider-crank and a cam", TWO_MECHANISMS);
    alone("one cam", ONE_CAM);
    for kind in kinedraft::kinds() {
        alone(&format!("the {} template", kind.name), kind.template);
    }
    [10, 100, 1000].into_iter().for_each(many);
}

/// Cams and slider-cranks in turn, no two alike, in one call.
fn many(count: usize) {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let design = |number: usize| {
        let size = 40.0 + number as f64 / 50.0;
        let yaml = match number % 2 {
            0 => ONE_CAM.replace("base_radius: 40", &format!("base_radius: {size}")),
            _ => format!("mechanisms: {{feed: {{kind: slider-crank, stroke: {size}, time_ratio: 1.2}}}}"),
        };
        saved(&scratch, &format!("design-{number}"), &yaml)
    };
    let designs: Vec<PathBuf> = (0..count).map(design).collect();
    let start = Instant::now();
    let memory = peak_memory(&designs, &scratch.path().join("out"));
    print(
        &format!("{count} designs in one call"),
        format!("{:>7.2} s  {memory}", start.elapsed().as_secs_f64()),
    );
}

pub(super) fn saved(scratch: &TempDir, stem: &str, yaml: &str) -> PathBuf {
    let path = scratch.path().join(format!("{stem}.yaml"));
    fs::write(&path, yaml).expect("the design is saved");
    path
}

/// Returns what was written to the standard error.
fn build(mut command: Command, designs: &[PathBuf], out: &Path) -> String {
    let output = command.arg("build").args(designs).arg("--out").arg(out).stdout(Stdio::null()).output();
    let output = output.expect("the program starts");
    let messages = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{messages}");
    messages
}

/// Builds once, under GNU time if it is installed.
pub(super) fn peak_memory(designs: &[PathBuf], out: &Path) -> String {
    if !Command::new("time").arg("--version").output().is_ok_and(|output| output.status.success()) {
        build(Command::new(PROGRAM), designs, out);
        return "(memory needs GNU time)".into();
    }
    let mut timed = Command::new("time");
    timed.args(["--format", "%M", PROGRAM]);
    let messages = build(timed, designs, out);
    let kibibytes: f64 =
        messages.lines().last().and_then(|line| line.parse().ok()).expect("time gives a size");
    format!("{:.1} MB", kibibytes * 1024.0 / 1e6)
}
