use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use kinedraft::Format;
use kurbo::{Affine, Point, Rect};
use serde_json::Value;

use super::working::{Bar, Working, around, design, pair};
use super::{bar, point, value};
use crate::support::{files, on_threads, outcome, results, solution};

fn problems(positions: usize, count: usize) -> impl Iterator<Item = Working> {
    let mut rng = Rng::with_seed(positions as u64);
    (0..count).map(move |_| Working::random(&mut rng, positions, false))
}

/// Drives what was found, and requires the wanted positions, in order, with the reported transmission angle.
#[track_caller]
fn assert_performs(found: &Value, wanted: &Working) {
    let (bar, travel) = (bar(found), value(found, "input_travel").to_radians());
    let mut before = -1.0;
    for &turn in &wanted.turns {
        let [a, b] = [bar.a, bar.b].map(|pin| wanted.bar.carry(pin, turn).0);
        let ahead = (travel.signum() * ((a - bar.a0).atan2() - (bar.a - bar.a0).atan2()) + 1e-9)
            .rem_euclid(TAU)
            - 1e-9;
        let (reached_a, reached_b) = bar.pins(ahead * travel.signum());
        assert!(ahead > before && reached_a.distance(a) + reached_b.distance(b) < 1e-6, "{found} {wanted:?}");
        before = ahead;
    }
    assert!((before - travel.abs()).abs() < 1e-8);
    assert!((bar.transmission(travel) - value(found, "min_transmission_angle")).abs() < 0.01);
}

#[test]
fn free_pivots_perform_the_motion_and_transmit_as_well_as_the_original() {
    for (positions, count) in [(2, 2), (3, 2), (4, 1), (5, 12)] {
        for wanted in problems(positions, count) {
            let found =
                results(&wanted.motion(&format!("min_transmission_angle: {}", wanted.transmission() - 0.01)));
            assert_performs(&found, &wanted);
        }
    }
}

#[test]
fn unasked_two_positions_transmit_at_least_as_well_as_the_original() {
    for wanted in problems(2, 8) {
        let found = results(&wanted.motion_of_pins(""));
        assert_performs(&found, &wanted);
        assert!(value(&found, "min_transmission_angle") >= wanted.transmission(), "{found} {wanted:?}");
    }
}

#[test]
fn either_pair_of_pivots_gives_back_the_other() {
    for wanted in problems(3, 6).chain(problems(4, 2)) {
        let Bar { a0, a, b, b0 } = wanted.bar;
        for (key, one, other) in [("moving_pivots", a, b), ("fixed_pivots", a0, b0)] {
            let found = bar(&results(&wanted.motion(&format!("{key}: [{}, {}]", pair(one), pair(other)))));
            let misses = [(found.a0, a0), (found.a, a), (found.b, b), (found.b0, b0)];
            assert!(misses.iter().all(|(got, want)| got.distance(*want) < 1e-6), "{found:?} {wanted:?}");
        }
    }
}

#[test]
fn five_positions_list_every_dyad_with_the_original_two_among_them() {
    for wanted in problems(5, 20) {
        let found = results(&wanted.motion(""));
        let dyads = found["dyads"].as_array().unwrap();
        assert!(matches!(dyads.len(), 2 | 4) && dyads.is_sorted_by_key(|dyad| dyad["length"].as_f64()));
        for dyad in dyads {
            let (fixed, moving, length) =
                (point(&dyad["fixed"]), point(&dyad["moving"]), dyad["length"].as_f64().unwrap());
            let stretch = |&turn: &f64| (wanted.bar.carry(moving, turn).0.distance(fixed) - length).abs();
            assert!(wanted.turns.iter().map(stretch).all(|stretch| stretch < 1e-10 * length.max(100.0)));
        }
        for pivot in [wanted.bar.a0, wanted.bar.b0] {
            assert!(
                dyads.iter().any(|dyad| point(&dyad["fixed"]).distance(pivot) < 1e-4),
                "{found} {wanted:?}"
            );
        }
    }
}

#[test]
fn mirroring_scaling_and_changing_units_carry_the_answer_along() {
    let change = Affine::translate((3.0, -40.0)) * Affine::scale_non_uniform(-0.04, 0.04);
    for wanted in problems(5, 4) {
        let Bar { a0, a, b, b0 } = wanted.bar;
        let [a0, a, b, b0, at] = [a0, a, b, b0, wanted.point].map(|each| change * each);
        let image = Working {
            bar: Bar { a0, a, b, b0 },
            point: at,
            turns: wanted.turns.iter().map(|turn| -turn).collect(),
        };
        let (found, mirrored) =
            (results(&wanted.motion("")), results(&format!("units: in\n{}", image.motion(""))));
        assert!((change * bar(&found).b0).distance(bar(&mirrored).b0) < 1e-5);
        assert!((value(&found, "input_travel") + value(&mirrored, "input_travel")).abs() < 1e-4);
    }
}

