//! The least radius of a barrel.

use super::model::DevelopedCam;
use crate::base::INSIDE_LIMIT;
use crate::numeric::boundary;

/// What keeps a barrel from being smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RadiusBound {
    PressureAngle,
    Curvature,
    Room,
    Stress,
}

impl DevelopedCam {
    /// The least convex radius of a flank: as stated, or else a margin against undercut.
    pub fn curvature_goal(&self) -> f64 {
        // A radius of exactly nothing would be a cusp.
        self.spec
            .min_curvature_radius
            .map_or(self.roller() / 4.0, |limit| limit.value.max(INSIDE_LIMIT * self.roller()))
    }

    /// The radius at which a barrel's greatest pressure angle is this.
    pub fn radius_for_angle(&self, angle: f64) -> f64 {
        self.steepest().lift.velocity.abs() / angle.tan()
    }

    /// The least radius from this barrel's own up to `most` at which a condition holds, as it must for larger ones.
    pub fn radius_where(&self, most: f64, holds: impl Fn(&Self) -> bool) -> Option<f64> {
        let (least, holds) = (self.scale(), |radius: f64| holds(&self.with_radius(radius)));
        let mut doubled = (0..24).map(|step| (least * 2_f64.powi(step)).min(most));
        let enough = doubled.find(|&radius| holds(radius))?;
        Some(if enough > least { boundary(holds, enough, least.max(enough / 2.0)) } else { least })
    }

    /// The least that meets the limits and the rules of thumb, and leaves the groove a floor of this radius.
    pub fn least_radius(&self, floor: f64) -> (f64, RadiusBound) {
        let room = floor + self.barrel.map_or(0.0, |barrel| barrel.radius - barrel.floor());
        let (least, bound) = match self.radius_for_angle(self.spec.pressure_limit()) {
            radius if radius >= room => (radius, RadiusBound::PressureAngle),
            _ => (room, RadiusBound::Room),
        };
        let goal = self.curvature_goal();
        match self.with_radius(least).radius_where(f64::MAX, |cam| cam.sharpest().0.value >= goal) {
            Some(radius) if radius > least => (radius, RadiusBound::Curvature),
            _ => (least, bound),
        }
    }
}
