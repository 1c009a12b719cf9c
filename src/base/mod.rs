//! What all the rest share: units, diagnostics, settings, results and the rules of thumb.

#[macro_use]
mod diagnostic;
mod findings;
mod fit;
mod input;
mod limit;
mod making;
mod progress;
mod rules;
mod settings;
mod table;
mod units;

pub(crate) use diagnostic::Given;
pub use diagnostic::{Diagnostic, Place, Severity};
pub use findings::Status;
pub(crate) use findings::{Check, Findings, Listing, Reading, Topic, Trouble, with_warnings};
pub(crate) use fit::{Class, Fit, Limits};
pub(crate) use input::InputMeasure;
pub(crate) use limit::{
    INSIDE_LIMIT, ON_THE_LIMIT, PAPER_EPS, SAME_POINT_EPS, TYPED_LENGTH_EPS, WHOLE_STEP_EPS, ZERO_ANGLE_EPS,
    is_over, is_under,
};
pub(crate) use making::{GeneralTolerance, Joinery, Machining, Process};
pub use progress::Progress;
pub(crate) use rules::{
    ARM_PRESSURE_ANGLE, FOLLOWER_DAMPING, GAS_PROGRESSION, GOOD_TRANSMISSION, GUIDE_FRICTION, JAMMING,
    LONGEST_IN_PROPORTION, NEGLIGIBLE_ERROR, SAFETY_FACTOR, SHAPER_ROCKER_RATIO, SLIDE_JAMMING,
    SLIDE_PRESSURE_ANGLE, SMOOTH_COUPLER_RATIO, SPEED_FLUCTUATION, USUAL_COUPLER_RATIO, USUAL_LINK_RATIO,
};
pub(crate) use settings::{Direction, Paper, PartSettings, Settings, SheetSettings};
pub(crate) use table::{Cell, Table};
pub use units::Units;
pub(crate) use units::{Measure, degrees, fixed, significant, subscripted, trimmed};
