//! The parser's errors, reworded for someone who is not thinking about YAML.

use serde_saphyr::granit_parser::{ErrorKind, ScanError};

use super::limits;
use crate::base::{Diagnostic, Place};

pub(crate) fn explain(error: &ScanError, text: &str) -> Diagnostic {
    let lines: Vec<&str> = text.lines().collect();
    let mut place = Place { line: error.marker().line().max(1), column: error.marker().col() + 1, length: 1 };
    if place.line > lines.len() {
        let column = lines.last().map_or(1, |line| line.chars().count().max(1));
        place = Place { line: lines.len().max(1), column, length: 1 };
    }
    // A slip on one line often trips the parser only on the next that holds something.
    let near = lines.iter().enumerate().take(place.line).rev().filter(|(_, line)| has_content(line));
    let slip = near.take(2).find_map(|(index, line)| slip(line, index + 1));
    let slip = slip.or_else(|| unclosed(&lines, place.line).filter(|_| is_at_a_new_key(error.kind())));
    let (message, hint) = reword(error.kind());
    slip.unwrap_or_else(|| Diagnostic::error(message).at(place).hint(hint))
}

fn is_at_a_new_key(kind: &ErrorKind) -> bool {
    use ErrorKind::*;
    matches!(kind, MappingValueNotAllowed | InvalidColonPlacement | InvalidSimpleKey | InvalidIndentation)
        || matches!(kind, InvalidFlowScalarIndent | BlockEntryInFlowCollection)
}

/// A bracket that the last line of content above `line` opens and leaves open.
fn unclosed(lines: &[&str], line: usize) -> Option<Diagnostic> {
    let (index, text) = lines.iter().enumerate().take(line - 1).rfind(|(_, text)| has_content(text))?;
    let text = text.split(" #").next().filter(|text| !text.trim_end().ends_with([',', '[', '{']))?;
    let mut open = Vec::new();
    for (column, sign) in (1..).zip(text.chars()) {
        match sign {
            '[' | '{' => open.push((column, sign)),
            ']' | '}' => drop(open.pop()),
            _ => {}
        }
    }
    let (column, sign) = open.pop()?;
    let error = error!("this `{sign}` is never closed").hint("add the closing bracket");
    Some(error.at(Place { line: index + 1, column, length: 1 }))
}

fn has_content(line: &str) -> bool {
    line.trim_start().chars().next().is_some_and(|first| first != '#')
}

/// A mistake that shows in one line alone.
fn slip(text: &str, line: usize) -> Option<Diagnostic> {
    let at = |byte: usize| Place { line, column: text[..byte].chars().count() + 1, length: 1 };
    let indent = text.len() - text.trim_start().len();
    if let Some(tab) = text[..indent].find('\t') {
        let message = "this line is indented with a tab, which YAML does not allow";
        return Some(Diagnostic::error(message).at(at(tab)).hint("indent with spaces"));
    }
    let is_in_key = |letter: char| letter.is_alphabetic() || matches!(letter, '_' | '-' | ' ');
    let end = indent + text[indent..].find(|letter| !is_in_key(letter)).filter(|length| *length > 0)?;
    let (key, mut rest) = (text[indent..end].trim(), text[end..].chars());
    let message = match (rest.next()?, rest.next()) {
        (':', Some(next)) if !next.is_whitespace() => "a colon needs a space after it",
        ('=', _) => "a key is followed by a colon, not by `=`",
        _ => return None,
    };
    let key: String = key.chars().take(limits::NAME_CHARACTERS).collect();
    Some(Diagnostic::error(message).at(at(end)).hint(format!("write `{key}: ` and then the value")))
}

fn reword(kind: &ErrorKind) -> (String, &'static str) {
    use ErrorKind::*;
    const ALIGN: &str =
        "start the keys of one map in the same column, and indent what belongs to a key further";
    const QUOTE: &str = "put text with signs in it in single quotes, as in 'Feeder: mark 2'";
    let (message, hint) = match kind {
        TabNotAllowed
        | TabInBlockIndentation
        | TabInIndentation
        | TabInPlainScalar
        | TabAtBlockScalarStart => ("YAML allows no tab here", "use spaces"),
        UnclosedFlowCollection { open } => {
            return (format!("this `{open}` is never closed"), "add the closing bracket");
        }
        MismatchedFlowCollectionEnd { open, close } => {
            return (format!("a `{open}` is closed by `{close}`"), "pair `[` with `]` and `{` with `}`");
        }
        UnexpectedCharacter { character } => return (format!("{character:?} cannot stand here"), QUOTE),
        RecursionLimitExceeded => {
            let message = format!("lists and maps are nested past the limit of {} levels", limits::NESTING);
            return (message, "look for brackets that are never closed");
        }
        MisplacedFlowCollectionEnd => {
            ("this bracket closes nothing", "remove it, or add its opening bracket")
        }
        ExpectedFlowMappingSeparator | ExpectedFlowSequenceSeparator | InvalidFlowScalarIndent => (
            "a comma or a closing bracket is missing before this",
            "separate entries with commas, and close each `[` and `{`",
        ),
        UnclosedQuotedScalar | InvalidQuotedScalarIndent | DocumentIndicatorInQuotedScalar => {
            ("a quotation mark is never closed", "close it on the same line")
        }
        InvalidTrailingSingleQuotedScalar | InvalidTrailingDoubleQuotedScalar => {
            ("something follows the closing quotation mark", "put the whole value in one pair of quotes")
        }
        UnknownQuotedScalarEscape | InvalidQuotedScalarHexEscape => {
            ("a backslash in double quotes starts an escape", "use single quotes, as in 'C:\\Parts'")
        }
        UnknownAnchor => (
            "this alias has no anchor above it",
            "mark a value with `&name` before `*name` repeats it; quote text that starts with `*`",
        ),
        MappingValueNotAllowed | InvalidColonPlacement | InvalidSimpleKey => (
            "this colon is out of place",
            "check this line's indent, and that the key above has its colon; put text that holds a colon in quotes",
        ),
        SimpleKeyExpected => ("a key has no colon after it", "write each entry as `key: value`"),
        ExpectedBlockMappingKey | ExpectedBlockSequenceEntry | InvalidIndentation | ExpectedDocumentStart => {
            ("this does not line up with the lines above", ALIGN)
        }
        BlockSequenceEntryNotAllowed => ("a list cannot start here", "start each `- ` on a line of its own"),
        other => return (format!("this is not valid YAML: {other}"), QUOTE),
    };
    (message.into(), hint)
}
