//! Bytes to text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits;
use crate::diagnostic::Diagnostic;

/// The text, with `\n` for every line end and a plain space for every no-break space.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > limits::FILE_BYTES {
        let message = format!("the file is larger than the limit of {} MB", limits::FILE_BYTES >> 20);
        return Err(Diagnostic::error(message).hint("check that it is the right file, or make it shorter"));
    }
    let text = characters(bytes);
    // DOS programs end a file with Ctrl-Z, and some loggers pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(Diagnostic::error("the file is not plain text")
            .hint("save a design as text, and a spreadsheet as CSV"));
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok(text.replace(['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'], " "))
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| bare_utf16(bytes)) {
            Some(encoding) => encoding.decode_with_bom_removal(bytes).0,
            None => str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode(bytes).0, Cow::from),
        },
    }
}

fn utf32(bytes: &[u8], number: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let (units, _) = bytes.as_chunks();
    units.iter().map(|unit| char::from_u32(number(*unit)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Keys and figures are ASCII, so UTF-16 with no byte-order mark shows as zeros in every other byte.
fn bare_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes.as_chunks::<2>();
    let mostly_zero = |high: usize| {
        3 * units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count() > units.len()
    };
    [UTF_16BE, UTF_16LE].into_iter().enumerate().find(|(high, _)| mostly_zero(*high)).map(|(_, found)| found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let text = "name: Förderer\nswing: 40°\n";
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let typed = text.replace('\n', end);
            for mark in ["", "\u{feff}"] {
                let marked = format!("{mark}{typed}");
                let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [marked.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), text);
                }
            }
            let latin: Vec<u8> = typed.chars().map(|letter| letter as u8).collect();
            assert_eq!(decode(&latin).unwrap(), text);
        }
        let wide: Vec<u8> = "\u{feff}δ: 1".chars().flat_map(|letter| (letter as u32).to_le_bytes()).collect();
        assert_eq!(decode(&wide).unwrap(), "δ: 1");
    }

    #[test]
    fn a_workbook_is_not_taken_for_text() {
        let refusal = decode(b"PK\x03\x04\x14\0\x06\x01[Content_Types].xml").unwrap_err();
        assert!(refusal.message.contains("not plain text"));
    }
}
