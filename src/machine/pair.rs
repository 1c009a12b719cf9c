//! What joins two bodies, and what drives one.

use std::f64::consts::TAU;

use kurbo::Point;

use super::id::{BodyId, JointId};
use super::model::Machine;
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
    Gears(Mesh),
}

/// Two links that turn on a third, and are geared together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Mesh {
    pub links: [BodyId; 2],
    pub carrier: BodyId,
    /// Where each link is pinned to the carrier.
    pub centres: [JointId; 2],
    /// The second link's turn ÷ the first's, both on the carrier. It is negative where the gears are external.
    pub ratio: f64,
    /// `None` where no teeth are to be cut.
    pub teeth: Option<[usize; 2]>,
}

impl Mesh {
    pub const PRESSURE_ANGLE: f64 = 20_f64.to_radians();

    /// How far the pitch point is from the first centre to the second. With a ratio of 1 there is none.
    pub fn pitch_share(self) -> Option<f64> {
        Some(self.ratio / (self.ratio - 1.0)).filter(|share| share.is_finite())
    }

    /// Given where the centres are.
    pub fn pitch_point(self, [first, second]: [Point; 2]) -> Option<Point> {
        Some(first.lerp(second, self.pitch_share()?))
    }

    pub fn pitch_radii(self, machine: &Machine) -> Option<[f64; 2]> {
        let (share, apart) = (self.pitch_share()?, machine.distance(self.centres[0], self.centres[1]));
        Some([share, share - 1.0].map(|share| share.abs() * apart))
    }

    /// The pitch diameter for each tooth.
    pub fn module(self, machine: &Machine) -> Option<f64> {
        let [first, second] = self.teeth?;
        Some(2.0 * machine.distance(self.centres[0], self.centres[1]) / (first + second) as f64)
    }

    /// `left and right`.
    pub fn name(self, machine: &Machine) -> String {
        format!("{} and {}", machine[self.links[0]].name, machine[self.links[1]].name)
    }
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
            Self::Cam(bodies) | Self::Gears(Mesh { links: bodies, .. }) => bodies.contains(&body),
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
