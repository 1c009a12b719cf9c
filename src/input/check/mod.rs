//! Checks a tree against its `Shape`, gathering every fault.

mod form;
mod keys;
mod table;

use unicode_normalization::UnicodeNormalization;

use super::field::{Content, Field};
use super::quantity::{Expected, Quantity};
use super::shape::{Dimension, Key, Range, Shape};
use super::tree::{Form, Node};
use super::words::{choose, fold, quoted, suggest, unfit_for_a_file};
use super::{comma, limits};
use crate::base::{Diagnostic, Place, Units};

/// Gives the content of a file that a design names.
pub(crate) type Loader<'a> = dyn Fn(&str) -> std::io::Result<Vec<u8>> + 'a;

/// Each method gives `None` for a faulty value, and has then recorded why.
pub(crate) struct Checker<'a> {
    pub units: Units,
    loader: Option<&'a Loader<'a>>,
    /// The innermost key whose value is being checked.
    key: Option<Key>,
    pub errors: Vec<Diagnostic>,
    /// Doubts about values that are taken all the same. They count against the mechanism being checked.
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    pub fn new(loader: Option<&'a Loader<'a>>) -> Self {
        Self { units: Units::default(), loader, key: None, errors: Vec::new(), warnings: Vec::new() }
    }

    pub fn refuse<T>(&mut self, place: Place, error: Diagnostic) -> Option<T> {
        if !self.is_full() {
            self.errors.push(error.at(place));
        }
        None
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() >= limits::MESSAGES
    }

    /// `subject` is how messages name the value: its key, in backticks.
    pub fn value(&mut self, subject: &str, shape: &Shape, node: &Node) -> Option<Field> {
        if self.is_full() || matches!(node.form, Form::Refused) {
            return None;
        }
        let content = match (shape, &node.form) {
            (Shape::Either(shapes), _) => return self.either(subject, shapes, node),
            (Shape::Map(keys), Form::Map(_) | Form::Blank) => {
                Content::Map(self.fields(subject, &[keys], node.pairs(), node.place)?)
            }
            (Shape::Named { item, most }, Form::Map(_)) => {
                Content::Map(self.named(subject, item, *most, node)?)
            }
            (Shape::Pair(first, second), Form::List(items)) => {
                self.pair(subject, [first, second], items, node)?
            }
            (Shape::Triple(shapes), Form::List(items)) => self.triple(subject, shapes, items, node)?,
            (Shape::List { item, least, most }, Form::List(items)) => {
                self.list(subject, item, (*least, *most), items, node.place)?
            }
            (Shape::List { least: 0, .. }, Form::Blank) => Content::List(Vec::new()),
            (Shape::List { item, least: 0 | 1, .. }, Form::Scalar(text))
                if item.fits(node) && comma::is_one(text) =>
            {
                Content::List(vec![self.value(subject, item, node)?])
            }
            (Shape::Table { row, least }, Form::List(items)) => {
                self.list(subject, row, (*least, limits::TABLE_ROWS), items, node.place)?
            }
            (Shape::Table { row, least }, Form::Scalar(path)) => self.table(row, *least, path, node.place)?,
            (_, Form::Scalar(text)) if shape.fits(node) => scalar(subject, shape, text, self.key, self.units)
                .map_or_else(|error| self.refuse(node.place, error), Some)?,
            _ => return self.refuse(node.place, shape.mismatch(subject, node, self.key, self.units)),
        };
        Some(Field::new(content, node.place))
    }

    /// The first shape that takes the value; or else the faults against the one that it most resembles.
    fn either(&mut self, subject: &str, shapes: &[Shape], node: &Node) -> Option<Field> {
        let (errors, warnings) = (self.errors.len(), self.warnings.len());
        for shape in shapes.iter().filter(|shape| shape.fits(node)) {
            if let Some(field) = self.value(subject, shape, node) {
                return Some(field);
            }
            self.errors.truncate(errors);
            self.warnings.truncate(warnings);
        }
        let alike = shapes.iter().find(|shape| shape.fits(node));
        self.value(
            subject,
            alike.or(shapes.iter().find(|shape| shape.opens_like(node))).or(shapes.first())?,
            node,
        )
    }

    fn pair(
        &mut self,
        subject: &str,
        shapes: [&'static Shape; 2],
        items: &[Node],
        node: &Node,
    ) -> Option<Content> {
        let [first, second] = &*comma::as_pair(items) else {
            let message = format!("{subject} needs two values here, but has {}", items.len());
            let hints = Shape::Pair(shapes[0], shapes[1]).mismatch(subject, node, self.key, self.units).hints;
            let error = Diagnostic { hints, ..Diagnostic::error(message) };
            let is_spatial = items.len() == 3
                && shapes.iter().all(|shape| matches!(shape, Shape::Quantity(Dimension::Length, _)));
            let flat = "kinedraft works in one plane, so a point has no z";
            return self.refuse(node.place, if is_spatial { error.hint(flat) } else { error });
        };
        let (first, second) = (self.value(subject, shapes[0], first), self.value(subject, shapes[1], second));
        Some(Content::List(vec![first?, second?]))
    }

    fn triple(
        &mut self,
        subject: &str,
        shapes: &'static [Shape; 3],
        items: &[Node],
        node: &Node,
    ) -> Option<Content> {
        if items.len() != shapes.len() {
            let message = format!("{subject} needs three values here, but has {}", items.len());
            let hints = Shape::Triple(shapes).mismatch(subject, node, self.key, self.units).hints;
            return self.refuse(node.place, Diagnostic { hints, ..Diagnostic::error(message) });
        }
        let fields: Vec<Option<Field>> =
            shapes.iter().zip(items).map(|(shape, item)| self.value(subject, shape, item)).collect();
        fields.into_iter().collect::<Option<_>>().map(Content::List)
    }

    fn list(
        &mut self,
        subject: &str,
        item: &Shape,
        (least, most): (usize, usize),
        items: &[Node],
        place: Place,
    ) -> Option<Content> {
        if matches!(item, Shape::Quantity(..))
            && let Some(doubt) = comma::doubt(items)
        {
            return self.refuse(doubt.place.unwrap_or(place), doubt);
        }
        let counted = self.count(subject, items.len(), (least, most), place);
        if items.len() > most {
            return None;
        }
        let fields: Vec<Option<Field>> = items.iter().map(|node| self.value(subject, item, node)).collect();
        counted.and(fields.into_iter().collect()).map(Content::List)
    }

    fn count(
        &mut self,
        subject: &str,
        count: usize,
        (least, most): (usize, usize),
        place: Place,
    ) -> Option<()> {
        let has = format!("{subject} has {count} {}", if count == 1 { "entry" } else { "entries" });
        let (message, hint) = match count {
            _ if (least..=most).contains(&count) => return Some(()),
            _ if least == most => (format!("{has}, and needs exactly {least}"), format!("give {least}")),
            _ if count < least => {
                (format!("{has}, and needs at least {least}"), format!("add {}", least - count))
            }
            _ => (format!("{has}, and the limit is {most}"), format!("remove {}", count - most)),
        };
        self.refuse(place, Diagnostic::error(message).hint(hint))
    }
}

