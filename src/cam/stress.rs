//! The Hertz stress between a cam and its follower, and what would bring it within bounds.

use std::f64::consts::PI;

use itertools::Itertools;

use super::follower::Tip;
use super::loads::Loading;
use super::program::Peak;
use crate::base::{Check, Diagnostic, Findings, Measure, Place, Trouble, Units, significant};
use crate::numeric::{Lift, boundary};

/// The stress that a cam is held to where the design states no limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StressRule {
    pub stress: f64,
    /// `None` where the cam's is not known, and the figure is that for hardened steel.
    pub material: Option<&'static str>,
}

/// In the design's unit of stress.
pub(crate) fn megapascal(units: Units) -> f64 {
    units.pick(1.0, 145.037_737_730_2)
}

impl Loading<'_> {
    pub fn stress(&self, lift: Lift) -> f64 {
        let (force, radius) = (self.contact_force(lift), self.cam.layout.contact(lift).radius);
        let roller = self.cam.layout.follower.radius();
        let (force, radius) = match self.clearance {
            Some(clearance) if force < 0.0 => (-force, -(radius + 2.0 * roller + clearance)),
            _ => (force.max(0.0), radius),
        };
        let curvature =
            1.0 / radius + if self.cam.layout.follower.tip == Tip::Flat { 0.0 } else { 1.0 / roller };
        (force * self.modulus() * curvature / (PI * self.contact_length)).sqrt()
    }

    pub fn greatest_stress(&self) -> Peak {
        self.cam.program.greatest(|lift| self.stress(lift))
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
            let resized = Self { cam: self.cam.with_base(base), ..*self };
            resized.greatest_stress().value <= self.stress_limit() * (1.0 - 1e-9)
        };
        let most = layout.follower.reach(self.cam.program.stroke).1;
        let mut sizes =
            (0..=16).map(|step| layout.base * 1.15_f64.powi(step)).take_while(|&base| base < most);
        let enough = sizes.find(|&base| meets(base)).filter(|&base| base > layout.base)?;
        Some(boundary(meets, enough, enough / 1.15))
    }

    pub(super) fn check_stress(&self, has_impact: bool, place: Place, findings: &mut Findings) {
        let is_knife = self.cam.layout.follower.tip == Tip::Knife;
        let peak = (!is_knife && !has_impact).then(|| self.greatest_stress());
        let stress = peak.map_or(f64::INFINITY, |peak| peak.value);
        findings.number("max_contact_stress", "Greatest contact stress", stress, Measure::Stress);
        if let Some(material) = self.load.stand_in.filter(|_| peak.is_some()) {
            let message = format!(
                "the modulus of the cam's material is not known, so the stress is that in {material}"
            );
            let warning = Diagnostic::warning(message).at(place);
            findings.diagnostics.push(warning.hint("give `modulus` and `poisson` under `load`"));
        }
        if self.load.max_stress.is_none() && self.load.rule.material.is_none() {
            findings.skip("whether this material bears the stress, since no `max_contact_stress` is given");
        }
        let complaint = match peak {
            Some(peak) => (stress > self.stress_limit()).then(|| self.overstress(peak, place)),
            None => Some(self.unbounded_stress(is_knife).at(place)),
        };
        findings.suffers(Trouble::Overstress, complaint.is_some());
        let check = Check::new("contact_stress", "Greatest Hertz stress, over a full turn");
        findings.check(check.measured(stress, self.stress_limit(), Measure::Stress), complaint);
    }

    fn unbounded_stress(&self, is_knife: bool) -> Diagnostic {
        let (cause, remedy) = match is_knife {
            true => ("under a knife edge", "use a `roller` or a `flat` follower to carry a load"),
            false => ("where the velocity jumps", "remove the jump"),
        };
        let complain = if self.load.max_stress.is_some() { Diagnostic::error } else { Diagnostic::warning };
        complain(format!("the contact stress is unbounded {cause}")).hint(remedy)
    }

    fn overstress(&self, peak: Peak, place: Place) -> Diagnostic {
        let units = self.words.settings.units;
        let [stress, most] =
            [peak.value, self.stress_limit()].map(|stress| units.show(stress, Measure::Stress));
        let found = format!("the contact stress reaches {stress} {}", self.words.at(peak.angle));
        let remedy = self.stress_remedy();
        if let Some(limit) = self.load.max_stress {
            return Diagnostic::error(format!("{found}, over the limit of {most}"))
                .at(limit.place)
                .hint(remedy);
        }
        let material = self.load.rule.material.unwrap_or("even hardened steel");
        Diagnostic::warning(format!("{found}; over {most}, {material} dents or pits"))
            .at(place)
            .hint(remedy)
            .hint("or name a harder `parts.material`, or state its `max_contact_stress` under `load`")
    }

    fn stress_remedy(&self) -> String {
        let (length, layout) = (self.length_for_stress(), self.cam.layout);
        let longer = match self.clearance {
            // The roller may stand a quarter of the depth clear of the floor.
            Some(_) => format!("a groove `depth` of {}", self.words.at_least(length / 0.75)),
            None => format!("a `parts.thickness` of {}", self.words.at_least(length)),
        };
        // Nobody would make a cam that is thicker than it is wide.
        let longer = (length <= 2.0 * layout.base).then_some(longer);
        let larger =
            self.base_for_stress().map(|base| format!("a `base_radius` of {}", self.words.at_least(base)));
        match longer.into_iter().chain(larger).join(", or ") {
            remedies if !remedies.is_empty() => format!("{remedies} would meet it"),
            _ => format!(
                "this cam bears {} % of the load: lighten it, or use a larger cam{}",
                significant(100.0 * self.contact_length / length, 2),
                if layout.follower.tip == Tip::Flat { "" } else { " with a larger roller" }
            ),
        }
    }
}
