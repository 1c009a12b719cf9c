//! Drives a proposed linkage through its travel, and reports what was measured.

use kurbo::Point;

use crate::diagnostic::{Diagnostic, Given};
use crate::figure::linkage::Story;
use crate::findings::Findings;
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::kind::Solved;
use crate::linkage::{FourBar, Linkage, Travel};
use crate::settings::Settings;

/// The keys that every linkage takes.
pub(crate) const LINKAGE_KEYS: &[Key] = &[
    Key::optional("min_transmission_angle", Shape::ACUTE_ANGLE, "The least transmission angle allowed."),
    Key::optional(
        "at",
        Shape::List { item: &Shape::ANGLE, least: 1, most: 3600 },
        "Input angles at which to report positions, rates and instant centres.",
    ),
    Key::optional(
        "input_acceleration",
        Shape::Quantity(Dimension::AngularAcceleration, Range::Any),
        "The input's angular acceleration at those angles, in rad/s²; 0 if absent.",
    ),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct LinkageOptions {
    /// In radians.
    pub min_transmission_angle: Option<Given<f64>>,
    /// In degrees, as written.
    pub at: Vec<Given<f64>>,
    pub input_acceleration: f64,
}

impl LinkageOptions {
    pub fn read(fields: &Fields) -> Self {
        Self {
            min_transmission_angle: fields.radians("min_transmission_angle"),
            at: fields.items("at").iter().map(|angle| angle.given(angle.number())).collect(),
            input_acceleration: fields.number("input_acceleration").map_or(0.0, |given| given.value),
        }
    }
}

/// What the mechanism is there to move, and so what the charts show.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Output {
    /// A slider along its guide. Over a full turn this gives `stroke`, `time_ratio` and `imbalance_angle`.
    Stroke(usize),
    /// A link's angle. Over a full turn this gives `swing`, `time_ratio` and `imbalance_angle`.
    Swing(usize),
    /// A link's angle, with no further values.
    Angle(usize),
    /// A joint's path.
    Path(usize),
}

pub(crate) struct Proposal {
    pub linkage: Linkage,
    /// `None` for all that the input can reach: a full turn, or from toggle to toggle.
    pub travel: Option<Travel>,
    pub output: Output,
    /// The main four-bar and its crank's signed turn from the first position (2π for a full one). It gives
    /// `frame`, `crank`, `coupler`, `rocker`, `grashof`, and `min_transmission_angle` at B.
    pub four_bar: Option<(FourBar, f64)>,
    /// Input angles for the assembly view. If empty: the output's extremes, or the ends of the travel.
    pub stations: Vec<f64>,
    /// Polygons, in the first position, that a link carries: a guided body.
    pub carried: Option<(usize, Vec<Vec<Point>>)>,
    /// The kind's own values, checks and choices. What is measured here is added to them.
    pub findings: Findings,
    /// What to try where the transmission angle is poor.
    pub transmission_hint: String,
    pub story: Box<dyn Story>,
}

/// Measures the output, checks the transmission angle of every dyad, and adds joints, speed, states and parts.
///
/// A proposal that has already failed, or that jams, is still drawn as far as it moves.
pub(crate) fn prove(
    proposal: Proposal,
    options: &LinkageOptions,
    settings: &Settings,
) -> Result<Solved, Diagnostic> {
    todo!()
}
