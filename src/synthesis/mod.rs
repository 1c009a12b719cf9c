//! From a wanted motion to a linkage, with the record of its construction.

pub(crate) mod chains;
mod defect;
pub(crate) mod function;
pub(crate) mod geneva;
pub(crate) mod guidance;
mod limits;
mod merit;
pub(crate) mod mounting;
mod path;
pub(crate) mod quick_return;
pub(crate) mod settling;

pub(crate) use defect::{Defect, DefectKind};
pub(crate) use limits::{Breach, OFFERED, Reason, SearchLimits, Tally, link_ratio, longest};
pub(crate) use merit::{AMPLE_TRANSMISSION, DOUBLING, PROPORTIONATE};
pub(crate) use path::{PathGenerator, PathRanking, PathTask, best_transmission, trace};
