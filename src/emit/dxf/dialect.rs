//! The choices in how a DXF file is written.

/// The release of the DXF format to write. The geometry is the same in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DxfVersion {
    /// For old programs: POLYLINE with bulges.
    R12,
    /// What most programs read.
    #[default]
    R2000,
    /// UTF-8 text.
    R2018,
}

/// The entities that a DXF file's contours are made of. A whole circle is a CIRCLE in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DxfContours {
    /// One polyline for each contour, with its arcs as bulges.
    #[default]
    Polylines,
    /// Separate LINE and ARC entities, for programs that ignore bulges.
    Arcs,
}

/// How a DXF file is written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DxfDialect {
    pub version: DxfVersion,
    pub contours: DxfContours,
}
