//! Contact force, Hertz stress and the driving effort, for rigid parts without friction.

use std::f64::consts::PI;

use super::flank::Flank;
use super::model::DevelopedCam;
use crate::base::Settings;
use crate::cam::{Cam, Load, Loading};
use crate::law::{LiftState, Peak};
use crate::numeric::Lift;

#[derive(Clone, Copy)]
pub(crate) struct DevelopedLoading<'a> {
    pub cam: &'a DevelopedCam,
    /// What acts along the follower's travel does not depend on the cam's shape. Nothing else of this is used.
    along: Loading<'a>,
}

impl DevelopedCam {
    /// `None` where the design states no load.
    pub fn loading<'a>(
        &'a self,
        contact_length: f64,
        settings: &'a Settings,
    ) -> Option<DevelopedLoading<'a>> {
        let (load, cam) = (self.spec.load?.value, Cam::of_any_size(&self.spec, settings.direction));
        let clearance = self.spec.groove.map(|groove| groove.clearance);
        Some(DevelopedLoading {
            cam: self,
            along: Loading { load, cam, settings, contact_length, clearance, burdens: &[], returning: None },
        })
    }
}

impl DevelopedLoading<'_> {
    pub fn load(&self) -> Load {
        self.along.load
    }

    pub fn contact_length(&self) -> f64 {
        self.along.contact_length
    }

    /// The combined modulus E*.
    pub fn modulus(&self) -> f64 {
        self.along.modulus()
    }

    /// What the cam must supply, along the follower's travel.
    pub fn drive(&self, lift: Lift) -> f64 {
        self.along.drive(LiftState { angle: 0.0, lift })
    }

    /// Along the normal; negative where the follower leaves the cam, or bears on the returning flank.
    pub fn contact_force(&self, lift: Lift) -> f64 {
        self.drive(lift) / self.cam.pressure_angle(lift).cos()
    }

    /// The torque on a barrel's shaft or the force on a linear cam, positive where it drives the follower.
    pub fn effort(&self, lift: Lift) -> f64 {
        if self.cam.barrel.is_some() {
            self.along.torque(LiftState { angle: 0.0, lift })
        } else {
            self.drive(lift) * lift.velocity
        }
    }

    /// The same at an input.
    pub fn effort_at(&self, input: f64) -> f64 {
        self.effort(self.cam.lift(input))
    }

    /// Whether the velocity drops at once, or else leaps, with a mass to follow it.
    pub fn has_impact(&self, drop: bool) -> bool {
        self.along.has_impact(drop)
    }

    pub fn is_bounded(&self) -> bool {
        !self.has_impact(true) && !self.has_impact(false)
    }

    /// The least and the greatest contact force. In a groove they are magnitudes, on either flank.
    pub fn force_range(&self) -> [f64; 2] {
        let (program, force) = (&self.cam.program, |lift| self.contact_force(lift));
        let least = if self.has_impact(true) { f64::NEG_INFINITY } else { program.least(force).value };
        let most = if self.has_impact(false) { f64::INFINITY } else { program.greatest(force).value };
        if self.cam.spec.groove.is_some() {
            [least.max(-most).max(0.0), most.max(-least)]
        } else {
            [least, most]
        }
    }

    pub fn peak_effort(&self) -> f64 {
        if self.is_bounded() {
            self.cam.program.greatest(|lift| self.effort(lift).abs()).value
        } else {
            f64::INFINITY
        }
    }

    /// The speed of a linear cam above which inertia overcomes the spring, and where it first does.
    pub fn separation(&self) -> Peak {
        let peak = self.along.separation();
        // That takes the input for radians, and gives its rate in rpm.
        Peak { value: peak.value * PI / 30.0, ..peak }
    }

    /// On whichever flank bears the force. A barrel's is taken to be as sharp all over as it is at its worst depth.
    pub fn stress(&self, lift: Lift) -> f64 {
        let force = self.contact_force(lift);
        let bearing = self.cam.flanks().find(|flank| flank.side * force < 0.0);
        let curvature = |flank: Flank| 1.0 / self.cam.curvature_radius(flank, lift) + 1.0 / self.cam.roller();
        (force.abs() * self.modulus() * bearing.map_or(0.0, curvature) / (PI * self.contact_length())).sqrt()
    }

    pub fn greatest_stress(&self) -> Peak {
        self.cam.program.greatest(|lift| self.stress(lift))
    }

    /// As stated, or else by the rule of thumb.
    pub fn stress_limit(&self) -> f64 {
        self.along.stress_limit()
    }
}
