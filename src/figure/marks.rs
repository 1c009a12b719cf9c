//! Strokes that several constructions share.

use kurbo::Point;

use super::linkage::{Emphasis, skeleton};
use crate::base::SAME_POINT_EPS;
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::Contour;
use crate::linkage::FourBar;
use crate::synthesis::guidance::Positions;

/// A chord and its perpendicular bisector, drawn on to a little beyond `centre`, with the right angle marked.
pub(crate) fn bisected_chord(sketch: &mut Sketch, from: Point, to: Point, centre: Point) {
    let (middle, chord) = (from.midpoint(to), to - from);
    let radius = centre.distance(from);
    if chord.length() <= SAME_POINT_EPS * radius {
        return;
    }
    let across = chord.normalize().turn_90();
    let inwards = if across.dot(centre - middle) < 0.0 { -across } else { across };
    let overrun = inwards * (0.12 * radius);
    let outer = middle - inwards * (radius - centre.distance(middle)) - overrun / 2.0;
    sketch.line(from, to, Layer::Construction.class("chord"));
    let style = |layer: Layer| layer.colour(Colour::GREEN).class("bisector");
    sketch.line(outer, centre + overrun, style(Layer::Centre));
    sketch.symbol(middle, Symbol::RightAngle(inwards), style(Layer::Construction));
}

/// The body's outline in every position, the first filled.
pub(crate) fn outlines(sketch: &mut Sketch, positions: &Positions, body: &[Point]) {
    let outline = Contour::polygon(body.iter().copied());
    sketch.contour(outline.clone(), Style::wash(Colour::WARM_TINT).class("body"));
    for &moved in &positions.moves {
        sketch.contour(outline.placed(moved), Layer::Thin.colour(Colour::AMBER).class("body"));
    }
}

/// Each position as the design gives it: the line from `a` to `b`, or an arrow from `at`.
pub(crate) fn poses(sketch: &mut Sketch, positions: &Positions, marks: &[Point], numbered: bool) {
    let style = Layer::Trace.colour(Colour::AMBER).class("position");
    for (index, (pose, moved)) in positions.poses.iter().zip(&positions.moves).enumerate() {
        if let [_, b] = *marks {
            sketch.line(pose.origin, moved.place(b), style);
            sketch.symbol(moved.place(b), Symbol::Point, style);
        } else {
            sketch.arrow(pose.origin, pose.origin + pose.axis * (0.16 * positions.span), style);
        }
        sketch.symbol(pose.origin, Symbol::Point, style);
        if numbered {
            sketch.label(pose.origin, (index + 1).to_string()).class("position");
        }
    }
}

/// A four-bar, with a further point on its coupler if there is one.
pub(crate) fn four_bar(sketch: &mut Sketch, bar: &FourBar, point: Option<Point>, emphasis: Emphasis) {
    let mut linkage = bar.linkage();
    if let Some(point) = point {
        linkage.add_traced("P", point, FourBar::COUPLER);
    }
    skeleton(sketch, &linkage, &linkage.first_position(), emphasis);
}

pub(crate) fn way(turn: f64) -> &'static str {
    if turn > 0.0 { "counter-clockwise" } else { "clockwise" }
}
