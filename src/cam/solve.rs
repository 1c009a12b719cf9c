//! From a request to a sized, measured and fitted cam.

use std::f64::consts::FRAC_PI_2;

use kurbo::Point;

use super::checks::Inspection;
use super::sizing::Binding;
use super::{Cam, Goals, Layout, Mount, Peak, Program, Source, Spec, Tip, Wording, continuity};
use crate::diagnostic::{Diagnostic, Given};
use crate::findings::{Findings, Reading};
use crate::geometry::Contour;
use crate::settings::Settings;
use crate::units::{Measure, degrees};

pub(crate) struct Solution {
    pub spec: Spec,
    pub layout: Layout,
    pub program: Program,
    /// What sizing aimed for, or would have with no base radius given.
    pub goals: Goals,
    pub steepest: Peak,
    /// The least convex radius of the working surface, leaving corners aside.
    pub sharpest: Peak,
    /// Whether the surface exists: it is not undercut, and has no corner that the follower cannot follow.
    pub is_sound: bool,
    pub shapes: Shapes,
}

/// All run counter-clockwise. Where the cam cannot work they are polygons on the true curves, loops and all.
#[derive(Default)]
pub(crate) struct Shapes {
    /// The working surface: a groove's inner flank.
    pub surface: Contour,
    pub outer_flank: Option<Contour>,
    /// Of the cutter's centre: along the surface, then along any outer flank.
    pub cutter_paths: Vec<Contour>,
}

impl Solution {
    pub fn cam(&self) -> Cam<'_> {
        Cam::new(self.layout, &self.program)
    }
}

/// What keeps a chosen base radius from being smaller, besides the motion.
#[derive(Clone, Copy)]
pub(crate) enum Floor {
    /// The radius that a stated bore or keyway needs, if there is one.
    Bore(Option<f64>),
    Stress(f64),
}

pub(crate) fn solve(
    spec: &Spec,
    settings: &Settings,
    floor: Floor,
    findings: &mut Findings,
) -> Result<Solution, Diagnostic> {
    let follower = spec.follower.value;
    let words = Wording { settings, follower };
    let program = drivable_program(spec, words)?;
    let unsized_cam = Cam::new(Layout::new(follower, 1.0, settings.direction.sign()), &program);
    let pin = settings.parts.hole.map_or(0.0, |hole| hole.value);
    let room = match floor {
        Floor::Bore(room) => room,
        Floor::Stress(base) => Some(base),
    };
    let goals = |advice: f64| Goals::of(spec, program.stroke, room, pin, advice);
    let advised = Goals { pressure_angle: Some(spec.pressure_limit()), ..goals(1.0) };
    let (base, goals) = match spec.base_radius {
        Some(base) => (given_base(spec, base, &unsized_cam, words, findings)?, advised),
        None => Sizing { spec, cam: unsized_cam, words, floor }.choose(advised, goals(0.1), findings)?,
    };
    let cam = unsized_cam.with_base(base);
    let (steepest, sharpest) = (cam.steepest(), cam.sharpest());

    findings.length("base_radius", "Base radius", base);
    findings.number("stroke", "Stroke", words.figure(0, program.stroke), words.measure(0));
    let inspection = Inspection { spec, cam, words, goals, pin };
    inspection.pressure_angle(steepest, findings);
    let sound = inspection.curvature(sharpest, findings);
    record_motion(&cam, words, findings);
    let followable = continuity::check(spec, &program, words, findings);
    inspection.pivot(findings);
    let is_sound = sound && followable && inspection.interference(findings);
    let shapes = inspection.shapes(steepest.value, is_sound, findings);
    if let Some(most) = spec.base_radius.is_none().then(|| goals.largest(&cam)).flatten() {
        let window = Reading::Numbers(vec![goals.smallest(&cam).unwrap_or(base), most]);
        findings.record("base_radius_range", "Base radii that meet the limits", window, Measure::Length);
    }
    findings.joints.push(("A0".into(), Point::ORIGIN));
    findings.joints.push(("B".into(), cam.layout.contact(program.at(0.0)).trace));
    findings.joints.extend(follower.pivot().map(|pivot| ("B0".into(), pivot)));
    Ok(Solution {
        spec: spec.clone(),
        layout: cam.layout,
        goals,
        steepest,
        sharpest,
        is_sound,
        shapes,
        program,
    })
}

