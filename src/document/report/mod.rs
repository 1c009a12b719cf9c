//! The report: a first page with the verdict, then a chapter for each mechanism.

mod chapter;
mod front;

use kurbo::Point;

use super::blocks::{PageStyle, Typesetter, line};
use super::flow::Flow;
use super::{office_paper, style};
use crate::base::{Diagnostic, Findings, Settings, SheetSettings, Status, Units};
use crate::drawing::{Anchor, Drawing, Heading, Item, Layer};
use crate::figure::{Presentation, Section};
use crate::part::Assembly;

/// How many mechanisms the first page shows.
const MOST_PICTURES: usize = 3;
const STYLE: PageStyle = PageStyle { body: style::BODY, tallest_figure: 185.0, roominess: 1.4 };

pub(crate) struct Report<'a> {
    pub name: &'a str,
    pub units: Units,
    pub sheet: &'a SheetSettings,
    pub status: Status,
    /// About the design as a whole.
    pub warnings: &'a [Diagnostic],
    pub subjects: Vec<Subject<'a>>,
}

/// One mechanism.
pub(crate) struct Subject<'a> {
    pub name: &'a str,
    pub kind: &'a str,
    /// That of its assembly's drawing.
    pub number: &'a str,
    pub stated: &'a [(String, String)],
    pub settings: &'a Settings,
    pub findings: &'a Findings,
    /// `None` where no mechanism was found.
    pub shown: Option<(Box<dyn Presentation + 'a>, &'a Assembly)>,
}

impl Report<'_> {
    /// The pages, and the headings with their pages counted from 0.
    pub fn paginate(&self) -> (Vec<Drawing>, Vec<Heading>) {
        let paper = office_paper(self.sheet, self.units).size;
        let mut body = Typesetter::new(Flow::new(paper, style::text_area(paper)), STYLE);
        for (index, subject) in self.subjects.iter().enumerate() {
            set_chapter(&mut body, index + 1, &subject.title(), subject.sections(index >= MOST_PICTURES));
        }
        let (body, mut headings) = body.flow.finish();
        let body = body.into_iter().map(|page| page.drawing);
        headings.iter_mut().for_each(|heading| heading.page += 1);
        let mut pages: Vec<Drawing> = [self.front_page(paper, &headings)].into_iter().chain(body).collect();
        let count = pages.len();
        pages.iter_mut().enumerate().for_each(|(index, page)| self.foot(page, index + 1, count));
        headings.insert(0, Heading { title: "Summary".into(), page: 0, depth: 0 });
        (pages, headings)
    }

    fn foot(&self, page: &mut Drawing, number: usize, count: usize) {
        let area = style::text_area(page.size);
        let (rule, baseline) = (area.y0 - 5.0, area.y0 - 9.0);
        page.add(Item::line(Point::new(area.x0, rule), Point::new(area.x1, rule), Layer::Faint));
        page.add(style::SMALL.squeezed(self.name, area.width() / 2.0 - 20.0, (area.x0, baseline)));
        page.add(
            style::SMALL.at(format!("Page {number} of {count}"), (area.x1, baseline)).anchored(Anchor::End),
        );
        if self.status == Status::Fail {
            let failed = style::SUBHEADING.in_colour(style::status_colour(Status::Fail));
            page.add(failed.at("FAILED", (area.center().x, baseline)).anchored(Anchor::Middle));
        }
    }
}

impl Subject<'_> {
    fn title(&self) -> String {
        format!("{} ({})", self.name, self.kind)
    }
}

fn set_chapter(typesetter: &mut Typesetter, number: usize, title: &str, sections: Vec<Section>) {
    let (title, width) = (format!("{number}  {title}"), typesetter.flow.width());
    let mut heading = line(style::CHAPTER, &title, width);
    heading.add(Item::line(Point::ORIGIN, Point::new(width, 0.0), Layer::Trace));
    typesetter.flow.hold(heading, 12.0, Some((title, 0)));
    for (index, section) in sections.iter().filter(|section| !section.blocks.is_empty()).enumerate() {
        let (title, space) =
            (format!("{number}.{}  {}", index + 1, section.title), if index == 0 { 3.0 } else { 6.0 });
        typesetter.flow.hold(line(style::SECTION, &title, width), space, Some((title, 1)));
        typesetter.set(&section.blocks);
    }
}
