//! Dimensioned views of parts and of their assembly.

mod assembly;
mod detail;
mod hidden;
mod side;
mod unroll;

pub(crate) use assembly::assembly_view;
pub(crate) use detail::{caption, dimension_holes, part_view};
pub(crate) use side::side_view;
