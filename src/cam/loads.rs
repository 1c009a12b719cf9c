//! Contact force, shaft torque and separation, for rigid parts without friction.

use std::f64::consts::PI;

use super::sized::SizedCam;
use super::spec::Load;
use super::surface::Cam;
use crate::base::Settings;
use crate::law::Peak;
use crate::numeric::Lift;

/// A load on a cam at its speed.
#[derive(Clone, Copy)]
pub(crate) struct Loading<'a> {
    pub load: Load,
    pub cam: Cam<'a>,
    pub settings: &'a Settings,
    pub contact_length: f64,
    /// A groove's.
    pub clearance: Option<f64>,
}

impl<'a> Loading<'a> {
    pub fn new(load: Load, sized: &'a SizedCam, settings: &'a Settings, contact_length: f64) -> Self {
        let clearance = sized.spec.groove.map(|groove| groove.clearance);
        Self { load, cam: sized.cam(), settings, contact_length, clearance }
    }

    /// The combined modulus E*.
    pub fn modulus(&self) -> f64 {
        1.0 / self.load.materials.iter().map(|material| material.compliance()).sum::<f64>()
    }

    /// What presses the follower towards the cam.
    pub fn holding(&self, lift: Lift) -> f64 {
        self.load.preload + self.load.force + self.load.spring_rate * self.load.radius * lift.position
    }

    /// Mass times acceleration, at 1 rad/s.
    fn inertia(&self, lift: Lift) -> f64 {
        self.load.mass * self.load.radius * lift.acceleration / self.settings.units.force_unit()
    }

    /// What the cam must supply, along the follower's travel.
    pub fn drive(&self, lift: Lift) -> f64 {
        self.drive_at(lift, self.settings.omega())
    }

    pub fn drive_at(&self, lift: Lift, omega: f64) -> f64 {
        self.holding(lift) + self.inertia(lift) * omega * omega
    }

    /// Along the normal; negative where the follower leaves the cam, or bears on a groove's outer flank.
    pub fn contact_force(&self, lift: Lift) -> f64 {
        let contact = self.cam.layout.contact(lift);
        self.drive(lift) * self.load.radius / contact.travel.dot(contact.normal)
    }

    /// On the shaft, positive where it drives the follower.
    pub fn torque(&self, lift: Lift) -> f64 {
        self.drive(lift) * self.load.radius * lift.velocity / self.settings.units.torque_unit()
    }

    /// Whether the velocity drops at once, or else leaps, with a mass to follow it. The force is then unbounded.
    pub fn has_impact(&self, drop: bool) -> bool {
        self.load.mass > 0.0
            && self.cam.program.jumps.iter().any(|jump| jump.order == 1 && jump.is_drop() == drop)
    }

    /// The least and the greatest contact force. In a groove they are magnitudes, on either flank.
    pub fn force_range(&self) -> [f64; 2] {
        let (program, force) = (self.cam.program, |lift| self.contact_force(lift));
        let least = if self.has_impact(true) { f64::NEG_INFINITY } else { program.least(force).value };
        let most = if self.has_impact(false) { f64::INFINITY } else { program.greatest(force).value };
        if self.clearance.is_some() { [least.max(-most).max(0.0), most.max(-least)] } else { [least, most] }
    }

    pub fn peak_torque(&self) -> f64 {
        let is_bounded = !self.has_impact(true) && !self.has_impact(false);
        if is_bounded {
            self.cam.program.greatest(|lift| self.torque(lift).abs()).value
        } else {
            f64::INFINITY
        }
    }

    /// The speed in rpm above which inertia overcomes the spring, and where it first does.
    pub fn separation(&self) -> Peak {
        let program = self.cam.program;
        if let Some(jump) = program.jumps.iter().find(|jump| jump.is_drop() && self.load.mass > 0.0) {
            return Peak { angle: jump.angle, lift: jump.after, value: 0.0 };
        }
        let slackest = program.least(|lift| self.holding(lift));
        let noise =
            1e-9 * program.roughly_greatest(|lift| self.inertia(lift).abs() + self.holding(lift).abs()).value;
        if slackest.value < -noise {
            return Peak { value: 0.0, ..slackest };
        }
        let pull = |lift: Lift| (-self.inertia(lift) - 1e-6 * noise).max(0.0) / self.holding(lift).max(noise);
        let hardest = program.greatest(|lift| pull(lift).max(0.0));
        let rpm = hardest.value.sqrt().recip() * 30.0 / PI;
        Peak {
            value: if self.holding(hardest.lift) <= noise && rpm.is_finite() { 0.0 } else { rpm },
            ..hardest
        }
    }
}
