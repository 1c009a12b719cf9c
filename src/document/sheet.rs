//! Finds the paper and the scale for one drawing, and a place for each of its views, tables and notes.

use itertools::Itertools;
use kurbo::{Rect, Size};

use super::pack::{pack, spread};
use super::title_block::{self, inside_border};
use crate::base::{Cell, Paper, Table};
use crate::drawing::{Anchor, Dimension, Drawing, Lettering, Scale, boxed_strips};
use crate::figure::{SheetContent, View, ViewRole};

/// ISO 3098 allows nothing smaller on a drawing.
const LETTERING: Lettering = Lettering::plain(2.5);
/// A view is laid out so much smaller and then enlarged, which brings its figures to that height.
const ENLARGEMENT: f64 = LETTERING.height / Dimension::TEXT_HEIGHT;
/// About what a caption adds to a view.
const CAPTION: Size = Size::new(2.0, 10.0);
/// The most that is drawn across an enlarged detail.
const DETAIL: f64 = 55.0;
/// The same for a second view.
const SECOND: f64 = 230.0;

/// The share of its wanted size below which a view sends other things to a further page.
const PASSABLE: f64 = 0.6;

/// A page without its border and title block.
pub(super) struct Page {
    pub paper: Paper,
    /// `None` where it has no view that is to scale.
    pub scale: Option<Scale>,
    pub drawing: Drawing,
}

pub(super) struct Composer<'a> {
    /// Those that are at the sheet's scale.
    views: Vec<&'a View>,
    /// What notes and a caption add to each. Plans are weighed on these, since laying views out is slow.
    margins: Vec<Size>,
    /// All else that must find a place, in the order in which it would be missed.
    pieces: Vec<Drawing>,
    /// Whether some of those are at scales of their own.
    has_details: bool,
    /// What stands on the title block.
    standing: Drawing,
    /// Where that is a parts list: its place among the pieces, if it must make way for the view.
    list_place: Option<usize>,
    /// The size on paper at which the main view is easy to read.
    wanted: f64,
    /// Those that may be used, the smallest first.
    papers: &'a [Paper],
}

#[derive(Clone, Copy)]
struct Plan {
    paper: Paper,
    scale: Scale,
    /// How many of the pieces are on the first page.
    pieces: usize,
}

impl<'a> Composer<'a> {
    /// A parts list stands on the title block, and else the notes do.
    pub fn new(
        content: &'a SheetContent,
        parts_list: Option<&Table>,
        wanted: f64,
        papers: &'a [Paper],
    ) -> Self {
        let largest = papers[papers.len() - 1];
        let (views, others): (Vec<&View>, Vec<&View>) =
            content.views.iter().partition(|view| view.role == ViewRole::Main);
        let (width, height) =
            (title_block::SIZE.width, inside_border(largest).height() - title_block::SIZE.height - 10.0);
        let mut pieces = others.into_iter().map(at_own_scale).collect_vec();
        let list_place = parts_list.map(|_| pieces.len() + 1);
        let standing = match parts_list {
            Some(list) => {
                let mut blocks = table_blocks(list, width, height).into_iter();
                let first = blocks.next().unwrap_or_default();
                pieces.extend([notes(&content.notes, 150.0)].into_iter().chain(blocks));
                first
            }
            None => {
                // The stroke fonts of CAD programs set words wider, and the border is on their right.
                let notes = notes(&content.notes, 0.93 * width);
                Drawing::stack([notes, Drawing::default()], 1.5)
            }
        };
        pieces.extend(
            content.tables.iter().flat_map(|(title, table)| titled_table(title, table, height.min(130.0))),
        );
        let margins = views.iter().map(|view| view.sketch.margin() * ENLARGEMENT + CAPTION).collect();
        let has_details =
            content.views.iter().any(|view| matches!(view.role, ViewRole::Detail | ViewRole::Second));
        Self { views, margins, pieces, has_details, standing, list_place, wanted, papers }
    }

