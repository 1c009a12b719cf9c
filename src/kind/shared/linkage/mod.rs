//! The stages that every linkage passes through, however it was found.

mod accuracy;
mod checks;
mod cylinders;
mod driven;
mod gears;
mod immobility;
mod keys;
mod proposal;
mod states;
pub(crate) mod values;

pub(crate) use driven::own_measure;
pub(crate) use immobility::driven;
pub(crate) use keys::{LINKAGE_KEYS, LinkageOptions, state_points};
pub(crate) use proposal::Proposal;
pub(crate) use states::Reassemble;
