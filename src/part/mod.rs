//! Plates with holes, and how they are stacked into a mechanism.

mod bill;
mod cam;
mod check;
mod kerf;
mod keyway;
mod linkage;
mod material;
mod model;
mod nest;
mod plate;
mod sizes;
mod stack;

pub(crate) use bill::bill_of_materials;
pub(crate) use cam::{ArmClash, Blank, CamParts, StrongCam, knife_depth};
pub(crate) use check::check_part;
pub(crate) use kerf::{check_kerf_unit, for_cutting};
pub(crate) use linkage::{FITTING_NOTES, assemble};
pub(crate) use material::{HARDENED_STEEL, Match, STEEL, Stock, check_material};
pub(crate) use model::{Assembly, Hardware, HardwareKind, Hole, Mounted, Part, Purpose, Track};
pub(crate) use nest::nest;
pub(crate) use sizes::Sizes;
