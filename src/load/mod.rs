//! The forces in a linkage: what acts on it, what its pins and its input must supply, and how it is balanced.
//!
//! Figures are in the design's units of length, force and mass. So a torque here is in N·mm, and an inertia in kg·mm².

mod action;
mod balance;
mod dynamics;
mod effort;
mod mesh;
mod model;
mod plan;
mod reactions;
mod sensitivity;
mod shaft;
mod solver;
mod survey;
mod timing;
mod work;

pub(crate) use action::{Action, Cause};
pub(crate) use balance::{counterweights, shaking};
pub use dynamics::{Dynamics, Forces};
pub(crate) use effort::{Burden, Demand, Effort, EffortReader};
pub(crate) use model::{Friction, Load, Loaded, Lump, Pace, Process, Push, Spot, Spring, Torsion};
pub(crate) use reactions::Reactions;
pub(crate) use sensitivity::{Sensitivity, Shift, lengthenings};
pub(crate) use shaft::ShaftTorque;
pub(crate) use solver::Stall;
pub(crate) use survey::{Peak, Run, Stalled, Survey};
pub(crate) use timing::Timing;
pub(crate) use work::Work;
