//! What the design is told about a cam's parts.

use super::checks::CamChecks;
use crate::base::{Check, Diagnostic, Findings};
use crate::cam::{CAM, FOLLOWER, Tip};
use crate::geometry::Contour;
use crate::kind::shared::{check_material, open_sizes};
use crate::part::{ArmClash, Assembly, Blank, CamParts, Sizes, check_part, knife_depth};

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
        let Some(knife) = knife.filter(|_| sized.is_sound && sized.steepest.value >= STEEP) else { return };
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
