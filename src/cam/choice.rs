//! Choosing a base radius, and saying what set it.

use super::follower::{Mount, Tip};
use super::sizing::{Binding, Goals};
use super::solve::Floor;
use super::spec::{Spec, Wording};
use super::surface::Cam;
use crate::base::{Diagnostic, Findings, degrees};

pub(super) struct Sizing<'a> {
    pub spec: &'a Spec,
    pub cam: Cam<'a>,
    pub words: Wording<'a>,
    pub floor: Floor,
}

impl Sizing<'_> {
    /// The base radius and the goals that it meets. Rules of thumb give way until only the `needed` are left.
    pub fn choose(
        &self,
        advised: Goals,
        needed: Goals,
        findings: &mut Findings,
    ) -> Result<(f64, Goals), Diagnostic> {
        let meeting = |goals: Goals| Some((goals.smallest(&self.cam)?, goals));
        let gentlest = || {
            let (_, angle) = advised.gentlest(&self.cam).filter(|_| needed.pressure_angle.is_none())?;
            let slack = [0.1, 1.0, 3.0, 10.0].map(f64::to_radians);
            slack
                .into_iter()
                .find_map(|slack| meeting(Goals { pressure_angle: Some(angle + slack), ..advised }))
        };
        let found = meeting(advised).or_else(gentlest).or_else(|| meeting(needed));
        let (least, goals) = found.ok_or_else(|| self.empty_window(&needed, &advised))?;
        let (length, why) = (self.words.length(least), self.reason(&goals, least));
        findings.chose(format!("No base radius is given. The smallest is {length}, where {why}."));
        findings.diagnostics.extend(self.out_of_proportion(&goals, least));
        let Some(step) = self.spec.round_to else { return Ok((least, goals)) };
        // A limit that is met exactly on a multiple must not push the radius on to the next.
        let rounded = ((least * (1.0 - 2e-10) / step.value).ceil() * step.value * 1e9).round() / 1e9;

        if !needed.are_met(&self.cam.with_base(rounded)) {
            let most = self.words.at_most(goals.largest(&self.cam).unwrap_or(least));
            let message = format!(
                "the base radii that meet the limits run from {length} to {most}, with no multiple of {} among them",
                self.words.length(step.value)
            );
            return Err(Diagnostic::error(message).at(step.place).hint("use a finer `round_to`, or none"));
        }
        let [rounded_to, step] = [rounded, step.value].map(|length| self.words.length(length));
        findings
            .chose(format!("The base radius is rounded up to {rounded_to}, the next multiple of {step}."));
        Ok((rounded, goals))
    }

    /// An arm's cam is as large as the arm makes it, and is not judged.
    fn out_of_proportion(&self, goals: &Goals, base: f64) -> Option<Diagnostic> {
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
            Binding::Room if matches!(self.floor, Floor::Stress(_)) => None,
            Binding::Room | Binding::Pivot => return None,
        };
        let warning = Diagnostic::warning(format!(
            "the base radius of {} is {strokes:.0} times the lift: it is set {}where {}",
            words.length(base),
            worst.map_or(String::new(), |worst| format!("{}, ", words.at(worst.angle))),
            self.reason(goals, base)
        ));
        Some(warning.at(spec.source.place).hint(match (worst, cam.program.table()) {
            (None, _) => "a thicker cam or a lighter load would allow a smaller one",
            (_, Some(_)) => {
                "check the rows there; a `smoothing` above their noise keeps it from setting the size"
            }
            _ if words.follower.tip == Tip::Flat => "give the motion there more cam angle, or use a `roller`",
            _ => "give the motion there more cam angle; to keep this size, state it as `base_radius`",
        }))
    }

    fn reason(&self, goals: &Goals, base: f64) -> String {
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
            Binding::Room if matches!(self.floor, Floor::Stress(_)) => {
                "the contact stress is within its limit".into()
            }
            Binding::Room => "there is just room for a bore and its wall".into(),
        }
    }

    fn obstacle(&self, needed: &Goals) -> String {
        let Some((base, binding)) = needed.nearest_miss(&self.cam) else {
            return "the follower reaches no cam that has room for a bore".into();
        };
        let (cam, words) = (self.cam.with_base(base), self.words);
        let fault = match binding {
            Binding::PressureAngle => format!("has a pressure angle of {}", degrees(cam.steepest().value)),
            Binding::ConvexRadius => match cam.sharpest().value {
                radius if radius > 0.0 => {
                    format!("has a radius of curvature of only {}", words.length(radius))
                }
                _ => "is undercut".into(),
            },
            Binding::HollowRadius if self.spec.groove.is_some() => "has too sharp an outer flank".into(),
            Binding::HollowRadius => "has a hollow that the cutter would gouge".into(),
            Binding::Pivot | Binding::Room => "strikes the arm's pivot".into(),
        };
        format!("the cam that comes nearest, with a base radius of {}, {fault}", words.length(base))
    }

    fn empty_window(&self, needed: &Goals, advised: &Goals) -> Diagnostic {
        let (spec, words) = (self.spec, self.words);
        let gentlest = needed.gentlest(&self.cam);
        let too_steep =
            spec.max_pressure_angle.zip(gentlest).filter(|(limit, (_, angle))| *angle > limit.value);
        let empty = "the window of base radii is empty";
        let mut error = match (too_steep, spec.min_curvature_radius.or(spec.max_pressure_angle)) {
            (Some((limit, (base, angle))), _) => Diagnostic::error(format!(
                "{empty}: the pressure angle is at best {}, with a base radius of {}, and the limit is {}",
                degrees(angle),
                words.length(base),
                degrees(limit.value)
            ))
            .at(limit.place),
            (None, limit) => Diagnostic::error(format!("{empty}: {}", self.obstacle(needed)))
                .at(limit.map_or(spec.follower.place, |limit| limit.place)),
        };
        if let Some((Mount::Arm { pivot, length, .. }, base)) =
            advised.workable_arm(&self.cam).or_else(|| needed.workable_arm(&self.cam))
        {
            let arm = format!(" and an `arm` of {}", words.length(length));
            error = error.hint(format!(
                "a `pivot_distance` of {}{} would work, with a base radius of {}",
                words.length(pivot),
                if words.follower.tip == Tip::Flat { "" } else { &arm },
                words.length(base)
            ));
        }
        error.hint("less lift, or more cam angle for the quickest motion, eases every limit")
    }
}
