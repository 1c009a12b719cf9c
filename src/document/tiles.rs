//! A full-size drawing, spread over sheets that overlap.

use kurbo::{Point, Rect, Size, Vec2};

use crate::base::{Paper, Units};
use crate::drawing::{Anchor, Colour, Drawing, Item, Layer, Lettering, Style, Text, clip};
use crate::geometry::{Contour, bounds};

/// The most pages that one mechanism's print may have.
pub(crate) const MOST_PAGES: usize = 500;

const MARGIN: f64 = 10.0;
const FOOT: f64 = 24.0;
const OVERLAP: f64 = 16.0;
const SMALL: Lettering = Lettering::plain(2.0);

#[derive(Clone, Copy)]
struct Tiling {
    page: Size,
    columns: usize,
    rows: usize,
}

impl Tiling {
    /// Upright or sideways, whichever takes fewer pages.
    fn new(content: Size, paper: Paper) -> Self {
        let on = |page: Size| {
            let step = Self { page, columns: 1, rows: 1 }.step();
            let count = |length: f64, step: f64| ((length - OVERLAP) / step).ceil().max(1.0) as usize;
            Self { page, columns: count(content.width, step.x), rows: count(content.height, step.y) }
        };
        let (upright, sideways) = (on(paper.size), on(paper.landscape()));
        if sideways.count() < upright.count() { sideways } else { upright }
    }

    fn count(self) -> usize {
        self.columns.saturating_mul(self.rows)
    }

    fn window(self) -> Rect {
        Rect::new(MARGIN, FOOT, self.page.width - MARGIN, self.page.height - MARGIN)
    }

    fn step(self) -> Vec2 {
        self.window().size().to_vec2() - Vec2::new(OVERLAP, OVERLAP)
    }
}

/// How many pages a drawing of this size takes, at most.
pub(crate) fn tile_count(content: Size, paper: Paper) -> usize {
    Tiling::new(content, paper).count()
}

/// The pages, row by row from the top.
pub(crate) fn tiles(drawing: &Drawing, title: &str, paper: Paper, units: Units) -> Vec<Drawing> {
    let tiling = Tiling::new(drawing.size, paper);
    let (window, step) = (tiling.window(), tiling.step());
    let covered = Vec2::new(step.x * tiling.columns as f64 + OVERLAP, step.y * tiling.rows as f64 + OVERLAP);
    let centring = (covered - drawing.size.to_vec2()) / 2.0;
    let items: Vec<(Rect, &Item)> = drawing.items.iter().map(|item| (item.bounds(), item)).collect();
    let tile = |(row, column): (usize, usize)| {
        let corner = Vec2::new(step.x * column as f64, step.y * (tiling.rows - 1 - row) as f64) - centring;
        let seen = window.with_origin(corner.to_point());
        let shown =
            items.iter().filter(|(extent, _)| extent.overlaps(seen)).flat_map(|(_, item)| cut_to(item, seen));
        let (mut page, shift) = (Drawing::blank(tiling.page), window.origin().to_vec2() - corner);
        page.paste(Drawing { size: drawing.size, items: shown.collect() }, shift);
        alignment_marks(&mut page, tiling, row, column);
        let place =
            format!("Row {} of {}, column {} of {}.", row + 1, tiling.rows, column + 1, tiling.columns);
        let join = if tiling.count() > 1 { format!("{place} Lay cross on cross.") } else { String::new() };
        foot(&mut page, title, &join, units);
        page
    };
    itertools::iproduct!(0..tiling.rows, 0..tiling.columns).map(tile).collect()
}

