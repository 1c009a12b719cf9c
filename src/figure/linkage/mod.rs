//! What every linkage shows, written once on the linkage model.

mod accuracy;
mod centres;
mod charts;
mod diagram;
mod figures;
mod gears;
mod loads;
mod moving;
mod pace;
mod placing;
mod polygons;
mod samples;
mod skeleton;
mod states;
mod words;

pub(crate) use diagram::KinematicDiagram;
pub(crate) use figures::{KindFigures, LinkageFigures};
pub(crate) use loads::Borne;
pub(crate) use skeleton::{Emphasis, cylinder_symbol, openest_input, skeleton};
pub(crate) use words::{four_bar_in_words, heading, kutzbach};
