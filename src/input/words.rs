//! Keys, words and names as people type them.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::limits;
use super::synonyms::{REMARKS, Remark, SYNONYMS};
use crate::base::Diagnostic;

impl Remark {
    /// The refusal of a word, with this remark on it.
    pub fn about(self, written: &str, refusal: Diagnostic) -> Diagnostic {
        match self {
            Self::Advice(advice) => refusal.hint(advice),
            Self::Beyond(what, instead) => {
                let message =
                    format!("{} asks for {what}, which kinedraft does not support", quoted(written));
                Diagnostic { message, ..refusal }.hint(instead)
            }
        }
    }
}

/// What is left of a key or a word without its case, spaces, hyphens and underscores.
pub(crate) fn fold(word: &str) -> String {
    let joins = |letter: &char| {
        letter.is_whitespace()
            || matches!(letter, '-' | '_' | '\u{2010}'..='\u{2015}' | '\u{200b}' | '\u{feff}')
    };
    word.nfkc().filter(|letter| !joins(letter)).flat_map(char::to_lowercase).collect()
}

/// The choice that was meant, as the choices spell it.
pub(crate) fn choose<'a>(written: &str, choices: &[&'a str]) -> Option<&'a str> {
    let written = fold(written);
    choices.iter().copied().find(|choice| fold(choice) == written).or_else(|| {
        let meant = |(word, others): &(&str, &str)| {
            choices.iter().copied().find(|choice| choice == word && is_among(&written, others))
        };
        SYNONYMS.iter().find_map(meant)
    })
}

fn is_among(folded: &str, words: &str) -> bool {
    words.split(' ').any(|word| fold(word) == folded)
}

/// The choice of which `written` is a likely misspelling.
pub(crate) fn nearest<'a>(written: &str, choices: &[&'a str]) -> Option<&'a str> {
    let written: String = fold(written).chars().take(limits::NAME_CHARACTERS).collect();
    let digits = |word: &str| word.chars().filter(char::is_ascii_digit).collect::<String>();
    let slips = |choice: &str| {
        let choice = fold(choice);
        let allowed = match choice.len().min(written.len()) {
            0..=2 => 0,
            3..=7 => 1,
            _ => 2,
        };
        // These differ in few letters and in all their meaning.
        let is_opposite = [("min", "max"), ("max", "min")]
            .iter()
            .any(|(one, other)| written.starts_with(one) && choice.starts_with(other));
        let numbers = [digits(&written), digits(&choice)];
        let is_another = numbers[0] != numbers[1] && numbers.iter().all(|number| !number.is_empty());
        Some(strsim::osa_distance(&written, &choice))
            .filter(|slips| *slips <= allowed && !is_opposite && !is_another)
    };
    let scored = choices.iter().filter_map(|choice| Some((slips(choice)?, *choice)));
    scored.min_by_key(|(slips, _)| *slips).map(|(_, choice)| choice)
}

/// The refusal of a word that is none of the choices, with what it may mean, or else all of them.
pub(crate) fn suggest(written: &str, choices: &[&str], refusal: Diagnostic) -> Diagnostic {
    let folded = fold(written);
    let remark =
        REMARKS.iter().find(|(choice, words, _)| choices.contains(choice) && is_among(&folded, words));
    if let Some((.., remark)) = remark {
        return remark.about(written, refusal);
    }
    let by_another_name = || {
        let mut known = SYNONYMS.iter().filter(|(word, _)| choices.contains(word));
        known
            .find(|(_, others)| nearest(written, &others.split(' ').collect_vec()).is_some())
            .map(|(word, _)| *word)
    };
    refusal.hint(match nearest(written, choices).or_else(by_another_name) {
        Some(choice) => format!("did you mean `{choice}`?"),
        None => format!("choose from {}", listed(choices)),
    })
}

pub(crate) fn listed(choices: &[&str]) -> String {
    choices.iter().map(|choice| format!("`{choice}`")).join(", ")
}

