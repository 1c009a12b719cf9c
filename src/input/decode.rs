//! Bytes to text, however an editor or a spreadsheet saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use itertools::Itertools;

use super::limits;
use crate::base::{Diagnostic, Place};

/// The text, with `\n` for every line end and a plain space for every no-break space.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if bytes.len() > limits::FILE_BYTES {
        let error = error!("the file is larger than the limit of {} MB", limits::FILE_BYTES >> 20);
        return Err(error.hint("check that it is the right file, or make it shorter"));
    }
    let text = characters(bytes);
    // DOS programs end a file with Ctrl-Z, and some loggers pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err(
            error!("the file is not plain text").hint("save a design as text, and a spreadsheet as CSV")
        );
    }
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    // Text that is copied from a manual may bring its fences along.
    let text = text.split('\n').map(|line| if line.starts_with("```") { "" } else { line }).join("\n");
    Ok(text.replace(['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'], " "))
}

fn characters(bytes: &[u8]) -> Cow<'_, str> {
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| bare_utf16(bytes)) {
            Some(encoding) => encoding.decode_with_bom_removal(bytes).0,
            None => eight_bit(bytes),
        },
    }
}

/// UTF-8 in which an old editor left a byte or two, or else Windows-1252.
fn eight_bit(bytes: &[u8]) -> Cow<'_, str> {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) if is_code_page(bytes) => western(bytes),
        Err(_) => bytes
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())])
            .collect::<String>()
            .into(),
    }
}

fn is_code_page(bytes: &[u8]) -> bool {
    let wide =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() > wide.count()
}

/// Western words have few accents in a row, so a longer run is another script in a code page of its own.
pub(crate) fn doubt_encoding(bytes: &[u8]) -> Option<Diagnostic> {
    let is_foreign = |line: &[u8]| {
        let uncommented = line.split(|byte| *byte == b'#').next().unwrap_or(line);
        uncommented.windows(4).any(|run| run.iter().all(|byte| *byte > 0xa0))
    };
    if Encoding::for_bom(bytes).is_some() || bytes.contains(&0) || !is_code_page(bytes) {
        return None;
    }
    let line = bytes.split(|byte| *byte == b'\n').position(is_foreign)? + 1;
    let warning =
        warning!("the file is read as Windows-1252, but this line seems to be in another code page");
    Some(warning.at(Place { line, column: 1, length: 1 }).hint("save the file as UTF-8"))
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
    fn a_stray_byte_or_a_fence_spoils_nothing() {
        assert_eq!(decode(b"```yaml\nf\xc3\xbcr: 40\xb0\n```").unwrap(), "\nfür: 40°\n");
    }

    #[test]
    fn only_another_code_page_is_doubted() {
        let cyrillic = encoding_rs::WINDOWS_1251.encode("# Привод\nname: Привод").0;
        assert_eq!(doubt_encoding(&cyrillic).unwrap().place.unwrap().line, 2);
        assert_eq!(doubt_encoding(&WINDOWS_1252.encode("name: Größe, créée").0), None);
        assert_eq!(doubt_encoding("name: Привод".as_bytes()), None);
    }

    #[test]
    fn a_workbook_is_not_taken_for_text() {
        let refusal = decode(b"PK\x03\x04\x14\0\x06\x01[Content_Types].xml").unwrap_err();
        assert!(refusal.message.contains("not plain text"));
    }
}
