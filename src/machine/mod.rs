//! The one model of a mechanism, be it a linkage or a cam: joints, bodies, the pairs between them, and an input.

mod id;
mod model;
mod pair;

pub(crate) use id::{BodyId, JointId};
pub(crate) use model::{Joint, Machine, Moving};
pub(crate) use pair::{Cylinder, CylinderSpec, Input, Pair, Slider, Travel};
