//! Linkages that guide a body or a point, and what every search for a four-bar shares.

pub(crate) mod defect;
pub(crate) mod limits;