    /// On the first paper that will do. What even the last cannot hold goes on further pages.
    pub fn compose(mut self) -> Vec<Page> {
        const MOST_ATTEMPTS: f64 = 12.0;
        if let Some(place) = self.list_place.filter(|_| self.legibility(&self.choose()) < PASSABLE) {
            self.pieces.insert(place, std::mem::take(&mut self.standing));
        }
        let mut attempt = 0.0;
        loop {
            let plan = self.choose();
            let mut drawings = self.views.iter().map(|view| captioned(view, plan.scale, "")).collect_vec();
            let (room, taken) = room(plan.paper, self.standing.size.height);
            let sizes = |growth: f64| {
                let pieces = self.pieces[..plan.pieces].iter().map(|piece| piece.size * growth);
                drawings.iter().map(|view| view.size).chain(pieces).collect_vec()
            };
            // What has no scale grows into the spare room of a sparse sheet.
            let is_roomy = |&growth: &f64| pack(&sizes(1.15 * growth), room, &[taken]).is_some();
            let growth = [1.3, 1.15].into_iter().filter(|_| !self.has_details).find(is_roomy).unwrap_or(1.0);
            let sizes = sizes(growth);
            let places = spread(&sizes, room, &[taken]);
            if places.is_some() || attempt >= MOST_ATTEMPTS {
                let rest = self.pieces.split_off(plan.pieces);
                drawings.extend(self.pieces.into_iter().map(|piece| piece.scaled(growth)));
                let mut first = page(plan.paper, drawings, places.unwrap_or(vec![room; sizes.len()]));
                first.drawing.paste(self.standing, (taken.x0, taken.y0 + title_block::SIZE.height));
                return [Page { scale: Some(plan.scale), ..first }]
                    .into_iter()
                    .chain(further_pages(rest, plan.paper))
                    .collect();
            }
            let slack = Size::new(1.0, 1.0) * (1.0 + 3.0 * attempt * attempt);
            let margin = |(view, size): (&&View, Size)| size - view.sketch.size_at(plan.scale) + slack;
            self.margins = self.views.iter().zip(sizes).map(margin).collect();
            attempt += 1.0;
        }
    }

    fn extent(&self) -> f64 {
        self.views[0].sketch.size_at(Scale::FULL).max_side()
    }

    fn legibility(&self, plan: &Plan) -> f64 {
        self.extent() * plan.scale.ratio() / self.wanted
    }

    fn choose(&self) -> Plan {
        let (last, all) = (self.papers[self.papers.len() - 1], self.pieces.len());
        let whole = self.papers.iter().filter_map(|&paper| self.largest_scale(paper, all));
        let mut best: Option<Plan> = None;
        for plan in whole {
            if self.legibility(&plan) >= 1.0 {
                return plan;
            }
            best = best.filter(|best| best.scale.ratio() >= plan.scale.ratio()).or(Some(plan));
        }
        let spilt = (0..all).rev().filter_map(|pieces| self.largest_scale(last, pieces));
        let plans = best
            .into_iter()
            .chain(spilt)
            .take_while_inclusive(|plan| self.legibility(plan) < PASSABLE)
            .collect_vec();
        let largest = plans.into_iter().rev().max_by(|a, b| a.scale.ratio().total_cmp(&b.scale.ratio()));
        largest.unwrap_or(Plan { paper: last, scale: Scale::standard(30.0 / self.extent()), pieces: 0 })
    }

    fn largest_scale(&self, paper: Paper, pieces: usize) -> Option<Plan> {
        let (room, taken) = room(paper, self.standing.size.height);
        let extents = self.views.iter().map(|view| view.sketch.size_at(Scale::FULL)).collect_vec();
        let alone = |extent: &Size| (room.width() / extent.width).min(room.height() / extent.height);
        let largest = Scale::standard(extents.iter().map(alone).fold(f64::INFINITY, f64::min));
        let fits = |scale: &Scale| {
            let views =
                extents.iter().zip(&self.margins).map(|(extent, margin)| *extent * scale.ratio() + *margin);
            let sizes = views.chain(self.pieces[..pieces].iter().map(|piece| piece.size)).collect_vec();
            pack(&sizes, room, &[taken]).is_some()
        };
        let scales =
            std::iter::successors(Some(largest), |scale| Some(Scale::standard(scale.ratio() * 0.99)));
        let scale = scales.take(4).find(fits).filter(|_| room.contains_rect(taken))?;
        Some(Plan { paper, scale, pieces })
    }
}

/// The space inside the border, and the corner of it that the title block and what stands on it take.
fn room(paper: Paper, standing: f64) -> (Rect, Rect) {
    let (room, block) = (inside_border(paper), title_block::SIZE);
    (room, Rect::new(room.x1 - block.width, room.y0, room.x1, room.y0 + block.height + standing))
}

