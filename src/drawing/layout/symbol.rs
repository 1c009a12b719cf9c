//! The signs whose size is fixed on paper.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use kurbo::{Point, Rect, Vec2};

use crate::drawing::item::{Dimension, Item};
use crate::drawing::layer::{Colour, Layer, Style};
use crate::drawing::sketch::Symbol;
use crate::geometry::{Contour, Pose, bounds, polygon};

const PIN_RADIUS: f64 = 1.1;
const HATCH_PITCH: f64 = 1.8;

/// `links` gives the directions in which links leave the point.
pub(crate) fn draw(
    symbol: Symbol,
    at: Point,
    factor: f64,
    style: Style,
    links: impl Fn() -> Vec<Vec2>,
) -> Vec<Item> {
    // A sign is too small to show dashes or a link's weight.
    let weight = if matches!(style.layer, Layer::Link | Layer::Outline) { Layer::Trace } else { Layer::Thin };
    let plain = Style { layer: weight, ..style };
    let open = plain.fill(style.fill.unwrap_or(Colour::WHITE));
    let pin = || Item::shape(Contour::circle(at, PIN_RADIUS), open);
    let local =
        |axis: Vec2, x: f64, y: f64| Pose { origin: at, axis: axis.normalize() }.place(Point::new(x, y));
    let level = Vec2::new(1.0, 0.0);
    match symbol {
        Symbol::Pin => vec![pin()],
        Symbol::FixedPivot => {
            let axis = pedestal_axis(&links());
            let foot = |x: f64| local(axis, x, -4.4);
            let mut items = vec![Item::shape(Contour::polygon([at, foot(-2.6), foot(2.6)]), open)];
            items.extend(ground(foot(-4.0), foot(4.0), Style { layer: Layer::Thin, fill: None, ..style }));
            items.push(pin());
            items
        }
        Symbol::Point => vec![Item::shape(Contour::circle(at, 0.55), plain.fill(style.colour))],
        Symbol::Cross => {
            [1.0, -1.0].map(|y| Item::line(local(level, -1.0, -y), local(level, 1.0, y), plain)).into()
        }
        Symbol::CentreMark(radius) => {
            let reach = radius * factor + (radius * factor).clamp(1.0, 2.0);
            let style = if reach > 7.0 { style } else { Style { layer: Layer::Dimension, ..style } };
            [level, level.turn_90()].map(|way| Item::line(at - way * reach, at + way * reach, style)).into()
        }
        Symbol::RightAngle(axis) => {
            let corners = [(2.2, 0.0), (2.2, 2.2), (0.0, 2.2)].map(|(x, y)| local(axis, x, y));
            vec![Item::shape(Contour::polyline(corners), Style { layer: Layer::Construction, ..style })]
        }
        Symbol::Block(axis) => {
            let block = Contour::rectangle(Rect::new(-4.0, -2.3, 4.0, 2.3));
            vec![Item::shape(block.placed(Pose { origin: at, axis: axis.normalize() }), open)]
        }
        Symbol::Arrowhead(along) => vec![arrowhead(at, along, style)],
        Symbol::Turning(sense) => {
            const RADIUS: f64 = 7.0;
            let (start, sweep) = (FRAC_PI_2 - sense * 0.35 * PI, sense * 0.7 * PI);
            let on_arc = |direction: f64| at + Vec2::from_angle(direction) * RADIUS;
            let tip = on_arc(start + sweep);
            let heel = on_arc(start + sweep - sense * Dimension::ARROW_LENGTH / RADIUS);
            let thin = Style { layer: Layer::Thin, ..style };
            vec![
                Item::shape(Contour::arc(at, RADIUS, start, sweep * 0.92), thin),
                arrowhead(tip, tip - heel, thin),
            ]
        }
    }
}

/// The level axis of a pedestal: it stands upright unless a link is in the way.
fn pedestal_axis(links: &[Vec2]) -> Vec2 {
    let clear = |axis: &Vec2| links.iter().all(|link| link.dot(-axis.turn_90()) < 0.7);
    let axes = [(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)].map(Vec2::from);
    axes.into_iter().find(clear).unwrap_or(axes[0])
}

pub(super) fn arrowhead(tip: Point, along: Vec2, style: Style) -> Item {
    let shaft = along.normalize() * Dimension::ARROW_LENGTH;
    let barb = shaft.turn_90() / 6.0;
    Item::Solid { corners: [tip, tip - shaft + barb, tip - shaft - barb], style }
}

/// A line with short strokes on its right.
pub(super) fn ground(from: Point, to: Point, style: Style) -> Vec<Item> {
    let along = (to - from).normalize();
    let stroke = (-along.turn_90() - along) * 1.3;
    let count = (from.distance(to) / HATCH_PITCH).round().clamp(1.0, 2000.0);
    let strokes = (1..=count as usize).map(|step| from.lerp(to, step as f64 / count));
    let fine = Style { layer: Layer::Dimension, ..style };
    strokes.map(|root| Item::line(root, root + stroke, fine)).chain([Item::line(from, to, style)]).collect()
}

/// Section lines at 45°.
pub(super) fn hatch(contour: &Contour, style: Style) -> Vec<Item> {
    let slant = Pose::new(Point::ORIGIN, FRAC_PI_4);
    let corners: Vec<Point> = contour.flatten(0.05).into_iter().map(|corner| slant.local(corner)).collect();
    let Some(extent) = bounds(corners.iter().copied()).filter(|_| contour.is_drawable()) else {
        return Vec::new();
    };
    let pitch = HATCH_PITCH.max(extent.height() / 150.0);
    let levels =
        (0..(extent.height() / pitch).ceil() as usize).map(|step| extent.y0 + (step as f64 + 0.5) * pitch);
    let across = |y: f64| {
        let stretches = polygon::inside_at(&corners, y).into_iter();
        stretches.map(move |(from, to)| {
            Item::line(slant.place(Point::new(from, y)), slant.place(Point::new(to, y)), style)
        })
    };
    levels.flat_map(across).collect()
}
