//! The pole of two positions.

use kurbo::Point;

use crate::base::{Units, degrees, subscripted};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::linkage::KindFigures;
use crate::figure::marks::{self, bisected_chord, way};
use crate::figure::{Block, Construction, Panel};
use crate::geometry::Contour;
use crate::synthesis::guidance::{End, Positions};

pub(crate) struct PivotFigures {
    pub positions: Positions,
    /// `a` and `b`, or `at`, in the first position.
    pub marks: Vec<Point>,
    pub body: Option<Vec<Point>>,
    pub pole: Point,
    /// The link's points A and, if it has one, B.
    pub pins: Vec<Point>,
    pub units: Units,
}

impl PivotFigures {
    /// A and B in both positions. Where the link has no B, a point along the body's direction stands in.
    fn tracks(&self) -> [[Point; 2]; 2] {
        let a = self.pins[0];
        let ahead = || a + self.positions.poses[0].axis * (0.5 * a.distance(self.pole));
        [a, self.pins.get(1).copied().unwrap_or_else(ahead)]
            .map(|pin| [pin, self.positions.seen(End::Moving, pin, 1)])
    }

    fn bisectors_coincide(&self) -> bool {
        let [[a, _], [b, _]] = self.tracks();
        (a - self.pole).normalize().cross((b - self.pole).normalize()).abs() < 1e-3
    }

    fn sketch(&self) -> Sketch {
        let (pole, rotation, tracks) = (self.pole, self.positions.rotation(0, 1), self.tracks());
        let mut sketch = Sketch::new(self.units);
        if let Some(body) = &self.body {
            marks::outlines(&mut sketch, &self.positions, body);
        }
        for (name, [first, second]) in ["A", "B"].into_iter().zip(tracks) {
            let arc = Contour::arc(pole, pole.distance(first), (first - pole).atan2(), rotation);
            sketch.contour(arc, Layer::Trace.class("path"));
            bisected_chord(&mut sketch, first, second, pole);
            for (index, point) in [first, second].into_iter().enumerate() {
                sketch.line(pole, point, if index == 0 { Layer::Thin } else { Layer::Phantom });
                sketch.label(point, subscripted(name, index + 1));
            }
        }
        for (a, b) in tracks[0].into_iter().zip(tracks[1]) {
            sketch.line(a, b, Layer::Link.class("position"));
        }
        tracks.as_flattened().iter().for_each(|&point| sketch.symbol(point, Symbol::Pin, Layer::Thin));
        sketch.symbol(pole, Symbol::FixedPivot, Layer::Thin.class("pole"));
        sketch.label(pole, "A₀ (pole)").class("pole");
        self.dimension(&mut sketch);
        sketch
    }
}

impl KindFigures for PivotFigures {
    fn construction(&self) -> Construction {
        let (units, rotation) = (self.units, self.positions.rotation(0, 1));
        let [[a1, a2], [b1, b2]] = self.tracks().map(|track| track.map(|point| units.point(point)));
        let pole = units.point(self.pole);
        let meeting = match self.bisectors_coincide() {
            true => format!(
                "The two bisectors coincide, so extend the lines A₁B₁ and A₂B₂ instead. They meet at the pole A₀ = {pole}."
            ),
            false => format!(
                "The bisectors meet at the pole A₀ = {pole}, the one point that is the same in both positions."
            ),
        };
        let (angle, way) = (degrees(rotation.abs()), way(rotation));
        let steps = vec![
            format!(
                "Draw two points of the body in both positions: A₁ {a1} and B₁ {b1}, then A₂ {a2} and B₂ {b2}."
            ),
            "Draw the chords A₁A₂ and B₁B₂, and the perpendicular bisector of each.".into(),
            meeting,
            format!(
                "Hinge the body at A₀. Turning it {angle} {way} takes it from the first position to the second."
            ),
        ];
        let panel = Panel::new("The pole, where the bisectors of the chords meet", self.sketch());
        Construction { panels: vec![panel], chart: None, steps }
    }

    fn method(&self) -> Vec<Block> {
        let [first, second] = [0, 1].map(|position| degrees(self.positions.poses[position].angle()));
        vec![
            paragraph!(
                "Any move of a body in its plane, other than a translation, is a turn about one point, the pole. Every \
                 point of the body keeps its distance from the pole, which therefore lies on the perpendicular bisector \
                 of every chord. The angle of the turn is the change in the body's direction:"
            ),
            formula!("φ = {} (from {first} to {second})", degrees(self.positions.rotation(0, 1))),
            paragraph!("With the chord A₁A₂ turned a quarter turn counter-clockwise as n:"),
            formula!("A₀ = (A₁ + A₂)/2 + n/(2·tan(φ/2)) = {}", self.units.point(self.pole)),
        ]
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let arm = self.pins[0] - self.pole;
        assembly.angle(self.pole, arm.atan2(), self.positions.rotation(0, 1), arm.length());
    }

    fn scenery(&self, sketch: &mut Sketch) {
        marks::poses(sketch, &self.positions, &self.marks, false);
    }
}
