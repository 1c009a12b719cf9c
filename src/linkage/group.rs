//! Joints that no dyad places, solved together by Newton's method.

use kurbo::Vec2;

use super::equation::{Equation, columns, independent, worst_miss};
use super::jet::{Jet, Scalar};
use super::matrix::System;
use super::model::Linkage;

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub joints: Vec<usize>,
    columns: Vec<Option<usize>>,
    /// Two for each joint.
    equations: Vec<Equation>,
    /// The miss that is left to rounding.
    tolerance: f64,
}

impl Group {
    /// `None` where the placed joints do not determine these.
    pub fn new(linkage: &Linkage, joints: Vec<usize>, placed: &[bool]) -> Option<Self> {
        let columns = columns(linkage, &joints);
        let equations = Equation::all(linkage, |joint| placed[joint] || columns[joint].is_some());
        let equations = independent(linkage, &equations, &joints);
        let farthest = linkage.joints.iter().map(|joint| joint.at.to_vec2().hypot()).fold(0.0, f64::max);
        let tolerance = 5e-14 * linkage.size() + 1e-14 * farthest;
        (!joints.is_empty() && equations.len() == 2 * joints.len()).then_some(Self {
            joints,
            columns,
            equations,
            tolerance,
        })
    }

    /// Corrects a guess at the joints and finds their rates. Returns the Jacobian's determinant.
    pub fn settle(&self, jets: &mut [Jet], system: &mut System) -> Option<f64> {
        const MOST_ITERATIONS: usize = 12;
        // Near a singular position the rates magnify what is left, so a miss that only just passes is corrected
        // once more.
        let mut allowed = self.tolerance / 50.0;
        for _ in 0..MOST_ITERATIONS {
            let (determinant, miss) = (self.determinant(jets, system), self.miss(jets));
            if miss <= allowed {
                for &joint in &self.joints {
                    jets[joint] = Jet::still(jets[joint].point());
                }
                self.cancel(jets, system, |miss| miss.velocity, |jet| &mut jet.velocity);
                self.cancel(jets, system, |miss| miss.acceleration, |jet| &mut jet.acceleration);
                return Some(determinant);
            }
            if miss <= self.tolerance {
                allowed = self.tolerance;
            }
            self.cancel(jets, system, |miss| miss.value, |jet| &mut jet.position);
        }
        None
    }

    pub fn miss(&self, jets: &[Jet]) -> f64 {
        worst_miss(&self.equations, jets)
    }

    /// Leaves the Jacobian factorised in `system`.
    pub fn determinant(&self, jets: &[Jet], system: &mut System) -> f64 {
        for (row, equation) in system.cleared(self.equations.len()).zip(&self.equations) {
            equation.differentiate(jets, &self.columns, row);
        }
        system.factorise()
    }

    /// Positions, velocities and accelerations are all corrected through the same Jacobian.
    fn cancel(
        &self,
        jets: &mut [Jet],
        system: &mut System,
        order: impl Fn(Scalar) -> f64,
        unknown: impl Fn(&mut Jet) -> &mut Vec2,
    ) {
        for (side, equation) in system.side.iter_mut().zip(&self.equations) {
            *side = order(equation.miss(jets));
        }
        system.solve();
        for (&joint, change) in self.joints.iter().zip(system.side.chunks_exact(2)) {
            *unknown(&mut jets[joint]) -= Vec2::new(change[0], change[1]);
        }
    }
}
