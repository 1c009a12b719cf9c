//! Solids: STEP with true faces, and STL meshes. Both are written from one model.

mod model;
mod step;
mod stl;
mod triangulate;

pub(crate) use step::{step_assembly, step_part};
pub(crate) use stl::stl;
