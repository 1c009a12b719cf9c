//! What the design is told about a linkage's parts.

use itertools::Itertools;
use kurbo::Point;

use super::{check_material, open_sizes};
use crate::base::{Check, Diagnostic, Findings, Measure, Settings};
use crate::input::words;
use crate::machine::Machine;
use crate::part::{
    Clash, FRONT, Kit, LinkageParts, PostKind, Purpose, Role, Sizes, check_part, wall, wall_round,
};

/// Finer pins than this, in mm, are beyond a workshop.
const FINEST_PIN: f64 = 0.1;

/// Sizes that cannot work, clashes, and what was chosen.
pub(crate) fn check_linkage(
    parts: &LinkageParts,
    linkage: &Machine,
    settings: &Settings,
    findings: &mut Findings,
) {
    let mut outlined = parts.kit.plates.iter().map(|plate| &plate.part).filter(|part| part.has_own_outline());
    let flaw = || outlined.find_map(|part| check_part(part, settings)).map(|flaw| flaw.of_outline(settings));
    walls(
        &parts.kit,
        parts.misfit.as_ref().map(|misfit| misfit.error(settings)).or_else(flaw),
        settings,
        findings,
    );
    let links = linkage.links().map(|link| linkage[link].name.clone()).collect_vec();
    let strangers = settings.parts.outlines.iter().filter(|(link, _)| !links.contains(&link.value));
    findings
        .diagnostics
        .extend(strangers.map(|(link, _)| words::no_such("link", &link.value, &links).at(link.place)));
    stacking(parts, linkage, settings, findings);
    choices(&parts.kit, linkage, settings, findings);
}

fn walls(kit: &Kit, refusal: Option<Diagnostic>, settings: &Settings, findings: &mut Findings) {
    let units = settings.units;
    let mut check = Check::new("part_walls", "Least material round a pin or the shaft");
    let parts = kit.plates.iter().map(|plate| &plate.part);
    let walls = parts.flat_map(|part| {
        let loaded = part.holes().filter(|hole| matches!(hole.purpose, Purpose::Pin | Purpose::Bore));
        loaded.map(move |hole| (wall_round(part, hole), wall(hole.diameter)))
    });
    let thinnest = walls.min_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    if let Some((left, needed)) = thinnest.filter(|_| refusal.is_none()) {
        check = check.measured(left, needed, Measure::Length);
    }
    let too_fine = (settings.parts.hole.is_none() && kit.sizes.hole < units.mm(FINEST_PIN)).then(|| {
        let pin = units.length(kit.sizes.hole);
        warning!("the joints leave room only for pins of {pin}, which is too fine to make")
            .at(settings.place)
            .hint("enlarge the mechanism, or move its closest joints apart")
    });
    findings.check(check, refusal.or(too_fine));
    findings.diagnostics.extend(check_material(settings));
}

fn stacking(parts: &LinkageParts, linkage: &Machine, settings: &Settings, findings: &mut Findings) {
    const MOST_NAMED: usize = 3;
    let LinkageParts { kit, layers, clashes, .. } = parts;
    let about = format!("Parts in {layers} layers clear each other, the pins and any shaft over the travel");
    let clash = |&Clash { pieces, input, gap }: &Clash| {
        let verb = match gap > 0.0 {
            true => format!("passes within {} of", settings.units.length(gap)),
            false => "meets".into(),
        };
        let [first, second] = pieces.map(|piece| describe(kit, piece));
        let at = settings.input.show(linkage.input.wrapped(input));
        format!("{first} {verb} {second} at an {} of {at}", settings.input.noun())
    };
    let complaint = if kit.plates.len() < linkage.bodies.len() {
        let warning = warning!("the guides have no room for their slots, so the sliders are not made");
        Some(warning.hint("move the sliders' lines away from the other joints of their guides"))
    } else {
        clashes.first().map(|worst| {
            let named = clashes.iter().take(MOST_NAMED).map(clash).join("; ");
            let more = match clashes.len().saturating_sub(MOST_NAMED) {
                0 => String::new(),
                count => format!("; and {count} more"),
            };
            let slimmer = -worst.gap < kit.sizes.width / 2.0;
            warning!("no stacking of flat links was found without a clash: {named}{more}").hint(if parts.is_grown {
                "the parts have grown to bear their load: lighten it, enlarge the mechanism, or name a stronger \
                 `parts.material`"
            } else if slimmer {
                "try a smaller `width` and `hole` under `parts`, or change the lengths a little"
            } else {
                "shorten the travel or move the joint; or, in CAD, bend the link round the pin or make the \
                 pin an eccentric"
            })
        })
    };
    findings.check(Check::new("stacking", about), complaint.map(|warning| warning.at(settings.place)));
}

fn describe(kit: &Kit, role: Role) -> String {
    match role {
        Role::Plate(plate) => format!("`{}`", kit.plates[plate].part.name),
        Role::Washers(post) => format!("the washer at {}", kit.posts[post].name),
        Role::Post(post) => match &kit.posts[post] {
            post if post.kind == PostKind::Pillar => "a pillar of the frame".into(),
            post => {
                let what = if post.kind == PostKind::Shaft { "shaft" } else { "pin" };
                let through = post.plates.iter().map(|&plate| format!("`{}`", kit.plates[plate].part.name));
                format!("the {what} at {} (through {})", post.name, through.format(" and "))
            }
        },
    }
}

fn choices(kit: &Kit, linkage: &Machine, settings: &Settings, findings: &mut Findings) {
    let (units, stated, sizes) = (settings.units, &settings.parts, &kit.sizes);
    let all = [
        ("width", stated.width, sizes.width),
        ("hole", stated.hole, sizes.hole),
        ("bore", stated.bore, sizes.bore),
        ("thickness", stated.thickness, sizes.thickness),
    ];
    let all = all.into_iter().filter(|(name, ..)| *name != "bore" || linkage.shaft().is_some());
    if let Some(open) = open_sizes(all, units) {
        findings
            .chose(format!("The parts have stock sizes that suit the linkage and clear each other: {open}."));
    }
    let links = linkage.links().count();
    for (slider, block) in linkage.sliders().zip(&kit.plates[links..]) {
        let guide = &kit.plates[slider.guide];
        if block.sheet != guide.sheet {
            findings.chose(format!(
                "A slot under {} would cut into another hole of {}, so the slot is set aside, and two pins of {} run in it.",
                linkage[slider.joint].name, guide.part.name, block.part.name
            ));
        }
    }
    if let Some(front) = kit.plates.iter().find(|plate| plate.sheet == FRONT) {
        let pivots =
            front.part.holes().filter(|hole| !hole.joint.is_empty()).map(|hole| &hole.joint).join(", ");
        findings.chose(format!(
            "With every pivot on one plate the links would strike a pin, so a second plate, {}, carries {pivots} from the front.",
            front.part.name
        ));
    }
}

/// Warns where the joints leave room only for pins that are far too slight for the body. No load says what it
/// needs.
pub(crate) fn check_carried(
    parts: &LinkageParts,
    body: &[Point],
    settings: &Settings,
    findings: &mut Findings,
) {
    let (pin, suited) = (parts.kit.sizes.hole, Sizes::pin_to_carry(body, settings));
    if settings.parts.hole.is_none() && pin < suited / 2.0 {
        let [pin, suited] = [pin, suited].map(|size| settings.units.length(size));
        let warning =
            warning!("the joints leave room only for pins of {pin}, where the body calls for about {suited}");
        let hint = "give the pivots more room, or state a `load` to have the pins checked";
        findings.diagnostics.push(warning.at(settings.place).hint(hint));
    }
}
