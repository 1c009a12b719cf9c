//! Gathers the faults of a cam's design, so that all are told at once.

use crate::base::{Diagnostic, Given, Place, Settings, degrees};
use crate::input::{Dimension, Field, Fields};

/// Angles in degrees that differ by less are the same.
pub(super) const SAME_ANGLE: f64 = 1e-3;

pub(super) struct Reader<'a> {
    pub settings: &'a Settings,
    /// Whether the follower is an arm, whose lifts are angles.
    pub swings: bool,
    /// Where the program is a driven linkage's: whether to read its lifts as angles.
    pub tool_swings: Option<bool>,
    /// The speed that a program given wholly in times works out to, where the design states none.
    pub implied_rpm: Option<Given<f64>>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            swings: false,
            tool_swings: None,
            implied_rpm: None,
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn refuse(&mut self, place: Place, message: impl Into<String>, remedy: impl Into<String>) {
        self.errors.push(Diagnostic::error(message).at(place).hint(remedy));
    }

    /// Names the CSV file and the line, if the value came from one.
    pub fn refuse_value(&mut self, field: &Field, message: impl Into<String>, remedy: &str) {
        self.errors.push(field.error(message).hint(remedy));
    }

    /// Refuses whichever of these keys are there.
    pub fn forbid(&mut self, fields: &Fields, keys: &[&str], reason: &str, remedy: &str) {
        for (key, _) in fields.entries.iter().filter(|(key, _)| keys.contains(&key.value.as_str())) {
            self.refuse(key.place, format!("`{}` {reason}", key.value), remedy);
        }
    }

    /// A length, or radians for an arm.
    pub fn lift(&mut self, field: &Field) -> f64 {
        match (field.written_as(), self.swings) {
            (Some(Dimension::Length), true) | (Some(Dimension::Angle), false)
                if self.tool_swings.is_some() =>
            {
                let (moves, lift) =
                    if self.swings { ("turns", "an angle") } else { ("moves in a line", "a length") };
                self.refuse_value(
                    field,
                    format!("the output of the driven linkage {moves}, so its lift is {lift}"),
                    "give the motion of that output",
                );
            }
            (Some(Dimension::Length), true) => {
                let message = "an arm's lift is an angle, not a length";
                self.refuse_value(field, message, "give its swing in degrees");
            }
            (Some(Dimension::Angle), false) => self.refuse_value(
                field,
                "a translating follower's lift is a length, not an angle",
                "give a length, or make the follower an arm with `pivot_distance`",
            ),
            _ => {}
        }
        if self.swings { field.radians() } else { field.number() }
    }

    pub fn show_lift(&self, lift: f64) -> String {
        if self.swings { degrees(lift) } else { self.settings.units.length(lift) }
    }
}
