//! What a load does to a linkage: its values, its limits, and where it stalls.

use itertools::Itertools;

use super::request::LoadRequest;
use crate::base::{Check, Findings, Measure, Settings, Topic, Trouble, is_over, significant};
use crate::figure::Flywheel;
use crate::figure::linkage::Borne;
use crate::load::{Pace, Reactions, Stall, Stalled, Survey, shaking};
use crate::part::{Duty, Open, Trial};

/// Makes the parts for a load, and checks them under it.
pub(crate) fn bear(request: &LoadRequest, duty: Duty, findings: &mut Findings) -> Borne {
    let (settings, made) = (duty.settings, duty.parts(Open::of(&duty.settings.parts)));
    let checks = LoadChecks { request, duty, survey: &made.survey, settings };
    let peak = made.survey.peak_effort();
    let work = peak.value.is_finite().then(|| made.survey.work(peak.value));
    let flywheel = checks.flywheel(work.as_ref().map(|work| work.fluctuation), findings);
    let mut borne = Borne {
        peak,
        work,
        flywheel,
        limit: request.limit.map(|limit| limit.value),
        unbalanced: None,
        strengths: duty.strengths,
        made,
    };
    borne.unbalanced = borne.made.unbalanced.take().map(Survey::new);

    let checks = LoadChecks { request, duty, survey: &borne.made.survey, settings };
    checks.stalls(findings);
    checks.effort(&borne, findings);
    checks.reactions(findings);
    checks.balance(&borne, findings);
    checks.hand(findings);
    let (made, strength) = (&borne.made, &request.strength);
    match made.survey.stalls.first().map(|stalled| stalled.cause) {
        Some(Stall::Toggle) => strength.cannot_check("the forces are unbounded at a toggle", findings),
        Some(Stall::Locked) => strength.cannot_check("friction locks the linkage", findings),
        None if made.parts.misfit.is_some() => {}
        None => {
            let otherwise = "no sizes that have room will bear it: lighten the load, enlarge the mechanism, \
                or name a stronger `parts.material`";
            strength.check(made, |open| Some(duty.parts(open)), otherwise, settings, findings);
        }
    }
    if let Some(suited) = &made.outgrown {
        strength.explain_growth(suited, made.sizes(), settings, findings);
    }
    checks.assumptions(findings);
    borne
}

struct LoadChecks<'a> {
    request: &'a LoadRequest,
    duty: Duty<'a>,
    survey: &'a Survey,
    settings: &'a Settings,
}

