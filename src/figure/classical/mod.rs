//! The constructions and methods of quick returns and function generators.

mod crank_rocker;
mod driver;
mod function;
mod quick_return;
mod shaper;
mod slider_crank;

pub(crate) use crank_rocker::CrankRockerStory;
pub(crate) use driver::DriverStory;
pub(crate) use function::FunctionStory;
pub(crate) use shaper::ShaperStory;
pub(crate) use slider_crank::SliderCrankStory;
