//! What a design is told about a Geneva drive's motion and its parts.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::GenevaRequest;
use crate::base::{
    Check, Diagnostic, Findings, Joinery, Measure, ON_THE_LIMIT, Settings, Topic, degrees, is_under,
};
use crate::kind::shared::{check_material, open_sizes};
use crate::machine::Moving;
use crate::part::geneva::{Crowding, Layout};
use crate::part::{Assembly, Part, Purpose, Sizes, check_part};
use crate::synthesis::geneva::{Geneva, GenevaMotion};

pub(super) fn refusal(crowding: Crowding, request: &GenevaRequest, settings: &Settings) -> Diagnostic {
    let (geneva, wishes, stated, units) =
        (request.geneva.value, request.wishes, &settings.parts, settings.units);
    let joint = (stated.joint.value != Joinery::Pin).then_some(("`joint`", stated.joint.place));
    let key = stated.keyway.filter(|keyway| keyway.value).map(|keyway| ("`keyway`", keyway.place));
    let (error, sizes, others) = match crowding {
        Crowding::Hub => (
            error!(
                "the pin comes within {} of the wheel's axis, which leaves no room for it and the wheel's hub",
                units.length(geneva.centres - geneva.crank)
            ),
            vec![("`pin`", wishes.pin), ("`hole`", stated.hole)],
            [joint, None],
        ),
        Crowding::Lock => (
            error!(
                "a crank of {} leaves no room for the locking disc between the pin and the shaft",
                units.length(geneva.crank)
            ),
            vec![("`pin`", wishes.pin), ("`bore`", stated.bore), ("`lock_clearance`", wishes.lock_clearance)],
            [key, joint],
        ),
    };
    let given = sizes.into_iter().filter_map(|(name, size)| Some((name, size?.place)));
    let given = given.chain(others.into_iter().flatten()).collect_vec();
    let larger = Layout::roomy_centres(geneva, wishes, settings).map(|centres| match request.is_by_crank {
        true => format!("leave out `crank`: `centres` of {} would work", units.size(centres)),
        false => format!("`centres` of {} would work", units.size(centres)),
    });
    let freed = (!given.is_empty())
        .then(|| format!("leaving out {} may make room", given.iter().map(|each| each.0).join(" or ")));
    let place = given.first().map_or(request.geneva.place, |each| each.1);
    error.at(place).hint(larger.unwrap_or("use larger `centres`".into())).hint_if(freed)
}

pub(super) fn record_motion(
    geneva: Geneva,
    motion: &GenevaMotion,
    settings: &Settings,
    findings: &mut Findings,
) {
    let (index, omega) = (geneva.index().span(), settings.omega());
    findings.length("centres", "Centre distance", geneva.centres).about(Topic::Size);
    findings.length("crank", "Crank", geneva.crank).about(Topic::Size);
    findings
        .length("wheel_radius", "Wheel's radius, to the slots' mouths", geneva.wheel_radius())
        .about(Topic::Size);
    findings.angle("index_angle", "Driver's turn while indexing", index).about(Topic::Motion);
    findings.angle("dwell_angle", "Driver's turn while locked", TAU - index).about(Topic::Motion);
    findings.angle("step_angle", "Wheel's step", 2.0 * geneva.half_step()).about(Topic::Other);
    let rates = [
        ("max_velocity", "Wheel's greatest velocity", geneva.greatest_velocity() * omega),
        (
            "max_acceleration",
            "Wheel's greatest acceleration",
            geneva.greatest_acceleration().value * omega * omega,
        ),
    ];
    for (order, (key, label, rate)) in (1..).zip(rates) {
        findings.number(key, label, rate, Measure::In(settings.angular_rate_unit(order))).about(Topic::Speed);
    }
    if settings.rpm.is_some() {
        for (key, label, turn) in
            [("index_time", "Time to index", index), ("dwell_time", "Time at rest", TAU - index)]
        {
            findings.number(key, label, turn / omega, Measure::In("s")).about(Topic::Speed);
        }
    }
    findings.joints = motion.machine().joints.iter().map(|joint| (joint.name.clone(), joint.at)).collect();
}

pub(super) fn check_parts(
    layout: &Layout,
    assembly: &Assembly,
    request: &GenevaRequest,
    settings: &Settings,
    findings: &mut Findings,
) {
    record_sizes(layout, request, settings, findings);
    check_gaps(layout, request, settings, findings);
    check_entry(layout, request, settings, findings);

    let flaw = assembly.made().find_map(|part| check_part(part, settings));
    findings.check(
        Check::new("walls", "Every part has material round every hole"),
        flaw.map(|flaw| flaw.error(settings)),
    );
    let has_fixings = assembly.made().flat_map(Part::holes).any(|hole| hole.purpose == Purpose::Fixing);
    let complaint = (!has_fixings).then(|| {
        let warning =
            warning!("the wheel has no room for the screws of a table, so it has no holes for them");
        warning.at(request.geneva.place).hint("use a larger drive, or more `slots`")
    });
    findings.check(Check::new("fixing", "The wheel has room for the screws of a table"), complaint);
    findings.diagnostics.extend(check_material(settings));
    findings.diagnostics.extend(settings.parts.outlines.first().map(|(link, _)| {
        warning!("a Geneva drive's parts take no `outlines`")
            .at(link.place)
            .hint("state them under the linkage that they are for")
    }));
}

