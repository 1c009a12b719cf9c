//! Whole pages, composed from laid-out figures: the construction, the set of drawings, full-size tiles and the
//! report.

mod blocks;
mod construction;
mod flow;
mod grid;
mod notation;
mod pack;
mod panel;
mod report;
mod set;
mod sheet;
mod style;
mod tiles;
mod title_block;

use crate::base::{Paper, SheetSettings, Units};

pub(crate) use construction::{construction_pages, in_one_scroll, mark_failed};
pub(crate) use flow::Page;
pub(crate) use notation::for_stroke_fonts;
pub(crate) use report::{Report, Subject};
pub(crate) use set::{DrawingSet, Sheet};
pub(crate) use tiles::{MOST_PAGES, tile_count, tiles};

/// Whose page it is.
#[derive(Clone, Copy)]
pub(crate) struct Identity<'a> {
    pub design: &'a str,
    pub mechanism: &'a str,
    pub kind: &'a str,
    /// That of its assembly's drawing.
    pub number: &'a str,
    pub units: Units,
    pub sheet: &'a SheetSettings,
}

impl Identity<'_> {
    pub fn title(&self) -> String {
        format!("{}: {}", self.design, self.mechanism)
    }
}

/// The paper of an office printer, in the family that the design uses.
pub(crate) fn office_paper(sheet: &SheetSettings, units: Units) -> Paper {
    match sheet.paper {
        Some(paper) if [Paper::LETTER, Paper::TABLOID].contains(&paper) => Paper::LETTER,
        Some(_) => Paper::A4,
        None => units.pick(Paper::A4, Paper::LETTER),
    }
}
