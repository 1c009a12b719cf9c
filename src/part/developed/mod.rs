//! The parts of linear and barrel cams.
//!
//! A linear cam slides on two pins of the frame, under a stem that is stacked as a disc cam's is. A barrel lies in
//! front of its stem, in two brackets that stand on the frame.

mod barrel;
mod blank;
mod bracket;
mod linear;
mod rig;
mod strength;

pub(crate) use blank::DevelopedBlank;
pub(crate) use rig::DevelopedParts;
pub(crate) use strength::LoadedDevelopedCam;
