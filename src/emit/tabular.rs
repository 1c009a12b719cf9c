//! Tables as CSV, and lists of points.

use kurbo::Point;

use super::number::Put;
use crate::base::{Cell, Table};

pub(crate) fn csv(table: &Table) -> Vec<u8> {
    const IN_MEMORY: &str = "writing to memory cannot fail";
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    let headings = table.headings.iter().map(|heading| escape_formula(heading));
    writer.write_record(headings).expect(IN_MEMORY);
    let (mut record, mut digits) = (csv::ByteRecord::new(), Vec::new());
    for row in &table.rows {
        record.clear();
        for cell in row {
            digits.clear();
            record.push_field(match *cell {
                Cell::Text(ref text) => digits.put(&escape_formula(text)),
                Cell::Number(value, decimals) if value.is_finite() => digits.fixed(value, decimals),
                Cell::Number(..) => &digits,
            });
        }
        writer.write_byte_record(&record).expect(IN_MEMORY);
    }
    let bytes = writer.into_inner().expect(IN_MEMORY);
    // Without a byte-order mark, a spreadsheet takes UTF-8 for its local code page.
    if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() }
}

/// One point a line: x, y and a z of 0, with tabs between them.
pub(crate) fn xyz(points: &[Point]) -> Vec<u8> {
    let mut out = Vec::new();
    for point in points {
        out.fixed(point.x, 8).put("\t").fixed(point.y, 8).put("\t0\n");
    }
    out
}

/// Our own signs in ASCII, which every program reads alike.
fn spelt_out(text: &str) -> String {
    const SIGNS: [(char, &str); 6] =
        [('°', "deg"), ('²', "^2"), ('³', "^3"), ('·', "*"), ('×', "x"), ('⌀', "dia ")];
    SIGNS
        .into_iter()
        .filter(|&(sign, _)| text.contains(sign))
        .fold(text.into(), |text, (sign, words)| text.replace(sign, words))
}

/// Text that a spreadsheet would run as a formula gets a leading apostrophe.
fn escape_formula(text: &str) -> String {
    let text = spelt_out(text);
    let formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    if formula { format!("'{text}") } else { text }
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
    fn only_a_file_that_needs_it_has_a_byte_order_mark() {
        assert_eq!(csv(&Table::new(["⌀6 × 10"])), b"dia 6 x 10\n");
        assert_eq!(csv(&Table::new(["Lärche"])), "\u{feff}Lärche\n".as_bytes());
    }

    #[test]
    fn points_are_three_columns() {
        assert_eq!(xyz(&[Point::new(1.0, -0.25)]), b"1.00000000\t-0.25000000\t0\n");
    }
}
