//! A linear or a barrel cam of a settled size, and the extremes of its flanks.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use super::flank::Flank;
use crate::base::ON_THE_LIMIT;
use crate::cam::follower::Contact;
use crate::cam::{CAM, CamState, FOLLOWER, FRAME, Spec, Tip};
use crate::geometry::Pose;
use crate::law::{Peak, Program};
use crate::linkage::Centre;
use crate::machine::{Input, Machine, Moving, Pair, Travel};
use crate::numeric::Lift;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Barrel {
    /// Of the pitch cylinder, which is at the middle of the contact.
    pub radius: f64,
    /// Of the groove.
    pub depth: f64,
    /// How far the roller reaches into the groove.
    pub contact_length: f64,
    /// +1 where it turns counter-clockwise, seen from its driven end at −y. The program then runs to the right
    /// round its outside, with +y up.
    pub hand: f64,
}

impl Barrel {
    pub fn outside(self) -> f64 {
        self.radius + self.contact_length / 2.0
    }

    pub fn floor(self) -> f64 {
        self.outside() - self.depth
    }
}

#[derive(Clone)]
pub(crate) struct DevelopedCam {
    pub spec: Spec,
    pub program: Arc<Program>,
    /// `None` for a linear cam.
    pub barrel: Option<Barrel>,
    machine: Machine,
}

impl DevelopedCam {
    pub fn new(spec: &Spec, barrel: Option<Barrel>) -> Self {
        let program = spec.program.value.clone();
        Self { machine: machine(&program, barrel.is_some()), spec: spec.clone(), program, barrel }
    }

    pub fn with_radius(&self, radius: f64) -> Self {
        Self { barrel: self.barrel.map(|barrel| Barrel { radius, ..barrel }), ..self.clone() }
    }

    pub fn travel(&self) -> Travel {
        Travel { from: 0.0, to: self.program.end }
    }

    /// With its rates per radian of a barrel, or per length of a linear cam.
    pub fn lift(&self, input: f64) -> Lift {
        self.program.at(input)
    }

    /// The roller's radius; 0 for a knife edge.
    pub fn roller(&self) -> f64 {
        self.spec.follower.value.radius()
    }

    /// The length of the pitch line for a unit of input.
    pub fn scale(&self) -> f64 {
        self.barrel.map_or(1.0, |barrel| barrel.radius)
    }

    /// The lifting flank, and any other. A barrel's share the clearance, so that one cutter on the pitch curve
    /// makes both.
    pub fn flanks(&self) -> impl Iterator<Item = Flank> + Clone + use<> {
        let (roller, clearance) = (self.roller(), self.spec.groove.map(|groove| groove.clearance));
        let shared = self.barrel.and(clearance).unwrap_or(0.0) / 2.0;
        let returning = clearance.map(|clearance| Flank { side: 1.0, reach: roller + clearance - shared });
        [Flank { side: -1.0, reach: roller + shared }].into_iter().chain(returning)
    }

    /// On the pitch line; positive in a rise.
    pub fn pressure_angle(&self, lift: Lift) -> f64 {
        lift.velocity.atan2(self.scale())
    }

    /// The greatest pressure angle, unsigned.
    pub fn steepest(&self) -> Peak {
        let peak = self.program.greatest(|lift| lift.velocity.abs());
        Peak { value: self.pressure_angle(peak.lift).abs(), ..peak }
    }

    /// A barrel's is the greatest over the depth of its groove. That is at the floor, unless the flank is very steep.
    fn sharpness(&self, flank: Flank, lift: Lift) -> f64 {
        let Some(barrel) = self.barrel else { return flank.sharpness(lift, None) };
        let cylinders = [barrel.floor(), barrel.radius, barrel.outside()];
        cylinders.map(|cylinder| flank.sharpness(lift, Some(cylinder))).into_iter().fold(f64::MIN, f64::max)
    }

    /// Negative in a hollow, and where the flank is undercut.
    pub fn curvature_radius(&self, flank: Flank, lift: Lift) -> f64 {
        1.0 / self.sharpness(flank, lift) - flank.reach
    }

