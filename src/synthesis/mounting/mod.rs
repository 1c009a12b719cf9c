//! Where to pin a cylinder or gas springs between the frame and a link.
//!
//! The pin C on the link and the two end lengths are searched for. The frame's pin D0 then lies where two circles meet,
//! so a stated stroke is used exactly.

mod judge;
mod search;
mod task;

pub(crate) use search::{mount, remount};
pub(crate) use task::{Carrier, GasTask, Miss, MountTask, Mounting, STATIONS};
