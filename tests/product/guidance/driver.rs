//! A driver within the limits of the four-bar that it rocks.

use fastrand::Rng;
use itertools::Itertools;
use kurbo::{Point, Rect, Vec2};
use serde_json::Value;

use super::working::{Bar, Working, around, design, pair};
use super::{bar, point, value};
use crate::support::{results, solution};

const LIFTING: &str = "kind: motion, moving_region: [[0, 150], [180, 150], [180, 200], [0, 200]], positions: \
    [{at: [0, 200], angle: 0}, {at: [90, 250], angle: 10}, {at: [200, 245], angle: 30}]";

/// The results for a parallelogram on this frame, whose crank of 100 turns about the origin from 120° to 60°.
fn rocking(frame: f64, keys: &str) -> Value {
    results(&parallelogram(frame, keys))
}

fn parallelogram(frame: f64, keys: &str) -> String {
    let position = |degrees: f64| {
        let a = Point::ORIGIN + Vec2::from_angle(degrees.to_radians()) * 100.0;
        format!("{{a: {}, b: {}}}", pair(a), pair(a + Vec2::new(frame, 0.0)))
    };
    let positions = [120.0, 90.0, 60.0].map(position).join(", ");
    design(&format!("kind: motion, fixed_pivots: [[0, 0], [{frame}, 0]], positions: [{positions}], {keys}"))
}

fn check<'a>(found: &'a Value, name: &str) -> &'a Value {
    found["checks"].as_array().unwrap().iter().find(|check| check["name"] == name).unwrap()
}

fn dyad(found: &Value) -> Bar {
    let [a0, a, b, b0] = ["D0", "D", "C", "A0"].map(|name| point(&found["joints"][name]));
    Bar { a0, a, b, b0 }
}

/// The places of D and C at each half degree of the motor.
fn cycle(dyad: Bar) -> impl Iterator<Item = (Point, Point)> {
    (0..720).map(move |step| dyad.pins((f64::from(step) / 2.0).to_radians()))
}

#[track_caller]
fn assert_rocks_through_the_travel(found: &Value) {
    let dyad = dyad(found);
    let first = dyad.b - dyad.b0;
    let turned =
        cycle(dyad).map(|(_, c)| first.cross(c - dyad.b0).atan2(first.dot(c - dyad.b0)).to_degrees());
    let ((least, most), travel) = (turned.minmax().into_option().unwrap(), value(found, "input_travel"));
    assert!(
        (least - travel.min(0.0)).abs() + (most - travel.max(0.0)).abs() < 0.02,
        "{least} {most} {travel}"
    );
}

#[test]
fn the_motor_keeps_to_the_fixed_region() {
    let region = "fixed_region: [[-50, -80], [400, -80], [400, 60], [-50, 60]]";
    let found = results(&design(&format!("{LIFTING}, {region}, driver: {{time_ratio: 1.1}}")));
    assert!(Rect::new(-50.0, -80.0, 400.0, 60.0).contains(dyad(&found).a0));
    assert_eq!(check(&found, "regions")["status"], "pass");
    assert!((value(&found, "driver_time_ratio") - 1.1).abs() < 1e-9);
    assert_rocks_through_the_travel(&found);
}

#[test]
fn the_check_on_the_regions_is_true_of_the_motor() {
    let (mut rng, mut inside) = (Rng::with_seed(4), 0);
    let swings = |working: &Working| working.turns[2].abs() < 1.6;
    let workings = std::iter::repeat_with(|| Working::random(&mut rng, 3, false)).filter(swings);
    for working in workings.take(12) {
        let Bar { a0, a, b0, .. } = working.bar;
        let margin = a0.distance(a);
        let keys = format!("fixed_pivots: [{}, {}], driver: true", pair(a0), pair(b0));
        let found = results(&working.motion(&format!("{keys}, fixed_region: {}", around(a0, b0, margin))));
        let is_inside = Rect::from_points(a0, b0).inflate(margin, margin).contains(dyad(&found).a0);
        assert_eq!(check(&found, "regions")["status"], if is_inside { "pass" } else { "warning" });
        assert_rocks_through_the_travel(&found);
        inside += usize::from(is_inside);
    }
    assert_eq!(inside, 12);
}

#[test]
fn a_thin_strip_is_place_enough_and_a_short_one_gets_a_warning() {
    let with = |region: &str| rocking(150.0, &format!("driver: true, fixed_region: {region}"));
    let long = with("[[-300, -1], [160, -1], [160, 1], [-300, 1]]");
    assert!(dyad(&long).a0.y.abs() < 1.0 && check(&long, "regions")["status"] == "pass");
    assert_rocks_through_the_travel(&long);
    // Parts of this size need the motor more than 150 from A0.
    let short = with("[[-5, -1], [155, -1], [155, 1], [-5, 1]], parts: {width: 40, hole: 8}");
    assert_eq!(check(&short, "regions")["status"], "warning");
    assert!(short["messages"].to_string().contains("the motor's pivot D0 lies"));
}

