//! The binary, run as a user runs it.

mod commands;
mod output;
mod watch;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const SLIDER: &str = "mechanisms:\n  feed:\n    kind: slider-crank\n    stroke: 200\n";
/// It exists, but misses its limit.
const JAMMING: &str =
    "mechanisms:\n  feed: {kind: slider-crank, crank: 20, coupler: 25, min_transmission_angle: 60}\n";

/// An empty folder to work in.
struct Desk(tempfile::TempDir);

struct Ran {
    exit: i32,
    out: String,
    err: String,
}

impl Desk {
    /// With `design.yaml` on it.
    fn with(design: &str) -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.put("design.yaml", design);
        desk
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn put(&self, path: &str, text: &str) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_kinedraft"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        finish(&mut self.command(arguments))
    }

    #[track_caller]
    fn succeed(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.exit, 0, "{}", ran.err);
        ran.out
    }

    /// Every file and empty folder below a folder, hidden ones too.
    fn tree(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let mut found = BTreeMap::new();
        gather(&self.path(folder), "", &mut found);
        found
    }
}

fn finish(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { exit: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn gather(folder: &Path, prefix: &str, found: &mut BTreeMap<String, Vec<u8>>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (name, before) = (format!("{prefix}{}", entry.file_name().display()), found.len());
        if entry.file_type().unwrap().is_dir() {
            gather(&entry.path(), &format!("{name}/"), found);
        }
        if found.len() == before {
            found.insert(name, fs::read(entry.path()).unwrap_or_default());
        }
    }
}