fn record_motion(cam: &Cam, words: Wording, findings: &mut Findings) {
    if cam.layout.follower.tip == Tip::Flat {
        let (least, most) = cam.face_span();
        findings.length("face_width", "Face width", most - least);
    }
    let rates = [
        ("max_velocity", "Greatest velocity"),
        ("max_acceleration", "Greatest acceleration"),
        ("max_jerk", "Greatest jerk"),
    ];
    for (order, (key, label)) in (1..).zip(rates) {
        findings.number(key, label, words.figure(order, cam.program.peak_rate(order)), words.measure(order));
    }
    if let Some(rpm) = words.settings.rpm {
        findings.number("speed", "Speed", rpm.value, Measure::In("rpm"));
    }
}

/// The program, unless no cam of any size could drive this follower through it.
fn drivable_program(spec: &Spec, words: Wording) -> Result<Program, Diagnostic> {
    let follower = spec.follower.value;
    if let Source::Eccentric(disc) = &spec.source.value
        && disc.offset >= disc.radius
    {
        let [offset, radius] = [disc.offset, disc.radius].map(|length| words.length(length));
        let error = Diagnostic::error(format!(
            "an offset of {offset} puts the shaft outside a disc of radius {radius}"
        ));
        return Err(error
            .at(spec.source.place)
            .hint("make `radius` greater than `offset`, with room for the bore"));
    }
    if matches!(&spec.source.value, Source::Eccentric(disc) if !disc.is_followed()) {
        let remedy = match follower.mount {
            Mount::Slide { .. } => "reduce the follower's `offset`, or the eccentric's",
            Mount::Arm { .. } if follower.tip == Tip::Flat => "increase `pivot_distance`",
            Mount::Arm { .. } => "make `arm` about as long as the tangent from the pivot to the disc",
        };
        let message = format!("the {} cannot reach the disc all the way round", follower.tip_name());
        return Err(Diagnostic::error(message).at(spec.follower.place).hint(remedy));
    }
    let program = Program::new(spec.source.value.clone())?;
    let refusal = |message: String| Diagnostic::error(message).at(spec.source.place);
    if follower.swings()
        && program.stroke >= if follower.tip == Tip::Flat { FRAC_PI_2 } else { 2.0 * FRAC_PI_2 }
    {
        let message = format!("no disc cam can swing this arm through {}", degrees(program.stroke));
        return Err(refusal(message).hint("an arm's lifts are degrees; swings over 45° seldom work"));
    }
    if follower.swings() && follower.tip == Tip::Flat {
        let sense = words.settings.direction.sign();
        let fastest = program.greatest(|lift| -sense * lift[1]);
        if fastest.value >= 0.999 {
            let (at, pace) = (words.at(fastest.angle), fastest.value);
            return Err(refusal(format!(
                "{at} the arm swings {pace:.2} times as fast as the cam and the same way, \
                 so the contact runs off the flat face and past its pivot"
            ))
            .hint(format!("spread that motion over more than {:.2} times the cam angle", 2.0 * pace)));
        }
    }
    Ok(program)
}

fn given_base(
    spec: &Spec,
    base: Given<f64>,
    cam: &Cam,
    words: Wording,
    findings: &mut Findings,
) -> Result<f64, Diagnostic> {
    if let Some(step) = spec.round_to {
        let warning = Diagnostic::warning("`round_to` does nothing, since the base radius is given");
        findings.diagnostics.push(warning.at(step.place).hint("leave out one of them"));
    }
    let follower = cam.layout.follower;
    let (least, most) = follower.reach(cam.program.stroke);
    if base.value > least * (1.0 + 1e-9) && base.value < most * (1.0 - 1e-9) {
        return Ok(base.value);
    }
    let (tip, size) = (follower.tip_name(), words.length(base.value));
    let message = if base.value < most * (1.0 - 1e-9) {
        format!("the {tip} cannot reach a base circle of radius {size}")
    } else if follower.tip == Tip::Flat {
        format!(
            "on a base circle of radius {size}, the contact runs past the arm's pivot before the top of the stroke"
        )
    } else {
        format!("the arm cannot reach a base circle of radius {size} and then swing away from it")
    };
    let remedy = match follower.mount {
        Mount::Slide { .. } => {
            format!("use a `base_radius` over {}, or a smaller `offset`", words.at_least(least))
        }
        Mount::Arm { .. } if least >= most => "increase `pivot_distance`, or reduce the swing".into(),
        Mount::Arm { .. } => format!(
            "this arm reaches a `base_radius` from {} to {}; leave it out to have it chosen",
            words.at_least(least),
            words.at_most(most)
        ),
    };
    Err(Diagnostic::error(message).at(base.place).hint(remedy))
}

struct Sizing<'a> {
    spec: &'a Spec,
    cam: Cam<'a>,
    words: Wording<'a>,
    floor: Floor,
}

impl Sizing<'_> {
    /// The base radius and the goals that it meets. Rules of thumb give way until only the `needed` are left.
    fn choose(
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
