//! What a linear or a barrel cam's load does to it.

use super::checks::Checks;
use crate::base::{Check, Diagnostic, Findings, Measure, Place, Topic, Trouble, is_under, significant};
use crate::cam::developed::DevelopedLoading;
use crate::law::Peak;
use crate::part::StudFollower;
use crate::part::developed::DevelopedParts;

impl Checks<'_> {
    pub fn loads(&self, parts: &DevelopedParts, findings: &mut Findings) {
        let (cam, settings) = (self.cam, self.words.settings);
        let loading = cam.loading(self.blank.contact_length(&parts.assembly.sizes), settings);
        let Some((loading, load)) = loading.zip(cam.spec.load) else {
            let spring = if cam.spec.groove.is_some() {
                ""
            } else {
                " and whether the spring holds more than the follower itself"
            };
            return findings.skip(format!("strength{spring}, since no `load` is given"));
        };
        if let Some(stress) = self.blank.overstress {
            let (stress, length) =
                (settings.units.show(stress, Measure::Stress), self.words.length(loading.contact_length()));
            findings.chose(format!("In its usual proportions the cam would bear a contact stress of {stress}, so it is made stouter, with a contact {length} long."));
        }
        let [least, most] = loading.force_range();
        findings
            .number("min_contact_force", "Least contact force", least, Measure::Force)
            .about(Topic::Detail);
        findings.number("max_contact_force", "Greatest contact force", most, Measure::Force);
        if cam.is_sound() {
            self.stress(loading, most.is_infinite(), load.place, findings);
        }
        if let Some(bought) = parts.bought.filter(|_| most.is_finite()) {
            self.rating(bought, most, load.place, findings);
        }
        match cam.barrel {
            Some(_) => {
                findings.number("peak_torque", "Peak shaft torque", loading.peak_effort(), Measure::Torque)
            }
            None => {
                findings.number("peak_force", "Peak driving force", loading.peak_effort(), Measure::Force)
            }
        };
        let separation = cam.spec.groove.is_none().then(|| loading.separation());
        let measure = cam.barrel.map_or(self.linear_speed(), |_| Measure::In("rpm"));
        findings.number(
            "separation_speed",
            "Separation speed",
            separation.map_or(f64::INFINITY, |peak| peak.value),
            measure,
        );
        if let Some(separation) = separation {
            self.separation(loading, separation, load.place, findings);
        }
        if settings.speed().is_none() && load.value.mass > 0.0 {
            findings.skip("the loads in running, since no `speed` is given");
        }
        findings.skip("friction and vibration");
        findings.skip(cam.barrel.map_or(
            "starting and stopping the cam, which is taken to slide at a steady speed",
            |_| "the screws that hold the brackets",
        ));
    }

    fn rating(&self, bought: StudFollower, force: f64, place: Place, findings: &mut Findings) {
        let [found, rating] =
            [force, bought.rating].map(|force| self.words.settings.units.show(force, Measure::Force));
        let complaint = (force > bought.rating).then(|| {
            warning!("the roller bears {found}, and the follower {} is rated for {rating}", bought.number)
                .at(place)
                .hint("use a larger roller")
        });
        findings.suffers(Trouble::Overstress, complaint.is_some());
        let check =
            Check::new("follower_rating", "Greatest load on the bought follower, against its static rating");
        findings.check(check.measured(force, bought.rating, Measure::Force), complaint);
    }

    fn separation(&self, loading: DevelopedLoading, separation: Peak, place: Place, findings: &mut Findings) {
        let (settings, has_impact) = (self.words.settings, loading.has_impact(true));
        let speed = |speed: f64| settings.units.show(speed, self.linear_speed());
        let complaint = is_under(separation.value, settings.omega()).then(|| {
            let lacking = self.cam.program.least(|lift| loading.drive(lift));
            let at = self.words.at(if has_impact { separation.angle } else { lacking.angle });
            let leaves = format!(
                "the follower leaves the cam {at}: its separation speed is {}",
                speed(separation.value)
            );
            let preload = ((loading.load().preload - lacking.value) * 100.0).ceil() / 100.0;
            settings
                .speed()
                .map_or_else(|| warning!("{leaves}"), |running| error!("at {} {leaves}", speed(running)))
                .at(place)
                .hint(match has_impact {
                    true => {
                        "no spring holds a follower whose velocity drops at once: give the segment a `blend`"
                            .into()
                    }
                    false => format!(
                        "a `preload` of at least {} would hold it; a groove needs no spring",
                        settings.units.show(preload, Measure::Force)
                    ),
                })
        });
        let check =
            Check::new("separation", "Speed at which the follower leaves the cam, against the running speed");
        findings.check(check.measured(separation.value, settings.speed(), self.linear_speed()), complaint);
    }

    fn stress(&self, loading: DevelopedLoading, has_impact: bool, place: Place, findings: &mut Findings) {
        let (load, is_knife) = (loading.load(), self.cam.roller() == 0.0);
        let peak = (!is_knife && !has_impact).then(|| loading.greatest_stress());
        let stress = peak.map_or(f64::INFINITY, |peak| peak.value);
        findings.number("max_contact_stress", "Greatest contact stress", stress, Measure::Stress);
        if let Some(material) = load.stand_in.filter(|_| peak.is_some()) {
            let warning = warning!(
                "the modulus of the cam's material is not known, so the stress is that in {material}"
            );
            findings.diagnostics.push(warning.at(place).hint("give `modulus` and `poisson` under `load`"));
        }
        if load.max_stress.is_none() && load.rule.material.is_none() {
            findings.skip("whether this material bears the stress, since no `max_contact_stress` is given");
        }
        let complaint = match peak {
            Some(peak) => (stress > loading.stress_limit()).then(|| self.overstress(loading, peak, place)),
            None => {
                let (cause, remedy) = if is_knife {
                    ("under a knife edge", "use a `roller` to carry a load")
                } else {
                    ("where the velocity jumps", "remove the jump")
                };
                let complain =
                    if load.max_stress.is_some() { Diagnostic::error } else { Diagnostic::warning };
                Some(complain(format!("the contact stress is unbounded {cause}")).at(place).hint(remedy))
            }
        };
        findings.suffers(Trouble::Overstress, complaint.is_some());
        findings.check(
            Check::new("contact_stress", "Greatest Hertz stress").measured(
                stress,
                loading.stress_limit(),
                Measure::Stress,
            ),
            complaint,
        );
    }

    fn overstress(&self, loading: DevelopedLoading, peak: Peak, place: Place) -> Diagnostic {
        let [stress, most] = [peak.value, loading.stress_limit()]
            .map(|stress| self.words.settings.units.show(stress, Measure::Stress));
        let found = format!("the contact stress reaches {stress} {}", self.words.at(peak.angle));
        let borne = (loading.stress_limit() / peak.value).powi(2);
        let length = loading.contact_length() / borne;
        let remedy = match self.cam.barrel {
            None if length <= 4.0 * self.cam.roller() => {
                format!("a `parts.thickness` of {} would meet it", self.words.at_least(length))
            }
            _ => format!(
                "this cam bears {} % of the load: lighten it, or use a larger roller{}",
                significant(100.0 * borne, 0),
                self.cam.barrel.map_or("", |_| " in a deeper groove")
            ),
        };
        if let Some(limit) = loading.load().max_stress {
            return error!("{found}, over the limit of {most}").at(limit.place).hint(remedy);
        }
        let material = loading.load().rule.material.unwrap_or("even hardened steel");
        warning!("{found}; over {most}, {material} dents or pits")
            .at(place)
            .hint(remedy)
            .hint("or name a harder `parts.material`, or state its `max_contact_stress` under `load`")
    }
}
