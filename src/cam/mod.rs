//! Disc cams: motion laws and programs, followers, the envelope, sizing and loads.

mod checks;
mod choice;
mod continuity;
mod eccentric;
mod follower;
mod law;
mod loads;
mod model;
mod outline;
mod polynomial;
mod program;
mod segment;
mod sizing;
mod solve;
mod spec;
mod stress;
mod surface;
mod table;

pub(crate) use eccentric::Eccentric;
pub(crate) use follower::{Follower, Layout, Mount, Tip};
pub(crate) use law::Law;
pub(crate) use loads::{Load, Loading, Material};
pub(crate) use model::{CAM, FOLLOWER, FRAME};
pub(crate) use polynomial::{Condition, MOST_CONDITIONS};
pub(crate) use program::{Peak, Program, Source, State};
pub(crate) use segment::Segment;
pub(crate) use solve::{Floor, Solution, solve};
pub(crate) use spec::{Groove, Spec, Wording};
pub(crate) use stress::{StressRule, megapascal};
pub(crate) use surface::Cam;
pub(crate) use table::{LiftTable, Readings, Row, Smoothing};