#[test]
fn pivots_keep_to_their_regions() {
    for wanted in problems(2, 1).chain(problems(3, 1)) {
        let Bar { a0, a, b, b0 } = wanted.bar;
        let regions = format!("moving_region: {}, fixed_region: {}", around(a, b, 5.0), around(a0, b0, 5.0));
        let found = results(&wanted.motion(&regions));
        assert_performs(&found, &wanted);
        let within = |one, other, pivot| Rect::from_points(one, other).inflate(5.001, 5.001).contains(pivot);
        let got = bar(&found);
        assert!(
            within(a, b, got.a) && within(a, b, got.b) && within(a0, b0, got.a0) && within(a0, b0, got.b0)
        );
    }
}

/// Four-bars made by assembling at random are mostly defective. None of those may be passed.
#[test]
fn no_defective_linkage_is_offered() {
    let (mut rng, mut refused, mut passed) = (Rng::with_seed(9), 0, 0);
    for made in problems(3, 60) {
        let assembled = |turn: f64, flip: bool| {
            let (a, b) = made.bar.pins(turn);
            (a, if flip { Affine::reflect(a, made.bar.b0 - a) * b } else { b })
        };
        let turns = [0.0, TAU * rng.f64() - PI, TAU * rng.f64() - PI];
        let pins = turns.map(|turn| assembled(turn, turn != 0.0 && rng.u8(..4) == 0));
        if pins.iter().any(|(_, b)| b.is_nan()) {
            continue;
        }
        let positions = pins.map(|(a, b)| format!("{{a: {}, b: {}}}", pair(a), pair(b))).join(", ");
        let yaml = design(&format!(
            "kind: motion, positions: [{positions}], moving_pivots: [{}, {}]",
            pair(pins[0].0),
            pair(pins[0].1)
        ));
        let in_order = |sense: f64| {
            let [_, second, third] = turns.map(|turn| (sense * turn).rem_euclid(TAU));
            second < third && made.bar.transmission(sense * third) > 0.0
        };
        let assembled_alike =
            turns.iter().zip(pins).all(|(&turn, (_, b))| made.bar.pins(turn).1.distance(b) < 1e-9);
        match outcome(&yaml) {
            Ok(_) => {
                assert!(assembled_alike && (in_order(1.0) || in_order(-1.0)), "{yaml}");
                passed += 1;
            }
            Err((_, message)) => {
                assert!(!(assembled_alike && (in_order(1.0) || in_order(-1.0))), "{message}\n{yaml}");
                assert!(message.contains("defect at position"), "{message}");
                refused += 1;
            }
        }
    }
    assert!(refused >= 5 && passed >= 5, "{refused} refused, {passed} passed");
}

const LIFT: &str = "kind: motion, positions: [{a: [0, 0], b: [70, 0]}, {a: [100, 40], b: [156, 82]}]";

#[test]
fn the_body_is_steered_round_what_the_best_linkage_would_hit() {
    let body = "body: [[0, -5], [70, -5], [70, 5], [0, 5]]";
    let free = results(&design(&format!("{LIFT}, {body}")));
    let (post, _) = bar(&free).carry(Point::new(35.0, 0.0), value(&free, "input_travel").to_radians() / 2.0);
    let found = results(&design(&format!(
        "{LIFT}, {body}, obstacles: [{}], min_clearance: 1",
        around(post, post, 0.5)
    )));
    let (bar, travel) = (bar(&found), value(&found, "input_travel").to_radians());
    for step in 0..=1000 {
        let (origin, turned) = bar.carry(Point::ORIGIN, travel * f64::from(step) / 1000.0);
        let seen = Affine::rotate(-turned) * (post - origin).to_point();
        assert!(!Rect::new(-1.0, -6.0, 71.0, 6.0).contains(seen), "hit at step {step}");
    }
    assert!(value(&found, "clearance") > 1.0);
}

#[test]
fn pick_builds_a_distinct_runner_up() {
    let [best, second] = [1, 2].map(|rank| bar(&results(&design(&format!("{LIFT}, pick: {rank}")))));
    assert!(best.a0.distance(second.a0) + best.b0.distance(second.b0) > 10.0);
}

#[test]
fn a_translation_round_a_circle_is_a_parallelogram() {
    let positions = "{at: [40, 30], angle: 0}, {at: [30, 40], angle: 0}, {at: [0, 50], angle: 0}, {at: [-30, 40], angle: 0}";
    let found = results(&design(&format!("kind: motion, positions: [{positions}]")));
    assert!((value(&found, "crank") - 50.0).abs() < 1e-9 && (value(&found, "rocker") - 50.0).abs() < 1e-9);
    assert!((value(&found, "frame") - value(&found, "coupler")).abs() < 1e-9);
}

#[test]
fn four_positions_draw_both_burmester_curves() {
    let yaml = problems(4, 1).next().unwrap().motion("");
    let construction = String::from_utf8(files(&yaml, &[Format::Svg])["m/construction.svg"].clone()).unwrap();
    assert!(
        ["centre-point-curve", "circle-point-curve", "bisector"]
            .iter()
            .all(|class| construction.contains(class))
    );
}

#[test]
fn the_answer_is_the_same_on_any_number_of_threads() {
    let path = Working::random(&mut Rng::with_seed(3), 5, true).path(false);
    for yaml in [design(LIFT), path] {
        let on = |threads| on_threads(threads, || solution(&yaml).to_json());
        assert_eq!(on(1), on(3));
    }
}
