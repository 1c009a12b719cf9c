//! From the value under another word to the value that the right key takes.

use crate::base::{Units, trimmed};
use crate::input::{Checker, Field, Form, Node, Shape};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Conversion {
    Half,
    /// None, but a circle is as often given by its diameter.
    Radius,
    Double,
    /// From a prime radius to a base radius.
    LessRoller,
    /// From an imbalance angle to a time ratio.
    Imbalance,
    /// From the greatest transmission angle to the least.
    Supplement,
    /// The unit that the word implies for a bare number.
    Unit(&'static str),
    /// The words for true and false.
    Choice(&'static str, &'static str),
}

impl Conversion {
    pub fn reason(self) -> Option<&'static str> {
        Some(match self {
            Self::Half => "half the diameter",
            Self::Radius => "a radius, so halve a diameter",
            Self::Double => "a diameter, so twice the radius",
            Self::LessRoller => "the prime radius less any roller's",
            Self::Imbalance => "(180° + the angle) ÷ (180° − the angle)",
            Self::Supplement => "180° less the greatest, as it limits both sides of 90°",
            Self::Unit(_) | Self::Choice(..) => return None,
        })
    }

    /// `None` where the value is not of the sort that is converted.
    pub fn apply(self, value: &Node, mechanism: &Node, units: Units) -> Option<Node> {
        let number = |shape: Shape, node: &Node| read(&shape, node, units).map(|field| field.number());
        let length = || number(Shape::LENGTH, value);
        let text = match self {
            Self::Half => trimmed(length()? / 2.0, 6),
            Self::Radius => return Some(value.clone()),
            Self::Double => trimmed(length()? * 2.0, 6),
            Self::LessRoller => {
                let follower = &mechanism.entry("follower")?.1;
                let roller = match follower.entry("radius") {
                    Some((_, radius)) => number(Shape::LENGTH, radius)?,
                    None => 0.0,
                };
                trimmed(length()? - roller, 6)
            }
            Self::Imbalance => {
                let angle = number(Shape::ANGLE, value).filter(|angle| (0.0..180.0).contains(angle))?;
                trimmed((180.0 + angle) / (180.0 - angle), 6)
            }
            Self::Supplement => trimmed(180.0 - number(Shape::ANGLE, value)?, 6),
            Self::Unit(unit) => return Some(with_unit(value, unit)),
            Self::Choice(yes, no) => if read(&Shape::Flag, value, units)?.flag() { yes } else { no }.into(),
        };
        Some(Node { form: Form::Scalar(text), place: value.place })
    }
}

fn with_unit(value: &Node, unit: &str) -> Node {
    let form = match &value.form {
        Form::Scalar(text) if text.ends_with(|last: char| last.is_ascii_digit()) => {
            Form::Scalar(format!("{text} {unit}"))
        }
        Form::List(items) => Form::List(items.iter().map(|item| with_unit(item, unit)).collect()),
        other => other.clone(),
    };
    Node { form, place: value.place }
}

pub(crate) fn read(shape: &Shape, node: &Node, units: Units) -> Option<Field> {
    let mut checker = Checker::new(None);
    checker.units = units;
    checker.value("", shape, node)
}
