//! The kinds that analyse a given linkage, and the proof that every linkage passes through.

mod prove;

pub(super) use prove::{LINKAGE_KEYS, LinkageOptions, Output, Proposal, prove};

use super::Kind;

pub(super) const KINDS: &[Kind] = &[];
