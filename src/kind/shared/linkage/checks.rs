//! Whether a linkage gets through its travel, and how well it transmits on the way.

use itertools::Itertools;

use crate::base::{
    Check, Diagnostic, Findings, GOOD_TRANSMISSION, Given, InputMeasure, JAMMING, Measure, Place, Status,
    Trouble, degrees,
};

use crate::linkage::{Analysis, ChangePoint, Reach, SAME_INPUT, Stop, StopCause, Transmission};
use crate::machine::{JointId, Travel};

/// A solver that meets a limit exactly may be short of it by this many radians.
const ALLOWANCE: f64 = 1e-9;

pub(super) struct Checker<'a> {
    pub analysis: &'a Analysis,
    pub driver_pin: Option<JointId>,
    pub limit: Option<Given<f64>>,
    pub hint: &'a str,
    pub place: Place,
    pub measure: InputMeasure,
}

impl Checker<'_> {
    pub fn check(&self, wanted: Travel, findings: &mut Findings) {
        let Analysis { transmissions, change_points, .. } = self.analysis;
        // The hint is given once, with the first complaint that needs it.
        let mut hint = Some(self.hint).filter(|hint| !hint.is_empty());
        for (index, transmission) in transmissions.iter().enumerate() {
            self.transmission(transmission, index == 0, &mut hint, findings);
        }
        let toggle = self.toggle(wanted);
        findings.suffers(Trouble::Jam, toggle.is_some());
        findings.check(Check::new("toggle", format!("No toggle {}", self.extent())), toggle);
        if !change_points.is_empty() {
            self.change_points(change_points, findings);
        }

        let joints =
            self.analysis.motion.groups().into_iter().flatten().map(|&joint| self.name(joint)).join(", ");
        if !joints.is_empty() {
            findings.skip(format!("the transmission of force at {joints}, which belong to no dyad"));
        }
        if let Some(limit) = self.limit.filter(|_| !joints.is_empty()) {
            let warning = warning!(
                "`min_transmission_angle` is not checked at {joints}: they belong to no dyad, and so have no \
                 transmission angle"
            );
            let hint = "judge that part by the mechanical advantage in the report";
            findings.diagnostics.push(warning.at(limit.place).hint(hint));
        }
    }

    fn name(&self, joint: JointId) -> &str {
        &self.analysis.motion.linkage()[joint].name
    }

    fn extent(&self) -> String {
        let Travel { from, to } = self.analysis.travel;
        if self.analysis.motion.is_cycle(self.analysis.travel) {
            "over a full turn".into()
        } else {
            format!("from {} to {} of the input", self.measure.show(from), self.measure.show(to))
        }
    }

    fn toggle(&self, wanted: Travel) -> Option<Diagnostic> {
        let Reach::Between(stops) = self.analysis.motion.reach() else { return None };
        let (motion, show) = (&self.analysis.motion, |input: f64| self.measure.show(input));
        let (driver, same) = (motion.linkage().input, SAME_INPUT * motion.unit());
        let is_at = |stop: &Stop, input: f64| {
            stop.cause != StopCause::None && driver.wrapped(stop.input - input).abs() < same
        };
        let cause = |stop: &Stop| {
            let (input, joint) = (show(stop.input), self.name(stop.joint));
            match stop.cause {
                StopCause::ParallelGuides => format!("{input}, where the guides of {joint} turn parallel"),
                StopCause::Toggle => format!("{input}, where {joint} locks in a toggle"),
                StopCause::None => format!("{input}, as far as it is followed"),
            }
        };
        let [least, greatest] = stops.each_ref().map(cause);
        let (travel, period) = (self.analysis.travel, driver.period());
        let complaint = if (wanted.to - travel.to).abs() + (wanted.from - travel.from).abs() > same {
            let goal = match period.is_some_and(|turn| wanted.span() > turn - SAME_INPUT) {
                true => "turn fully".into(),
                false => format!("go from {} to {}", show(wanted.from), show(wanted.to)),
            };
            error!("the input cannot {goal}: it moves only between {least}, and {greatest}")
        } else if stops.iter().any(|stop| is_at(stop, wanted.from) || is_at(stop, wanted.to)) {
            let moves = self.measure.pick("cannot turn fully: it rocks", "moves");
            warning!("the input {moves} between {least}, and {greatest}; near those it will jam under load")
        } else {
            return None;
        };
        Some(complaint.at(self.place).hint_if(Some(self.hint).filter(|hint| !hint.is_empty())))
    }

    fn change_points(&self, points: &[ChangePoint], findings: &mut Findings) {
        let free = || points.iter().filter(|point| !point.is_held);
        let complaint = free().next().map(|_| {
            let joints = free().map(|point| self.name(point.joint)).unique().join(", ");
            let inputs = free().map(|point| self.measure.show_in_cycle(point.input)).unique().join(" and ");
            warning!(
                "the linkage has a change point at {inputs} of the input: the links at {joints} fall in line and \
                 can go on either way, or jam under load; the results follow the smooth motion"
            )
            .at(self.place)
            .hint("carry it through with a flywheel or a second linkage out of phase, or change a length")
        });
        findings.suffers(Trouble::Jam, complaint.is_some());
        findings.check(Check::new("change_point", "Only one way on where links fall in line"), complaint);
    }

    fn transmission(
        &self,
        found: &Transmission,
        is_main: bool,
        hint: &mut Option<&str>,
        findings: &mut Findings,
    ) {
        let (joint, least) = (found.dyad.joint, found.worst.value);
        let is_driver = self.driver_pin == Some(joint);
        let name = if is_driver && !is_main { "driver_transmission_angle" } else { "transmission_angle" };
        let whose = if is_driver { "driver's " } else { "" };
        let limit = self.limit.map_or(GOOD_TRANSMISSION, |limit| limit.value);
        let subject = if is_driver { "The driver's least" } else { "Least" };
        let about = format!("{subject} transmission angle at {}, {}", self.name(joint), self.extent());
        let check = Check::new(name, about).measured(least.to_degrees(), limit.to_degrees(), Measure::Angle);
        let own = || self.analysis.change_points.iter().filter(|point| point.joint == joint);
        let (is_met, jams) = (least >= limit - ALLOWANCE, least < JAMMING - ALLOWANCE);
        // A redundant link drives it through its change points, so the rules of thumb do not apply.
        let is_held = own().next().is_some() && own().all(|point| point.is_held);
        if is_met && (is_held || !jams) {
            return findings.check(check, None);
        }
        if is_held && self.limit.is_none() {
            return;
        }
        findings.suffers(Trouble::Jam, jams && !is_held);
        let is_cycle = self.analysis.motion.is_cycle(self.analysis.travel);
        let input = if is_cycle {
            self.measure.show_in_cycle(found.worst.at)
        } else {
            self.measure.show(found.worst.at)
        };
        let (name, least_shown) = (self.name(joint), degrees(least));
        let falls = format!(
            "the {whose}transmission angle at {name} falls to {least_shown} with the input at {input}"
        );
        let complaint = match self.limit.filter(|_| !is_met) {
            Some(stated) => error!("{falls}, below the limit of {}", degrees(limit)).at(stated.place),
            // The toggle or the change point has a warning of its own.
            None if least == 0.0
                && (own().next().is_some() || self.toggle(self.analysis.travel).is_some()) =>
            {
                return findings.checks.push(Check { status: Status::Warning, ..check });
            }
            None => {
                let (rule, fate) = if jams { (JAMMING, "will jam") } else { (limit, "runs hard") };
                warning!("{falls}; below {:.0}° a linkage {fate} under load", rule.to_degrees())
                    .at(self.place)
            }
        };
        findings.check(check, Some(complaint.hint_if(hint.take())));
    }
}
