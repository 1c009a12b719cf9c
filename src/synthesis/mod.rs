//! From a wanted motion to a linkage, with the record of its construction.

pub(crate) mod classical;
pub(crate) mod guidance;
