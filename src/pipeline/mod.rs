//! From a design to its solution, and from that to files.

mod atlas;
mod chains;
mod folder;
mod json;
mod options;
mod parts;
#[cfg(test)]
mod poses;
mod render;
mod solution;
mod states;
mod summary;
mod train;

pub use chains::{Chain, Chains};
pub use options::{File, Format, RenderOptions};
pub use solution::{MechanismSolution, Solution};
