//! Plates with holes, and how they are stacked into a mechanism.

mod bill;
mod cam;
mod catalogue;
mod check;
mod column;
mod coupon;
pub(crate) mod developed;
mod fitting;
pub(crate) mod geneva;
mod hardware;
mod kerf;
mod keyway;
mod linkage;
mod material;
mod model;
mod mounting;
mod names;
mod nest;
mod plate;
mod sizes;
mod spacing;
mod stack;
mod strength;
mod toolpath;
mod train;

pub(crate) use bill::{Bill, Item, Source};
pub(crate) use cam::{
    ArmClash, Blank, CamParts, Coil, LoadedCam, Pull, RETURN_JOINT, ROLLER_JOINT, StrongCam, guide_friction,
    knife_depth,
};
pub(crate) use catalogue::StudFollower;
pub(crate) use check::{Flaw, FlawCause, check_part, wall_round};
pub(crate) use coupon::Coupon;
pub(crate) use fitting::Fitting;
#[cfg(test)]
pub(crate) use hardware::Site;
pub(crate) use hardware::{Form, Hardware, HardwareKind, Step};
pub(crate) use kerf::{Uncuttable, for_cutting};
pub(crate) use keyway::Keyway;
pub(crate) use linkage::{
    Accuracy, Cause, Clash, Duty, Kit, LinkageParts, LoadedParts, Misfit, PostKind, Remedy, Role,
};
pub(crate) use material::{
    Doubt, Grade, HARDENED_STEEL, HARDWARE, KNOWN, Match, STEEL, Stock, sheet_density, sheet_material,
};
#[cfg(test)]
pub(crate) use model::Track;
pub(crate) use model::{Assembly, Feature, Finish, Hole, Mounted, Part, Purpose};
pub(crate) use nest::nest;
pub(crate) use sizes::{Sizes, next_rod, pin_spacing, wall};
pub(crate) use spacing::profile_tolerance;
pub(crate) use stack::FRONT;
pub(crate) use toolpath::{Move, Unmillable, too_fine, toolpath, unmillable};
pub(crate) use train::{Coupling, Station, Train, Web};

pub(crate) use strength::{Cantilever, Mode, Open, Strengths, Stress, Trial};