fn record_sizes(layout: &Layout, request: &GenevaRequest, settings: &Settings, findings: &mut Findings) {
    let (profile, stated, units) = (&layout.profile, &settings.parts, settings.units);
    let lengths = [
        ("pin", "Driving pin's diameter", layout.pin()),
        ("slot_width", "Slot's width", profile.sizes.slot_width),
        ("tip_radius", "Radius that the wheel sweeps", profile.tip_radius()),
        ("tip_width", "Width of the wheel's tips", profile.tip_width()),
        ("lock_radius", "Locking disc's radius", profile.sizes.lock_radius),
        ("lock_clearance", "Gap at the lock", profile.sizes.clearance),
    ];
    for (key, label, length) in lengths {
        findings.length(key, label, length).about(Topic::Detail);
    }
    findings
        .angle("backlash", "Locked wheel's play, without its axle's", profile.backlash())
        .about(Topic::Other);

    let Sizes { hole, bore, thickness, .. } = layout.sizes;
    let all = [
        ("driving pin", request.wishes.pin, layout.pin()),
        ("wheel's axle", stated.hole, hole),
        ("bore", stated.bore, bore),
        ("thickness", stated.thickness, thickness),
    ];
    if let Some(list) = open_sizes(all, units) {
        findings.chose(format!("Part sizes that are not given are stock sizes that suit the drive: {list}."));
    }
    if request.wishes.lock_clearance.is_none() {
        findings.chose(format!(
            "The lock has a gap of {}, to allow for holes and arcs that are {} within ±{}.",
            units.size(profile.sizes.clearance),
            stated.process.value.participle(),
            units.size(layout.tolerance)
        ));
    }
}

/// Drives the outlines themselves through a turn.
fn check_gaps(layout: &Layout, request: &GenevaRequest, settings: &Settings, findings: &mut Findings) {
    let (units, lock, pin) = (settings.units, layout.profile.lock_gap(), layout.profile.pin_gap());
    let place = request.wishes.lock_clearance.map_or(request.geneva.place, |stated| stated.place);
    let touching = ON_THE_LIMIT * layout.geneva().centres;
    let complaint = if lock.value <= touching {
        Some(error!(
            "the locking disc and the wheel rub or overlap at a driver angle of ±{}",
            degrees(lock.at)
        ))
    } else {
        is_under(lock.value, layout.tolerance).then(|| {
            let [gap, error] = [lock.value, layout.tolerance].map(|length| units.size(length));
            warning!("the locking disc passes within {gap} of the wheel, but the parts are only held to ±{error}, so they may bind")
        })
    };
    let remedy = format!(
        "use a `lock_clearance` of {}, or a closer `parts.spacing_tolerance`",
        units.size(2.0 * layout.tolerance)
    );
    let check = Check::new("lock_gap", "Least gap between the locking disc and the wheel, over a full turn");
    findings.check(
        check.measured(lock.value, layout.tolerance, Measure::Length),
        complaint.map(|found| found.at(place).hint(remedy)),
    );

    let complaint = (pin.value <= touching).then(|| {
        error!("the pin has no room in its slot at a driver angle of ±{}", degrees(pin.at))
            .at(settings.parts.clearance.map_or(settings.place, |stated| stated.place))
            .hint("use a larger `parts.clearance`, or leave it out")
    });
    let check = Check::new("pin_gap", "Least gap between the pin and the wheel, over a full turn");
    findings.check(check.measured(pin.value, 0.0, Measure::Length), complaint);
}

/// A slot that is off by half the pin's radius meets it at 30° from head-on, and by all of it, head-on.
fn check_entry(layout: &Layout, request: &GenevaRequest, settings: &Settings, findings: &mut Findings) {
    let (units, stray, radius) = (settings.units, layout.profile.stray_at_entry(), layout.pin() / 2.0);
    let complaint = (stray > radius / 2.0).then(|| {
        let found = format!(
            "the lock's play lets a slot stray {} from the path of a pin of {}",
            units.length(stray),
            units.size(layout.pin())
        );
        let complaint = match stray < radius {
            true => warning!("{found}, so the pin may knock on its corner"),
            false => error!("{found}, so the pin can strike the wheel's tip and jam"),
        };
        let stated = request.wishes.lock_clearance.or(request.wishes.pin);
        complaint
            .at(stated.map_or(request.geneva.place, |stated| stated.place))
            .hint("use a larger `pin`, a smaller `lock_clearance`, or a larger drive")
    });
    let check = Check::new("entry", "How far a slot's mouth can stray as the pin enters");
    findings.check(check.measured(stray, radius / 2.0, Measure::Length), complaint);
}
