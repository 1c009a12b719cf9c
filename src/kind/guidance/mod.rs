//! Poles, guided bodies and paths.

use super::Kind;

pub(super) const KINDS: &[Kind] = &[];
