//! The cam kind.

use super::Kind;

pub(super) const KINDS: &[Kind] = &[];
