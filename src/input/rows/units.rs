//! The unit of a column's bare numbers, from its heading or from a line about the whole table.

use itertools::Itertools;

use super::names::words;
use super::records::OnLine;
use crate::base::Diagnostic;
use crate::input::number::{self, Decimal};
use crate::input::quantity::Expected;
use crate::input::shape::Dimension;
use crate::input::unit::Unit;
use crate::input::words::quoted;

pub(super) enum Stated {
    Nothing,
    Unit(Unit),
    /// Something that may be a unit, but is none that is known.
    Unknown(Diagnostic),
}

/// `lift (in)`, `lift/mm`, `angle_rad`, `Lift (0.001 in) measured`.
pub(super) fn of_heading(written: &str, expected: &Expected) -> Result<Stated, Diagnostic> {
    let (heading, wanted) = (in_figures(written), expected.dimension);
    let suits = |unit: &Unit| wanted.admits(unit.dimension);
    let brackets = heading.split(['(', '[']).skip(1).filter_map(|rest| rest.split_once([')', ']']));
    let brackets = brackets.map(|(inner, _)| inner).collect_vec();
    // Outside brackets, a whole number is more likely to count a valve than to scale a unit.
    let tails = heading.match_indices([' ', '_', '/', ',']).map(|(at, _)| &heading[at + 1..]);
    let fractions = tails.filter_map(|tail| multiple(tail, wanted)).filter(|(factor, _)| *factor < 1.0);
    let mut multiples = brackets.iter().filter_map(|inner| multiple(inner, wanted)).chain(fractions);
    if let Some((factor, unit)) = multiples.find(|(_, unit)| suits(unit)) {
        return Ok(Stated::Unit(unit.times(factor)));
    }
    let unit = match last_word(&heading, wanted) {
        Some(unit) if !suits(&unit) => {
            let (wanted, found) = (wanted.noun(), unit.dimension.noun());
            let error = error!("{} must be {wanted}, but its heading gives {found}", expected.subject);
            return Err(error.hint("check the order of the columns, and their units"));
        }
        Some(unit) => Some(unit),
        None => {
            // In running words, `in` and single letters are seldom units.
            let is_clear = |word: &&str| word.len() > 1 && (*word != "in" || !heading.contains(' '));
            let bracketed = brackets.iter().flat_map(|inner| inner.split([' ', ',']));
            let inner = bracketed.chain(words(&heading).skip(1).filter(is_clear));
            inner.filter_map(|word| named(word, wanted)).find(suits)
        }
    };
    let is_scaled = heading
        .split(|mark: char| !mark.is_ascii_digit())
        .any(|digits| ["100", "1000", "10000"].contains(&digits));
    let has_figures = brackets.iter().any(|inner| inner.contains(|mark: char| mark.is_ascii_digit()));
    let is_doubtful = |inner: &&str| !["cam", "crank"].contains(inner);
    Ok(match unit {
        Some(unit) if !(is_scaled || has_figures && brackets.len() == 1) => Stated::Unit(unit),
        None if !is_scaled && !heading.contains('%') && !brackets.iter().any(is_doubtful) => Stated::Nothing,
        _ => Stated::Unknown(not_understood(&format!("the heading {}", quoted(written)))),
    })
}

/// `thousandths of an inch` becomes `0.001 inch`.
fn in_figures(written: &str) -> String {
    let shares = [
        ("ten-thousandths", "0.0001"),
        ("ten thousandths", "0.0001"),
        ("thousandths", "0.001"),
        ("hundredths", "0.01"),
        ("tenths", "0.1"),
    ];
    let plain = number::plain(written);
    // Every row of a table whose cells carry their unit comes through here.
    if !plain.contains(" of ") {
        return plain;
    }
    let phrases = shares.into_iter().cartesian_product(["of an", "of a", "of"]);
    phrases.fold(plain, |text, ((share, figure), of)| {
        text.replace(&format!("{share} {of} "), &format!("{figure} "))
    })
}

/// A warning where a title names a length that is not the design's unit, in words that were not understood.
pub(super) fn of_title(title: &str, expected: &Expected) -> Stated {
    let is_foreign = |word: &str| {
        let unit = named(word, Dimension::Length).filter(|unit| unit.dimension == Dimension::Length);
        word.len() > 1 && word != "in" && unit.is_some_and(|unit| unit.size != expected.units.in_mm())
    };
    let plain = number::plain(title);
    match expected.dimension.admits(Dimension::Length) && words(&plain).any(is_foreign) {
        true => Stated::Unknown(not_understood(&quoted(title.trim()))),
        false => Stated::Nothing,
    }
}

