//! Linear and barrel cams.

use crate::base::{Diagnostic, Settings};
use crate::input::{Fields, Key};
use crate::kind::shared::Request;

pub(super) const KEYS: &[Key] = &[];

/// `None` for a disc cam with none of these keys.
pub(super) fn read(_: &Fields, _: &Settings) -> Option<Result<Box<dyn Request>, Vec<Diagnostic>>> {
    None
}
