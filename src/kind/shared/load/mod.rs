//! The `load` key of every linkage, and what is said of any mechanism's strength.

mod anatomy;
mod checks;
mod keys;
mod request;
mod resolve;
mod springs;
mod strength;
mod timing;

pub(crate) use anatomy::{FOUR_BAR, stand_in};
pub(crate) use checks::bear;
pub(crate) use keys::{LOAD_KEY, MIN_SAFETY_FACTOR, PIN_STRENGTH, STRENGTH};
pub(crate) use request::LoadRequest;
pub(crate) use strength::StrengthRequest;
