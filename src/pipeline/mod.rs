//! From a design to its solution, and from that to files.

use crate::{Design, Diagnostic, DxfVersion, Progress, Status};

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Drawings and cut files.
    Dxf,
    /// Drawings, cut files, constructions and animations.
    Svg,
    /// The report.
    Pdf,
    /// Tables.
    Csv,
    /// Solids with true faces.
    Step,
    /// Solids as meshes.
    Stl,
    /// Full-size tiled prints and the drawing, as PDF.
    Print,
}

/// What to render.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RenderOptions {
    /// DXF, SVG, PDF and CSV unless changed. `results.json` is always rendered.
    pub formats: Vec<Format>,
    /// The DXF release.
    pub dxf_version: DxfVersion,
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self {
            formats: vec![Format::Dxf, Format::Svg, Format::Pdf, Format::Csv],
            dxf_version: DxfVersion::default(),
        }
    }
}

/// One file of a build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Below the design's folder, with `/` between names.
    pub path: String,
    /// The content.
    pub bytes: Vec<u8>,
}

/// A solved design, whether or not it works.
pub struct Solution {}

impl Design {
    /// Solves every mechanism and checks it.
    pub fn solve(&self) -> Solution {
        self.solve_reporting(&Progress::default())
    }
    /// Solves, and counts the steps of any search for another thread to show.
    pub fn solve_reporting(&self, progress: &Progress) -> Solution {
        todo!()
    }
}

impl Solution {
    /// The worst status of any mechanism.
    pub fn status(&self) -> Status {
        todo!()
    }
    /// Every error and warning, those from reading too.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        todo!()
    }
    /// A few lines for a terminal.
    pub fn summary(&self) -> String {
        todo!()
    }
    /// The content of `results.json`.
    pub fn to_json(&self) -> String {
        todo!()
    }
    /// The files. A failed design gives only its diagrams, its report and its results, marked as failed.
    pub fn render(&self, options: &RenderOptions) -> Vec<File> {
        todo!()
    }
}
