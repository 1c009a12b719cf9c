//! Labels and dimensions that have yet to be placed.

use kurbo::{Point, Vec2};

use super::item::{Dimension, Inscription, Text, Value};
use super::layer::Style;
use crate::base::Limits;
use crate::geometry::{Arc, Contour};

#[derive(Clone, Debug)]
pub(super) enum Subject {
    /// With the radius of the hole or pin that is drawn there.
    Point(Point, f64),
    Curve(Contour),
    /// One of these points, shown by a leader with an arrowhead.
    Pointed(Vec<Point>),
    /// The same, with an item's number in a circle.
    Balloon(Vec<Point>),
    Distance {
        from: Point,
        to: Point,
        along: Option<Vec2>,
    },
    Round {
        arc: Arc,
        diameter: bool,
    },
    /// Counter-clockwise; the radius is how far the legs are drawn.
    Angle(Arc),
}

/// A label or a dimension that has yet to be placed.
#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(super) subject: Subject,
    pub(super) inscription: Inscription,
    pub(super) style: Style,

    pub(super) height: f64,
    pub(super) optional: bool,
    pub(super) far_out: bool,
    pub(super) in_place: bool,
    /// The side of a point on which its name belongs, a unit vector.
    pub(super) way: Option<Vec2>,
}

impl Note {
    pub(super) fn new(subject: Subject, text: &str, style: Style) -> Self {
        let inscription = Inscription { prefix: text.into(), ..Inscription::default() };
        Self {
            subject,
            inscription,
            style,
            height: Dimension::TEXT_HEIGHT,
            optional: false,
            far_out: false,
            in_place: false,
            way: None,
        }
    }

    /// Its text, not yet placed.
    pub(super) fn lettered(&self) -> Text {
        Text { style: self.style, ..Text::new(self.inscription.text(), Point::ORIGIN, self.height) }
    }

    /// The same note on paper; `None` where it has nothing to say or to measure.
    pub(super) fn on_paper(&self, to_paper: &dyn Fn(Point) -> Point, factor: f64) -> Option<Self> {
        const NOTHING: f64 = 1e-6;
        let point = |at: Point| Some(to_paper(at)).filter(|at| at.is_finite());
        let all = |points: &[Point]| {
            Some(points.iter().copied().filter_map(point).collect::<Vec<_>>()).filter(|all| !all.is_empty())
        };
        let arc = |arc: Arc| {
            let sound = (arc.radius + arc.start).is_finite() && arc.sweep.abs() > 1e-4;
            Some(Arc { centre: point(arc.centre).filter(|_| sound)?, radius: arc.radius * factor, ..arc })
        };
        let subject = match self.subject {
            Subject::Point(at, radius) => Subject::Point(point(at)?, (radius * factor).max(0.0)),
            Subject::Curve(ref curve) => Subject::Curve(curve.map(to_paper)),
            Subject::Pointed(ref points) => Subject::Pointed(all(points)?),
            Subject::Balloon(ref points) => Subject::Balloon(all(points)?),
            Subject::Distance { from, to, along } => {
                let (from, to) = (point(from)?, point(to)?);
                let size = along.map_or(from.distance(to), |way| way.dot(to - from).abs());
                (size > NOTHING).then_some(Subject::Distance { from, to, along })?
            }
            Subject::Round { arc: round, diameter } => {
                Subject::Round { arc: arc(round).filter(|round| round.radius > NOTHING)?, diameter }
            }
            Subject::Angle(legs) => Subject::Angle(arc(legs)?),
        };
        (self.inscription != Inscription::default()).then(|| Self { subject, ..self.clone() })
    }

    /// Puts a name before a dimension's figure: `β = 16.36°`. Keep names on drawing sheets to ASCII.
    pub fn named(&mut self, name: &str) -> &mut Self {
        self.prefix(&format!("{name} = "))
    }

    /// Puts text before a dimension's figure: `2× `.
    pub fn prefix(&mut self, text: &str) -> &mut Self {
        self.inscription.prefix.insert_str(0, text);
        self
    }

    /// Puts text after a dimension's figure: ` STROKE`.
    pub fn suffix(&mut self, text: &str) -> &mut Self {
        self.inscription.suffix.push_str(text);
        self
    }

    /// Gives a length its limits.
    pub fn within(&mut self, limits: impl Into<Option<Limits>>) -> &mut Self {
        self.inscription.limits = limits.into();
        self
    }

    /// The same, evenly on both sides of it.
    pub fn plus_or_minus(&mut self, tolerance: impl Into<Option<f64>>) -> &mut Self {
        let Some(Value::Length(length, _)) = self.inscription.value else { return self };
        self.within(tolerance.into().map(|tolerance| Limits::even(length, tolerance)))
    }

    /// Puts a figure in parentheses: it is for reference, and nothing is made to it.
    pub fn for_reference(&mut self) -> &mut Self {
        self.prefix("(").suffix(")")
    }

    /// Draws a distance's line through its own points, as across one step of a shaft.
    pub fn in_place(&mut self) -> &mut Self {
        self.in_place = true;
        self
    }

    /// Keeps a point's name to one side of it, as at the end of a line among many.
    pub fn towards(&mut self, way: Vec2) -> &mut Self {
        self.way = Some(way.normalize()).filter(|way| way.is_finite());
        self
    }

    /// The SVG class, so that the note hides with what it names.
    pub fn class(&mut self, class: &'static str) -> &mut Self {
        self.style.class = Some(class);
        self
    }

    /// Puts an angle's arc at the ends of its legs, not near its vertex.
    pub fn far_out(&mut self) -> &mut Self {
        self.far_out = true;
        self
    }

    /// Leaves the note out where there is no clear room for it near its subject.
    pub fn optional(&mut self) -> &mut Self {
        self.optional = true;
        self
    }
}
