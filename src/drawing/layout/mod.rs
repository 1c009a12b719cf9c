//! Lays a sketch out on paper.
//!
//! The geometry is inked into a grid of small cells. Each note then tries its possible places, the most usual
//! first, pays for the ink that it would cover or cross, takes the cheapest, and is inked in its turn.

mod angular;
pub(crate) mod annotate;
mod clip;
mod grid;
mod label;
mod leader;
mod lettering;
mod linear;
mod placer;
mod symbol;
#[cfg(test)]
mod tests;

use kurbo::{Point, Rect, Size};

use self::annotate::annotate;
use super::item::{Anchor, Dimension, Drawing, Item, Text};
use super::note::{Note, Subject};
use super::scale::Scale;
use super::sketch::{Element, Sketch};
use crate::base::SAME_POINT_EPS;
use crate::geometry::{Contour, bounds};

pub(crate) use clip::clip;

/// How far backdrops run past the rest of the picture, on paper.
const OVERRUN: f64 = 7.0;

/// What a drawing must be multiplied by to fit a room; 1 if it fits.
fn shrinkage(drawing: &Drawing, room: Size) -> f64 {
    (room.width / drawing.size.width).min(room.height / drawing.size.height).min(1.0)
}

impl Sketch {
    /// What the notes add to the width and the height, where they are made to fit.
    pub const LEAST_MARGIN: Size = Size::new(20.0, 14.0);

    /// The box round the geometry, at true size; `None` if nothing is drawn.
    pub fn extent(&self) -> Option<Rect> {
        let drawn = self.elements.iter().filter_map(|(element, _)| match element {
            Element::Shape { contour, .. } | Element::Hatch(contour) => {
                contour.is_drawable().then(|| contour.bounds())
            }
            Element::Symbol(at, _) | Element::Text(at, _) => Some(Rect::from_points(*at, *at)),
            Element::Ground(from, to) => Some(Rect::from_points(*from, *to)),
            Element::Backdrop(_) => None,
        });
        let noted = self.notes.iter().flat_map(|note| match note.subject {
            Subject::Point(at, _) => vec![at],
            Subject::Distance { from, to, .. } => vec![from, to],
            _ => Vec::new(),
        });
        let corners = drawn.flat_map(|rect| [Point::new(rect.x0, rect.y0), Point::new(rect.x1, rect.y1)]);
        bounds(corners.chain(noted).chain(self.included.iter().copied()).filter(|point| point.is_finite()))
    }

    /// The size of the geometry on paper at a scale, without its notes.
    pub fn size_at(&self, scale: Scale) -> Size {
        self.extent().unwrap_or_default().size() * self.paper_per_unit(scale)
    }

    fn paper_per_unit(&self, scale: Scale) -> f64 {
        if self.is_schematic() { 1.0 } else { scale.paper_per_unit(self.units) }
    }

    /// Points that stake out the geometry to within a hundredth of its size.
    pub(super) fn outline_points(&self) -> Vec<Point> {
        let accuracy = self.extent().unwrap_or_default().size().max_side() / 100.0;
        let points = self.elements.iter().flat_map(|(element, _)| match element {
            Element::Shape { contour, .. } | Element::Hatch(contour) => contour.flatten(accuracy),
            Element::Symbol(at, _) | Element::Text(at, _) => vec![*at],
            Element::Ground(from, to) => vec![*from, *to],
            Element::Backdrop(_) => Vec::new(),
        });
        points.chain(self.included.iter().copied()).filter(|point| point.is_finite()).collect()
    }

    /// Lays the sketch out at a scale, on paper just large enough for it.
    pub fn at_scale(&self, scale: Scale) -> Drawing {
        self.at_scale_within(scale, None)
    }

    /// The same, with the notes kept to a `room` round the middle of the geometry.
    fn at_scale_within(&self, scale: Scale, room: Option<Size>) -> Drawing {
        let Some(extent) = self.extent() else { return Drawing::default() };
        let factor = self.paper_per_unit(scale);
        let window = (extent.size() * factor).to_rect().inflate(OVERRUN, OVERRUN);
        let to_paper = |point: Point| ((point - extent.origin()) * factor).to_point();
        let mut items = self.ink(&to_paper, factor, window);
        let notes = self.notes.iter().filter_map(|note| note.on_paper(&to_paper, factor)).collect();
        annotate(&mut items, notes, window, room.map(|room| Rect::from_center_size(window.center(), room)));
        Drawing::around(items)
    }

    pub fn note_count(&self) -> usize {
        self.notes.len()
    }

    /// About what the notes will add to the width and the height, on paper.
    pub fn margin(&self) -> Size {
        const LABELS: Size = Size::new(14.0, 11.0);
        const LEADERS: Size = Size::new(16.0, 0.0);
        const TIER: f64 = 5.0;
        const MOST_TIERS: Size = Size::new(3.0 * TIER, 4.0 * TIER);
        let tier = |note: &Note| match note.subject {
            Subject::Distance { from, to, along } => {
                let way = along.unwrap_or_else(|| (to - from).normalize());
                Some(Size::new(way.y.abs(), way.x.abs()) * TIER).filter(|tier| tier.is_finite())
            }
            _ => None,
        };
        let tiers = self.notes.iter().filter_map(tier).fold(Size::ZERO, |all, next| all + next);
        let has_leader = |note: &Note| {
            matches!(note.subject, Subject::Round { .. } | Subject::Pointed(_) | Subject::Balloon(_))
        };
        LABELS + tiers.min(MOST_TIERS) + if self.notes.iter().any(has_leader) { LEADERS } else { Size::ZERO }
    }

