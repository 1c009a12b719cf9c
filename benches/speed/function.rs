//! Solving the quick returns and the function generators, with their checks and parts but no files.

use kinedraft::{Design, Status};

use crate::{median, milliseconds, print};

const LOGARITHM: &str = "kind: function, frame: 100, y: ln(x), x: [1, 2]";
const FIXED: &str = "input: {start: 30, sweep: 90}, output: {start: 30, sweep: 60}";
const FREE: &str = "input: {sweep: 90}, output: {sweep: 60}";

pub fn run() {
    let designs = [
        ("slider-crank", "kind: slider-crank, stroke: 200, time_ratio: 1.2".into()),
        ("crank-rocker", "kind: crank-rocker, swing: 45, time_ratio: 1.2, frame: 100".into()),
        ("crank-shaper", "kind: crank-shaper, stroke: 200, time_ratio: 2".into()),
        ("Chebyshev, given starts", format!("{LOGARITHM}, {FIXED}")),
        ("Chebyshev, chosen starts", format!("{LOGARITHM}, {FREE}")),
        ("minimax, given starts", format!("{LOGARITHM}, {FIXED}, spacing: minimax")),
        ("minimax, chosen starts", format!("{LOGARITHM}, {FREE}, spacing: minimax")),
    ];
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    for (name, keys) in designs {
        let design = Design::from_yaml(&format!("mechanisms:\n  m: {{{keys}}}")).expect("a sound design");
        assert_ne!(design.solve().status(), Status::Fail);
        let time = one_thread.install(|| median(15, || design.solve()));
        print(&format!("{name}: solve on one thread"), milliseconds(time));
    }
}
