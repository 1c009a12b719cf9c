//! The pole of two positions.

use kurbo::Point;

use crate::base::{Units, degrees, subscripted};
use crate::drawing::{Layer, Sketch, Symbol};
use crate::figure::linkage::KindFigures;
use crate::figure::marks::{self, bisected_chord, way};
use crate::figure::{Block, Construction, Panel, Stage};
use crate::geometry::Contour;
use crate::synthesis::guidance::{End, Positions};

pub(crate) struct PivotFigures {
    pub positions: Positions,
    /// `a` and `b`, or `at`, in the first position.
    pub marks: Vec<Point>,
    pub body: Option<Vec<Point>>,
    pub pole: Point,
    pub rotation: f64,
    /// Whether the design gives the hinge, so that there is no pole to find.
    pub is_given: bool,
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

    fn given_construction(&self) -> Construction {
        let (mut sketch, [[first, last], _], units) = (Sketch::new(self.units), self.tracks(), self.units);
        if let Some(body) = &self.body {
            marks::outlines(&mut sketch, &self.positions, body);
        }
        for (index, (point, layer)) in [(first, Layer::Link), (last, Layer::Phantom)].into_iter().enumerate()
        {
            sketch.line(self.pole, point, layer);
            sketch.symbol(point, Symbol::Pin, Layer::Thin);
            sketch.label(point, subscripted("A", index + 1));
        }
        sketch.symbol(self.pole, Symbol::FixedPivot, Layer::Thin.class("pole"));
        sketch.label(self.pole, "A₀").class("pole");
        self.dimension(&mut sketch);
        let ([hinge, first, last], angle) =
            ([self.pole, first, last].map(|at| units.point(at)), degrees(self.rotation.abs()));
        let step = format!(
            "Turn the body {angle} {} about its hinge A₀ = {hinge}. Its point A goes from A₁ {first} to A₂ {last}.",
            way(self.rotation)
        );
        let panels = vec![Panel::new("The body on its hinge", sketch)];
        Stage { panels, steps: vec![step], is_groundwork: true, ..Stage::default() }.into()
    }

    fn sketch(&self) -> Sketch {
        let (pole, rotation, tracks) = (self.pole, self.rotation, self.tracks());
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
    fn answer(&self) -> String {
        let (pole, angle, way) =
            (self.units.point(self.pole), degrees(self.rotation.abs()), way(self.rotation));
        match self.is_given {
            true => format!("The body turns {angle} {way} about its hinge at {pole}."),
            false => format!(
                "The hinge goes at the pole, {pole}. Turning the body {angle} {way} about it takes it from \
                 the first position to the second."
            ),
        }
    }

    fn construction(&self) -> Construction {
        if self.is_given {
            return self.given_construction();
        }
        let (units, rotation) = (self.units, self.rotation);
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
        let given = vec![(
            "The positions that are given".into(),
            marks::position_table(&self.positions, &self.marks, units),
        )];
        Stage { given, panels: vec![panel], steps, ..Stage::default() }.tabulating(&["positions"])
    }

    fn method(&self) -> Vec<Block> {
        if self.is_given {
            return vec![paragraph!(
                "The design gives the hinge and the turn, so the body needs no other guide."
            )];
        }
        let [first, second] = [0, 1].map(|position| degrees(self.positions.poses[position].angle()));
        vec![
            paragraph!(
                "Any move of a body in its plane, other than a translation, is a turn about one point, the pole. Every \
                 point of the body keeps its distance from the pole, which therefore lies on the perpendicular bisector \
                 of every chord. The angle of the turn is the change in the body's direction:"
            ),
            formula!("ψ = {} (from {first} to {second})", degrees(self.rotation)),
            paragraph!("With the chord A₁A₂ turned a quarter turn counter-clockwise as n:"),
            formula!("A₀ = (A₁ + A₂)/2 + n/(2·tan(ψ/2)) = {}", self.units.point(self.pole)),
        ]
    }

    fn dimension(&self, assembly: &mut Sketch) {
        let arm = self.pins[0] - self.pole;
        assembly.angle(self.pole, arm.atan2(), self.rotation, arm.length());
    }

    fn scenery(&self, sketch: &mut Sketch) {
        if !self.is_given {
            marks::poses(sketch, &self.positions, &self.marks, false);
        }
    }
}
