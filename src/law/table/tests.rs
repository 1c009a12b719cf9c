//! Known lobes are read as a test bench would, and the fitted curve is held against them.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::*;
use crate::law::program::{Program, Source};

/// The lift and the acceleration of a rise of 1 over a span of 1.
type Law = fn(f64) -> (f64, f64);

const POLY_345: Law =
    |u| (u.powi(3) * (10.0 - 15.0 * u + 6.0 * u * u), 60.0 * u * (1.0 - 3.0 * u + 2.0 * u * u));
const CYCLOIDAL: Law = |u| (u - (TAU * u).sin() / TAU, TAU * (TAU * u).sin());
const HARMONIC: Law = |u| (0.5 - 0.5 * (PI * u).cos(), 0.5 * PI * PI * (PI * u).cos());
const PARABOLIC: Law = |u| if u < 0.5 { (2.0 * u * u, 4.0) } else { (1.0 - 2.0 * (1.0 - u).powi(2), -4.0) };
const LINEAR: Law = |u| (u, 0.0);

const STROKE: f64 = 9.0;

/// A rise, a dwell at the top and a fall, in degrees.
#[derive(Clone, Copy, Debug)]
struct Lobe {
    law: Law,
    start: f64,
    span: f64,
    top: f64,
}

const VALVE: Lobe = Lobe { law: POLY_345, start: 110.0, span: 70.0, top: 0.0 };

impl Lobe {
    fn at(self, degrees: f64) -> (f64, f64) {
        let along = (degrees - self.start).rem_euclid(360.0);
        match along.min(2.0 * self.span + self.top - along) / self.span {
            ..=0.0 => (0.0, 0.0),
            1.0.. if self.top > 0.0 => (STROKE, 0.0),
            share => {
                let (lift, acceleration) = (self.law)(share);
                (STROKE * lift, STROKE * acceleration / self.span.to_radians().powi(2))
            }
        }
    }

    fn read(self, step: f64, digit: f64, mut noise: impl FnMut(f64) -> f64) -> Vec<(f64, f64)> {
        let angles = (0..(360.0 / step).round() as u32).map(|index| step * f64::from(index));
        angles.map(|angle| (angle, ((self.at(angle).0 + noise(angle)) / digit).round() * digit)).collect()
    }

    /// The greatest error of the lift, and the error of the greatest deceleration as a share of it.
    fn errors(self, table: &LiftTable) -> (f64, f64) {
        let program = Program::new(Source::Table(table.clone())).unwrap();
        let angles = || (0..1440).map(|quarter| f64::from(quarter) / 4.0);
        let off = |angle: f64| (program.at(angle.to_radians())[0] - self.at(angle).0).abs();
        let hardest = angles().map(|angle| self.at(angle).1).fold(0.0, f64::min);
        (
            angles().map(off).fold(0.0, f64::max),
            (program.least(|lift| lift.acceleration).value / hardest - 1.0).abs(),
        )
    }
}

fn fitted(rows: &[(f64, f64)], smoothing: Smoothing) -> LiftTable {
    let rows = rows.iter().map(|&(angle, lift)| (angle.to_radians(), lift)).collect();
    LiftTable::fitted(&Readings { rows, closing_error: 0.0, smoothing, gearing: 1.0 })
}

