//! Sets paragraphs and tables. Each comes as strips, a line or a row each, so that a page can end between two.

use itertools::Itertools;
use kurbo::{Point, Size, Vec2};

use super::font;
use super::item::{Anchor, Drawing, Item, Text};
use super::layer::{Colour, Layer, Style};
use crate::base::{Cell, ON_THE_LIMIT, PAPER_EPS, Table, fixed};
use crate::geometry::Contour;

/// The distance between baselines, in heights of a capital.
const LEADING: f64 = 1.9;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lettering {
    /// Of capitals, in mm.
    pub height: f64,
    pub bold: bool,
    pub colour: Colour,
}

impl Lettering {
    pub const fn plain(height: f64) -> Self {
        Self { height, bold: false, colour: Colour::BLACK }
    }

    pub const fn bold(height: f64) -> Self {
        Self { bold: true, ..Self::plain(height) }
    }

    pub const fn in_colour(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub fn pitch(self) -> f64 {
        LEADING * self.height
    }

    pub fn width(self, text: &str) -> f64 {
        font::width(text, self.height, self.bold)
    }

    pub fn at(self, text: impl Into<String>, at: impl Into<Point>) -> Text {
        Text {
            bold: self.bold,
            style: Layer::Text.colour(self.colour),
            ..Text::new(text, at.into(), self.height)
        }
    }

    /// One line that fits a width: in smaller letters if need be, and in the end cut short.
    pub fn squeezed(self, text: &str, width: f64, at: impl Into<Point>) -> Text {
        let height = self.height * (width / self.width(text)).clamp(0.6, 1.0);
        let smaller = Self { height, ..self };
        if smaller.width(text) <= width * (1.0 + ON_THE_LIMIT) {
            return smaller.at(text, at);
        }
        smaller.at(format!("{}...", &text[..smaller.fitting(text, width - smaller.width("..."))]), at)
    }

    /// Breaks text into lines at spaces, and inside a word that is too long by itself.
    pub fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let mut lines = Vec::new();
        let mut rest = text.trim();
        while !rest.is_empty() {
            let fits = self.fitting(rest, width);
            let end = if fits == rest.len() || rest[fits..].starts_with(' ') {
                fits
            } else {
                break_before(rest, fits)
            };
            lines.push(rest[..end].trim_end().to_owned());
            rest = rest[end..].trim_start();
        }
        lines
    }

    /// How many bytes of the text fit a width; at least one letter's.
    fn fitting(self, text: &str, width: f64) -> usize {
        let mut used = 0.0;
        let overflows = |&(index, letter): &(usize, char)| {
            used += self.width(&text[index..index + letter.len_utf8()]);
            index > 0 && used > width + PAPER_EPS
        };
        text.char_indices().find(overflows).map_or(text.len(), |(index, _)| index)
    }

    /// A strip for each line.
    pub fn paragraph(self, text: &str, width: f64, anchor: Anchor) -> Vec<Drawing> {
        let x = match anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::End => width,
        };
        let strip = |line: String| Drawing {
            size: Size::new(width, self.pitch()),
            items: vec![self.at(line, (x, self.baseline())).anchored(anchor).into()],
        };
        self.wrap(text, width).into_iter().map(strip).collect()
    }

    /// A paragraph that hangs from a number or a bullet.
    pub fn list_item(self, marker: &str, text: &str, width: f64) -> Drawing {
        let indent = 3.0 * self.height;
        let body = Drawing::stack(self.paragraph(text, width - indent, Anchor::Start), 0.0);
        let mut item = Drawing::blank(Size::new(width, body.size.height));
        let first_line = body.size.height - self.pitch() + self.baseline();
        item.add(self.at(marker, (indent - 0.7 * self.height, first_line)).anchored(Anchor::End));
        item.paste(body, (indent, 0.0));
        item
    }

    /// A strip for each item of a numbered list.
    pub fn numbered(self, items: &[String], width: f64) -> impl Iterator<Item = Drawing> {
        items
            .iter()
            .zip(1..)
            .map(move |(text, number): (_, usize)| self.list_item(&format!("{number}."), text, width))
    }

    fn baseline(self) -> f64 {
        (self.pitch() - self.height) / 2.0
    }
}

