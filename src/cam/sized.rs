//! From a request to a cam of a settled size, with what is known of its surface.

use std::f64::consts::{FRAC_PI_2, PI};
use std::sync::Arc;

use super::eccentric::Eccentric;
use super::follower::{Layout, Tip};
use super::sizing::Goals;
use super::spec::Spec;
use super::surface::Cam;
use crate::base::{JAMMING, ON_THE_LIMIT, SAME_POINT_EPS, SLIDE_JAMMING, Settings, is_over, is_under};
use crate::geometry::Pose;
use crate::law::{Jump, Peak, Program};
use crate::machine::{Machine, Moving};
use crate::numeric::Lift;

#[derive(Clone)]
pub(crate) struct SizedCam {
    pub spec: Spec,
    pub layout: Layout,
    pub program: Arc<Program>,
    pub machine: Machine,
    /// What sizing aimed for, or would have with no base radius given.
    pub goals: Goals,
    /// Of a base radius that was chosen: the least that meets the goals, before any rounding, and its lower bound.
    pub chosen: Option<(f64, LowerBound)>,
    pub steepest: Peak,
    /// The least convex radius of the working surface, leaving corners aside.
    pub sharpest: Peak,
    /// That of a groove's outer flank, where it is less still.
    pub sharper_outer: Option<Peak>,
    pub is_undercut: bool,
    /// Whether a roller's path makes distant parts of the surface cross; `None` where that does not arise.
    pub crosses_itself: Option<bool>,
    /// Whether the surface exists: it is not undercut, and has no corner that the follower cannot follow.
    pub is_sound: bool,
    /// The second cam of a conjugate pair.
    pub returning: Option<Box<Self>>,
}

/// What keeps a chosen base radius from being smaller, besides the motion.
#[derive(Clone, Copy)]
pub(crate) enum LowerBound {
    /// The radius that a stated bore or keyway needs, if there is one.
    Bore(Option<f64>),
    Stress(f64),
}

/// Why there is no cam.
pub(crate) enum CamImpasse {
    ShaftOutsideDisc(Eccentric),
    DiscOutOfReach,
    /// A step in the table would decide the size of the cam.
    TableStep,
    SwingTooWide,
    /// Here a flat arm swings as fast as the cam, and the same way.
    ContactRunsOff(Peak),
    /// A flat face must end where it leaves this step, and the cam touches it beyond there.
    StepInsideFace(Jump),
    /// The follower reaches only base radii between the two.
    BaseOutOfReach {
        base: f64,
        reach: (f64, f64),
    },
    /// No base radius meets even the `needed` goals.
    EmptyWindow {
        needed: Box<Goals>,
        advised: Box<Goals>,
    },
    /// The base radii that meet the goals run between these two, and none is a multiple of `round_to`.
    NoRoundBase([f64; 2]),
}

impl SizedCam {
    pub fn new(spec: &Spec, settings: &Settings, bound: LowerBound) -> Result<Self, CamImpasse> {
        let any_size = Cam::of_any_size(spec, settings.direction);
        check_drivable(spec, &any_size)?;
        let room = match bound {
            LowerBound::Bore(room) => room,
            LowerBound::Stress(base) => Some(base),
        };
        let pin = settings.parts.hole.map_or(0.0, |hole| hole.value);
        let goals = |advice: f64| Goals::of(spec, any_size.program.stroke, room, pin, advice);
        let advised = Goals { pressure_angle: Some(spec.pressure_limit()), ..goals(1.0) };
        let (base, goals, chosen) = match spec.base_radius {
            Some(base) => (within_reach(base.value, &any_size)?, advised, None),
            None => {
                let (least, met) = least_base(&any_size, advised, goals(0.1))?;
                (rounded(least, spec, &any_size, met, goals(0.1))?, met, Some((least, bound)))
            }
        };
        let (cam, tip) = (any_size.with_base(base), spec.follower.value.tip);
        let (steepest, sharpest) = (cam.steepest(), cam.sharpest());
        let outer = spec.groove.and_then(|groove| {
            let hollow = cam.tightest_hollow()?;
            Some(Peak { value: hollow.value - cam.layout.follower.radius() - groove.clearance, ..hollow })
        });
        let sharper_outer = outer.filter(|outer| outer.value < sharpest.value);
        let is_undercut = sharper_outer.unwrap_or(sharpest).value <= ON_THE_LIMIT * base && tip != Tip::Knife;
        let is_smooth = !is_undercut && !cam.program.jumps.iter().any(|jump| spec.cannot_follow(jump));
        let crosses_itself = (is_smooth && matches!(tip, Tip::Roller(_)))
            .then(|| spec.flanks().any(|beyond| cam.crosses_itself(beyond)));
        let returning =
            spec.returning().map(|other| Self::new(&other, settings, bound).map(Box::new)).transpose()?;
        let is_returned = returning.as_ref().is_none_or(|other| other.is_sound);
        Ok(Self {
            spec: spec.clone(),
            layout: cam.layout,
            program: spec.program.value.clone(),
            machine: cam.layout.machine(cam.program.at(0.0).position),
            goals,
            chosen,
            steepest,
            sharpest,
            sharper_outer,
            is_undercut,
            crosses_itself,
            is_sound: is_smooth && crosses_itself != Some(true) && is_returned,
            returning,
        })
    }

