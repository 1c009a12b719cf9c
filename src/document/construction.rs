//! The pages that show how the geometry was found.

use kurbo::{Point, Rect, Size};

use super::blocks::{PageStyle, Typesetter};
use super::flow::{Flow, Page};
use super::panel::{Demand, quoted, sentence};
use super::{Identity, office_paper};
use crate::drawing::{Anchor, Colour, Drawing, Film, Item, Layer, Lettering, Reel, Scale, Sketch, extent};
use crate::figure::{Construction, Panel};
use crate::geometry::Pose;

const MARGIN: f64 = 10.0;
const HEADING: f64 = 7.0;
const ROOMINESS: f64 = 1.7;
const GAP: f64 = 4.0;
const STEPS: Lettering = Lettering::plain(2.15);
const FAILURE: Lettering = Lettering::bold(2.4).in_colour(Colour::RED);

/// On office paper. `failures` are printed under the title.
pub(crate) fn construction_pages(
    construction: Construction,
    identity: Identity,
    failures: &[&str],
) -> Vec<Page> {
    let upright = office_paper(identity.sheet, identity.units).size;
    let turned = Size::new(upright.height, upright.width);
    let Some(main) = construction.stages.first().and_then(|stage| stage.panels.first()) else {
        return Vec::new();
    };
    let [small, large] = [upright, turned].map(|paper| scale_on(paper, main));
    if large < 1.5 * small {
        return pages_of(upright, construction, identity, failures);
    }
    // A wide figure turns the paper, unless that takes a further page for one that was clear enough.
    let size = small * main.sketch.size_at(Scale::FULL).to_vec2().hypot();
    let is_crowded = size < ROOMINESS * Demand::of(main, upright.width).least_size;
    let pages = pages_of(turned, construction.clone(), identity, failures);
    let gains = pages.first().is_some_and(|page| page.scale.ratio() > small);
    if gains && (is_crowded || pages.len() == 1) {
        pages
    } else {
        pages_of(upright, construction, identity, failures)
    }
}

/// About the scale that a main figure gets.
fn scale_on(paper: Size, main: &Panel) -> f64 {
    let free = Size::new(paper.width - 2.0 * MARGIN, 0.6 * paper.height) - Sketch::LEAST_MARGIN;
    let size = main.sketch.size_at(Scale::FULL);
    Scale::ruled((free.width / size.width).min(free.height / size.height)).ratio()
}

fn pages_of(paper: Size, construction: Construction, identity: Identity, failures: &[&str]) -> Vec<Page> {
    let area = Rect::new(MARGIN, MARGIN, paper.width - MARGIN, paper.height - MARGIN - HEADING - GAP);
    let style = PageStyle { body: STEPS, tallest_figure: 0.92 * area.height(), roominess: ROOMINESS };
    let mut typesetter = Typesetter::new(Flow::new(paper, area), style);
    for text in failures {
        let lines =
            FAILURE.paragraph(&format!("FAILED. {}", quoted(&sentence(text))), area.width(), Anchor::Start);
        lines.into_iter().for_each(|line| typesetter.flow.push(line, 0.5));
    }
    for stage in construction.stages {
        // A stage is not split for the sake of a few lines at the foot of a page.
        if stage.title.is_some() && typesetter.flow.room(0.0) < 0.5 * area.height() {
            typesetter.flow.turn_page();
        }
        typesetter.set(&stage.into_blocks());
    }
    let (mut pages, _) = typesetter.flow.finish();
    let count = pages.len();
    for (number, page) in (1..).zip(&mut pages) {
        let part = if count > 1 { format!(", page {number} of {count}") } else { String::new() };
        page.drawing.paste(heading(identity, &part, area.width()), (MARGIN, area.y1 + GAP));
    }
    pages
}

/// The pages one under another for a screen, each only as tall as its content.
pub(crate) fn in_one_scroll(pages: &[Page]) -> Drawing {
    let cropped = |Page { drawing, .. }: &Page| {
        let spare = (extent(&drawing.items).y0 - MARGIN).max(0.0).floor();
        let mut page = Drawing::blank(Size::new(drawing.size.width, drawing.size.height - spare));
        page.paste(drawing.clone(), (0.0, -spare));
        page
    };
    Drawing::stack(pages.iter().map(cropped), 0.0)
}

/// Writes the verdict above an animation.
pub(crate) fn mark_failed(film: &mut Film) {
    film.size = Size::new(film.size.width.max(70.0), film.size.height + 8.0);
    let text = FAILURE.at("FAILED: see the report.", (4.0, film.size.height - 6.0));
    film.reels.push(Reel { items: vec![text.into()], poses: vec![Pose::IDENTITY] });
}

fn heading(identity: Identity, part: &str, width: f64) -> Drawing {
    let mut heading = Drawing::blank(Size::new(width, HEADING));
    let about = format!("{}, lengths in {}{part}", identity.kind, identity.units.name());
    let about = STEPS.in_colour(Colour::GREY).at(about, (width, 2.5)).anchored(Anchor::End);
    heading.add(Lettering::bold(3.4).squeezed(&identity.title(), width - about.width() - GAP, (0.0, 2.5)));
    heading.add(about);
    heading.add(Item::line(Point::ORIGIN, Point::new(width, 0.0), Layer::Thin));
    heading
}
