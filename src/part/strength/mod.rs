//! Hand calculations of strength under a steady load, and the sizes that pass them.

mod growth;
mod mode;
mod rod;
mod section;

pub(super) use growth::Growth;
pub(crate) use growth::{Open, Trial};
pub(crate) use mode::{Mode, Strengths, Stress};
pub(crate) use rod::{Cantilever, buckling_load};
pub(super) use section::Section;
