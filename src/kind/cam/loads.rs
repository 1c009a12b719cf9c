//! What a cam's load does to it.

use std::f64::consts::PI;

use itertools::Itertools;

use super::wording::Wording;
use crate::base::{
    Check, Diagnostic, Findings, Given, Measure, Place, Settings, Topic, Trouble, is_under, significant,
};
use crate::cam::{Cam, Loading, SizedCam, Spec, Tip};
use crate::kind::shared::{StrengthRequest, check_inserts};
use crate::law::Peak;
use crate::part::{LoadedCam, Mode, Open, Pull, ROLLER_JOINT, Sizes, StudFollower, Trial};

pub(super) struct LoadChecks<'a> {
    pub loading: Loading<'a>,
    pub words: Wording<'a>,
    pub place: Place,
}

impl LoadChecks<'_> {
    /// The stress means nothing unless the surface `is_sound`.
    pub fn check(&self, is_sound: bool, bought: Option<StudFollower>, findings: &mut Findings) {
        let (loading, [least, most]) = (self.loading, self.loading.force_range());
        findings
            .number("min_contact_force", "Least contact force", least, Measure::Force)
            .about(Topic::Detail);
        findings.number("max_contact_force", "Greatest contact force", most, Measure::Force);
        if is_sound {
            self.check_stress(most.is_infinite(), findings);
        }
        if let Some(bought) = bought.filter(|_| most.is_finite()) {
            self.check_rating(bought, most, findings);
        }
        findings.number("peak_torque", "Peak shaft torque", loading.peak_torque(), Measure::Torque);
        let separation = (!loading.is_closed()).then(|| loading.separation());
        let speed = separation.map_or(f64::INFINITY, |separation| separation.value);
        findings.number("separation_speed", "Separation speed", speed, Measure::In("rpm"));
        if let Some(separation) = separation {
            self.check_separation(separation, loading.has_impact(true), findings);
        }
        if loading.settings.rpm.is_none() && loading.has_mass() {
            findings.skip("the loads in running, since no `speed` is given");
        }
        if !loading.cam.program.drops.is_empty() {
            findings.skip("the blow at the foot of a drop, and the wear of the step's edge");
        }
        match loading.vibration() {
            Some(vibration) => {
                self.check_vibration(vibration, findings);
                findings.skip("friction");
            }
            None => findings.skip("friction and vibration"),
        }
    }

    fn check_rating(&self, bought: StudFollower, force: f64, findings: &mut Findings) {
        let [found, rating] =
            [force, bought.rating].map(|force| self.words.settings.units.show(force, Measure::Force));
        let complaint = (force > bought.rating).then(|| {
            let warning = warning!(
                "the roller bears {found}, and the follower {} is rated for {rating}",
                bought.number
            );
            warning.at(self.place).hint("use a larger roller")
        });
        findings.suffers(Trouble::Overstress, complaint.is_some());
        let check =
            Check::new("follower_rating", "Greatest load on the bought follower, against its static rating");
        findings.check(check.measured(force, bought.rating, Measure::Force), complaint);
    }

    fn check_separation(&self, separation: Peak, has_impact: bool, findings: &mut Findings) {
        let settings = self.words.settings;
        let rpm = settings.omega() * 30.0 / PI;
        let complaint = is_under(separation.value, rpm).then(|| {
            let lacking = self.loading.least(|now| self.loading.drive(now));
            let at = self.words.at(if has_impact { separation.angle } else { lacking.angle });
            let speed = format!("its separation speed is {:.2} rpm", separation.value);
            let complaint = match settings.rpm {
                Some(_) => {
                    error!("at {rpm:.2} rpm the follower leaves the cam {at}: {speed}")
                }
                None => warning!("the follower leaves the cam {at}: {speed}"),
            };
            let preload = ((self.loading.load.preload - lacking.value) * 100.0).ceil() / 100.0;
            complaint.at(self.place).hint(match has_impact {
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
        let running = settings.rpm.map(|_| rpm);
        findings.check(check.measured(separation.value, running, Measure::In("rpm")), complaint);
    }

    fn check_stress(&self, has_impact: bool, findings: &mut Findings) {
        let is_knife = self.loading.cam.layout.follower.tip == Tip::Knife;
        let peak = (!is_knife && !has_impact).then(|| self.loading.greatest_stress());
        let stress = peak.map_or(f64::INFINITY, |peak| peak.value);
        findings.number("max_contact_stress", "Greatest contact stress", stress, Measure::Stress);
        if let Some(material) = self.loading.load.stand_in.filter(|_| peak.is_some()) {
            let message = format!(
                "the modulus of the cam's material is not known, so the stress is that in {material}"
            );
            let warning = Diagnostic::warning(message).at(self.place);
            findings.diagnostics.push(warning.hint("give `modulus` and `poisson` under `load`"));
        }
        if self.loading.load.max_stress.is_none() && self.loading.load.rule.material.is_none() {
            findings.skip("whether this material bears the stress, since no `max_contact_stress` is given");
        }
        let complaint = match peak {
            Some(peak) => (stress > self.loading.stress_limit()).then(|| self.overstress(peak)),
            None => Some(self.unbounded_stress(is_knife).at(self.place)),
        };
        findings.suffers(Trouble::Overstress, complaint.is_some());
        let check = Check::new("contact_stress", "Greatest Hertz stress, over a full turn");
        findings.check(check.measured(stress, self.loading.stress_limit(), Measure::Stress), complaint);
    }

    fn unbounded_stress(&self, is_knife: bool) -> Diagnostic {
        let (cause, remedy) = match is_knife {
            true => ("under a knife edge", "use a `roller` or a `flat` follower to carry a load"),
            false => ("where the velocity jumps", "remove the jump"),
        };
        let complain =
            if self.loading.load.max_stress.is_some() { Diagnostic::error } else { Diagnostic::warning };
        complain(format!("the contact stress is unbounded {cause}")).hint(remedy)
    }

    fn overstress(&self, peak: Peak) -> Diagnostic {
        let units = self.words.settings.units;
        let [stress, most] =
            [peak.value, self.loading.stress_limit()].map(|stress| units.show(stress, Measure::Stress));
        let found = format!("the contact stress reaches {stress} {}", self.words.at(peak.angle));
        let remedy = self.stress_remedy();
        if let Some(limit) = self.loading.load.max_stress {
            return error!("{found}, over the limit of {most}").at(limit.place).hint(remedy);
        }
        let material = self.loading.load.rule.material.unwrap_or("even hardened steel");
        warning!("{found}; over {most}, {material} dents or pits")
            .at(self.place)
            .hint(remedy)
            .hint("or name a harder `parts.material`, or state its `max_contact_stress` under `load`")
    }

    fn stress_remedy(&self) -> String {
        let (length, layout) = (self.loading.length_for_stress(), self.loading.cam.layout);
        let longer = match self.loading.clearance {
            // The roller may stand a quarter of the depth clear of the floor.
            Some(_) => format!("a groove `depth` of {}", self.words.at_least(length / 0.75)),
            None => format!("a `parts.thickness` of {}", self.words.at_least(length)),
        };
        // Nobody would make a cam that is thicker than it is wide.
        let longer = (length <= 2.0 * layout.base).then_some(longer);
        let larger = self.loading.base_for_stress().map(|base| self.words.at_least(base));
        let larger = larger.map(|base| format!("a `base_radius` of {base}"));
        match longer.into_iter().chain(larger).join(", or ") {
            remedies if !remedies.is_empty() => format!("{remedies} would meet it"),
            _ => format!(
                "this cam bears {} % of the load: lighten it, or use a larger cam{}",
                significant(100.0 * self.loading.contact_length / length, 2),
                if layout.follower.tip == Tip::Flat { "" } else { " with a larger roller" }
            ),
        }
    }
}

/// What to try where no size of the parts has room on the cam as it is.
pub(super) fn remedy(loaded: &LoadedCam, sized: &SizedCam, settings: &Settings) -> String {
    let (base, roller) =
        (settings.units.length(sized.layout.base), settings.units.length(sized.layout.follower.radius()));
    let change = match loaded.weakest() {
        Some(stress) if stress.mode == Mode::PinBearing || stress.mode == Mode::Buckling => {
            "a greater `parts.thickness`".into()
        }
        Some(stress) if stress.subject == ROLLER_JOINT => {
            format!("a roller of more than {roller} radius, to take a thicker pin")
        }
        Some(stress) if stress.mode.is_of_shaft() => {
            format!("a `base_radius` of more than {base}, to take a thicker shaft")
        }
        _ => "a larger cam or a stronger `parts.material`".into(),
    };
    format!("lighten the load, or use {change}")
}

/// A load that states no spring gets one, unless a groove or its own steady force holds the follower.
pub(super) fn with_spring(spec: &Spec, settings: &Settings, findings: &mut Findings) -> Spec {
    let (mut spec, units) = (spec.clone(), settings.units);
    let (driven, is_closed) = (driven_hold(&spec, settings), spec.is_closed());
    let Some(Given { value: load, .. }) =
        spec.load.as_mut().filter(|load| !is_closed && !load.value.has_stated_spring)
    else {
        return spec;
    };
    let program = &spec.program.value;
    let falling = program.greatest(|lift| -lift.acceleration).value * load.radius * settings.omega().powi(2);
    let force = load.force + driven;
    if load.force > 0.0 && force >= load.mass * falling / units.force_unit() {
        findings.chose("The steady `force` holds the follower on the cam, so no spring is fitted.");
        return spec;
    }
    let pull = Pull::to_hold(load.mass, force, load.radius, program, settings);
    (load.preload, load.spring_rate) = (pull.preload, pull.rate);
    let [preload, rate] = [pull.preload, pull.rate].map(|force| units.show(force, Measure::Force));
    findings.chose(format!(
        "No spring is stated. A preload of {preload} and a rate of {rate}/{} hold the load on the cam with \
         half as much again to spare, and three times its weight.",
        units.symbol()
    ));
    spec
}

/// The hardest that driven mechanisms pull the follower off the cam, with half as much again; never positive.
fn driven_hold(spec: &Spec, settings: &Settings) -> f64 {
    let Some(load) = spec.load.filter(|_| !spec.burdens.is_empty()) else { return 0.0 };
    let cam = Cam::of_any_size(spec, settings.direction);
    let loading = Loading {
        load: load.value,
        cam,
        settings,
        contact_length: 0.0,
        clearance: None,
        burdens: &spec.burdens,
        returning: None,
    };
    1.5 * loading.least(|now| loading.burden(now.angle, settings.omega())).value.min(0.0)
}

/// Holds a cam's parts to their strength, and says why they grew. `outgrown` has the sizes that were too weak.
pub(super) fn check_parts<T: Trial>(
    strength: &StrengthRequest,
    loaded: &T,
    outgrown: Option<&(Sizes, f64)>,
    remake: impl Fn(Open) -> Option<T>,
    remedy: &str,
    settings: &Settings,
    findings: &mut Findings,
) {
    strength.check(loaded, remake, remedy, settings, findings);
    check_inserts(loaded, settings, findings);
    if let Some(suited) = outgrown {
        strength.explain_growth(suited, loaded.sizes(), settings, findings);
    }
}