    /// The least convex radius of any flank, leaving corners aside, and the flank that has it.
    pub fn sharpest(&self) -> (Peak, Flank) {
        let of = |flank: Flank| {
            let peak = self.program.greatest(|lift| self.sharpness(flank, lift));
            let is_convex = peak.value * self.program.end * self.scale() > ON_THE_LIMIT;
            (
                Peak {
                    value: if is_convex { 1.0 / peak.value - flank.reach } else { f64::INFINITY },
                    ..peak
                },
                flank,
            )
        };
        self.flanks().map(of).min_by(|a, b| a.0.value.total_cmp(&b.0.value)).expect("a cam has a flank")
    }

    pub fn is_undercut(&self) -> bool {
        self.spec.follower.value.tip != Tip::Knife && self.sharpest().0.value <= ON_THE_LIMIT * self.roller()
    }

    /// Whether the flanks exist: they are not undercut, and have no corner that the follower cannot follow.
    pub fn is_sound(&self) -> bool {
        !self.is_undercut() && !self.program.jumps.iter().any(|jump| self.spec.cannot_follow(jump))
    }

    /// With the lifting flank, seen from the front. A barrel's roller is behind it.
    pub fn contact(&self, lift: Lift) -> Contact {
        let (sin, cos) = self.pressure_angle(lift).sin_cos();
        let normal = Vec2::new(self.barrel.map_or(-1.0, |barrel| barrel.hand) * sin, cos);
        let (trace, flank) =
            (Point::new(0.0, lift.position), self.flanks().next().unwrap_or(Flank::PITCH_CURVE));
        Contact {
            trace,
            point: trace - normal * self.roller(),
            normal,
            travel: Vec2::new(0.0, 1.0),
            radius: self.curvature_radius(flank, lift),
            sharpness: self.sharpness(flank, lift),
        }
    }

    /// `written` is in degrees for a barrel. The two only translate on each other, so every centre is at infinity.
    pub fn state(&self, written: f64) -> CamState {
        let lift =
            self.lift(if self.barrel.is_some() { written.rem_euclid(360.0).to_radians() } else { written });
        let contact = self.contact(lift);
        CamState {
            input: written,
            lift,
            contact,
            pressure_angle: self.pressure_angle(lift),
            centre: Centre::Towards(contact.normal),
            follower_centre: Centre::Towards(Vec2::new(1.0, 0.0)),
        }
    }
}

/// The follower's trace point is B. A0 is on a barrel's axis, and A on a linear cam's pitch line.
fn machine(program: &Program, is_barrel: bool) -> Machine {
    let mut machine = Machine { frame: FRAME, input: Input::Crank(CAM), ..Machine::default() };
    let origin = machine.add_joint(if is_barrel { "A0" } else { "A" }, Point::ORIGIN);
    let trace = machine.add_joint("B", Point::new(0.0, program.at(0.0).position));
    machine.add_body("frame", &[]);
    let guide = |machine: &mut Machine, name: &str, far: Point| {
        [(1, Point::ORIGIN), (2, far)].map(|(number, at)| {
            let end = machine.add_joint(&format!("{name}{number}"), at);
            machine.attach(FRAME, end);
            end
        })
    };
    if is_barrel {
        machine.attach(FRAME, origin);
        machine.add_body("cam", &[origin]);
    } else {
        let along = guide(&mut machine, "H", Point::new(-program.end, 0.0));
        machine.input = Input::Slider(machine.add_slider("cam", origin, FRAME, along));
    }
    let along = guide(&mut machine, "G", Point::new(0.0, program.stroke));
    machine.add_slider("follower", trace, FRAME, along);
    machine.pairs.push(Pair::Cam([CAM, FOLLOWER]));
    machine
}

/// A barrel turns out of the plane, so its pose in the plane never changes.
impl Moving for DevelopedCam {
    fn machine(&self) -> &Machine {
        &self.machine
    }

    fn first_poses(&self) -> Vec<Pose> {
        self.poses(0.0).unwrap_or_default()
    }

    fn poses(&self, input: f64) -> Option<Vec<Pose>> {
        let at = |x: f64, y: f64| Pose { origin: Point::new(x, y), ..Pose::IDENTITY };
        let slid = if self.barrel.is_some() { 0.0 } else { input };
        let is_within = (slid / self.program.end - 0.5).abs() <= 0.5 + ON_THE_LIMIT;
        is_within.then(|| vec![Pose::IDENTITY, at(-slid, 0.0), at(0.0, self.lift(input).position)])
    }
}
