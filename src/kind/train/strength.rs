//! The summed torque, the one flywheel, and whether the shaft and the couplings bear them.

use std::f64::consts::PI;
use std::iter::successors;

use itertools::Itertools;

use super::{Joined, TrainRequest};
use crate::base::{Check, Findings, Measure, SPEED_FLUCTUATION, Topic, Trouble, is_under, significant};
use crate::figure::{Drivetrain, Flywheel};
use crate::kind::shared::StrengthRequest;
use crate::part::Sizes;
use crate::part::{Cantilever, Mode};
use crate::part::{Coupling, Grade, STEEL, Web, next_rod};
use crate::part::{Hole, Purpose};

/// The stress in something that joins mechanisms.
struct Gauge {
    subject: String,
    factor: f64,
    request: StrengthRequest,
    remedy: String,
}

impl TrainRequest {
    pub(super) fn record_torque(
        &self,
        whole: &Drivetrain,
        joined: &[Joined],
        findings: &mut Findings,
    ) -> Option<Flywheel> {
        let (settings, units) = (joined[0].settings, joined[0].settings.units);
        let unloaded = self
            .roots()
            .filter(|&root| joined[root].effort.is_none())
            .map(|root| &whole.names[root])
            .collect_vec();
        if unloaded.len() == self.roots().count() {
            findings.skip("strength and torque, since no `load` is given");
            return None;
        }
        self.is_shaft.then_some(())?;
        if !unloaded.is_empty() {
            findings
                .skip(format!("the torque of {}, for want of a `load`", unloaded.iter().take(6).join(", ")));
        }
        let (peak, mean, rms) =
            whole.torque.as_ref().map_or((f64::INFINITY, f64::INFINITY, f64::INFINITY), |torque| {
                (torque.peak.value, torque.work.mean, torque.work.rms)
            });
        let torques = [
            ("peak_torque", "Peak torque", peak, Topic::Load),
            ("mean_torque", "Mean torque", mean, Topic::Detail),
            ("rms_torque", "RMS torque", rms, Topic::Detail),
        ];
        for (key, label, torque, topic) in torques {
            findings.number(key, label, torque / units.torque_unit() + 0.0, Measure::Torque).about(topic);
        }
        let speed = settings.speed()?;
        for (key, label, torque) in [("mean_power", "Mean power", mean), ("peak_power", "Peak power", peak)] {
            findings
                .number(key, label, torque * speed / units.joule() + 0.0, Measure::In("W"))
                .about(Topic::Load);
        }
        if self.speed_fluctuation.is_none() {
            findings.chose(format!(
                "No `speed_fluctuation` is given, so the flywheel is sized for {SPEED_FLUCTUATION}, which suits most machines."
            ));
        }
        let fluctuation = self.speed_fluctuation.map_or(SPEED_FLUCTUATION, |given| given.value);
        let energy = whole.torque.as_ref().map(|torque| torque.work.fluctuation);
        let flywheel = Flywheel::new(energy.unwrap_or(f64::INFINITY), fluctuation, speed, units);
        flywheel.record(units, findings);
        energy.map(|_| flywheel)
    }

    /// The safety factor of a shaft of some diameter that carries this torque besides each member's own load.
    fn shaft_gauge(&self, joined: &[Joined], diameter: f64, torque: f64) -> Option<Gauge> {
        let members = self
            .roots()
            .filter_map(|root| Some((&joined[root].assembly.sizes, joined[root].analysed.shaft_strength()?)));
        let gauges = members.map(|(sizes, (request, own))| {
            let twisting = Cantilever { diameter, seat: sizes.thickness }.bending(0.0, torque);
            let stress = (own * (sizes.bore / diameter).powi(3)).hypot(twisting);
            let sizes = Sizes { grade: self.grade(joined), ..sizes.clone() };
            let (subject, remedy) =
                ("twisting and bending of the shaft".into(), "a larger `parts.bore`".into());
            Gauge {
                subject,
                factor: request.strengths.capacity(Mode::Shaft, &sizes) / stress,
                request,
                remedy,
            }
        });
        gauges.min_by(|a, b| a.spare().total_cmp(&b.spare()))
    }

