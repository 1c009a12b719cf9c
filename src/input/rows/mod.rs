//! Two or three columns of figures from a CSV file, as a spreadsheet or a measuring machine writes it.

mod headings;
pub(crate) mod names;
mod records;
#[cfg(test)]
mod tests;
mod units;

use itertools::Itertools;

use self::records::OnLine;
use self::units::Stated;
use super::limits;
use super::quantity::{Expected, Quantity};
use crate::base::Diagnostic;

pub(crate) struct Sheet {
    pub rows: Vec<OnLine<Vec<Quantity>>>,
    /// Those of the columns that are read, which may be empty.
    pub headings: OnLine<Vec<String>>,
    /// The headings of the other columns of figures.
    pub unused: Vec<String>,
    /// The lines above the rows, other than the header.
    pub titles: Vec<OnLine<String>>,
    pub warnings: Vec<OnLine<Diagnostic>>,
}

pub(super) fn read(text: &str, mut expected: Vec<Expected>) -> Result<Sheet, Vec<OnLine<Diagnostic>>> {
    let notes = units::notes(text);
    let is_note = |line: &usize| notes.binary_search_by_key(line, |note| note.line).is_ok();
    let mut records = records::split(text);
    // A row of figures may end in a remark about units.
    records.retain(|(line, cells)| records::figures(cells) >= 2 || !is_note(line));
    let (header, body) = headings::split(&records);
    if let Some((line, _)) = body.get(limits::TABLE_ROWS) {
        let error = error!("the table passes the limit of {} rows", limits::TABLE_ROWS);
        return Err(vec![(*line, error.hint("keep fewer rows"))]);
    }
    if body.is_empty() {
        let error = error!("no row has two numbers");
        return Err(vec![(
            1,
            error.hint("write two to a line, with a comma, a semicolon or a tab between them"),
        )]);
    }
    let wanted = expected.iter().map(|expected| expected.dimension).collect_vec();
    let columns = match wanted[..] {
        [first, _] => header.columns(body, first).map(Vec::from),
        _ => header.pose_columns(body).map(Vec::from),
    };
    let columns = columns.map_err(|error| vec![error])?;
    let unused = header.unused(&columns, body);
    let mut warnings =
        Vec::from_iter(header.rival(columns[1], &unused).map(|warning| (header.line, warning)));
    let above = (1..body[0].0).zip(text.split('\n')).filter(|(line, _)| *line != header.line);
    let titles = above.map(|(line, title)| (line, title.trim().to_owned())).collect_vec();
    let decimal = records::decimal(body);
    for (side, expected) in expected.iter_mut().enumerate() {
        let own = units::of_heading(header.heading(columns[side]), expected)
            .map_err(|error| vec![(header.line, error)])?;
        let general = notes.iter().map(|note| (note.line, note.unit(side, &wanted)));
        let unread = titles.iter().filter(|(line, _)| !is_note(line));
        let general = general.chain(unread.map(|(line, title)| (*line, units::of_title(title, expected))));
        let found = [(header.line, own)]
            .into_iter()
            .chain(general)
            .find(|(_, stated)| !matches!(stated, Stated::Nothing));
        match found {
            Some((_, Stated::Unit(unit))) => expected.unit = Some(unit),
            Some((line, Stated::Unknown(warning))) => warnings.push((line, warning)),
            _ => {}
        }
        expected.decimal = decimal;
    }
    warnings.dedup();
    let (rows, errors): (Vec<_>, Vec<_>) = body
        .iter()
        .map(|(line, cells)| {
            let read = |side: usize| match cells.get(columns[side]).filter(|cell| !cell.is_empty()) {
                Some(cell) => expected[side].read(cell).map_err(|error| (*line, error)),
                None => Err((*line, error!("this row lacks a value").hint("fill it in, or delete the row"))),
            };
            Ok((*line, (0..columns.len()).map(read).try_collect()?))
        })
        .partition_result();
    let headings = (header.line, columns.iter().map(|&column| header.heading(column).into()).collect());
    if errors.is_empty() { Ok(Sheet { rows, headings, unused, titles, warnings }) } else { Err(errors) }
}
