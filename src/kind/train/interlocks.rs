//! Proves a shaft's interlocks, and says which phases would hold one that is broken.

use itertools::{Itertools, chain};

use super::TrainRequest;
use crate::base::{Check, Diagnostic, Findings, Measure, Place, Topic, Units, ZERO_ANGLE_EPS, degrees};
use crate::figure::Drivetrain;
use crate::input::{Dimension, Field};
use crate::machine::{Interlock, Timetable, Zone};
use crate::numeric::Arcs;

/// So many stretches, and so many mechanisms, are named in one message.
const MOST_NAMED: usize = 4;

#[derive(Clone)]
pub(crate) struct InterlockRequest {
    pub when: Vec<ZoneRequest>,
    pub keep: Vec<ZoneRequest>,
    pub place: Place,
}

#[derive(Clone)]
pub(crate) struct ZoneRequest {
    /// Its place among the train's members.
    pub member: usize,
    pub range: Field,
}

impl ZoneRequest {
    fn resolve(&self, names: &[String], timetable: &Timetable, units: Units) -> Result<Zone, Diagnostic> {
        let (name, output) = (&names[self.member], &timetable.outputs[self.member]);
        let is_angle = output.course.is_angle;
        let wanted = if is_angle { Dimension::Angle } else { Dimension::Length };
        if self.range.items().iter().filter_map(Field::written_as).any(|written| written != wanted) {
            let error = self.range.error(format!("the output of `{name}` is {}", wanted.noun()));
            return Err(error
                .hint(format!("write its range in {}", if is_angle { "degrees" } else { units.symbol() })));
        }
        let (one, other) = self.range.pair();
        let range = [one.min(other), one.max(other)].map(|end| if is_angle { end.to_radians() } else { end });
        Ok(Zone { mechanism: self.member, range })
    }
}

impl InterlockRequest {
    pub(super) fn resolve(
        &self,
        names: &[String],
        timetable: &Timetable,
        units: Units,
    ) -> Result<Interlock, Diagnostic> {
        let zones = |zones: &[ZoneRequest]| {
            zones.iter().map(|zone| zone.resolve(names, timetable, units)).try_collect()
        };
        Ok(Interlock { when: zones(&self.when)?, keep: zones(&self.keep)? })
    }
}

/// `from 10.00° to 20.00° and from …`. With `inward`, the ends are rounded so as to stay inside.
fn in_words(arcs: &Arcs, period: f64, inward: bool) -> String {
    let shown = |angle: f64, round: fn(f64) -> f64| {
        let angle = if angle > period + ZERO_ANGLE_EPS { angle - period } else { angle };
        degrees(if inward { (round(100.0 * angle.to_degrees()) / 100.0).to_radians() } else { angle })
    };
    let stretch = |[from, to]: [f64; 2]| {
        format!(
            "from {} to {}",
            shown(from, |cents| (cents - 1e-5).ceil() + 0.0),
            shown(to, |cents| (cents + 1e-5).floor())
        )
    };
    let stretches = arcs.joined();
    let more = if stretches.len() > MOST_NAMED { ", and more" } else { "" };
    stretches.into_iter().take(MOST_NAMED).map(stretch).join(" and ") + more
}

impl TrainRequest {
    pub(super) fn check_interlocks(&self, whole: &Drivetrain, units: Units, findings: &mut Findings) {
        let (timetable, mut margins) = (&whole.timetable, Vec::new());
        for (interlock, request) in whole.interlocks.iter().zip(&self.interlocks) {
            let (broken, margin) = (timetable.broken(interlock), timetable.margin(interlock));
            let complaint = match broken.is_empty() {
                false => Some(self.broken(whole, interlock, &broken, units)),
                true => idle(whole, interlock, units),
            };
            let check =
                Check::new("interlock", format!("Shaft angle to spare: {}", whole.rule(interlock, units)));
            let spare = if broken.is_empty() {
                margin
            } else {
                -broken.spans().iter().map(|[from, to]| to - from).sum::<f64>()
            };
            findings.check(
                check.measured(spare.to_degrees(), 0.0, Measure::Angle),
                complaint.map(|each| each.at(request.place)),
            );
            margins.push(spare);
        }
        if let Some(least) = margins.into_iter().reduce(f64::min) {
            findings.angle("interlock_margin", "Least margin of an interlock", least).about(Topic::Motion);
        }
    }

    fn broken(&self, whole: &Drivetrain, interlock: &Interlock, broken: &Arcs, units: Units) -> Diagnostic {
        let (timetable, period) = (&whole.timetable, whole.timetable.period);
        let error = error!(
            "the interlock is broken with the shaft {}: {}",
            in_words(broken, period, false),
            whole.rule(interlock, units)
        );
        let roots = chain(&interlock.when, &interlock.keep)
            .map(|zone| timetable.outputs[zone.mechanism].root)
            .unique();
        let cures = roots.take(MOST_NAMED).filter_map(|root| {
            let phases =
                Some(timetable.phases(root, &whole.interlocks)).filter(|phases| !phases.is_empty())?;
            Some(format!(
                "a phase of `{}` {} would hold it",
                whole.names[root],
                in_words(&phases, period, true)
            ))
        });
        let error = cures.fold(error, Diagnostic::hint);
        let [called, kept] = [&interlock.when, &interlock.keep].map(|zones| {
            let arcs = timetable.in_force(&Interlock { when: zones.clone(), keep: Vec::new() });
            degrees(arcs.spans().iter().map(|[from, to]| to - from).sum())
        });
        let otherwise = format!(
            "no one phase holds every interlock. This one applies for {called} of the shaft, and its `keep` is met for \
             {kept}: change the motions or the ranges"
        );
        let is_cured = !error.hints.is_empty();
        error.hint_if((!is_cured).then_some(otherwise))
    }
}

/// A warning about an interlock that could not be broken, since that is likely a slip.
fn idle(whole: &Drivetrain, interlock: &Interlock, units: Units) -> Option<Diagnostic> {
    let timetable = &whole.timetable;
    let (why, zones) = match timetable.in_force(interlock).is_empty() {
        true => ("its `while` is never met", &interlock.when),
        false if timetable.margin(interlock).is_infinite() => ("its `keep` is always met", &interlock.keep),
        false => return None,
    };
    let reach = |zone: &Zone| {
        let [from, to] =
            timetable.outputs[zone.mechanism].range().map(|end| whole.show(zone.mechanism, end, units));
        format!("`{}` runs from {from} to {to}", whole.names[zone.mechanism])
    };
    let warning = warning!("this interlock proves nothing, since {why}");
    Some(warning.hint(format!(
        "outputs count from their lowest: {}",
        zones.iter().take(MOST_NAMED).map(reach).join(", and ")
    )))
}
