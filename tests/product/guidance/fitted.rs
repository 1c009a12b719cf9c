//! More than five positions.

use fastrand::Rng;
use itertools::Itertools;
use kinedraft::Source;
use serde_json::Value;

use super::working::{Working, around, design, pair};
use super::{bar, point, value};
use crate::support::{on_threads, refusal, results, solution};

const ARC: &str = "kind: motion, positions: [[0, 0, 0], [10, 40, 3], [30, 75, 10], [60, 100, 20], [100, 115, 35], \
                   [140, 115, 50], [175, 100, 70]]";

/// Drives what was found to its reported crank angles, and gives the greatest miss in place and in degrees.
fn misses(found: &Value, wanted: &[(kurbo::Point, f64)]) -> (f64, f64) {
    let angles =
        found["crank_angles"].as_array().unwrap().iter().map(|each| each.as_f64().unwrap()).collect_vec();
    assert_eq!(angles.len(), wanted.len());
    angles.iter().zip(wanted).fold((0.0, 0.0), |(far, turned), (angle, (at, direction))| {
        let (reached, turn) = bar(found).carry(wanted[0].0, (angle - angles[0]).to_radians());
        let off = (turn + wanted[0].1 - direction).sin().asin().abs().to_degrees();
        (reached.distance(*at).max(far), off.max(turned))
    })
}

fn poses(working: &Working) -> Vec<(kurbo::Point, f64)> {
    working.turns.iter().map(|&turn| working.bar.carry(working.point, turn)).collect()
}

#[test]
fn the_positions_of_a_working_linkage_are_met_again() {
    let mut rng = Rng::with_seed(50);
    for count in [6, 7, 9, 14, 25, 50] {
        let wanted = Working::random(&mut rng, count, count % 2 == 0);
        let found = results(&wanted.motion(""));
        let (distance, angle) = misses(&found, &poses(&wanted));
        assert!(distance < 1e-4 * wanted.bar.a0.distance(wanted.bar.b0) && angle < 0.01, "{wanted:?}");
    }
}

#[test]
fn the_reported_errors_are_those_of_the_driven_linkage() {
    let rows =
        [(0, 0, 0), (10, 40, 3), (30, 75, 10), (60, 100, 20), (100, 115, 35), (140, 115, 50), (175, 100, 70)];
    let wanted =
        rows.map(|(x, y, angle)| ((f64::from(x), f64::from(y)).into(), f64::from(angle).to_radians()));
    let found = results(&design(ARC));
    let (distance, angle) = misses(&found, &wanted);
    assert!(distance > 0.01 && distance < 2.0, "{distance}");
    assert!((distance - value(&found, "max_error")).abs() < 1e-9);
    assert!((angle - value(&found, "max_angle_error")).abs() < 1e-9);
}

#[test]
fn limits_and_regions_hold_where_they_cost_accuracy() {
    let region = "fixed_region: [[60, -120], [300, -120], [300, 20], [60, 20]]";
    let found = results(&design(&format!("{ARC}, {region}, max_link: 180, min_transmission_angle: 45")));
    assert!(["frame", "crank", "coupler", "rocker"].iter().all(|link| value(&found, link) <= 180.0));
    assert!(bar(&found).transmission(value(&found, "input_travel").to_radians()) >= 45.0);
    let inside = kurbo::Rect::new(60.0, -120.0, 300.0, 20.0);
    assert!(["A0", "B0"].iter().all(|pivot| inside.contains(point(&found["joints"][pivot]))));
}

#[test]
fn given_pivots_stay_and_the_others_are_fitted() {
    let wanted = Working::random(&mut Rng::with_seed(3), 9, false);
    let made = wanted.bar;
    for keys in [
        format!("fixed_pivots: [{}, {}]", pair(made.a0), pair(made.b0)),
        format!("moving_pivots: [{}, {}]", pair(made.a), pair(made.b)),
        format!("moving_region: {}", around(made.a, made.b, 5.0)),
    ] {
        let found = results(&wanted.motion(&keys));
        assert!(misses(&found, &poses(&wanted)).0 < 1e-3, "{keys}");
    }
}

#[test]
fn a_noisy_file_of_a_whole_turn_gives_its_linkage() {
    let mut rng = Rng::with_seed(11);
    let mut wanted = Working::random(&mut rng, 6, true);
    wanted.turns = (0..=360).map(|degree| f64::from(degree).to_radians()).collect();
    let mut row = |(at, angle): (kurbo::Point, f64)| {
        let mut noise = || 0.02 * (rng.f64() - 0.5);
        format!("{:.5};{:.3};{:.4}\n", angle + noise() / 100.0, at.x + noise(), (at.y + noise()) / 25.4)
    };
    let table = format!("angle (rad);x;y (in)\n{}", poses(&wanted).into_iter().map(&mut row).join(""));
    let text = design("kind: motion, positions: measured.csv");
    let solved = Source::new(&text).tables(|_| Ok(table.clone().into_bytes())).read().unwrap().solve();
    let all: Value = serde_json::from_str(&solved.to_json()).unwrap();
    let (found, made) = (bar(&all["mechanisms"]["m"]), wanted.bar);
    assert!(value(&all["mechanisms"]["m"], "max_error") < 0.05);
    let near = |a0: kurbo::Point, b0: kurbo::Point| found.a0.distance(a0).max(found.b0.distance(b0)) < 0.5;
    assert!(near(made.a0, made.b0) || near(made.b0, made.a0), "{found:?} {made:?}");
}

#[test]
fn what_cannot_be_fitted_is_refused() {
    let of = |rows: String| refusal(&design(&format!("kind: motion, positions: [{rows}]")));
    let (exit, message) = of(["[1, 2, 3]"; 6].join(", "));
    assert!(exit == 1 && message.contains("all the positions are the same"), "{message}");
    let (exit, message) = of((0..501).map(|x| format!("[{x}, 0, 0]")).join(", "));
    assert!(exit == 2 && message.contains("the limit is 500"), "{message}");
    assert!(of("[0, 0, 0], [1, 2]".into()).1.contains("three values"));
}

#[test]
fn the_fit_is_the_same_on_any_number_of_threads() {
    let on = |threads| on_threads(threads, || solution(&design(ARC)).to_json());
    assert_eq!(on(1), on(3));
}
