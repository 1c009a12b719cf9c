//! Sets blocks into the flow of pages, and numbers their figures and tables.

use kurbo::Size;

use super::flow::Flow;
use super::grid::{MOST_SEARCHED, PanelGrid, Plan, Spacing};
use super::notation::respell;
use super::panel::{
    capitalised, caption, captioned_chart, cell_width, natural_height, quoted, row, sentence, to_scale,
    uncrowded_height,
};
use super::style::{SUBHEADING, TABLE};
use crate::base::Table;
use crate::drawing::{Anchor, Drawing, Lettering, Scale, table_strips};
use crate::figure::{Block, Panel};

const PARAGRAPH_SPACE: f64 = 2.4;
const ITEM_SPACE: f64 = 1.2;
const TABLE_SPACE: f64 = 3.8;
const FIGURE_SPACE: f64 = 4.0;
const CHART_HEIGHT: f64 = 55.0;

#[derive(Clone, Copy)]
pub(super) struct PageStyle {
    pub body: Lettering,
    pub tallest_figure: f64,
    /// A figure takes more paper rather than be less than so many times its least legible size.
    pub roominess: f64,
}

pub(super) struct Typesetter {
    pub flow: Flow,
    style: PageStyle,
    figures: usize,
    tables: usize,
}

/// One line, as a strip.
pub(super) fn line(lettering: Lettering, text: &str, width: f64) -> Drawing {
    let mut strip = Drawing::blank(Size::new(width, lettering.pitch()));
    strip.add(lettering.squeezed(text, width, (0.0, 0.55 * lettering.height)));
    strip
}

impl Typesetter {
    pub fn new(flow: Flow, style: PageStyle) -> Self {
        Self { flow, style, figures: 0, tables: 0 }
    }

    pub fn set(&mut self, blocks: &[Block]) {
        let mut rest = blocks;
        while let [block, later @ ..] = rest {
            rest = later;
            match block {
                Block::Figure(panel) => rest = self.figure(panel, later),
                _ => self.block(block, self.flow.is_holding() && leads_to_a_picture(later)),
            }
        }
    }

    /// `is_lead` keeps a paragraph, and the heading before it, on the page of what follows.
    fn block(&mut self, block: &Block, is_lead: bool) {
        let (width, body) = (self.flow.width(), self.style.body);
        match block {
            Block::Subheading(text) => self.flow.hold(line(SUBHEADING, text, width), 4.0, None),
            Block::Paragraph(text) => {
                self.lines(body.paragraph(&quoted(text), width, Anchor::Start), PARAGRAPH_SPACE, is_lead)
            }
            Block::Formula(text) => {
                self.lines(body.paragraph(text, width - 16.0, Anchor::Start), ITEM_SPACE, is_lead)
            }
            Block::Bullets(items) => {
                items.iter().for_each(|text| self.push(body.list_item("•", &quoted(text), width), ITEM_SPACE))
            }
            Block::Steps(steps) => {
                let is_split =
                    |height: f64| (self.flow.room(0.0)..0.25 * self.flow.height()).contains(&height);
                if self.text_height(block).is_some_and(is_split) {
                    self.flow.turn_page();
                }
                for (index, step) in body.numbered(steps, width).enumerate() {
                    self.push(step, if index == 0 { TABLE_SPACE } else { ITEM_SPACE });
                }
            }
            Block::Table(caption, table) => self.table(caption, table),
            Block::Figure(panel) => _ = self.figure(panel, &[]),
            Block::Gallery(caption, panels, columns) => self.gallery(caption, panels, (*columns).max(1)),
            Block::Plates(panels) => self.plates(panels),
            Block::Chart(caption, chart) => {
                let (height, caption) = (self.granted_height(CHART_HEIGHT, 0.78), self.numbered(caption));
                self.push(captioned_chart(&caption, chart, Size::new(width, height)), FIGURE_SPACE);
            }
        }
    }

    fn push(&mut self, mut strip: Drawing, space: f64) {
        respell(&mut strip);
        self.flow.push(strip, space);
    }

    fn hold(&mut self, mut strip: Drawing, space: f64) {
        respell(&mut strip);
        self.flow.hold(strip, space, None);
    }

    fn numbered(&mut self, caption: &str) -> String {
        self.figures += 1;
        format!("Figure {}. {}", self.figures, sentence(caption))
    }

