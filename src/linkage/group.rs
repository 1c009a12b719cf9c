//! Joints that no dyad places, solved together by Newton's method.

use kurbo::Vec2;
use nalgebra::{DMatrix, DVector, Dyn, LU};

use super::equation::{Equation, columns, independent, worst_miss};
use super::gearing::Gearing;
use crate::machine::{JointId, Machine};
use crate::numeric::{Jet, Scalar};

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub joints: Vec<JointId>,
    columns: Vec<Option<usize>>,
    /// Two for each joint.
    equations: Vec<Equation>,
    /// The miss that is left to rounding.
    tolerance: f64,
}

impl Group {
    /// `None` where the placed joints do not determine these.
    pub fn new(linkage: &Machine, joints: Vec<JointId>, placed: &[bool]) -> Option<Self> {
        let columns = columns(linkage, &joints);
        let among = |joint: JointId| placed[joint] || columns[joint].is_some();
        let mut equations = Equation::all(linkage, among);
        let is_among = |input: &Equation| input.joints().into_iter().all(among);
        equations.extend(Equation::of_input(linkage).filter(is_among));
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
    pub fn settle(&self, jets: &mut [Jet], windings: &[f64]) -> Option<f64> {
        const MOST_ITERATIONS: usize = 12;
        // Near a singular position the rates magnify what is left, so a miss that only just passes is corrected
        // once more.
        let mut allowed = self.tolerance / 50.0;
        for _ in 0..MOST_ITERATIONS {
            let (jacobian, miss) = (self.jacobian(jets), self.miss(jets, windings));
            if miss <= allowed {
                for &joint in &self.joints {
                    jets[joint] = Jet::still(jets[joint].point());
                }
                self.cancel(jets, windings, &jacobian, |miss| miss.velocity, |jet| &mut jet.velocity);
                self.cancel(jets, windings, &jacobian, |miss| miss.acceleration, |jet| &mut jet.acceleration);
                return Some(jacobian.determinant());
            }
            if miss <= self.tolerance {
                allowed = self.tolerance;
            }
            self.cancel(jets, windings, &jacobian, |miss| miss.position, |jet| &mut jet.position);
        }
        None
    }

    pub fn takes_input(&self) -> bool {
        self.equations
            .iter()
            .any(|each| matches!(each, Equation::Extended { .. } | Equation::Advanced { .. }))
    }

    pub fn gearings(&self) -> impl Iterator<Item = &Gearing> {
        self.equations
            .iter()
            .filter_map(|each| if let Equation::Geared(gearing) = each { Some(gearing) } else { None })
    }

    /// The mesh, if the group is only a link that its gear turns. That has no toggle, and no loop to close.
    pub fn turning_mesh(&self) -> Option<usize> {
        Some(self.gearings().next().filter(|_| self.joints.len() == 1)?.index)
    }

    pub fn miss(&self, jets: &[Jet], windings: &[f64]) -> f64 {
        worst_miss(&self.equations, jets, windings)
    }

    pub fn jacobian(&self, jets: &[Jet]) -> LU<f64, Dyn, Dyn> {
        let order = self.equations.len();
        let mut rows = vec![0.0; order * order];
        for (row, equation) in rows.chunks_exact_mut(order).zip(&self.equations) {
            equation.differentiate(jets, &self.columns, row);
        }
        DMatrix::from_row_slice(order, order, &rows).lu()
    }

    /// Positions, velocities and accelerations are all corrected through the same Jacobian.
    fn cancel(
        &self,
        jets: &mut [Jet],
        windings: &[f64],
        jacobian: &LU<f64, Dyn, Dyn>,
        order: impl Fn(Scalar) -> f64,
        unknown: impl Fn(&mut Jet) -> &mut Vec2,
    ) {
        let mut changes =
            DVector::from_fn(self.equations.len(), |row, _| order(self.equations[row].miss(jets, windings)));
        if !jacobian.solve_mut(&mut changes) {
            changes.fill(f64::NAN);
        }
        for (&joint, change) in self.joints.iter().zip(changes.as_slice().chunks_exact(2)) {
            *unknown(&mut jets[joint]) -= Vec2::new(change[0], change[1]);
        }
    }
}
