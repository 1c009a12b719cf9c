//! What the kinds that search for a four-bar share.

mod keys;
mod ranking;

pub(crate) use keys::{SEARCH_KEYS, check_links, read_limits};
pub(crate) use ranking::{Entry, Ranking};
