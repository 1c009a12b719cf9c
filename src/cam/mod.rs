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
mod tool;
mod vibration;

pub(crate) use eccentric::Eccentric;
pub(crate) use follower::{Follower, Layout, Mount, Tip};
pub(crate) use loads::{CamDemand, Loading};
pub(crate) use model::{CAM, FOLLOWER, FRAME, lift_course};
pub(crate) use shapes::{Milling, Shapes, shortest_arc};
pub(crate) use sized::{CamImpasse, LowerBound, SizedCam};
pub(crate) use sizing::{Binding, Goals};
pub(crate) use spec::{Groove, Load, Material, Spec, StressRule};
pub(crate) use state::CamState;
pub(crate) use surface::Cam;
pub(crate) use vibration::{Elasticity, LEAST_DAMPING, Response, Vibration};

pub(crate) use spec::AskedMotion;
pub(crate) use tool::{Inverse, Shortfall};
