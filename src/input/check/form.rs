//! Whether a value has the form of a shape, and how to say so where it has not.

use crate::base::{Diagnostic, Units};
use crate::input::quantity::Expected;
use crate::input::shape::{Key, Shape};
use crate::input::tree::{Form, Node};
use crate::input::words::{listed, quoted};

impl Shape {
    /// Whether both are scalars, lists or maps.
    pub(super) fn opens_like(&self, node: &Node) -> bool {
        match (self, &node.form) {
            (Self::Either(shapes), _) => shapes.iter().any(|shape| shape.opens_like(node)),
            (Self::Map(_), form) => matches!(form, Form::Map(_) | Form::Blank),
            (Self::Named { .. }, form) => matches!(form, Form::Map(_)),
            (Self::Pair(..) | Self::Triple(_) | Self::List { .. }, form) => matches!(form, Form::List(_)),
            (Self::Table { .. }, form) => matches!(form, Form::List(_) | Form::Scalar(_)),
            (_, form) => matches!(form, Form::Scalar(_)),
        }
    }

    /// The same, all the way down through lists.
    pub(super) fn fits(&self, node: &Node) -> bool {
        match (self, &node.form) {
            (Self::Either(shapes), _) => shapes.iter().any(|shape| shape.fits(node)),
            (Self::Pair(first, second), Form::List(items)) => {
                items.iter().zip([first, second]).all(|(item, shape)| shape.fits(item))
            }
            (Self::List { item, .. } | Self::Table { row: item, .. }, Form::List(items)) => {
                items.iter().all(|each| item.fits(each))
            }
            _ => self.opens_like(node),
        }
    }

    /// `key` is the innermost that holds the value.
    pub(super) fn mismatch(&self, subject: &str, node: &Node, key: Option<Key>, units: Units) -> Diagnostic {
        let found = match &node.form {
            Form::Blank | Form::Null | Form::Refused => "nothing".into(),
            Form::Scalar(text) => quoted(text),
            Form::List(_) => "a list".into(),
            Form::Map(_) => "keys and values".into(),
        };
        let hint = match (self, key) {
            (Self::Word(words), _) => format!("choose from {}", listed(words)),
            (_, Some(Key { name, example: Some(example), .. })) => {
                format!("write it like `{name}: {example}`")
            }
            (&Self::Quantity(dimension, range), _) => {
                Expected::new(subject, dimension, range, units).examples()
            }
            (Self::Text, _) => "put text that starts with a bracket, or holds a colon, in quotes".into(),
            (Self::Flag, _) => "write `true` or `false`".into(),
            (Self::Count(least, most), _) => format!("give a whole number from {least} to {most}"),
            (Self::Pair(Self::Quantity(..), _), _) => {
                "write it like `[10.5, 20]`, with a point for decimals".into()
            }
            _ => key.map_or("give one value", |key| key.about).into(),
        };
        error!("{subject} needs {} here, but has {found}", self.noun()).hint(hint)
    }

    fn noun(&self) -> &'static str {
        match self {
            Self::Quantity(dimension, _) => dimension.noun(),
            Self::Count(..) => "a whole number",
            Self::Flag => "true or false",
            Self::Text => "text",
            Self::Name => "a name",
            Self::Word(_) => "a word",
            Self::Pair(..) => "two values in brackets",
            Self::Triple(_) => "three values in brackets",
            Self::List { .. } => "a list",
            Self::Table { row: Self::Either(_), .. } => "a list or the path of a CSV file",
            Self::Table { .. } => "a list of pairs or the path of a CSV file",
            Self::Map(_) => "keys and values",
            Self::Named { .. } => "names, each with its value",
            Self::Either(shapes) => shapes.first().map_or("a value", Self::noun),
        }
    }
}
