//! Sizing, checking and fitting one cam.

use kinedraft::{Design, Status};

use crate::{median, milliseconds, print};

const MOTION: &str =
    "motion: [{rise: 20, over: 120}, {dwell: 60}, {fall: 20, over: 120, law: modified-sine}, {dwell: 60}]";
const ROLLER: &str = "follower: {type: roller, radius: 10}";

pub fn run() {
    let arm = "follower: {type: roller, radius: 10, pivot_distance: 110, arm: 90}";
    let flat_arm = "follower: {type: flat, pivot_distance: 160}";
    let load = "speed: 200, load: {mass: 0.5, spring_rate: 2, preload: 20}";
    let cases = [
        ("roller, base radius given", format!("{ROLLER}, {MOTION}, base_radius: 40")),
        ("roller, sized", format!("{ROLLER}, {MOTION}, max_pressure_angle: 25")),
        ("roller, sized, to a tolerance of 0.00001 mm", format!("{ROLLER}, {MOTION}, tolerance: 0.00001")),
        ("flat face, sized, with loads", format!("follower: {{type: flat}}, {MOTION}, {load}")),
        ("roller arm, sized", format!("{arm}, {MOTION}")),
        ("flat arm, sized", format!("{flat_arm}, {MOTION}")),
        (
            "groove, sized, with loads and cutter paths",
            format!("{ROLLER}, {MOTION}, {load}, groove: true, cutter_radius: 5"),
        ),
        ("table of 360 rows, sized", format!("{ROLLER}, {}", table(360))),
        ("table of 3,600 rows, sized", format!("{ROLLER}, {}", table(3600))),
    ];
    for (what, keys) in cases {
        let design = Design::from_yaml(&format!("mechanisms: {{c: {{kind: cam, {keys}}}}}"))
            .expect("a well-formed design");
        assert_ne!(design.solve().status(), Status::Fail, "{what}");
        print(what, milliseconds(median(51, || design.solve())));
    }
}

fn table(rows: u32) -> String {
    let row = |index: u32| {
        let angle = 360.0 * f64::from(index) / f64::from(rows);
        format!("[{angle}, {}]", 20.0 * (angle.to_radians() / 2.0).sin().powi(6))
    };
    format!("table: [{}]", (0..rows).map(row).collect::<Vec<_>>().join(", "))
}
