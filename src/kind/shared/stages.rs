//! What a kind supplies: its keys, and a way through each stage.

use std::sync::Arc;

use super::linkage::States;
use crate::base::{Diagnostic, Findings, Given, Progress, Settings};
use crate::figure::Presentation;
use crate::input::{Fields, Key};
use crate::linkage::Motion;
use crate::machine::Travel;
use crate::part::Assembly;

/// Turns checked fields into a request. Its errors are faults of the file, and come all at once.
type Read = fn(&Fields, &Settings) -> Result<Box<dyn Request>, Vec<Diagnostic>>;

pub(crate) struct Kind {
    /// As a design spells it: `slider-crank`.
    pub name: &'static str,
    /// What it is for, in a few words.
    pub about: &'static str,
    /// Its keys, in groups so that kinds can share some. `kind` and the settings are not among them.
    pub keys: &'static [&'static [Key]],
    pub template: &'static str,
    pub read: Read,
}

/// A well-formed wish for one mechanism.
pub(crate) trait Request: Send + Sync {
    /// An error means that there is nothing to draw. A mechanism that exists but cannot work is returned with
    /// its failed checks, so that its diagrams can show the fault.
    fn solve(&self, settings: &Settings, progress: &Progress) -> Result<Solved, Diagnostic>;

    /// What its reading doubted. These stand whether or not it is solved.
    fn warnings(&self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// The speed that its own keys work out to, where the design states none.
    fn implied_rpm(&self) -> Option<Given<f64>> {
        None
    }
}

pub(crate) struct Solved {
    pub findings: Findings,
    pub assembly: Arc<Assembly>,
    /// `None` for a cam.
    pub motion: Option<(Arc<Motion>, Travel)>,
    /// Those that `at` asks for.
    pub states: Option<States>,
    pub presentation: Box<dyn Presentation>,
}
