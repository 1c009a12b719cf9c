use super::simulation::{imbalance, sin};
use super::{Found, assert_near, assert_refused};

const KIND: &str = "crank-shaper";

/// The ram's stroke and time ratio, from the joints, by stepping the crank.
fn stepped(found: &Found) -> (f64, f64) {
    const STEPS: usize = 7200;
    let [pivot, pin, tip, ram] = ["B0", "A", "B", "C"].map(|name| found.joint(name));
    let ram_at = |step: usize| {
        let pin = kurbo::Vec2::from_angle(std::f64::consts::TAU * step as f64 / STEPS as f64)
            * pin.to_vec2().hypot();
        let moved = pivot + (pin.to_point() - pivot).normalize() * pivot.distance(tip);
        moved.x + (tip.distance_squared(ram) - (moved.y - ram.y).powi(2)).sqrt()
    };
    let places: Vec<f64> = (0..=STEPS).map(ram_at).collect();
    let outward = places.windows(2).filter(|pair| pair[1] > pair[0]).count() as f64;
    let covered: f64 = places.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
    (covered / 2.0, (STEPS as f64 - outward) / outward)
}

#[test]
fn the_ram_makes_the_stroke_in_the_times_asked() {
    for (time_ratio, more) in
        [(1.1, ""), (1.5, ", crank: 40"), (2.0, ", frame: 90, link: 60"), (3.5, ""), (6.0, "")]
    {
        let found = Found::of(KIND, &format!("stroke: 150, time_ratio: {time_ratio}{more}"));
        let (stroke, measured_ratio) = stepped(&found);
        assert_near(stroke, 150.0, 1e-3);
        assert_near(measured_ratio, time_ratio, 0.01);
        assert_near(found.value("rocker"), 75.0 / sin(imbalance(time_ratio) / 2.0), 1e-9);
        assert!(found.value("frame") + found.value("crank") < 0.95 * found.value("rocker"));
        assert_eq!(found.status("rocker_ratio"), "pass");
    }
}

#[test]
fn a_chosen_link_meets_a_stated_transmission_angle() {
    let found = Found::of(KIND, "stroke: 150, time_ratio: 2, min_transmission_angle: 88");
    let rise = 150.0 * (1.0 - sin(60.0));
    assert_near(
        found.value("min_transmission_angle"),
        (rise / 2.0 / found.value("link")).acos().to_degrees(),
        1e-6,
    );
    assert!((88.0..88.2).contains(&found.value("min_transmission_angle")));
}

#[test]
fn sizes_that_cannot_work_are_refused_with_their_limits() {
    assert_refused(KIND, "stroke: 150, time_ratio: 2, frame: 110", 1, &["leaves the slot", "under 100.00"]);
    assert_refused(KIND, "stroke: 150, time_ratio: 2, link: 11", 1, &["longer than 11.61"]);
    assert_refused(KIND, "stroke: 150, time_ratio: 1", 1, &["slider-crank"]);
    assert_refused(KIND, "stroke: 150, time_ratio: 2, frame: 80, crank: 40", 2, &["both"]);
}
