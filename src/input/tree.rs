//! A design as it was written, before anything is known of its meaning.

use super::words::fold;
use crate::base::{Given, Place};

pub(crate) type Pair = (Given<String>, Node);

#[derive(Clone, Debug, Default)]
pub(crate) enum Form {
    /// Nothing was written.
    #[default]
    Blank,
    /// `null` or `~`: programs write it for a key that they leave out.
    Null,
    /// A value whose fault has been reported already.
    Refused,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<Pair>),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub form: Form,
    pub place: Place,
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Form::Scalar(text) = &self.form { Some(text) } else { None }
    }

    pub fn pairs(&self) -> &[Pair] {
        if let Form::Map(pairs) = &self.form { pairs } else { &[] }
    }

    /// The entry under a key, however that is capitalised and joined.
    pub fn entry(&self, key: &str) -> Option<&Pair> {
        let key = fold(key);
        self.pairs().iter().find(|(name, node)| fold(&name.value) == key && !matches!(node.form, Form::Null))
    }

    /// Gives this node and all within it one place.
    pub fn relocate(&mut self, place: Place) {
        self.place = place;
        match &mut self.form {
            Form::List(items) => items.iter_mut().for_each(|item| item.relocate(place)),
            Form::Map(pairs) => pairs.iter_mut().for_each(|(key, value)| {
                key.place = place;
                value.relocate(place);
            }),
            _ => {}
        }
    }
}
