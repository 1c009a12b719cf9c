//! Linkages and cams from a YAML design.
#![allow(dead_code, unused_imports, unused_variables)]

mod cam;
mod chains;
mod design;
mod diagnostic;
mod drawing;
mod emit;
mod figure;
mod findings;
mod geometry;
mod input;
mod kind;
mod linkage;
mod numeric;
mod page;
mod part;
mod pipeline;
mod progress;
mod report;
mod settings;
mod synthesis;
mod table;
mod units;

pub use chains::*;
pub use design::*;
pub use diagnostic::{Diagnostic, Place, Severity};
pub use emit::DxfVersion;
pub use findings::Status;
pub use linkage::*;
pub use pipeline::*;
pub use progress::Progress;
pub use units::Units;
