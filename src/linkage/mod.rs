//! The one model of joints, links and sliders, and how it moves.
//!
//! `plan` splits a linkage into steps that each place some joints: dyads in closed form, and groups by
//! Newton's method. `explore` then finds each step's toggles and change points once, so that `Motion` can go
//! straight to any input.

mod analysis;
mod centre;
mod crossing;
mod driven;
mod dyad;
mod equation;
mod explore;
mod follow_dyad;
mod follow_group;
mod four_bar;
mod gearing;
mod group;
mod kinematics;
mod measure;
mod mobility;
mod motion;
mod placement;
mod plan;
mod rates;
mod reach;
mod sampling;
mod states;
mod step;
#[cfg(test)]
mod tests;

pub(crate) use analysis::Analysis;
pub(crate) use centre::Centre;
pub(crate) use dyad::Dyad;
pub(crate) use four_bar::{FourBar, Grashof};
pub(crate) use gearing::{MOST_GEARED_TURNS, STEEPEST_RATIO};
pub use kinematics::{JointState, Kinematics, LinkState, State};
pub(crate) use measure::{Extremes, Output, Transmission};
pub(crate) use mobility::{Immobility, Mobility};
pub(crate) use motion::{ChangePoint, Cursor, Motion};
pub(crate) use plan::{MOST_IN_GROUP, oversized_group};
pub(crate) use reach::{Reach, Stop, StopCause};
pub(crate) use sampling::{Sample, sag};
pub(crate) use states::{Drive, Snapshot, States};
pub(crate) use step::{Bar, Step};

/// A dyad that misses lying in line by this share of its length does lie in line.
const IN_LINE: f64 = 1e-9;

/// `from`, its half, its quarter and so on, down to `least`.
fn halvings(from: f64, least: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some(from), |last| Some(last / 2.0)).take_while(move |&each| each >= least)
}

/// Inputs that differ by less than this are the same.
pub(crate) const SAME_INPUT: f64 = 1e-9;
