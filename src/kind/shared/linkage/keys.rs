//! The keys that every linkage takes.

use super::accuracy::ErrorLimit;
use crate::base::{Diagnostic, Given, Settings};
use crate::input::{Dimension, Fields, Key, Range, Shape};
use crate::kind::shared::load::{LOAD_KEY, LoadRequest};
use crate::kind::shared::{DRIVEN_BY, Joins};
use crate::machine::Machine;

pub(crate) const LINKAGE_KEYS: &[Key] = &[
    Key::optional("min_transmission_angle", Shape::ACUTE_ANGLE, "The least transmission angle allowed."),
    Key::optional(
        "at",
        Shape::List { item: &Shape::INPUT, least: 1, most: 3600 },
        "Inputs at which to report positions, rates and instant centres.",
    )
    .like("[0, 45, 90]"),
    Key::optional(
        "input_acceleration",
        Shape::Quantity(Dimension::InputAcceleration, Range::Any),
        "The input's acceleration there, in rad/s² or a length a second squared; 0 if absent.",
    ),
    Key::optional(
        "max_output_error",
        Shape::Quantity(Dimension::LengthOrAngle, Range::Positive),
        "How far the parts' tolerances may put the output out; it sets those tolerances.",
    )
    .like("2"),
    LOAD_KEY,
    DRIVEN_BY,
];

#[derive(Clone, Debug, Default)]
pub(crate) struct LinkageOptions {
    /// In radians.
    pub min_transmission_angle: Option<Given<f64>>,
    /// As written: degrees or lengths.
    pub at: Vec<Given<f64>>,
    /// The whole turns that are added to each of those, in radians.
    pub at_shift: f64,
    pub input_acceleration: f64,
    pub load: Option<LoadRequest>,
    pub(super) max_output_error: Option<ErrorLimit>,
    pub joins: Joins,
}

impl LinkageOptions {
    /// `names` is the linkage, or one that stands in for it.
    pub fn read(fields: &Fields, names: &Machine, settings: &Settings, faults: &mut Vec<Diagnostic>) -> Self {
        Self {
            load: LoadRequest::read(fields, names, settings, faults),
            max_output_error: fields
                .get("max_output_error")
                .map(|limit| (limit.given(limit.number()), limit.written_as())),
            min_transmission_angle: fields.radians("min_transmission_angle"),
            at: fields.items("at").iter().map(|angle| angle.given(angle.number())).collect(),
            input_acceleration: fields.number("input_acceleration").map_or(0.0, |given| given.value),
            at_shift: 0.0,
            joins: Joins::default(),
        }
    }

    pub fn join(&mut self, joins: &Joins, settings: &Settings) {
        let weight = || LoadRequest::plain(&Fields::default(), settings.place, settings);
        self.load = self.load.take().or_else(|| joins.is_loaded.then(weight));
        self.load.iter_mut().for_each(|load| load.shares_flywheel = joins.shares_shaft);
        self.joins = joins.clone();
    }
}

/// How many joints and instant centres the states of a mechanism hold together, as far as its keys tell. Any kind
/// but `linkage` counts as a four-bar.
pub(crate) fn state_points(fields: &Fields) -> usize {
    let count = |key: &str| fields.get(key).map_or(4, |named| named.fields().entries.len());
    let bodies = count("links") + fields.items("sliders").len();
    fields.items("at").len() * (count("joints") + bodies * bodies.saturating_sub(1) / 2)
}
