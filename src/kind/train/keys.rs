//! The keys of the top level that join mechanisms.

use crate::input::{Dimension, Key, Range, Shape, limits};

const PHASES: Shape = Shape::Named { item: &Shape::ANGLE, most: limits::MECHANISMS };

pub(crate) const SHAFTS: Key = Key::optional(
    "shafts",
    Shape::Named { item: &PHASES, most: limits::MECHANISMS },
    "Each shaft's name, and its mechanisms, each with the shaft's angle when it is in its first position.",
)
.like("{main: {feed: 0, lift: 90}}");

const OUTPUT: Shape = Shape::Quantity(Dimension::LengthOrAngle, Range::Any);
const ZONES: Shape = Shape::Named { item: &Shape::Pair(&OUTPUT, &OUTPUT), most: limits::MECHANISMS };

const INTERLOCK: &[Key] = &[
    Key::required(
        "while",
        ZONES,
        "Mechanisms, each with a range of its output. The interlock applies while all are in theirs.",
    )
    .like("{lift: [2, 20]}"),
    Key::required("keep", ZONES, "Mechanisms, each with the range that its output must then stay in.")
        .like("{feed: [0, 120]}"),
];

pub(crate) const INTERLOCKS: Key = Key::optional(
    "interlocks",
    Shape::List { item: &Shape::Map(INTERLOCK), least: 0, most: 100 },
    "What must never happen together on a shaft. One that is broken fails the build.",
)
.like("[{while: {lift: [2, 20]}, keep: {feed: [0, 120]}}]");
