//! What is found by driving a linkage as far as it goes.

use super::crossing::{Crossing, FastZone};
use super::placement::Node;
use crate::machine::JointId;

/// An end of the input's range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stop {
    pub input: f64,
    /// The joint that locks.
    pub joint: JointId,
    pub cause: StopCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StopCause {
    Toggle,
    /// Two guides turn parallel, and the pin between them runs away.
    ParallelGuides,
    /// Nothing stops a linear input, or gears that do not come round again, and it is followed no further.
    None,
}

/// How far the input can go from the first position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reach {
    /// All the way round. The motion repeats after so many turns: one, but for gears and some change-point linkages.
    Turns(u32),
    /// From the lesser input to the greater.
    Between([Stop; 2]),
}

/// What is met on the way out from the first position in one direction.
#[derive(Default)]
pub(super) struct Exploration {
    pub crossings: Vec<Crossing>,
    pub fast_zones: Vec<FastZone>,
    pub path: Vec<Node>,
    /// The turn at which the placement locks.
    pub stop: Option<f64>,
    /// Whether it does not lock there, but is followed no further.
    pub is_endless: bool,
}
