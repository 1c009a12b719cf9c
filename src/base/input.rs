//! What a mechanism's input measures, and how it is written for people and files.

use std::f64::consts::TAU;

use super::units::{Measure, Units, degrees, trimmed};

/// An angle is in radians inside, and in degrees outside. A length is the same in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum InputMeasure {
    #[default]
    Angle,
    Length(Units),
}

impl InputMeasure {
    pub fn is_linear(self) -> bool {
        self != Self::Angle
    }

    pub fn pick<T>(self, turning: T, linear: T) -> T {
        if self.is_linear() { linear } else { turning }
    }

    /// As a design or a result gives it.
    pub fn written(self, input: f64) -> f64 {
        self.pick(input.to_degrees(), input)
    }

    /// The inverse of `written`.
    pub fn read(self, written: f64) -> f64 {
        self.pick(written.to_radians(), written)
    }

    pub fn measure(self) -> Measure {
        self.pick(Measure::Angle, Measure::Length)
    }

    pub fn noun(self) -> &'static str {
        self.pick("input angle", "input position")
    }

    pub fn symbol(self) -> &'static str {
        if let Self::Length(units) = self { units.symbol() } else { "°" }
    }

    /// What a rate is per, where there is no speed: `rad` or `mm`.
    pub fn per(self) -> &'static str {
        self.pick("rad", self.symbol())
    }

    /// With its unit: `47.20°`, `550.00 mm`.
    pub fn show(self, input: f64) -> String {
        if let Self::Length(units) = self { units.length(input) } else { degrees(input) }
    }

    /// The same, with an angle as a direction from 0° to 360°.
    pub fn show_in_cycle(self, input: f64) -> String {
        self.show(self.pick((input + 5e-5).rem_euclid(TAU) - 5e-5, input))
    }

    /// A figure as the design wrote it, with its unit: `45°`.
    pub fn quote(self, written: f64) -> String {
        format!("{}{}{}", trimmed(written, 4), self.pick("", " "), self.symbol())
    }
}