/// Where to end a line that cannot reach past `limit`. A number stays with its unit and a formula with its `=`.
fn break_before(text: &str, limit: usize) -> usize {
    let spaces = || text[..limit].rmatch_indices(' ').map(|(index, _)| index);
    let binds = |index: &usize| {
        let next = text[index + 1..].split([' ', ',', '.', ';', ')', '/']).next().unwrap_or("");
        let unit = text[..*index].ends_with(|letter: char| letter.is_ascii_digit())
            && ["mm", "in", "rpm", "N", "%"].contains(&next);
        unit || next == "=" || text[..*index].ends_with('=')
    };
    spaces().find(|index| !binds(index)).or_else(|| spaces().next()).unwrap_or(limit)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ruling {
    /// A shaded heading and faint level rules, as in a book.
    Open,
    /// Every cell in a box, as on a drawing.
    Boxed,
}

/// A strip for the headings, if there are any, and one for each row; all exactly `width` wide.
pub(crate) fn table_strips(table: &Table, lettering: Lettering, width: f64) -> Vec<Drawing> {
    strips(table, lettering, width, Ruling::Open).0
}

/// The same for a drawing, and what joins some of them into a table with every cell in a box.
pub(crate) fn boxed_strips(
    table: &Table,
    lettering: Lettering,
    width: f64,
) -> (Vec<Drawing>, impl Fn(Vec<Drawing>) -> Drawing + use<>) {
    let (rows, widths) = strips(table, lettering, width, Ruling::Boxed);
    let join = move |rows: Vec<Drawing>| {
        let mut block = Drawing::blank(Size::new(width, rows.iter().map(|row| row.size.height).sum()));
        let (frame, heights) =
            (block.size.to_rect(), rows.iter().rev().map(|row| row.size.height).collect_vec());
        block.add(Item::shape(Contour::rectangle(frame), Layer::Thin));
        block.items.extend(
            between(&widths).map(|x| Item::line(Point::new(x, 0.0), Point::new(x, frame.y1), Layer::Thin)),
        );
        block.items.extend(
            between(&heights).map(|y| Item::line(Point::new(0.0, y), Point::new(width, y), Layer::Thin)),
        );
        block.paste(Drawing::stack(rows, 0.0), Vec2::ZERO);
        block
    };
    (rows, join)
}

/// Where these lengths meet, when they are laid end to end.
pub(crate) fn between(lengths: &[f64]) -> impl Iterator<Item = f64> {
    (1..lengths.len()).map(|count| lengths[..count].iter().sum())
}

struct Column {
    width: f64,
    is_numeric: bool,
    /// Whether the headings begin again here, in a table that is folded.
    starts_a_run: bool,
}

/// With the width of each column.
fn strips(table: &Table, lettering: Lettering, width: f64, ruling: Ruling) -> (Vec<Drawing>, Vec<f64>) {
    let shown = |cell: &Cell| match cell {
        Cell::Text(text) => text.clone(),
        Cell::Number(number, decimals) if number.is_finite() => fixed(*number, *decimals),
        Cell::Number(..) => String::new(),
    };
    let rows: Vec<Vec<String>> = table.rows.iter().map(|row| row.iter().map(shown).collect()).collect();
    let columns = rows.iter().map(Vec::len).fold(table.headings.len(), usize::max);
    let heading = Lettering { bold: ruling == Ruling::Open, ..lettering };
    let (widths, shrink) = column_widths(columns, width, lettering.height, |column| {
        let cells = rows.iter().filter_map(|row| row.get(column)).map(|text| (text.as_str(), lettering));
        cells.chain(table.headings.get(column).map(|text| (text.as_str(), heading))).collect()
    });
    let is_point =
        |text: &str| text.starts_with('(') && text.ends_with(')') && text.matches(',').count() == 1;
    let is_figure = |cell: &Cell| match cell {
        Cell::Text(text) => ruling == Ruling::Open && is_point(text),
        Cell::Number(..) => true,
    };
    let column = |(index, &width): (usize, &f64)| Column {
        width,
        is_numeric: table.rows.iter().any(|row| row.get(index).is_some_and(is_figure)),
        starts_a_run: index > 0
            && table.headings.get(index).is_some_and(|heading| *heading == table.headings[0]),
    };
    let layout: Vec<Column> = widths.iter().enumerate().map(column).collect();
    let shrunk = |each: Lettering| Lettering { height: each.height * shrink, ..each };
    let head = (!table.headings.is_empty())
        .then(|| row_strip(&table.headings, &layout, shrunk(heading), ruling, true));
    let rows = rows.iter().map(|row| row_strip(row, &layout, shrunk(lettering), ruling, false));
    (head.into_iter().chain(rows).collect(), widths)
}

/// The width of each column, and the factor by which the letters must shrink for the longest words to fit.
fn column_widths<'a>(
    columns: usize,
    total: f64,
    height: f64,
    cells: impl Fn(usize) -> Vec<(&'a str, Lettering)>,
) -> (Vec<f64>, f64) {
    let padding = 2.0 * PADDING * height;
    let needs = |column: usize| {
        cells(column).into_iter().fold((padding, padding), |(least, most): (f64, f64), (text, lettering)| {
            let whole = lettering.width(text) + padding;
            // Short cells stay on one line; long ones may wrap.
            let word = if whole < total / 7.0 {
                whole
            } else {
                text.split(' ').map(|word| lettering.width(word)).fold(0.0, f64::max) + padding
            };
            (least.max(word.min(total / 3.0)), most.max(whole))
        })
    };
    let (least, most): (Vec<f64>, Vec<f64>) = (0..columns).map(needs).unzip();
    let (tight, easy): (f64, f64) = (least.iter().sum(), most.iter().sum());
    if easy <= total {
        return (most.iter().map(|width| width + (total - easy) / columns as f64).collect(), 1.0);
    }
    if tight >= total {
        return (least.iter().map(|width| width * total / tight).collect(), total / tight);
    }
    // The narrow columns get all that they want, and the wide ones share the rest.
    let capped = |cap: f64| least.iter().zip(&most).map(move |(least, most)| cap.min(*most).max(*least));
    let cap = crate::numeric::boundary(|cap| capped(cap).sum::<f64>() <= total, 0.0, total);
    (capped(cap).collect(), 1.0)
}

/// The space beside a cell's text, in heights of a capital.
const PADDING: f64 = 0.7;

fn row_strip(
    cells: &[String],
    layout: &[Column],
    lettering: Lettering,
    ruling: Ruling,
    heading: bool,
) -> Drawing {
    const MOST_LINES: usize = 30;
    let padding = PADDING * lettering.height;
    let wrapped: Vec<Vec<String>> = cells
        .iter()
        .zip(layout)
        .map(|(text, Column { width, .. })| lettering.wrap(text, width - 2.0 * padding))
        .collect();
    let lines = wrapped.iter().map(Vec::len).fold(1, usize::max).min(MOST_LINES);
    let margin = 0.25 * lettering.height;
    let size = Size::new(
        layout.iter().map(|column| column.width).sum(),
        lines as f64 * lettering.pitch() + 2.0 * margin,
    );
    let mut strip = Drawing::blank(size);
    match ruling {
        Ruling::Boxed => {}
        Ruling::Open if heading => {
            strip.add(Item::shape(Contour::rectangle(size.to_rect()), Style::wash(Colour::SHADE)))
        }
        Ruling::Open => strip.add(Item::line(Point::ORIGIN, Point::new(size.width, 0.0), Layer::Faint)),
    }
    let mut left = 0.0;
    for (cell, &Column { width, is_numeric, starts_a_run }) in wrapped.into_iter().zip(layout) {
        if starts_a_run && ruling == Ruling::Open {
            strip.add(Item::line(
                Point::new(left, 0.0),
                Point::new(left, size.height),
                Layer::Faint.colour(Colour::GREY),
            ));
        }
        let (x, anchor) =
            if is_numeric { (left + width - padding, Anchor::End) } else { (left + padding, Anchor::Start) };
        for (index, line) in cell.into_iter().take(MOST_LINES).enumerate() {
            let y = size.height - margin - (index + 1) as f64 * lettering.pitch() + lettering.baseline();
            strip.add(lettering.at(line, (x, y)).anchored(anchor));
        }
        left += width;
    }
    strip
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapping_loses_nothing_and_keeps_within_the_width() {
        let lettering = Lettering::plain(2.5);
        let text = "The crank is 94.09 mm long, and Kurbelschwingenübertragungswinkel δ = 16.36°.";
        for width in [6.0, 25.0, 40.0, 70.0] {
            let lines = lettering.wrap(text, width);
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
            assert!(lines.iter().all(|line| lettering.width(line) <= width + 1e-6));
            assert!(width < 20.0 || lines.iter().any(|line| line.contains("94.09 mm")));
        }
    }
}
