//! How many freedoms a linkage has: by Kutzbach's count, and by the rank of its constraints.

use super::equation::{Equation, independent};
use crate::machine::{JointId, Machine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mobility {
    /// With the frame, the blocks, and the barrel and the rod of each cylinder.
    pub links: usize,
    /// A pin through k links counts k − 1 times.
    pub pins: usize,
    pub slides: usize,
    /// Each takes away one freedom, where a pin or a slide takes two.
    pub meshes: usize,
    /// Two for each joint that is not fixed.
    pub coordinates: usize,
    pub equations: usize,
    /// How many of the equations are independent in the first position.
    pub rank: usize,
}

impl Mobility {
    pub fn of(linkage: &Machine) -> Self {
        let moving: Vec<JointId> = linkage.joint_ids().filter(|&joint| !linkage.is_fixed(joint)).collect();
        let equations = Equation::all(linkage, |_| true);
        Self {
            links: linkage.bodies.len() + linkage.cylinders.len(),
            pins: linkage.pins().map(|(_, bodies)| bodies.len() - 1).sum(),
            slides: linkage.sliders().count() + linkage.cylinders.len(),
            meshes: linkage.meshes().count(),
            coordinates: 2 * moving.len(),
            equations: equations.len(),
            rank: independent(linkage, &equations, &moving).len(),
        }
    }

    pub fn by_count(self) -> i64 {
        3 * (self.links as i64 - 1) - 2 * (self.pins + self.slides) as i64 - self.meshes as i64
    }

    pub fn by_rank(self) -> i64 {
        (self.coordinates - self.rank) as i64
    }
}

/// Why one input cannot drive a linkage.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Immobility {
    /// The input link has no length, or a joint is not finite.
    Degenerate,
    /// The links that hold this joint lie in line in the first position.
    AtToggle(JointId),
    /// `binds` is the input by which special proportions stop holding.
    Structure { mobility: Mobility, binds: Option<f64> },
    /// The input leaves these joints undetermined.
    TooFree { mobility: Mobility, loose: Vec<JointId> },
}
