//! Tables as CSV, and lists of points.

use kurbo::Point;

use super::number::Put;
use crate::table::{Cell, Table};

pub(crate) fn csv(table: &Table) -> Vec<u8> {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let headings = table.headings.iter().map(|heading| inert(&with_ascii_units(heading)));
    writer.write_record(headings).expect(IN_MEMORY);
    let (mut record, mut digits) = (csv::ByteRecord::new(), Vec::new());
    for row in &table.rows {
        record.clear();
        for cell in row {
            digits.clear();
            record.push_field(match *cell {
                Cell::Text(ref text) => digits.put(&inert(text)),
                Cell::Number(value, decimals) if value.is_finite() => digits.fixed(value, decimals),
                Cell::Number(..) => &digits,
            });
        }
        writer.write_byte_record(&record).expect(IN_MEMORY);
    }
    writer.into_inner().expect(IN_MEMORY)
}

/// One point a line: x, y and a z of 0, with tabs between them.
pub(crate) fn xyz(points: &[Point]) -> Vec<u8> {
    let mut out = Vec::new();
    for point in points {
        out.fixed(point.x, 8).put("\t").fixed(point.y, 8).put("\t0\n");
    }
    out
}

/// Spreadsheets guess at a CSV file's encoding, and only ASCII survives every guess.
fn with_ascii_units(heading: &str) -> String {
    heading.replace('°', "deg").replace('²', "^2").replace('³', "^3").replace('·', "*")
}

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
fn inert(text: &str) -> String {
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    if formula { format!("'{text}") } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_quoted_and_never_a_formula() {
        let mut table = Table::new(["=name", "angle (°)", "rate (mm/s²)"]);
        table.row([Cell::from(" =1+1"), Cell::Number(-1.5, 2), Cell::Number(f64::INFINITY, 2)]);
        table.row(["a, \"b\"", "-3", "@x"]);
        let expected = "'=name,angle (deg),rate (mm/s^2)\n' =1+1,-1.50,\n\"a, \"\"b\"\"\",-3,'@x\n";
        assert_eq!(String::from_utf8(csv(&table)).unwrap(), expected);
    }

    #[test]
    fn points_are_three_columns() {
        assert_eq!(xyz(&[Point::new(1.0, -0.25)]), b"1.00000000\t-0.25000000\t0\n");
    }
}
