//! Whether a value has the form of a shape, and how to say so where it has not.

use itertools::Itertools;

use crate::diagnostic::Diagnostic;
use crate::input::words::{listed, quoted};
use crate::input::{Form, Node, Shape};

impl Shape {
    /// Whether both are scalars, lists or maps.
    pub(super) fn opens_like(&self, node: &Node) -> bool {
        match (self, &node.form) {
            (Self::Either(shapes), _) => shapes.iter().any(|shape| shape.opens_like(node)),
            (Self::Map(_), form) => matches!(form, Form::Map(_) | Form::Blank),
            (Self::Named { .. }, form) => matches!(form, Form::Map(_)),
            (Self::Pair(..) | Self::List { .. }, form) => matches!(form, Form::List(_)),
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

    pub(super) fn mismatch(&self, subject: &str, node: &Node) -> Diagnostic {
        let found = match &node.form {
            Form::Blank | Form::Null => "nothing".into(),
            Form::Scalar(text) => quoted(text),
            Form::List(_) => "a list".into(),
            Form::Map(_) => "keys and values".into(),
        };
        let hint = match self {
            Self::Quantity(dimension, _) => format!("write it like {}", dimension.examples()),
            Self::Word(words) => format!("choose from {}", listed(words)),
            Self::Text => "put text that starts with a bracket, or holds a colon, in quotes".into(),
            _ => format!("write it like `{}`", self.sample()),
        };
        Diagnostic::error(format!("{subject} needs {} here, but has {found}", self.noun())).hint(hint)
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
            Self::List { .. } => "a list",
            Self::Table { .. } => "a list of pairs or the path of a CSV file",
            Self::Map(_) => "keys and values",
            Self::Named { .. } => "names, each with its value",
            Self::Either(shapes) => shapes.first().map_or("a value", Self::noun),
        }
    }

    /// A value of this shape in outline.
    fn sample(&self) -> String {
        match self {
            Self::Quantity(..) => "10".into(),
            Self::Count(least, _) => least.to_string(),
            Self::Flag => "true".into(),
            Self::Text => "text".into(),
            Self::Name => "A".into(),
            Self::Word(words) => words.first().copied().unwrap_or_default().into(),
            Self::Pair(first, second) => format!("[{}, {}]", first.sample(), second.sample()),
            Self::List { item, .. } | Self::Table { row: item, .. } => format!("[{}, …]", item.sample()),
            Self::Map(keys) => {
                format!("{{{}}}", keys.iter().take(3).map(|key| format!("{}: …", key.name)).join(", "))
            }
            Self::Named { item, .. } => format!("{{name: {}, …}}", item.sample()),
            Self::Either(shapes) => shapes.first().map(Self::sample).unwrap_or_default(),
        }
    }
}
