//! Parts as they are to be cut, and what is said of the kerf.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::making::check_making;
use crate::base::{Diagnostic, Findings, INSIDE_LIMIT, Settings, Status, Units, trimmed};
use crate::part::{Assembly, Part, Uncuttable, for_cutting};

/// A kerf that spoils a part fails the mechanism. One that has failed has nothing to cut.
pub(crate) fn cut_parts(assembly: &Assembly, settings: &Settings, findings: &mut Findings) -> Vec<Part> {
    if findings.status() != Status::Fail {
        check_making(assembly, settings, findings);
    }
    if findings.status() == Status::Fail {
        return Vec::new();
    }
    findings.diagnostics.extend(check_kerf_unit(settings));
    let (units, kerf) = (settings.units, settings.parts.kerf.unwrap_or_default());
    let parts = assembly.cut().collect_vec();
    for_cutting(&parts, kerf.value, units).unwrap_or_else(|(Part { name, .. }, why)| {
        findings.diagnostics.push(match why {
            Uncuttable::FineHole(size) => {
                error!("`{name}` has a hole of {}, which is too fine to cut", units.length(size))
                    .hint("enlarge the mechanism, or state a larger `parts.hole` and `parts.width`")
            }
            Uncuttable::WideKerf(widest) => {
                let (stated, most) = (units.length(kerf.value), units.at_most(widest * (1.0 - INSIDE_LIMIT)));
                let error = error!("a kerf of {stated} is too wide for the holes or the outline of `{name}`");
                let hint = format!("a `kerf` of at most {most} would work, or use larger holes");
                error.at(kerf.place).hint(hint)
            }
        });
        Vec::new()
    })
}

/// From a fine laser to a waterjet.
const USUAL_MM: RangeInclusive<f64> = 0.03..=1.5;

/// A warning where a bare kerf is unusual in the design's unit, but usual in the other.
pub(crate) fn check_kerf_unit(settings: &Settings) -> Option<Diagnostic> {
    let kerf = settings.parts.kerf.filter(|_| !settings.parts.kerf_has_unit)?;
    let (units, other) = (settings.units, settings.units.pick(Units::Inches, Units::Millimetres));
    let is_usual_in = |units: Units| USUAL_MM.contains(&(kerf.value / units.mm(1.0)));
    (!is_usual_in(units) && is_usual_in(other)).then(|| {
        let [read, meant] =
            [units, other].map(|units| format!("{} {}", trimmed(kerf.value, 6), units.symbol()));
        warning!("the kerf is read as {read}, which is unusually {}", units.pick("fine", "wide"))
            .at(kerf.place)
            .hint(format!("write `{meant}` if that is meant, or `{read}` to keep it"))
    })
}
