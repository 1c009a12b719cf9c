//! What joins two bodies, and what drives one.

use std::f64::consts::TAU;

use super::id::{BodyId, JointId};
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
    /// A block on the frame. The input is its distance along the guide.
    #[cfg_attr(not(test), expect(dead_code, reason = "no key of a design gives one"))]
    Slider(Slider),
}

impl Input {
    pub fn body(self) -> BodyId {
        match self {
            Self::Crank(body) | Self::Slider(Slider { block: body, .. }) => body,
        }
    }

    /// The change of input that brings it back to the same place.
    pub fn period(self) -> Option<f64> {
        matches!(self, Self::Crank(_)).then_some(TAU)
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

    /// `intervals + 1` even steps, both ends included.
    pub fn inputs(self, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        spaced(self.from, self.to, intervals)
    }
}
