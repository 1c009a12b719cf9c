//! Two columns of figures from a CSV file, as a spreadsheet or a measuring machine writes it.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::number::{self, Decimal};
use super::quantity::{Expected, Quantity};
use super::unit::Unit;
use super::{Dimension, limits};
use crate::diagnostic::Diagnostic;

/// Words by which headings mark the first and the second column.
const HEADINGS: [&[&str]; 2] = [
    &["angle", "theta", "θ", "input", "x", "deg", "degrees"],
    &["lift", "displacement", "rise", "output", "y"],
];

/// Something about one line of the file.
pub(super) type OnLine<T> = (usize, T);

type Record = OnLine<Vec<String>>;

pub(super) fn read(
    text: &str,
    mut expected: [Expected; 2],
) -> Result<Vec<OnLine<[Quantity; 2]>>, Vec<OnLine<Diagnostic>>> {
    let records = records(text, delimiter(text));
    let (head, body) = records.split_at(first_row(&records));
    if let Some((line, _)) = body.get(limits::TABLE_ROWS) {
        let message = format!("the table passes the limit of {} rows", limits::TABLE_ROWS);
        return Err(vec![(*line, Diagnostic::error(message).hint("keep fewer rows"))]);
    }
    if body.is_empty() {
        let error = Diagnostic::error("no row has two numbers");
        return Err(vec![(
            1,
            error.hint("write two to a line, with a comma, a semicolon or a tab between them"),
        )]);
    }
    let headings = headings(head);
    let columns = columns(&headings, body).map_err(|error| vec![error])?;
    let decimal = decimal(body);
    for (expected, column) in expected.iter_mut().zip(columns) {
        let heading = headings.get(column).map_or("", String::as_str);
        let on_heading = |error| vec![(head.last().map_or(1, |(line, _)| *line), error)];
        expected.unit = unit(heading, expected).map_err(on_heading)?;
        expected.decimal = decimal;
    }
    let (rows, errors): (Vec<_>, Vec<_>) = body
        .iter()
        .map(|(line, cells)| {
            let read = |side: usize| match cells.get(columns[side]).filter(|cell| !cell.is_empty()) {
                Some(cell) => expected[side].read(cell).map_err(|error| (*line, error)),
                None => Err((
                    *line,
                    Diagnostic::error("this row lacks a value").hint("fill it in, or delete the row"),
                )),
            };
            Ok((*line, [read(0)?, read(1)?]))
        })
        .partition_result();
    if errors.is_empty() { Ok(rows) } else { Err(errors) }
}

fn is_figure(cell: &str) -> bool {
    let plain = number::plain(cell);
    let unsigned = number::sign(&plain).1;
    [Decimal::Point, Decimal::Comma]
        .into_iter()
        .filter_map(|mark| number::leading(unsigned, mark).ok())
        .any(|number| number.rest.trim().is_empty() || Unit::named(number.rest, Dimension::Length).is_some())
}

fn figures(cells: &[String]) -> usize {
    cells.iter().filter(|cell| is_figure(cell)).count()
}

/// The separator that makes rows of figures of the most lines. A comma comes late, as it may mark decimals.
fn delimiter(text: &str) -> u8 {
    const SAMPLE: usize = 60;
    let sample = text.lines().filter(|line| line.contains(char::is_alphanumeric)).take(SAMPLE).join("\n");
    let rows =
        |delimiter| records(&sample, delimiter).iter().filter(|(_, cells)| figures(cells) >= 2).count();
    b";\t,| ".iter().copied().min_by_key(|delimiter| std::cmp::Reverse(rows(*delimiter))).unwrap_or(b',')
}

/// The rows that hold something, and no more of them than it takes to see that there are too many.
fn records(text: &str, delimiter: u8) -> Vec<Record> {
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter);
    let mut records = Vec::new();
    let (mut counted, mut line) = (0, 1);
    for record in reader.from_reader(text.as_bytes()).into_records().flatten() {
        // The reader's own position lies before any empty lines that it skipped.
        let before = record.position().map_or(counted, |position| position.byte() as usize);
        let start = before + text.as_bytes()[before..].iter().take_while(|byte| **byte == b'\n').count();
        line += text.as_bytes()[counted..start].iter().filter(|byte| **byte == b'\n').count();
        counted = start;
        let cells = record.iter().map(unwrapped).filter(|cell| delimiter != b' ' || !cell.is_empty());
        let cells: Vec<String> = cells.map(String::from).collect();
        let is_comment = cells.first().is_some_and(|first| first.starts_with('#') && !is_failure(first))
            && !is_heading(&cells)
            && !is_overflow(&cells);
        if !is_comment && cells.iter().any(|cell| !cell.is_empty()) {
            records.push((line, cells));
        }
        if records.len() > 2 * limits::TABLE_ROWS {
            break;
        }
    }
    records
}

