//! A program from a table of lifts, whether it was computed or measured.

mod dwells;
mod faults;
mod gaps;
mod interpolation;
mod noise;
mod rows;
mod smoothing;
mod spline;
#[cfg(test)]
mod tests;

use std::f64::consts::TAU;

use self::noise::Noise;
use self::smoothing::{Allowance, smoothed};
use self::spline::Spline;

pub(crate) use faults::Step;
pub(crate) use gaps::{Filling, Gap};
pub(crate) use interpolation::CREST;
pub(crate) use rows::{Row, Rows};

/// The share of the stroke up to which a step is taken for a drift of the instrument.
const DRIFT: f64 = 0.005;

/// How far the curve may miss a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Smoothing {
    Auto,
    None,
    Within(f64),
}

impl Smoothing {
    /// Whether a step of this size can be spread round the turn.
    pub fn takes_out(self, step: f64, stroke: f64) -> bool {
        match self {
            Self::Auto => step.abs() <= DRIFT * stroke,
            Self::None => false,
            Self::Within(miss) => step.abs() <= miss,
        }
    }
}

/// A table as the design gives it.
pub(crate) struct Readings {
    /// Cam angles, rising through less than a turn, and lifts that are not all the same.
    pub rows: Vec<(f64, f64)>,
    /// By how much a row one turn after the first lies above it.
    pub closing_error: f64,
    pub smoothing: Smoothing,
    /// The table's degrees to one of the cam's.
    pub gearing: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct LiftTable {
    /// As they were read, less the outliers.
    pub rows: Vec<Row>,
    pub outliers: Vec<Row>,
    pub spline: Spline,
    /// Whether the spline may miss the rows.
    pub is_smoothed: bool,
    /// The greatest miss of a row that was kept.
    pub error: f64,
    pub smoothing: Smoothing,
    pub noise: Option<Noise>,
    pub gaps: Vec<Gap>,
    pub steps: Vec<Step>,
    pub gearing: f64,
}

impl LiftTable {
    pub fn fitted(readings: &Readings) -> Self {
        let Readings { closing_error, smoothing, gearing, .. } = *readings;
        let read: Vec<Row> =
            readings.rows.iter().map(|&(angle, lift)| Row { angle, lift, scatter: 0.0 }).collect();
        let mut rows = Rows(read.clone());
        let (stroke, noise) = (rows.stroke(), Noise::of(&rows));
        noise::rate(&mut rows, noise.map_or(1e-7 * stroke, |noise| noise.scatter));
        let reach = noise.filter(|_| smoothing != Smoothing::None).map_or(0.0, Noise::reach);

        let mut steps = Vec::new();
        if closing_error.abs() > 2.0 * reach {
            let (from, to) = (rows.at(rows.count() - 1).angle, read[0].angle + TAU);
            steps.push(Step { from, to, rise: -closing_error, is_spread: true });
            faults::spread(&mut rows, &steps[0]);
        }
        let gaps = gaps::fill(&mut rows, reach);
        let set_aside = match smoothing {
            Smoothing::None => Vec::new(),
            _ => faults::set_outliers_aside(&mut rows),
        };
        // A wild reading makes the stroke seem great, and the noise small beside it.
        let (stroke, noise) = if set_aside.is_empty() {
            (stroke, noise)
        } else {
            (rows.stroke(), noise.or_else(|| Noise::of(&rows)))
        };
        let least = noise.map_or(0.0, |noise| noise.scatter);
        rows.0.iter_mut().for_each(|row| row.scatter = row.scatter.max(least));
        for mut step in faults::steps(&rows) {
            let spread_so_far: f64 =
                steps.iter().filter(|step| step.is_spread).map(|step| step.rise.abs()).sum();
            step.is_spread = smoothing.takes_out(spread_so_far + step.rise.abs(), stroke);
            if step.is_spread {
                faults::spread(&mut rows, &step);
            }
            steps.push(step);
        }

        let moved: f64 = steps.iter().filter(|step| step.is_spread).map(|step| step.rise.abs() / 2.0).sum();
        let smooth = match smoothing {
            Smoothing::Auto => noise.and_then(|noise| smoothed(&rows, Allowance::Noise(noise))),
            Smoothing::None => None,
            Smoothing::Within(miss) => smoothed(&rows, Allowance::Miss(miss - moved)),
        };
        let is_smoothed = smooth.is_some();
        let spline = smooth.unwrap_or_else(|| interpolation::through(&rows));
        let is_outlier = |row: &Row| set_aside.binary_search_by(|angle| angle.total_cmp(&row.angle)).is_ok();
        let (outliers, rows): (_, Vec<Row>) = read.into_iter().partition(is_outlier);
        // What is left of a row that the spline meets is the rounding of floating point.
        let error = if is_smoothed || steps.iter().any(|step| step.is_spread) {
            spline.greatest_miss(&rows)
        } else {
            0.0
        };
        Self { rows, outliers, spline, is_smoothed, error, smoothing, noise, gaps, steps, gearing }
    }

    /// How far a row lies above the curve.
    pub fn residual(&self, row: &Row) -> f64 {
        row.lift - self.spline.lift(row.angle)
    }

    /// Whether the rows are one lobe, to which base circle is added.
    pub fn is_lobe(&self) -> bool {
        self.gaps.last().is_some_and(|gap| gap.filling == Filling::BaseCircle)
    }
}
