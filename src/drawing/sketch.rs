//! Geometry at its true size, with requests for symbols, labels and dimensions.
//!
//! Whoever draws says what to label and measure, never where the text goes: that depends on the scale, and
//! is settled when the sketch is laid out.

use kurbo::{Point, Vec2};

use super::item::Value;
use super::layer::{Layer, Style};
use super::note::{Note, Subject};
use super::scale::Scale;
use crate::base::{Units, trimmed};
use crate::geometry::{Arc, Contour};

/// A sign whose size is fixed on paper. Directions need not be unit vectors.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Symbol {
    /// An open circle.
    Pin,
    /// A pin on a hatched pedestal, which turns away from the lines that meet there.
    FixedPivot,
    /// A filled dot.
    Point,
    /// A small ×.
    Cross,
    /// The centre lines of a circle of this true radius.
    CentreMark(f64),
    /// The corner between this direction and the one a quarter turn counter-clockwise from it.
    RightAngle(Vec2),
    /// A slider block, lying along this direction.
    Block(Vec2),
    /// An arrowhead whose tip is at the point.
    Arrowhead(Vec2),
    /// A curved arrow round the point: counter-clockwise for +1, clockwise for −1.
    Turning(f64),
}

#[derive(Clone, Debug)]
pub(super) enum Element {
    Shape { contour: Contour, holes: Vec<Contour> },
    Backdrop(Contour),

    Symbol(Point, Symbol),
    Ground(Point, Point),
    Hatch(Contour),
    Text(Point, String),
}

/// What the distances in a sketch stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Distances {
    Lengths,
    /// Another quantity, with its unit.
    Of(&'static str),
    /// Millimetres of paper.
    Paper,
}

/// Elements are drawn in the order given, and notes over them. Anything that is not finite is left out.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub(super) units: Units,
    pub(super) distances: Distances,
    pub(super) elements: Vec<(Element, Style)>,
    pub(super) notes: Vec<Note>,
    pub(super) included: Vec<Point>,
}

impl Sketch {
    pub fn new(units: Units) -> Self {
        Self {
            units,
            distances: Distances::Lengths,
            elements: Vec::new(),
            notes: Vec::new(),
            included: Vec::new(),
        }
    }

    /// A diagram that is not to scale: its coordinates are millimetres of paper, on a sheet of any scale.
    pub fn schematic(units: Units) -> Self {
        Self { distances: Distances::Paper, ..Self::new(units) }
    }

    /// One whose distances stand for another quantity, as `mm/s` in a velocity polygon.
    pub fn measuring(unit: &'static str) -> Self {
        Self { distances: Distances::Of(unit), ..Self::new(Units::Millimetres) }
    }

    pub fn is_schematic(&self) -> bool {
        self.distances == Distances::Paper
    }

    pub fn is_of_lengths(&self) -> bool {
        self.distances == Distances::Lengths
    }

    /// How a caption states the scale.
    pub fn scale_statement(&self, scale: Scale) -> Option<String> {
        match self.distances {
            Distances::Paper => None,
            Distances::Of(unit) => Some(format!(
                "Scale 1 mm = {} {unit}",
                trimmed(1.0 / scale.ratio(), 3 + scale.ratio().log10().max(0.0) as usize)
            )),
            Distances::Lengths => Some(format!("Scale {scale}")),
        }
    }

    pub fn contour(&mut self, contour: Contour, style: impl Into<Style>) {
        self.plate(contour, Vec::new(), style);
    }

    /// A closed outline whose fill spares its holes.
    pub fn plate(&mut self, contour: Contour, holes: Vec<Contour>, style: impl Into<Style>) {
        self.elements.push((Element::Shape { contour, holes }, style.into()));
    }

    pub fn line(&mut self, from: Point, to: Point, style: impl Into<Style>) {
        self.contour(Contour::line(from, to), style);
    }

    pub fn circle(&mut self, centre: Point, radius: f64, style: impl Into<Style>) {
        self.contour(Contour::circle(centre, radius), style);
    }

    pub fn arrow(&mut self, from: Point, to: Point, style: impl Into<Style> + Copy) {
        self.line(from, to, style);
        self.symbol(to, Symbol::Arrowhead(to - from), style);
    }

    /// A curve that is cut off at the edge of the picture and does not enlarge it: a huge circle, a cubic.
    pub fn backdrop(&mut self, contour: Contour, style: impl Into<Style>) {
        self.elements.push((Element::Backdrop(contour), style.into()));
    }

    pub fn symbol(&mut self, at: Point, symbol: Symbol, style: impl Into<Style>) {
        self.elements.push((Element::Symbol(at, symbol), style.into()));
    }

    /// A fixed surface, hatched on the right of the way from `from` to `to`.
    pub fn ground(&mut self, from: Point, to: Point) {
        self.elements.push((Element::Ground(from, to), Layer::Thin.into()));
    }

