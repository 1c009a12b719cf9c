use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::simulation::{Cycle, crank_rocker, imbalance, sin};
use super::{FOUR_BAR, Found, assert_near, assert_refused, between};

const KIND: &str = "crank-rocker";
const LINKS: [&str; 4] = ["frame", "crank", "coupler", "rocker"];

/// The lengths of the answer and what they do, which must be what was asked.
#[track_caller]
fn solve(swing: f64, time_ratio: f64, keys: &str) -> ([f64; 4], Cycle) {
    let found = Found::of(KIND, &format!("swing: {swing}, time_ratio: {time_ratio}, {keys}"));
    let bar = found.four_bar(FOUR_BAR);
    let (lengths, cycle) = (bar.lengths(), crank_rocker(bar.lengths()).unwrap());
    assert_near(cycle.travel, swing, 1e-6);
    assert_near(cycle.time_ratio, time_ratio, 1e-7);
    assert_near(bar.0[2].to_vec2().hypot(), lengths[1] + lengths[2], 1e-9 * lengths[2]);
    (lengths, cycle)
}

/// The best transmission angle on either δ circle, by line angle, for a coupler ratio of at most 6.
pub fn best_by_scan(swing: f64, time_ratio: f64) -> f64 {
    let beta = imbalance(time_ratio);
    let transmission = |(step, side): (i32, f64)| {
        let theta = (90.0 - beta / 2.0) * f64::from(step) / 3000.0;
        let [far, near] = [theta + beta, theta].map(|angle| 2.0 * sin(swing / 2.0) * sin(angle) / sin(beta));
        let frame = (1.0 + near * near - side * 2.0 * near * sin(theta + beta - side * swing / 2.0)).sqrt();
        let cycle = crank_rocker([frame, (far - near) / 2.0, (far + near) / 2.0, 1.0])?;
        ((cycle.travel - swing).abs() < 1e-6 && far + near <= 6.0 * (far - near))
            .then_some(cycle.transmission)
    };
    iproduct!(1..3000, [1.0, -1.0]).filter_map(transmission).fold(0.0, f64::max)
}

#[test]
fn the_motion_of_a_random_crank_rocker_comes_back_no_worse() {
    let mut rng = Rng::with_seed(2);
    let random = std::iter::repeat_with(|| {
        [100.0, between(&mut rng, 12.0, 60.0), between(&mut rng, 40.0, 160.0), between(&mut rng, 40.0, 160.0)]
    });
    let working = random.filter_map(|lengths| Some((lengths, crank_rocker(lengths)?)));
    for (lengths, cycle) in working.filter(|(lengths, _)| lengths[2] <= 6.0 * lengths[1]).take(8) {
        let pairs = (0..4).array_combinations().map(|pair: [usize; 2]| pair.to_vec());
        for given in pairs.chain([vec![0]]) {
            let keys = given.iter().map(|&link| format!("{}: {}", LINKS[link], lengths[link])).join(", ");
            let (found, found_cycle) = solve(cycle.travel, cycle.time_ratio, &keys);
            given.iter().for_each(|&link| assert_near(found[link], lengths[link], 1e-6));
            assert!(found_cycle.transmission >= cycle.transmission - 1e-5, "{lengths:?} from {keys}");
        }
    }
}

#[test]
fn none_on_either_circle_transmits_better() {
    for (swing, time_ratio) in iproduct!([8.0, 40.0, 95.0, 150.0], [1.01, 1.25, 2.0, 3.1]) {
        let (best, (_, cycle)) = (best_by_scan(swing, time_ratio), solve(swing, time_ratio, "rocker: 200"));
        assert!(
            (best - 1e-7..best + 0.2).contains(&cycle.transmission),
            "{swing}, {time_ratio}: {cycle:?}, {best}"
        );
    }
}

#[test]
fn a_line_angle_gives_the_textbook_lengths_on_either_side() {
    let (beta, chord) = (imbalance(1.3), 2.0 * 80.0 * sin(20.0));
    let [far, near] = [25.0 + beta, 25.0].map(|angle| chord * sin(angle) / sin(beta));
    for side in [1.0, -1.0] {
        let ([frame, crank, coupler, _], _) =
            solve(40.0, 1.3, &format!("rocker: 80, line_angle: {}", side * 25.0));
        assert_near(crank, (far - near) / 2.0, 1e-9);
        assert_near(coupler, (far + near) / 2.0, 1e-9);
        assert_near(
            frame * frame,
            6400.0 + near * near - side * 160.0 * near * sin(25.0 + beta - side * 20.0),
            1e-6,
        );
    }
}

#[test]
fn two_lengths_that_the_motion_already_ties_leave_the_shape_free() {
    let ([_, _, coupler, _], _) = solve(60.0, 1.0, "rocker: 50, crank: 25");
    assert_near(coupler, 150.0, 1e-9);
    // With β equal to the swing, the δ circle passes through the rocker's pivot and crank = frame·sin(ψ/2).
    let (_, cycle) = solve(60.0, 2.0, "frame: 100, crank: 50");
    assert_near(cycle.transmission, best_by_scan(60.0, 2.0), 0.05);
    assert_refused(KIND, "swing: 90, rocker: 10, crank: 7.07", 1, &["can only be 7.0710678"]);
}

#[test]
fn a_bound_on_the_coupler_decides_between_two_shapes() {
    let ([_, crank, coupler, _], better) = solve(45.0, 1.25, "frame: 100, crank: 30");
    let bound = format!("max_coupler_ratio: {}", coupler / crank - 0.1);
    let (_, other) = solve(45.0, 1.25, &format!("frame: 100, crank: 30, {bound}"));
    assert!(other.transmission < better.transmission - 1.0);
}

#[test]
fn the_coupler_grows_just_enough_for_a_stated_limit() {
    let ([_, crank, coupler, _], cycle) = solve(60.0, 1.0, "frame: 100, min_transmission_angle: 59.5");
    assert!(coupler > 6.0 * crank);
    assert_near(cycle.transmission, 59.5, 1e-5);
    assert_refused(KIND, "swing: 60, frame: 100, min_transmission_angle: 61", 1, &["60.00°", "under 58.00°"]);
}

#[test]
fn an_impossible_request_says_what_can_be_had() {
    let best = format!("{:.2}°", best_by_scan(70.0, 1.6));
    assert_refused(
        KIND,
        "swing: 70, time_ratio: 1.6, crank: 20, min_transmission_angle: 45",
        1,
        &[&best, "time_ratio"],
    );
    assert_refused(KIND, "swing: 60, time_ratio: 5.5, frame: 100", 1, &["below 5.00", "crank-shaper"]);
    assert_refused(
        KIND,
        "swing: 60, time_ratio: 1.25, frame: 100, line_angle: 65",
        1,
        &["-40.00°", "60.00°", "circuit"],
    );
    assert_refused(KIND, "swing: 60", 2, &["one length"]);
    assert_refused(KIND, "swing: 60, frame: 9, crank: 2, rocker: 4", 2, &["`rocker` is one too many"]);
}
