//! Cams that cannot work, and files at fault. A remedy that gives a figure must work, and only just.

use super::{DOUBLE_DWELL, ROLLER, cam, figure_after};
use crate::support::{outcome, refusal};

const QUICK: &str = "motion: [{rise: 15, over: 45}, {dwell: 135}, {fall: 15, over: 45}, {dwell: 135}]";
const LINEAR: &str = "motion: [{rise: 10, over: 180, law: linear}, {fall: 10, over: 180, law: linear}]";

#[test]
fn the_figure_in_a_remedy_is_the_one_that_just_works() {
    let (least, most) = ("`base_radius` of at least", "of at most");
    let arm = "follower: {type: flat, pivot_distance: 400}";
    let swing = "motion: [{rise: 6, over: 70}, {dwell: 110}, {fall: 6, over: 70}, {dwell: 110}]";
    let cases: [(&[&str], &str, f64, &str, &str); 8] = [
        (&["follower: {type: roller, radius: 16}", QUICK], "base_radius: #", 10.0, "undercut", least),
        (&["follower: {type: flat}", QUICK], "base_radius: #", 40.0, "cusp", least),
        (&[arm, swing], "base_radius: #", 20.0, "cusp", least),
        (&[ROLLER, QUICK, "max_pressure_angle: 25"], "base_radius: #", 40.0, "pressure angle", least),
        (&[ROLLER, QUICK, "min_curvature_radius: 20"], "base_radius: #", 40.0, "curvature", least),
        (&[ROLLER, QUICK, "base_radius: 40"], "cutter_radius: #", 60.0, "gouge the hollow", most),
        (
            &[ROLLER, QUICK, "base_radius: 60", "groove: true"],
            "cutter_radius: #",
            11.0,
            "gouge the groove",
            most,
        ),
        (&[ROLLER, DOUBLE_DWELL, "base_radius: 40"], "parts: {bore: #}", 82.0, "breaks through", most),
    ];
    for (keys, varied, first, fault, remedy) in cases {
        let design = |figure: f64| cam(&[keys, &[&varied.replace('#', &figure.to_string())]].concat());
        let (exit, said) = refusal(&design(first));
        let (_, about_fault) = said.split_once(fault).unwrap_or_else(|| panic!("no `{fault}` in {said}"));
        let cure = figure_after(about_fault, remedy);
        assert!(exit == 1 && outcome(&design(cure)).is_ok(), "{said}");
        // The advised bore leaves a full wall, and the check forgives 0.5 % of one.
        let step = if varied.contains("bore") { 0.1 } else { 0.011 };
        assert!(outcome(&design(cure + step * (first - cure).signum())).is_err(), "{said}");
    }
}

#[test]
fn what_cannot_work_fails_the_build() {
    let narrow_lobe = "motion: [{rise: 1000, over: 10, law: harmonic}, {fall: 1000, over: 10, law: harmonic}, {dwell: 340}]";
    let cases: [(&[&str], &str); 11] = [
        (&[ROLLER, LINEAR], "`blend: 18`"),
        (&["follower: {type: flat}", LINEAR], "corner"),
        (
            &["follower: {type: knife-edge}", LINEAR, "cutter_radius: 1"],
            "gouge the hollow at cam angle 0.00°",
        ),
        (
            &["follower: {type: knife-edge}", LINEAR, "speed: 1", "load: {mass: 1, preload: 99}"],
            "leaves the cam",
        ),
        (
            &["follower: {type: roller, radius: 5, offset: 30}", "base_radius: 20", DOUBLE_DWELL],
            "cannot reach",
        ),
        (
            &["follower: {type: knife-edge, pivot_distance: 60, arm: 70}", "base_radius: 45", DOUBLE_DWELL],
            "strikes",
        ),
        (
            &["follower: {type: flat, pivot_distance: 60}", "base_radius: 58", DOUBLE_DWELL],
            "past the arm's pivot",
        ),
        (
            &[
                "follower: {type: flat, pivot_distance: 60}",
                "motion: [{rise: 30, over: 310}, {fall: 30, over: 50}]",
            ],
            "runs off",
        ),
        (&[ROLLER, "eccentric: {radius: 10, offset: 12}"], "outside a disc"),
        (&[ROLLER, DOUBLE_DWELL, "groove: {depth: 10}", "parts: {thickness: 10}"], "no floor"),
        (&["follower: {type: roller, radius: 4}", "base_radius: 4", narrow_lobe], "crosses itself"),
    ];
    for (keys, words) in cases {
        let (exit, said) = refusal(&cam(keys));
        assert!(exit == 1 && said.contains(words), "{words}: {said}");
    }
}

#[test]
fn a_file_at_fault_is_refused_before_solving() {
    let cases: [(&[&str], &str); 14] = [
        (&[ROLLER], "needs a `motion`"),
        (&[ROLLER, DOUBLE_DWELL, "eccentric: {radius: 9, offset: 1}"], "both give"),
        (&[ROLLER, "motion: [{rise: 9, over: 180}, {fall: 8, over: 170}]"], "total 350.00°"),
        (&[ROLLER, "motion: [{rise: 9, over: 180}, {fall: 8, over: 170}]"], "add 1.00 mm of fall"),
        (&[ROLLER, "motion: [{dwell: 360}]"], "never moves"),
        (&[ROLLER, "motion: [{rise: 9, over: 1 s}, {fall: 9, over: 180}]"], "without the speed"),
        (&[ROLLER, "motion: [{rise: 9°, over: 180}, {fall: 9, over: 180}]"], "not an angle"),
        (&[ROLLER, "motion: [{rise: 9, over: 180, blend: 5}, {fall: 9, over: 180}]"], "`law: linear`"),
        (
            &[ROLLER, "motion: [{rise: 9, over: 180, law: linear, blend: 95}, {fall: 9, over: 180}]"],
            "to 90.00°",
        ),
        (
            &[ROLLER, "motion: [{rise: 0, over: 360, law: polynomial, through: [{at: 180, velocity: 1}]}]"],
            "do not settle",
        ),
        (&[ROLLER, "table: [[0, 0], [200, 5], [100, 9]]"], "must rise"),
        (&[ROLLER, "table: [[0, 0], [120, 5], [240, 9], [360, 1]]"], "does not return"),
        (&["follower: {type: roller, pivot_distance: 50}", DOUBLE_DWELL], "needs an `arm`"),
        (&["follower: {type: flat}", "groove: {}", DOUBLE_DWELL], "cannot run in a groove"),
    ];
    for (keys, words) in cases {
        let (exit, said) = refusal(&cam(keys));
        assert!(exit == 2 && said.contains(words), "{words}: {said}");
    }
}
