//! What a design asks of a cam.

use std::sync::Arc;

use super::eccentric::Eccentric;
use super::follower::{Follower, Tip};
use super::vibration::Elasticity;
use crate::base::{ARM_PRESSURE_ANGLE, Given, Place, SLIDE_PRESSURE_ANGLE};
use crate::law::{Jump, Program};
use crate::load::Burden;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Groove {
    /// By how much the track is wider than the roller. It is all on the outer flank.
    pub clearance: f64,
    pub depth: Option<Given<f64>>,
}

#[derive(Clone)]
pub(crate) struct Spec {
    pub follower: Given<Follower>,
    pub program: Given<Arc<Program>>,
    /// The disc that gives the program, if one does.
    pub disc: Option<Eccentric>,
    /// An eccentric's is its radius less its offset.
    pub base_radius: Option<Given<f64>>,
    pub round_to: Option<Given<f64>>,
    pub max_pressure_angle: Option<Given<f64>>,
    pub min_curvature_radius: Option<Given<f64>>,
    pub groove: Option<Groove>,
    /// Whether a second cam and roller return the follower.
    pub is_conjugate: bool,
    /// The motion that the design gives, where that is not the follower's own.
    pub asked: Option<AskedMotion>,
    /// The most by which what it drives magnifies an error of the follower; at least 1.
    pub magnification: f64,
    pub cutter_radius: Option<Given<f64>>,
    pub load: Option<Given<Load>>,
    /// The mechanisms that its follower drives, with their signs taken along its lift.
    pub burdens: Vec<Burden>,
}

/// The program of the linkage that a cam drives.
#[derive(Clone)]
pub(crate) struct AskedMotion {
    pub tool: String,
    pub program: Arc<Program>,
    /// Whether its output is an angle.
    pub swings: bool,
}

impl Spec {
    /// Whether it drives its follower both ways, and needs no spring.
    pub fn is_closed(&self) -> bool {
        self.groove.is_some() || self.is_conjugate
    }

    /// That of a conjugate pair's second cam.
    pub(super) fn returning(&self) -> Option<Self> {
        let (program, follower) = (&self.program.value, Follower { is_return: true, ..self.follower.value });
        let stroke = program.stroke;
        (self.is_conjugate && !self.follower.value.is_return).then(|| Self {
            follower: self.follower.map(|_| follower),
            program: Given {
                value: Arc::new(program.through(move |lift| lift * -1.0 + stroke)),
                place: self.program.place,
            },
            disc: None,
            asked: None,
            load: None,
            burdens: Vec::new(),
            ..self.clone()
        })
    }

    /// The pressure angle's rule of thumb.
    pub fn advised_pressure_angle(&self) -> f64 {
        if self.follower.value.swings() { ARM_PRESSURE_ANGLE } else { SLIDE_PRESSURE_ANGLE }
    }

    /// The stated limit, or else the rule of thumb.
    pub fn pressure_limit(&self) -> f64 {
        self.max_pressure_angle.map_or(self.advised_pressure_angle(), |limit| limit.value)
    }

    pub fn track_width(&self) -> Option<f64> {
        self.groove.map(|groove| 2.0 * self.follower.value.radius() + groove.clearance)
    }

    /// How far each flank lies beyond the working surface.
    pub fn flanks(&self) -> impl Iterator<Item = f64> {
        std::iter::once(0.0).chain(self.track_width())
    }

    /// Whether a jump in the program makes a corner that undercuts the cam.
    pub fn cannot_follow(&self, jump: &Jump) -> bool {
        jump.order == 1 && self.follower.value.tip != Tip::Knife && (jump.is_convex() || self.is_closed())
    }

    /// Where a message about the cam's size belongs.
    pub fn size_place(&self) -> Place {
        self.base_radius.map_or(self.program.place, |base| base.place)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Material {
    pub modulus: f64,
    pub poisson: f64,
}

impl Material {
    pub fn compliance(self) -> f64 {
        (1.0 - self.poisson * self.poisson) / self.modulus
    }
}

/// On an arm, the mass, the spring and the force all act at `radius` from the pivot, square to the arm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Load {
    pub mass: f64,
    pub spring_rate: f64,
    pub preload: f64,
    /// Whether the design gives a rate or a preload. If not, a spring may be chosen.
    pub has_stated_spring: bool,
    pub force: f64,
    /// 1 for a translating follower.
    pub radius: f64,
    /// The cam's and the follower's.
    pub materials: [Material; 2],
    /// The material whose modulus is used, where the cam's own is not known.
    pub stand_in: Option<&'static str>,
    pub rule: StressRule,
    pub max_stress: Option<Given<f64>>,
    pub train: Option<Given<Elasticity>>,
}

/// The stress that a cam is held to where the design states no limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StressRule {
    pub stress: f64,
    /// `None` where the cam's is not known, and the figure is that for hardened steel.
    pub material: Option<&'static str>,
}
