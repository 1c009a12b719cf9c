//! What a Geneva drive's design may say.

use crate::input::{Dimension, Key, Range, Shape};
use crate::kind::shared::{MIN_SAFETY_FACTOR, PIN_STRENGTH, STRENGTH};

const fn size(dimension: Dimension) -> Shape {
    Shape::Quantity(dimension, Range::AtLeast(0.0))
}

const STRESS: Shape = Shape::Quantity(Dimension::Stress, Range::Positive);

const LOAD: &[Key] = &[
    Key::optional(
        "inertia",
        size(Dimension::Inertia),
        "Of the table and all on it, about the wheel's axis; 0.",
    )
    .like("0.01"),
    Key::optional(
        "mass",
        size(Dimension::Mass),
        "Instead of `inertia`: that of a table that is a plain disc.",
    )
    .like("2"),
    Key::optional("diameter", Shape::LENGTH, "That of the table whose `mass` is given.").like("200"),
    Key::optional(
        "resist",
        size(Dimension::Torque),
        "The size of a torque that opposes the wheel's turning; 0.",
    )
    .like("0.5"),
    Key::optional("max_contact_stress", STRESS, "A limit on the Hertz stress between the pin and a slot."),
    MIN_SAFETY_FACTOR,
    STRENGTH,
    PIN_STRENGTH,
    Key::optional("modulus", STRESS, "The sheet's modulus of elasticity; that of `parts.material`.")
        .like("200 GPa"),
];

pub(super) const KEYS: &[Key] = &[
    Key::required("slots", Shape::Count(3, 18), "How many steps make one turn of the wheel.").like("4"),
    Key::optional("centres", Shape::LENGTH, "From the driver's shaft to the wheel's axle.").like("100"),
    Key::optional("crank", Shape::LENGTH, "Instead of `centres`: from the driver's shaft to its pin.")
        .like("50"),
    Key::optional("pin", Shape::LENGTH, "The driving pin's diameter; a stock size that suits.").like("10"),
    Key::optional(
        "lock_clearance",
        size(Dimension::Length),
        "The gap between the locking disc and the wheel; what `parts.process` needs.",
    )
    .like("0.1"),
    Key::optional(
        "at",
        Shape::List { item: &Shape::ANGLE, least: 1, most: 3600 },
        "Angles of the driver at which to report the wheel's motion and the forces.",
    )
    .like("[-30, 0, 30]"),
    Key::optional(
        "load",
        Shape::Map(LOAD),
        "What the wheel carries, for the torque, the forces and the strength.",
    )
    .like("{resist: 0.5}"),
];
