//! What all the rest share: units, diagnostics, settings, results and the rules of thumb.

mod diagnostic;
mod findings;
mod progress;
mod settings;
mod table;
mod units;

pub(crate) use diagnostic::Given;
pub use diagnostic::{Diagnostic, Place, Severity};
pub use findings::Status;
pub(crate) use findings::{Check, Findings, JAMMING, Reading, Trouble, with_warnings};
pub use progress::Progress;
pub(crate) use settings::{Direction, Paper, PartSettings, Settings, SheetSettings};
pub(crate) use table::{Cell, Table};
pub use units::Units;
pub(crate) use units::{Measure, degrees, fixed, significant, subscripted, trimmed};