fn page(paper: Paper, drawings: Vec<Drawing>, places: Vec<Rect>) -> Page {
    let mut page = Drawing::blank(paper.landscape());
    drawings.into_iter().zip(places).for_each(|(drawing, place)| page.paste_centred(drawing, place));
    Page { paper, scale: None, drawing: page }
}

/// As many pieces as fit go on each. One that is too large for a page by itself is reduced.
fn further_pages(mut pieces: Vec<Drawing>, paper: Paper) -> Vec<Page> {
    let ((room, taken), mut pages) = (room(paper, 0.0), Vec::new());
    while !pieces.is_empty() {
        let sizes = pieces.iter().map(|piece| piece.size).collect_vec();
        let count =
            (1..=sizes.len()).take_while(|&count| pack(&sizes[..count], room, &[taken]).is_some()).last();
        pages.push(match count.and_then(|count| spread(&sizes[..count], room, &[taken])) {
            Some(places) => page(paper, pieces.drain(..places.len()).collect(), places),
            None => {
                let above = Rect { y0: taken.y1, ..room }.inset(-2.0);
                let factor = (above.width() / sizes[0].width).min(above.height() / sizes[0].height);
                page(paper, vec![pieces.remove(0).scaled(factor.min(1.0))], vec![above])
            }
        });
    }
    pages
}

fn at_own_scale(view: &View) -> Drawing {
    let size = if view.role == ViewRole::Second { SECOND } else { DETAIL };
    let scale = Scale::standard(size / view.sketch.size_at(Scale::FULL).max_side());
    captioned(
        view,
        scale,
        &if view.role != ViewRole::Diagram { format!(" ({scale})") } else { String::new() },
    )
}

/// A view over its caption.
fn captioned(view: &View, scale: Scale, after_title: &str) -> Drawing {
    let figure = view.sketch.at_scale(scale.times(ENLARGEMENT.recip())).scaled(ENLARGEMENT);
    let (title, bold) = (format!("{}{after_title}", view.title), Lettering::bold(3.0));
    let width =
        (bold.width(&title).max(LETTERING.width(&view.detail)) + 0.1).min(figure.size.width.max(75.0));
    let lines = bold.paragraph(&title, width, Anchor::Middle).into_iter().chain(LETTERING.paragraph(
        &view.detail,
        width,
        Anchor::Middle,
    ));
    Drawing::stack([figure, Drawing::stack(lines, 0.0)], 2.5)
}

fn heading(title: &str, width: f64) -> Drawing {
    Drawing::stack(Lettering::bold(LETTERING.height).paragraph(title, width, Anchor::Start), 0.0)
}

fn notes(notes: &[String], width: f64) -> Drawing {
    Drawing::stack([heading("NOTES", width)].into_iter().chain(LETTERING.numbered(notes, width)), 0.0)
}

/// A table in blocks of about one height, none higher than this, each under the table's headings.
fn table_blocks(table: &Table, width: f64, highest: f64) -> Vec<Drawing> {
    let (rows, join) = boxed_strips(table, LETTERING, width);
    let mut rows = rows.into_iter().peekable();
    let head = rows.next().unwrap_or_default();
    let (total, free) = (rows.clone().map(|row| row.size.height).sum::<f64>(), highest - head.size.height);
    let (even, mut blocks) = (total / (total / (free - LETTERING.pitch())).ceil(), Vec::new());
    while rows.peek().is_some() {
        let mut used = 0.0;
        let fits = |row: &Drawing| {
            let is_wanted = used == 0.0 || (used < even - 0.1 && used + row.size.height <= free);
            used += row.size.height;
            is_wanted
        };
        blocks.push(join([head.clone()].into_iter().chain(rows.peeking_take_while(fits)).collect()));
    }
    blocks
}

/// As wide as its longest entries.
fn titled_table(title: &str, table: &Table, highest: f64) -> Vec<Drawing> {
    let widest = |(column, heading): (usize, &String)| {
        let cells = table
            .rows
            .iter()
            .filter_map(|row| if let Cell::Text(text) = &row[column] { Some(text) } else { None });
        cells.chain([heading]).map(|text| LETTERING.width(text)).fold(0.0, f64::max) + 2.0 * LETTERING.height
    };
    let width = table.headings.iter().enumerate().map(widest).sum::<f64>().min(title_block::SIZE.width);
    table_blocks(table, width, highest)
        .into_iter()
        .map(|block| Drawing::stack([heading(title, width), block], 1.0))
        .collect()
}
