//! `kinedraft new`.

use std::path::{Path, PathBuf};

use kinedraft::KindInfo;

use super::console::{Fault, Report};
use super::{job, output};

/// The templates name this file, so that editors complete keys.
const SCHEMA_FILE: &str = "kinedraft.schema.json";

pub fn write(kind: Option<&str>, file: Option<PathBuf>) -> Report {
    let Some(kind) = kind else { return Report::answer(listing()) };
    kind.parse().map_err(Fault::from).and_then(|kind| write_kind(kind, file)).unwrap_or_else(Report::from)
}

fn listing() -> String {
    let lines = kinedraft::kinds().map(|kind| format!("  {:<14}{}\n", kind.name, kind.about));
    format!("Usage: kinedraft new KIND [FILE]\n\nKinds:\n{}", lines.collect::<String>())
}

fn write_kind(kind: KindInfo, file: Option<PathBuf>) -> Result<Report, Fault> {
    let file = file.unwrap_or_else(|| Path::new(kind.name).with_extension("yaml"));
    if job::is_stdin(&file) {
        return Ok(Report::answer(kind.template));
    }
    if file.symlink_metadata().is_ok() {
        return Err(Fault::new(
            format!("{} already exists", file.display()),
            "give another name, or remove it",
        ));
    }
    output::create_file(&file, kind.template.as_bytes())?;
    let schema = file.with_file_name(SCHEMA_FILE);
    // The design is of use without the schema, and one that is there already may be the user's.
    let is_written = !schema.exists() && output::create_file(&schema, kinedraft::schema().as_bytes()).is_ok();
    let beside = if is_written { format!(", and {SCHEMA_FILE} for your editor") } else { String::new() };
    let file = file.display();
    Ok(Report::summary(format!("Wrote {file}{beside}\nEdit it, then run: kinedraft build {file}\n")))
}
