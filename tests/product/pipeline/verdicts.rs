//! What a verdict claims, and what it leaves out.

use kinedraft::{Design, Format, RenderOptions, Status};

use crate::support::{messages, project, results, solution};

fn design(mechanism: &str) -> String {
    format!("mechanisms:\n  m: {{{mechanism}}}")
}

/// A centred slider-crank's least transmission angle is acos(crank ÷ coupler).
fn slider_crank(degrees: f64, more: &str) -> String {
    let crank = 100.0 * degrees.to_radians().cos();
    design(&format!("kind: slider-crank, crank: {crank}, coupler: 100, min_coupler_ratio: 1{more}"))
}

fn cam(keys: &str) -> String {
    design(&format!("kind: cam, {keys}"))
}

#[track_caller]
fn assert_jams(design: &str, jams: bool) {
    let solution = solution(design);
    let said = messages(&solution.diagnostics());
    assert_ne!(solution.status(), Status::Fail);
    assert_eq!(solution.summary().contains("will jam under load"), jams, "{said}");
    assert_eq!(said.contains("jam under load"), jams, "{said}");
    assert_eq!(results(design)["trouble"] == "jam", jams);
}

#[test]
fn under_ten_degrees_a_linkage_is_not_said_to_work() {
    assert_jams(&slider_crank(10.5, ""), false);
    assert_jams(&slider_crank(9.5, ""), true);
    assert_jams(&slider_crank(9.5, ", min_transmission_angle: 5"), true);
    assert_jams(&design("kind: four-bar, frame: 100, crank: 40, coupler: 100, rocker: 40"), true);
    assert_jams(&design("kind: four-bar, frame: 100, crank: 80, coupler: 30, rocker: 70"), true);
}

#[test]
fn a_cam_jams_on_a_steep_rise_and_not_on_a_steep_fall() {
    let snail = |rise: u32, fall: u32| {
        let motion = format!("motion: [{{rise: 20, over: {rise}}}, {{fall: 20, over: {fall}}}]");
        cam(&format!("follower: {{type: knife-edge}}, base_radius: 20, max_pressure_angle: 89, {motion}"))
    };
    assert_jams(&snail(20, 340), true);
    assert_jams(&snail(340, 20), false);
}

#[test]
fn a_verdict_says_what_was_not_checked() {
    let plain = "follower: {type: flat}, eccentric: {radius: 30, offset: 5}";
    for (design, left_out) in [
        (slider_crank(60.0, ""), "strength"),
        (cam(plain), "no `load` is given"),
        (cam(&format!("{plain}, load: {{mass: 1, preload: 20}}")), "no `speed` is given"),
        (cam(&format!("{plain}, load: {{force: 20, modulus: 3 GPa}}")), "whether this material bears"),
    ] {
        let summary = solution(&design).summary();
        assert!(
            summary.lines().any(|line| line.contains("Not checked:") && line.contains(left_out)),
            "{summary}"
        );
        assert!(results(&design)["not_checked"].to_string().contains(left_out));
    }
}

#[test]
fn a_cam_far_larger_than_its_lift_is_told_why() {
    let said = |follower: &str, lift: f64, over: u32| {
        let motion =
            format!("motion: [{{rise: {lift}, over: {over}}}, {{fall: {lift}, over: {}}}]", 360 - over);
        messages(&solution(&cam(&format!("follower: {{{follower}}}, {motion}"))).diagnostics())
    };
    // A cycloid's slope peaks at 2h/β, and 2 ÷ (5° · tan 30°) is 39.7, less the roller and half the lift.
    let steep = said("type: roller, radius: 2", 10.0, 5);
    assert!(steep.contains("39 times the lift") && steep.contains("pressure angle reaches 30"), "{steep}");
    assert!(said("type: flat", 10.0, 20).contains("radius of curvature"));
    assert_eq!(said("type: roller, radius: 2", 10.0, 30), "");
    assert_eq!(said("type: roller, radius: 20", 0.2, 120), "");
}

#[test]
fn the_readmes_first_command_ends_without_a_warning() {
    let read = |path: &str| std::fs::read_to_string(project(path)).unwrap();
    let readme = read("README.md");
    let first = readme.split_whitespace().find(|word| word.ends_with(".yaml")).unwrap();
    assert_eq!(messages(&solution(&read(first)).diagnostics()), "");
}

#[test]
fn a_report_gives_the_speed_however_it_is_known() {
    let timed = "motion: [{rise: 5, over: 0.25 s}, {fall: 5, over: 0.25 s}]";
    let unreachable = "follower: {type: roller, radius: 5, offset: 50}, base_radius: 5";
    for keys in [
        format!("follower: {{type: flat}}, {timed}"),
        format!("{unreachable}, {timed}"),
        format!("{unreachable}, speed: 120, motion: [{{rise: 5, over: 180}}, {{fall: 5, over: 180}}]"),
    ] {
        let solution = Design::from_yaml(&cam(&keys)).unwrap().solve();
        let files = solution.render(&RenderOptions::new(&[Format::Pdf])).unwrap();
        let report = files.iter().find(|file| file.path.ends_with("report.pdf")).unwrap();
        let text = lopdf::Document::load_mem(&report.bytes).unwrap().extract_text(&[1]).unwrap();
        assert!(
            text.split_whitespace().collect::<String>().contains("runssteadilyat120rpm"),
            "{keys}: {text}"
        );
    }
}
