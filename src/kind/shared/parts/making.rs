//! Whether the joints can be bought, and the parts made, as the design asks.

use std::f64::consts::PI;

use itertools::Itertools;

use crate::base::{Check, Diagnostic, Findings, Measure, Settings, is_under, significant};
use crate::part::{Assembly, Fitting, HardwareKind, Hole, Part, Trial, Unmillable, too_fine, unmillable};

/// What holds for any mechanism's parts, once they are made.
pub(super) fn check_making(assembly: &Assembly, settings: &Settings, findings: &mut Findings) {
    let (parts, units, fitting) = (&settings.parts, settings.units, assembly.sizes.fitting);
    let process = parts.process.value;
    let has_shaft = assembly.hardware.iter().any(|piece| piece.kind == HardwareKind::Shaft);
    findings.diagnostics.extend(
        [false, true]
            .into_iter()
            .filter(|&is_shaft| has_shaft || !is_shaft)
            .find_map(|is_shaft| out_of_stock(fitting, is_shaft, settings)),
    );
    let idle = match process.is_as_cut() {
        true => parts.running_fit.or(parts.fixed_fit).map(|fit| {
            warning!(
                "{} holes are used as they are cut, so `fits` does not apply to them",
                process.participle()
            )
            .at(fit.place)
            .hint("use `clearance`, or `process: machined`")
        }),
        false => parts.clearance.map(|clearance| {
            warning!("machined holes are cut at their nominal size, so `clearance` is not used")
                .at(clearance.place)
                .hint("name the `process`, or give `fits`")
        }),
    };
    findings.diagnostics.extend(idle);
    if process.is_as_cut() {
        let holes = assembly.made().flat_map(Part::holes).filter(|hole| hole.finish.limits().is_some());
        let finest = holes.map(Hole::nominal).fold(f64::MAX, f64::min);
        let least = units.mm(process.capability().finest_hole);
        let complaint = is_under(finest, least).then(|| {
            warning!(
                "a hole of {} is too fine to be {}; {} is about the least",
                units.size(finest),
                process.participle(),
                units.at_least(least)
            )
            .at(parts.process.place)
            .hint("enlarge the mechanism or `hole`, or use `process: machined`")
        });
        findings.check(
            Check::new("finest_hole", "The finest hole for a pin, against what the process can make")
                .measured(finest, least, Measure::Length),
            complaint,
        );
        if parts.clearance.is_none() {
            let clearance = units.size(fitting.clearance(finest));
            findings.chose(format!(
                "Running holes are cut {clearance} oversize, and more if they are large. The coupon shows \
                 what one machine needs."
            ));
        }
    }
    check_milling(assembly, settings, findings);
}

/// A stated size that no screw, bush or bearing has.
fn out_of_stock(fitting: Fitting, is_shaft: bool, settings: &Settings) -> Option<Diagnostic> {
    let (key, stated) =
        if is_shaft { ("bore", settings.parts.bore?) } else { ("hole", settings.parts.hole?) };
    let (stock, units) = (fitting.stock(is_shaft), settings.units);
    let is_sold = stock.is_empty()
        || fitting.insert(stated.value, 0.0).is_some()
        || fitting.screw(stated.value).is_some();
    let nearest =
        [stock.iter().rfind(|&&size| size < stated.value), stock.iter().find(|&&size| size > stated.value)];
    (!is_sold).then(|| {
        let nearest = nearest.into_iter().flatten().map(|&size| units.size(size)).join(" or ");
        error!("no stock {} has a size of {}", fitting.joinery.name(), units.size(stated.value))
            .at(stated.place)
            .hint(format!("use a `{key}` of {nearest}, or leave it out"))
    })
}

fn check_milling(assembly: &Assembly, settings: &Settings, findings: &mut Findings) {
    const MOST_NAMED: usize = 6;
    let (Some(machining), units) = (settings.machining, settings.units) else { return };
    if let Some((key, least)) = assembly.cut().find_map(|part| too_fine(part, machining)) {
        let error = error!("`{key}` is so small that the program would never end").at(machining.place);
        return findings
            .diagnostics
            .push(error.hint(format!("use a `{key}` of at least {}", units.at_least(least))));
    }
    let left = assembly
        .cut()
        .flat_map(|part| unmillable(part, machining.cutter, units).into_iter().map(move |what| (part, what)))
        .collect_vec();
    let widths = left.iter().filter_map(|(_, what)| match *what {
        Unmillable::Hole(hole) => Some(hole.diameter),
        Unmillable::Groove(width) => Some(width),
        _ => None,
    });
    let smaller = widths
        .reduce(f64::min)
        .map(|width| format!("use a `cutter` of at most {}, or drill what is left", units.at_most(width)));
    let named = left
        .iter()
        .map(|(part, what)| format!("{} of `{}`", what.in_words(units), part.name))
        .unique()
        .collect_vec();
    let complaint = (!named.is_empty()).then(|| {
        let more = if named.len() > MOST_NAMED {
            format!("; and {} more", named.len() - MOST_NAMED)
        } else {
            String::new()
        };
        warning!(
            "a cutter of {} cannot make {}{more}",
            units.size(machining.cutter),
            named.iter().take(MOST_NAMED).join("; ")
        )
        .at(machining.place)
        .hint(smaller.unwrap_or("file or broach what is left; the G-code names each place".into()))
    });
    findings.check(Check::new("cutter", "The cutter reaches every hole and corner"), complaint);
}

/// The life of the ball bearings, or the rubbing speed of the bushes, with each taken to turn as fast as the
/// input.
pub(crate) fn check_inserts(trial: &impl Trial, settings: &Settings, findings: &mut Findings) {
    const LEAST_HOURS: f64 = 1000.0;
    let Some(rpm) = settings.rpm else { return };
    let lined = trial
        .stresses()
        .iter()
        .filter_map(|stress| Some((stress, stress.insert(trial.sizes())?)))
        .collect_vec();
    let lives = lined.iter().filter_map(|(stress, insert)| {
        Some((&stress.subject, insert.life(stress.demand)? / rpm.value / 60.0))
    });
    if let Some((joint, hours)) = lives.min_by(|a, b| a.1.total_cmp(&b.1)) {
        let complaint = (hours < LEAST_HOURS).then(|| {
            warning!(
                "under its greatest load, the bearing at {joint} would last about {} hours",
                significant(hours, 0)
            )
            .at(rpm.place)
            .hint("use a larger `hole` and `bore`, or `joint: bush`")
        });
        let check = Check::new("bearing_life", "Least rated life of a ball bearing, at its greatest load");
        findings.check(check.measured(hours, LEAST_HOURS, Measure::In("h")), complaint);
    }
    let speeds = lined.iter().filter_map(|(stress, insert)| {
        Some((
            &stress.subject,
            PI * insert.bore * settings.units.in_mm() * rpm.value / 60_000.0,
            insert.greatest_speed()?,
        ))
    });
    if let Some((joint, speed, most)) = speeds.max_by(|a, b| a.1.total_cmp(&b.1)) {
        let complaint = (speed > most).then(|| {
            warning!("the bush at {joint} rubs at {} m/s, and is rated for {most}", significant(speed, 1))
                .at(rpm.place)
                .hint("use `joint: bearing`")
        });
        findings.check(
            Check::new("bush_speed", "Greatest rubbing speed of a bush").measured(
                speed,
                most,
                Measure::In("m/s"),
            ),
            complaint,
        );
    }
}