/// What a spreadsheet or a program leaves in place of a number: `#DIV/0!`, `#N/A`, `NaN`.
fn is_failure(cell: &str) -> bool {
    let is_code = |code: &str| {
        !code.contains(|letter: char| letter.is_lowercase() || letter == ' ') && code.ends_with(['!', '?'])
    };
    cell.strip_prefix('#').is_some_and(is_code)
        || ["#n/a", "#nv", "nan", "n/a"].contains(&cell.to_lowercase().as_str())
}

/// A spreadsheet shows `#####` for a number that is wider than its column.
fn is_overflow(cells: &[String]) -> bool {
    cells[0].len() > 2
        && cells[0].bytes().all(|byte| byte == b'#')
        && cells.len() == 2
        && is_figure(&cells[1])
}

/// NumPy writes the header as a comment.
fn is_heading(cells: &[String]) -> bool {
    cells.len() > 1 && cells.iter().zip(HEADINGS).all(|(cell, words)| names(cell, words))
}

/// A cell without the padding, or the marks by which a spreadsheet keeps a number as text.
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches(['=', '\'']);
    cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// Where the figures start. A row with one figure just above them is a faulty row, not a heading.
fn first_row(records: &[Record]) -> usize {
    let full = records.iter().position(|(_, cells)| figures(cells) >= 2).unwrap_or(records.len());
    let is_faulty = |(_, cells): &&Record| {
        cells.len() > 1 && (figures(cells) == 1 || cells.iter().any(|cell| is_failure(cell)))
    };
    full - records[..full].iter().rev().take_while(is_faulty).count()
}

/// Each column's heading. A row of units may stand below the row of names.
fn headings(head: &[Record]) -> Vec<String> {
    let is_unit = |cell: &String| {
        cell.is_empty()
            || Unit::named(number::plain(cell).trim_matches(['(', ')', '[', ']']), Dimension::Plain).is_some()
    };
    let headings: Vec<String> = match head {
        [.., (_, names), (_, units)] if names.len() == units.len() && units.iter().all(is_unit) => {
            names.iter().zip(units).map(|(name, unit)| format!("{name} {unit}")).collect()
        }
        [.., (_, names)] if names.iter().filter(|name| !name.is_empty()).count() > 1 => names.clone(),
        _ => Vec::new(),
    };
    headings.iter().map(|heading| number::plain(heading)).collect()
}

fn words(heading: &str) -> impl DoubleEndedIterator<Item = &str> {
    heading.split([' ', '_', '-', '/', ',', '(', ')', '[', ']', '#']).filter(|word| !word.is_empty())
}

fn names(heading: &str, known: &[&str]) -> bool {
    words(&heading.to_lowercase()).any(|word| known.contains(&word))
}

fn columns(headings: &[String], body: &[Record]) -> Result<[usize; 2], OnLine<Diagnostic>> {
    let filled = |(_, cells): &Record| cells.iter().positions(|cell| !cell.is_empty()).collect_vec();
    let used: BTreeSet<usize> = body.iter().flat_map(filled).collect();
    let second = headings.iter().position(|heading| names(heading, HEADINGS[1]));
    let first =
        headings.iter().positions(|heading| names(heading, HEADINGS[0])).find(|at| Some(*at) != second);
    let is_headed = used.last().is_none_or(|last| *last < headings.len());
    match (first, second, used.iter().copied().collect_vec().as_slice()) {
        (Some(first), Some(second), _) if is_headed => Ok([first, second]),
        (_, _, &[first, second]) => Ok([first, second]),
        (_, _, [] | [_]) => Ok([0, 1]),
        _ => {
            let widest = body.iter().find(|record| filled(record).len() > 2).unwrap_or(&body[0]);
            let error = Diagnostic::error(format!(
                "the table has {} columns, and two are needed",
                used.len()
            ))
            .hint("keep two, or head the two to use `angle` and `lift` (`x` and `y`, `input` and `output`)")
            .hint("with decimal commas, part the columns with semicolons");
            Err((widest.0, error))
        }
    }
}

