//! A loaded linkage for callers of the library to drive.

use std::sync::Arc;

use super::model::Loaded;
use super::reactions::Reactions;
use crate::base::InputMeasure;
use crate::linkage::{Kinematics, State};
use crate::machine::{BodyId, JointId};

/// A linkage with its loads, at the design's steady speed. With no speed the forces are static.
#[derive(Clone, Debug)]
pub struct Dynamics {
    loaded: Arc<Loaded>,
    kinematics: Kinematics,
    measure: InputMeasure,
}

/// The forces at one input, in the design's units. Joints and links are numbered as [`Kinematics`] lists their names.
#[derive(Clone, Copy, Debug)]
pub struct Forces<'a> {
    loaded: &'a Loaded,
    reactions: &'a Reactions,
}

impl Dynamics {
    pub(crate) fn new(loaded: Loaded, kinematics: Kinematics, measure: InputMeasure) -> Self {
        Self { loaded: Arc::new(loaded), kinematics, measure }
    }

    /// Visits the states of [`Kinematics::sweep`]. There are no forces at a toggle, or where friction locks the linkage.
    pub fn sweep(&self, count: usize, mut visit: impl FnMut(&State<'_>, Option<Forces<'_>>)) {
        let (loaded, mut solver) = (&*self.loaded, self.loaded.solver());
        let pace = loaded.pace(loaded.sense());
        self.kinematics.sweep(count, |state| {
            let found = solver.with_joints(self.measure.read(state.input()), state.jets(), pace);
            visit(state, found.ok().map(|reactions| Forces { loaded, reactions }));
        });
    }
}

impl Forces<'_> {
    /// The torque on an input that turns, counter-clockwise; or the force on one that slides, towards a greater input.
    #[inline]
    pub fn input(&self) -> f64 {
        self.loaded.written(self.reactions.effort)
    }

    /// The force `[x, y]` of the pin at a joint on a link; `None` if there is no such pin through that link.
    #[inline]
    pub fn pin(&self, joint: usize, link: usize) -> Option<[f64; 2]> {
        let force = self.loaded.pin_force(self.reactions, JointId(joint), BodyId(link))?;
        Some([force.x, force.y])
    }

    /// The force of its guide on a block, positive to the left of the guide; `None` if the link is no block.
    pub fn normal(&self, link: usize) -> Option<f64> {
        let index = self.loaded.plan.sliders.iter().position(|slider| slider.block == BodyId(link))?;
        Some(self.reactions.normals[index])
    }

    /// The force `[x, y]` that the inertia of the moving masses puts on the frame.
    pub fn shaking_force(&self) -> [f64; 2] {
        [self.reactions.shaking_force.x, self.reactions.shaking_force.y]
    }

    /// The moment of the same, about the frame's first joint, counter-clockwise.
    pub fn shaking_moment(&self) -> f64 {
        self.reactions.shaking_moment / self.loaded.units.torque_unit()
    }
}
