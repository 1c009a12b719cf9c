//! The first page: the verdict, each mechanism's answer with its picture and key figures, the assumptions and
//! the contents.

use std::cmp::Reverse;
use std::iter::{repeat, zip};

use itertools::Itertools;
use kurbo::{Point, Rect, Size};

use super::chapter::{in_full, pairs};
use super::{MOST_PICTURES, Report, Subject};
use crate::base::{Diagnostic, Status, Table, with_warnings};
use crate::document::blocks::line;
use crate::document::notation::respell;
use crate::document::panel::quoted;
use crate::document::style::{BODY, SECTION, SMALL, SUBHEADING, TABLE, TITLE, status_colour, text_area};
use crate::drawing::{Anchor, Colour, Drawing, Heading, Item, Layer, Lettering, Style, table_strips};
use crate::geometry::Contour;

const MOST_MESSAGES: usize = 3;
const MOST_CONTENTS: usize = 30;
const GAP: f64 = 6.0;

impl<'a> Report<'a> {
    pub(super) fn front_page(&self, paper: Size, headings: &[Heading]) -> Drawing {
        let area = text_area(paper);
        let head = [self.title(area.width()), self.verdict(area.width())];
        let foot = [self.assumptions(area.width()), contents(headings, area.width())];
        let taken: f64 = head.iter().chain(&foot).map(|block| block.size.height + GAP).sum();
        let shown = &self.subjects[..self.subjects.len().min(MOST_PICTURES)];
        let room =
            Size::new(area.width(), ((area.height() - taken + GAP) / shown.len() as f64 - GAP).max(40.0));
        let mut overviews =
            shown.iter().filter_map(|subject| subject.overview(room, shown.len() > 1)).collect_vec();
        overviews.iter_mut().for_each(respell);
        let blocks: Vec<Drawing> = head.into_iter().chain(overviews).chain(foot).collect();
        let spare = area.height() - blocks.iter().map(|block| block.size.height).sum::<f64>();
        let gap = (spare / (blocks.len() - 1) as f64).clamp(GAP / 2.0, 2.5 * GAP);
        let content = Drawing::stack(blocks, gap);
        let shrink = (area.height() / content.size.height).min(1.0);
        let content = content.scaled(shrink);
        let mut page = Drawing::blank(paper);
        let corner = (area.center().x - content.size.width / 2.0, area.y1 - content.size.height);
        page.paste(content, corner);
        page
    }

    fn title(&self, width: f64) -> Drawing {
        let lettering = if TITLE.width(self.name) > width { SECTION.in_colour(Colour::BLACK) } else { TITLE };
        let title = lettering.paragraph(self.name, width, Anchor::Start);
        let sheet = self.sheet;
        let labelled =
            [("No. ", &sheet.number), ("Revision ", &sheet.revision), ("", &sheet.author), ("", &sheet.date)];
        let stated =
            labelled.into_iter().filter_map(|(label, entry)| Some(format!("{label}{}", entry.as_ref()?)));
        let about = ["Mechanism design report".to_owned()].into_iter().chain(stated).join("  ·  ");
        let about = BODY.in_colour(Colour::GREY).paragraph(&about, width, Anchor::Start);
        Drawing::stack(title.into_iter().take(4).chain(about.into_iter().take(3)), 0.0)
    }

    fn verdict(&self, width: f64) -> Drawing {
        const PADDING: f64 = 2.5;
        let subjects = self.subjects.iter().sorted_by_key(|subject| Reverse(subject.findings.trouble));
        let found =
            subjects.flat_map(|subject| zip(repeat(Some(subject.name)), &subject.findings.diagnostics));
        let messages = zip(repeat(None), self.warnings).chain(found);
        let messages = messages.sorted_by_key(|(_, each)| !each.is_error()).collect_vec();
        let checks: usize = self.subjects.iter().map(|subject| subject.findings.checks.len()).sum();
        let (verdict, tint) = match (self.status, messages.len()) {
            (Status::Fail, _) => ("FAILED: do not build this design.".into(), Colour(252, 232, 232)),
            (_, 0) => (format!("The design works: {checks} of {checks} checks pass."), Colour(230, 244, 234)),
            (_, count) => {
                let trouble = self.subjects.iter().filter_map(|subject| subject.findings.trouble).max();
                (format!("The design {}.", with_warnings(count, trouble)), Colour(254, 243, 220))
            }
        };
        let inner = width - 4.0 * PADDING;
        let mut lines = vec![line(SECTION.in_colour(status_colour(self.status)), &verdict, inner)];
        for (subject, message) in messages.iter().take(MOST_MESSAGES) {
            let owner = subject.filter(|_| self.subjects.len() > 1).map(|name| format!("[{name}] "));
            // A mechanism's chapter has the remedies.
            let hints =
                if subject.is_some() && !message.is_error() { Vec::new() } else { message.hints.clone() };
            let text =
                owner.unwrap_or_default() + &quoted(&in_full(&Diagnostic { hints, ..(*message).clone() }));
            lines.push(Drawing::blank(Size::new(inner, 1.0)));
            lines.extend(TABLE.paragraph(&text, inner, Anchor::Start).into_iter().take(6));
        }
        if messages.len() > MOST_MESSAGES {
            lines.push(line(SMALL, &format!("{} more under Checks.", messages.len() - MOST_MESSAGES), inner));
        }
        let mut text = Drawing::stack(lines, 0.0);
        respell(&mut text);
        let frame = Rect::new(0.0, 0.0, width, text.size.height + 2.0 * PADDING);
        let mut banner = Drawing::blank(frame.size());
        banner.add(Item::shape(Contour::rectangle(frame), Style::wash(tint)));
        let bar = Contour::rectangle(frame.with_size((1.2, frame.height())));
        banner.add(Item::shape(bar, Style::wash(status_colour(self.status))));
        banner.paste_centred(text, frame);
        banner
    }