impl LoadChecks<'_> {
    fn at(&self, input: f64) -> String {
        let is_cycle = self.survey.loaded.motion.is_cycle(self.duty.travel);
        if is_cycle { self.settings.input.show_in_cycle(input) } else { self.settings.input.show(input) }
    }

    fn stalls(&self, findings: &mut Findings) {
        const MOST_NAMED: usize = 4;
        let (stalls, loaded) = (&self.survey.stalls, &self.survey.loaded);
        let of = |cause: Stall| stalls.iter().filter(move |stalled| stalled.cause == cause);
        let middle = |stalled: &Stalled| {
            let [least, greatest] = stalled.stretch.ends();
            let end = loaded.run.ends().into_iter().find(|end| (least..=greatest).contains(end));
            self.at(end.unwrap_or(least.midpoint(greatest)))
        };
        let toggles = of(Stall::Toggle).map(middle).unique().take(MOST_NAMED).join(" and ");
        let complaint = (!toggles.is_empty()).then(|| {
            let what =
                if self.survey.is_effort_bounded() { "the forces in the pins are" } else { "the forces are" };
            warning!("{what} unbounded with the input at {toggles}, where links lie in line as at a toggle")
                .at(self.request.place)
                .hint("keep the travel clear of that; the charts show the forces elsewhere")
        });
        findings
            .check(Check::new("bounded_forces", "The forces are finite over the whole travel"), complaint);
        let stretch = |stalled: &Stalled| {
            let [from, to] = stalled.stretch.ends().map(|input| self.at(input));
            let is_one_way = self.survey.runs.len() > 1;
            let way = if stalled.sense > 0.0 { " as it rises" } else { " as it falls" };
            format!("from {from} to {to}{}", if is_one_way { way } else { "" })
        };
        let locks = of(Stall::Locked).map(stretch).take(MOST_NAMED).join(", and ");
        let complaint = (!locks.is_empty()).then(|| {
            warning!(
                "friction locks the linkage with the input {locks}: it is self-locking there, and no push \
                 moves it"
            )
            .at(self.request.place)
            .hint("lower the friction, as with bushes or bearings, or keep the links meeting more squarely")
        });
        if loaded.load.friction.is_any() {
            findings.check(Check::new("self_locking", "Friction does not lock the linkage"), complaint);
        }
        findings.suffers(Trouble::Jam, !stalls.is_empty());
    }

    fn effort(&self, borne: &Borne, findings: &mut Findings) {
        let (loaded, is_linear) = (&self.survey.loaded, self.survey.loaded.linkage().crank().is_none());
        let (peak, measure) =
            (loaded.written(borne.peak.value), loaded.linkage().by_effort(Measure::Torque, Measure::Force));
        let is_by_hand = loaded.linkage().handle.is_some();
        let topic = if is_by_hand { Topic::Detail } else { Topic::Load };
        let (mean, rms) =
            borne.work.as_ref().map_or((f64::INFINITY, f64::INFINITY), |work| (work.mean, work.rms));
        if is_linear {
            findings.number("peak_force", "Peak input force", peak, measure).about(topic);
        } else {
            findings.number("peak_torque", "Peak input torque", peak, measure).about(topic);
            findings
                .number("mean_torque", "Mean torque, counter-clockwise", loaded.written(mean), measure)
                .about(Topic::Detail);
            findings.number("rms_torque", "RMS torque", loaded.written(rms), measure).about(Topic::Detail);
        }
        if let Some((most, usual)) = loaded.power(borne.peak.value).zip(loaded.power(mean * loaded.sense())) {
            let motor = borne.motor_power();
            findings
                .number("peak_power", "Peak power", most, Measure::In("W"))
                .about(motor.map_or(topic, |_| Topic::Detail));
            findings.number("mean_power", "Mean power", usual, Measure::In("W")).about(Topic::Detail);
            if let Some(power) = motor {
                findings
                    .number("motor_power", "Motor's power at the shaft", power, Measure::In("W"))
                    .about(topic);
            }
        }
        if !is_by_hand {
            let (key, what) =
                loaded.linkage().by_effort(("max_torque", "input torque"), ("max_force", "input force"));
            self.limit(key, what, (peak, borne.peak.input), measure, findings);
        }
    }

    /// `peak` is a value and the input at which it is reached.
    fn limit(
        &self,
        key: &'static str,
        what: &str,
        (peak, input): (f64, f64),
        measure: Measure,
        findings: &mut Findings,
    ) {
        let Some(limit) = self.request.limit else { return };
        let [most, allowed] = [peak, limit.value].map(|figure| self.settings.units.show(figure, measure));
        let complaint = is_over(peak, limit.value).then(|| match peak.is_finite() {
            true => error!("the {what} reaches {most} at {}, over the limit of {allowed}", self.at(input))
                .hint(format!(
                    "use a drive that gives {most}, or cut the loads to {} %",
                    significant((100.0 * limit.value / peak).floor(), 0)
                )),
            false => error!("the {what} is unbounded, so it passes the limit of {allowed}")
                .hint("keep the linkage from stalling"),
        });
        let check = Check::new(key, format!("Peak {what}")).measured(peak, limit.value, measure);
        findings.check(check, complaint.map(|error| error.at(limit.place)));
    }

    fn reactions(&self, findings: &mut Findings) {
        let (survey, units) = (self.survey, self.settings.units);
        let pin_force = if survey.stalls.is_empty() { survey.pin_force.value } else { f64::INFINITY };
        findings.number("max_pin_force", "Greatest pin force", pin_force, Measure::Force);
        if survey.loaded.linkage().sliders().next().is_some() {
            let side = survey
                .greatest(|now: &Reactions| now.normals.iter().fold(0.0, |most, each| each.abs().max(most)));
            findings
                .number("max_side_load", "Greatest side load on a guide", side, Measure::Force)
                .about(Topic::Detail);
        }
        if survey.loaded.linkage().is_geared() {
            let forces = |now: &Reactions| {
                (0..now.meshes.len())
                    .map(|mesh| survey.loaded.tooth_force(now, mesh).hypot())
                    .fold(0.0, f64::max)
            };
            findings
                .number(
                    "max_tooth_force",
                    "Greatest force on a tooth",
                    survey.greatest(forces),
                    Measure::Force,
                )
                .about(Topic::Detail);
        }
        if let Some(speed) = survey.loaded.speed {
            let [force, moment] = shaking(&survey.loaded).map(|each| each * speed * speed);
            let topic = if self.request.is_balanced { Topic::Load } else { Topic::Detail };
            findings
                .number("max_shaking_force", "Greatest shaking force", force, Measure::Force)
                .about(topic);
            findings
                .number(
                    "max_shaking_moment",
                    "Greatest shaking moment",
                    moment / units.torque_unit(),
                    Measure::Torque,
                )
                .about(Topic::Detail);
        }
    }

    /// `energy` is what it must store, if that is bounded.
    fn flywheel(&self, energy: Option<f64>, findings: &mut Findings) -> Option<Flywheel> {
        let (loaded, units, stated) = (
            &self.survey.loaded,
            self.settings.units,
            self.request.speed_fluctuation.filter(|_| !self.request.shares_flywheel)?,
        );
        if !loaded.motion.is_cycle(loaded.run) {
            let error = error!("a flywheel needs an input that goes round, and this one only rocks");
            findings
                .diagnostics
                .push(error.at(stated.place).hint("leave out `speed_fluctuation`, or drive it by a crank"));
            return None;
        }
        let flywheel = Flywheel::new(energy.unwrap_or(f64::INFINITY), stated.value, loaded.speed?, units);
        flywheel.record(units, findings);
        energy.map(|_| flywheel)
    }

    fn balance(&self, borne: &Borne, findings: &mut Findings) {
        /// Less of the shaking force than this share is as good as none.
        const BALANCED: f64 = 0.01;
        let (Some(before), loaded) = (&borne.unbalanced, &self.survey.loaded) else { return };
        let mass = |survey: &Survey| survey.loaded.lumps.iter().map(|lump| lump.mass.amount).sum::<f64>();
        findings
            .number("counterweight_mass", "Counterweights", mass(self.survey) - mass(before), Measure::Mass)
            .about(Topic::Other);
        let (peak, [was, is]) = (
            loaded.written(before.peak_effort().value),
            [&before.loaded, loaded].map(|each| shaking(each)[0]),
        );
        match loaded.linkage().crank().is_none() {
            true => findings.number(
                "unbalanced_peak_force",
                "Peak force without counterweights",
                peak,
                Measure::Force,
            ),
            false => findings.number(
                "unbalanced_peak_torque",
                "Peak torque without counterweights",
                peak,
                Measure::Torque,
            ),
        }
        .about(Topic::Detail);
        if let Some(speed) = loaded.speed {
            findings
                .number(
                    "unbalanced_shaking_force",
                    "Shaking force without counterweights",
                    was * speed * speed,
                    Measure::Force,
                )
                .about(Topic::Detail);
        }
        let share = if was > 0.0 && was.is_finite() { is / was } else { f64::from(u8::from(is > 0.0)) };
        let complaint = (share > BALANCED).then(|| {
            let left = loaded.speed.map(|speed| {
                format!(", or {}", self.settings.units.show(is * speed * speed, Measure::Force))
            });
            warning!(
                "counterweights on the links that turn on the frame cannot fully balance this linkage: at \
                 best {:.0} % of the shaking force is left{}",
                100.0 * share,
                left.unwrap_or_default()
            )
            .at(self.request.place)
            .hint("lighten what slides or floats, or set a second linkage against it as its mirror image")
        });
        let check = Check::new("balance", "Share of the shaking force that the counterweights leave");
        findings.check(check.measured(share, BALANCED, Measure::Plain), complaint);
    }

    /// What gas springs leave for a hand to do, and whether they hold the body at each end.
    fn hand(&self, findings: &mut Findings) {
        let (loaded, travel) = (&self.survey.loaded, self.duty.travel);
        if loaded.linkage().handle.is_none() {
            return;
        }
        let peak = self.survey.peak(|now| loaded.hand_force(now).map_or(0.0, f64::abs));
        let most = if self.survey.stalls.is_empty() { peak.value } else { f64::INFINITY };
        findings.number("max_hand_force", "Greatest hand force", most, Measure::Force).about(Topic::Motion);
        self.limit("max_force", "hand force", (most, peak.input), Measure::Force, findings);
        let ends = [
            ("stays_shut", "Hand force that starts it opening", "stay shut", travel.from, travel.to),
            ("holds_open", "Hand force that starts it closing", "hold open", travel.to, travel.from),
        ];
        let mut solver = loaded.solver();
        for (name, about, what, end, other) in ends {
            let at_rest = solver.at(end, Pace { speed: 0.0, ..loaded.pace(0.0) });
            let Some(force) = at_rest.ok().and_then(|now| loaded.hand_force(now)) else { continue };
            let needed = force * (other - end).signum();
            let complaint = (needed <= 0.0).then(|| {
                warning!(
                    "the body will not {what}: it takes {} to keep it there",
                    self.settings.units.show(-needed, Measure::Force)
                )
                .at(self.request.place)
                .hint("widen the driver's regions, or leave its `force` open")
            });
            findings.check(Check::new(name, about).measured(needed, 0.0, Measure::Force), complaint);
        }
    }

    fn assumptions(&self, findings: &mut Findings) {
        let loaded = &self.survey.loaded;
        if loaded.speed.is_none() && (!loaded.lumps.is_empty() || loaded.load.is_damped()) {
            findings.skip(format!(
                "inertia{}, since no `speed` is given",
                if loaded.load.is_damped() { " and damping" } else { "" }
            ));
        }
        if !loaded.load.friction.is_any() {
            findings.skip("friction, since none is given");
        }
        if loaded.is_redundant() {
            findings.chose(
                "Some of the links are redundant, so how they share the load depends on their fit. The pin \
                 forces are those with the least sum of squares; one link may carry more. The input's effort \
                 is exact without friction.",
            );
        }
    }
}
