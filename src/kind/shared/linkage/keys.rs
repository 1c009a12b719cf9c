//! The keys that every linkage takes.

use crate::base::Given;
use crate::input::{Dimension, Fields, Key, Range, Shape};

pub(crate) const LINKAGE_KEYS: &[Key] = &[
    Key::optional("min_transmission_angle", Shape::ACUTE_ANGLE, "The least transmission angle allowed."),
    Key::optional(
        "at",
        Shape::List { item: &Shape::ANGLE, least: 1, most: 3600 },
        "Input angles at which to report positions, rates and instant centres.",
    )
    .like("[0, 45, 90]"),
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

/// How many joints and instant centres the states of a mechanism hold together, as far as its keys tell. Any kind
/// but `linkage` counts as a four-bar.
pub(crate) fn state_points(fields: &Fields) -> usize {
    let count = |key: &str| fields.get(key).map_or(4, |named| named.fields().entries.len());
    let bodies = count("links") + fields.items("sliders").len();
    fields.items("at").len() * (count("joints") + bodies * bodies.saturating_sub(1) / 2)
}
