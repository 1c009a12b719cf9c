//! Contact force, shaft torque and separation, for rigid parts without friction.

use std::f64::consts::PI;

use super::program::Peak;
use super::solve::Solution;
use super::spec::Wording;
use super::stress::{StressRule, megapascal};
use super::surface::Cam;
use crate::base::{Check, Diagnostic, Findings, Given, Measure, Place, Units};
use crate::numeric::Lift;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Material {
    pub modulus: f64,
    pub poisson: f64,
}

impl Material {
    pub fn from_gigapascals(modulus: f64, poisson: f64, units: Units) -> Self {
        Self { modulus: modulus * 1e3 * megapascal(units), poisson }
    }

    fn compliance(self) -> f64 {
        (1.0 - self.poisson * self.poisson) / self.modulus
    }
}

/// On an arm, the mass, the spring and the force all act at `radius` from the pivot, square to the arm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    pub mass: f64,
    pub spring_rate: f64,
    pub preload: f64,
    pub force: f64,
    /// 1 for a translating follower.
    pub radius: f64,
    /// The cam's and the follower's.
    pub materials: [Material; 2],
    /// The material whose modulus is used, where the cam's own is not known.
    pub stand_in: Option<&'static str>,
    pub rule: StressRule,
    pub max_stress: Option<Given<f64>>,
}

/// A load on a cam at its speed.
#[derive(Clone, Copy)]
pub(crate) struct Loading<'a> {
    pub load: Load,
    pub cam: Cam<'a>,
    pub words: Wording<'a>,
    pub contact_length: f64,
    /// A groove's.
    pub clearance: Option<f64>,
}

impl<'a> Loading<'a> {
    pub fn new(load: Load, solution: &'a Solution, words: Wording<'a>, contact_length: f64) -> Self {
        let clearance = solution.spec.groove.map(|groove| groove.clearance);
        Self { load, cam: solution.cam(), words, contact_length, clearance }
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
        // kg·mm/s² to N, or lb·in/s² to lbf.
        let per_force = self.words.settings.units.pick(1000.0, 9806.65 / 25.4);
        self.load.mass * self.load.radius * lift.acceleration / per_force
    }

    /// What the cam must supply, along the follower's travel.
    pub fn drive(&self, lift: Lift) -> f64 {
        self.drive_at(lift, self.words.settings.omega())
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
        self.drive(lift) * self.load.radius * lift.velocity / self.words.settings.units.pick(1000.0, 1.0)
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

    /// `exists` is whether the surface is sound, without which the stress means nothing.
    pub fn check(&self, place: Place, exists: bool, findings: &mut Findings) {
        let program = self.cam.program;
        let has_impact = |drop: bool| {
            self.load.mass > 0.0 && program.jumps.iter().any(|jump| jump.order == 1 && jump.is_drop() == drop)
        };
        let unless = |unbounded: bool, value: f64| if unbounded { f64::INFINITY } else { value };
        let least = -unless(has_impact(true), -program.least(|lift| self.contact_force(lift)).value);
        let most = unless(has_impact(false), program.greatest(|lift| self.contact_force(lift)).value);
        let (least, most) = match self.clearance {
            Some(_) => (least.max(-most).max(0.0), most.max(-least)),
            None => (least, most),
        };
        let torque = unless(
            has_impact(true) || has_impact(false),
            program.greatest(|lift| self.torque(lift).abs()).value,
        );
        findings.number("min_contact_force", "Least contact force", least, Measure::Force);
        findings.number("max_contact_force", "Greatest contact force", most, Measure::Force);
        if exists {
            self.check_stress(most.is_infinite(), place, findings);
        }
        findings.number("peak_torque", "Peak shaft torque", torque, Measure::Torque);
        let separation = self.separation();
        let speed = unless(self.clearance.is_some(), separation.value);
        findings.number("separation_speed", "Separation speed", speed, Measure::In("rpm"));
        if self.clearance.is_none() {
            self.check_separation(separation, has_impact(true), place, findings);
        }
        if self.words.settings.rpm.is_none() && self.load.mass > 0.0 {
            findings.skip("the loads in running, since no `speed` is given");
        }
        findings.skip("friction, vibration, and the strength of all but the cam's face");
    }

    fn check_separation(&self, separation: Peak, has_impact: bool, place: Place, findings: &mut Findings) {
        let settings = self.words.settings;
        let rpm = settings.omega() * 30.0 / PI;
        let complaint = (separation.value < rpm * (1.0 - 1e-9)).then(|| {
            let lacking = self.cam.program.least(|lift| self.drive(lift));
            let at = self.words.at(if has_impact { separation.angle } else { lacking.angle });
            let speed = format!("its separation speed is {:.2} rpm", separation.value);
            let complaint = match settings.rpm {
                Some(_) => {
                    Diagnostic::error(format!("at {rpm:.2} rpm the follower leaves the cam {at}: {speed}"))
                }
                None => Diagnostic::warning(format!("the follower leaves the cam {at}: {speed}")),
            };
            let preload = ((self.load.preload - lacking.value) * 100.0).ceil() / 100.0;
            complaint.at(place).hint(match has_impact {
                true => "no spring holds a follower whose velocity drops at once: give the segment a `blend`"
                    .into(),
                false => format!(
                    "a `preload` of at least {} would hold it; a groove needs no spring",
                    settings.units.show(preload, Measure::Force)
                ),
            })
        });
        let check =
            Check::new("separation", "Speed at which the follower leaves the cam, against the running speed");
        findings.check(
            check.measured(separation.value, settings.rpm.map(|_| rpm), Measure::In("rpm")),
            complaint,
        );
    }
}
