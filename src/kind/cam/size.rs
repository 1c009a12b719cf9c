//! What set the base radius.

use super::checks::CamChecks;
use crate::base::{Diagnostic, Findings, Given, degrees, is_under};
use crate::cam::{Binding, Goals, LowerBound, SizedCam, Tip};

impl CamChecks<'_> {
    pub(super) fn explain_size(&self, findings: &mut Findings) {
        let SizedCam { spec, goals, chosen, layout, .. } = self.sized;
        let Some((least, bound)) = *chosen else {
            let unused = |step: Given<f64>| {
                warning!("`round_to` does nothing, since the base radius is given")
                    .at(step.place)
                    .hint("leave out one of them")
            };
            return findings.diagnostics.extend(spec.round_to.map(unused));
        };
        let for_stress = matches!(bound, LowerBound::Stress(_));
        let (length, why) = (self.words.length(least), self.reason(goals, least, for_stress));
        findings.chose(format!("No base radius is given. The smallest is {length}, where {why}."));
        findings.diagnostics.extend(self.out_of_proportion(goals, least, for_stress));
        if let Some(step) = spec.round_to {
            let [rounded, step] = [layout.base, step.value].map(|length| self.words.length(length));
            findings
                .chose(format!("The base radius is rounded up to {rounded}, the next multiple of {step}."));
        }
    }

    /// An arm's cam is as large as the arm makes it, and is not judged.
    fn out_of_proportion(&self, goals: &Goals, base: f64, for_stress: bool) -> Option<Diagnostic> {
        const MOST_STROKES: f64 = 15.0;
        // A small lift is no fault in a cam that is only as large as its roller, its cutter or its bore ask.
        const MOST_RADII: f64 = 4.0;
        let (spec, words, cam) = (self.spec, self.words, self.cam.with_base(base));
        let stated = [spec.min_curvature_radius, spec.cutter_radius].into_iter().flatten();
        let radius = stated.map(|given| given.value).fold(words.follower.radius(), f64::max);
        let strokes = base / cam.program.stroke;
        if words.follower.swings() || strokes <= MOST_STROKES || base <= MOST_RADII * radius {
            return None;
        }
        let binding = goals.binding(&cam);
        let worst = match binding {
            Binding::PressureAngle => Some(cam.steepest()),
            Binding::ConvexRadius => Some(cam.sharpest()),
            Binding::HollowRadius => cam.tightest_hollow(),
            Binding::Room if for_stress => None,
            Binding::Room | Binding::Pivot => return None,
        };
        let warning = warning!(
            "the base radius of {} is {strokes:.0} times the lift: it is set {}where {}",
            words.length(base),
            worst.map_or(String::new(), |worst| format!("{}, ", words.at(worst.angle))),
            self.reason(goals, base, for_stress)
        );
        Some(warning.at(spec.program.place).hint(match (worst, cam.program.table()) {
            (None, _) => "a thicker cam or a lighter load would allow a smaller one",
            (_, Some(_)) => {
                "check the rows there; a `smoothing` above their noise keeps it from setting the size"
            }
            _ if words.follower.tip == Tip::Flat => "give the motion there more cam angle, or use a `roller`",
            _ => "give the motion there more cam angle; to keep this size, state it as `base_radius`",
        }))
    }

    fn reason(&self, goals: &Goals, base: f64, for_stress: bool) -> String {
        let (spec, words) = (self.spec, self.words);
        let angle = goals.pressure_angle.unwrap_or(0.0);
        let radius = words.length(goals.convex_radius.unwrap_or(0.0));
        match goals.binding(&self.cam.with_base(base)) {
            Binding::PressureAngle if spec.max_pressure_angle.is_some() => {
                format!("the pressure angle reaches its limit of {}", degrees(angle))
            }
            Binding::PressureAngle if angle == spec.advised_pressure_angle() => {
                format!("the pressure angle reaches {}, the rule of thumb", degrees(angle))
            }
            Binding::PressureAngle => {
                format!("the pressure angle is {}, near the least for this arm", degrees(angle))
            }
            Binding::ConvexRadius if spec.min_curvature_radius.is_some_and(|limit| limit.value == 0.0) => {
                "the cam is just convex: its nose comes to an edge, which will wear quickly under load".into()
            }
            Binding::ConvexRadius if spec.min_curvature_radius.is_some() => {
                format!("the radius of curvature falls to its limit of {radius}")
            }
            Binding::ConvexRadius => {
                format!(
                    "the radius of curvature falls to {radius}, a margin against undercut that `min_curvature_radius` changes"
                )
            }
            Binding::HollowRadius if spec.groove.is_some() => {
                format!("the outer flank's radius of curvature falls to {radius}")
            }
            Binding::HollowRadius => "the cutter just fits the tightest hollow".into(),
            Binding::Pivot => "the cam just clears the arm's pivot".into(),
            Binding::Room if for_stress => "the contact stress is within its limit".into(),
            Binding::Room
                if !self.cam.program.drops.is_empty()
                    && is_under(base, 1.001 * self.cam.program.stroke * words.follower.lever()) =>
            {
                "it is as large as the lift, which leaves the step a stout root".into()
            }
            Binding::Room if spec.load.is_some() => {
                "there is room for a shaft and pins that bear the load".into()
            }
            Binding::Room => "there is just room for a bore and its wall".into(),
        }
    }
}
