//! Quick returns and function generators.

pub(crate) mod crank_rocker;
pub(crate) mod driver;
mod driver_site;
mod family;
pub(crate) mod function;
mod quick_return;
mod selection;
pub(crate) mod shaper;
pub(crate) mod slider_crank;

pub(crate) use driver_site::Site;
pub(crate) use family::{LONGEST_RATIO, Side, best_slider_crank};
pub(crate) use quick_return::{QuickReturn, time_ratio_of};
pub(crate) use selection::Limits;

/// The transmission angle that is aimed at where the design states none.
pub(crate) const USUAL_TRANSMISSION: f64 = 40f64.to_radians();
