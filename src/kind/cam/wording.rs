//! How a cam's figures are written for people.

use crate::base::{Measure, Settings, degrees, significant};
use crate::cam::{AskedMotion, Follower, Spec, Tip};
use crate::law::Program;

/// Writes lifts and their rates in the units that the follower and the speed call for.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub settings: &'a Settings,
    pub follower: Follower,
}

impl Wording<'_> {
    /// The program as the design gives it, and the wording of that.
    pub fn asked(self, spec: &Spec) -> (&Program, Self) {
        let of_tool = |asked: &AskedMotion| Self { follower: self.follower.moving_as(asked.swings), ..self };
        spec.asked.as_ref().map_or((&spec.program.value, self), |asked| (&asked.program, of_tool(asked)))
    }

    /// A lift (order 0) or a rate per radian, in the unit that users see.
    pub fn figure(self, order: usize, value: f64) -> f64 {
        if order == 0 && self.follower.swings() {
            return value.to_degrees();
        }
        value * self.settings.omega().powi(order as i32)
    }

    pub fn measure(self, order: usize) -> Measure {
        match (order, self.follower.swings()) {
            (0, true) => Measure::Angle,
            (0, false) => Measure::Length,
            (_, true) => Measure::In(self.settings.angular_rate_unit(order)),
            (_, false) => Measure::In(self.settings.linear_rate_unit(order)),
        }
    }

    pub fn unit(self, order: usize) -> &'static str {
        self.settings.units.of(self.measure(order))
    }

    pub fn show(self, order: usize, value: f64) -> String {
        self.settings.units.show(self.figure(order, value), self.measure(order))
    }

    /// A lift that may be too small for the usual decimals.
    pub fn fine(self, lift: f64) -> String {
        let space = if self.follower.swings() { "" } else { " " };
        format!("{}{space}{}", significant(self.figure(0, lift), 2), self.unit(0))
    }

    /// `roller`, `knife edge` or `flat face`.
    pub fn tip(self) -> &'static str {
        match self.follower.tip {
            Tip::Roller(_) => "roller",
            Tip::Knife => "knife edge",
            Tip::Flat => "flat face",
        }
    }

    pub fn length(self, length: f64) -> String {
        self.settings.units.length(length)
    }

    /// A least length that excludes itself, rounded up.
    pub fn at_least(self, length: f64) -> String {
        self.settings.units.at_least(length * (1.0 + 1e-7))
    }

    /// A greatest length that excludes itself, rounded down.
    pub fn at_most(self, length: f64) -> String {
        self.settings.units.at_most(length * (1.0 - 1e-7))
    }

    /// `at cam angle 64.20°`, or on a linear cam `at cam position 20.00 mm`.
    pub fn at(self, angle: f64) -> String {
        if self.settings.input.is_linear() {
            return format!("at cam position {}", self.length(angle));
        }
        format!("at cam angle {}", degrees(if angle.to_degrees() > 359.995 { 0.0 } else { angle }))
    }
}
