//! The wanted relation between the input's angle and the output's.

use std::f64::consts::PI;
use std::iter::once;

use crate::base::Given;
use crate::geometry::wrap;
use crate::input::formula::Formula;
use crate::numeric::spaced;

/// How far the input and the output have turned from their start angles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Turns {
    pub input: f64,
    pub output: f64,
}

/// A formula whose x and y map linearly to the two angles.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub formula: Formula,
    pub x: (f64, f64),
    /// At the two ends of x.
    pub y: (f64, f64),
    pub sweep: Turns,
    /// Shares of the range that miss no detail of the formula.
    steps: Vec<f64>,
}

#[derive(Clone, Debug)]
pub(crate) enum Relation {
    /// Counted from the first pair.
    Pairs(Vec<Given<Turns>>),
    Curve(Curve),
}

impl Curve {
    pub fn new(formula: Formula, x: (f64, f64), sweep: Turns, steps: Vec<f64>) -> Self {
        Self { y: (formula.value(x.0), formula.value(x.1)), formula, x, sweep, steps }
    }

    /// Turns of the input from one to a further one, with both, that miss no detail of the formula.
    pub fn inputs(&self, (from, to): (f64, f64)) -> impl Iterator<Item = f64> {
        let all = self.steps.iter().map(|share| share * self.sweep.input);
        once(from).chain(all.filter(move |input| (input - from) * (to - input) > 0.0)).chain(once(to))
    }

    pub fn x_at(&self, input: f64) -> f64 {
        let (share, (from, to)) = (input / self.sweep.input, self.x);
        (from * (1.0 - share) + to * share).clamp(from.min(to), from.max(to))
    }

    /// The y that a radian of the output stands for.
    pub fn y_scale(&self) -> f64 {
        (self.y.1 - self.y.0) / self.sweep.output
    }

    pub fn at(&self, input: f64) -> Turns {
        Turns { input, output: (self.formula.value(self.x_at(input)) - self.y.0) / self.y_scale() }
    }

    fn under_semicircle(&self, angle: f64) -> Turns {
        self.at(self.sweep.input * (1.0 - angle.cos()) / 2.0)
    }

    pub fn chebyshev_points(&self, count: usize) -> Vec<Turns> {
        (0..count).map(|index| self.under_semicircle(PI * (index as f64 + 0.5) / count as f64)).collect()
    }
}

impl Relation {
    /// The input's signed travel.
    pub fn travel(&self) -> f64 {
        match self {
            Self::Pairs(pairs) => pairs.last().map_or(0.0, |pair| pair.value.input),
            Self::Curve(curve) => curve.sweep.input,
        }
    }

    /// The angle between the output's extremes, or for a formula between its ends.
    pub fn output_range(&self) -> f64 {
        match self {
            Self::Pairs(pairs) => {
                let outputs = pairs.iter().scan(0.0, |output, pair| {
                    *output += wrap(pair.value.output - *output);
                    Some(*output)
                });
                outputs.clone().fold(0.0, f64::max) - outputs.fold(0.0, f64::min)
            }
            Self::Curve(curve) => curve.sweep.output.abs(),
        }
    }

    /// At most `intervals + 1` points with both ends. A formula's crowd towards the ends, as its error's peaks do.
    pub fn samples(&self, intervals: usize) -> Vec<Turns> {
        match self {
            Self::Pairs(pairs) => {
                let last = pairs.len() - 1;
                let steps = intervals.min(last);
                (0..=steps).map(|step| pairs[step * last / steps].value).collect()
            }
            Self::Curve(curve) => {
                spaced(0.0, PI, intervals).map(|angle| curve.under_semicircle(angle)).collect()
            }
        }
    }
}
