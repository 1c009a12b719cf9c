//! Plates with holes, and how they are stacked into a mechanism.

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

pub(crate) use cam::{ArmClash, Blank, CamParts, StrongCam, knife_depth};
pub(crate) use check::{Flaw, FlawCause, check_part, wall_round};
pub(crate) use kerf::{Uncuttable, for_cutting};
pub(crate) use keyway::Keyway;
pub(crate) use linkage::{Clash, Kit, LinkageParts, Misfit, PostKind, Remedy, Role};
pub(crate) use material::{Doubt, HARDENED_STEEL, HARDWARE, KNOWN, Match, STEEL, Stock, density};
#[cfg(test)]
pub(crate) use model::Track;
pub(crate) use model::{Assembly, Feature, Hardware, HardwareKind, Hole, Mounted, Part, Purpose};
pub(crate) use nest::nest;
pub(crate) use sizes::{Sizes, wall};
pub(crate) use stack::FRONT;
