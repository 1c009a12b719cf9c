//! Whether a cam's outline is as near as its tolerance, and its cutter fits.

use super::checks::CamChecks;
use crate::base::{Check, Findings, Given, Measure, Reading, Topic, is_over};
use crate::cam::{Milling, Shapes, shortest_arc};
use crate::geometry::fit::MOST_SPANS;

impl CamChecks<'_> {
    pub(super) fn outline(&self, shapes: &Shapes, findings: &mut Findings) {
        let (settings, words) = (self.words.settings, self.words);
        let check = Check::new("outline", "Greatest distance from the true surface to the exported arcs");
        let Some(error) = shapes.error else {
            let error = error!("the outline would need more than {MOST_SPANS} arcs");
            return findings.check(check, Some(error.hint("use a wider `tolerance`, or a smoother program")));
        };
        findings.length("outline_error", "Error of the exported outline", error).about(Topic::Footnote);
        let spans = Reading::Count(shapes.surface.vertices.len() as i64);
        findings.plain("outline_spans", "Arcs in the outline", spans).about(Topic::Footnote);
        let complaint = (error > settings.tolerance).then(|| {
            let [shortest, off] = [shortest_arc(settings.units), error].map(|length| words.length(length));
            let wider = words.at_least(2.0 * error);
            error!(
                "the surface has detail too fine for arcs of {shortest}, the shortest that are written: the outline \
                 is {off} off"
            )
            .hint(format!("use a `tolerance` of {wider}, a larger cam or a smoother program"))
        });
        findings.check(check.measured(error, settings.tolerance, Measure::Length), complaint);
        if let Some((milling, cutter)) = shapes.milling.as_ref().zip(self.spec.cutter_radius) {
            self.cutter(milling, cutter, findings);
        }
    }

    fn cutter(&self, milling: &Milling, cutter: Given<f64>, findings: &mut Findings) {
        let (&Milling { largest, hollow, ref paths }, words) = (milling, self.words);
        if let Some(width) = self.spec.track_width().filter(|width| 4.0 * cutter.value < *width) {
            let (rib, least) = (words.length(width - 4.0 * cutter.value), words.at_least(width / 4.0));
            let warning = warning!(
                "the two cutter paths finish the flanks, and leave a rib {rib} wide in the middle of the groove"
            );
            let hint = format!("rough the groove out first, or use a `cutter_radius` of at least {least}");
            findings.diagnostics.push(warning.at(cutter.place).hint(hint));
        }
        let gouge = paths.is_none().then(|| {
            let obstacle = match hollow {
                _ if !is_over(cutter.value, largest) => "a hollow that is too narrow for it".into(),
                Some(angle) => {
                    format!("the hollow {}, whose radius is {}", words.at(angle), words.length(largest))
                }
                None => format!("the groove, which is {} wide", words.length(2.0 * largest)),
            };
            let error = error!("a cutter of radius {} would gouge {obstacle}", words.length(cutter.value));
            error.at(cutter.place).hint(match is_over(cutter.value, largest) {
                true if !self.cam.program.drops.is_empty() => "the foot of a `drop` is a sharp corner: leave `cutter_radius` out, and cut or file it sharp".into(),
true if largest == 0.0 => "give the segment there a `blend`, to round the corner".into(),
                true => format!("use a `cutter_radius` of at most {}", words.settings.units.at_most(largest)),
                false => "use a smaller `cutter_radius`".into(),
            })
        });
        let check = Check::new("cutter", "Cutter radius, against the tightest hollow");
        let limit = largest.is_finite().then_some(largest);
        findings.check(check.measured(cutter.value, limit, Measure::Length), gouge);
    }
}