fn normal(random: &mut Rng) -> f64 {
    (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos()
}

fn angles(rows: &[Row]) -> Vec<f64> {
    rows.iter().map(|row| (row.angle.to_degrees() * 1e6).round() / 1e6).collect()
}

fn dwelling(table: &LiftTable) -> f64 {
    table.spline.dwells().iter().map(|(from, to)| (to - from).to_degrees()).sum()
}

#[test]
fn a_noisy_lobe_comes_back_with_its_acceleration_and_its_dwells() {
    let mut random = Rng::with_seed(7);
    let benches = [
        (0.1, 0.001, 0.0),
        (0.5, 0.001, 0.001),
        (1.0, 0.001, 0.0),
        (1.0, 0.0001, 0.002),
        (2.0, 0.00254, 0.0),
    ];
    for (law, (step, digit, scatter), top) in iproduct!([POLY_345, CYCLOIDAL], benches, [0.0, 40.0]) {
        let lobe = Lobe { law, start: 360.0 * random.f64(), span: 55.0 + 30.0 * random.f64(), top };
        let table = fitted(&lobe.read(step, digit, |_| scatter * normal(&mut random)), Smoothing::Auto);
        let (lift, deceleration) = lobe.errors(&table);
        let case = format!("{lobe:?} every {step}°, ±{scatter}: off by {lift}, and {deceleration}");
        assert!(lift < 5.0 * scatter + 2.0 * digit && deceleration < 0.05, "{case}");
        assert!(
            table.outliers.is_empty() && table.steps.is_empty() && table.spline.ripple().is_none(),
            "{case}"
        );
        let dwells = if top > 0.0 { 2 } else { 1 };
        assert_eq!(table.spline.dwells().len(), dwells, "{case}");
        assert!((dwelling(&table) - (360.0 - 2.0 * lobe.span)).abs() < 8.0 * dwells as f64, "{case}");
    }
}

#[test]
fn noise_that_is_filtered_or_lies_in_the_angle_is_still_noise() {
    let mut random = Rng::with_seed(3);
    let mut signal = 0.0;
    let filtered = VALVE.read(0.1, 1e-4, |_| {
        signal = 0.8 * signal + 0.0006 * normal(&mut random);
        signal
    });
    let jittered = VALVE.read(0.5, 1e-4, |angle| {
        VALVE.at(angle + 0.02 * normal(&mut random)).0 - VALVE.at(angle).0 + 0.0003 * normal(&mut random)
    });
    for rows in [filtered, jittered] {
        let (lift, deceleration) = VALVE.errors(&fitted(&rows, Smoothing::Auto));
        assert!(lift < 0.01 && deceleration < 0.05, "{lift}, {deceleration}");
    }
}

#[test]
fn a_base_circle_that_runs_out_has_no_kink() {
    let mut random = Rng::with_seed(9);
    let benches = [(1.0, 0.002, 0.02), (0.5, 0.003, 0.02), (2.0, 0.005, 0.03), (1.0, 0.001, 0.005)];
    for ((step, scatter, run_out), smoothing) in
        iproduct!(benches, [Smoothing::Auto, Smoothing::Within(0.02)])
    {
        let phase = TAU * random.f64();
        let error = |angle: f64| run_out * (angle.to_radians() + phase).sin() + scatter * normal(&mut random);
        let table = fitted(&VALVE.read(step, 1e-4, error), smoothing);
        let pieces = table.spline.pieces();
        let on_base = pieces.iter().filter(|piece| !(95.0..265.0).contains(&piece.from.to_degrees()));
        let worst = on_base.map(|piece| piece.at(piece.from)[2].abs()).fold(0.0, f64::max);
        // The lobe's own acceleration peaks at 34.8.
        assert!(worst < 34.8 / 4.0, "every {step}°, ±{scatter}, {smoothing:?}: {worst}");
    }
}

#[test]
fn an_exact_table_of_any_law_is_met_exactly() {
    let laws = [POLY_345, CYCLOIDAL, HARMONIC, PARABOLIC, LINEAR];
    let mut faults = Vec::new();
    for (law, step, span, top) in
        iproduct!(laws, [1.0, 2.0, 3.0, 5.0, 10.0], [30.0, 43.0, 90.0, 150.0], [0.0, 31.0])
    {
        let lobe = Lobe { law, start: 12.0, span, top };
        let rows = lobe.read(step, 1e-6, |_| 0.0);
        let table = fitted(&rows, Smoothing::Auto);
        let misses = rows.iter().map(|(angle, lift)| (table.spline.lift(angle.to_radians()) - lift).abs());
        if misses.fold(0.0, f64::max) > 1e-9 || !table.steps.is_empty() {
            faults.push(format!(
                "{lobe:?} every {step}°: {:?} {:?} {:?}",
                table.noise, table.outliers, table.steps
            ));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_coarse_table_is_met_though_it_is_rounded() {
    let rows = VALVE.read(10.0, 0.01, |_| 0.0);
    assert_eq!(fitted(&rows, Smoothing::Auto).error, 0.0);
}

#[test]
fn uneven_rows_from_any_start_give_the_curve_back() {
    let angles = (-40..320).filter(|angle| angle % 7 == 0 || angle % 10 == 0).map(f64::from);
    let table = fitted(&angles.map(|angle| (angle, angle.to_radians().sin())).collect_vec(), Smoothing::Auto);
    let pieces = table.spline.pieces();
    assert_eq!((pieces[0].from, pieces[pieces.len() - 1].to), (0.0, TAU));
    for piece in pieces {
        let angle = piece.from.midpoint(piece.to);
        let lift = piece.at(angle);
        assert!((lift.position - angle.sin()).abs() < 5e-6 && (lift.acceleration + angle.sin()).abs() < 2e-3);
    }
}

#[test]
fn a_motion_that_starts_between_rows_does_not_back_off_first() {
    for start in [110.0, 111.0, 112.5, 114.0] {
        let lobe = Lobe { start, ..VALVE };
        let table = fitted(&lobe.read(5.0, 1e-6, |_| 0.0), Smoothing::Auto);
        let lifts = (0..3600).map(|tenth| table.spline.lift((f64::from(tenth) / 10.0).to_radians()));
        assert!(lifts.fold(0.0, f64::min) > -1e-5, "from {start}°");
        assert!(lobe.errors(&table).0 < 0.005, "from {start}°: {:?}", lobe.errors(&table));
    }
}

#[test]
fn specks_are_set_aside_wherever_they_fall() {
    let cases: [(f64, f64, &[f64], f64); 9] = [
        (1.0, 0.001, &[150.0], 0.02),
        (1.0, 0.001, &[0.0], -0.02),
        (1.0, 0.001, &[111.0, 180.0, 359.0], 0.02),
        (1.0, 0.001, &[150.0, 151.0], 0.05),
        (1.0, 0.001, &[150.0, 155.0], 0.05),
        (0.25, 0.001, &[200.0, 200.25, 200.5, 200.75, 201.0, 201.25, 201.5, 201.75, 202.0, 202.25], 0.03),
        (2.0, 1e-6, &[130.0], 0.005),
        (5.0, 0.001, &[145.0], 1.0),
        (1.0, 0.001, &[170.0], 80.0),
    ];
    for (step, digit, at, height) in cases {
        let rows = VALVE.read(step, digit, |angle| if at.contains(&angle) { height } else { 0.0 });
        let table = fitted(&rows, Smoothing::Auto);
        assert_eq!(angles(&table.outliers), at);
        let (lift, deceleration) = VALVE.errors(&table);
        assert!(
            lift < 0.003 && deceleration < 0.04 && table.steps.is_empty(),
            "{at:?}: {lift}, {deceleration}"
        );
        assert!(fitted(&rows, Smoothing::None).outliers.is_empty());
    }
}

/// A nose with a steady deceleration, as a valve's has.
const NOSED: Lobe = Lobe { law: HARMONIC, ..VALVE };

#[test]
fn rows_missing_at_the_nose_are_no_dwell() {
    for (lobe, (step, missing), digit) in iproduct!(
        [NOSED, VALVE],
        [(5.0, 0.0), (5.0, 5.0), (2.0, 4.0), (1.0, 3.0), (2.0, 10.0)],
        [1e-6, 0.001]
    ) {
        let mut rows = lobe.read(step, digit, |_| 0.0);
        rows.retain(|row| (row.0 - 180.0).abs() > missing);
        let table = fitted(&rows, Smoothing::Auto);
        let case = format!("{lobe:?} every {step}° but for ±{missing}°, to {digit}");
        let is_named = table.gaps.iter().any(|gap| gap.filling == Filling::Guess);
        let (lift, deceleration) = lobe.errors(&table);
        assert_eq!(table.spline.dwells().len(), 1, "{case}");
        assert!(
            lift < if is_named { 0.15 } else { 0.05 } && deceleration < 0.15,
            "{case}: {lift}, {deceleration}"
        );
    }
}

#[test]
fn two_rows_are_a_dwell_where_the_follower_comes_to_rest() {
    for (law, step) in iproduct!([POLY_345, CYCLOIDAL, HARMONIC, PARABOLIC, LINEAR], [1.0, 5.0, 10.0]) {
        let mut rows = Lobe { law, top: 40.0, ..VALVE }.read(step, 1e-6, |_| 0.0);
        rows.retain(|row| (row.0 - 200.0).abs() > 19.9);
        assert_eq!(fitted(&rows, Smoothing::Auto).spline.dwells().len(), 2, "every {step}°");
    }
}

#[test]
fn a_lobe_that_lacks_its_ramps_is_told_from_a_whole_one() {
    for (lobe, step, least) in iproduct!([NOSED, VALVE], [1.0, 2.0, 5.0], [0.0, 0.15, 1.27]) {
        let mut rows = lobe.read(step, 0.001, |_| 0.0);
        rows.retain(|row| (110.0..=250.0).contains(&row.0) && row.1 >= least);
        let table = fitted(&rows, Smoothing::Auto);
        assert_eq!(table.gaps[0].is_cut_off, least > 0.0, "every {step}°, from {least}");
    }
}

#[test]
fn a_noisy_step_is_no_outlier() {
    let mut random = Rng::with_seed(4);
    for _ in 0..6 {
        let rows = VALVE.read(1.0, 0.001, |angle| 0.04 * angle / 360.0 + 0.001 * normal(&mut random));
        let table = fitted(&rows, Smoothing::Auto);
        assert_eq!((table.steps.len(), table.outliers.len()), (1, 0));
    }
}

#[test]
fn a_speck_beside_the_end_of_a_lobe_is_found() {
    let mut rows = VALVE.read(1.0, 0.001, |angle| if angle == 248.0 { 0.05 } else { 0.0 });
    rows.retain(|row| (110.0..=250.0).contains(&row.0));
    assert_eq!(angles(&fitted(&rows, Smoothing::Auto).outliers), [248.0]);
}

#[test]
fn a_step_is_found_with_its_height_and_a_small_one_is_taken_out() {
    for (step, digit, height) in iproduct!([0.5, 2.0], [1e-6, 0.001], [0.03, 0.4]) {
        // The instrument creeps while it moves, and so ends higher than it began.
        let creep = |angle: f64| height * POLY_345(((angle - 110.0) / 140.0).clamp(0.0, 1.0)).0;
        let table = fitted(&VALVE.read(step, digit, creep), Smoothing::Auto);
        let [found] = table.steps[..] else { panic!("{:?}", table.steps) };
        assert!((found.rise + height).abs() < 0.001 && (found.to - TAU).abs() < 1e-9, "{found:?}");
        assert_eq!(found.is_spread, height < 0.045);
        if found.is_spread {
            assert!(VALVE.errors(&table).1 < 0.03 && dwelling(&table) > 210.0);
            assert!((table.error - height / 2.0).abs() < 0.002);
        }
    }
}

#[test]
fn a_stated_miss_is_kept_to() {
    let mut random = Rng::with_seed(5);
    let wavy = VALVE.read(0.5, 0.001, |angle| 0.004 * (angle / 1.5).sin() + 0.001 * normal(&mut random));
    let sparse = VALVE.read(10.0, 0.01, |_| 0.0);
    for (rows, miss) in iproduct!([&wavy, &sparse], [1e-5, 0.002, 0.01, 0.1, 20.0]) {
        let table = fitted(rows, Smoothing::Within(miss));
        assert!(table.rows.iter().all(|row| table.residual(row).abs() <= miss), "{miss}");
    }
    let (lift, deceleration) = VALVE.errors(&fitted(&wavy, Smoothing::Within(0.01)));
    assert!(lift < 0.015 && deceleration < 0.05, "{lift}, {deceleration}");
}

#[test]
fn the_unit_of_the_lifts_changes_nothing() {
    let mut random = Rng::with_seed(11);
    let rows = VALVE.read(1.0, 0.001, |_| 0.0005 * normal(&mut random));
    let scaled = rows.iter().map(|&(angle, lift)| (angle, lift / 25.4 + 3.0)).collect_vec();
    let [metric, inch] = [&rows, &scaled].map(|rows| fitted(rows, Smoothing::Auto));
    for row in &metric.rows {
        assert!((25.4 * (inch.spline.lift(row.angle) - 3.0) - metric.spline.lift(row.angle)).abs() < 1e-5);
    }
}

#[test]
fn any_rows_give_a_finite_curve() {
    let mut random = Rng::with_seed(2);
    for _ in 0..20 {
        let (count, levels) = (random.usize(3..80), random.u32(2..50));
        let reach = [20.0, 200.0, 359.0][random.usize(..3)];
        let angles = (0..count).map(|_| (random.f64().powi(2) * reach * 100.0).round() / 100.0);
        let angles = angles.sorted_by(f64::total_cmp).dedup().collect_vec();
        let rows = angles.iter().map(|&angle| (angle, f64::from(random.u32(..levels)))).collect_vec();
        if rows.iter().map(|row| row.1).all_equal() {
            continue;
        }
        for smoothing in [Smoothing::Auto, Smoothing::None, Smoothing::Within(0.7)] {
            let program = Program::new(Source::Table(fitted(&rows, smoothing))).unwrap();
            assert!(program.stroke.is_finite() && program.peak_rate(2).is_finite(), "{rows:?}");
        }
    }
}
