//! The page that shows how the geometry was found.

use kurbo::{Point, Size};

use super::panel::{captioned_chart, cell_width, natural_height, row, sentence};
use super::{Identity, office_paper};
use crate::drawing::{Anchor, Colour, Drawing, Film, Item, Layer, Lettering, Reel};
use crate::figure::{Construction, Panel};
use crate::geometry::Pose;
use crate::numeric::boundary;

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
    let failure =
        |text: &&str| FAILURE.paragraph(&format!("FAILED. {}", sentence(text)), width, Anchor::Start);
    let head =
        Drawing::stack([heading(identity, width)].into_iter().chain(failures.iter().flat_map(failure)), 0.5);
    let chart = construction
        .chart
        .as_ref()
        .map(|(caption, chart)| captioned_chart(caption, chart, Size::new(width, 46.0)));
    let step = |(index, text): (usize, &String)| STEPS.list_item(&format!("{}.", index + 1), text, width);
    let steps = Drawing::stack(construction.steps.iter().enumerate().map(step), 0.8);
    let taken: f64 = [&head, &steps].into_iter().chain(&chart).map(|block| block.size.height + GAP).sum();
    let figures = figures(&construction.panels, Size::new(width, paper.height - 2.0 * MARGIN - taken));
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
    let about = format!("{}, lengths in {}", identity.kind, identity.units.symbol());
    let about = STEPS.in_colour(Colour::GREY).at(about, (width, 2.5)).anchored(Anchor::End);
    heading.add(Lettering::bold(3.4).squeezed(&identity.title(), width - about.width() - GAP, (0.0, 2.5)));
    heading.add(about);
    heading.add(Item::line(Point::ORIGIN, Point::new(width, 0.0), Layer::Thin));
    heading
}

/// The panels in rows of one or two, whichever shows the smallest of them largest.
fn figures(panels: &[Panel], room: Size) -> Vec<Drawing> {
    let Some((main, others)) = panels.split_first() else { return Vec::new() };
    let main = std::slice::from_ref(main);
    let plans: [Vec<&[Panel]>; 3] = [
        panels.chunks(1).collect(),
        [main].into_iter().chain(others.chunks(2)).collect(),
        panels.chunks(2).collect(),
    ];
    let sized = plans.into_iter().map(|rows| {
        let heights = share_height(&rows, room);
        let overflow = (heights.iter().sum::<f64>() / room.height.max(1.0)).max(1.0);
        let spans = rows.iter().zip(&heights).flat_map(|(row, &height)| {
            row.iter()
                .map(move |panel| shown_size(panel, Size::new(cell_width(row.len(), room.width), height)))
        });
        (spans.map(|span| (span / overflow.powi(2)).ln()).sum::<f64>(), rows, heights)
    });
    let Some((_, rows, heights)) = sized.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Vec::new() };
    rows.into_iter()
        .zip(heights)
        .map(|(panels, height)| row(panels, Size::new(room.width, height), true))
        .collect()
}

/// Each row's natural height, capped so that all fit; the first row's cap is the highest.
fn share_height(rows: &[&[Panel]], room: Size) -> Vec<f64> {
    let natural: Vec<f64> = rows.iter().map(|row| natural_height(row, room.width)).collect();
    let capped = |cap: f64| {
        natural
            .iter()
            .enumerate()
            .map(move |(index, height)| height.min(if index == 0 { 1.3 * cap } else { cap }))
    };
    let fits = |cap: f64| capped(cap).map(|height| height + GAP).sum::<f64>() <= room.height + GAP;
    capped(boundary(fits, LEAST_ROW, room.height.max(LEAST_ROW))).collect()
}

/// About how long a panel's diagonal comes out in a room.
fn shown_size(panel: &Panel, room: Size) -> f64 {
    let extent = panel.sketch.extent().unwrap_or_default().size();
    let scale = ((room.width - 18.0) / extent.width).min((room.height - 26.0) / extent.height);
    (extent.to_vec2().hypot() * scale).max(1.0)
}
