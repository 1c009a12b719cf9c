//! Quick returns and function generators.

mod coupler_ratio;
mod crank_rocker;
pub(super) mod driver;
mod function;
mod shaper;
mod slider_crank;

use super::Kind;
use crate::base::{Diagnostic, Given, Settings};
use crate::input::{Fields, Key, Shape};

pub(super) const KINDS: &[Kind] = &[slider_crank::KIND, crank_rocker::KIND, shaper::KIND, function::KIND];

const TIME_RATIO: Key =
    Key::optional("time_ratio", Shape::RATIO, "The slow stroke's time ÷ the fast stroke's; 1 if absent.");

/// One that is left out is 1, and has the mechanism's place.
fn time_ratio(fields: &Fields, settings: &Settings) -> Given<f64> {
    fields.number("time_ratio").unwrap_or(Given { value: 1.0, place: settings.place })
}

/// Those of some keys that the design gives, in the file's order.
fn given_among<T: Copy>(
    fields: &Fields,
    choices: &[T],
    key: impl Fn(T) -> &'static str,
) -> Vec<(T, Given<f64>)> {
    let known = |name: &str| choices.iter().copied().find(|&choice| key(choice) == name);
    let entries = fields.entries.iter();
    entries.filter_map(|(name, field)| Some((known(&name.value)?, field.given(field.number())))).collect()
}

/// The request if no fault was found in the file, or else all the faults.
fn unless_faulty<R: super::Request + 'static>(
    request: Option<R>,
    faults: Vec<Diagnostic>,
) -> Result<Box<dyn super::Request>, Vec<Diagnostic>> {
    match request {
        Some(request) if faults.is_empty() => Ok(Box::new(request)),
        _ => Err(faults),
    }
}
