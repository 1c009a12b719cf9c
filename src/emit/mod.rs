//! Pure functions from a model to bytes. They know nothing of mechanisms.

mod dxf;
mod number;
mod pdf;
mod solid;
mod svg;
mod tabular;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

pub(crate) use self::dxf::{dxf_sheet, dxf_true_size};
pub(crate) use self::pdf::pdf;
pub(crate) use self::solid::{step_assembly, step_part, stl};
pub(crate) use self::svg::{svg_film, svg_page, svg_true_size};
pub(crate) use self::tabular::{csv, xyz};
use crate::base::Units;
use crate::drawing::{Anchor, Drawing, Item, Text, extent};
use crate::geometry::{Pose, Span};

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

/// Text with a space for each character that would end a record or that XML forbids.
fn printable(text: &str) -> Cow<'_, str> {
    let unprintable = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
    };
    if text.contains(unprintable) { text.replace(unprintable, " ").into() } else { text.into() }
}

/// A span in equal pieces, none of which turns by more than `sweep`.
fn pieces(span: Span, sweep: f64) -> impl Iterator<Item = Span> {
    let count = (span.sweep().abs() / sweep - 1e-9).ceil().max(1.0);
    let bulge = if count == 1.0 { span.bulge } else { (span.sweep() / count / 4.0).tan() };
    let at = move |step: u32| match f64::from(step) / count {
        0.0 => span.start,
        1.0 => span.end,
        share => span.at(share),
    };
    (0..count as u32).map(move |step| Span { start: at(step), end: at(step + 1), bulge })
}

/// The axes of a line of text, at the start of its baseline.
fn baseline(text: &Text) -> Pose {
    let pose = Pose::new(text.at, text.angle);
    let before = match text.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => text.width() / 2.0,
        Anchor::End => text.width(),
    };
    Pose { origin: text.at - pose.axis * before, ..pose }
}
