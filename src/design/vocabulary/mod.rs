//! Keys that a design does not have, and what their writer meant by them.
//!
//! Such a key is refused, not taken, so that the format keeps one name for each thing. But the reading goes on as if
//! it had been put right, and the corrected form is shown only where the design then reads without a fault.

mod convert;
mod lookup;
mod mend;
mod remarks;
mod term;
mod terms;
#[cfg(test)]
mod tests;

pub(crate) use lookup::{Owner, top_level_path};
pub(crate) use mend::Mender;
