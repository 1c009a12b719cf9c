//! What a segment of a cam's program may say.

use crate::input::{Dimension, Key, Range, Shape};
use crate::law::{Law, MOST_CONDITIONS};

pub(super) const LIFT: Shape = Shape::Quantity(Dimension::LengthOrAngle, Range::AtLeast(0.0));
pub(super) const SIGNED_LIFT: Shape = Shape::Quantity(Dimension::LengthOrAngle, Range::Any);
const SPAN: Shape = Shape::Quantity(Dimension::Span, Range::Positive);
const SPAN_OR_NONE: Shape = Shape::Quantity(Dimension::Span, Range::AtLeast(0.0));

const VELOCITY: Key = Key::optional(
    "velocity",
    Shape::NUMBER,
    "Lift per degree of cam angle, or per length of a linear cam; negative in a fall.",
);
const ACCELERATION: Key = Key::optional("acceleration", Shape::NUMBER, "Lift per degree² of cam angle.");
const JERK: Key = Key::optional("jerk", Shape::NUMBER, "Lift per degree³ of cam angle.");
const END: Shape = Shape::Map(&[VELOCITY, ACCELERATION, JERK]);
const INNER: Shape = Shape::Map(&[
    Key::required("at", SPAN, "The cam angle or time from the start of the segment.").like("60"),
    Key::optional("lift", SIGNED_LIFT, "The lift above the segment's lower end.").like("10"),
    VELOCITY,
    ACCELERATION,
    JERK,
]);

pub(super) const SEGMENT: Shape = Shape::Map(&[
    Key::optional("rise", LIFT, "How far the follower rises: a length, or degrees for an arm.").like("20"),
    Key::optional("fall", LIFT, "How far the follower falls: a length, or degrees for an arm.").like("20"),
    Key::optional("drop", LIFT, "How far a knife edge or a flat face falls at once, off a step.").like("20"),
    Key::optional("dwell", SPAN, "The cam angle, time or length for which the follower stands still.")
        .like("120"),
    Key::optional(
        "over",
        SPAN,
        "The cam angle or time that the rise or fall takes; a length on a linear cam.",
    )
    .like("120"),
    Key::optional("law", Shape::Word(&Law::NAMES), "The shape of the rise or fall; cycloidal."),
    Key::optional(
        "blend",
        SPAN_OR_NONE,
        "For `linear`: the cam angle of constant acceleration at each end; 0.",
    )
    .like("10"),
    Key::optional("start", END, "For `polynomial`: the rates at its start; those of the segment before.")
        .like("{velocity: 0}"),
    Key::optional("end", END, "For `polynomial`: the rates at its end; those of the segment after.")
        .like("{velocity: 0}"),
    Key::optional(
        "through",
        Shape::List { item: &INNER, least: 0, most: MOST_CONDITIONS },
        "For `polynomial`: conditions within the segment.",
    )
    .like("[{at: 60, lift: 10}]"),
]);
