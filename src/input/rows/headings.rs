//! What stands above a table's figures: which lines are its header, and which columns are wanted.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::names::{DIRECTIONS, NAMES, is_header, names};
use super::records::{OnLine, Record, figures, is_failure, is_figure};
use crate::base::Diagnostic;
use crate::input::number;
use crate::input::shape::Dimension;
use crate::input::unit::Unit;
use crate::input::words::quoted;

/// Each column's heading, with any unit from a row of its own in brackets.
#[derive(Default)]
pub(super) struct Header {
    pub line: usize,
    pub headings: Vec<String>,
}

/// The header, and the rows below it.
pub(super) fn split(records: &[Record]) -> (Header, &[Record]) {
    let (head, body) = records.split_at(first_row(records));
    let mut head = head.iter().rev().filter(|(_, cells)| !is_rule(cells));
    let header = match (head.next(), head.next()) {
        (Some((_, units)), Some((line, names))) if names.len() == units.len() && is_units(units) => {
            let with_unit = |(name, unit): (&String, &String)| match bare(unit) {
                "" => name.clone(),
                unit => format!("{name} ({unit})"),
            };
            Header { line: *line, headings: names.iter().zip(units).map(with_unit).collect() }
        }
        (Some((line, names)), _) if names.iter().filter(|name| !name.is_empty()).count() > 1 => {
            Header { line: *line, headings: names.clone() }
        }
        _ => Header::default(),
    };
    (header, body)
}

/// Where the rows start. One that is faulty must not pass for a heading, and be lost.
fn first_row(records: &[Record]) -> usize {
    let full = records.iter().position(|(_, cells)| figures(cells) >= 2).unwrap_or(records.len());
    let is_faulty = |(_, cells): &&Record| {
        let is_garbled = figures(cells) == 1 || cells.iter().all(|cell| cell.is_empty() || is_mistyped(cell));
        cells.len() > 1 && !is_units(cells) && (is_garbled || cells.iter().any(|cell| is_failure(cell)))
    };
    let garbled = full - records[..full].iter().rev().take_while(is_faulty).count();
    let Some(header) = records[..garbled].iter().rposition(|(_, cells)| is_header(cells)) else {
        return garbled;
    };
    let is_row = |index: &usize| {
        let cells = &records[*index].1;
        cells.len() > 1 && !is_units(cells) && !is_rule(cells)
    };
    (header + 1..garbled).find(is_row).unwrap_or(garbled)
}

/// A number with a letter in place of a digit, as `1O` is, or a mark for one that is missing.
fn is_mistyped(cell: &str) -> bool {
    let digits = cell.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    is_figure(&digits) || ["-", "?"].contains(&cell)
}

/// A line drawn under the headings.
fn is_rule(cells: &[String]) -> bool {
    let is_drawn = |cell: &String| cell.chars().all(|mark| "-=_:+".contains(mark));
    cells.iter().all(is_drawn) && cells.iter().any(|cell| cell.len() > 2)
}

fn is_units(cells: &[String]) -> bool {
    let is_unit = |cell: &String| Unit::named(&number::plain(bare(cell)), Dimension::Plain).is_some();
    let is_bracketed = |cell: &String| bare(cell) != cell;
    !is_header(cells)
        && cells.iter().any(|cell| is_unit(cell) || is_bracketed(cell))
        && cells
            .iter()
            .all(|cell| !is_figure(cell) || cell.contains(char::is_alphabetic) || cell.ends_with('"'))
}

fn filled((_, cells): &Record) -> Vec<usize> {
    cells.iter().positions(|cell| !cell.is_empty()).collect()
}

fn bare(unit: &str) -> &str {
    let inner = unit.strip_prefix(['(', '[']).and_then(|inner| inner.strip_suffix([')', ']']));
    inner.unwrap_or(unit)
}

impl Header {
    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    /// The two columns to read. `first` is what the first of them measures.
    pub fn columns(&self, body: &[Record], first: Dimension) -> Result<[usize; 2], OnLine<Diagnostic>> {
        let used: BTreeSet<usize> = body.iter().flat_map(filled).collect();
        let named = |known: &[&str], taken: Option<usize>| {
            self.headings.iter().positions(|heading| names(heading, known)).find(|at| Some(*at) != taken)
        };
        // Beside a point's x and y, an angle is some other column.
        let point = named(&["y"], None).and_then(|y| Some([named(&["x"], Some(y))?, y]));
        let pair = named(NAMES[1], None).and_then(|second| Some([named(NAMES[0], Some(second))?, second]));
        let is_headed = used.last().is_none_or(|last| *last < self.headings.len());
        match (
            point.filter(|_| first == Dimension::Length).or(pair),
            used.iter().copied().collect_vec().as_slice(),
        ) {
            (Some(columns), _) if is_headed => Ok(columns),
            (_, &[first, second]) => Ok([first, second]),
            (_, [] | [_]) => Ok([0, 1]),
            _ => {
                let widest = body.iter().find(|record| filled(record).len() > 2).unwrap_or(&body[0]);
                let error = error!(
                    "the table has {} columns, and two are needed",
                    used.len()
                )
                .hint(
                    "keep two, or head the two to use `angle` and `lift` (`x` and `y`, `input` and `output`)",
                )
                .hint("with decimal commas, part the columns with semicolons");
                Err((widest.0, error))
            }
        }
    }

    /// The columns of x, y and an angle: those so headed, or else the only three.
    pub fn pose_columns(&self, body: &[Record]) -> Result<[usize; 3], OnLine<Diagnostic>> {
        let used = body.iter().flat_map(filled).sorted().dedup().collect_vec();
        let named = |known: &[&str]| self.headings.iter().position(|heading| names(heading, known));
        let is_headed = used.last().is_none_or(|last| *last < self.headings.len());
        let by_name = || Some([named(&["x"])?, named(&["y"])?, named(DIRECTIONS)?]);
        let by_name = by_name().filter(|columns| is_headed && columns.iter().all_unique());
        by_name.or(used[..].try_into().ok()).ok_or_else(|| {
            let error = error!("the table has {} columns, and three are needed", used.len())
                .hint("give x, y and the angle, in that order or under the headings `x`, `y` and `angle`")
                .hint("with decimal commas, part the columns with semicolons");
            (body[0].0, error)
        })
    }

    /// The headings of the columns that hold something and are not read.
    pub fn unused(&self, columns: &[usize], body: &[Record]) -> Vec<String> {
        let is_filled = |column: usize| {
            body.iter().any(|(_, cells)| cells.get(column).is_some_and(|cell| is_figure(cell)))
        };
        let unused =
            (0..self.headings.len()).filter(|column| !columns.contains(column) && is_filled(*column));
        unused.map(|column| self.headings[column].clone()).collect()
    }

    /// A warning where another column has as good a claim to be the second: an exhaust lift beside an intake lift.
    pub fn rival(&self, second: usize, unused: &[String]) -> Option<Diagnostic> {
        let taken = self.heading(second);
        let is_rival =
            |other: &&String| NAMES[1].iter().any(|name| names(taken, &[name]) && names(other, &[name]));
        let (other, taken) = (quoted(unused.iter().find(is_rival)?), quoted(taken));
        let warning = warning!("the column {taken} is read, and {other} is not");
        Some(warning.hint("delete or rename the one that is not wanted"))
    }
}
