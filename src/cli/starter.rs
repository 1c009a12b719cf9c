//! `kinedraft new`.

use std::path::{Path, PathBuf};

use kinedraft::KindInfo;

use super::console::{Fault, Report};
use super::{job, output};

/// The templates name this file, so that editors complete keys.
const SCHEMA_FILE: &str = "kinedraft.schema.json";

/// A commented design to start from.
#[derive(Clone, Copy)]
pub struct Starter {
    pub name: &'static str,
    about: &'static str,
    template: &'static str,
}

macro_rules! starter {
    ($name:literal, $about:literal) => {
        Starter {
            name: $name,
            about: $about,
            template: include_str!(concat!("../../templates/", $name, ".yaml")),
        }
    };
}

/// Those that are not a kind's own.
const OTHERS: [Starter; 7] = [
    starter!("barrel-cam", "a cam with a groove round a cylinder"),
    starter!("linear-cam", "a cam that slides"),
    starter!("conjugate-cam", "two cams that need no spring"),
    starter!("snail-cam", "a cam whose follower drops off a step"),
    starter!("gears", "a linkage with geared links"),
    starter!("shaft", "mechanisms on one shaft, with an interlock"),
    starter!("chain", "a cam that drives a linkage, found from that one's motion"),
];

impl From<KindInfo> for Starter {
    fn from(kind: KindInfo) -> Self {
        Self { name: kind.name, about: kind.about, template: kind.template }
    }
}

pub fn all() -> impl Iterator<Item = Starter> {
    kinedraft::kinds().map(Starter::from).chain(OTHERS)
}

pub fn write(kind: Option<&str>, file: Option<PathBuf>) -> Report {
    let Some(kind) = kind else { return Report::answer(listing()) };
    let other = OTHERS.into_iter().find(|other| other.name == kind);
    let starter = other.map_or_else(|| kind.parse::<KindInfo>().map(Starter::from), Ok);
    starter.map_err(Fault::from).and_then(|kind| write_kind(kind, file)).unwrap_or_else(Report::from)
}

fn listing() -> String {
    let lines = all().map(|kind| format!("  {:<15}{}\n", kind.name, kind.about));
    format!("Usage: kinedraft new KIND [FILE]\n\nKinds:\n{}", lines.collect::<String>())
}

fn write_kind(kind: Starter, file: Option<PathBuf>) -> Result<Report, Fault> {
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