fn not_understood(place: &str) -> Diagnostic {
    warning!("the unit in {place} is not understood, so the numbers are taken as they stand")
        .hint("head the column with a unit such as `(mm)`, `(in)`, `(0.001 in)` or `(deg)`")
}

fn named(word: &str, wanted: Dimension) -> Option<Unit> {
    // `°CA`, `°KW` and `°ATDC` are all degrees.
    Unit::named(if word.starts_with('°') && !word.contains('/') { "°" } else { word }, wanted)
}

fn last_word(heading: &str, wanted: Dimension) -> Option<Unit> {
    let last = words(heading).next_back()?;
    let (is_bracketed, is_letter) = (heading.ends_with([')', ']']), last.len() == 1 && last != "\"");
    // Alone, `m`, `s` and `h` are as likely to be symbols as units.
    let unit =
        Unit::named(last, wanted).filter(|_| is_bracketed || !is_letter || words(heading).count() > 1)?;
    (wanted.admits(unit.dimension) || is_bracketed || last.len() > 1).then_some(unit)
}

/// `0.001 in`, `1/100 mm`, `x 10^-3 m`.
fn multiple(text: &str, wanted: Dimension) -> Option<(f64, Unit)> {
    let text = text.trim_start_matches(['x', '×', '*', ' ']).replace('−', "-");
    let text = text.replacen("10^", "1e", 1).replacen("10-", "1e-", 1);
    let factor = number::leading(&text, Decimal::Unknown).ok().filter(|factor| factor.value.is_normal())?;
    Some((factor.value, Unit::named(factor.rest, wanted)?))
}

/// A line such as `Units: deg, in` or `# All dimensions in inches`.
pub(super) struct Note<'a> {
    pub line: usize,
    text: &'a str,
    units: Vec<Unit>,
}

/// The lines that give units.
pub(super) fn notes(text: &str) -> Vec<Note<'_>> {
    let note = |(line, text): OnLine<_>| {
        let plain = in_figures(text);
        let plain = plain.trim_start_matches(['#', '"', ' ']);
        let label_end = plain.find([':', '=', ',', ';', '\t', '|']).unwrap_or(plain.len());
        let is_label = |word: &str| ["unit", "units"].contains(&word.trim_matches('"'));
        let label = plain[..label_end].split(' ').collect_vec();
        let rest = match label.as_slice() {
            [first, ..] if is_label(first) => &plain[first.len()..],
            [.., last] if is_label(last) => &plain[label_end..],
            // A title such as `All dimensions in inches`.
            [.., "in", last] if plain[label_end..].chars().all(|mark| !mark.is_alphanumeric()) => {
                let unit =
                    named(last, Dimension::Length).filter(|unit| unit.dimension == Dimension::Length)?;
                return Some(Note { line, text, units: vec![unit] });
            }
            [.., "in", factor, last] => {
                let (factor, unit) = multiple(&format!("{factor} {last}"), Dimension::Length)
                    .filter(|(factor, unit)| *factor < 1.0 && unit.dimension == Dimension::Length)?;
                return Some(Note { line, text, units: vec![unit.times(factor)] });
            }
            _ => return None,
        };
        let phrases = rest.split([':', '=', ',', ';', '\t', '|']).filter_map(phrase_unit);
        Some(Note { line, text, units: phrases.collect() })
    };
    (1..).zip(text.split('\n')).filter(|(_, text)| text.contains(['i', 'I'])).filter_map(note).collect()
}

/// `inches`, `0.001 in`, `lift in mm`.
fn phrase_unit(phrase: &str) -> Option<Unit> {
    let (phrase, any) = (phrase.trim(), Dimension::LengthOrAngle);
    let phrase = phrase.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(phrase);
    match multiple(phrase, any) {
        Some((factor, unit)) => Some(unit.times(factor)),
        None if phrase.contains(|mark: char| mark.is_ascii_digit()) => None,
        None => words(phrase).rev().find_map(|word| named(word, any)),
    }
    .filter(|unit| any.admits(unit.dimension))
}

impl Note<'_> {
    /// What it says of one of the columns, which measure these.
    pub fn unit(&self, side: usize, wanted: &[Dimension]) -> Stated {
        let suits = |side: usize| wanted[side].admits(self.units[side].dimension);
        // A lone angle is the first column's, not a lift's.
        let dimension =
            if wanted[side] == Dimension::LengthOrAngle { Dimension::Length } else { wanted[side] };
        match self.units.iter().find(|unit| dimension.admits(unit.dimension)) {
            _ if self.units.is_empty() => Stated::Unknown(not_understood(&quoted(self.text.trim()))),
            _ if self.units.len() == wanted.len() && (0..wanted.len()).all(suits) => {
                Stated::Unit(self.units[side])
            }
            Some(unit) => Stated::Unit(*unit),
            None => Stated::Nothing,
        }
    }
}
