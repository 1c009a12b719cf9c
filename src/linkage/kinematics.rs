//! A solved linkage for callers of the library to drive.

use std::sync::Arc;

use kurbo::Vec2;

use super::motion::Motion;
use super::reach::Reach;
use crate::base::InputMeasure;
use crate::geometry::turn;
use crate::machine::{BodyId, Machine, Travel};
use crate::numeric::Jet;

/// A linkage that can be put at any input, on the assembly that its design draws.
///
/// Lengths are in the design's unit and angles in degrees. The input is an angle, or a length where a slider or a
/// cylinder drives it. Rates are per second at the design's speed and direction. Where it gives no speed, they are those
/// at 1 rad/s, or at one unit of length a second. The input of a mechanism that is `driven_by` another is that other's.
#[derive(Clone, Debug)]
pub struct Kinematics {
    motion: Arc<Motion>,
    travel: Travel,
    omega: f64,
    measure: InputMeasure,
}

/// A linkage at one input. Joints and links are numbered as `Kinematics` lists their names.
#[derive(Clone, Debug)]
pub struct State<'a> {
    linkage: &'a Machine,
    jets: std::borrow::Cow<'a, [Jet]>,
    input: f64,
    omega: f64,
}

/// Where a joint is and how it moves, each as `[x, y]`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct JointState {
    /// In the design's unit.
    pub position: [f64; 2],
    /// Per second.
    pub velocity: [f64; 2],
    /// Per second squared.
    pub acceleration: [f64; 2],
}

/// How a link lies and turns. Counter-clockwise is positive.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LinkState {
    /// The direction from its first joint to its second, in degrees from −180 to 180.
    pub angle: f64,
    /// In rad/s.
    pub velocity: f64,
    /// In rad/s².
    pub acceleration: f64,
}

impl Kinematics {
    /// `omega` is the input's signed speed.
    pub(crate) fn new(motion: Arc<Motion>, travel: Travel, omega: f64, measure: InputMeasure) -> Self {
        Self { motion, travel, omega, measure }
    }

    /// The names of the joints.
    pub fn joints(&self) -> Vec<&str> {
        self.motion.linkage().joints.iter().map(|joint| joint.name.as_str()).collect()
    }

    /// The names of the links, then of the sliders' blocks, then of the cylinders.
    pub fn links(&self) -> Vec<&str> {
        self.motion.linkage().bodies.iter().map(|body| body.name.as_str()).collect()
    }

    /// The inputs at which the linkage's travel starts and ends. For a crank they are a cycle apart.
    pub fn travel(&self) -> [f64; 2] {
        [self.travel.from, self.travel.to].map(|input| self.measure.written(input))
    }

    /// The state at an input; `None` if the input cannot reach it. Rates are unbounded at a toggle.
    pub fn state(&self, input: f64) -> Option<State<'_>> {
        let jets = self.motion.jets(self.measure.read(input))?.into();
        Some(State { linkage: self.motion.linkage(), jets, input, omega: self.omega })
    }

    /// Visits `count` states at even steps through the travel, both ends included.
    ///
    /// The rates are for the design's direction, even where the travel runs against it.
    pub fn sweep(&self, count: usize, mut visit: impl FnMut(&State<'_>)) {
        /// The input link is turned from step to step by a product, and set afresh this often against drift.
        const RUN: usize = 128;
        let (motion, Travel { from, to }) = (&*self.motion, self.travel);
        let start = motion.within(from).unwrap_or(from) - motion.first;
        let stride = (to - from) / (count.max(2) - 1) as f64;
        let (rotation, mut direction) = (Vec2::from_angle(stride), Vec2::ZERO);
        let ends_at_toggle = matches!(motion.reach, Reach::Between(_));
        let mut cursor = motion.cursor();
        for index in 0..count {
            let offset = stride * index as f64;
            direction = if index % RUN == 0 || (ends_at_toggle && index + 1 == count) {
                Vec2::from_angle(from + offset)
            } else {
                turn(direction, rotation)
            };
            let jets = match self.measure.is_linear() || motion.driver.is_some() {
                true => cursor.at(from + offset),
                false => Some(cursor.go_along(start + offset, direction)),
            };
            let Some(jets) = jets else { continue };
            let input = self.measure.written(from + offset);
            visit(&State { linkage: motion.linkage(), jets: jets.into(), input, omega: self.omega });
        }
    }
}

impl State<'_> {
    /// With rates per unit of input.
    pub(crate) fn jets(&self) -> &[Jet] {
        &self.jets
    }

    /// The input link's angle in degrees, or the length of a linear input.
    pub fn input(&self) -> f64 {
        self.input
    }

    /// A joint by its number; `None` if there is no such joint.
    #[inline]
    pub fn joint(&self, joint: usize) -> Option<JointState> {
        let Jet { position, velocity, acceleration, .. } = *self.jets.get(joint)?;
        let pair = |vector: Vec2| [vector.x, vector.y];
        Some(JointState {
            position: pair(position),
            velocity: pair(velocity * self.omega),
            acceleration: pair(acceleration * (self.omega * self.omega)),
        })
    }

    /// A link by its number; `None` if there is no such link.
    pub fn link(&self, link: usize) -> Option<LinkState> {
        (link < self.linkage.bodies.len()).then(|| {
            let angle = self.linkage.angle(BodyId(link), &self.jets);
            LinkState {
                angle: angle.position.to_degrees(),
                velocity: angle.velocity * self.omega,
                acceleration: angle.acceleration * self.omega * self.omega,
            }
        })
    }
}
