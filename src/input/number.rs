//! Numbers as people write them: `1.5`, `1,5`, `1 200`, `1 5/8`, `1½`, `2e-3`, `3pi/4`.

use std::f64::consts::PI;

use unicode_normalization::UnicodeNormalization;

/// Which sign the surrounding table uses for decimals, where its other cells show that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Decimal {
    #[default]
    Unknown,
    Point,
    Comma,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Unreadable {
    NoNumber,
    /// The separator may mark decimals or thousands. These are the two readings.
    Ambiguous(String, String),
}

/// A number without its sign, and the text after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Leading<'a> {
    pub value: f64,
    /// It was written as a multiple of π.
    pub has_pi: bool,
    pub rest: &'a str,
}

/// The same text with plain signs, in lower case, and with `½` as ` 1/2`.
pub(crate) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '−' | '\u{2010}'..='\u{2014}' => plain.push('-'),
            '″' | '”' | '“' => plain.push('"'),
            '′' | '’' | '‘' => plain.push('\''),
            'º' | '˚' => plain.push('°'),
            '\u{200b}'..='\u{200f}' | '\u{feff}' => {}
            'π' => plain.push_str("pi"),
            '¼'..='¾' | '⅐'..='⅞' => plain.extend(std::iter::once(' ').chain(letter.nfkc())),
            _ if letter.is_ascii() => plain.push(letter.to_ascii_lowercase()),
            _ => plain.extend(letter.nfkc().flat_map(char::to_lowercase)),
        }
    }
    plain.replace('⁄', "/").replace("''", "\"").trim().into()
}

/// Splits off a sign, as 1 or −1.
pub(crate) fn sign(text: &str) -> (f64, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest.trim_start()),
        None => (1.0, text.strip_prefix('+').unwrap_or(text).trim_start()),
    }
}

/// The number with which a plain text starts.
pub(crate) fn leading(text: &str, mark: Decimal) -> Result<Leading<'_>, Unreadable> {
    let (value, rest) = if text.starts_with("pi") { (1.0, text) } else { decimal(text, mark)? };
    let is_whole = text[..text.len() - rest.len()].bytes().all(|byte| byte.is_ascii_digit());
    if is_whole && let Some((fraction, rest)) = proper_fraction(rest) {
        return Ok(Leading { value: value + fraction, has_pi: false, rest });
    }
    let after_pi = rest.trim_start().trim_start_matches(['*', '·']).trim_start().strip_prefix("pi");
    let (value, rest) = after_pi.map_or((value, rest), |rest| (value * PI, rest));
    let has_pi = after_pi.is_some();
    match rest.trim_start().strip_prefix('/').map(str::trim_start) {
        Some(below) if below.starts_with(|first: char| first.is_ascii_digit()) => {
            let (divisor, rest) = decimal(below, mark)?;
            Ok(Leading { value: value / divisor, has_pi, rest })
        }
        _ => Ok(Leading { value, has_pi, rest }),
    }
}

/// The ` 5/8` or `-5/8` of a mixed number.
fn proper_fraction(text: &str) -> Option<(f64, &str)> {
    let (above, rest) = digits(text.strip_prefix([' ', '-'])?.trim_start());
    let (below, rest) = digits(rest.strip_prefix('/')?);
    let (above, below): (f64, f64) = (above.parse().ok()?, below.parse().ok()?);
    (above < below).then_some((above / below, rest))
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn decimal(text: &str, mark: Decimal) -> Result<(f64, &str), Unreadable> {
    let (mantissa, rest) = text.split_at(mantissa_length(text));
    let (exponent, rest) = rest.split_at(exponent_length(rest));
    let mantissa = ungrouped(mantissa, if exponent.is_empty() { mark } else { mark_of_fraction(mantissa) })?;
    let value = format!("{mantissa}{exponent}").parse().map_err(|_| Unreadable::NoNumber)?;
    Ok((value, rest))
}

fn mantissa_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        end += digits(&text[end..]).0.len();
        let Some(after) = text.get(end + 1..) else { return end };
        let (group, beyond) = digits(after);
        match text.as_bytes()[end] {
            b'.' => end += 1,
            b',' if !group.is_empty() => end += 1,
            b' ' | b'_' if end > 0 && group.len() == 3 && !beyond.starts_with('/') => end += 1,
            _ => return end,
        }
    }
}

fn exponent_length(text: &str) -> usize {
    let Some(signed) = text.strip_prefix('e') else { return 0 };
    let (power, rest) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed));
    if power.is_empty() { 0 } else { text.len() - rest.len() }
}

fn mark_of_fraction(mantissa: &str) -> Decimal {
    if mantissa.contains(',') { Decimal::Comma } else { Decimal::Point }
}

/// Whether these are digits in groups of three, as `1,200,000` is.
fn is_grouped(whole: &str) -> bool {
    let mut groups = whole.split([',', '.', ' ', '_']);
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3)
}

/// The digits, with a point for the decimal sign and nothing between the thousands.
fn ungrouped(mantissa: &str, mark: Decimal) -> Result<String, Unreadable> {
    let bare = |digits: &str| digits.replace([',', '.', ' ', '_'], "");
    let last = mantissa.rfind([',', '.']);
    let (whole, fraction) = last.map_or((mantissa, ""), |at| (&mantissa[..at], &mantissa[at + 1..]));
    let separator = last.map_or("", |at| &mantissa[at..=at]);
    let is_plain = whole.bytes().all(|byte| byte.is_ascii_digit());
    if last.is_some() && whole.contains(separator) {
        let is_uniform = mantissa.bytes().all(|byte| byte.is_ascii_digit() || separator.as_bytes() == [byte]);
        return if is_uniform && is_grouped(mantissa) {
            Ok(bare(mantissa))
        } else {
            Err(Unreadable::NoNumber)
        };
    }
    if !is_plain && !is_grouped(whole) {
        return Err(Unreadable::NoNumber);
    }
    let as_decimal = format!("{}.{}", bare(whole), bare(fraction));
    match (separator, mark) {
        (",", Decimal::Unknown | Decimal::Point) | (".", Decimal::Comma)
            if is_plain && is_grouped(mantissa) =>
        {
            Err(Unreadable::Ambiguous(as_decimal, bare(mantissa)))
        }
        _ => Ok(as_decimal),
    }
}

/// The decimal sign that a plain text shows beyond doubt.
pub(crate) fn shown_mark(text: &str) -> Decimal {
    let text = sign(text).1;
    let mantissa = &text[..mantissa_length(text)];
    if is_grouped(mantissa) || !mantissa.contains([',', '.']) {
        Decimal::Unknown
    } else if mantissa.rfind(',') > mantissa.rfind('.') {
        Decimal::Comma
    } else {
        Decimal::Point
    }
}
