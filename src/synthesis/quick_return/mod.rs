//! Cranks that give a stroke or a swing, with or without quick return.

pub(crate) mod crank_rocker;
mod dead_centres;
pub(crate) mod driver;
mod driver_choice;
mod driver_site;
mod family;
mod selection;
pub(crate) mod shaper;
pub(crate) mod slider_crank;

pub(crate) use dead_centres::{QuickReturn, imbalance_of, time_ratio_of};
pub(crate) use driver_choice::{choose_driver, driver_transmission};
pub(crate) use driver_site::{DriverLink, Site};
pub(crate) use family::{LONGEST_RATIO, Member, Side, best_slider_crank};
pub(crate) use selection::{DyadImpasse, DyadLimits, DyadTask, Misfit, Selection, SelectionBasis};
