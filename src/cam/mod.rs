//! Disc cams: followers, the envelope, sizing and loads.

pub(crate) mod developed;
mod eccentric;
mod follower;
mod loads;
mod model;
mod outline;
mod shapes;
mod sized;
mod sizing;
mod spec;
mod state;
mod stress;
mod surface;

pub(crate) use eccentric::Eccentric;
pub(crate) use follower::{Follower, Layout, Mount, Tip};
pub(crate) use loads::Loading;
pub(crate) use model::{CAM, FOLLOWER, FRAME};
pub(crate) use shapes::{Milling, Shapes, shortest_arc};
pub(crate) use sized::{CamImpasse, LowerBound, SizedCam};
pub(crate) use sizing::{Binding, Goals};
pub(crate) use spec::{Groove, Load, Material, Spec, StressRule};
pub(crate) use state::CamState;
pub(crate) use surface::Cam;
