//! What designs can say: the kinds, their templates and the JSON Schema.

use std::str::FromStr;

use serde_json::{Value, json};

use super::keys::{FORMAT_VERSION, KIND, MECHANISMS};
use super::read::find_kind;
use super::vocabulary::Owner;
use crate::base::Diagnostic;
use crate::input::{limits, schema as shapes};
use crate::kind::{KINDS, Kind};

/// A kind of mechanism. One can be parsed from its name, spelt as freely as in a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindInfo {
    /// As a design spells it: `slider-crank`.
    pub name: &'static str,
    /// What it is for, in a few words.
    pub about: &'static str,
    /// A commented design to start from.
    pub template: &'static str,
}

impl KindInfo {
    fn of(kind: &Kind) -> Self {
        Self { name: kind.name, about: kind.about, template: kind.template }
    }
}

impl FromStr for KindInfo {
    type Err = Diagnostic;

    fn from_str(name: &str) -> Result<Self, Diagnostic> {
        find_kind(name).map(Self::of)
    }
}

/// Every kind of mechanism.
pub fn kinds() -> impl Iterator<Item = KindInfo> {
    KINDS.iter().map(KindInfo::of)
}

/// The JSON Schema of a design file, for editors. It has the usual spellings; the reader takes others too.
pub fn schema() -> String {
    let mut design = shapes::object(&Owner::Design.groups());
    design["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    design["title"] = "Kinedraft design".into();
    design["patternProperties"] = json!({"^(x-|\\$schema$)": {}});
    design["properties"]["version"]["maximum"] = FORMAT_VERSION.into();
    let mechanisms = &mut design["properties"][MECHANISMS.name];
    mechanisms["minProperties"] = 1.into();
    mechanisms["maxProperties"] = limits::MECHANISMS.into();
    mechanisms["additionalProperties"] = mechanism();
    format!("{design:#}\n")
}

fn mechanism() -> Value {
    let by_kind = KINDS.iter().map(|kind| {
        json!({
            "if": {"properties": {KIND.name: {"const": kind.name}}, "required": [KIND.name]},
            "then": shapes::object(&Owner::Mechanism(kind).groups()),
        })
    });
    let choices = KINDS.iter().map(|kind| json!({"const": kind.name, "description": kind.about}));
    json!({
        "type": "object",
        "required": [KIND.name],
        "properties": {KIND.name: {"description": KIND.about, "anyOf": choices.collect::<Vec<_>>()}},
        "allOf": by_kind.collect::<Vec<_>>(),
    })
}
