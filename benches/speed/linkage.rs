//! Sweeping linkages on one thread, with velocity and acceleration, and enumerating chains.

use std::hint::black_box;

use kinedraft::{Chains, Design, Kinematics};

use super::{median, milliseconds, print};

const FOUR_BAR: &str = "mechanisms: {m: {kind: four-bar, frame: 100, crank: 40, coupler: 120, rocker: 80}}";

const TRIAD: &str = "mechanisms: {m: {kind: linkage, input: lever,
    joints: {O: [0, 0], A: [10, 30], B: [80, 70], Q: [100, 0], P: [40, 110], D: [130, 140], R: [150, 60]},
    links: {frame: [O, Q, R], crank: [O, A], plate: [A, B, P], rocker: [Q, B], rod: [P, D], lever: [R, D]}}}";

pub fn run() {
    let jansen = include_str!("../../fixtures/examples/jansen.yaml");
    let sweeps = [
        ("four-bar", FOUR_BAR, 1_000_000),
        ("Jansen's leg", jansen, 200_000),
        ("Stephenson triad", TRIAD, 50_000),
    ];
    for (name, yaml, poses) in sweeps {
        let rate = 1e-6 / seconds_a_pose(&kinematics(yaml), poses);
        print(&format!("{name}, every joint kept"), format!("{rate:.1} million poses a second"));
    }
    for dyads in [1, 4, 16, 64] {
        let seconds = seconds_a_pose(&kinematics(&rockers_in_series(dyads, "")), 400_000 / dyads);
        print(&format!("dyads in series: {dyads}"), format!("{:.1} ns a dyad", 1e9 * seconds / dyads as f64));
    }
    for (name, yaml) in [("a four-bar", FOUR_BAR), ("Jansen's leg", jansen), ("a Stephenson triad", TRIAD)] {
        let design = Design::from_yaml(yaml).unwrap();
        print(&format!("solve, check and stack {name}"), milliseconds(median(9, || design.solve())));
    }
    for links in [10, 12] {
        print(
            &format!("enumerate the chains of {links} links"),
            milliseconds(median(3, || Chains::new(links, 1))),
        );
    }
}

fn kinematics(yaml: &str) -> Kinematics {
    Design::from_yaml(yaml).unwrap().solve().mechanisms()[0].linkage().unwrap()
}

/// The position, velocity and acceleration of every joint are written to memory for every pose.
fn seconds_a_pose(linkage: &Kinematics, poses: usize) -> f64 {
    let joints = linkage.joints().len();
    let mut kept = Vec::with_capacity(poses * joints);
    let time = median(7, || {
        kept.clear();
        linkage.sweep(poses, |state| kept.extend((0..joints).filter_map(|joint| state.joint(joint))));
        black_box(&kept).len()
    });
    time.as_secs_f64() / poses as f64
}

/// A crank and a row of rockers, each driven by the one before.
pub fn rockers_in_series(dyads: usize, more_keys: &str) -> String {
    let (mut joints, mut frame, mut links) = (String::new(), String::new(), String::new());
    for dyad in 1..=dyads {
        joints += &format!(", Q{dyad}: [{0}, 0], B{dyad}: [{0}, 70]", 100 * dyad);
        frame += &format!(", Q{dyad}");
        links += &format!(", rod{dyad}: [B{}, B{dyad}], rocker{dyad}: [Q{dyad}, B{dyad}]", dyad - 1);
    }
    format!(
        "mechanisms: {{m: {{kind: linkage, input: crank, {more_keys} joints: {{O: [0, 0], B0: [0, 20]{joints}}}, \
         links: {{frame: [O{frame}], crank: [O, B0]{links}}}}}}}"
    )
}
