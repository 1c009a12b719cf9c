//! What a design asks of a cam, and how its figures are written for people.

use super::follower::Follower;
use super::loads::Load;
use super::program::Source;
use crate::base::{
    ARM_PRESSURE_ANGLE, Given, Measure, Place, SLIDE_PRESSURE_ANGLE, Settings, degrees, significant,
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Groove {
    /// By how much the track is wider than the roller. It is all on the outer flank.
    pub clearance: f64,
    pub depth: Option<Given<f64>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub follower: Given<Follower>,
    pub source: Given<Source>,
    /// An eccentric's is its radius less its offset.
    pub base_radius: Option<Given<f64>>,
    pub round_to: Option<Given<f64>>,
    pub max_pressure_angle: Option<Given<f64>>,
    pub min_curvature_radius: Option<Given<f64>>,
    pub groove: Option<Groove>,
    pub cutter_radius: Option<Given<f64>>,
    pub load: Option<Given<Load>>,
}

impl Spec {
    /// The pressure angle's rule of thumb.
    pub fn advised_pressure_angle(&self) -> f64 {
        if self.follower.value.swings() { ARM_PRESSURE_ANGLE } else { SLIDE_PRESSURE_ANGLE }
    }

    /// The stated limit, or else the rule of thumb.
    pub fn pressure_limit(&self) -> f64 {
        self.max_pressure_angle.map_or(self.advised_pressure_angle(), |limit| limit.value)
    }

    pub fn track_width(&self) -> Option<f64> {
        self.groove.map(|groove| 2.0 * self.follower.value.radius() + groove.clearance)
    }

    /// Where a message about the cam's size belongs.
    pub(super) fn size_place(&self) -> Place {
        self.base_radius.map_or(self.source.place, |base| base.place)
    }
}

/// Writes lifts and their rates in the units that the follower and the speed call for.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub settings: &'a Settings,
    pub follower: Follower,
}

impl Wording<'_> {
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

    /// `at cam angle 64.20°`.
    pub fn at(self, angle: f64) -> String {
        format!("at cam angle {}", degrees(if angle.to_degrees() > 359.995 { 0.0 } else { angle }))
    }
}
