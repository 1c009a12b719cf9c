//! What the design is told about a cam's parts.

use super::checks::CamChecks;
use crate::base::{Check, Diagnostic, Findings, Measure, Trouble, trimmed};
use crate::cam::{CAM, FOLLOWER, Tip};
use crate::geometry::Contour;
use crate::kind::shared::{check_material, open_sizes};
use crate::part::{ArmClash, Assembly, Blank, CamParts, Sizes, check_part, guide_friction, knife_depth};

impl CamChecks<'_> {
    pub(super) fn parts(&self, parts: &CamParts, blank: &Blank, surface: &Contour, findings: &mut Findings) {
        let (settings, stated) = (self.words.settings, &self.words.settings.parts);
        self.groove(blank, findings);
        let check = Check::new("bore", "The bore and its keyway leave a wall");
        findings.check(check, parts.bore_flaw.as_ref().map(|flaw| flaw.error(settings)));
        if self.words.follower.swings() {
            let check = Check::new("stacking", "The cam and any roller clear the arm's hub and pin");
            findings.check(check, parts.clash.map(|clash| self.clash(clash).at(self.spec.follower.place)));
        }
        let Sizes { bore, thickness, hole, width, .. } = parts.sizes;
        let all = [
            ("bore", stated.bore, bore),
            ("thickness", stated.thickness, thickness),
            ("pins", stated.hole, hole),
            ("width", stated.width, width),
        ];
        if let Some(list) = open_sizes(all, settings.units) {
            findings
                .chose(format!("Part sizes that are not given are stock sizes that suit the cam: {list}."));
        }
        let mut others = parts.assembly.parts.iter().filter(|mounted| mounted.body != CAM);
        let check = Check::new("walls", "The follower and the frame have material round every hole");
        let flaw = others.find_map(|mounted| check_part(&mounted.part, settings));
        findings.check(check, flaw.map(|flaw| flaw.error(settings)));
        findings.diagnostics.extend(check_material(settings));
        self.knife(&parts.assembly, surface, findings);
        self.guide(&parts.assembly, findings);
        if let Some(bought) = parts.bought {
            findings
                .chose(format!("The roller is a stock size, so it is a bought follower, {}.", bought.number));
        }
        let has_spring = parts.assembly.spring().is_some();
        match self.spec.load {
            None if has_spring => {
                findings.chose("No `load` is given, so the spring is sized to hold the follower alone.")
            }
            Some(load)
                if !has_spring
                    && !self.spec.is_closed()
                    && load.value.preload + load.value.spring_rate > 0.0 =>
            {
                let warning =
                    warning!("no coil of spring wire gives this force and rate, so no spring is drawn");
                findings.diagnostics.push(warning.at(load.place).hint("use a `groove`, which needs none"));
            }
            _ => {}
        }
        let idle = stated
            .outlines
            .first()
            .map(|(link, _)| warning!("a cam's parts take no `outlines`").at(link.place));
        findings
            .diagnostics
            .extend(idle.map(|warning| warning.hint("state them under the linkage that they are for")));
    }

    fn guide(&self, assembly: &Assembly, findings: &mut Findings) {
        /// Beyond this, a dry or worn guide would lock.
        const MOST: f64 = 0.5;
        let Some(peak) = guide_friction(self.sized, assembly).filter(|_| self.sized.is_sound) else { return };
        // A cam that is steep enough to jam any guide has been warned of.
        let complaint = (peak.value > MOST && self.sized.jam().is_none()).then(|| {
            let (share, at) = (trimmed(100.0 * peak.value, 0), self.words.at(peak.angle));
            let outcome = if peak.value >= 1.0 { "will jam" } else { "may jam" };
            warning!(
                "friction in the follower's guide takes {share} % of the cam's push {at}, so it {outcome}"
            )
            .at(self.spec.follower.place)
            .hint("lower the pressure angle with a larger `base_radius`, or use an arm")
        });
        findings.suffers(Trouble::Jam, complaint.is_some() && peak.value >= 1.0);
        let check = Check::new("guide", "Share of the cam's push that friction in the guide takes");
        findings.check(check.measured(peak.value, MOST, Measure::Plain), complaint);
    }

    fn groove(&self, blank: &Blank, findings: &mut Findings) {
        let (Some(width), Some(depth)) = (self.spec.track_width(), blank.depth) else { return };
        let (words, thickness) = (self.words, blank.sizes.thickness);
        findings.length("groove_width", "Groove width", width);
        findings.length("groove_depth", "Groove depth", depth);
        let stated = self.spec.groove.and_then(|groove| groove.depth);
        let through = stated.filter(|_| depth > 0.9 * thickness).map(|given| {
            let ([deep, thick], most) =
                ([depth, thickness].map(|size| words.length(size)), words.at_most(0.9 * thickness));
            let error = error!("a groove {deep} deep leaves no floor in a cam {thick} thick");
            error.at(given.place).hint(format!("use a `depth` of at most {most}, or a greater `thickness`"))
        });
        findings.check(Check::new("groove_floor", "The groove leaves a floor"), through);
    }

    fn clash(&self, clash: ArmClash) -> Diagnostic {
        let (units, follower) = (self.words.settings.units, self.words.follower);
        match clash {
            ArmClash::Cam { sweep, reach } => {
                let (what, remedy) = match follower.tip {
                    Tip::Flat => {
                        ("hub", "use a smaller `width`, or a greater `face_offset` or `pivot_distance`")
                    }
                    _ => {
                        ("pivot pin", "carry the pin from the front, as drawn, or increase `pivot_distance`")
                    }
                };
                let [sweep, reach] = [sweep, reach].map(|length| units.length(length));
                let warning = warning!(
                    "the cam sweeps a radius of {sweep} and clashes with the arm's {what}, which comes within {reach}"
                );
                warning.hint(remedy)
            }
            ArmClash::Shaft { by } => {
                error!("the forked arm strikes the shaft between the two cams, by {}", units.length(by))
                    .hint("use a larger `base_radius`, or a smaller `parts.width`")
            }
            ArmClash::Roller { gap, pin } => {
                let (gap, least) = (units.length(gap.max(0.0)), units.at_least(follower.radius() + pin));
                let warning = warning!(
                    "the roller clashes with the arm's pivot pin: it comes within {gap} of that pin's centre"
                );
                warning.hint(format!("use an `arm` longer than {least}, or a smaller roller"))
            }
        }
    }

    fn knife(&self, assembly: &Assembly, surface: &Contour, findings: &mut Findings) {
        const STEEP: f64 = 45_f64.to_radians();
        let (sized, words) = (self.sized, self.words);
        let knife = assembly.parts_of(FOLLOWER).next().filter(|_| words.follower.tip == Tip::Knife);
        let Some(knife) = knife
            .filter(|_| sized.is_sound && (sized.steepest.value >= STEEP || !sized.program.drops.is_empty()))
        else {
            return;
        };
        let deepest =
            knife_depth(sized, surface, knife).filter(|depth| depth.value > 2.0 * words.settings.tolerance);
        let complaint = deepest.map(|deepest| {
            let (depth, at) = (words.length(deepest.value), words.at(deepest.at));
            warning!("the side of the knife clashes with the cam {at}, by about {depth}")
                .at(self.spec.follower.place)
                .hint("use a larger `base_radius`, or more cam angle for the steepest motion")
        });
        findings.check(Check::new("knife_clearance", "The sides of the knife clear the cam"), complaint);
    }
}
