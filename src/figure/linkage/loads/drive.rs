//! What it takes to drive a linkage: a motor and its flywheel, a cylinder, or a hand.

use std::f64::consts::PI;

use super::LoadFigures;
use crate::base::{Measure, trimmed};
use crate::figure::content::Block;
use crate::load::{Reactions, Survey, Work};
use crate::machine::Cylinder;

impl LoadFigures<'_> {
    pub(super) fn drive_blocks(&self) -> Vec<Block> {
        if self.linkage.handle.is_some() {
            return self.hand_blocks();
        }
        let needed = match &self.borne.work {
            None => paragraph!(
                "No drive will move it through its whole travel: the {} is unbounded. See the checks.",
                self.effort_name()
            ),
            Some(_) if self.settings.is_driven => paragraph!(
                "The mechanism that drives it must give {} at {}. That is among its own loads, and so among those of the motor.",
                self.show(self.loaded.written(self.borne.peak.value), self.effort_measure()),
                self.at(self.borne.peak.input)
            ),
            Some(_) if self.settings.input.is_linear() => self.actuator(),
            Some(work) => self.motor(work),
        };
        let flywheel = self.borne.flywheel.into_iter().flat_map(|flywheel| flywheel.blocks(self.settings));
        [needed].into_iter().chain(flywheel).chain([self.effort_chart()]).chain(self.power_chart()).collect()
    }

    fn motor(&self, work: &Work) -> Block {
        let torque = |effort: f64| self.show(self.loaded.written(effort).abs(), Measure::Torque);
        let (peak, at) = (torque(self.borne.peak.value), self.at(self.borne.peak.input));
        let (Some(power), Some(rpm)) = (self.borne.motor_power(), self.settings.rpm) else {
            let power = self
                .loaded
                .power(self.borne.peak.value)
                .map(|power| format!(" That is {} at this speed.", self.watts(power)));
            return paragraph!(
                "The motor or the handle must give {peak} at the input's shaft, at {at}.{}",
                power.unwrap_or_default()
            );
        };
        let (power, rpm) = (self.watts(power), trimmed(rpm.value, 2));
        let duty = match self.borne.flywheel {
            Some(_) => format!(
                "With the flywheel, the motor need give only the mean torque, {}, and the flywheel meets \
                 the peak of {peak} at {at}. It must be run up to speed without the load.",
                torque(work.mean)
            ),
            None => format!(
                "It must give {} without overheating, which is the root mean square, and {peak} for a \
                 moment at {at}.",
                torque(work.rms)
            ),
        };
        paragraph!(
            "The motor needed gives {power} at {rpm} rpm at the input's shaft. {duty} Add the losses of any \
             gearbox, and a margin of a quarter or more."
        )
    }

    fn watts(&self, power: f64) -> String {
        self.show(power, Measure::In("W"))
    }

    fn actuator(&self) -> Block {
        let greatest = |sign: f64| self.survey.peak(|now| sign * now.effort).value.max(0.0);
        let [push, pull] = [1.0, -1.0].map(greatest);
        let cylinder = self.linkage.input_cylinder();
        let verbs = if cylinder.is_some() { ["push", "pull"] } else { ["push along its guide", "pull back"] };
        let duties = verbs.into_iter().zip([push, pull]).filter(|(_, force)| *force > 1e-6 * push.max(pull));
        let duties: Vec<String> =
            duties.map(|(verb, force)| format!("{verb} with {}", self.show(force, Measure::Force))).collect();
        let duties = if duties.is_empty() {
            "bears no load".into()
        } else {
            format!("must {}", duties.join(", and "))
        };
        let speed = self.loaded.speed.zip(self.loaded.power(self.borne.peak.value)).map(|(speed, power)| {
            format!(
                " At {} {} that takes up to {}.",
                trimmed(speed, 4),
                self.settings.linear_rate_unit(1),
                self.watts(power)
            )
        });
        let (speed, stroke) = (speed.unwrap_or_default(), self.settings.units.length(self.loaded.run.span()));
        match cylinder {
            Some(cylinder) => paragraph!(
                "The cylinder {duties}, through a stroke of {stroke}.{speed} {}",
                self.cylinder(cylinder, push, pull)
            ),
            None => paragraph!(
                "The screw or cylinder that drives the {} {duties}, through {stroke}.{speed} Add a margin \
                 of a quarter or more.",
                self.linkage[self.linkage.input.body()].name
            ),
        }
    }

    fn cylinder(&self, cylinder: Cylinder, push: f64, pull: f64) -> String {
        /// What a rod of half the bore leaves of the piston.
        const ANNULUS: f64 = 0.75;
        let units = self.settings.units;
        let [closed, open] = cylinder.spec.lengths(self.loaded.run.ends()).map(|length| units.length(length));
        let pressures =
            units.pick([(0.6, "6 bar"), (16.0, "160 bar")], [(90.0, "90 psi"), (2000.0, "2000 psi")]);
        let [air, oil] = pressures.map(|(pressure, name)| {
            let bore = (4.0 * push.max(pull / ANNULUS) / (PI * pressure)).sqrt();
            format!("{} at {name}", self.show(bore, Measure::Length))
        });
        format!(
            "It is {closed} between its pins when closed, and {open} when open. The least bore is {air} of \
             air, or {oil} of oil. Add a margin of a quarter or more, and check its rod for buckling with \
             its maker."
        )
    }

    fn hand_blocks(&self) -> Vec<Block> {
        let (loaded, travel) = (self.loaded, self.figures.travel);
        let hand =
            |now: &Reactions| loaded.hand_force(now).unwrap_or(f64::NAN) * (travel.to - travel.from).signum();
        let unaided = Survey::new(loaded.without_driving_springs());
        let [with, without] = [self.survey, &unaided]
            .map(|survey| self.show(survey.peak(|now| hand(now).abs()).value, Measure::Force));
        let chart = self.both_ways("hand force", self.settings.units.of(Measure::Force), hand);
        let chart = chart.series("without gas springs", self.curve(&unaided.runs[0], hand)).limit(0.0, "");
        vec![
            paragraph!(
                "A hand pushes the handle along its path. It needs at most {with} with the gas springs, and \
                 {without} without. Where the force is positive the body closes by itself, and where it is \
                 negative it opens. It is shut at {} and open at {}.",
                self.at(travel.from),
                self.at(travel.to)
            ),
            self.bounded(chart, "The hand force at the handle, positive towards open".into()),
        ]
    }
}
