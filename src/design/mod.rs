//! A design: read from a file or built in code, checked, and ready to solve.

use std::sync::Arc;

use crate::input::Fields;
use crate::kind::{Kind, Request};
use crate::settings::{Settings, SheetSettings};
use crate::units::Units;

/// A well-formed design.
#[derive(Clone)]
pub struct Design {
    pub(crate) name: String,
    pub(crate) units: Units,
    pub(crate) sheet: SheetSettings,
    pub(crate) mechanisms: Vec<Entry>,
    /// What reading it had to say.
    pub(crate) warnings: Vec<crate::Diagnostic>,
}

/// One mechanism of a design.
#[derive(Clone)]
pub(crate) struct Entry {
    /// Safe as a folder's name.
    pub name: String,
    pub kind: &'static Kind,
    pub settings: Settings,
    pub request: Arc<dyn Request>,
    /// What the design states, for the report: a key (`follower.radius`) and its value with its unit (`10 mm`).
    pub stated: Vec<(String, String)>,
}
