//! The kinds that analyse a given linkage, and the proof that every linkage passes through.

mod analysis;
mod checks;
mod four_bar;
mod general;
mod names;
mod prove;
mod states;
mod values;

use super::Kind;

pub(crate) use prove::{LINKAGE_KEYS, LinkageOptions, Proposal, prove};
pub(crate) use states::{States, state_points};

pub(super) const KINDS: &[Kind] = &[four_bar::KIND, general::KIND];
