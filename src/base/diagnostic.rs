//! A message to the user, its place in the design file, and what to do about it.

use std::fmt;

/// An error, from the arguments of `format!`.
macro_rules! error {
    ($($message:tt)*) => { $crate::base::Diagnostic::error(format!($($message)*)) };
}

macro_rules! warning {
    ($($message:tt)*) => { $crate::base::Diagnostic::warning(format!($($message)*)) };
}

/// A stretch of one line of a design file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Place {
    /// The line, counted from 1. It is 0 for a value that overrides the file; `column` then counts the overrides.
    pub line: usize,
    /// The first character, counted from 1.
    pub column: usize,
    /// How many characters the stretch covers.
    pub length: usize,
}

/// Whether a message stops the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The design cannot be read, cannot work, or misses a stated limit.
    Error,
    /// The design works, but something deserves a look.
    Warning,
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where in the design file, if it is about one place.
    pub place: Option<Place>,
    /// What to change.
    pub hints: Vec<String>,
    /// Whether it is about a setting that is missing, as a faulty one is.
    pub(crate) blames_settings: bool,
}

impl Diagnostic {
    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            place: None,
            hints: Vec::new(),
            blames_settings: false,
        }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub(crate) fn at(self, place: impl Into<Option<Place>>) -> Self {
        Self { place: place.into(), ..self }
    }

    pub(crate) fn hint(mut self, remedy: impl Into<String>) -> Self {
        self.hints.push(remedy.into());
        self
    }

    pub(crate) fn hint_if(self, remedy: Option<impl Into<String>>) -> Self {
        remedy.into_iter().fold(self, Self::hint)
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place.filter(|place| place.line > 0) {
            write!(f, "{}:{}: ", place.line, place.column)?;
        }
        write!(f, "{}: {}", self.severity, self.message)?;
        self.hints.iter().try_for_each(|hint| write!(f, "\n  help: {hint}"))
    }
}

impl std::error::Error for Diagnostic {}

/// A value that the design states, with its place, so that a later error can point at it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Given<T> {
    pub value: T,
    pub place: Place,
}

impl<T> Given<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Given<U> {
        Given { value: change(self.value), place: self.place }
    }
}
