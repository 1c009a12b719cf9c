//! What joins two bodies, and what drives one.

use std::f64::consts::TAU;

use super::id::{BodyId, JointId};
use crate::geometry::wrap;
use crate::numeric::spaced;

#[derive(Clone, Debug)]
pub(crate) enum Pair {
    /// A pin through two bodies or more, in the order of their ids.
    Pin {
        joint: JointId,
        bodies: Vec<BodyId>,
    },
    Slide(Slider),
    /// A cam and its follower, which roll and slip on each other.
    Cam([BodyId; 2]),
}

/// A block whose `joint` slides on the line through two joints of its guide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slider {
    pub block: BodyId,
    pub joint: JointId,
    pub guide: BodyId,
    pub along: [JointId; 2],
}

/// A bought body of two pins whose distance changes: a ram, an actuator, a damper or a gas spring.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cylinder {
    pub body: BodyId,
    /// The barrel's pin and the rod's.
    pub ends: [JointId; 2],
    pub spec: CylinderSpec,
}

/// What is settled about the one to buy. The rest follows from the travel.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CylinderSpec {
    /// Between its pins.
    pub closed: Option<f64>,
    pub stroke: Option<f64>,
    /// Of its barrel.
    pub diameter: Option<f64>,
    /// For gas springs: how many stand side by side, and the force of each at its longest.
    pub gas: Option<(usize, f64)>,
}

impl CylinderSpec {
    /// Its closed and open lengths, given the least and the greatest that are reached.
    pub fn lengths(self, [least, greatest]: [f64; 2]) -> [f64; 2] {
        let closed = self.closed.unwrap_or(least);
        [closed, self.stroke.map_or(greatest, |stroke| closed + stroke)]
    }
}

impl Pair {
    pub fn joins(&self, body: BodyId) -> bool {
        match self {
            Self::Pin { bodies, .. } => bodies.contains(&body),
            Self::Slide(slider) => [slider.guide, slider.block].contains(&body),
            Self::Cam(bodies) => bodies.contains(&body),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    /// A body that turns about its first joint, on the frame. The input is its angle.
    Crank(BodyId),
    /// A block. The input is its distance along its guide.
    Slider(Slider),
    /// The input is the distance between its pins.
    Cylinder(BodyId),
}

impl Input {
    pub fn body(self) -> BodyId {
        match self {
            Self::Crank(body) | Self::Cylinder(body) | Self::Slider(Slider { block: body, .. }) => body,
        }
    }

    /// The change of input that brings it back to the same place.
    pub fn period(self) -> Option<f64> {
        matches!(self, Self::Crank(_)).then_some(TAU)
    }

    /// A change of input, less any whole periods.
    pub fn wrapped(self, change: f64) -> f64 {
        if self.period().is_some() { wrap(change) } else { change }
    }
}

impl Default for Input {
    fn default() -> Self {
        Self::Crank(BodyId::default())
    }
}

/// The inputs in service, in the order in which they are passed. Angles are unwrapped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Travel {
    pub from: f64,
    pub to: f64,
}

impl Travel {
    pub fn span(self) -> f64 {
        (self.to - self.from).abs()
    }

    /// The lesser end and the greater.
    pub fn ends(self) -> [f64; 2] {
        [self.from.min(self.to), self.from.max(self.to)]
    }

    /// `intervals + 1` even steps, both ends included.
    pub fn inputs(self, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        spaced(self.from, self.to, intervals)
    }
}
