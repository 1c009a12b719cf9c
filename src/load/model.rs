//! What a linkage carries.

use std::sync::Arc;

use kurbo::{Point, Vec2};

use super::effort::Burden;
use super::plan::Plan;
use super::timing::Timing;
use crate::base::Units;
use crate::geometry::Moments;
use crate::linkage::Motion;
use crate::machine::{BodyId, JointId, Machine, Mesh, Port, Travel};

/// A point of a body, as it lies in the first position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub body: BodyId,
    pub at: Point,
}

/// A mass that moves with a body, as it lies in the first position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lump {
    pub body: BodyId,
    pub mass: Moments,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Push {
    /// In fixed axes.
    Force(Vec2),
    /// A force of this size, against the point's motion.
    Drag(f64),
    /// Counter-clockwise.
    Torque(f64),
    /// A torque of this size, against the body's turning.
    Brake(f64),
}

/// A force or a torque from outside.
#[derive(Clone, Debug)]
pub(crate) struct Process {
    pub spot: Spot,
    pub push: Push,
    pub timing: Timing,
}

/// A coil spring, a gas spring or a damper. It pushes its ends apart with `thrust − rate × length`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spring {
    pub ends: [Spot; 2],
    pub thrust: f64,
    pub rate: f64,
    pub damping: f64,
    /// The cylinder that it is in, if one has the same pins and is not the input.
    pub inside: Option<BodyId>,
}

/// A spring about a pin. It turns the second body counter-clockwise with `preload − rate × twist`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Torsion {
    pub joint: JointId,
    pub bodies: [BodyId; 2],
    pub preload: f64,
    /// For a radian.
    pub rate: f64,
    pub damping: f64,
    /// The twist from the first position is always within half a turn of this.
    pub middle: f64,
}

/// Coulomb's coefficients.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Friction {
    pub pins: f64,
    pub slides: f64,
}

/// What a design says of the loads.
#[derive(Clone, Debug, Default)]
pub(crate) struct Load {
    /// The weight of a unit of mass.
    pub gravity: Vec2,
    /// By body: the mass that replaces that of its parts.
    pub stated: Vec<Option<Moments>>,
    pub payloads: Vec<Lump>,
    pub processes: Vec<Process>,
    pub springs: Vec<Spring>,
    pub torsions: Vec<Torsion>,
    pub friction: Friction,
    /// The mechanisms that it drives, and where.
    pub burdens: Vec<(Port, Burden)>,
}

/// How the input moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pace {
    /// +1 towards a greater input, or −1. With 0, nothing rubs or resists.
    pub sense: f64,
    /// A second, unsigned. It is 0 for a static analysis.
    pub speed: f64,
    pub acceleration: f64,
}

/// A linkage with all that it carries, ready to be solved at any input.
#[derive(Clone, Debug)]
pub(crate) struct Loaded {
    pub motion: Arc<Motion>,
    /// In the order in which it is passed.
    pub run: Travel,
    pub speed: Option<f64>,
    pub units: Units,
    pub load: Load,
    /// The bodies' own masses, and then the payloads.
    pub lumps: Vec<Lump>,
    /// By joint: that of its pin or its shaft.
    pub(super) radii: Vec<f64>,
    /// The force that parts two gears ÷ the force that turns them.
    pub(super) flank_slope: f64,
    pub(super) plan: Plan,
}

impl Friction {
    pub fn is_any(self) -> bool {
        self.pins > 0.0 || self.slides > 0.0
    }
}

impl Load {
    /// Whether the forces at an input depend on which way it is going.
    pub(super) fn has_losses(&self) -> bool {
        let resists = |process: &Process| matches!(process.push, Push::Drag(_) | Push::Brake(_));
        self.friction.is_any()
            || self.processes.iter().any(resists)
            || self.is_damped()
            || self.burdens.iter().any(|(_, burden)| burden.effort.demand.has_losses())
    }

    pub fn is_damped(&self) -> bool {
        self.springs.iter().any(|spring| spring.damping > 0.0)
            || self.torsions.iter().any(|spring| spring.damping > 0.0)
    }
}

impl Loaded {
    /// With only the masses that the design states, and pins of no size.
    pub fn new(motion: Arc<Motion>, run: Travel, speed: Option<f64>, units: Units, load: Load) -> Self {
        let (plan, radii) = (Plan::new(&motion), vec![0.0; motion.linkage().joints.len()]);
        let bare = Self {
            motion,
            run,
            speed,
            units,
            load,
            lumps: Vec::new(),
            radii,
            flank_slope: Mesh::PRESSURE_ANGLE.tan(),
            plan,
        };
        bare.with_parts(&vec![Default::default(); bare.linkage().bodies.len()], &bare.radii)
    }

    /// `parts` is by body: the mass of what it is made of, which a stated mass replaces, and of any counterweight.
    pub fn with_parts(&self, parts: &[[Moments; 2]], radii: &[f64]) -> Self {
        let own = self.linkage().body_ids().filter(|&body| body != self.linkage().frame).map(|body| {
            let [made, counterweight] = parts[body];
            Lump { body, mass: self.load.stated[body].unwrap_or(made) + counterweight }
        });
        let lumps = own.chain(self.load.payloads.iter().copied());
        let lumps = lumps.filter(|lump| lump.mass.amount > 0.0 || lump.mass.inertia > 0.0).collect();
        Self { lumps, radii: radii.to_vec(), ..self.clone() }
    }

    /// With the gas springs that a driver placed giving no force.
    pub fn without_driving_springs(&self) -> Self {
        let mut unaided = self.clone();
        let is_driving = |body: BodyId| {
            self.linkage().cylinder_of(body).is_some_and(|cylinder| cylinder.spec.gas.is_some())
        };
        unaided.load.springs.retain(|spring| !spring.inside.is_some_and(is_driving));
        unaided
    }

    pub fn linkage(&self) -> &Machine {
        self.motion.linkage()
    }

    /// The way of its run.
    pub fn sense(&self) -> f64 {
        (self.run.to - self.run.from).signum()
    }

    /// At its steady speed.
    pub fn pace(&self, sense: f64) -> Pace {
        Pace { sense, speed: self.speed.unwrap_or(0.0), acceleration: 0.0 }
    }

    /// Along its run, with an acceleration that counts only if there is a speed.
    pub fn accelerating(&self, acceleration: f64) -> Pace {
        Pace { acceleration: self.speed.map_or(0.0, |_| acceleration), ..self.pace(self.sense()) }
    }

    /// An effort as it is written: a force, or a torque in its own unit.
    pub fn written(&self, effort: f64) -> f64 {
        effort / self.linkage().crank().map_or(1.0, |_| self.units.torque_unit()) + 0.0
    }

    /// In watts; `None` with no speed, and for a driven linkage, whose input link has no steady one.
    pub fn power(&self, effort: f64) -> Option<f64> {
        Some(effort * self.speed.filter(|_| self.motion.driver().is_none())? / self.units.joule() + 0.0)
    }
}
