//! Keys, checks and messages that several kinds have in common.

pub(crate) mod coupler_ratio;
mod driver;
mod given;
mod keys;
mod linkage;
pub(crate) mod positions;
mod search;
mod stages;

pub(crate) use driver::{DRIVER_KEY, DriverRequest};
pub(crate) use given::{ANALYSIS_KEYS, Analysis, read_travel};
pub(crate) use keys::{TIME_RATIO, given_among, place_of, time_ratio, unless_faulty};
pub(crate) use linkage::{LINKAGE_KEYS, LinkageOptions, Proposal, driven, prove, state_points};
pub(crate) use search::{Entry, Ranking, SEARCH_KEYS, check_links, read_limits};
pub(crate) use stages::{Kind, Request, Solved};
