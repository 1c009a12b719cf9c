//! `cargo bench -- [GROUP]...` prints the figures in `docs/performance.md`.

mod cam;
mod function;
mod input;
mod linkage;
mod loads;
mod process;
mod search;

use std::time::{Duration, Instant};

fn main() {
    let groups: [(&str, fn()); 7] = [
        ("process", process::run),
        ("linkage", linkage::run),
        ("loads", loads::run),
        ("cam", cam::run),
        ("function", function::run),
        ("search", search::run),
        ("input", input::run),
    ];
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, run) in groups {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            println!("{name}");
            run();
        }
    }
}

/// The median time of so many runs, after one to warm up.
fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> Duration {
    let mut time = || {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed()
    };
    time();
    let mut times: Vec<Duration> = (0..runs).map(|_| time()).collect();
    times.sort();
    times[runs / 2]
}

fn print(what: &str, figure: impl std::fmt::Display) {
    println!("  {what:<56} {figure}");
}

fn milliseconds(time: Duration) -> String {
    format!("{:.2} ms", time.as_secs_f64() * 1e3)
}
