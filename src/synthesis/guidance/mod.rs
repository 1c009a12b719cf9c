//! Linkages that guide a body or a point, and what every search for a four-bar shares.

pub(crate) mod burmester;
pub(crate) mod defect;
pub(crate) mod limits;
pub(crate) mod merit;
pub(crate) mod motion;
pub(crate) mod path;
pub(crate) mod positions;
pub(crate) mod sweep;
mod zero_set;