fn scalar(
    subject: &str,
    shape: &Shape,
    text: &str,
    key: Option<Key>,
    units: Units,
) -> Result<Content, Diagnostic> {
    let must_be = |what: &str| error!("{subject} must be {what}, but is {}", quoted(text));
    match *shape {
        Shape::Quantity(dimension, range) => {
            let example =
                key.filter(|key| matches!(key.shape, Shape::Quantity(..))).and_then(|key| key.example);
            Expected { example, ..Expected::new(subject, dimension, range, units) }
                .read(text)
                .map(Content::Number)
        }
        Shape::Count(least, most) => {
            let is_count = |read: &Quantity| read.value.fract() == 0.0;
            let range = Range::Within(least as f64, most as f64);
            let read =
                Expected::new(subject, Dimension::Plain, range, units).read(text).ok().filter(is_count);
            let wanted = format!("a whole number from {least} to {most}");
            read.map(Content::Number).ok_or_else(|| must_be(&wanted).hint(format!("give {wanted}")))
        }
        Shape::Flag => match fold(text).as_str() {
            "true" | "yes" | "on" | "y" | "1" => Ok(Content::Flag(true)),
            "false" | "no" | "off" | "n" | "0" => Ok(Content::Flag(false)),
            _ => Err(must_be("true or false").hint("write `true` or `false`")),
        },
        Shape::Word(words) => choose(text, words)
            .map(|word| Content::Text(word.into()))
            .ok_or_else(|| suggest(text, words, error!("{subject} cannot be {}", quoted(text)))),
        Shape::Name => name(text).map(Content::Text),
        _ if text.chars().count() > limits::TEXT_CHARACTERS => {
            let error = error!("{subject} passes the limit of {} characters", limits::TEXT_CHARACTERS);
            Err(error.hint("shorten it"))
        }
        _ => Ok(Content::Text(super::words::one_line(text))),
    }
}

fn name(text: &str) -> Result<String, Diagnostic> {
    let name: String = text.trim().nfc().collect();
    match unfit_for_a_file(&name) {
        None => Ok(name),
        Some(reason) => Err(error!("{} cannot be a name: {reason}", quoted(&name))
            .hint("names become those of files, so keep to letters, digits, spaces, `-` and `_`")),
    }
}
