//! Which files a solution gives, and their names.

use super::Solution;
use crate::emit::DxfVersion;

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

impl Solution {
    /// The files.
    pub fn render(&self, options: &RenderOptions) -> Vec<File> {
        vec![File { path: "results.json".into(), bytes: self.to_json().into_bytes() }]
    }
}
