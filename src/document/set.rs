//! The set of drawings of one mechanism: the assembly, and then each part that is to be made.

use itertools::Itertools;

use super::sheet::{Composer, Page};
use super::title_block::{self, Titles, bordered, inside_border, title_block};
use super::{Identity, office_paper};
use crate::base::{Paper, Settings};
use crate::drawing::{Drawing, Scale};
use crate::figure::Presentation;
use crate::figure::part::{finish_of, material_of, part_notes, parts_list, plate_sheet, turned_sheet};
use crate::part::{Bill, Item, Source};
use rayon::prelude::*;

pub(crate) struct Sheet {
    /// `None` for the assembly.
    pub part: Option<String>,
    /// Counted from 1 within its own drawing.
    pub page: usize,
    pub drawing: Drawing,
    pub scale: Scale,
}

pub(crate) struct DrawingSet<'a> {
    pub identity: Identity<'a>,
    pub presentation: &'a dyn Presentation,
    pub bill: &'a Bill<'a>,
    pub settings: &'a Settings,
    /// A further one for the assembly.
    pub note: Option<&'a str>,
}

impl DrawingSet<'_> {
    pub fn sheets(&self) -> Vec<Sheet> {
        let subjects = [None]
            .into_iter()
            .chain(self.bill.items.iter().filter(|item| item.is_made()).map(Some))
            .collect_vec();
        let compose = |item: &Option<&Item>| item.map_or_else(|| self.assembly(), |item| self.part(item));
        let drawings: Vec<Vec<Page>> = subjects.par_iter().with_max_len(1).map(compose).collect();
        let count = drawings.iter().map(Vec::len).sum();
        let mut sheets = Vec::with_capacity(count);
        for (item, pages) in subjects.into_iter().zip(drawings) {
            let titles = self.titles(item);
            for (page, Page { paper, scale, drawing }) in (1..).zip(pages) {
                let (mut sheet, room) = (bordered(paper), inside_border(paper));
                sheet.items.extend(drawing.items);
                let block = title_block(self.identity, &titles, scale, paper, [sheets.len() + 1, count]);
                sheet.paste(block, (room.x1 - title_block::SIZE.width, room.y0));
                let part = item.map(|item| item.name.clone());
                sheets.push(Sheet { part, page, drawing: sheet, scale: scale.unwrap_or(Scale::FULL) });
            }
        }
        sheets
    }

    fn titles(&self, item: Option<&Item>) -> Titles {
        let Identity { mechanism, kind, number, .. } = self.identity;
        let tolerances = format!("ISO 2768-{}", self.settings.parts.general_tolerance.letter());
        match item {
            Some(item) => Titles {
                title: item.name.clone(),
                number: item.drawing(number).unwrap_or_default(),
                document_type: format!("part: item {}, make {}", item.number, item.quantity()),
                material: material_of(item, self.bill),
                finish: finish_of(item, self.settings),
                tolerances,
            },
            None => Titles {
                title: mechanism.into(),
                number: number.into(),
                document_type: format!("assembly: {kind}"),
                material: "see the parts list".into(),
                finish: "see each part".into(),
                tolerances,
            },
        }
    }

    /// The smallest first, up to any that is stated.
    fn papers(&self) -> Vec<Paper> {
        let Identity { sheet, units, .. } = self.identity;
        let series =
            if office_paper(sheet, units) == Paper::A4 { Paper::ISO_SHEETS } else { Paper::ANSI_SHEETS };
        series.into_iter().take_while_inclusive(|&paper| Some(paper) != sheet.paper).collect()
    }

    fn assembly(&self) -> Vec<Page> {
        const LEGIBLE: f64 = 150.0;
        let (bill, papers) = (self.bill, self.papers());
        let mut content = self.presentation.assembly_sheet(bill);
        content.notes.extend(self.note.map(String::from));
        let (list, last) = (parts_list(bill, self.identity.number), papers.len() - 1);
        let first = if self.identity.sheet.paper.is_some() { last } else { 1 };
        Composer::new(&content, Some(&list), LEGIBLE, &papers[first..]).compose()
    }

    fn part(&self, item: &Item) -> Vec<Page> {
        /// On paper: the least for a part, and for its finest hole unless the part would then be over the
        /// greatest.
        const LEAST: f64 = 45.0;
        const HOLE: f64 = 2.0;
        const GREATEST: f64 = 330.0;
        let (fitting, papers) = (self.bill.assembly.sizes.fitting, self.papers());
        let (mut content, size, finest) = match (&item.source, item.pieces()) {
            (Source::Cut(part), _) => {
                let content =
                    self.presentation.part_sheet(part).unwrap_or_else(|| plate_sheet(part, fitting));
                let finest = part.holes().map(|hole| hole.diameter).fold(f64::MAX, f64::min);
                (content, part.outline.bounds().size().max_side(), finest)
            }
            (_, pieces) => {
                let piece = pieces[0];
                (
                    turned_sheet(
                        piece,
                        &item.name,
                        fitting,
                        self.identity.sheet.is_third_angle(fitting.units),
                    ),
                    piece.length().max(piece.diameter()),
                    piece.diameter(),
                )
            }
        };
        content.notes.extend(part_notes(item, size, self.settings));
        // Each dimension needs its share of the edge.
        let crowded =
            if item.pieces().is_empty() { 6.0 } else { 0.0 } * content.views[0].sketch.note_count() as f64;
        let wanted = (HOLE * size / finest).max(crowded).clamp(LEAST, GREATEST);
        // A long bar would be a line across a large, empty sheet.
        let extent = content.views[0].sketch.size_at(Scale::FULL);
        let is_slender = extent.max_side() > 6.0 * extent.min_side();
        let papers = &papers[..papers.len().min(if is_slender { 2 } else { usize::MAX })];
        Composer::new(&content, None, wanted, papers).compose()
    }
}
