//! A four-bar whose coupler point passes as near as it can to some points, in order, as its crank turns.

mod fit;
mod refine;
mod search;
mod task;

pub(crate) use search::trace;
pub(crate) use task::{PathGenerator, PathRanking, PathTask, best_transmission};
