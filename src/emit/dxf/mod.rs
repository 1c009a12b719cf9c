//! DXF: dimensioned sheets and cut files, in R12, R2000 or R2018.
//!
//! The `dxf` crate builds the entities. The frame round them is written here, since the crate's own lacks the
//! handles, owners, spaces and layouts that strict programs insist on.

mod dimension;
mod entities;
mod objects;
mod pairs;
mod tables;
mod text;

use entities::{Builder, Saved};
use itertools::Itertools;
use kurbo::{Point, Rect, Size};
use pairs::{Handle, Pairs};

use super::{DxfDialect, TrueSize, extent};
use crate::base::Units;
use crate::drawing::{Dimension, Drawing, Item, Layer};

/// How items stand to the model.
struct Sheet {
    units: Units,
    /// What the items' lengths are divided by to give the model's.
    scale: f64,
    /// In the model.
    extent: Rect,
    /// In mm; none for items that are not on paper.
    paper: Option<Size>,
    /// The size of the dimensions' text and arrows, as a share of the usual.
    lettering: f64,
}

impl Sheet {
    /// The 5 of a scale of 1:5.
    fn reduction(&self) -> f64 {
        if self.paper.is_some() { self.units.in_mm() / self.scale } else { 1.0 }
    }

    fn corners(&self) -> (Point, Point) {
        (self.extent.origin(), Point::new(self.extent.x1, self.extent.y1))
    }
}

/// The picture of one dimension.
struct Block<'a> {
    dimension: &'a Dimension,
    name: String,
    handle: Handle,
    entities: usize,
}

/// A sheet in model space at 1:1. `scale` is mm of paper to a unit of the design.
pub(crate) fn dxf_sheet(sheet: &Drawing, scale: f64, units: Units, dialect: DxfDialect) -> Vec<u8> {
    let (extent, lettering) = ((sheet.size / scale).to_rect(), dimension::lettering(&sheet.items));
    file(&sheet.items, &Sheet { units, scale, extent, paper: Some(sheet.size), lettering }, dialect)
}

pub(crate) fn dxf_true_size(content: &TrueSize, dialect: DxfDialect) -> Vec<u8> {
    let sheet = Sheet {
        units: content.units,
        scale: 1.0,
        extent: extent(content.items),
        paper: None,
        lettering: 1.0,
    };
    file(content.items, &sheet, dialect)
}

fn file(items: &[Item], sheet: &Sheet, dialect: DxfDialect) -> Vec<u8> {
    let (mut body, mut builder) = (Pairs::new(dialect.version), Builder::new(dialect, sheet.scale));
    let mut blocks = Vec::new();
    let mut loose = Vec::new();
    for item in items {
        match item {
            Item::Dimension(dimension) if dimension::is_writable(dimension) => {
                let name = format!("*D{}", blocks.len() + 1);
                blocks.push(Block {
                    dimension,
                    name,
                    handle: body.new_handle(),
                    entities: builder.add([item]),
                });
            }
            _ => loose.push(item),
        }
    }
    let loose = builder.add(loose);
    let dimensions = blocks.first().map(|_| Layer::Dimension);
    let layers = builder.layers.iter().copied().chain(dimensions).unique().collect_vec();
    let saved = builder.save();
    let mut saved = Saved::new(&saved);

    if body.modern() {
        body.section("CLASSES", objects::classes);
    }
    let names = blocks.iter().map(|block| (block.name.as_str(), block.handle)).collect_vec();
    body.section("TABLES", |pairs| tables::tables(sheet, &layers, &names, pairs));
    body.section("BLOCKS", |pairs| write_blocks(&blocks, &mut saved, pairs));
    body.section("ENTITIES", |pairs| {
        saved.copy(loose, Handle::MODEL_SPACE, pairs);
        blocks.iter().for_each(|block| dimension::write(block.dimension, &block.name, sheet, pairs));
    });
    if body.modern() {
        body.section("OBJECTS", |pairs| objects::objects(sheet, pairs));
    }
    body.text(0, "EOF");

    let mut head = Pairs::new(dialect.version);
    head.section("HEADER", |pairs| tables::header(sheet, body.new_handle(), pairs));
    [head.out, body.out].concat()
}

fn write_blocks(blocks: &[Block], saved: &mut Saved, pairs: &mut Pairs) {
    const ANONYMOUS: i32 = 1;
    let spaces = [("*Model_Space", Handle::MODEL_SPACE, 0, 0), ("*Paper_Space", Handle::PAPER_SPACE, 0, 0)];
    let spaces = if pairs.modern() { &spaces[..] } else { &[] };
    let pictures = blocks.iter().map(|block| (block.name.as_str(), block.handle, ANONYMOUS, block.entities));
    for (name, handle, flags, entities) in spaces.iter().copied().chain(pictures) {
        pairs.entity("BLOCK", handle, "0").subclass("AcDbBlockBegin").text(2, name).integer(70, flags);
        pairs.xyz(10, Point::ORIGIN).text(3, name).text(1, "");
        saved.copy(entities, handle, pairs);
        pairs.entity("ENDBLK", handle, "0").subclass("AcDbBlockEnd");
    }
}
