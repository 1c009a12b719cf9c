//! Pure functions from a model to bytes. They know nothing of mechanisms.

mod common;
mod dxf;
mod number;
mod pdf;
mod solid;
mod svg;
mod tabular;
#[cfg(test)]
mod tests;

pub(crate) use self::common::TrueSize;
use self::common::{baseline, printable, split_arc as pieces};
pub use self::dxf::{DxfContours, DxfVersion};
pub(crate) use self::dxf::{DxfDialect, dxf_sheet, dxf_true_size};
pub(crate) use self::pdf::pdf;
pub(crate) use self::solid::{step_assembly, step_part, stl};
pub(crate) use self::svg::{svg_film, svg_page, svg_true_size};
pub(crate) use self::tabular::{csv, xyz};
use crate::drawing::Drawing;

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
