//! What the kinds that search for a four-bar share.

mod keys;
mod messages;
mod ranking;

pub(crate) use keys::{SEARCH_KEYS, check_links, check_proportion, read_limits};
pub(crate) use messages::{limit_key, remedy};
pub(crate) use ranking::{Entry, Ranking, merit_rule};
