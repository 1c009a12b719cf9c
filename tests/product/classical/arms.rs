//! Function generators with a given arm, with equal arms, and with their size left to the solver.

use fastrand::Rng;
use kurbo::{Point, Vec2};

use super::{FOUR_BAR, Found, assert_near, assert_refused, between};

const KIND: &str = "function";
const STEERING: &str = "frame: 760, y: 'atan(tand(x)/(1 + 30/42*tand(x)))*180/pi', x: [-24, 33], input: \
    {sweep: 57}, output: {sweep: 57.0617}";

/// The pins after the crank has turned by so many degrees, by the law of cosines.
fn pins(found: &Found, degrees: f64) -> (Point, Point) {
    let [a0, a, b, b0] = FOUR_BAR.map(|name| found.joint(name));
    let moved = a0 + Vec2::from_angle((a - a0).atan2() + degrees.to_radians()) * a.distance(a0);
    let (coupler, rocker, diagonal) = (a.distance(b), b.distance(b0), moved.distance(b0));
    let opening = ((coupler.powi(2) + diagonal.powi(2) - rocker.powi(2)) / (2.0 * coupler * diagonal)).acos();
    let side = (b0 - a).cross(b - a).signum();
    (moved, moved + Vec2::from_angle((b0 - moved).atan2() + side * opening) * coupler)
}

#[test]
fn either_arm_and_two_pairs_give_a_linkage_back() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..10 {
        let [crank, coupler, rocker] =
            [(20.0, 40.0), (90.0, 120.0), (60.0, 90.0)].map(|(from, to)| between(&mut rng, from, to));
        let output = |input: f64| {
            let diagonal = Vec2::from_angle(input.to_radians()) * crank - Vec2::new(100.0, 0.0);
            let cosine = (diagonal.hypot2() + rocker * rocker - coupler * coupler)
                / (2.0 * rocker * diagonal.length());
            (diagonal.atan2() - cosine.acos()).to_degrees()
        };
        let [first, second] = [between(&mut rng, 40.0, 70.0), between(&mut rng, 110.0, 150.0)];
        let pairs =
            format!("frame: 100, pairs: [[{first}, {}], [{second}, {}]]", output(first), output(second));
        for arm in [
            format!("crank: {crank}"),
            format!("rocker: {rocker}"),
            format!("crank: {crank}, rocker: {rocker}"),
        ] {
            let found = Found::of(KIND, &format!("{pairs}, {arm}"));
            for (link, length) in [("crank", crank), ("coupler", coupler), ("rocker", rocker)] {
                assert_near(found.value(link), length, 1e-6);
            }
        }
    }
}

#[test]
fn a_servo_linkage_is_found_with_or_without_its_horn() {
    let pairs = "frame: 100, pairs: [[30, 65], [90, 90], [150, 115]]";
    for more in ["", ", crank: 8", ", crank: 8, spacing: minimax"] {
        let found = Found::of(KIND, &format!("{pairs}{more}"));
        // A long rod moves both pins alike: crank·sin 60° = rocker·sin 25°.
        assert_near(found.value("rocker") / found.value("crank"), 2.049, 0.03);
        assert!(found.value("max_error") < 1.0 && found.0["status"] == "pass", "{found:?}");
    }
    assert_refused(KIND, &format!("{pairs}, spacing: chebyshev"), 1, &["singular"]);
}

#[test]
fn symmetric_arms_mirror_each_other_straight_ahead() {
    for more in [", crank: 125", ", rocker: 100, min_transmission_angle: 20", ""] {
        let found = Found::of(KIND, &format!("{STEERING}, symmetric: true{more}"));
        let (a, b) = pins(&found, 24.0);
        assert!(a.distance(Point::new(760.0 - b.x, b.y)) < 1e-6, "{found:?}");
        assert!(found.value("max_error") < 1.0 && found.value("crank") < 400.0, "{found:?}");
    }
    let started = STEERING.replace("{sweep: 57}", "{start: -90, sweep: 57}");
    let found = Found::of(KIND, &format!("{started}, symmetric: true, crank: 125"));
    assert_near(found.value("coupler"), 760.0 - 250.0 * 66f64.to_radians().cos(), 1e-9);
}

#[test]
fn arms_that_cannot_be_are_refused_at_their_place() {
    let refused = |keys: &str, words| assert_refused(KIND, keys, 2, &[words]);
    refused("frame: 100, pairs: [[50, 60], [130, 110]]", "give the length of `crank`");
    refused(&format!("{STEERING}, symmetric: true, crank: 100, rocker: 90"), "equal arms");
    refused(&format!("{}, symmetric: true", STEERING.replace("-24", "5")), "at x = 0");
    refused(
        &format!("{}, symmetric: true", STEERING.replace("{sweep", "{start: 10, sweep")),
        "output to start at",
    );
    refused(&format!("{STEERING}, crank: 0.01"), "over 1000 times");
}

#[test]
fn an_open_size_is_in_proportion_to_the_frame() {
    let bucket = Found::of(KIND, "frame: 330, y: x, x: [0, 1], input: {sweep: 80}, output: {sweep: 120}");
    assert!(
        ["crank", "coupler", "rocker"].iter().all(|link| bucket.value(link) <= 990.0)
            && bucket.value("max_error") < 1.2
    );
    let kart = Found::of(KIND, STEERING);
    assert!(
        kart.value("crank").max(kart.value("rocker")) < 500.0 && kart.value("min_transmission_angle") >= 40.0
    );
    assert!(
        Found::of(KIND, &format!("{STEERING}, max_link: 2000")).value("max_error")
            < 0.6 * kart.value("max_error")
    );
}