    /// A paragraph's lines. Neither its first nor its last is left alone on a page.
    fn lines(&mut self, strips: Vec<Drawing>, space: f64, is_lead: bool) {
        const LONGEST_LEAD: usize = 6;
        let count = strips.len();
        for (index, strip) in strips.into_iter().enumerate() {
            let space = if index == 0 { space } else { 0.0 };
            if (is_lead && count <= LONGEST_LEAD) || (index + 1 < count && (index == 0 || index + 2 == count))
            {
                self.hold(strip, space)
            } else {
                self.push(strip, space)
            }
        }
    }

    /// Sets a figure so that its steps share its page, unless that would crowd it. Where it has to wait for
    /// the next page, the steps and tables that fit on this one go ahead of it. Gives the blocks that are
    /// left.
    fn figure<'a>(&mut self, panel: &Panel, mut later: &'a [Block]) -> &'a [Block] {
        let width = self.flow.width();
        let wanted = natural_height(std::slice::from_ref(panel), width).min(self.style.tallest_figure);
        let least = self.least_height(panel);
        // A polygon of vectors gains nothing by being larger than is clear.
        let wanted = if panel.sketch.is_of_lengths() { wanted } else { least };
        if self.flow.room(FIGURE_SPACE) < least && !self.flow.is_fresh() {
            while let [next, rest @ ..] = later
                && self.text_height(next).is_some_and(|height| height <= self.flow.room(0.0))
            {
                self.block(next, false);
                later = rest;
            }
            self.flow.turn_page();
        }
        let steps = later.first().filter(|next| matches!(next, Block::Steps(_)));
        let (room, steps) =
            (self.flow.room(FIGURE_SPACE), steps.and_then(|steps| self.text_height(steps)).unwrap_or(0.0));
        let height = if room - steps >= least { room - steps } else { room.min(least) };
        let caption = self.numbered(&panel.caption);
        let (mut figure, scale) = to_scale(panel, &caption, Size::new(width, height.min(wanted.max(least))));
        respell(&mut figure);
        self.flow.push_figure(
            figure,
            FIGURE_SPACE,
            if panel.sketch.is_schematic() { Scale::FULL } else { scale },
        );
        later
    }

    /// At the roomiest scale that the page can hold.
    fn least_height(&self, panel: &Panel) -> f64 {
        let PageStyle { tallest_figure, roominess, .. } = self.style;
        // A page that is all but empty is not left for the sake of a larger scale.
        let (left, whole) = (self.flow.room(FIGURE_SPACE), self.flow.height());
        let room = if self.flow.is_fresh() || left > 0.7 * whole { left } else { whole };
        let mut heights = [1.0, 0.7, 0.45]
            .into_iter()
            .map(|share| uncrowded_height(panel, self.flow.width(), share * roominess));
        heights.find(|&height| height <= tallest_figure.min(room)).unwrap_or(tallest_figure.min(room))
    }

    /// That of steps or a table, with the space above.
    fn text_height(&self, block: &Block) -> Option<f64> {
        let (strips, between): (Vec<Drawing>, f64) = match block {
            Block::Steps(steps) => (self.style.body.numbered(steps, self.flow.width()).collect(), ITEM_SPACE),
            Block::Table(caption, table) => (self.table_strips(caption, table), 0.0),
            _ => return None,
        };
        Some(TABLE_SPACE + strips.iter().map(|strip| strip.size.height + between).sum::<f64>())
    }

    /// Its caption, its headings and then its rows.
    fn table_strips(&self, text: &str, table: &Table) -> Vec<Drawing> {
        let headings = table.headings.iter().map(|heading| capitalised(heading)).collect();
        let (table, width) = (Table { headings, rows: table.rows.clone() }, self.flow.width());
        let title = caption(&format!("Table {}. {}", self.tables + 1, sentence(text)), width);
        let title = Drawing::stack([title, Drawing::default()], 0.6);
        [title].into_iter().chain(table_strips(&table, TABLE, width)).collect()
    }

    /// With its headings again on each page.
    fn table(&mut self, caption: &str, table: &Table) {
        let mut strips = self.table_strips(caption, table);
        self.tables += 1;
        let title = strips.remove(0);
        let head = if table.headings.is_empty() { Drawing::default() } else { strips.remove(0) };
        // A table starts only where its first rows fit, and does not leave a last row alone.
        let opening = strips.iter().take(if strips.len() > 8 { 3 } else { 8 }).chain([&title, &head]);
        if opening.map(|strip| strip.size.height).sum::<f64>() > self.flow.room(TABLE_SPACE) {
            self.flow.turn_page();
        }
        self.push(title, TABLE_SPACE);
        self.push(head.clone(), 0.0);
        let (last, count) = (strips.last().map_or(0.0, |strip| strip.size.height), strips.len());
        for (index, strip) in strips.into_iter().enumerate() {
            if strip.size.height + if index + 2 == count { last } else { 0.0 } > self.flow.room(0.0) {
                self.flow.turn_page();
                self.push(head.clone(), 0.0);
            }
            self.push(strip, 0.0);
        }
    }

    /// Figures that fill what is left of the page, and as many more pages as they need.
    fn plates(&mut self, panels: &[Panel]) {
        const LEGIBLE: f64 = 0.95;
        const TO_SAVE_A_PAGE: f64 = 0.78;
        let numbered = |panel: &Panel| Panel::new(self.numbered(&panel.caption), panel.sketch.clone());
        let panels: Vec<Panel> = panels.iter().map(numbered).collect();
        let grid = PanelGrid::new(
            &panels,
            self.flow.width(),
            Spacing { least_row: 30.0, ample: 2.0, gap: FIGURE_SPACE },
        );
        let (mut start, all) = (0, panels.len());
        while start < all {
            let (room, is_fresh) = (self.flow.room(FIGURE_SPACE), self.flow.is_fresh());
            let will_do = |(end, plan): &(usize, Plan)| {
                let has_page_to_itself = *end == start + 1 && (is_fresh || room > 0.8 * self.flow.height());
                has_page_to_itself || plan.legibility >= if *end == all { TO_SAVE_A_PAGE } else { LEGIBLE }
            };
            let ends = (start + 1..=all.min(start + MOST_SEARCHED)).rev();
            match ends.map(|end| (end, grid.plan(start..end, room))).find(will_do) {
                Some((end, plan)) => {
                    grid.draw(plan).for_each(|row| self.push(row, FIGURE_SPACE));
                    start = end;
                }
                None => self.flow.turn_page(),
            }
        }
    }

    /// Rows of small pictures, all a little lower if that keeps them on this page.
    fn gallery(&mut self, text: &str, panels: &[Panel], columns: usize) {
        const TALLEST_ROW: f64 = 100.0;
        let (width, cell) = (self.flow.width(), cell_width(columns, self.flow.width()));
        let sized = |panels| {
            let missing = (columns - <[Panel]>::len(panels)) as f64;
            let width = width - (width - cell) * missing / (columns - 1).max(1) as f64;
            (panels, width, natural_height(panels, width).min(cell + 30.0).min(TALLEST_ROW))
        };
        let rows: Vec<(&[Panel], f64, f64)> = panels.chunks(columns).map(sized).collect();
        let mut title = Some(caption(&self.numbered(text), width));
        let below = title.as_ref().map_or(0.0, |title| title.size.height);
        let wanted: f64 = rows.iter().map(|(_, _, height)| height + FIGURE_SPACE).sum();
        let share = (self.granted_height(wanted + below, 0.75) - below) / wanted;
        for (index, &(panels, width, height)) in rows.iter().enumerate() {
            let title = title.take_if(|_| index + 1 == rows.len());
            let below = title.as_ref().map_or(0.0, |title| title.size.height);
            let pictures =
                row(panels, Size::new(width, self.granted_height(height * share + below, 0.7) - below));
            self.push(Drawing::stack([pictures].into_iter().chain(title), 0.0), FIGURE_SPACE);
        }
    }

    /// The height wanted, or what is left of the page if that is nearly enough.
    fn granted_height(&self, wanted: f64, least_share: f64) -> f64 {
        let room = self.flow.room(FIGURE_SPACE);
        if room >= least_share * wanted { wanted.min(room) } else { wanted }
    }
}

/// Whether a picture follows after a few lines at most.
fn leads_to_a_picture(blocks: &[Block]) -> bool {
    let next = blocks.iter().take(3).find(|block| !matches!(block, Block::Paragraph(_) | Block::Formula(_)));
    matches!(next, Some(Block::Figure(_) | Block::Gallery(..) | Block::Plates(_) | Block::Chart(..)))
}