    /// Section lines across a closed contour, which is not itself drawn.
    pub fn hatch(&mut self, contour: Contour, style: impl Into<Style>) {
        self.elements.push((Element::Hatch(contour), style.into()));
    }

    /// Level text with its middle on a point. It is not moved, so this is for schematics.
    pub fn text(&mut self, centre: Point, text: impl Into<String>) {
        self.elements.push((Element::Text(centre, text.into()), Layer::Text.into()));
    }

    /// Makes the picture reach a point where nothing is drawn.
    pub fn include(&mut self, point: Point) {
        self.included.push(point);
    }

    /// Names a point. The text stands beside it, or at the end of a leader where it is crowded.
    pub fn label(&mut self, at: Point, text: impl Into<String>) -> &mut Note {
        self.label_round(at, 0.0, text)
    }

    /// Names a hole or a pin, from outside its circle.
    pub fn label_round(&mut self, centre: Point, radius: f64, text: impl Into<String>) -> &mut Note {
        self.note(Subject::Point(centre, radius), text.into())
    }

    /// Names a line or a curve, anywhere along the part of it that is in the picture.
    pub fn label_along(&mut self, curve: Contour, text: impl Into<String>) -> &mut Note {
        self.note(Subject::Curve(curve), text.into())
    }

    /// A note with a leader whose arrowhead touches whichever of the points is handiest.
    pub fn callout(&mut self, points: impl IntoIterator<Item = Point>, text: impl Into<String>) -> &mut Note {
        self.note(Subject::Pointed(points.into_iter().collect()), text.into())
    }

    /// The same, with an item's number in a circle.
    pub fn balloon(&mut self, points: impl IntoIterator<Item = Point>, item: usize) {
        self.note(Subject::Balloon(points.into_iter().collect()), item.to_string());
    }

    /// Dimensions the straight distance between two points.
    pub fn aligned(&mut self, from: Point, to: Point) -> &mut Note {
        self.length(Subject::Distance { from, to, along: None }, from.distance(to))
    }

    /// Dimensions the distance between two points along a direction.
    pub fn linear(&mut self, from: Point, to: Point, along: Vec2) -> &mut Note {
        let along = along.normalize();
        self.length(Subject::Distance { from, to, along: Some(along) }, along.dot(to - from).abs())
    }

    pub fn horizontal(&mut self, from: Point, to: Point) -> &mut Note {
        self.linear(from, to, Vec2::new(1.0, 0.0))
    }

    pub fn vertical(&mut self, from: Point, to: Point) -> &mut Note {
        self.linear(from, to, Vec2::new(0.0, 1.0))
    }

    /// Dimensions the radius of the arc that runs from the direction `start` through `sweep`.
    pub fn radius(&mut self, centre: Point, radius: f64, start: f64, sweep: f64) -> &mut Note {
        self.length(Subject::Round { arc: Arc { centre, radius, start, sweep }, diameter: false }, radius)
            .prefix("R")
    }

    /// Dimensions the diameter of a circle of this radius.
    pub fn diameter(&mut self, centre: Point, radius: f64) -> &mut Note {
        self.diameter_of_arc(centre, radius, 0.0, std::f64::consts::TAU)
    }

    /// Dimensions the diameter of a circle of which only an arc is there, as in a keyed bore.
    pub fn diameter_of_arc(&mut self, centre: Point, radius: f64, start: f64, sweep: f64) -> &mut Note {
        let subject = Subject::Round { arc: Arc { centre, radius, start, sweep }, diameter: true };
        self.length(subject, 2.0 * radius).prefix("⌀")
    }

    /// Dimensions the angle from the direction `start` through the signed `sweep`.
    ///
    /// Both legs are taken to be drawn for the length `reach`; beyond it they get extension lines.
    pub fn angle(&mut self, vertex: Point, start: f64, sweep: f64, reach: f64) -> &mut Note {
        let legs = Arc { centre: vertex, radius: reach, start: start + sweep.min(0.0), sweep: sweep.abs() };
        self.dimension(Subject::Angle(legs), Value::Angle(legs.sweep))
    }

    /// Adds all of another sketch, over this one.
    pub fn extend(&mut self, other: Self) {
        self.elements.extend(other.elements);
        self.notes.extend(other.notes);
        self.included.extend(other.included);
    }

    fn note(&mut self, subject: Subject, text: String) -> &mut Note {
        self.notes.push_mut(Note::new(subject, &text, Layer::Text.into()))
    }

    fn length(&mut self, subject: Subject, length: f64) -> &mut Note {
        self.dimension(subject, Value::Length(length, self.units))
    }

    fn dimension(&mut self, subject: Subject, value: Value) -> &mut Note {
        let note = self.notes.push_mut(Note::new(subject, "", Layer::Dimension.into()));
        note.inscription.value = Some(value);
        note
    }
}
