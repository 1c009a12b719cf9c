//! What every linkage shows, written once on the linkage model.

mod centres;
mod charts;
mod diagram;
mod figures;
mod moving;
mod pace;
mod polygons;
mod samples;
mod skeleton;
mod states;
mod words;

pub(crate) use diagram::KinematicDiagram;
pub(crate) use figures::{KindFigures, LinkageFigures};
pub(crate) use skeleton::{Emphasis, openest_input, skeleton};
pub(crate) use words::{heading, input_angle, kutzbach};
