//! The kinds that analyse a given linkage, and the proof that every linkage passes through.

mod analysis;
mod checks;
mod four_bar;
mod general;
mod names;
mod prove;
mod states;
mod values;

pub(super) use prove::{LINKAGE_KEYS, LinkageOptions, Proposal, prove};
pub(crate) use states::{States, state_points};

use super::Kind;
pub(super) use crate::linkage::Output;

pub(super) const KINDS: &[Kind] = &[four_bar::KIND, general::KIND];
