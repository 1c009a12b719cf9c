//! Cams whose pitch curve develops onto a straight line: linear and barrel cams.
//!
//! The follower slides along +y on the line x = 0, and its lift is its y. The input is how far a linear cam has
//! slid towards −x, or the angle through which a barrel has turned about an axis along y.

mod flank;
mod groove;
mod loads;
mod model;
mod outline;
mod sizing;

pub(crate) use flank::Flank;
pub(crate) use groove::BarrelGroove;
pub(crate) use loads::DevelopedLoading;
pub(crate) use model::{Barrel, DevelopedCam};
pub(crate) use outline::Profile;
pub(crate) use sizing::RadiusBound;
