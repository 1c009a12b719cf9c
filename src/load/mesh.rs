//! The force between the teeth of two gears.
//!
//! It lies along the line of action of whichever flank bears. Only its part across the line of centres turns anything,
//! and that is the unknown. The part along that line passes straight through both pins to the carrier, and is added
//! afterwards, so the equations stay linear.

use kurbo::Vec2;

use super::action::{Action, Cause};
use super::model::Loaded;
use super::reactions::Reactions;
use crate::machine::Mesh;

impl Reactions {
    /// Across the line of centres, on the first link, for a torque of 1 about its centre.
    pub(super) fn tangential(&self, mesh: Mesh) -> Vec2 {
        let line = self.points[mesh.centres[1]] - self.points[mesh.centres[0]];
        line.turn_90() * ((mesh.ratio - 1.0) / mesh.ratio / line.hypot2())
    }
}

impl Loaded {
    /// Along the line of centres, on the first link. External gears are pushed apart, and the centres of internal
    /// ones together.
    fn separating(&self, now: &Reactions, index: usize) -> Vec2 {
        let mesh = self.plan.meshes[index];
        let size = (now.tangential(mesh) * now.meshes[index]).hypot() * self.flank_slope;
        now.direction(mesh.centres) * if mesh.ratio > 0.0 { size } else { -size }
    }

    /// Adds to the pins what they bear of the forces that part the gears.
    pub(super) fn separate_gears(&self, now: &mut Reactions) {
        for (index, mesh) in self.plan.meshes.iter().enumerate() {
            let push = self.separating(now, index);
            for (side, push) in [push, -push].into_iter().enumerate() {
                for (body, force) in [(mesh.links[side], -push), (mesh.carrier, push)] {
                    self.plan
                        .seat(mesh.centres[side], body)
                        .into_iter()
                        .for_each(|seat| now.pins[seat] += force);
                }
            }
        }
    }

    /// The whole force of the second link's teeth on the first's.
    pub fn tooth_force(&self, now: &Reactions, index: usize) -> Vec2 {
        now.tangential(self.plan.meshes[index]) * now.meshes[index] + self.separating(now, index)
    }

    /// On each link. Where there is no pitch point, they are two couples.
    pub(super) fn of_mesh(&self, now: &Reactions, index: usize) -> [Action; 2] {
        let (mesh, cause) = (self.plan.meshes[index], Cause::Mesh(index));
        let centres = mesh.centres.map(|centre| now.points[centre]);
        [(0, 1.0), (1, -1.0)].map(|(side, sign)| match mesh.pitch_point(centres) {
            Some(at) => Action::force(cause, mesh.links[side], at, self.tooth_force(now, index) * sign),
            None => Action::couple(cause, mesh.links[side], centres[side], now.meshes[index] * sign),
        })
    }
}
