//! From a request to a sized, measured and fitted cam.

use std::f64::consts::FRAC_PI_2;

use super::checks::Inspection;
use super::choice::Sizing;
use super::continuity;
use super::follower::{Layout, Mount, Tip};
use super::program::{Peak, Program, Source};
use super::sizing::Goals;
use super::spec::{Spec, Wording};
use super::surface::Cam;
use crate::base::{Diagnostic, Findings, Given, Measure, Reading, Settings, degrees};
use crate::geometry::{Contour, Pose};
use crate::machine::{Machine, Moving};

pub(crate) struct Solution {
    pub spec: Spec,
    pub layout: Layout,
    pub program: Program,
    pub machine: Machine,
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

impl Moving for Solution {
    fn machine(&self) -> &Machine {
        &self.machine
    }

    fn first_poses(&self) -> Vec<Pose> {
        self.poses(0.0).unwrap_or_default()
    }

    fn poses(&self, angle: f64) -> Option<Vec<Pose>> {
        let lift = self.program.at(angle).position;
        Some(vec![Pose::IDENTITY, self.layout.cam_pose(angle), self.layout.follower_pose(lift)])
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
    let machine = cam.layout.machine(program.at(0.0).position);
    let joints = machine.joint_ids().filter(|&joint| !machine.only_guides(joint));
    findings.joints = joints.map(|joint| (machine[joint].name.clone(), machine[joint].at)).collect();
    Ok(Solution {
        spec: spec.clone(),
        layout: cam.layout,
        goals,
        steepest,
        sharpest,
        is_sound,
        shapes,
        program,
        machine,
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
    if let Some(step) = program.table().and_then(|table| table.refusal(spec, words)) {
        return Err(step);
    }
    let refusal = |message: String| Diagnostic::error(message).at(spec.source.place);
    if follower.swings()
        && program.stroke >= if follower.tip == Tip::Flat { FRAC_PI_2 } else { 2.0 * FRAC_PI_2 }
    {
        let message = format!("no disc cam can swing this arm through {}", degrees(program.stroke));
        return Err(refusal(message).hint("an arm's lifts are degrees; swings over 45° seldom work"));
    }
    if follower.swings() && follower.tip == Tip::Flat {
        let sense = words.settings.direction.sign();
        let fastest = program.greatest(|lift| -sense * lift.velocity);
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
