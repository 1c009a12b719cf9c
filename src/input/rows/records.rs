//! The lines of a CSV file as cells, whatever its dialect.

use itertools::Itertools;

use super::names::is_header;
use crate::input::limits;
use crate::input::number::{self, Decimal};
use crate::input::shape::Dimension;
use crate::input::unit::Unit;

/// Something about one line of the file.
pub(crate) type OnLine<T> = (usize, T);

pub(super) type Record = OnLine<Vec<String>>;

pub(super) fn split(text: &str) -> Vec<Record> {
    let text = text.split('\n').map(unbracketed).join("\n");
    records(&text, delimiter(&text))
}

/// A row as a program prints it, such as `[15, 0.3],` or `- (15, 0.3)`, without its brackets.
fn unbracketed(line: &str) -> &str {
    const OPENING: [char; 3] = ['[', '(', '{'];
    const CLOSING: [char; 3] = [']', ')', '}'];
    let row = line.trim().trim_start_matches("- ").trim_end_matches([',', ';']);
    let inner = row.trim_start_matches(OPENING).trim_end_matches(CLOSING);
    let is_enclosed = row.starts_with(OPENING) && row.ends_with(CLOSING);
    let is_one_row = !inner.contains(OPENING) && !inner.contains(CLOSING);
    if (is_enclosed && is_one_row) || (inner.is_empty() && !row.is_empty()) { inner } else { line }
}

pub(super) fn is_figure(cell: &str) -> bool {
    let plain = number::plain(cell);
    let unsigned = number::sign(&plain).1;
    [Decimal::Point, Decimal::Comma]
        .into_iter()
        .filter_map(|mark| number::leading(unsigned, mark).ok())
        .any(|number| number.rest.trim().is_empty() || Unit::named(number.rest, Dimension::Length).is_some())
}

pub(super) fn figures(cells: &[String]) -> usize {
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
        // NumPy writes the header as a comment.
        let is_comment = cells.first().is_some_and(|first| first.starts_with('#') && !is_failure(first))
            && !is_header(&cells)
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
pub(super) fn is_failure(cell: &str) -> bool {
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

/// A cell without the padding, or the marks by which a spreadsheet keeps a number as text.
fn unwrapped(cell: &str) -> &str {
    let cell = cell.trim().trim_start_matches(['=', '\'']);
    cell.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// The decimal sign, if the cells that leave no doubt all agree.
pub(super) fn decimal(body: &[Record]) -> Decimal {
    let marks = body.iter().flat_map(|(_, cells)| cells).map(|cell| number::shown_mark(&number::plain(cell)));
    marks.filter(|mark| *mark != Decimal::Unknown).all_equal_value().unwrap_or_default()
}
