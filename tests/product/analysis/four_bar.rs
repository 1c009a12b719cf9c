//! The kind `four-bar`.

use kinedraft::Format;

use super::{assert_near, design, pair, warnings};
use crate::support::{files, refusal, results};

fn four_bar(settings: &str, [frame, crank, coupler, rocker]: [u32; 4], more: &str) -> String {
    design(
        settings,
        &format!(
            "kind: four-bar, frame: {frame}, crank: {crank}, coupler: {coupler}, rocker: {rocker}, {more}"
        ),
    )
}

/// The input's angle at which the diagonal from A to B0 has this length.
fn crank_at(frame: f64, crank: f64, diagonal: f64) -> f64 {
    ((frame * frame + crank * crank - diagonal * diagonal) / (2.0 * frame * crank)).acos().to_degrees()
}

#[test]
fn link_rates_are_those_of_the_vector_loop() {
    let result =
        results(&four_bar("speed: 25 rad/s", [100, 40, 120, 80], "at: [40], input_acceleration: 15"));
    let (links, (a, b, c, w2, a2)) = (&result["states"][0]["links"], (40.0, 120.0, 80.0, 25.0, 15.0));
    let [t2, t3, t4] =
        ["crank", "coupler", "rocker"].map(|link| links[link]["angle"].as_f64().unwrap().to_radians());
    let w3 = a * w2 * (t4 - t2).sin() / (b * (t3 - t4).sin());
    let w4 = a * w2 * (t2 - t3).sin() / (c * (t4 - t3).sin());
    let pull = a * a2 * (t2 - t3).sin() + a * w2 * w2 * (t2 - t3).cos() + b * w3 * w3
        - c * w4 * w4 * (t4 - t3).cos();
    assert_near(&links["coupler"]["velocity"], &[w3], 1e-9);
    assert_near(&links["rocker"]["velocity"], &[w4], 1e-9);
    assert_near(&links["rocker"]["acceleration"], &[pull / (c * (t4 - t3).sin())], 1e-8);
    assert_near(&links["crank"]["acceleration"], &[a2], 1e-9);
}

#[test]
fn the_velocity_ratio_is_that_of_the_instant_centres() {
    let result = results(&four_bar("direction: cw", [100, 40, 120, 80], "at: [10, 130, 275]"));
    for state in result["states"].as_array().unwrap() {
        let [x, y] = pair(&state["instant_centres"]["crank/rocker"]);
        assert!(y.abs() < 1e-9);
        assert_near(&state["velocity_ratio"], &[x / (x - 100.0)], 1e-9);
        assert_near(&state["mechanical_advantage"], &[((x - 100.0) / x).abs()], 1e-8);
    }
}

#[test]
fn swing_and_time_ratio_are_those_of_the_dead_centres() {
    let values = &results(&four_bar("", [100, 40, 120, 80], ""))["values"];
    let imbalance = (crank_at(100.0, 80.0, 80.0) - crank_at(100.0, 160.0, 80.0)).abs();
    assert_near(&values["swing"], &[crank_at(100.0, 80.0, 160.0) - crank_at(100.0, 80.0, 80.0)], 1e-9);
    assert_near(&values["time_ratio"], &[(180.0 + imbalance) / (180.0 - imbalance)], 1e-9);
    assert_eq!(values["slow_stroke"], "counter-clockwise");
    assert_eq!(
        results(&four_bar("direction: cw", [100, 40, 120, 80], ""))["values"]["slow_stroke"],
        "clockwise"
    );
}

#[test]
fn a_crank_that_cannot_reach_zero_rocks_about_180() {
    let result = results(&four_bar("", [60, 70, 150, 50], "at: [180]"));
    let toggle = crank_at(60.0, 70.0, 100.0);
    assert_near(&result["values"]["input_range"], &[toggle, 360.0 - toggle], 1e-9);
    assert_near(&result["values"]["toggle_angles"], &[-toggle, toggle], 1e-9);
    assert!(warnings(&result).contains("cannot turn fully"));
}

#[test]
fn of_two_ranges_the_first_state_chooses() {
    let (near, far) = (crank_at(100.0, 80.0, 60.0), crank_at(100.0, 80.0, 120.0));
    let result = results(&four_bar("", [100, 80, 30, 90], "at: [-60, 60]"));
    assert_near(&result["values"]["input_range"], &[-far, -near], 1e-9);
    assert_near(&result["values"]["toggle_angles"], &[-far, -near, near, far], 1e-9);
    assert!(warnings(&result).contains("at 60.00° the state is on the stated assembly"));
}

#[test]
fn a_stated_travel_clear_of_the_toggles_passes() {
    let result = results(&four_bar("", [100, 60, 50, 70], "travel: [30, 70], min_transmission_angle: 45"));
    assert_eq!(result["status"], "pass");
    let (exit, message) = refusal(&four_bar("", [100, 60, 50, 70], "travel: [30, 100]"));
    assert!(exit == 1 && message.contains("toggle") && message.contains("93.82°"), "{message}");
}

#[test]
fn states_out_of_reach_or_at_a_toggle_are_refused_with_the_range() {
    for (angle, words) in [(120, "cannot reach 120.00°"), (90, "at a toggle")] {
        let (exit, message) = refusal(&four_bar("", [40, 30, 25, 25], &format!("at: [{angle}]")));
        assert!(exit == 1 && message.contains(words) && message.contains("-90.00° and 90.00°"), "{message}");
    }
}

#[test]
fn a_parallelogram_warns_and_has_centres_at_infinity() {
    let result = results(&four_bar("", [100, 40, 100, 40], "at: [60]"));
    assert_near(&result["values"]["change_points"], &[0.0, 180.0], 0.0);
    assert!(warnings(&result).contains("change point"));
    let centres = &result["states"][0]["instant_centres"];
    assert_near(&centres["coupler/frame"]["direction"], &[0.5, 0.75_f64.sqrt()], 1e-9);
    assert_near(&centres["crank/rocker"]["direction"], &[1.0, 0.0], 1e-9);
}

#[test]
fn the_motion_table_leaves_the_rates_at_a_toggle_blank() {
    let files = files(&four_bar("speed: 10", [100, 60, 50, 70], ""), &[Format::Csv]);
    let table = String::from_utf8(files["m/motion.csv"].clone()).unwrap();
    let rows: Vec<&str> = table.lines().collect();
    assert!(rows[0].contains("rocker angular velocity (rad/s)"));
    let blanks: Vec<usize> = (1..rows.len()).filter(|&row| rows[row].contains(",,")).collect();
    assert_eq!(blanks, [1, rows.len() - 1]);
}

#[test]
fn the_report_gives_the_inversions() {
    let design = "mechanisms: {m: {kind: four-bar, frame: 100, crank: 30, coupler: 90, rocker: 70}}";
    let report =
        lopdf::Document::load_mem(&crate::support::files(design, &[kinedraft::Format::Pdf])["report.pdf"])
            .unwrap();
    let pages: Vec<u32> = report.get_pages().into_keys().collect();
    let text: String = report.extract_text(&pages).unwrap().split_whitespace().collect();
    let wanted = "a double-crank with the crank fixed, a crank-rocker with the coupler fixed, and a double-rocker with the rocker fixed";
    assert!(text.contains(&wanted.replace(' ', "")));
}