    /// Those of the mechanisms that are shown, and what is not checked.
    fn assumptions(&self, width: f64) -> Drawing {
        let mut items = self.gathered(Subject::assumptions);
        let left_out = self.gathered(|subject| subject.findings.not_checked.clone()).join("; ");
        items.extend(
            (self.status != Status::Fail && !left_out.is_empty())
                .then(|| format!("Not checked: {left_out}.")),
        );
        let items = items.iter().map(|text| TABLE.list_item("•", &quoted(text), width));
        let mut list = Drawing::stack([line(SUBHEADING, "Assumptions", width)].into_iter().chain(items), 0.3);
        respell(&mut list);
        list
    }

    /// Each thing once, with the mechanisms that it concerns unless that is all of them.
    fn gathered(&self, items_of: impl Fn(&Subject<'a>) -> Vec<String>) -> Vec<String> {
        let shown = self
            .subjects
            .iter()
            .take(MOST_PICTURES)
            .map(|subject| (subject.name, items_of(subject)))
            .collect_vec();
        let owned = |item: &String| match shown
            .iter()
            .filter(|(_, items)| items.contains(item))
            .map(|(name, _)| *name)
            .collect_vec()
        {
            all if all.len() == self.subjects.len() => item.clone(),
            some => format!("[{}] {item}", some.join(", ")),
        };
        shown.iter().flat_map(|(_, items)| items).unique().map(owned).collect()
    }
}

impl Subject<'_> {
    /// The picture, with the key figures beside it or under it.
    fn overview(&self, room: Size, side_by_side: bool) -> Option<Drawing> {
        const TABLE_WIDTH: f64 = 88.0;
        const ROW_HEIGHT: f64 = 5.1;
        let (presentation, _) = self.shown.as_ref()?;
        let verdict = if side_by_side { format!(": {}", self.findings.verdict()) } else { String::new() };
        let lettering = if side_by_side { TABLE } else { BODY };
        let answer = self.answer().map(|answer| lettering.paragraph(&answer, room.width, Anchor::Start));
        let answer = Drawing::stack(answer.into_iter().flatten(), 0.0);
        let heading = Drawing::stack([line(SUBHEADING, &(self.title() + &verdict), room.width), answer], 0.5);
        let height = room.height - heading.size.height - 4.0;
        let units = self.settings.units;
        let values = self.findings.values.iter().map(|value| (value.label.to_owned(), value.show(units)));
        let figures = |table: Table, width: f64| {
            let table = Table { headings: Vec::new(), ..table };
            let mut figures = Drawing::stack(table_strips(&table, TABLE, width), 0.0);

            let top = figures.size.height;
            figures.add(Item::line(Point::new(0.0, top), Point::new(width, top), Layer::Faint));
            figures
        };
        if !side_by_side {
            let figures = figures(pairs(["", ""], values.take(12).collect()), room.width);
            let (picture, _) = presentation
                .picture()
                .fit(Size::new(room.width, (height - figures.size.height - 4.0).max(30.0)));
            return Some(Drawing::stack([heading, picture, figures], 4.0));
        }
        let mut table = Table::default();
        values
            .take(((height / ROW_HEIGHT) as usize).min(10))
            .for_each(|(label, value)| table.row([label, value]));
        let figures = figures(table, TABLE_WIDTH);
        let (picture, _) = presentation.picture().fit(Size::new(room.width - TABLE_WIDTH - GAP, height));
        let frame = Rect::new(0.0, 0.0, room.width, picture.size.height.max(figures.size.height));
        let mut both = Drawing::blank(frame.size());
        both.paste_centred(picture, Rect { x1: frame.x1 - TABLE_WIDTH - GAP, ..frame });
        both.paste_centred(figures, Rect { x0: frame.x1 - TABLE_WIDTH, ..frame });
        Some(Drawing::stack([heading, both], 2.0))
    }
}

/// In three columns; chapters alone where the sections would be too many.
fn contents(headings: &[Heading], width: f64) -> Drawing {
    let depth = usize::from(headings.len() <= MOST_CONTENTS);
    let listed = headings.iter().filter(|heading| heading.depth <= depth).take(MOST_CONTENTS).collect_vec();
    let rows = listed.len().div_ceil(3);
    let column = (width - 2.0 * GAP) / 3.0;
    let mut list = Drawing::blank(Size::new(width, rows as f64 * TABLE.pitch()));
    for (index, heading) in listed.into_iter().enumerate() {
        let left = (index / rows) as f64 * (column + GAP);
        let y = (rows - 1 - index % rows) as f64 * TABLE.pitch() + 1.0;
        let lettering = Lettering { bold: heading.depth == 0, ..TABLE };
        list.add(lettering.squeezed(&heading.title, column - 6.0, (left, y)));
        list.add(lettering.at((heading.page + 1).to_string(), (left + column, y)).anchored(Anchor::End));
    }
    Drawing::stack([line(SUBHEADING, "Contents", width), list], 1.0)
}
