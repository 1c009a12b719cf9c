//! The stages that every linkage passes through, however it was found.

mod checks;
mod immobility;
mod prove;
mod states;
pub(crate) mod values;

pub(crate) use immobility::driven;
pub(crate) use prove::{LINKAGE_KEYS, LinkageOptions, Proposal, prove, prove_motion};
pub(crate) use states::{Reassemble, States, state_points};
