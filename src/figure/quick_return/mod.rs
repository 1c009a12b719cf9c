//! The construction that the slider-crank, the crank-rocker and the driver share: lines M and N and the δ circle.

mod words;

use std::f64::consts::PI;

use kurbo::{Point, Vec2};

use crate::base::Units;
use crate::drawing::{Layer, Sketch, Symbol};
use crate::geometry::{Contour, Span, angle_between, bounds};
use crate::numeric::spaced;
use crate::synthesis::quick_return::QuickReturn;

pub(crate) use words::{imbalance_step, timing};

/// How far a construction line runs past its points, as a share of the mechanism's size.
const OVERRUN: f64 = 0.16;
/// A δ circle up to this many times the mechanism's size in radius is drawn whole round it.
const WHOLE_CIRCLE: f64 = 0.62;
/// Up to this radius a rocker's picture still reaches the circle's centre. A slider's is too flat for that.
const CENTRE_IN_REACH: f64 = 1.1;
/// Beyond this radius, only the part of the circle near the mechanism is worked out.
const TOO_LARGE: f64 = 12.0;
/// A rocker of more than this many times the size of crank and coupler is left out of their picture.
const LONG_ROCKER: f64 = 2.5;

/// The names of the points. Those in pairs are at the folded and at the extended dead centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Names {
    pub pivot: &'static str,
    pub rocker_pivot: &'static str,
    pub crank_pins: [&'static str; 2],
    pub pins: [&'static str; 2],
}

impl Names {
    pub const FOUR_BAR: Self =
        Self { pivot: "A₀", rocker_pivot: "B₀", crank_pins: ["A₁", "A₂"], pins: ["B₁", "B₂"] };

    pub fn chord(&self) -> String {
        let [folded, extended] = self.pins;
        format!("{}{}", folded.min(extended), folded.max(extended))
    }
}

pub(crate) struct QuickReturnDiagram {
    pub dyad: QuickReturn,
    pub names: Names,
    /// `None` for a slider, whose line M passes through the folded pin; a rocker's passes through the other.
    pub rocker_pivot: Option<Point>,
    pub units: Units,
}

impl QuickReturnDiagram {
    fn pins(&self) -> [Point; 2] {
        [self.dyad.folded, self.dyad.extended]
    }

    /// Which of the pins lines M and N pass through.
    fn line_pins(&self) -> [usize; 2] {
        if self.rocker_pivot.is_some() { [1, 0] } else { [0, 1] }
    }

    pub fn line_angle(&self) -> f64 {
        self.dyad.line_angles()[self.line_pins()[0]]
    }

    fn dyad_size(&self) -> f64 {
        self.dyad.reaches()[1] + self.dyad.crank()
    }

    /// The rocker's pivot, unless it is too far away to share a picture with the construction lines.
    fn near_rocker_pivot(&self) -> Option<Point> {
        self.rocker_pivot.filter(|pivot| pivot.distance(self.dyad.extended) <= LONG_ROCKER * self.dyad_size())
    }

    pub fn is_dwarfed(&self) -> bool {
        self.near_rocker_pivot() != self.rocker_pivot
    }

    fn size(&self) -> f64 {
        self.near_rocker_pivot().map_or(0.0, |pivot| pivot.distance(self.dyad.extended)).max(self.dyad_size())
    }

    /// The thin lines, which go under the mechanism.
    pub fn groundwork(&self) -> Sketch {
        let mut sketch = Sketch::new(self.units);
        let (pivot, overrun) = (self.dyad.pivot, OVERRUN * self.size());
        sketch.circle(pivot, self.dyad.crank(), Layer::Centre.class("crank-circle"));
        let lines = [("M", "line-m"), ("N", "line-n")].into_iter().zip(self.line_pins());
        for ((name, class), pin) in lines.take(if self.dyad.imbalance > 0.0 { 2 } else { 1 }) {
            let pin = if self.dyad.imbalance > 0.0 { self.pins()[pin] } else { self.dyad.extended };
            let along = (pin - pivot).normalize();
            // Past the folded pin a line stops short of the chord's bisector, whose name its own would seem to be.
            let beyond = if pin == self.dyad.folded { 0.3 * self.dyad.chord() } else { f64::INFINITY };
            let (start, end) = (
                pivot - along * (self.dyad.crank() + overrun / 2.0),
                pin + along * beyond.min(1.4 * overrun),
            );
            sketch.line(start, end, Layer::Construction.class(class));
            sketch.label(end, name).towards(along).class(class);
        }
        sketch.line(self.dyad.folded, self.dyad.extended, Layer::Construction.class("chord"));
        if let Some((centre, radius)) = self.dyad.delta_circle() {
            self.draw_angles(&mut sketch);
            self.draw_circle(&mut sketch, centre, radius);
        }
        sketch
    }

    /// The same where the lengths are given, so that the dead centres are found from the crank's pivot.
    pub fn groundwork_of_analysis(&self) -> Sketch {
        let (mut sketch, pivot) = (Sketch::new(self.units), self.dyad.pivot);
        sketch.circle(pivot, self.dyad.crank(), Layer::Centre.class("crank-circle"));
        for pin in self.pins() {
            let (radius, half) = (pivot.distance(pin), 0.6 * OVERRUN * self.size() / pivot.distance(pin));
            sketch.line(pivot, pin, Layer::Construction);
            sketch.contour(
                Contour::arc(pivot, radius, (pin - pivot).atan2() - half.min(1.0), 2.0 * half.min(1.0)),
                Layer::Construction,
            );
        }
        sketch.line(self.dyad.folded, self.dyad.extended, Layer::Construction.class("chord"));
        self.draw_imbalance(&mut sketch);
        sketch
    }

    fn draw_imbalance(&self, sketch: &mut Sketch) {
        let QuickReturn { pivot, folded, extended, .. } = self.dyad;
        let between = angle_between(extended - pivot, folded - pivot);
        sketch.angle(pivot, (extended - pivot).atan2(), between, pivot.distance(folded)).named("β");
    }

    fn draw_angles(&self, sketch: &mut Sketch) {
        let QuickReturn { pivot, folded, extended, .. } = self.dyad;
        self.draw_imbalance(sketch);
        let (vertex, overrun) = (self.pins()[self.line_pins()[0]], OVERRUN * self.size());
        let along = (extended - folded).normalize();
        // At the extended pin the angle lies beyond the chord's end, clear of the links.
        if vertex == extended {
            sketch.line(extended, extended + along * overrun * 1.4, Layer::Construction.class("chord"));
        }
        let reach =
            if vertex == extended { overrun * 1.4 } else { (0.3 * self.dyad.chord()).min(overrun * 1.4) };
        let sweep = angle_between(along, vertex - pivot);
        sketch.angle(vertex, along.atan2(), sweep, reach).named("θM").class("line-m");
    }

    fn draw_circle(&self, sketch: &mut Sketch, centre: Point, radius: f64) {
        let (style, size) = (Layer::Construction.class("delta-circle"), self.size());
        let is_vast = radius > TOO_LARGE * size;
        let curve = if is_vast { self.near_arc(centre, radius) } else { Contour::circle(centre, radius) };
        if radius <= WHOLE_CIRCLE * size {
            sketch.contour(curve.clone(), style);
        } else {
            sketch.backdrop(curve.clone(), style);
        }
        sketch.callout(self.clear_places(centre, radius), "δ circle").class("delta-circle");
        let shows_centre = self.shows_centre();
        self.draw_bisector(sketch, shows_centre.then_some(centre), OVERRUN * size);
        if shows_centre {
            self.draw_centre(sketch, centre, radius);
        }
    }

    fn shows_centre(&self) -> bool {
        let reach = if self.rocker_pivot.is_some() { CENTRE_IN_REACH } else { WHOLE_CIRCLE };
        self.dyad.delta_circle().is_some_and(|(_, radius)| radius <= reach * self.size())
    }

    /// Points of the δ circle within the picture, at which an arrow can mean no other line.
    fn clear_places(&self, centre: Point, radius: f64) -> Vec<Point> {
        const STEPS: usize = 96;
        const MOST: usize = 12;
        let QuickReturn { pivot, folded, extended, .. } = self.dyad;
        let (size, crank) = (self.size(), self.dyad.crank());
        let reached = [pivot - (crank, crank), pivot + (crank, crank), folded, extended];
        let shown = [self.near_rocker_pivot(), self.shows_centre().then_some(centre)].into_iter().flatten();
        let window = bounds(reached.into_iter().chain(shown)).unwrap_or_default();
        let sides =
            [(pivot, extended), (pivot, folded), (folded, extended)].map(|(from, to)| Span::line(from, to));
        let clearance =
            |at: Point| sides.iter().map(|side| side.distance(at)).fold(at.distance(pivot) - crank, f64::min);
        let (middle, half) = ((folded - centre).atan2(), (2.0 * size / radius).min(PI));
        let places = spaced(middle - half, middle + half, STEPS)
            .map(|angle| centre + Vec2::from_angle(angle) * radius);
        let places = places.filter(|at| radius <= WHOLE_CIRCLE * size || window.contains(*at));
        let mut places: Vec<Point> =
            places.chain([centre + (folded.midpoint(extended) - centre).normalize() * radius]).collect();
        places.sort_by(|a, b| clearance(*b).total_cmp(&clearance(*a)));
        let enough = 0.6 * clearance(places[0]);
        places
            .into_iter()
            .take(MOST)
            .enumerate()
            .filter(|&(rank, at)| rank == 0 || clearance(at) >= enough)
            .map(|(_, at)| at)
            .collect()
    }

    /// The part of a vast circle that can be in the picture.
    fn near_arc(&self, centre: Point, radius: f64) -> Contour {
        let half = 2.0 * self.size() / radius;
        Contour::arc(centre, radius, (self.dyad.folded - centre).atan2() - half, 2.0 * half)
    }

    fn draw_bisector(&self, sketch: &mut Sketch, centre: Option<Point>, overrun: f64) {
        let middle = self.dyad.folded.midpoint(self.dyad.extended);
        let across = (self.dyad.extended - self.dyad.folded).normalize().turn_90();
        let across: Vec2 = across * across.dot(self.dyad.pivot - middle).signum();
        let reached = [Some(self.dyad.pivot), centre, self.near_rocker_pivot()].into_iter().flatten();
        let heights = reached.map(|point| across.dot(point - middle));
        let (low, high) = heights.fold((0.0_f64, 0.0_f64), |(low, high), at| (low.min(at), high.max(at)));
        let style = Layer::Centre.class("bisector");
        sketch.line(middle + across * (low - overrun / 2.0), middle + across * (high + overrun / 2.0), style);
        sketch.symbol(middle, Symbol::RightAngle(-across), Layer::Thin.class("bisector"));
    }

    fn draw_centre(&self, sketch: &mut Sketch, centre: Point, radius: f64) {
        const CLASS: &str = "delta-circle";
        let [first, second] = self.pins().map(|pin| pin - centre);
        for pin in self.pins() {
            sketch.line(centre, pin, Layer::Construction.class(CLASS));
        }
        sketch.symbol(centre, Symbol::Point, Layer::Thin.class(CLASS));
        sketch.label(centre, "O").class(CLASS);
        if self.dyad.imbalance < PI / 2.0 {
            let note = sketch.angle(centre, first.atan2(), angle_between(first, second), radius);
            note.named("2β").class(CLASS).optional();
        }
    }

    pub fn label_points(&self, sketch: &mut Sketch) {
        sketch.label(self.dyad.pivot, self.names.pivot);
        let points = self.dyad.crank_pins().into_iter().chain(self.pins());
        for (point, name) in points.zip(self.names.crank_pins.into_iter().chain(self.names.pins)) {
            sketch.label(point, name);
        }
    }
}

/// Writes a link's name and length beside it, if there is room.
pub(crate) fn label_link(sketch: &mut Sketch, name: &str, [from, to]: [Point; 2], units: Units) {
    let middle = Contour::line(from.lerp(to, 0.2), from.lerp(to, 0.8));
    sketch.label_along(middle, format!("{name} {}", units.bare(from.distance(to)))).optional();
}
