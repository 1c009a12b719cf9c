//! Whether a linkage's gears can be cut and will run, and what is said of those that are not cut.

use crate::base::{Check, Diagnostic, Findings, Measure, Reading, Settings, Topic, fixed, trimmed};
use crate::machine::{Machine, Mesh};
use crate::part::{Assembly, Kit};

/// With fewer teeth in contact on the average, a mesh knocks.
const SMOOTH_CONTACT: f64 = 1.2;
/// In modules. A narrower tip crumbles.
const LEAST_LAND: f64 = 0.25;

struct GearChecks<'a> {
    linkage: &'a Machine,
    kit: &'a Kit,
    assembly: &'a Assembly,
    settings: &'a Settings,
}

pub(super) fn check(
    linkage: &Machine,
    kit: &Kit,
    assembly: &Assembly,
    is_loaded: bool,
    settings: &Settings,
    findings: &mut Findings,
) {
    if !linkage.is_geared() {
        return;
    }
    let checks = GearChecks { linkage, kit, assembly, settings };
    let ratios = Reading::Numbers(linkage.meshes().map(|mesh| mesh.ratio).collect());
    findings.plain("gear_ratios", "Gear ratio", ratios).about(Topic::Detail);
    let mut figures = Vec::new();
    for (index, mesh) in linkage.meshes().enumerate() {
        match kit.gears_of(index, mesh) {
            Some(gears) => figures.push(checks.mesh(index, mesh, gears, findings)),
            None => checks.uncut(mesh, is_loaded, findings),
        }
    }
    let values = [
        ("gear_modules", "Module of the teeth", Measure::Length, Topic::Size),
        ("gear_backlashes", "Backlash of the teeth, as drawn", Measure::Length, Topic::Detail),
        ("contact_ratios", "Contact ratio", Measure::Plain, Topic::Detail),
    ];
    for (which, (key, label, measure, topic)) in
        values.into_iter().enumerate().filter(|_| !figures.is_empty())
    {
        findings
            .record(key, label, Reading::Numbers(figures.iter().map(|each| each[which]).collect()), measure)
            .about(topic);
    }
    (0..kit.gears.len()).for_each(|gear| checks.plate(gear, findings));
    if is_loaded && !figures.is_empty() {
        findings.skip("the friction between the gears' teeth, and their pitting");
    }
}

