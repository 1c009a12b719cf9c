//! A section along each of a train's shafts, pins and tie rods, one under another at their true heights.

use itertools::Itertools;
use kurbo::{Point, Rect};

use super::TrainFigures;
use crate::base::{SAME_POINT_EPS, Units};
use crate::drawing::{Colour, Layer, Sketch};
use crate::figure::content::{View, ViewRole};
use crate::geometry::Contour;
use crate::part::{Assembly, Bill, Form, Hardware, HardwareKind, Hole, Mounted, Purpose, Step};

/// So many frames get their distance from the first; the table has them all.
const MOST_DIMENSIONED: usize = 6;
/// With more pieces on one axis, only the first of each item gets a balloon.
const MOST_BALLOONS: usize = 30;

/// All that the train itself has on one axis, or on several that are alike.
struct Axis<'a> {
    pieces: Vec<&'a Hardware>,
    places: Vec<Point>,
}

impl<'a> Axis<'a> {
    fn all(bill: &Bill<'a>) -> Vec<Self> {
        let mut axes: Vec<Self> = Vec::new();
        for piece in &bill.assembly.hardware {
            let is_on = |axis: &&mut Self| {
                axis.places[0] == piece.site.at() && axis.pieces[0].site.joint == piece.site.joint
            };
            match axes.iter_mut().find(is_on) {
                Some(axis) => axis.pieces.push(piece),
                None => axes.push(Self { pieces: vec![piece], places: vec![piece.site.at()] }),
            }
        }
        let mut distinct: Vec<Self> = Vec::new();
        for axis in axes {
            let is_alike = |other: &&mut Self| {
                let heights =
                    |axis: &Self| axis.pieces.iter().map(|piece| [piece.z, piece.front()]).collect_vec();
                axis.is_tie() && other.is_tie() && heights(&axis) == heights(other)
            };
            match distinct.iter_mut().find(is_alike) {
                Some(other) => other.places.extend(axis.places),
                None => distinct.push(axis),
            }
        }
        distinct
    }

    fn is_tie(&self) -> bool {
        self.pieces[0].site.joint.is_empty()
    }

    fn radius(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.diameter() / 2.0).fold(0.0, f64::max)
    }

    fn name(&self, units: Units) -> String {
        let rod = self.pieces[0];
        match self.is_tie() {
            true => format!(
                "rods at {}",
                self.places.iter().map(|&at| format!("({})", units.figures(at))).join(", ")
            ),
            false => format!("{} {}", rod.kind.noun(), rod.site.joint),
        }
    }

    /// The plates are broken off a little beyond its widest piece.
    fn draw(&self, sketch: &mut Sketch, y: f64, whole: &Assembly, bill: &Bill) {
        let (reach, at) = (1.35 * self.radius(), self.places[0]);
        let [back, front] = [
            self.pieces.iter().map(|piece| piece.z).fold(f64::MAX, f64::min),
            self.pieces.iter().map(|piece| piece.front()).fold(f64::MIN, f64::max),
        ];
        let block = |from: f64, to: f64, radius: f64| Rect::new(from, y - radius, to, y + radius);
        for (index, Mounted { part, pose, z, .. }) in whole.parts.iter().enumerate() {
            let is_here =
                |hole: &Hole| pose.place(hole.centre).distance(at) <= SAME_POINT_EPS * hole.diameter;
            if (back..front).contains(z) && part.holes().any(is_here) {
                let (side, is_frame) = (
                    block(*z, z + part.thickness, reach),
                    part.holes().any(|hole| hole.purpose == Purpose::Mounting),
                );
                sketch.contour(
                    Contour::rectangle(side),
                    Layer::Outline.fill(if is_frame { Colour::SHADE } else { Colour::TINT }),
                );
                let top = Point::new(side.center().x, side.y1);
                match bill.assembly.parts.get(index).and_then(|web| bill.of_part(&web.part)) {
                    Some(item) => sketch.balloon([top], item.number),
                    None if is_frame => {}
                    None => _ = sketch.label(top, &part.name).towards((0.0, 1.0).into()).optional(),
                }
            }
        }
        let mut numbered = Vec::new();
        // What goes round a rod is drawn before it, and its keys last.
        for piece in
            self.pieces.iter().sorted_by_key(|piece| (piece.kind == HardwareKind::Key, piece.is_rod()))
        {
            let steps = piece.steps().iter().scan(piece.z, |z, step: &Step| {
                *z += step.length;
                Some(block(*z - step.length, *z, step.diameter / 2.0))
            });
            let sides = match &piece.form {
                Form::Prism { outline, bore: 0.0, .. } => {
                    vec![Rect::new(piece.z, y + outline.bounds().x0, piece.front(), y + outline.bounds().x1)]
                }
                Form::Prism { .. } => vec![block(piece.z, piece.front(), piece.diameter() / 2.0)],
                _ => steps.collect(),
            };
            let fill = if piece.is_rod() { Colour::WHITE } else { Colour::LIGHT_GREY };
            sides.iter().for_each(|&side| sketch.contour(Contour::rectangle(side), Layer::Thin.fill(fill)));
            let (item, side) = (bill.of_piece(piece).number, sides[0]);
            let handles = match piece.kind {
                _ if piece.is_rod() => vec![
                    Point::new(side.x0, y + side.height() / 4.0),
                    Point::new(piece.front(), y - side.height() / 4.0),
                ],
                HardwareKind::Key => vec![side.center()],
                _ => [side.y0, side.y1].map(|edge| Point::new(side.center().x, edge)).into(),
            };
            if self.pieces.len() <= MOST_BALLOONS || !numbered.contains(&item) {
                sketch.balloon(handles, *numbered.push_mut(item));
            }
        }
        sketch.line(Point::new(back - reach / 4.0, y), Point::new(front + reach / 4.0, y), Layer::Centre);
        sketch
            .label(Point::new(front + reach / 2.0, y), self.name(bill.assembly.sizes.fitting.units))
            .towards((1.0, 0.0).into());
    }
}

impl TrainFigures<'_> {
    pub(super) fn sections(&self, bill: &Bill) -> View {
        let (train, mut sketch) = (self.train(), Sketch::new(self.settings.units));
        let (whole, axes) = (train.whole(), Axis::all(bill));
        let room = (2.5 * axes.iter().map(Axis::radius).fold(0.0, f64::max)).max(0.04 * self.whole.depth());
        let mut top = 0.0;
        for axis in &axes {
            axis.draw(&mut sketch, top - room / 2.0 - 1.35 * axis.radius(), &whole, bill);
            top -= room + 2.7 * axis.radius();
        }
        for (place, station) in train.order.iter().map(|&index| &train.stations[index]).enumerate() {
            let [head, foot] = [room / 2.0, top].map(|y| Point::new(station.z, y));
            sketch.line(head, foot, Layer::Faint);
            sketch.label(head, &station.name).towards((0.0, 1.0).into());
            if place <= MOST_DIMENSIONED {
                sketch.horizontal(Point::new(0.0, top), foot).for_reference();
            }
        }
        View {
            detail: "the back is on the left".into(),
            ..View::new(ViewRole::Main, "sections along the axes", sketch)
        }
    }
}
