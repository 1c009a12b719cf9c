//! Ways to read keys that several kinds use.

use super::stages::Request;
use crate::base::{Diagnostic, Given, Settings};
use crate::input::{Fields, Key, Shape};

pub(crate) const TIME_RATIO: Key =
    Key::optional("time_ratio", Shape::RATIO, "The slow stroke's time ÷ the fast stroke's; 1 if absent.");

/// One that is left out is 1, and has the mechanism's place.
pub(crate) fn time_ratio(fields: &Fields, settings: &Settings) -> Given<f64> {
    fields.number("time_ratio").unwrap_or(Given { value: 1.0, place: settings.place })
}

/// Those of some keys that the design gives, in the file's order.
pub(crate) fn given_among<T: Copy>(
    fields: &Fields,
    choices: &[T],
    key: impl Fn(T) -> &'static str,
) -> Vec<(T, Given<f64>)> {
    let known = |name: &str| choices.iter().copied().find(|&choice| key(choice) == name);
    let entries = fields.entries.iter();
    entries.filter_map(|(name, field)| Some((known(&name.value)?, field.given(field.number())))).collect()
}

/// The request if no fault was found in the file, or else all the faults.
pub(crate) fn unless_faulty<R: Request + 'static>(
    request: Option<R>,
    faults: Vec<Diagnostic>,
) -> Result<Box<dyn Request>, Vec<Diagnostic>> {
    match request {
        Some(request) if faults.is_empty() => Ok(Box::new(request)),
        _ => Err(faults),
    }
}