impl GearChecks<'_> {
    fn uncut(&self, mesh: Mesh, is_loaded: bool, findings: &mut Findings) {
        let (names, units) = (mesh.name(self.linkage), self.settings.units);
        if mesh.teeth.is_some() {
            let error =
                error!("the teeth of {names} cannot be joined to their links").at(self.settings.place);
            return findings
                .diagnostics
                .push(error.hint("try other `teeth`, or give a `ratio` and fit gears of your own"));
        }
        let fit = match mesh
            .pitch_radii(self.linkage)
            .map(|radii| radii.map(|radius| units.length(2.0 * radius)))
        {
            Some([first, second]) if mesh.ratio < 0.0 => {
                format!("Fit gears with pitch diameters of {first} and {second}, or give `teeth`.")
            }
            Some([first, second]) => format!(
                "Fit an internal pair with pitch diameters of {first} and {second}, an idler or a toothed belt."
            ),
            None => "Fit an idler or a toothed belt.".into(),
        };
        findings.chose(format!("No teeth are cut for {names}, since only a `ratio` is given. {fit}"));
        findings.skip(format!(
            "the gears of {names}, which are not cut: their room, mass, strength, friction and backlash"
        ));
        if is_loaded && mesh.ratio > 0.0 {
            findings.skip(format!("what an idler or a belt between {names} would put on their pins"));
        }
    }

    /// Gives its module, its backlash and its contact ratio.
    fn mesh(&self, index: usize, mesh: Mesh, gears: [usize; 2], findings: &mut Findings) -> [f64; 3] {
        let forms @ [first, second] = gears.map(|gear| self.kit.gears[gear].gear.form);
        let (names, units, place) = (mesh.name(self.linkage), self.settings.units, self.settings.place);
        let margin = first.undercut_margin(second).min(second.undercut_margin(first));
        let undercut = (margin < 0.0).then(|| {
            let pinion = usize::from(second.teeth < first.teeth);
            let (name, few, many) = (&self.linkage[mesh.links[pinion]].name, forms[pinion].teeth, forms[1 - pinion].teeth);
            let is_clear = |teeth: &[usize; 2]| {
                let [mut one, mut other] = forms;
                (one.teeth, other.teeth) = (teeth[0], teeth[1]);
                one.undercut_margin(other).min(other.undercut_margin(one)) >= 0.0
            };
            let alike = (first.teeth..=200).filter(|more| (more * second.teeth).is_multiple_of(first.teeth));
            let better = alike.map(|more| [more, more * second.teeth / first.teeth]).find(is_clear);
            let hint = match better.filter(|teeth| teeth[1] <= 200) {
                Some([one, other]) => format!("`teeth: [{one}, {other}]` has the same ratio, and no undercut"),
                None => "give the smaller gear 17 teeth or more, with a second pair if the ratio needs it".into(),
            };
            error!("the {few} teeth of `{name}` would be undercut: the tips of its mate's {many} dig into their flanks").at(place).hint(hint)
        });
        let check =
            Check::new("gear_undercut", format!("Room before the teeth of {names} undercut each other"));
        findings.check(check.measured(margin, 0.0, Measure::Length), undercut);

        let least = first.contact_ratio(second, self.kit.mesh_spread(mesh, self.assembly, self.linkage));
        let rough = (least < SMOOTH_CONTACT && margin >= 0.0).then(|| {
            let found = format!("with their centres as far apart as the tolerances and the play allow, the gears of {names} have a contact ratio of {}", fixed(least, 2));
            let complaint = match least < 1.0 {
                true => error!("{found}, so one tooth lets go before the next takes hold"),
                false => warning!("{found}; below {SMOOTH_CONTACT} they run roughly"),
            };
            complaint.at(place).hint(self.coarser())
        });
        let check = Check::new("contact_ratio", format!("Least contact ratio of {names}"));
        findings.check(check.measured(least, SMOOTH_CONTACT, Measure::Plain), rough);

        let (backlash, process) = (first.thinning + second.thinning, self.settings.parts.process.value);
        let land = first.tip_land().min(second.tip_land());
        let check = Check::new(
            "gear_teeth",
            format!("Width of the tips of {names}, whose teeth the process must cut"),
        );
        let complaint = self.too_fine(&names, first.module, land, first.fillet());
        findings.check(check.measured(land, LEAST_LAND * first.module, Measure::Length), complaint);
        let most = self
            .kit
            .mesh_backlash(index, mesh, self.assembly, self.linkage)
            .map_or(backlash, |[_, most]| most);
        findings.chose(format!(
            "The teeth of {names} have the module that their centres give, {} {}. They are thinned for a backlash of {}, which suits {} parts; the tolerances and the play can open it to {}.",
            trimmed(first.module, 4), units.symbol(), units.size(backlash), process.participle(), units.size(most)
        ));
        [first.module, backlash, first.contact_ratio(second, 0.0)]
    }

    fn coarser(&self) -> &'static str {
        match self.settings.parts.process.value.is_as_cut() {
            true => "use fewer teeth in the same ratio, move the centres apart, or use `process: machined`",
            false => {
                "use fewer teeth in the same ratio, move the centres apart, or state a closer `spacing_tolerance`"
            }
        }
    }

    fn too_fine(&self, names: &str, module: f64, land: f64, fillet: f64) -> Option<Diagnostic> {
        let (units, parts, process) =
            (self.settings.units, &self.settings.parts, self.settings.parts.process.value);
        let (teeth, place) =
            (format!("the teeth of {names}, of module {},", units.size(module)), self.settings.place);
        if let Some(kerf) = parts.kerf.filter(|kerf| kerf.value > 2.0 * fillet) {
            let error = error!("{teeth} have roots that a kerf of {} cannot cut", units.size(kerf.value))
                .at(kerf.place);
            return Some(error.hint(format!(
                "a `kerf` of at most {} would work, or use fewer teeth",
                units.at_most(2.0 * fillet)
            )));
        }
        // A tooth's space is about as wide as its module at the root.
        let finest = units.mm(process.capability().finest_hole) / 2.0;
        let complaint = match land < LEAST_LAND * module {
            true => error!("{teeth} come to a point once they are thinned for backlash"),
            false if module < finest => warning!(
                "{teeth} are finer than the {} that {} parts can be trusted with",
                units.size(finest),
                process.participle()
            ),
            false => return None,
        };
        Some(complaint.at(place).hint(self.coarser()))
    }

    fn plate(&self, index: usize, findings: &mut Findings) {
        let (toothed, units, place) = (&self.kit.gears[index], self.settings.units, self.settings.place);
        let (gear, name) = (&toothed.gear, &toothed.blank.name);
        let (root, link) = (gear.form.root_radius(), &self.linkage[gear.link].name);
        let cramped = (!toothed.has_room()).then(|| {
            let what = if toothed.tie.is_some() { format!("its hole and the pin that ties it to `{link}` need") } else { "its hole needs".into() };
            let [root, needed] = [root, toothed.needed_root].map(|radius| units.length(2.0 * radius));
            error!("`{name}` has a root diameter of {root}, but {what} {needed} to leave a wall")
                .at(place)
                .hint("move the gears' centres apart, bring the ratio nearer to 1, or state a smaller `hole` and `bore` under `parts`")
        });
        let check = Check::new("gear_root", format!("Root diameter of {name}, against what its holes need"));
        findings.check(check.measured(2.0 * root, 2.0 * toothed.needed_root, Measure::Length), cramped);
        if let Some((other, input)) = toothed.clash {
            let (other, at) = (&self.kit.gears[other].blank.name, self.settings.input.show(input));
            let error = error!(
                "the teeth of `{name}` strike those of `{other}` at {at}, and the two are not meant to mesh"
            );
            findings
                .diagnostics
                .push(error.at(place).hint("move their centres apart, or make the gear between them larger"));
        }
        if !gear.is_whole() {
            findings.chose(format!(
                "Only {} of the {} teeth of {name} are cut: those that the travel uses, and a margin.",
                gear.count, gear.form.teeth
            ));
        }
        if let Some(tie) = &toothed.tie {
            let has_others = self.kit.gears.iter().filter(|other| other.gear.link == gear.link).count() > 1;
            let why = match gear.link == self.linkage.frame {
                true => "the frame lies behind all that moves",
                false if has_others => "that link has more than one gear",
                false => "in the gears' layer that link would strike another",
            };
            findings.chose(format!(
                "The gear of {link} is a plate of its own, {name}, tied to it by pin {}, since {why}.",
                tie.joint
            ));
        }
    }
}
