//! The parts of a Geneva drive.
//!
//! From the back: the frame; the driver, where the shaft ends; and the wheel, beside the locking disc that is dowelled
//! to the driver's face. A wheel of many slots sweeps over the driver's axis, so the disc has no bore.

mod assembly;
mod growth;
mod layout;
mod loading;
mod plates;
mod stresses;

pub(crate) use growth::Grower;
pub(crate) use layout::{Crowding, Layout, Wishes};
pub(crate) use loading::{Load, Loading};
pub(crate) use plates::{LOCK_PART, WHEEL_PART};
pub(crate) use stresses::{LoadedGeneva, Materials};
