//! What is printed, and the exit code that goes with it.

use std::io::{self, ErrorKind, Write};
use std::path::Path;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use kinedraft::{Diagnostic, Place, Severity};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Done = 0,
    /// The design is well formed, but cannot work or misses a stated limit.
    Unworkable = 1,
    /// The file, the command line or the disk is at fault.
    Fault = 2,
}

/// All that one piece of work has to say, so that work on several threads is not printed in a jumble.
#[derive(Default)]
pub struct Report {
    pub exit: Exit,
    /// Warnings and errors, in colour.
    pub messages: String,
    /// What was asked for.
    pub answer: String,
    /// What `--quiet` leaves out.
    pub summary: String,
}

impl Report {
    pub fn answer(text: impl Into<String>) -> Self {
        Self { answer: text.into(), ..Self::default() }
    }

    pub fn summary(text: impl Into<String>) -> Self {
        Self { summary: text.into(), ..Self::default() }
    }

    pub fn add(&mut self, fault: &Fault) {
        self.exit = Exit::Fault;
        self.messages += &render(Level::ERROR, &fault.message, None, &fault.hints);
    }
}

/// An error that has no place in a design.
#[derive(Debug)]
pub struct Fault {
    pub message: String,
    hints: Vec<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hints: vec![hint.into()] }
    }

    pub fn cannot_write(path: &Path, error: &io::Error) -> Self {
        let hint = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "make room on the disk"
            }
            ErrorKind::NotADirectory | ErrorKind::AlreadyExists => "a file stands where a folder is needed",
            ErrorKind::NotFound => "check that the folder exists",
            _ => "check that you may write there, and that no program holds the files open",
        };
        Self::new(format!("cannot write {}: {}", path.display(), reason(error)), hint)
    }

    pub fn hint(mut self, hint: &str) -> Self {
        self.hints.push(hint.into());
        self
    }
}

impl From<Diagnostic> for Fault {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { message: diagnostic.message, hints: diagnostic.hints }
    }
}

impl From<Fault> for Report {
    fn from(fault: Fault) -> Self {
        let mut report = Self::default();
        report.add(&fault);
        report
    }
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().into()
}

/// What the places in messages refer to.
pub struct Context<'a> {
    pub file: &'a str,
    pub text: &'a str,
    pub overrides: &'a [(String, String)],
}

impl Context<'_> {
    pub fn show(&self, diagnostics: &[Diagnostic]) -> String {
        let show = |diagnostic: &Diagnostic| {
            let level = if diagnostic.severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
            render(level, &diagnostic.message, Some(self.locate(diagnostic.place)), &diagnostic.hints)
        };
        diagnostics.iter().map(show).collect()
    }

    fn locate(&self, place: Option<Place>) -> Element<'_> {
        /// A design that a program wrote may be all on one line.
        const LONGEST_SHOWN: usize = 2000;
        let Place { line, column, length, .. } = place.unwrap_or_default();
        let Some(index) = line.checked_sub(1) else {
            let set = column.checked_sub(1).and_then(|index| self.overrides.get(index));
            let set = set.map(|(key, value)| format!(", --set {key}={value}")).unwrap_or_default();
            return Origin::path(printable(&format!("{}{set}", self.file))).into();
        };
        let Some(text) = self.text.lines().nth(index).filter(|text| text.len() <= LONGEST_SHOWN) else {
            return Origin::path(printable(self.file)).line(line).char_column(column).into();
        };
        let byte =
            |column: usize| text.char_indices().nth(column.max(1) - 1).map_or(text.len(), |(at, _)| at);
        let marked = AnnotationKind::Primary.span(byte(column)..byte(column + length));
        Snippet::source(text).line_start(line).path(printable(self.file)).annotation(marked).into()
    }
}

/// Text with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{fffd}")
}

fn render(level: Level, message: &str, place: Option<Element>, hints: &[String]) -> String {
    let hints = hints.iter().map(|hint| Level::HELP.message(printable(hint)));
    let group = Group::with_title(level.primary_title(message)).elements(place).elements(hints);
    Renderer::styled().render(&[group]) + "\n\n"
}

/// Standard output and standard error. Colour goes only to a terminal, and not with `NO_COLOR`.
pub struct Console {
    pub quiet: bool,
    exit: Exit,
    /// Whoever read standard output has gone, or it cannot be written.
    is_closed: bool,
}

impl Console {
    pub fn new(quiet: bool) -> Self {
        Self { quiet, exit: Exit::Done, is_closed: false }
    }

    /// The worst of all that was printed.
    pub fn exit(&self) -> Exit {
        self.exit
    }

    pub fn print(&mut self, report: Report) {
        self.exit = self.exit.max(report.exit);
        if !report.messages.is_empty() {
            // With standard error gone there is nowhere left to complain.
            let _ = anstream::stderr().write_all(report.messages.as_bytes());
        }
        let text = if self.quiet { report.answer } else { report.answer + &printable(&report.summary) };
        if self.is_closed {
            return;
        }
        let mut stdout = io::stdout().lock();
        if let Err(error) = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
            self.is_closed = true;
            if error.kind() != ErrorKind::BrokenPipe {
                self.print(Fault::cannot_write(Path::new("standard output"), &error).into());
            }
        }
    }
}
