//! The one model of a mechanism, be it a linkage or a cam: joints, bodies, the pairs between them, and an input.

mod course;
mod id;
mod model;
mod pair;
mod timing;

pub(crate) use course::{Course, Passage, Port};
pub(crate) use id::{BodyId, JointId};
pub(crate) use model::{Joint, Machine, Moving};
pub(crate) use pair::{Cylinder, CylinderSpec, Input, Mesh, Pair, Slider, Travel};
pub(crate) use timing::{Interlock, Timed, Timetable, Zone};
