//! The Hertz stress between a cam and its follower (Hertz, 1882, for two cylinders), and what would bring it within bounds.

use std::f64::consts::PI;

use super::follower::{Layout, Tip};
use super::loads::Loading;
use crate::base::ON_THE_LIMIT;
use crate::law::{LiftState, Peak};
use crate::numeric::boundary;

impl Loading<'_> {
    pub fn stress(&self, now: LiftState) -> f64 {
        let (force, radius) = (self.contact_force(now), self.cam.layout.contact(now.lift).radius);
        let roller = self.cam.layout.follower.radius();
        let (force, radius) = match (self.clearance, self.returning_contact(now)) {
            (_, Some(contact)) => (-force, contact.radius),
            (Some(clearance), _) if force < 0.0 => (-force, -(radius + 2.0 * roller + clearance)),
            _ => (force.max(0.0), radius),
        };
        let curvature =
            1.0 / radius + if self.cam.layout.follower.tip == Tip::Flat { 0.0 } else { 1.0 / roller };
        (force * self.modulus() * curvature / (PI * self.contact_length)).sqrt()
    }

    pub fn greatest_stress(&self) -> Peak {
        self.greatest(|now| self.stress(now))
    }

    /// As stated, or else by the rule of thumb.
    pub fn stress_limit(&self) -> f64 {
        self.load.max_stress.map_or(self.load.rule.stress, |limit| limit.value)
    }

    /// The length of contact at which the stress just meets its limit.
    pub fn length_for_stress(&self) -> f64 {
        self.contact_length * (self.greatest_stress().value / self.stress_limit()).powi(2)
    }

    /// Where the stress is over its limit: the least base radius that meets it, if one in reach does.
    pub fn base_for_stress(&self) -> Option<f64> {
        let layout = self.cam.layout;
        let meets = |base: f64| {
            let returning =
                self.returning.map(|other| Layout::new(other.follower, other.base.max(base), other.sense));
            let resized = Self { cam: self.cam.with_base(base), returning, ..*self };
            resized.greatest_stress().value <= self.stress_limit() * (1.0 - ON_THE_LIMIT)
        };
        let most = layout.follower.reach(self.cam.program.stroke).1;
        let mut sizes =
            (0..=16).map(|step| layout.base * 1.15_f64.powi(step)).take_while(|&base| base < most);
        let enough = sizes.find(|&base| meets(base)).filter(|&base| base > layout.base)?;
        Some(boundary(meets, enough, enough / 1.15))
    }
}