    /// The shaft is of the best steel that any member needs.
    pub fn grade(&self, joined: &[Joined]) -> Grade {
        if joined.iter().any(|each| each.assembly.sizes.grade == Grade::Alloy) {
            Grade::Alloy
        } else {
            Grade::Plain
        }
    }

    /// The diameters to try for a shared shaft: each that a member would have, from the largest, and that bears the torque.
    pub fn diameters(&self, joined: &[Joined]) -> Vec<f64> {
        let torque = self.timetable(joined).ok().and_then(|timetable| self.torque(joined, &timetable));
        // Until they are stacked, any of the members may lie beyond a section.
        let worst = |(_, each): &(f64, Vec<f64>)| {
            [1.0, -1.0].map(|sign| each.iter().map(|torque| (sign * torque).max(0.0)).sum::<f64>())
        };
        let torque = torque.iter().flat_map(|torque| &torque.samples).flat_map(worst).fold(0.0, f64::max);
        let bears = |diameter: &f64| {
            self.shaft_gauge(joined, *diameter, torque).is_none_or(|gauge| gauge.spare() >= 1.0)
        };
        let fitting = joined[0].assembly.sizes.fitting;
        let own = self
            .roots()
            .map(|root| joined[root].assembly.sizes.bore)
            .sorted_by(|a, b| b.total_cmp(a))
            .dedup();
        let enough = |least: f64| {
            successors(Some(least), |&size| next_rod(size, fitting, true)).find(bears).unwrap_or(least)
        };
        own.map(enough).dedup().collect()
    }

    fn coupling_gauge(&self, whole: &Drivetrain, joined: &[Joined], coupling: &Coupling) -> Option<Gauge> {
        let (driver, first) = (&joined[coupling.driver], coupling.driven[0]);
        let effort: f64 =
            coupling.driven.iter().filter_map(|&driven| Some(joined[driven].effort.as_ref()?.peak)).sum();
        let (request, _) = driver.analysed.shaft_strength().filter(|_| effort > 0.0 && effort.is_finite())?;
        let (sizes, [own, other]) =
            (&driver.assembly.sizes, [coupling.driver, first].map(|index| &whole.names[index]));
        let (rod, strengths) =
            (Cantilever { diameter: coupling.diameter, seat: sizes.thickness }, request.strengths);
        let sizes = Sizes {
            bore: coupling.diameter,
            keyway: coupling.is_keyed,
            grade: self.grade(joined),
            ..sizes.clone()
        };
        let (subject, key, factor) = match driver.running.output.as_ref()?.heading {
            None => {
                let twisting = strengths.capacity(Mode::Shaft, &sizes) / rod.bending(0.0, effort);
                (
                    "torque on the rockshaft and its hub",
                    "bore",
                    twisting.min(strengths.capacity(Mode::Hub, &sizes) / effort),
                )
            }
            Some(_) => {
                let moment = effort * coupling.reach;
                let bearing = strengths.capacity(Mode::PinBearing, &sizes) / rod.bearing(effort, moment);
                (
                    "bending of the pin",
                    "hole",
                    bearing.min(strengths.capacity(Mode::PinBending, &sizes) / rod.bending(moment, 0.0)),
                )
            }
        };
        let remedy =
            format!("a larger `parts.{key}` for `{other}`, or a greater `parts.thickness` for `{own}`");
        Some(Gauge { subject: format!("{subject} between `{own}` and `{other}`"), factor, request, remedy })
    }