/// What lies inside a window, as lines alone: fills would only waste ink on a template.
fn cut_to(item: &Item, window: Rect) -> Vec<Item> {
    let whole = window.contains_rect(item.bounds());
    match item {
        Item::Shape { style, .. } if whole && matches!(style.fill, Some(Colour::WHITE | Colour::BLACK)) => {
            vec![item.clone()]
        }
        Item::Shape { contour, holes, style } => {
            let pieces =
                holes.iter().chain([contour]).filter(|_| style.stroked).flat_map(|each| clip(each, window));
            pieces.map(|piece| Item::shape(piece, Style { fill: None, ..*style })).collect()
        }
        _ if whole => vec![item.clone()],
        Item::Solid { .. } => Vec::new(),
        Item::Text(text) => letters_inside(text, window).into_iter().collect(),
        Item::Dimension(dimension) => {
            let strokes = dimension.strokes.iter().flat_map(|stroke| cut_to(stroke, window));
            strokes.chain(letters_inside(&dimension.text, window)).collect()
        }
    }
}

/// The letters that are wholly inside. The overlap is wider than a letter, so the next page has the rest.
fn letters_inside(text: &Text, window: Rect) -> Option<Item> {
    let along = Vec2::from_angle(text.angle);
    let mut at = text.at + along * along.dot(text.corners(0.0)[0] - text.at);
    let letters = text.text.chars().map(|letter| {
        let single = Text { text: letter.into(), at, anchor: Anchor::Start, ..*text };
        at += along * single.width();
        single
    });
    let inside = letters
        .filter(|letter| bounds(letter.corners(0.0)).is_some_and(|extent| window.contains_rect(extent)));
    inside.reduce(|run, next| Text { text: run.text + &next.text, ..run }).map(Item::Text)
}

/// Crosses in the middle of each overlap, which fall on those of the neighbouring page.
fn alignment_marks(page: &mut Drawing, tiling: Tiling, row: usize, column: usize) {
    let marks = tiling.window().inset(-OVERLAP / 2.0);
    let across = [(marks.x0, column > 0), (marks.x1, column + 1 < tiling.columns)];
    let down = [(marks.y1, row > 0), (marks.y0, row + 1 < tiling.rows)];
    let style = Layer::Dimension.colour(Colour::GREY);
    for ((x, beside), (y, over)) in itertools::iproduct!(across, down) {
        if beside || over {
            let at = Point::new(x, y);
            page.add(Item::shape(Contour::circle(at, 2.5), style));
            for arm in [Vec2::new(5.0, 0.0), Vec2::new(0.0, 5.0)] {
                page.add(Item::line(at - arm, at + arm, style));
            }
        }
    }
    if tiling.count() > 1 {
        page.add(Item::shape(Contour::rectangle(tiling.window()), Layer::Faint));
    }
}

/// The ruler by which to check the printer, and what the page is.
fn foot(page: &mut Drawing, title: &str, join: &str, units: Units) {
    let (length, divisions, name) = units.pick((100.0, 10_u8, "100 mm"), (101.6, 16, "4 in"));
    let level = 13.0;
    page.add(Item::line(Point::new(MARGIN, level), Point::new(MARGIN + length, level), Layer::Thin));
    for division in 0..=divisions {
        let x = MARGIN + length * f64::from(division) / f64::from(divisions);
        let height = match (division % divisions, division % units.pick(5, 4)) {
            (0, _) => 4.5,
            (_, 0) => 3.0,
            _ => 1.8,
        };
        page.add(Item::line(Point::new(x, level), Point::new(x, level + height), Layer::Thin));
    }
    page.add(SMALL.at(name, (MARGIN + length / 2.0, level + 4.5)).anchored(Anchor::Middle));
    page.add(SMALL.at("Print at actual size, and measure the ruler before you cut.", (MARGIN, level - 4.0)));
    let (right, room) = (page.size.width - MARGIN, page.size.width - 2.0 * MARGIN - length - 6.0);
    for (text, y, lettering) in
        [(title, level + 4.0, Lettering::bold(2.0)), ("Scale 1:1", level, SMALL), (join, level - 4.0, SMALL)]
    {
        if !text.is_empty() {
            page.add(lettering.squeezed(text, room, (right, y)).anchored(Anchor::End));
        }
    }
}