    /// The largest scale on a rule that is not over a ratio.
    pub fn ruled(&self, at_most: f64) -> Scale {
        if self.is_of_lengths() { Scale::ruled(at_most) } else { Scale::ruled_per_mm(at_most) }
    }

    /// Lays the sketch out as large as fits, notes and all.
    pub fn fit(&self, room: Size) -> (Drawing, Scale) {
        let (drawing, scale) = self.fit_among(room, &Scale::handy);
        let factor = shrinkage(&drawing, room);
        if factor < 1.0 { (drawing.scaled(factor), scale.times(factor)) } else { (drawing, scale) }
    }

    /// The same, at a scale on a rule.
    pub fn fit_to_rule(&self, room: Size) -> (Drawing, Scale) {
        const EDGE: Size = Size::new(2.0, 2.0);
        // The next scale may be half as large, so the notes are first made to fit round the largest that
        // might do.
        let (extent, free) = (self.size_at(Scale::FULL), room - Self::LEAST_MARGIN);
        let hoped = self.ruled((free.width / extent.width).min(free.height / extent.height));
        if !self.is_schematic() && free.min_side() > 0.0 {
            let drawing = self.at_scale_within(hoped, Some(room - EDGE));
            if shrinkage(&drawing, room) == 1.0 {
                return (drawing, hoped);
            }
        }
        let (drawing, scale) = self.fit_among(room, &|ratio| self.ruled(ratio));
        match shrinkage(&drawing, room) {
            1.0 => (drawing, scale),
            factor if self.is_schematic() => (drawing.scaled(factor), scale),
            factor => {
                let stated = self.ruled(scale.ratio() * factor);
                (drawing.scaled(stated.ratio() / scale.ratio()), stated)
            }
        }
    }

    /// At one of a series of scales.
    fn fit_among(&self, room: Size, series: &dyn Fn(f64) -> Scale) -> (Drawing, Scale) {
        const ATTEMPTS: usize = 4;
        let extent = self.size_at(Scale::FULL);
        let largest = |margin: Size| {
            let free = Size::new(room.width - margin.width, room.height - margin.height).max(room / 4.0);
            series((free.width / extent.width).min(free.height / extent.height))
        };
        // Notes can outgrow a room at any scale. Then everything shrinks, the text too, which counts for more.
        let merit = |(drawing, scale): &(Drawing, Scale)| match shrinkage(drawing, room) {
            1.0 => scale.ratio(),
            factor => scale.ratio() * (series(scale.ratio() * factor).ratio() / scale.ratio()).powi(5),
        };
        let mut scale = largest(self.margin());
        let mut best = (self.at_scale(scale), scale);
        let mut size = best.0.size;
        for _ in 0..if self.is_schematic() { 0 } else { ATTEMPTS } {
            scale = largest(size - extent * scale.ratio()).min(series(scale.ratio() * 0.97));
            if scale.ratio() <= merit(&best) {
                break;
            }
            let next = (self.at_scale(scale), scale);
            size = next.0.size;
            best = std::cmp::max_by(best, next, |a, b| merit(a).total_cmp(&merit(b)));
        }
        best
    }

    /// The elements as items on paper, without the notes.
    pub(super) fn ink(&self, to_paper: &dyn Fn(Point) -> Point, factor: f64, window: Rect) -> Vec<Item> {
        let mut items = Vec::with_capacity(self.elements.len());
        for (element, style) in &self.elements {
            match element {
                Element::Shape { contour, holes } => items.push(Item::Shape {
                    contour: contour.map(to_paper),
                    holes: holes.iter().map(|hole| hole.map(to_paper)).collect(),
                    style: *style,
                }),
                Element::Backdrop(contour) => {
                    let pieces = clip(&contour.map(to_paper), window);
                    items.extend(pieces.into_iter().map(|piece| Item::shape(piece, *style)));
                }
                Element::Symbol(at, sign) => {
                    items.extend(symbol::draw(*sign, to_paper(*at), factor, *style, || self.links_at(*at)));
                }
                Element::Ground(from, to) => {
                    items.extend(symbol::ground(to_paper(*from), to_paper(*to), *style))
                }
                Element::Text(centre, text) => {
                    let at = to_paper(*centre) - kurbo::Vec2::new(0.0, Dimension::TEXT_HEIGHT / 2.0);
                    items.push(
                        Text::new(text.as_str(), at, Dimension::TEXT_HEIGHT).anchored(Anchor::Middle).into(),
                    );
                }
                Element::Hatch(contour) => items.extend(symbol::hatch(&contour.map(to_paper), *style)),
            }
        }
        items.retain(Item::is_drawable);
        items
    }

    /// The directions in which the lines of links leave a point.
    fn links_at(&self, at: Point) -> Vec<kurbo::Vec2> {
        let links = self.elements.iter().filter_map(|(element, style)| match element {
            Element::Shape { contour, .. } if style.layer == super::Layer::Link => Some(contour),
            _ => None,
        });
        let ends =
            links.flat_map(Contour::spans).flat_map(|span| [(span.start, span.end), (span.end, span.start)]);
        ends.filter(|(near, far)| near.distance(at) < SAME_POINT_EPS * far.distance(at))
            .map(|(_, far)| (far - at).normalize())
            .collect()
    }
}
