//! Any number of designs, on all cores, reported in the order in which they were given.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;
use kinedraft::Progress;
use unicode_normalization::UnicodeNormalization;

use super::arguments::Designs;
use super::console::{Console, Exit, Fault, Report};
use super::job::{self, Goal, Job};

/// A design, and the earlier one whose folder it would take, if any.
type Planned<'a> = (&'a Path, Option<&'a Path>);

pub fn run(designs: &Designs, goal: Goal, console: &mut Console) {
    let plan = plan(&designs.paths, goal);
    let (next, progress) = (AtomicUsize::new(0), Progress::default());
    let is_brief = plan.len() > 1 && matches!(goal, Goal::Build { .. });
    let work = |(path, rival): Planned| match rival {
        Some(rival) => clash(path, rival),
        None => {
            let job = Job { path, overrides: &designs.overrides, progress: &progress, on_table: &|_| {} };
            guarded(path, || job.run(goal, is_brief)).unwrap_or_else(Report::from)
        }
    };
    // Plain threads hold one design each. A pool's thread would start another whenever it had to wait.
    let workers = if plan.len() == 1 { 1 } else { rayon::current_num_threads().min(plan.len()) };
    let (sender, reports) = mpsc::sync_channel(workers);
    let failures = thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, workers) {
            let (plan, next, work) = (&plan, &next, &work);
            scope.spawn(move || {
                let taken = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
                taken
                    .map_while(|index| Some((index, work(*plan.get(index)?))))
                    .try_for_each(|done| sender.send(done).ok())
            });
        }
        print_in_order(&reports, Meter::new(plan.len(), &progress, console.quiet), console)
    });
    if is_brief {
        console.print(Report::summary(format!(
            "Built {} of {} designs\n",
            plan.len() - failures,
            plan.len()
        )));
    }
}

/// Keeps a defect that one design meets from stopping the others.
pub fn guarded<T>(path: &Path, work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|_| {
        let message = format!("a defect in kinedraft stopped the work on {}", job::label(path));
        Fault::new(message, "please report it, with the design and the lines above")
    })
}

fn plan<'a>(paths: &'a [PathBuf], goal: Goal) -> Vec<Planned<'a>> {
    let mut folders: BTreeMap<String, &Path> = BTreeMap::new();
    let is_same = |a: &Path, b: &Path| a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b));
    let planned = paths.iter().unique().filter_map(|path| {
        // As Windows and macOS compare names.
        let folder =
            job::stem(path).to_string_lossy().trim_end_matches(['.', ' ']).to_lowercase().nfc().collect();
        match folders.entry(folder) {
            Entry::Occupied(first) if is_same(first.get(), path) => None,
            Entry::Occupied(first) if matches!(goal, Goal::Build { .. }) => {
                Some((&**path, Some(*first.get())))
            }
            entry => {
                entry.or_insert(path);
                Some((&**path, None))
            }
        }
    });
    planned.collect()
}

fn clash(path: &Path, rival: &Path) -> Report {
    let (path, rival) = (job::label(path), job::label(rival));
    let message =
        format!("{path} is not built: it would overwrite the output of {rival}, which has the same name");
    Fault::new(message, "rename one of them, or build it with another --out").into()
}

/// Returns how many failed.
fn print_in_order(reports: &Receiver<(usize, Report)>, mut meter: Meter, console: &mut Console) -> usize {
    let (mut early, mut printed, mut failures) = (BTreeMap::new(), 0, 0);
    loop {
        match reports.recv_timeout(Meter::REFRESH) {
            Ok((index, report)) => early.extend([(index, report)]),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return failures,
        }
        while let Some(report) = early.remove(&printed) {
            failures += usize::from(report.exit != Exit::Done);
            printed += 1;
            meter.aside(|| console.print(report));
        }
        meter.update(printed + early.len());
    }
}

/// A bar on a terminal, once the work has lasted: of designs if there are several, or else of the search.
pub struct Meter<'a> {
    designs: usize,
    search: &'a Progress,
    /// When the bar is to appear, if ever.
    due: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl<'a> Meter<'a> {
    pub const REFRESH: Duration = Duration::from_millis(100);

    pub fn new(designs: usize, search: &'a Progress, quiet: bool) -> Self {
        let patience = Duration::from_millis(if designs > 1 { 100 } else { 1000 });
        let due = (!quiet && std::io::stderr().is_terminal()).then(|| Instant::now() + patience);
        Self { designs, search, due, bar: None }
    }

    pub fn update(&mut self, designs_done: usize) {
        let ((done, planned), template) = match self.designs {
            1 => (self.search.steps(), "Searching [{bar:40}] {percent} %"),
            designs => ((designs_done, designs), "[{bar:40}] {pos} of {len} designs, {eta} left"),
        };
        if planned > 0 && self.due.is_some_and(|due| Instant::now() >= due) {
            let bar = self.bar.get_or_insert_with(|| {
                let style =
                    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
                ProgressBar::new(0).with_style(style.progress_chars("=> "))
            });
            bar.set_length(planned as u64);
            bar.set_position(done as u64);
        }
    }

    fn aside(&self, print: impl FnOnce()) {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
