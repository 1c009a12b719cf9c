//! The table of kinds. Each has a folder with its keys, its messages and its figures.

mod cam;
mod crank_rocker;
mod crank_shaper;
mod four_bar;
mod function;
mod geneva;
mod linkage;
mod motion;
mod path;
mod pivot;
mod shared;
mod slider_crank;
#[cfg(test)]
mod tests;
mod train;

pub(crate) use shared::{
    Analysed, DRIVEN_BY, DrivingOutput, Joins, Kind, Request, Running, Tool, cut_parts, state_points,
};
pub(crate) use train::{INTERLOCKS, InterlockRequest, Joined, Member, SHAFTS, TrainRequest, ZoneRequest};

/// Every kind, in the order in which they are listed to users.
pub(crate) const KINDS: &[Kind] = &[
    slider_crank::KIND,
    crank_rocker::KIND,
    crank_shaper::KIND,
    function::KIND,
    pivot::KIND,
    motion::KIND,
    path::KIND,
    four_bar::KIND,
    linkage::KIND,
    cam::KIND,
    geneva::KIND,
];
