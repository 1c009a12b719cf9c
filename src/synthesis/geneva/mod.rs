//! An external Geneva drive whose pin enters each slot along it, and how its wheel moves.
//!
//! The driver turns about the origin, and the wheel about a point on +x. The input is the direction of the pin from
//! the origin, so it is 0 in the middle of an index.

mod profile;

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use kurbo::{Point, Vec2};

use crate::base::{Direction, ZERO_ANGLE_EPS};
use crate::geometry::{Pose, wrap};
use crate::machine::{BodyId, Input, Machine, Moving, Pair, Travel};
use crate::numeric::{Extremum, Scalar};

pub(crate) use profile::{Profile, Proportions};

pub(crate) const FRAME: BodyId = BodyId(0);
pub(crate) const DRIVER: BodyId = BodyId(1);
pub(crate) const WHEEL: BodyId = BodyId(2);

pub(crate) const SHAFT: &str = "A0";
pub(crate) const PIN: &str = "A";
pub(crate) const AXLE: &str = "B0";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Geneva {
    pub slots: usize,
    pub centres: f64,
    pub crank: f64,
    /// +1 where the driver turns counter-clockwise.
    pub sense: f64,
}

impl Geneva {
    /// The inputs at which the pin enters a slot, and leaves it.
    pub fn corners(self) -> Vec<f64> {
        vec![self.entry(), -self.entry()]
    }

    pub fn from_centres(slots: usize, centres: f64, direction: Direction) -> Self {
        Self { slots, centres, crank: centres * (PI / slots as f64).sin(), sense: direction.sign() }
    }

    pub fn from_crank(slots: usize, crank: f64, direction: Direction) -> Self {
        Self { slots, centres: crank / (PI / slots as f64).sin(), crank, sense: direction.sign() }
    }

    /// Half of what the wheel turns in one index.
    pub fn half_step(self) -> f64 {
        PI / self.slots as f64
    }

    /// Half of what the driver turns meanwhile.
    pub fn half_index(self) -> f64 {
        FRAC_PI_2 - self.half_step()
    }

    /// From the wheel's axis to the mouth of a slot.
    pub fn wheel_radius(self) -> f64 {
        self.centres * self.half_step().cos()
    }

    pub fn axle(self) -> Point {
        Point::new(self.centres, 0.0)
    }

    /// The input at which the pin enters a slot: the first position.
    pub fn entry(self) -> f64 {
        -self.sense * self.half_index()
    }

    /// One turn of the driver, from the first position.
    pub fn travel(self) -> Travel {
        Travel { from: self.entry(), to: self.entry() + self.sense * TAU }
    }

    /// The part of that turn for which the pin is in a slot.
    pub fn index(self) -> Travel {
        Travel { from: self.entry(), to: -self.entry() }
    }

    pub fn is_indexing(self, input: f64) -> bool {
        wrap(input).abs() <= self.half_index() + ZERO_ANGLE_EPS
    }

    pub fn pin(self, input: f64) -> Point {
        (Vec2::from_angle(input) * self.crank).to_point()
    }

    /// The direction of the slot that the pin first enters, unwrapped, with its rates per radian of input.
    pub fn wheel_angle(self, input: f64) -> Scalar {
        let (within, ratio, half) = (wrap(input), self.crank / self.centres, self.half_index());
        let steps = ((input - within) / TAU).round();
        let (sin, cos) = within.clamp(-half, half).sin_cos();
        let angle = PI - 2.0 * self.half_step() * steps - (ratio * sin).atan2(1.0 - ratio * cos);
        if !self.is_indexing(input) {
            return Scalar::new(angle, 0.0, 0.0);
        }
        let reach = 1.0 - 2.0 * ratio * cos + ratio * ratio;
        Scalar::new(
            angle,
            ratio * (ratio - cos) / reach,
            ratio * (1.0 - ratio * ratio) * sin / (reach * reach),
        )
    }

    /// Unsigned, per radian of input. It comes at input 0.
    pub fn greatest_velocity(self) -> f64 {
        self.crank / (self.centres - self.crank)
    }

    /// Unsigned, per radian of input, and the input at which the wheel is gaining speed fastest.
    pub fn greatest_acceleration(self) -> Extremum {
        let quarter = (self.centres / self.crank + self.crank / self.centres) / 4.0;
        let at = -self.sense * ((quarter * quarter + 2.0).sqrt() - quarter).acos();
        Extremum { at, value: self.wheel_angle(at).acceleration.abs() }
    }

    /// The pin is on its +x axis.
    pub fn driver_pose(self, input: f64) -> Pose {
        Pose::new(Point::ORIGIN, input)
    }

    /// A slot is on its +x axis.
    pub fn wheel_pose(self, input: f64) -> Pose {
        Pose::new(self.axle(), self.wheel_angle(input).position)
    }
}

/// The drive as a machine.
pub(crate) struct GenevaMotion {
    geneva: Geneva,
    machine: Machine,
}

impl GenevaMotion {
    pub fn new(geneva: Geneva) -> Self {
        let mut machine = Machine { frame: FRAME, input: Input::Crank(DRIVER), ..Machine::default() };
        let shaft = machine.add_joint(SHAFT, Point::ORIGIN);
        let pin = machine.add_joint(PIN, geneva.pin(geneva.entry()));
        let axle = machine.add_joint(AXLE, geneva.axle());
        machine.add_body("frame", &[shaft, axle]);
        machine.add_body("driver", &[shaft, pin]);
        machine.add_body("wheel", &[axle]);
        machine.pairs.push(Pair::Cam([DRIVER, WHEEL]));
        Self { geneva, machine }
    }

    fn poses_at(&self, input: f64) -> Vec<Pose> {
        vec![Pose::IDENTITY, self.geneva.driver_pose(input), self.geneva.wheel_pose(input)]
    }
}

impl Moving for GenevaMotion {
    fn machine(&self) -> &Machine {
        &self.machine
    }

    fn first_poses(&self) -> Vec<Pose> {
        self.poses_at(self.geneva.entry())
    }

    fn poses(&self, input: f64) -> Option<Vec<Pose>> {
        Some(self.poses_at(input))
    }
}