#[test]
fn the_driver_keeps_clear_of_obstacles() {
    let usual = dyad(&rocking(300.0, "driver: true"));
    // One lies on the motor's usual place, and a speck lies in the way of its usual coupler.
    for (at, reach) in [(usual.a0, 10.0), (usual.a.midpoint(usual.b), 0.01)] {
        let found = rocking(300.0, &format!("driver: true, obstacles: [{}]", around(at, at, reach)));
        let dyad = dyad(&found);
        let gaps = cycle(dyad).flat_map(|(d, c)| [(dyad.a0, d), (d, c), (c, dyad.b0)]).map(|(from, to)| {
            from.lerp(to, ((at - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0))
                .distance(at)
        });
        assert!(gaps.fold(f64::INFINITY, f64::min) > reach.max(0.5));
        assert_eq!(check(&found, "links_clear")["status"], "pass");
    }
}

#[test]
fn a_driver_that_cannot_keep_clear_is_said_to_cross() {
    // A cell round the four-bar, open only to the right, where the motor is not allowed.
    let cell = "[[160, -3], [-3, -3], [-54, 86], [-54, 110], [-400, 110], [-400, -400], [160, -400]]";
    let region = "[[-400, -400], [155, -400], [155, 1], [-400, 1]]";
    let found = rocking(150.0, &format!("driver: true, obstacles: [{cell}], fixed_region: {region}"));
    assert_eq!(check(&found, "links_clear")["status"], "warning");
    assert!(found["messages"].to_string().contains("the driver's crank crosses obstacle 1"));
}

#[test]
fn the_longest_link_counts_the_drivers_and_the_frame() {
    let found = rocking(-150.0, "driver: true, max_link: 170");
    let (own, dyad) = (bar(&found), dyad(&found));
    let spans = [(own.a0, own.b0), (dyad.a0, own.a0), (dyad.a0, own.b0), (dyad.a, dyad.b), (dyad.b, own.a)];
    let longest = spans.map(|(a, b)| a.distance(b)).into_iter().fold(0.0, f64::max);
    assert!(
        longest <= 170.0 + 1e-6
            && (check(&found, "max_link")["value"].as_f64().unwrap() - longest).abs() < 1e-6
    );
}

#[test]
fn the_summary_shows_the_drivers_transmission_angle_where_it_is_the_worse() {
    // The parallelogram transmits at 60°.
    let yaml = parallelogram(150.0, "driver: {time_ratio: 1.4}");
    let least = dyad(&results(&yaml)).transmission(std::f64::consts::TAU);
    let summary = solution(&yaml).summary();
    let shown = |label: &str| {
        let line = summary.lines().find(|line| line.contains(label)).unwrap();
        line.rsplit(' ').next().unwrap().trim_end_matches('°').parse::<f64>().unwrap()
    };
    assert!(least < 40.0 && (shown("Driver's least") - least).abs() < 0.02, "{summary}");
    assert!((shown("Four-bar's least") - 60.0).abs() < 0.01, "{summary}");
}

#[test]
fn a_runner_up_is_built_where_the_best_leaves_the_motor_no_place() {
    let keys = "kind: motion, fixed_region: [[80, 78], [360, 78], [360, 91], [80, 91]], driver: {time_ratio: 1.2}, \
        positions: [{at: [0, 200], angle: 0}, {at: [84, 225], angle: -19}, {at: [167, 212], angle: -37}]";
    let [open, picked] = ["", "pick: 1"].map(|pick| results(&design(&format!("{keys}, {pick}"))));
    let is_inside = |found: &Value| Rect::new(80.0, 78.0, 360.0, 91.0).contains(dyad(found).a0);
    assert!(is_inside(&open) && check(&open, "regions")["status"] == "pass");
    assert!(!is_inside(&picked) && check(&picked, "regions")["status"] == "warning");
}

#[test]
fn a_limit_that_is_missed_after_another_does_not_pass() {
    // The frame is 300 and the crank 100.
    let yaml = parallelogram(300.0, "max_link: 200, max_link_ratio: 2");
    let solution = kinedraft::Design::from_yaml(&yaml).unwrap().solve();
    let all: Value = serde_json::from_str(&solution.to_json()).unwrap();
    for name in ["max_link", "max_link_ratio"] {
        assert_eq!(check(&all["mechanisms"]["m"], name)["status"], "fail");
    }
}