    /// The pin of a second web carries the torque of all that lies beyond it.
    fn web_gauge(&self, whole: &Drivetrain, joined: &[Joined], web: &Web) -> Option<Gauge> {
        let (order, name) = (&whole.train.order, &whole.names[web.station]);
        let beyond = &order[order.iter().position(|&index| index == web.station)? + 1..];
        let force = whole.torque.as_ref()?.carried(|member| beyond.contains(&member)) / web.radius;
        let (request, _) =
            [web.station].iter().chain(beyond).find_map(|&index| joined[index].analysed.shaft_strength())?;
        let sizes = &joined[web.station].assembly.sizes;
        let stress = Cantilever { diameter: web.pin, seat: sizes.thickness }.bending(force * web.reach, 0.0);
        let (subject, remedy) =
            (format!("bending of the crank pin of `{name}`"), format!("a larger `parts.hole` for `{name}`"));
        Some(Gauge {
            subject,
            factor: request.strengths.capacity(Mode::PinBending, sizes) / stress,
            request,
            remedy,
        })
    }

    /// The members whose pins, or else whose input shafts, are too slight for what they are joined to.
    pub fn too_slight(&self, whole: &Drivetrain, joined: &[Joined]) -> Vec<(usize, Purpose)> {
        let is_short = |gauge: Option<Gauge>| gauge.is_some_and(|gauge| gauge.spare() < 1.0);
        let couplings = whole
            .train
            .couplings
            .iter()
            .filter(|coupling| is_short(self.coupling_gauge(whole, joined, coupling)));
        let couplings =
            couplings.flat_map(|coupling| match whole.train.stations[coupling.driven[0]].input.heading {
                None => vec![(coupling.driven[0], Purpose::Bore)],
                Some(_) => vec![(coupling.driven[0], Purpose::Pin), (coupling.driver, Purpose::Pin)],
            });
        let webs = whole.train.webs.iter().filter(|web| is_short(self.web_gauge(whole, joined, web)));
        couplings.chain(webs.map(|web| (web.station, Purpose::Pin))).collect()
    }

    pub(super) fn check_strength(&self, whole: &Drivetrain, joined: &[Joined], findings: &mut Findings) {
        let (train, members) = (&whole.train, whole.train.members().collect_vec());
        let carried = whole.torque.as_ref().map(|torque| torque.by_section(&members));
        let diameter = whole.bore().map_or(0.0, Hole::nominal);
        let greatest = carried.iter().flatten().copied().reduce(f64::max);
        let shaft = greatest.and_then(|torque| self.shaft_gauge(joined, diameter, torque));
        let couplings =
            train.couplings.iter().filter_map(|coupling| self.coupling_gauge(whole, joined, coupling));
        let webs = train.webs.iter().filter_map(|web| self.web_gauge(whole, joined, web));
        let gauges = shaft.into_iter().chain(couplings).chain(webs).filter(|gauge| gauge.factor.is_finite());
        if let Some(Gauge { subject, factor, request, remedy }) =
            gauges.min_by(|a, b| a.spare().total_cmp(&b.spare()))
        {
            findings
                .number("safety_factor", "Safety factor of what joins them", factor, Measure::Plain)
                .about(Topic::Load);
            let complaint = is_under(factor, request.target()).then(|| {
                let found = format!("the {subject} leaves a safety factor of {}", significant(factor, 2));
                request.shortfall(&found).at(self.name.place).hint(format!("use {remedy}"))
            });
            findings.suffers(Trouble::Overstress, complaint.is_some());
            let check =
                Check::new("safety_factor", format!("Least safety factor: {}", subject.replace('`', "")));
            findings.check(check.measured(factor, request.target(), Measure::Plain), complaint);
        }
        if let Some(carried) = carried {
            let units = joined[0].settings.units;
            let rigidity = STEEL.modulus * 1e3 * units.megapascal() / (2.0 + 2.0 * STEEL.poisson)
                * PI
                * diameter.powi(4)
                / 32.0;
            let hubs = members
                .iter()
                .map(|&index| &train.stations[index])
                .filter_map(|station| Some(station.z + station.hub(&station.input)?.0.z));
            let twist: f64 = hubs
                .tuple_windows()
                .zip(&carried[1..])
                .map(|((from, to), torque)| torque * (to - from) / rigidity)
                .sum();
            findings.angle("twist", "Greatest twist, first hub to last", twist).about(Topic::Detail);
        }
    }
}

impl Gauge {
    fn spare(&self) -> f64 {
        self.factor / self.request.target()
    }
}
