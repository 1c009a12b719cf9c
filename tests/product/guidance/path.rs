use std::f64::consts::TAU;

use fastrand::Rng;
use serde_json::Value;

use super::working::{Working, design};
use super::{bar, point, value};
use crate::support::results;

/// Drives what was found to its reported crank angles, and gives the greatest miss.
#[track_caller]
fn greatest_miss(found: &Value, targets: &[kurbo::Point]) -> f64 {
    let (bar, turns) = (bar(found), turns(found));
    assert!(
        turns.windows(2).all(|step| (step[1] - step[0]) * turns[1] > 0.0)
            && turns[turns.len() - 1].abs() < TAU
    );
    assert!((bar.transmission(TAU) - value(found, "min_transmission_angle")).abs() < 0.01);
    let miss = |(&turn, target): (&f64, &kurbo::Point)| {
        bar.carry(point(&found["joints"]["P"]), turn).0.distance(*target)
    };
    let greatest = turns.iter().zip(targets).map(miss).fold(0.0, f64::max);
    assert!((greatest - value(found, "max_error")).abs() < 1e-9);
    greatest
}

fn turns(found: &Value) -> Vec<f64> {
    let angles: Vec<f64> =
        found["crank_angles"].as_array().unwrap().iter().map(|angle| angle.as_f64().unwrap()).collect();
    angles.iter().map(|angle| (angle - angles[0]).to_radians()).collect()
}

#[test]
fn six_points_are_met_exactly() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..4 {
        let wanted = Working::random(&mut rng, 6, true);
        assert!(greatest_miss(&results(&wanted.path(false)), &wanted.points()) < 1e-4, "{wanted:?}");
    }
}

#[test]
fn timing_is_kept_in_either_direction() {
    let mut rng = Rng::with_seed(7);
    for (points, sense) in [(7, 1.0), (120, -1.0)] {
        let mut wanted = Working::random(&mut rng, points, true);
        wanted.turns.iter_mut().for_each(|turn| *turn = turn.copysign(sense));
        let found = results(&wanted.path(true));
        assert!(greatest_miss(&found, &wanted.points()) < 1e-4, "{wanted:?}");
        assert!(turns(&found).iter().zip(&wanted.turns).all(|(got, want)| (got - want).abs() < 1e-12));
    }
}

#[test]
fn limits_hold_where_they_cost_accuracy() {
    let keys = "kind: path, points: [[0, 0], [100, 40], [200, 0], [100, -30]], crank_angles: [0, 60, 180, 300], \
                max_link: 70, max_link_ratio: 3, min_transmission_angle: 45";
    let found = results(&design(keys));
    let lengths = ["frame", "crank", "coupler", "rocker"].map(|link| value(&found, link));
    let arm = bar(&found).a.distance(point(&found["joints"]["P"]));
    assert!(
        arm <= 70.0
            && lengths.iter().all(|&one| one <= 70.0 && lengths.iter().all(|other| one <= 3.0 * other))
    );
    assert!(bar(&found).transmission(TAU) >= 45.0);
    assert!(
        greatest_miss(&found, &[(0.0, 0.0), (100.0, 40.0), (200.0, 0.0), (100.0, -30.0)].map(Into::into))
            > 1.0
    );
}
