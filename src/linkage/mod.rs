//! The one model of joints, links and sliders, and how it moves.

mod four_bar;
mod model;
mod motion;

pub(crate) use four_bar::{FourBar, Grashof};
pub(crate) use model::{Joint, Link, Linkage, Slider};
pub(crate) use motion::{Motion, Travel};
