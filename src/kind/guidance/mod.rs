//! Poles, guided bodies and paths.

mod motion;
mod motion_checks;
mod path;
mod pivot;
mod positions;
mod search;

pub(super) use search::{SEARCH_KEYS, read_limits};

use super::Kind;

pub(super) const KINDS: &[Kind] = &[pivot::KIND, motion::KIND, path::KIND];
