//! Keys, checks and messages that several kinds have in common.

pub(crate) mod coupler_ratio;
mod driver;
mod dyad;
mod given;
mod joins;
mod keys;
mod linkage;
mod load;
mod parts;
pub(crate) mod positions;
mod search;
mod stages;

pub(crate) use driver::{CrankRequest, DRIVER_KEY, DriverRequest};
pub(crate) use dyad::{DyadWords, span};
pub(crate) use given::{ANALYSIS_KEYS, GivenMotion, read_travel};
pub(crate) use joins::{DRIVEN_BY, DrivingOutput, Joins, Running, Tool};
pub(crate) use keys::{TIME_RATIO, given_among, time_ratio, unless_faulty};
pub(crate) use linkage::{LINKAGE_KEYS, LinkageOptions, Proposal, driven, state_points};
pub(crate) use load::{FOUR_BAR, MIN_SAFETY_FACTOR, PIN_STRENGTH, STRENGTH, StrengthRequest, stand_in};
pub(crate) use parts::{check_inserts, check_material, cut_parts, open_sizes};
pub(crate) use search::{
    Entry, Ranking, SEARCH_KEYS, check_links, check_proportion, merit_rule, read_limits, remedy,
};
pub(crate) use stages::{Analysed, Kind, Outcome, Request, Synthesised};
