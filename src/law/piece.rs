//! The smooth stretches of a program.

use super::standard::Series;
use crate::numeric::Lift;

/// The lift at any angle.
pub(crate) type LiftFunction = std::sync::Arc<dyn Fn(f64) -> Lift + Send + Sync>;

#[derive(Clone)]
pub(super) enum Curve {
    Dwell,
    /// In the variable (cam angle − origin) ÷ unit.
    Series {
        series: Series,
        origin: f64,
        unit: f64,
    },
    Function(LiftFunction),
}

/// A stretch of the turn over which the lift is smooth.
#[derive(Clone)]
pub(crate) struct Piece {
    pub from: f64,
    pub to: f64,
    /// Its place among the program's segments, if the program has any.
    pub segment: usize,
    pub level: f64,
    pub(super) shape: Curve,
    /// Enough steps to separate the humps of anything that depends on the lift.
    pub intervals: usize,
}

impl Piece {
    pub(super) fn new(from: f64, to: f64, shape: Curve) -> Self {
        let intervals = match &shape {
            Curve::Dwell => 1,
            Curve::Series { series, .. } => 32.max(5 * series.coefficients.len()),
            Curve::Function(_) => 72,
        };
        Self { from, to, segment: 0, level: 0.0, shape, intervals }
    }

    pub fn at(&self, angle: f64) -> Lift {
        match &self.shape {
            Curve::Dwell => Lift::constant(self.level),
            Curve::Series { series, origin, unit } => {
                series.at((angle - origin) / unit).at_rate(1.0 / unit) + self.level
            }
            Curve::Function(lift) => lift(angle) + self.level,
        }
    }

    pub fn is_dwell(&self) -> bool {
        matches!(self.shape, Curve::Dwell)
    }

    pub(super) fn state(&self, angle: f64) -> LiftState {
        LiftState { angle, lift: self.at(angle) }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LiftState {
    pub angle: f64,
    pub lift: Lift,
}
