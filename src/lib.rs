//! Linkages and cams from a design, out to cut files, drawings and a report.
//!
//! Read or build a [`Design`], solve it, and take figures or files from its [`Solution`]. Nothing here writes to
//! the disk. A design's keys are those of the design file, which the manual describes.
//!
//! ```
//! use kinedraft::{Design, RenderOptions, Status};
//!
//! let design = Design::from_yaml("mechanisms: {feed: {kind: slider-crank, stroke: 80}}")?;
//! let solution = design.solve();
//! assert_eq!(solution.status(), Status::Pass);
//!
//! let feed = solution.mechanism("feed").ok_or("no such mechanism")?;
//! assert_eq!(feed.value("crank").map(f64::round), Some(40.0));
//!
//! let files = solution.render(&RenderOptions::default())?;
//! assert!(files.iter().any(|file| file.path == "feed/cut/crank.dxf"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[macro_use]
mod base;
#[macro_use]
mod figure;

mod cam;
mod design;
mod document;
mod drawing;
mod emit;
mod geometry;
mod input;
mod kind;
mod law;
mod linkage;
mod load;
mod machine;
mod numeric;
mod part;
mod pipeline;
mod synthesis;

pub use base::{Diagnostic, Place, Progress, Severity, Status, Units};
pub use design::{Design, DesignBuilder, DesignError, Input, Keys, KindInfo, Source, kinds, schema};
pub use emit::{DxfContours, DxfVersion};
pub use linkage::{JointState, Kinematics, LinkState, State};
pub use load::{Dynamics, Forces};
pub use pipeline::{Chain, Chains, File, Format, MechanismSolution, RenderOptions, Solution};
