//! The page that shows how the geometry was found.

use kurbo::{Point, Size};

use super::grid::{PanelGrid, Spacing};
use super::panel::{captioned_chart, quoted, sentence};
use super::{Identity, office_paper};
use crate::drawing::{Anchor, Colour, Drawing, Film, Item, Layer, Lettering, Reel};
use crate::figure::Construction;
use crate::geometry::Pose;

const MARGIN: f64 = 10.0;
const GAP: f64 = 5.0;
const STEPS: Lettering = Lettering::plain(2.15);
const FAILURE: Lettering = Lettering::bold(2.4).in_colour(Colour::RED);
/// The page grows past its paper rather than give a row of figures less than this.
const LEAST_ROW: f64 = 72.0;

/// As wide as office paper and as tall as its content. `failures` are printed under the title.
pub(crate) fn construction_page(
    construction: &Construction,
    identity: Identity,
    failures: &[&str],
) -> Drawing {
    let paper = office_paper(identity.sheet, identity.units).size;
    let width = paper.width - 2.0 * MARGIN;
    let failure = |text: &&str| {
        FAILURE.paragraph(&format!("FAILED. {}", quoted(&sentence(text))), width, Anchor::Start)
    };
    let head =
        Drawing::stack([heading(identity, width)].into_iter().chain(failures.iter().flat_map(failure)), 0.5);
    let chart = construction.chart.as_ref();
    let chart = chart.map(|(caption, chart)| captioned_chart(caption, chart, Size::new(width, 46.0)));
    let steps = Drawing::stack(STEPS.numbered(&construction.steps, width), 0.8);
    let taken: f64 = [&head, &steps].into_iter().chain(&chart).map(|block| block.size.height + GAP).sum();
    let spacing = Spacing { least_row: LEAST_ROW, ample: 10.0, gap: GAP };
    let grid = PanelGrid::new(&construction.panels, width, spacing).emphasising_first(1.7);
    let figures = grid.draw(grid.plan(0..construction.panels.len(), paper.height - 2.0 * MARGIN - taken));
    let content = Drawing::stack([head].into_iter().chain(figures).chain(chart).chain([steps]), GAP);
    let mut page = Drawing::blank(Size::new(paper.width, (content.size.height + 2.0 * MARGIN).ceil()));
    page.paste(content, (MARGIN, MARGIN));
    page
}

/// Writes the verdict above an animation.
pub(crate) fn mark_failed(film: &mut Film) {
    film.size = Size::new(film.size.width.max(70.0), film.size.height + 8.0);
    let text = FAILURE.at("FAILED: see the report.", (4.0, film.size.height - 6.0));
    film.reels.push(Reel { items: vec![text.into()], poses: vec![Pose::IDENTITY] });
}

fn heading(identity: Identity, width: f64) -> Drawing {
    let mut heading = Drawing::blank(Size::new(width, 7.0));
    let about = format!("{}, lengths in {}", identity.kind, identity.units.name());
    let about = STEPS.in_colour(Colour::GREY).at(about, (width, 2.5)).anchored(Anchor::End);
    heading.add(Lettering::bold(3.4).squeezed(&identity.title(), width - about.width() - GAP, (0.0, 2.5)));
    heading.add(about);
    heading.add(Item::line(Point::ORIGIN, Point::new(width, 0.0), Layer::Thin));
    heading
}
