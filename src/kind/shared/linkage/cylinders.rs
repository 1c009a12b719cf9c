//! Whether each cylinder can be bought, and has the stroke that it needs.

use crate::base::{Check, Findings, Measure, Settings, TYPED_LENGTH_EPS, Topic};
use crate::linkage::Analysis;

pub(super) fn check(analysis: &Analysis, settings: &Settings, findings: &mut Findings) {
    /// The eyes, the piston and the gland take up at least this share of the closed length.
    const DEAD_SHARE: f64 = 0.1;
    let (linkage, units) = (analysis.motion.linkage(), settings.units);
    for cylinder in &linkage.cylinders {
        let reached @ [least, greatest] = analysis.motion.distances(cylinder.ends, analysis.travel);
        let (name, bought @ [closed, open]) = (&linkage[cylinder.body].name, cylinder.spec.lengths(reached));
        if cylinder.body == linkage.input.body() {
            findings.length("cylinder_closed", "Cylinder, closed", closed).about(Topic::Detail);
            findings.length("cylinder_open", "Cylinder, open", open).about(Topic::Detail);
        }
        let slack = TYPED_LENGTH_EPS * (open - closed).abs();
        let [[shortest, longest], [shut, out]] =
            [reached, bought].map(|ends| ends.map(|end| units.length(end)));
        let complaint = if least < closed - slack || greatest > open + slack {
            let error =
                error!("`{name}` must go from {shortest} to {longest}, but goes only from {shut} to {out}");
            let (closed, stroke) = (units.at_most(least), units.at_least(greatest - least));
            Some(error.hint(format!(
                "shorten `travel`, or use one with a `closed` of {closed} and a `stroke` of {stroke}"
            )))
        } else {
            (open - closed > (1.0 - DEAD_SHARE) * closed).then(|| {
                let stroke = units.length(open - closed);
                warning!(
                    "`{name}` has a stroke of {stroke} and a closed length of {shut}: only a telescopic \
                     cylinder does that"
                )
                .hint("move its pins further apart, or shorten the travel")
            })
        };
        let check =
            Check::new("cylinder_stroke", format!("Stroke that {name} makes, against the one it has"));
        let complaint = complaint.map(|complaint| complaint.at(settings.place));
        findings.check(check.measured(greatest - least, open - closed, Measure::Length), complaint);
    }
}
