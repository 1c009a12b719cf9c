use fastrand::Rng;

use super::simulation::{imbalance, sin, slider_crank};
use super::{Found, assert_near, assert_refused, between};

const KIND: &str = "slider-crank";

fn lengths(found: &Found) -> [f64; 3] {
    ["crank", "coupler", "offset"].map(|key| found.value(key))
}

/// The crank, the coupler ratio and the transmission angle of every slider-crank of unit stroke, by line angle.
fn scan(time_ratio: f64) -> Vec<[f64; 3]> {
    let beta = imbalance(time_ratio);
    let shape = |step: i32| {
        let theta = beta + (90.0 - beta) * f64::from(step) / 4000.0;
        let (far, near) = (sin(theta) / sin(beta), sin(theta - beta) / sin(beta));
        let (crank, coupler) = ((far - near) / 2.0, (far + near) / 2.0);
        [crank, coupler / crank, slider_crank(crank, coupler, near * sin(theta)).transmission]
    };
    (1..4000).map(shape).collect()
}

#[test]
fn any_one_figure_brings_back_a_random_slider_crank() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..8 {
        let crank = 10f64.powf(between(&mut rng, 0.5, 3.0));
        let coupler = crank * between(&mut rng, 1.5, 8.0);
        let offset = (coupler - crank) * between(&mut rng, -0.9, 0.9);
        let cycle = slider_crank(crank, coupler, offset);
        let line_angle = (offset / (coupler - crank)).asin().to_degrees();
        let motion = format!("stroke: {}, time_ratio: {}", cycle.travel, cycle.time_ratio);
        let givens = [
            ("crank", crank, offset.abs()),
            ("coupler", coupler, offset.abs()),
            ("offset", offset, offset),
            ("line_angle", line_angle, offset),
        ];
        for (key, given, offset) in givens {
            let found = Found::of(KIND, &format!("{motion}, {key}: {given}"));
            for (length, expected) in lengths(&found).into_iter().zip([crank, coupler, offset]) {
                assert_near(length, expected, 1e-7 * coupler);
            }
            assert_near(found.joint("B").y, offset, 1e-7 * coupler);
            assert_near(found.joint("B").to_vec2().hypot(), crank + coupler, 1e-7 * coupler);
        }
        let analysed = Found::of(KIND, &format!("crank: {crank}, coupler: {coupler}, offset: {offset}"));
        assert_near(analysed.value("stroke"), cycle.travel, 1e-7 * coupler);
        assert_near(analysed.value("time_ratio"), cycle.time_ratio, 1e-7);
    }
}

#[test]
fn none_within_the_bounds_transmits_better() {
    for (time_ratio, bounds, low, high) in [
        (1.02, "", 1.0, 6.0),
        (1.02, ", max_coupler_ratio: 30", 1.0, 30.0),
        (1.2, "", 1.0, 6.0),
        (1.2, ", min_coupler_ratio: 8", 8.0, 8.1),
        (1.2, ", max_coupler_ratio: 2", 1.0, 2.0),
        (2.2, "", 1.0, 6.0),
    ] {
        let [crank, coupler, offset] =
            lengths(&Found::of(KIND, &format!("stroke: 80, time_ratio: {time_ratio}{bounds}")));
        let cycle = slider_crank(crank, coupler, offset);
        let allowed = scan(time_ratio).into_iter().filter(|[_, ratio, _]| (low..=high).contains(ratio));
        let best = allowed.map(|[.., transmission]| transmission).fold(0.0, f64::max);
        assert!((low - 1e-9..=high + 1e-9).contains(&(coupler / crank)) && offset > 0.0);
        assert!(
            (best - 1e-9..best + 0.1).contains(&cycle.transmission),
            "{time_ratio}{bounds}: {cycle:?}, {best}"
        );
        assert_near(cycle.travel, 80.0, 1e-9);
        assert_near(cycle.time_ratio, time_ratio, 1e-9);
    }
}

#[test]
fn the_crank_range_holds_just_the_cranks_that_meet_the_limit() {
    let found = Found::of(KIND, "stroke: 1000, time_ratio: 1.4, min_transmission_angle: 25");
    let meeting: Vec<f64> =
        scan(1.4).into_iter().filter(|shape| shape[2] >= 25.0).map(|shape| 1000.0 * shape[0]).collect();
    for (end, expected) in [meeting[meeting.len() - 1], meeting[0]].into_iter().enumerate() {
        assert_near(found.0["values"]["crank_range"][end].as_f64().unwrap(), expected, 0.2);
    }
}

#[test]
fn the_usual_bound_gives_way_to_a_stated_limit_and_no_further() {
    let ratio = |keys: &str| {
        let [crank, coupler, _] = lengths(&Found::of(KIND, keys));
        coupler / crank
    };
    assert_near(ratio("stroke: 50"), 6.0, 1e-9);
    assert_near(ratio("stroke: 50, offset: 0, min_transmission_angle: 60"), 6.0, 1e-9);
    assert_near(ratio("stroke: 50, crank: 25, min_transmission_angle: 86"), 1.0 / sin(4.0), 1e-5);
    assert_near(ratio("stroke: 50, time_ratio: 1.000001"), 6.0, 1e-9);
    assert_refused(
        KIND,
        "stroke: 50, max_coupler_ratio: 2, min_transmission_angle: 70",
        1,
        &["60.00°", "2.93"],
    );
}

#[test]
fn a_short_coupler_gets_a_warning_unless_the_design_allows_it() {
    assert_eq!(Found::of(KIND, "stroke: 50, coupler: 70").status("coupler_ratio"), "warning");
    assert_eq!(
        Found::of(KIND, "stroke: 50, coupler: 70, min_coupler_ratio: 2.5").status("coupler_ratio"),
        "pass"
    );
    assert_refused(KIND, "stroke: 50, coupler: 70, min_coupler_ratio: 3", 1, &["2.80", "min_coupler_ratio"]);
}

#[test]
fn an_impossible_request_says_what_can_be_had() {
    // At a time ratio of 2, β is 60°: the offset stays under s·cot β, and the coupler ratio under cot²(β/2).
    assert_refused(KIND, "stroke: 100, time_ratio: 2, offset: -60", 1, &["57.74"]);
    assert_refused(KIND, "stroke: 100, time_ratio: 2, crank: 55", 1, &["28.87", "50.00"]);
    assert_refused(KIND, "stroke: 100, time_ratio: 2, line_angle: 45", 1, &["60.00°", "90.00°"]);
    assert_refused(KIND, "stroke: 100, time_ratio: 2, min_coupler_ratio: 4", 1, &["under 3.00"]);
    assert_refused(KIND, "stroke: 100, time_ratio: 3", 1, &["crank-shaper"]);
    assert_refused(KIND, "stroke: 100, offset: 5", 1, &["in-line", "time_ratio"]);
    assert_refused(KIND, "crank: 30, coupler: 40, offset: -10", 1, &["cannot turn fully"]);
}

#[test]
fn too_much_or_too_little_is_a_fault_of_the_file() {
    assert_refused(KIND, "stroke: 100, crank: 40, offset: 5", 2, &["`offset` is one too many"]);
    assert_refused(KIND, "crank: 40", 2, &["needs a `stroke`"]);
    assert_refused(KIND, "crank: 40, coupler: 150, time_ratio: 1.1", 2, &["`time_ratio` follows"]);
    assert_refused(KIND, "stroke: 9, min_coupler_ratio: 5, max_coupler_ratio: 4", 2, &["is above"]);
}
