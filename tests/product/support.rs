//! What the tests share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use kinedraft::{Diagnostic, Format, RenderOptions, Solution, Source, Status};

/// The solution of a design that works, or else the exit code and the messages.
///
/// Tables are looked for in `fixtures/examples`.
pub fn outcome(yaml: &str) -> Result<Solution, (u8, String)> {
    outcome_in(&project("fixtures/examples"), yaml)
}

/// The same, for a design whose tables are in `folder`.
pub fn outcome_in(folder: &Path, yaml: &str) -> Result<Solution, (u8, String)> {
    let source = Source::new(yaml).tables(|path| std::fs::read(folder.join(path)));
    let solution = source.read().map_err(|error| (2, messages(&error.diagnostics)))?.solve();
    if solution.status() == Status::Fail { Err((1, messages(&solution.diagnostics()))) } else { Ok(solution) }
}

/// The solution of a design that must work.
#[track_caller]
pub fn solution(yaml: &str) -> Solution {
    match outcome(yaml) {
        Ok(solution) => solution,
        Err((exit, messages)) => panic!("exit {exit}:\n{messages}\nfrom\n{yaml}"),
    }
}

/// The first mechanism's entry in `results.json`.
#[track_caller]
pub fn results(yaml: &str) -> serde_json::Value {
    let all: serde_json::Value = serde_json::from_str(&solution(yaml).to_json()).unwrap();
    all["mechanisms"].as_object().unwrap().values().next().unwrap().clone()
}

/// The exit code and the messages of a design that must be refused.
#[track_caller]
pub fn refusal(yaml: &str) -> (u8, String) {
    match outcome(yaml) {
        Ok(_) => panic!("this design was not refused:\n{yaml}"),
        Err(refusal) => refusal,
    }
}

/// The files of a design that must work, by their paths.
#[track_caller]
pub fn files(yaml: &str, formats: &[Format]) -> BTreeMap<String, Vec<u8>> {
    let files = solution(yaml).render(&RenderOptions::new(formats)).unwrap();
    files.into_iter().map(|file| (file.path, file.bytes)).collect()
}

/// Each as `design.yaml:LINE:COLUMN: error: …`, with its hints.
pub fn messages(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(|diagnostic| format!("design.yaml:{diagnostic}")).join("\n")
}

/// A path from the project's root.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The name and the text of each file with this extension in a folder of the project, in order.
pub fn texts_in(folder: &str, extension: &str) -> Vec<(String, String)> {
    let paths = std::fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|found| found == extension)).sorted();
    let read = |path: PathBuf| {
        (format!("{folder}/{}", path.file_name().unwrap().display()), std::fs::read_to_string(&path).unwrap())
    };
    wanted.map(read).collect()
}

/// The result of some work that has only so many threads.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}
