//! Strokes that several constructions share.

use itertools::chain;
use kurbo::Point;

use super::linkage::{Emphasis, skeleton};
use crate::base::{Cell, SAME_POINT_EPS, Table, Units};
use crate::drawing::{Colour, Layer, Sketch, Style, Symbol};
use crate::geometry::Contour;
use crate::linkage::FourBar;
use crate::numeric::evenly_chosen;
use crate::synthesis::guidance::Positions;

/// Of many positions, so many are drawn.
pub(crate) const MOST_POSES: usize = 16;
const MOST_OUTLINES: usize = 7;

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

/// The body's outline in its positions, the first filled.
pub(crate) fn outlines(sketch: &mut Sketch, positions: &Positions, body: &[Point]) {
    let outline = Contour::polygon(body.iter().copied());
    sketch.contour(outline.clone(), Style::wash(Colour::WARM_TINT).class("body"));
    for position in evenly_chosen(positions.count(), MOST_OUTLINES) {
        sketch.contour(
            outline.placed(positions.moves[position]),
            Layer::Thin.colour(Colour::AMBER).class("body"),
        );
    }
}

/// Each position as the design gives it: the line from `a` to `b`, or an arrow from `at`.
pub(crate) fn poses(sketch: &mut Sketch, positions: &Positions, marks: &[Point], numbered: bool) {
    let style = Layer::Trace.colour(Colour::AMBER).class("position");
    for index in evenly_chosen(positions.count(), MOST_POSES) {
        let (pose, moved) = (positions.poses[index], positions.moves[index]);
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

/// Each position as the design gives it.
pub(crate) fn position_table(positions: &Positions, marks: &[Point], units: Units) -> Table {
    let names = if marks.len() == 2 { &["a", "b"][..] } else { &["point"] };
    let places = names.iter().map(|name| format!("its {name} ({})", units.symbol()));
    let mut table = Table::new(chain!(["position".into()], places, ["angle (°)".into()]));
    for (index, (pose, moved)) in positions.poses.iter().zip(&positions.moves).enumerate() {
        let places = marks.iter().map(|&mark| Cell::from(units.point(moved.place(mark))));
        table.row(chain!(
            [Cell::from((index + 1).to_string())],
            places,
            [Cell::Number(pose.angle().to_degrees(), 2)]
        ));
    }
    table
}

/// Which side of the way from one point to another a third lies on.
pub(crate) fn side(from: Point, to: Point, point: Point) -> &'static str {
    if (to - from).cross(point - from) >= 0.0 { "left" } else { "right" }
}
