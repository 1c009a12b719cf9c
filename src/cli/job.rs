//! One design, from its file to its folder.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use kinedraft::{Progress, RenderOptions, Solution, Source, Status};

use super::arguments::{Output, Overrides};
use super::console::{Context, Exit, Fault, Report, reason};
use super::output;

#[derive(Clone, Copy)]
pub enum Goal<'a> {
    Build { output: &'a Output, force: bool },
    Check { json: bool },
}

pub struct Job<'a> {
    pub path: &'a Path,
    pub overrides: &'a Overrides,
    pub progress: &'a Progress,
    /// Told of each table that is read.
    pub on_table: &'a dyn Fn(&Path),
}

/// How far a design got.
#[derive(Default)]
pub struct Outcome {
    pub report: Report,
    pub solution: Option<Solution>,
    /// Only if they were asked for, and the design works or was forced.
    pub files: Option<Vec<kinedraft::File>>,
}

pub fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The name of a design's folder.
pub fn stem(path: &Path) -> &OsStr {
    let is_name = |stem: &&OsStr| !is_stdin(path) && stem.as_encoded_bytes().iter().any(|byte| *byte != b'.');
    path.file_stem().filter(is_name).unwrap_or(OsStr::new("design"))
}

pub fn label(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

impl Job<'_> {
    /// `is_brief` asks for one line in place of the summary.
    pub fn run(&self, goal: Goal, is_brief: bool) -> Report {
        let Outcome { mut report, solution, files } = match goal {
            Goal::Build { output, force } => self.make(Some((&output.options(), force))),
            Goal::Check { .. } => self.make(None),
        };
        let Some(solution) = solution else { return report };
        if !is_brief {
            report.summary = solution.summary();
        }
        match (goal, files) {
            (Goal::Check { json: true }, _) => {
                (report.answer, report.summary) = (solution.to_json(), String::new())
            }
            (Goal::Build { output, .. }, Some(files)) => self.write(&output.out, &files, &mut report),
            (Goal::Build { .. }, None) if report.exit == Exit::Unworkable && !is_brief => {
                report.summary +=
                    "Nothing was written. With --force, the diagrams and the report show the fault.\n";
            }
            _ => {}
        }
        report
    }

    /// Reads and solves, and renders if there are options to render with and a word on whether to force.
    pub fn make(&self, rendering: Option<(&RenderOptions, bool)>) -> Outcome {
        let source = match self.source() {
            Ok(source) => source,
            Err(fault) => return Outcome { report: fault.into(), ..Outcome::default() },
        };
        let context =
            Context { file: &label(self.path), text: source.text(), overrides: &self.overrides.values };
        let report = |exit, diagnostics: &[_]| Report {
            exit,
            messages: context.show(diagnostics),
            ..Report::default()
        };
        let solution = match source.read() {
            Ok(design) => design.solve_reporting(self.progress),
            Err(error) => {
                return Outcome { report: report(Exit::Fault, &error.diagnostics), ..Outcome::default() };
            }
        };
        let works = solution.status() != Status::Fail;
        let (mut exit, mut diagnostics) =
            (if works { Exit::Done } else { Exit::Unworkable }, solution.diagnostics());
        let rendered =
            rendering.filter(|(_, force)| works || *force).map(|(options, _)| solution.render(options));
        let files = rendered.transpose().unwrap_or_else(|error| {
            diagnostics.push(error);
            exit = Exit::Fault;
            None
        });
        Outcome { report: report(exit, &diagnostics), solution: Some(solution), files }
    }

    pub fn write(&self, out: &Path, files: &[kinedraft::File], report: &mut Report) {
        let folder = out.join(stem(self.path));
        match output::replace_folder(&folder, files) {
            Ok(()) => {
                let count = if files.len() == 1 { "1 file".into() } else { format!("{} files", files.len()) };
                let marked = if report.exit == Exit::Done { "" } else { ", marked as failed," };
                report.summary += &format!("Wrote {count}{marked} to {}\n", folder.display());
            }
            Err(fault) => report.add(&fault),
        }
    }

    fn source(&self) -> Result<Source<'_>, Fault> {
        let bytes =
            if is_stdin(self.path) { limited(io::stdin()) } else { File::open(self.path).and_then(limited) };
        let bytes = bytes.map_err(|error| {
            let hint = "give the path of a design file; `kinedraft new` writes one to start from";
            Fault::new(format!("cannot read {}: {}", label(self.path), reason(&error)), hint)
        })?;
        let source = Source::new(bytes).named(&stem(self.path).to_string_lossy());
        let source =
            source.tables(|table| self.table(table).map_err(|error| io::Error::other(reason(&error))));
        Ok(self.overrides.values.iter().fold(source, |source, (key, value)| source.set(key, value)))
    }

    fn table(&self, written: &str) -> io::Result<Vec<u8>> {
        // A design from Windows is to work everywhere.
        let path: PathBuf = self.path.parent().unwrap_or(Path::new("")).join(written.replace('\\', "/"));
        (self.on_table)(&path);
        // Opening a pipe or a terminal would wait for ever.
        if !path.metadata()?.is_file() {
            return Err(io::Error::other("it is not a file"));
        }
        limited(File::open(path)?)
    }
}

/// No more than it takes for the library to refuse what is too large.
pub fn limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(Source::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
