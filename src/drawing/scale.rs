//! The scales that drawings are made at.

use std::fmt;

use crate::base::{ON_THE_LIMIT, Units, trimmed};

/// Size on paper ÷ true size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale(f64);

/// The figures of ISO 5455's scales, in each decade.
const STANDARD: [f64; 3] = [1.0, 2.0, 5.0];
/// Those that a scale rule has.
const RULED: [f64; 4] = [1.0, 2.0, 2.5, 5.0];
/// Finer steps, for figures that fill their room and state no scale.
const HANDY: [f64; 19] =
    [1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2.0, 2.2, 2.5, 2.8, 3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 8.0];

impl Scale {
    pub const FULL: Self = Self(1.0);

    /// The largest standard scale that is not over a ratio.
    pub fn standard(at_most: f64) -> Self {
        Self::from_series(&STANDARD, at_most)
    }

    /// The largest scale with a short figure that is not over a ratio.
    pub fn handy(at_most: f64) -> Self {
        Self::from_series(&HANDY, at_most)
    }

    /// The largest scale on a rule that is not over a ratio.
    pub fn ruled(at_most: f64) -> Self {
        Self::from_series(&RULED, at_most)
    }

    /// Likewise, for what one millimetre of paper stands for.
    pub fn ruled_per_mm(at_most: f64) -> Self {
        let decades = 10_f64.powf(at_most.log10().ceil().max(0.0));
        Self::ruled(at_most / decades).times(if decades.is_finite() { decades } else { 1.0 })
    }

    fn from_series(figures: &[f64], at_most: f64) -> Self {
        if !at_most.is_normal() {
            return Self::FULL;
        }
        let decade = 10_f64.powi(at_most.log10().abs() as i32);
        let steps = figures.iter().chain(&[10.0]).map(|figure| figure * decade);
        let ratios = steps.map(|step| if at_most < 1.0 { 1.0 / step } else { step });
        Self(ratios.filter(|ratio| *ratio <= at_most * (1.0 + ON_THE_LIMIT)).fold(0.0, f64::max))
    }

    pub fn ratio(self) -> f64 {
        self.0
    }

    /// Millimetres of paper to one unit of the design.
    pub fn paper_per_unit(self, units: Units) -> f64 {
        self.0 * units.in_mm()
    }

    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn times(self, factor: f64) -> Self {
        Self(self.0 * factor)
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 < 1.0 {
            write!(f, "1:{}", trimmed(1.0 / self.0, 2))
        } else {
            write!(f, "{}:1", trimmed(self.0, 2))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Scale;

    #[test]
    fn takes_the_largest_standard_scale_that_fits() {
        let cases = [
            (1.0, "1:1"),
            (1.9, "1:1"),
            (0.99, "1:2"),
            (0.45, "1:5"),
            (0.11, "1:10"),
            (0.1, "1:10"),
            (0.09, "1:20"),
            (27.0, "20:1"),
        ];
        for (ratio, scale) in cases {
            assert_eq!(Scale::standard(ratio).to_string(), scale);
        }
    }
}
