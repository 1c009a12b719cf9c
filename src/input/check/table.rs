//! A table that stands in a file of its own.

use std::sync::Arc;

use super::Checker;
use crate::base::{Diagnostic, Place};
use crate::input::decode::decode;
use crate::input::field::{Content, Field, TableFile};
use crate::input::quantity::Expected;
use crate::input::rows;
use crate::input::shape::{Dimension, Range, Shape};
use crate::input::words::{one_line, quoted};

/// A column in the wrong notation is faulty on every line, and a few of them say it all.
const FAULTS_SHOWN: usize = 10;

impl Checker<'_> {
    pub(super) fn table(&mut self, row: &Shape, least: usize, path: &str, place: Place) -> Option<Content> {
        let text = self.load(path).map_or_else(|error| self.refuse(place, error), Some)?;
        let name = one_line(path);
        let on_line = |(line, said): (usize, Diagnostic)| {
            Diagnostic { message: format!("{name}:{line}: {}", said.message), ..said }.at(place)
        };
        let expected =
            columns(row).into_iter().zip(["the first column", "the second column", "the third column"]);
        let expected =
            expected.map(|((dimension, range), name)| Expected::new(name, dimension, range, self.units));
        match rows::read(&text, expected.collect()) {
            Ok(rows::Sheet { rows, headings: (header_line, headings), unused, titles, warnings }) => {
                self.count(
                    &format!("the table in {}", quoted(path)),
                    rows.len(),
                    (least, usize::MAX),
                    place,
                )?;
                self.warnings.extend(warnings.into_iter().map(on_line));
                let titles = titles.into_iter().map(|(_, title)| title).collect();
                let file = Arc::new(TableFile { name, place, header_line, headings, unused, titles });
                let field = |line, content| Field { content, place, row: Some((file.clone(), line)) };
                let rows = rows.into_iter().map(|(line, cells)| {
                    field(
                        line,
                        Content::List(
                            cells.into_iter().map(|cell| field(line, Content::Number(cell))).collect(),
                        ),
                    )
                });
                Some(Content::List(rows.collect()))
            }
            Err(errors) => {
                self.errors.extend(errors.into_iter().take(FAULTS_SHOWN).map(on_line));
                None
            }
        }
    }

    fn load(&self, path: &str) -> Result<String, Diagnostic> {
        let cannot = |why: String| error!("cannot read the table {}: {why}", quoted(path));
        let Some(loader) = self.loader else {
            return Err(cannot("this design is read without access to files".into())
                .hint("write the rows in the design, as in `[[0, 0], [90, 10]]`"));
        };
        let bytes = loader(path).map_err(|error| {
            cannot(error.to_string()).hint(if one_line(path) == path.trim() {
                "give the path of a CSV file, from the folder that holds the design"
            } else {
                "a backslash in double quotes starts an escape: write the path with `/`, or in single quotes"
            })
        })?;
        decode(&bytes).map_err(|error| Diagnostic { hints: error.hints, ..cannot(error.message) })
    }
}

fn columns(row: &Shape) -> Vec<(Dimension, Range)> {
    match row {
        Shape::Pair(first, second) => vec![measure(first), measure(second)],
        Shape::Triple(cells) => cells.iter().map(measure).collect(),
        Shape::Either([.., last]) => columns(last),
        other => vec![measure(other); 2],
    }
}

fn measure(shape: &Shape) -> (Dimension, Range) {
    if let Shape::Quantity(dimension, range) = *shape {
        (dimension, range)
    } else {
        (Dimension::Plain, Range::Any)
    }
}
