//! Dimensioned views of parts and of their assembly.

mod assembly;
mod bill;
mod detail;
mod hidden;
mod side;
mod unroll;

pub(crate) use assembly::assembly_view;
pub(crate) use bill::bill_of_materials;
pub(crate) use detail::{dimension_holes, part_view};
pub(crate) use side::side_view;
