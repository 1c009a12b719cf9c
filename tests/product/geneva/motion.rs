//! The motion, against closed forms and published figures.

use std::f64::consts::PI;

use itertools::Itertools;

use super::{assert_near, geneva, rows, values};

#[test]
fn the_figures_are_those_of_the_tables() {
    for (slots, acceleration) in [(3.0, 31.39), (4.0, 5.407), (5.0, 2.299), (6.0, 1.350), (8.0, 0.700)] {
        let (value, (sin, cos)) =
            (values(&geneva(&format!("slots: {slots}, centres: 100"))), (PI / slots).sin_cos());
        assert_near(value("crank"), 100.0 * sin, 1e-9);
        assert_near(value("wheel_radius"), 100.0 * cos, 1e-9);
        assert_near(value("index_angle"), 180.0 - 360.0 / slots, 1e-9);
        assert_near(value("dwell_angle"), 180.0 + 360.0 / slots, 1e-9);
        assert_near(value("max_velocity"), sin / (1.0 - sin), 1e-9);
        assert_near(value("max_acceleration"), acceleration, 5e-4 * acceleration.max(1.0));
    }
}

#[test]
fn a_crank_gives_the_centres_and_a_speed_the_times() {
    let value = values(&format!("speed: 120\n{}", geneva("slots: 6, crank: 35")));
    assert_eq!(value("crank"), 35.0);
    assert_near(value("centres"), 70.0, 1e-9);
    assert_near(value("max_velocity"), 4.0 * PI, 1e-9);
    assert_near(value("index_time"), 0.5 / 3.0, 1e-12);
}

#[test]
fn the_rates_are_the_differences_of_the_angle() {
    for direction in ["ccw", "cw"] {
        let rows = rows(
            &format!("speed: 30\ndirection: {direction}\n{}", geneva("slots: 6, centres: 80")),
            "motion",
        );
        // At 30 rpm, a degree takes this long.
        let step = 1.0 / 180.0;
        for (before, here, after) in rows[..=120].iter().tuple_windows() {
            assert_near((after[1] - before[1]).to_radians() / (2.0 * step), here[2], 2e-3);
            assert_near((after[2] - before[2]) / (2.0 * step), here[3], 2e-2);
        }
        let way = if direction == "cw" { 1.0 } else { -1.0 };
        assert_eq!(rows[0][..3], [60.0 * way, 0.0, 0.0]);
        assert!(rows[121..360].iter().all(|row| row[1..] == [60.0 * way, 0.0, 0.0]));
    }
}

#[test]
fn states_count_whole_turns() {
    let rows = rows(&geneva("slots: 4, centres: 100, at: [0, 180, 360, -360]"), "states");
    assert_eq!(rows.iter().map(|row| row[1]).collect_vec(), [-45.0, -90.0, -135.0, 45.0]);
    assert_near(rows[2][2], -1.0 - 2f64.sqrt(), 1e-6);
}

#[test]
fn the_other_direction_is_a_mirror_image() {
    let drive = geneva("slots: 5, centres: 90, load: {inertia: 0.02, resist: 1}");
    let [ccw, cw] =
        ["ccw", "cw"].map(|direction| rows(&format!("speed: 50\ndirection: {direction}\n{drive}"), "motion"));
    for (one, other) in ccw.iter().zip_eq(&cw) {
        // The pin's force has no sense of rotation.
        for (column, sign) in [-1.0, -1.0, -1.0, -1.0, -1.0, 1.0].into_iter().enumerate() {
            assert_near(one[column], sign * other[column], 2e-6);
        }
    }
}

#[test]
fn the_motion_is_the_same_at_any_scale_and_in_inches() {
    let usual = rows(&geneva("slots: 7, centres: 100"), "motion");
    for design in
        [geneva("slots: 7, centres: 2500"), format!("units: in\n{}", geneva("slots: 7, centres: 1.5"))]
    {
        let other = rows(&design, "motion");
        usual
            .iter()
            .flatten()
            .zip_eq(other.iter().flatten())
            .for_each(|(one, other)| assert_near(*one, *other, 2e-6));
    }
}