/// A user's text within a message: short, on one line, and with nothing that a terminal would obey.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 48;
    let shown: String =
        text.chars().take(SHOWN).map(|each| if is_unprintable(each) { ' ' } else { each }).collect();
    format!("`{shown}{}`", if text.chars().nth(SHOWN).is_some() { "…" } else { "" })
}

fn is_unprintable(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}')
}

/// Text fit for a title: composed, trimmed, and with a space for each line end or control character.
pub(crate) fn one_line(text: &str) -> String {
    text.split(is_unprintable).map(str::trim).filter(|part| !part.is_empty()).join(" ").nfc().collect()
}

/// Why a name could not be that of a file on every system, if so.
pub(crate) fn unfit_for_a_file(name: &str) -> Option<String> {
    if name.contains(['/', '\\']) || matches!(name, "." | "..") {
        return Some("it is a path".into());
    }
    if let Some(sign) = name.chars().find(|sign| ":*?\"<>|".contains(*sign)) {
        return Some(format!("Windows allows no `{sign}` in a file's name"));
    }
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_lowercase();
    let is_device = matches!(stem.as_bytes(), b"con" | b"prn" | b"aux" | b"nul")
        || matches!(stem.as_bytes(), [b'c', b'o', b'm', b'1'..=b'9'] | [b'l', b'p', b't', b'1'..=b'9']);
    Some(if name.is_empty() {
        "it is empty".into()
    } else if name.chars().any(is_unprintable) {
        "it holds a control character".into()
    } else if name.starts_with('.') || name.ends_with('.') {
        "it starts or ends with a dot".into()
    } else if name.chars().count() > limits::NAME_CHARACTERS {
        format!("it is longer than the limit of {} characters", limits::NAME_CHARACTERS)
    } else if is_device {
        "Windows keeps that name for a device".into()
    } else {
        return None;
    })
}

/// The error for a name that none of the `known` things has.
pub(crate) fn no_such(what: &str, name: &str, known: &[String]) -> Diagnostic {
    let choices: Vec<&str> = known.iter().map(String::as_str).collect();
    error!("there is no {what} named `{name}`").hint(match nearest(name, &choices) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None if known.is_empty() => format!("there is no {what} at all; add some"),
        None if known.len() > 20 => format!("choose from {}, …", listed(&choices[..20])),
        None => format!("choose from {}", listed(&choices)),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_known_in_any_dress() {
        let choices = ["slider-crank", "poly-345", "in"];
        for written in ["Slider Crank", "SLIDER_CRANK", "sliderCrank", "crank–slider"] {
            assert_eq!(choose(written, &choices), Some("slider-crank"));
        }
        assert_eq!(choose("Poly 3-4-5", &choices), Some("poly-345"));
        assert_eq!(choose("Inches", &choices), Some("in"));
        assert_eq!(choose("clockwise", &choices), None);
    }

    #[test]
    fn only_a_likely_slip_gets_a_suggestion() {
        let keys = ["stroke", "time_ratio", "min_transmission_angle", "at", "x"];
        assert_eq!(nearest("time_raito", &keys), Some("time_ratio"));
        assert_eq!(nearest("max_transmission_angle", &keys), None);
        assert_eq!(nearest("roller_radius", &["cutter_radius"]), None);
        assert_eq!(nearest("angle", &["line_angle"]), None);
        assert_eq!(nearest("poly-3456", &["poly-345"]), None);
        assert_eq!(nearest("colour", &keys), None);
        assert_eq!(nearest("q", &keys), None);
        assert_eq!(nearest("cm", &["mm", "in"]), None);
    }

    #[test]
    fn names_must_suit_every_file_system() {
        for name in ["../up", "a\\b", "..", "C:", "", "AUX", "com1.x", ".hidden", "end.", "a\nb"] {
            assert!(unfit_for_a_file(name).is_some(), "{name}");
        }
        for name in ["feed", "A'", "Привод 2", "v1.2", "R&D", "connector"] {
            assert_eq!(unfit_for_a_file(name), None);
        }
    }
}
