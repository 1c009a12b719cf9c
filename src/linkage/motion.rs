//! A linkage made ready to drive.

use std::f64::consts::TAU;

use kurbo::Point;

use super::Linkage;
use crate::diagnostic::Diagnostic;
use crate::numeric::spaced;
use crate::settings::Direction;

/// The input link's angles in service, unwrapped, in the order in which they are passed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Travel {
    pub from: f64,
    pub to: f64,
}

impl Travel {
    pub fn full_turn(from: f64, direction: Direction) -> Self {
        Self { from, to: from + direction.sign() * TAU }
    }

    pub fn is_full_turn(self) -> bool {
        (self.to - self.from).abs() >= TAU * (1.0 - 1e-12)
    }

    /// `intervals + 1` even steps, both ends included.
    pub fn inputs(self, intervals: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        spaced(self.from, self.to, intervals)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Motion {
    linkage: Linkage,
}

impl Motion {
    /// Fails where the linkage is a structure or has more freedoms than its one input.
    pub fn new(linkage: Linkage) -> Result<Self, Diagnostic> {
        Ok(Self { linkage })
    }

    pub fn linkage(&self) -> &Linkage {
        &self.linkage
    }

    /// Every joint at an input angle, on the assembly of the first position; `None` out of reach.
    pub fn positions(&self, input: f64) -> Option<Vec<Point>> {
        todo!()
    }
}
