//! Text in the notation of DXF.

use std::fmt::Write;

use super::dialect::DxfVersion;
use crate::emit::common::printable;

/// The same words in characters that the stroke fonts of CAD programs have.
///
/// A Greek letter on its own is a symbol, and is spelt out; one among others is part of a word, and is kept.
pub(super) fn plain(text: &str) -> String {
    let letters: Vec<char> = printable(text).chars().collect();
    let greek =
        |place: usize| letters.get(place).is_some_and(|letter| ('\u{370}'..='\u{3ff}').contains(letter));
    let mut plain = String::with_capacity(text.len());
    for (place, &letter) in letters.iter().enumerate() {
        let alone = || !greek(place + 1) && !greek(place.wrapping_sub(1));
        match (letter, sign(letter).or_else(|| symbol(letter).filter(|_| alone()))) {
            ('·', _) if plain.ends_with(' ') => plain.push('-'),
            (_, Some(spelling)) => plain.push_str(spelling),
            ('₀'..='₉', _) => plain.extend(char::from_digit(letter as u32 - '₀' as u32, 10)),
            _ => plain.push(letter),
        }
    }
    plain
}

fn sign(letter: char) -> Option<&'static str> {
    Some(match letter {
        '×' => "x",
        '÷' => "/",
        '²' => "2",
        '³' => "3",
        '·' => ".",
        '−' | '–' | '—' => "-",
        '≤' => "<=",
        '≥' => ">=",
        '≈' => "~",
        '→' => "->",
        '′' | '‘' | '’' => "'",
        '″' | '“' | '”' => "\"",
        '…' => "...",
        '√' => "sqrt",
        '∞' => "infinity",
        '\u{a0}' | '\u{2009}' | '\u{202f}' => " ",
        _ => return None,
    })
}

fn symbol(letter: char) -> Option<&'static str> {
    const NAMES: [&str; 25] = [
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
        "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi",
        "omega",
    ];
    match letter {
        'Δ' => Some("Delta"),
        'Σ' => Some("Sigma"),
        _ => NAMES.get((letter as usize).checked_sub('α' as usize)?).copied(),
    }
}

/// The value of a TEXT entity that shows `plain` and obeys nothing in it.
pub(super) fn encoded(plain: &str, version: DxfVersion) -> String {
    // Less room for the longest escape.
    let longest = if version == DxfVersion::R12 { 255 } else { 2049 } - 8;
    let mut value = String::with_capacity(plain.len());
    for (place, letter) in plain.char_indices() {
        if value.len() > longest {
            break;
        }
        // `%%` starts a control code, and no escape for it is read by every program.
        if value.ends_with('%') && matches!(letter, '%' | '⌀' | '°' | '±') {
            value.push(' ');
        }
        let escape_follows =
            || matches!(plain.as_bytes()[place + 1..], [b'U' | b'u' | b'M' | b'm', b'+', ..]);
        match letter {
            '⌀' => value.push_str("%%c"),
            '°' => value.push_str("%%d"),
            '±' => value.push_str("%%p"),
            '\\' if escape_follows() => value.push_str("\\U+005C"),
            _ if letter <= 'ÿ' || version == DxfVersion::R2018 => value.push(letter),
            '\u{10000}'.. => value.push('?'),
            _ => _ = write!(value, "\\U+{:04X}", letter as u32),
        }
    }
    value
}

/// The same for a dimension's text, which is read as MTEXT and in which `<>` is the measurement.
pub(super) fn encoded_for_dimension(plain: &str, version: DxfVersion) -> String {
    let escaped = plain.replace('\\', "\\\\").replace('{', "\\{").replace('}', "\\}");
    encoded(&escaped.replace("<>", "< >").replace('^', "^ "), version)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(text: &str, version: DxfVersion) -> String {
        encoded(&plain(text), version)
    }

    #[test]
    fn symbols_become_codes_or_ascii() {
        assert_eq!(written("2 × ⌀8 ±0.1, θ₁ = −5°", DxfVersion::R2000), "2 x %%c8 %%p0.1, theta1 = -5%%d");
    }

    #[test]
    fn words_in_other_scripts_are_kept() {
        assert_eq!(written("αβ é", DxfVersion::R2000), "\\U+03B1\\U+03B2 é");
        assert_eq!(written("αβ é", DxfVersion::R2018), "αβ é");
    }

    #[test]
    fn control_codes_in_text_are_not_obeyed() {
        assert_eq!(written("%%u\n0\\U+0041\\", DxfVersion::R2018), "% %u 0\\U+005CU+0041\\");
        assert_eq!(encoded_for_dimension("{\\P<>}", DxfVersion::R2000), "\\{\\\\P< >\\}");
    }

    #[test]
    fn long_text_fits_the_oldest_version() {
        assert!((200..=255).contains(&written(&"Ж".repeat(300), DxfVersion::R12).len()));
    }
}
