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
mod strength;

pub(crate) use cam::{ArmClash, Blank, CamParts, LoadedCam, ROLLER_JOINT, StrongCam, knife_depth};
pub(crate) use check::{Flaw, FlawCause, check_part, wall_round};
pub(crate) use kerf::{Uncuttable, for_cutting};
pub(crate) use keyway::Keyway;
pub(crate) use linkage::{Clash, Duty, Kit, LinkageParts, LoadedParts, Misfit, PostKind, Remedy, Role};
pub(crate) use material::{
    Doubt, Grade, HARDENED_STEEL, HARDWARE, KNOWN, Match, STEEL, Stock, sheet_density, sheet_material,
};
#[cfg(test)]
pub(crate) use model::Track;
pub(crate) use model::{Assembly, Bought, Feature, Hardware, HardwareKind, Hole, Mounted, Part, Purpose};
pub(crate) use nest::nest;
pub(crate) use sizes::{Sizes, wall};
pub(crate) use stack::FRONT;

pub(crate) use strength::{Mode, Open, Strengths, Stress, Trial};
