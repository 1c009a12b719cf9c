//! Holds the second cam of a conjugate pair to the limits of the first.

use super::checks::CamChecks;
use crate::base::{Check, Diagnostic, Findings, Settings, Topic};
use crate::cam::{Shapes, SizedCam};

/// Each check that depends on a cam's own shape, and its name on the second cam.
const NAMES: [(&str, &str); 7] = [
    ("pressure_angle", "return_pressure_angle"),
    ("undercut", "return_undercut"),
    ("curvature", "return_curvature"),
    ("pivot_clearance", "return_pivot_clearance"),
    ("interference", "return_interference"),
    ("outline", "return_outline"),
    ("cutter", "return_cutter"),
];

pub(super) fn check(sized: &SizedCam, shapes: &Shapes, settings: &Settings, findings: &mut Findings) {
    let Some((other, shapes)) = sized.returning.as_ref().zip(shapes.returning.as_ref()) else { return };
    let (checks, mut own) = (CamChecks::new(other, settings), Findings::default());
    checks.surface(&mut own);
    if other.is_sound {
        checks.outline(shapes, &mut own);
    }
    findings.length("return_base_radius", "Base radius of the return cam", other.layout.base);
    findings
        .angle("return_max_pressure_angle", "Greatest pressure angle on the return cam", other.steepest.value)
        .about(Topic::Detail);
    if other.chosen.is_some() {
        findings.chose(format!(
            "The return cam is sized by the same rules, and its base radius is {}.",
            checks.words.length(other.layout.base)
        ));
    }
    findings.checks.extend(own.checks.into_iter().filter_map(|check| {
        let (_, name) = NAMES.into_iter().find(|(first, _)| *first == check.name)?;
        Some(Check { name, about: format!("{}: the return cam", check.about), ..check })
    }));
    let named =
        |each: Diagnostic| Diagnostic { message: format!("on the return cam, {}", each.message), ..each };
    findings.diagnostics.extend(own.diagnostics.into_iter().map(named));
    findings.trouble = findings.trouble.max(own.trouble);
    findings.skip("whether the two rollers bind or rattle as made: they are drawn with no clearance");
}
