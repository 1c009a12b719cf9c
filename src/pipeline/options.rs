//! What a caller asks to have rendered, and what comes back.

use crate::emit::{DxfContours, DxfDialect, DxfVersion};

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Drawings, cut files and constructions.
    Dxf,
    /// Drawings, cut files, constructions and animations.
    Svg,
    /// The report and the constructions.
    Pdf,
    /// Tables.
    Csv,
    /// Solids with true faces.
    Step,
    /// Solids as meshes.
    Stl,
    /// Full-size tiled prints, the drawings and the constructions, as PDF.
    Print,
    /// Programs for a mill or a router, for each mechanism that states its `machining`.
    Gcode,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Dxf, Self::Svg, Self::Pdf, Self::Csv, Self::Step, Self::Stl, Self::Print, Self::Gcode];
}

/// What to render.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RenderOptions {
    /// DXF, SVG, PDF and CSV unless changed. `results.json` is always rendered.
    pub formats: Vec<Format>,
    /// The DXF release.
    pub dxf_version: DxfVersion,
    /// Polylines, or separate lines and arcs.
    pub dxf_contours: DxfContours,
}

impl RenderOptions {
    /// These formats, with everything else as usual.
    pub fn new(formats: &[Format]) -> Self {
        let (dxf_version, dxf_contours) = Default::default();
        Self { formats: formats.to_vec(), dxf_version, dxf_contours }
    }

    pub(super) fn dxf(&self) -> DxfDialect {
        DxfDialect { version: self.dxf_version, contours: self.dxf_contours }
    }

    pub(super) fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }
}

impl Default for RenderOptions {
    fn default() -> Self {
        Self::new(&[Format::Dxf, Format::Svg, Format::Pdf, Format::Csv])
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
