//! Pours strips down pages.

use kurbo::{Rect, Size};

use crate::base::PAPER_EPS;
use crate::drawing::{Drawing, Heading, Scale};

struct Strip {
    drawing: Drawing,
    /// The space above it, which is dropped at the top of a page.
    space: f64,
    outline: Option<(String, usize)>,
}

pub(crate) struct Page {
    pub drawing: Drawing,
    /// That of its first figure.
    pub scale: Scale,
}

#[derive(Default)]
pub(super) struct Flow {
    paper: Size,
    area: Rect,
    pages: Vec<Page>,
    /// That of the first figure on the open page.
    scale: Option<Scale>,
    headings: Vec<Heading>,
    on_page: Vec<Strip>,
    /// Headings, which go to whichever page takes the next strip.
    held: Vec<Strip>,
}

impl Flow {
    pub fn new(paper: Size, area: Rect) -> Self {
        Self { paper, area, ..Self::default() }
    }

    pub fn width(&self) -> f64 {
        self.area.width()
    }

    pub fn height(&self) -> f64 {
        self.area.height()
    }

    /// The height left on this page for a strip with this space above it.
    pub fn room(&self, space: f64) -> f64 {
        self.area.height() - height(self.on_page.iter().chain(&self.held)) - space
    }

    /// Adds a heading, which stays with what follows. `outline` is its bookmark and depth.
    pub fn hold(&mut self, drawing: Drawing, space: f64, outline: Option<(String, usize)>) {
        self.held.push(Strip { drawing, space, outline });
    }

    pub fn push(&mut self, drawing: Drawing, space: f64) {
        if drawing.size.height > self.room(space) + PAPER_EPS {
            self.turn_page();
        }
        // What is too tall even for a page of its own is reduced, never cut off.
        let shrink = self.room(space).max(10.0) / drawing.size.height;
        let drawing = if shrink < 0.999 { drawing.scaled(shrink) } else { drawing };
        self.on_page.append(&mut self.held);
        self.on_page.push(Strip { drawing, space, outline: None });
    }

    pub fn push_figure(&mut self, drawing: Drawing, space: f64, scale: Scale) {
        self.push(drawing, space);
        self.scale.get_or_insert(scale);
    }

    pub fn is_holding(&self) -> bool {
        !self.held.is_empty()
    }

    /// Whether a new page would give no more room.
    pub fn is_fresh(&self) -> bool {
        self.on_page.is_empty()
    }

    /// Ends the page, widening the larger spaces a little so that it does not end in a gap.
    pub fn turn_page(&mut self) {
        const MOST_WIDENING: f64 = 5.0;
        let elastic = |strip: &Strip| strip.space >= 4.0;
        let spare = self.area.height() - height(&self.on_page);
        let widening = (spare / self.on_page.iter().skip(1).filter(|strip| elastic(strip)).count() as f64)
            .min(MOST_WIDENING);
        self.on_page.iter_mut().filter(|strip| elastic(strip)).for_each(|strip| strip.space += widening);
        self.close_page();
    }

    pub fn finish(mut self) -> (Vec<Page>, Vec<Heading>) {
        self.close_page();
        (self.pages, self.headings)
    }

    fn close_page(&mut self) {
        let Some(first) = self.on_page.first() else { return };
        let mut top = self.area.y1 + first.space;
        let mut page = Drawing::blank(self.paper);
        for Strip { drawing, space, outline } in self.on_page.drain(..) {
            top -= space + drawing.size.height;
            let left = self.area.center().x - drawing.size.width / 2.0;
            page.paste(drawing, (left, top));
            let page = self.pages.len();
            self.headings.extend(outline.map(|(title, depth)| Heading { title, page, depth }));
        }
        self.pages.push(Page { drawing: page, scale: self.scale.take().unwrap_or(Scale::FULL) });
    }
}

fn height<'a>(strips: impl IntoIterator<Item = &'a Strip>) -> f64 {
    let space = |index: usize, strip: &Strip| if index == 0 { 0.0 } else { strip.space };
    strips.into_iter().enumerate().map(|(index, strip)| space(index, strip) + strip.drawing.size.height).sum()
}