/// The decimal sign, if the cells that leave no doubt all agree.
fn decimal(body: &[Record]) -> Decimal {
    let marks = body.iter().flat_map(|(_, cells)| cells).map(|cell| number::shown_mark(&number::plain(cell)));
    marks.filter(|mark| *mark != Decimal::Unknown).all_equal_value().unwrap_or_default()
}

/// The unit that ends a heading: `lift (in)`, `lift/mm`, `angle_rad`.
fn unit(heading: &str, expected: &Expected) -> Result<Option<Unit>, Diagnostic> {
    let Some(last) = words(heading).next_back() else { return Ok(None) };
    let is_bracketed = heading.ends_with([')', ']']);
    // Alone, `m`, `s` and `h` are as likely to be symbols as units.
    let is_symbol = !is_bracketed && last.len() == 1 && last != "\"" && words(heading).count() == 1;
    match Unit::named(last, expected.dimension).filter(|_| !is_symbol) {
        Some(unit) if expected.dimension.admits(unit.dimension) => Ok(Some(unit)),
        Some(unit) if is_bracketed || last.len() > 1 => {
            let (wanted, found) = (expected.dimension.noun(), unit.dimension.noun());
            let message = format!("{} must be {wanted}, but its heading gives {found}", expected.subject);
            Err(Diagnostic::error(message).hint("check the order of the columns, and their units"))
        }
        _ => Ok(None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Range;
    use crate::units::Units;

    fn table(text: &str) -> Result<Vec<[f64; 2]>, String> {
        let column = |dimension| Expected::new("the column", dimension, Range::Any, Units::Millimetres);
        match read(text, [column(Dimension::Angle), column(Dimension::LengthOrAngle)]) {
            Ok(rows) => Ok(rows.iter().map(|(_, row)| row.map(|quantity| quantity.value)).collect()),
            Err(errors) => Err(format!("{}: {}", errors[0].0, errors[0].1)),
        }
    }

    #[test]
    fn every_dialect_gives_the_same_rows() {
        for text in [
            "0,0\n22.5,1.27\n180,12.7",
            "angle,lift\n0, 0\n22.5, 1.27\n180, 12.7\n",
            "sep=;\nCam 7, intake\n\nWinkel;Hub\n0;0,000\n;\n22,500;1,270\n\n180;12,700\n;\n",
            "Rev\t3\nangle\tlift\n0\t0\n22,5\t1,27\n180\t12,7\n",
            "\"0\",\"0\"\n\"22,5\",\"1,27\"\n\"180\",\"12,7\"\n",
            "# measured\n  0    0\n 22.5  1.27\n180   12.7\n",
            "Angle (°),Lift [in]\n0,0\n22.5,0.05\n180,0.5\n",
            "# angle_deg,lift_in\n0,0\n22.5,0.05\n180,0.5\n",
            "angle,lift\ndeg,cm\n0,0\n22.5,0.127\n180,1.27\n",
            "lift,angle\n0,0\n1.27,22.5\n12.7,180\n",
            "no,cam angle,lift,note\n1,0,0,start\n2,22.5,1.27,\n3,180,12.7,top\n",
            ",,\n,0°,0 mm,\n,22.5°,1.27 mm,\n,180°,1/2 in,\n",
        ] {
            assert_eq!(table(text), Ok(vec![[0.0, 0.0], [22.5, 1.27], [180.0, 12.7]]), "{text}");
        }
    }

    #[test]
    fn a_fault_is_named_with_its_line() {
        for (text, start, cause) in [
            ("angle,lift\n0,0\n\n\n90,1o\n", "5:", "`1o`"),
            ("angle,lift\nO,0\n90,1\n180,2\n", "2:", "`O`"),
            ("0,0\n90,\n180,2\n", "2:", "lacks a value"),
            ("0,0\n#DIV/0!,1\n180,2\n", "2:", "`#DIV/0!`"),
            ("0,0\n#####,1\n180,2\n", "2:", "`#####`"),
            ("angle,lift\n#N/A,#N/A\n180,2\n", "2:", "`#N/A`"),
            ("angle\n0\n90\n", "1:", "no row has two numbers"),
            ("angle,lift\n0,0\n22,5,1,27\n", "3:", "decimal commas"),
            ("0;0\n90;1,200\n", "2:", "decimals or thousands"),
            ("0;0,5\n90;1.200\n", "2:", "decimals or thousands"),
            ("time (s),lift\n0,0\n", "1:", "a time"),
        ] {
            let error = table(text).expect_err(text);
            assert!(error.starts_with(start) && error.contains(cause), "{error}");
        }
    }
}
