//! From a design to its solution, and from that to files.

mod json;
mod render;
mod solution;
mod summary;

pub use render::{File, Format, RenderOptions};
pub use solution::{MechanismSolution, Solution};
