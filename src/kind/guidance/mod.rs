//! Poles, guided bodies and paths.

mod search;

pub(super) use search::{SEARCH_KEYS, read_limits};

use super::Kind;

pub(super) const KINDS: &[Kind] = &[];
