//! A design: read from a file or built in code, checked, and ready to solve.

mod builder;
mod catalogue;
mod joins;
mod keys;
mod making;
mod overrides;
mod read;
mod source;
mod vocabulary;

use std::fmt;
use std::sync::Arc;

use crate::base::{Diagnostic, Settings, SheetSettings, Units};
use crate::kind::{Kind, Request, TrainRequest};
use joins::Ties;

pub use builder::{DesignBuilder, Input, Keys};
pub use catalogue::{KindInfo, kinds, schema};
pub use source::Source;

/// A well-formed design.
#[derive(Clone)]
pub struct Design {
    pub(crate) name: String,
    pub(crate) units: Units,
    pub(crate) sheet: SheetSettings,
    pub(crate) mechanisms: Vec<Entry>,
    pub(crate) trains: Vec<TrainRequest>,
    /// What reading had to say of the design as a whole.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// One mechanism of a design.
#[derive(Clone)]
pub(crate) struct Entry {
    /// Safe as a folder's name.
    pub name: String,
    pub kind: &'static Kind,
    pub settings: Settings,
    pub request: Arc<dyn Request>,
    pub ties: Ties,
    /// What the design states, for the report: a key (`follower.radius`) and its value with its unit (`10 mm`).
    pub stated: Vec<(String, String)>,
    /// What reading had to say of this mechanism.
    pub warnings: Vec<Diagnostic>,
}

impl Design {
    /// Reads a design from its text. [`Source`] also takes bytes, tables in files, and overrides.
    ///
    /// ```
    /// let design = kinedraft::Design::from_yaml("mechanisms: {feed: {kind: slider-crank, stroke: 200}}")?;
    /// assert_eq!(design.solve().status(), kinedraft::Status::Pass);
    /// # Ok::<(), kinedraft::DesignError>(())
    /// ```
    pub fn from_yaml(text: &str) -> Result<Self, DesignError> {
        Source::new(text).read()
    }

    /// Starts a design in code.
    pub fn builder() -> DesignBuilder {
        DesignBuilder::default()
    }
}

impl fmt::Debug for Design {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mechanisms: Vec<_> = self.mechanisms.iter().map(|entry| (&entry.name, &entry.stated)).collect();
        f.debug_struct("Design")
            .field("name", &self.name)
            .field("mechanisms", &mechanisms)
            .finish_non_exhaustive()
    }
}

/// Why a design cannot be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DesignError {
    /// Every fault that was found, in the order of the file.
    pub diagnostics: Vec<Diagnostic>,
}

impl From<Diagnostic> for DesignError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl fmt::Display for DesignError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        itertools::Itertools::format(self.diagnostics.iter(), "\n").fmt(f)
    }
}

impl std::error::Error for DesignError {}
