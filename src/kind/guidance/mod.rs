//! Poles, guided bodies and paths.

mod motion;
mod motion_checks;
mod path;
mod pivot;
mod positions;
mod search;

use super::Kind;

pub(crate) use search::{SEARCH_KEYS, read_limits};

pub(super) const KINDS: &[Kind] = &[pivot::KIND, motion::KIND, path::KIND];
