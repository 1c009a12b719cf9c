//! DXF: dimensioned sheets and cut files, in R12, R2000 or R2018.
//!
//! The `dxf` crate holds the drawing and writes it. `patch` then adds what strict programs insist on.

mod dialect;
mod dimension;
mod entities;
mod patch;
mod sheet;
mod tables;
mod text;

pub(crate) use dialect::DxfDialect;
pub use dialect::{DxfContours, DxfVersion};
use sheet::Sheet;

use super::common::TrueSize;
use super::number::into_text;
use crate::base::Units;
use crate::drawing::{Drawing, Item, extent};

/// A sheet in model space at 1:1. `scale` is mm of paper to a unit of the design.
pub(crate) fn dxf_sheet(sheet: &Drawing, scale: f64, units: Units, dialect: DxfDialect) -> Vec<u8> {
    let extent = (sheet.size / scale).to_rect();
    file(&sheet.items, &Sheet { units, scale, extent, paper: Some(sheet.size) }, dialect)
}

pub(crate) fn dxf_true_size(&TrueSize { items, units, .. }: &TrueSize, dialect: DxfDialect) -> Vec<u8> {
    file(items, &Sheet { units, scale: 1.0, extent: extent(items), paper: None }, dialect)
}

fn file(items: &[Item], sheet: &Sheet, dialect: DxfDialect) -> Vec<u8> {
    let mut drawing = tables::blank(sheet, dialect.version);
    dimension::add_style(items, sheet, &mut drawing);
    let layers = entities::add(items, sheet, dialect, &mut drawing);
    let pens = tables::set_layers(&layers, sheet, &mut drawing);
    let mut text = Vec::with_capacity(1 << 14);
    drawing.save(&mut text).expect("writing to memory cannot fail");
    drop(drawing);
    patch::patched(&into_text(text), sheet, &pens, dialect.version)
}
