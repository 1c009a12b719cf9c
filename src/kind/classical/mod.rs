//! Quick returns and function generators.

use super::Kind;

pub(super) const KINDS: &[Kind] = &[];
