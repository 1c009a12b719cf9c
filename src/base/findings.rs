//! What solving one mechanism found: its figures, its checks, and the choices made on the way.

use itertools::Itertools;
use kurbo::Point;

use super::diagnostic::Diagnostic;
use super::units::{Measure, Units};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reading {
    /// An infinite number is an unbounded value: `null` in `results.json`.
    Number(f64),
    Numbers(Vec<f64>),
    /// The least and the greatest.
    Range([f64; 2]),
    Point(Point),
    Count(i64),
    Word(String),
    Flag(bool),
}

/// One entry of `values` in `results.json`.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub key: &'static str,
    /// As a table names it: `Least transmission angle`.
    pub label: &'static str,
    pub reading: Reading,
    pub measure: Measure,
    pub topic: Topic,
}

/// What a value is about. Values are listed in this order, and the summary shows the first few.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Size,
    Motion,
    Load,
    Transmission,
    Class,
    Freedom,
    Speed,
    Path,
    Other,
    Reach,
    Detail,
    Footnote,
}

/// A list that stands beside `values` in `results.json`.
#[derive(Clone, Debug)]
pub(crate) enum Listing {
    /// In degrees, at each point of a path or each position that is fitted.
    CrankAngles(Vec<f64>),
    /// The fixed and the moving pivot of each dyad through five positions.
    Dyads(Vec<[Point; 2]>),
}

impl Value {
    pub fn about(&mut self, topic: Topic) {
        self.topic = topic;
    }

    pub fn show(&self, units: Units) -> String {
        match &self.reading {
            Reading::Number(number) => units.show(*number, self.measure),
            Reading::Numbers(numbers) if numbers.is_empty() => "none".into(),
            Reading::Numbers(numbers) => {
                numbers.iter().map(|each| units.show(*each, self.measure)).join(", ")
            }
            Reading::Range(ends) => ends.map(|end| units.show(end, self.measure)).join(" to "),
            Reading::Point(point) => format!("{} {}", units.point(*point), units.symbol()),
            Reading::Count(count) => count.to_string(),
            Reading::Word(word) => word.clone(),
            Reading::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        }
    }
}

/// How a check, a mechanism or a whole design came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Every limit and rule of thumb is met.
    Pass,
    /// It works, but a rule of thumb is not met.
    Warning,
    /// It cannot work, or misses a stated limit.
    Fail,
}

impl Status {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Warning => "warning",
            Self::Fail => "fail",
        }
    }
}

/// Why a mechanism that moves as drawn, and misses no stated limit, cannot be said to work. The worse comes later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Trouble {
    Overstress,
    Jam,
}

impl Trouble {
    pub fn name(self) -> &'static str {
        match self {
            Self::Overstress => "overstress",
            Self::Jam => "jam",
        }
    }
}

/// One entry of `checks` in `results.json`.
#[derive(Clone, Debug)]
pub(crate) struct Check {
    /// In snake case: `transmission_angle`.
    pub name: &'static str,
    pub status: Status,
    pub value: Option<f64>,
    pub limit: Option<f64>,
    pub measure: Measure,
    /// What was looked at, for the report: `Least transmission angle at B, over a full turn`.
    pub about: String,
}

impl Check {
    pub fn new(name: &'static str, about: impl Into<String>) -> Self {
        let about = about.into();
        Self { name, status: Status::Pass, value: None, limit: None, measure: Measure::Plain, about }
    }

    pub fn measured(self, value: f64, limit: impl Into<Option<f64>>, measure: Measure) -> Self {
        Self { value: Some(value), limit: limit.into(), measure, ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    /// In the order of their topics, once the last is recorded.
    pub values: Vec<Value>,
    pub joints: Vec<(String, Point)>,
    pub checks: Vec<Check>,
    pub listings: Vec<Listing>,
    /// What the design left open, what was chosen and why; a sentence or two each.
    pub choices: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
    /// The worst that befalls it under load. A warning says where.
    pub trouble: Option<Trouble>,
    /// What a reader might take the verdict to cover, and it does not.
    pub not_checked: Vec<String>,
}

impl Findings {
    pub fn record(
        &mut self,
        key: &'static str,
        label: &'static str,
        reading: Reading,
        measure: Measure,
    ) -> &mut Value {
        self.values.push_mut(Value { key, label, reading, measure, topic: Topic::Other })
    }

    pub fn number(
        &mut self,
        key: &'static str,
        label: &'static str,
        number: f64,
        measure: Measure,
    ) -> &mut Value {
        self.record(key, label, Reading::Number(number), measure)
    }

    pub fn length(&mut self, key: &'static str, label: &'static str, length: f64) -> &mut Value {
        self.number(key, label, length, Measure::Length)
    }

    /// Takes radians and records degrees.
    pub fn angle(&mut self, key: &'static str, label: &'static str, radians: f64) -> &mut Value {
        self.number(key, label, radians.to_degrees(), Measure::Angle)
    }

    /// A word, a count or a flag.
    pub fn plain(&mut self, key: &'static str, label: &'static str, reading: Reading) -> &mut Value {
        self.record(key, label, reading, Measure::Plain)
    }

    /// Records a check. It passes where there is no complaint; otherwise the complaint's severity decides.
    pub fn check(&mut self, mut check: Check, complaint: Option<Diagnostic>) {
        check.status = complaint.as_ref().map_or(Status::Pass, status_of);
        self.checks.push(check);
        self.diagnostics.extend(complaint);
    }

    pub fn chose(&mut self, what_and_why: impl Into<String>) {
        self.choices.push(what_and_why.into());
    }

    pub fn suffers(&mut self, trouble: Trouble, it_does: bool) {
        self.trouble = self.trouble.max(it_does.then_some(trouble));
    }

    pub fn skip(&mut self, what_and_why: impl Into<String>) {
        self.not_checked.push(what_and_why.into());
    }

    pub fn status(&self) -> Status {
        self.diagnostics.iter().map(status_of).max().unwrap_or(Status::Pass)
    }

    /// The status in words.
    pub fn verdict(&self) -> String {
        match (self.status(), self.diagnostics.len()) {
            (Status::Fail, _) => "FAILED".into(),
            (_, 0) => "passes every check".into(),
            (_, warnings) => with_warnings(warnings, self.trouble),
        }
    }
}

/// The verdict on what has not failed: `works, with 2 warnings`.
pub(crate) fn with_warnings(count: usize, trouble: Option<Trouble>) -> String {
    let warnings = if count == 1 { "1 warning".into() } else { format!("{count} warnings") };
    match trouble {
        Some(Trouble::Jam) => format!("will jam under load ({warnings})"),
        Some(Trouble::Overstress) => format!("is overstressed ({warnings})"),
        None => format!("works, with {warnings}"),
    }
}

fn status_of(diagnostic: &Diagnostic) -> Status {
    if diagnostic.is_error() { Status::Fail } else { Status::Warning }
}
