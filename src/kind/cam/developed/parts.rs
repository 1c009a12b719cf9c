//! What the design is told about a linear or a barrel cam's parts.

use super::checks::Checks;
use crate::base::{Check, Findings, Measure, SLIDE_JAMMING, Topic, Trouble, trimmed};
use crate::kind::shared::{check_material, open_sizes};
use crate::part::developed::DevelopedParts;
use crate::part::{Mode, ROLLER_JOINT, Sizes, Stress};

impl Checks<'_> {
    pub fn parts(&self, parts: &DevelopedParts, findings: &mut Findings) {
        let (settings, stated, spec) = (self.words.settings, &self.words.settings.parts, &self.cam.spec);
        self.record_sizes(parts, findings);
        let flaw = self
            .cam
            .is_sound()
            .then(|| parts.flaw(settings))
            .flatten()
            .map(|flaw| flaw.error(settings).hint_if(self.radius.map(|_| "or use a larger `radius`")));
        findings.check(Check::new("walls", "Every part has material round every hole"), flaw);
        findings.diagnostics.extend(check_material(settings));
        self.guide(parts, findings);

        let Sizes { bore, thickness, hole, width, .. } = parts.assembly.sizes;
        let all = [
            ("bore", stated.bore, bore),
            ("thickness", stated.thickness, thickness),
            ("pins", stated.hole, hole),
            ("width", stated.width, width),
        ];
        if let Some(list) =
            open_sizes(all.into_iter().skip(usize::from(self.cam.barrel.is_none())), settings.units)
        {
            findings
                .chose(format!("Part sizes that are not given are stock sizes that suit the cam: {list}."));
        }
        if let Some(bought) = parts.bought {
            findings
                .chose(format!("The roller is a stock size, so it is a bought follower, {}.", bought.number));
        }
        let has_spring = parts.assembly.spring().is_some();
        match spec.load {
            None if has_spring => {
                findings.chose("No `load` is given, so the spring is sized to hold the follower alone.")
            }
            Some(load)
                if !has_spring
                    && load.value.preload + load.value.spring_rate > 0.0
                    && spec.groove.is_none() =>
            {
                let warning =
                    warning!("no coil of spring wire gives this force and rate, so no spring is drawn");
                findings.diagnostics.push(warning.at(load.place).hint("use a `groove`, which needs none"));
            }
            _ => {}
        }
        if let Some((link, _)) = stated.outlines.first() {
            let warning = warning!("a cam's parts take no `outlines`").at(link.place);
            findings.diagnostics.push(warning.hint("state them under the linkage that they are for"));
        }
    }

    fn record_sizes(&self, parts: &DevelopedParts, findings: &mut Findings) {
        let mut detail = |key, label, length: f64| findings.length(key, label, length).about(Topic::Detail);
        if let Some(width) = self.cam.spec.track_width() {
            detail("groove_width", "Groove width", width);
        }
        if let Some((barrel, cam)) = self.cam.barrel.zip(parts.assembly.parts.first()) {
            detail("groove_depth", "Groove depth", barrel.depth);
            detail("outside_diameter", "Outside diameter", 2.0 * barrel.outside());
            detail("length", "Length of the barrel", cam.part.thickness);
        }
    }

    fn guide(&self, parts: &DevelopedParts, findings: &mut Findings) {
        /// Beyond this, a dry or worn guide would lock.
        const MOST: f64 = 0.5;
        let Some(peak) = parts.guide_friction(self.cam).filter(|_| self.cam.is_sound()) else { return };
        // A cam that is steep enough to jam any guide has been warned of.
        let complaint = (peak.value > MOST && self.cam.steepest().value <= SLIDE_JAMMING).then(|| {
            let (share, at) = (trimmed(100.0 * peak.value, 0), self.words.at(peak.angle));
            let outcome = if peak.value >= 1.0 { "will jam" } else { "may jam" };
            warning!(
                "friction in the follower's guide takes {share} % of the cam's push {at}, so it {outcome}"
            )
            .at(self.cam.spec.follower.place)
            .hint(self.cam.barrel.map_or(
                "lower the pressure angle with a longer span",
                |_| "lower the pressure angle with a larger `radius`",
            ))
        });
        findings.suffers(Trouble::Jam, complaint.is_some() && peak.value >= 1.0);
        let check = Check::new("guide", "Share of the cam's push that friction in the guide takes");
        findings.check(check.measured(peak.value, MOST, Measure::Plain), complaint);
    }

    /// What to try where no size of the parts has room.
    pub fn strength_remedy(&self, weakest: Option<&Stress>) -> String {
        let change = match weakest {
            Some(stress) if stress.subject == ROLLER_JOINT && stress.mode != Mode::PinBearing => {
                format!(
                    "a roller of more than {} radius, to take a thicker pin",
                    self.words.length(self.cam.roller())
                )
            }
            Some(stress) if stress.mode.is_of_shaft() => format!(
                "a `radius` of more than {}, to take a thicker shaft",
                self.words.length(self.cam.scale())
            ),
            _ => "a larger roller or a stronger `parts.material`".into(),
        };
        format!("lighten the load, or use {change}")
    }
}