    pub fn cam(&self) -> Cam<'_> {
        Cam::new(self.layout, &self.spec)
    }

    /// The furthest that it, or its second cam, reaches from the shaft.
    pub fn sweep(&self) -> f64 {
        self.returning.as_ref().map_or(0.0, |other| other.sweep()).max(self.cam().greatest_radius(0.0).value)
    }

    /// The least convex radius of either flank. Where the velocity drops at once, that is a corner.
    pub fn least_radius(&self) -> Peak {
        let corner = self.program.jumps.iter().find(|jump| jump.is_convex()).filter(|_| !self.is_undercut);
        corner.map_or(self.sharper_outer.unwrap_or(self.sharpest), |jump| Peak {
            angle: jump.angle,
            lift: jump.after,
            value: 0.0,
        })
    }

    /// Where the cam drives the follower at so steep an angle that it locks. A spring drives an open cam's fall.
    pub fn jam(&self) -> Option<Peak> {
        let most = if self.layout.follower.swings() { FRAC_PI_2 - JAMMING } else { SLIDE_JAMMING };
        let driving = |lift: Lift| match self.spec.groove.is_some() || lift.velocity > 0.0 {
            true => self.layout.pressure_angle(&self.layout.contact(lift)).abs(),
            false => 0.0,
        };
        (self.steepest.value > most).then(|| self.program.greatest(driving)).filter(|peak| peak.value > most)
    }
}

impl Moving for SizedCam {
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

/// Fails where no cam of any size could drive this follower through the program.
fn check_drivable(spec: &Spec, cam: &Cam) -> Result<(), CamImpasse> {
    let (follower, program) = (cam.layout.follower, cam.program);
    let has_step = program.table().is_some_and(|table| table.steps.iter().any(|step| !step.is_spread));
    let is_flat = follower.tip == Tip::Flat;
    let fastest = || program.greatest(|lift| -cam.layout.sense * lift.velocity);
    let is_inside = |drop: &&Jump| {
        is_flat
            && drop.before.velocity - program.least(|lift| lift.velocity).value
                > SAME_POINT_EPS * program.stroke
    };
    if let Some(&drop) = program.drops.iter().find(is_inside) {
        return Err(CamImpasse::StepInsideFace(drop));
    }
    Err(match spec.disc {
        Some(disc) if disc.offset >= disc.radius => CamImpasse::ShaftOutsideDisc(disc),
        Some(disc) if !disc.is_followed() => CamImpasse::DiscOutOfReach,
        _ if has_step && spec.base_radius.is_none() && follower.tip != Tip::Knife => CamImpasse::TableStep,
        _ if follower.swings() && program.stroke >= if is_flat { FRAC_PI_2 } else { PI } => {
            CamImpasse::SwingTooWide
        }
        _ if follower.swings() && is_flat && fastest().value >= 0.999 => {
            CamImpasse::ContactRunsOff(fastest())
        }
        _ => return Ok(()),
    })
}

fn within_reach(base: f64, cam: &Cam) -> Result<f64, CamImpasse> {
    let reach = cam.layout.follower.reach(cam.program.stroke);
    (is_over(base, reach.0) && is_under(base, reach.1))
        .then_some(base)
        .ok_or(CamImpasse::BaseOutOfReach { base, reach })
}

/// The base radius and the goals that it meets. Rules of thumb give way until only the `needed` are left.
fn least_base(cam: &Cam, advised: Goals, needed: Goals) -> Result<(f64, Goals), CamImpasse> {
    let meeting = |goals: Goals| Some((goals.smallest(cam)?, goals));
    let gentlest = || {
        let (_, angle) = advised.gentlest(cam).filter(|_| needed.pressure_angle.is_none())?;
        let mut eased = [0.1, 1.0, 3.0, 10.0].map(f64::to_radians).into_iter();
        eased.find_map(|slack| meeting(Goals { pressure_angle: Some(angle + slack), ..advised }))
    };
    meeting(advised)
        .or_else(gentlest)
        .or_else(|| meeting(needed))
        .ok_or_else(|| CamImpasse::EmptyWindow { needed: needed.into(), advised: advised.into() })
}

fn rounded(least: f64, spec: &Spec, cam: &Cam, met: Goals, needed: Goals) -> Result<f64, CamImpasse> {
    /// A limit that is met exactly on a multiple must not push the radius on to the next.
    const ON_A_MULTIPLE: f64 = 2e-10;
    let Some(step) = spec.round_to.map(|step| step.value) else { return Ok(least) };
    let base = ((least * (1.0 - ON_A_MULTIPLE) / step).ceil() * step * 1e9).round() / 1e9;
    let missed = || CamImpasse::NoRoundBase([least, met.largest(cam).unwrap_or(least)]);
    needed.are_met(&cam.with_base(base)).then_some(base).ok_or_else(missed)
}
