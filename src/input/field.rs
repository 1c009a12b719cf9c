//! Values that have been checked against their `Shape`, so that taking them out cannot fail.
//!
//! Asking a field for a form that it does not have gives an empty answer.

use std::sync::Arc;

use kurbo::Point;

use super::quantity::Quantity;
use super::shape::Dimension;
use crate::base::{Diagnostic, Given, Place};

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Number(Quantity),
    Flag(bool),
    /// A word is held as its `Shape` spells it.
    Text(String),
    /// A list, a pair, or the rows of a table.
    List(Vec<Field>),
    Map(Fields),
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub content: Content,
    pub place: Place,
    /// The CSV file and the line that it came from. `place` is then where the design names that file.
    pub row: Option<(Arc<TableFile>, usize)>,
}

/// A CSV file, and what its header says.
#[derive(Debug)]
pub(crate) struct TableFile {
    pub name: String,
    /// Where the design names it.
    pub place: Place,
    pub header_line: usize,
    /// Those of the columns that are read, which may be empty.
    pub headings: Vec<String>,
    /// The headings of its other columns of figures.
    pub unused: Vec<String>,
    /// The other lines above its rows.
    pub titles: Vec<String>,
}

impl TableFile {
    /// A warning about its header.
    pub fn warning(&self, message: &str) -> Diagnostic {
        warning!("{}:{}: {message}", self.name, self.header_line).at(self.place)
    }
}

/// The entries of a map, in the file's order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fields {
    pub entries: Vec<(Given<String>, Field)>,
    pub place: Place,
}

impl Field {
    pub const fn new(content: Content, place: Place) -> Self {
        Self { content, place, row: None }
    }

    /// An error about this value. For a row of a CSV file, it names that file and the line.
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        let origin =
            self.row.as_ref().map(|(file, line)| format!("{}:{line}: ", file.name)).unwrap_or_default();
        Diagnostic::error(origin + &message.into()).at(self.place)
    }

    /// The file from which a table was read.
    pub fn table_file(&self) -> Option<&TableFile> {
        self.items().first()?.row.as_ref().map(|(file, _)| &**file)
    }

    pub fn given<T>(&self, value: T) -> Given<T> {
        Given { value, place: self.place }
    }

    pub fn number(&self) -> f64 {
        if let Content::Number(quantity) = self.content { quantity.value } else { 0.0 }
    }

    pub fn radians(&self) -> f64 {
        self.number().to_radians()
    }

    /// `Length`, `Angle`, `Time` and so on where the number carried a unit; `None` where it was bare.
    pub fn written_as(&self) -> Option<Dimension> {
        if let Content::Number(quantity) = self.content { quantity.written } else { None }
    }

    pub fn flag(&self) -> bool {
        matches!(self.content, Content::Flag(true))
    }

    pub fn is_number(&self) -> bool {
        matches!(self.content, Content::Number(_))
    }

    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub fn text(&self) -> &str {
        if let Content::Text(text) = &self.content { text } else { "" }
    }

    pub fn items(&self) -> &[Field] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    pub fn fields(&self) -> &Fields {
        static NONE: Fields = Fields { entries: Vec::new(), place: Place { line: 0, column: 0, length: 0 } };
        if let Content::Map(fields) = &self.content { fields } else { &NONE }
    }

    pub fn pair(&self) -> (f64, f64) {
        if let [first, second] = self.items() { (first.number(), second.number()) } else { (0.0, 0.0) }
    }

    fn settle_input(&mut self, key: &str, is_linear: bool, errors: &mut Vec<Diagnostic>) {
        let (wanted, written) = match &mut self.content {
            Content::Map(fields) => return fields.settle_input(is_linear, errors),
            Content::List(items) => {
                // One message serves a whole list.
                let mut own = Vec::new();
                items.iter_mut().for_each(|item| item.settle_input(key, is_linear, &mut own));
                return errors.extend(own.into_iter().next());
            }
            Content::Number(Quantity { wanted, written, .. })
                if matches!(
                    wanted,
                    Dimension::Input | Dimension::InputSpeed | Dimension::InputAcceleration
                ) =>
            {
                let wanted = wanted.either().map_or(*wanted, |either| either[usize::from(is_linear)]);
                (wanted, *written.get_or_insert(wanted))
            }
            Content::Number(Quantity { wanted: Dimension::Span, written, .. }) if is_linear => {
                return *written = written.or(Some(Dimension::Length));
            }
            _ => return,
        };
        if written != wanted {
            let input = if is_linear { "moves in a line" } else { "turns" };
            let message = format!(
                "`{key}` must be {} here, since the input {input}, but is {}",
                wanted.noun(),
                written.noun()
            );
            errors.push(self.error(message).hint(format!("write it like {}", wanted.examples())));
        }
    }

    pub fn point(&self) -> Point {
        self.pair().into()
    }

    pub fn points(&self) -> Vec<Point> {
        self.items().iter().map(Self::point).collect()
    }
}

impl Fields {
    pub fn get(&self, key: &str) -> Option<&Field> {
        self.entries.iter().find(|(name, _)| name.value == key).map(|(_, field)| field)
    }

    /// Gives every figure that is about the input its dimension, and refuses those whose unit says the other.
    pub fn settle_input(&mut self, is_linear: bool, errors: &mut Vec<Diagnostic>) {
        for (key, field) in &mut self.entries {
            field.settle_input(&key.value, is_linear, errors);
        }
    }

    pub fn key_place(&self, key: &str) -> Option<Place> {
        self.entries.iter().find(|(name, _)| name.value == key).map(|(name, _)| name.place)
    }

    /// A key that its `Shape` requires.
    pub fn required(&self, key: &str) -> &Field {
        static NONE: Field = Field::new(Content::Flag(false), Place { line: 0, column: 0, length: 0 });
        debug_assert!(self.get(key).is_some(), "`{key}` is not a required key");
        self.get(key).unwrap_or(&NONE)
    }

    pub fn number(&self, key: &str) -> Option<Given<f64>> {
        self.get(key).map(|field| field.given(field.number()))
    }

    pub fn radians(&self, key: &str) -> Option<Given<f64>> {
        self.get(key).map(|field| field.given(field.radians()))
    }

    pub fn text(&self, key: &str) -> Option<Given<&str>> {
        self.get(key).map(|field| field.given(field.text()))
    }

    /// The items of a list; none where the key is absent.
    pub fn items(&self, key: &str) -> &[Field] {
        self.get(key).map_or(&[], Field::items)
    }
}
