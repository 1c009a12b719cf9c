//! Pure functions from a model to bytes. They know nothing of mechanisms.

use crate::drawing::{Drawing, Film, Item};
use crate::part::{Assembly, Part};
use crate::table::Table;
use crate::units::Units;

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

/// Items to be written at true size and in true coordinates: a cut file, a nest, a cutter path.
pub(crate) struct TrueSize<'a> {
    /// In the design's unit, not on paper.
    pub items: &'a [Item],
    pub units: Units,
    pub title: &'a str,
}

pub(crate) struct Bookmark {
    pub title: String,
    /// Counted from 0.
    pub page: usize,
    /// 0 for a chapter, 1 for a section in it.
    pub depth: usize,
}

pub(crate) struct Document<'a> {
    pub title: &'a str,
    pub author: Option<&'a str>,
    pub pages: &'a [Drawing],
    pub bookmarks: &'a [Bookmark],
}

/// A sheet in model space at 1:1. `scale` is mm of paper to a unit of the design.
pub(crate) fn dxf_sheet(sheet: &Drawing, scale: f64, units: Units, version: DxfVersion) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn dxf_true_size(content: &TrueSize, version: DxfVersion) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn svg_page(page: &Drawing, title: &str) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn svg_true_size(content: &TrueSize) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn svg_film(film: &Film, title: &str) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn pdf(document: &Document) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn csv(table: &Table) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn xyz(points: &[kurbo::Point]) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn step_part(part: &Part, units: Units) -> Vec<u8> {
    Vec::new()
}
pub(crate) fn step_assembly(assembly: &Assembly, name: &str, units: Units) -> Vec<u8> {
    Vec::new()
}
/// `tolerance` is how far facets may lie from the true faces, in the design's unit.
pub(crate) fn stl(part: &Part, units: Units, tolerance: f64) -> Vec<u8> {
    Vec::new()
}
