//! Notices a save by polling, which works with every editor's way of saving and on shared drives.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::thread::sleep;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(10);
/// How long a file must stay as it is to count as saved.
const SETTLING: Duration = Duration::from_millis(3);
/// An editor may remove or empty a file for a moment before it writes it.
const SETTLING_WHEN_EMPTY: Duration = Duration::from_millis(150);
/// Files up to this size are compared by content too, as some file systems keep only whole seconds.
const COMPARED_BYTES: u64 = 64 << 10;

#[derive(Clone, Default, PartialEq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
    content: Option<Vec<u8>>,
}

impl Stamp {
    fn of(path: &Path) -> Self {
        let Some(file) = path.metadata().ok().filter(fs::Metadata::is_file) else { return Self::default() };
        let content = (file.len() <= COMPARED_BYTES).then(|| fs::read(path).ok()).flatten();
        Self { modified: file.modified().ok(), length: file.len(), content }
    }
}

/// The files of one build, each as it was just before the build read it.
#[derive(Default)]
pub struct Watched(Mutex<BTreeMap<PathBuf, Stamp>>);

impl Watched {
    pub fn add(&self, path: &Path) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(path.into())
            .or_insert_with(|| Stamp::of(path));
    }

    pub fn wait_for_change(self) {
        let files = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        loop {
            if let Some((path, _)) = files.iter().find(|(path, stamp)| Stamp::of(path) != **stamp) {
                return settle(path);
            }
            sleep(INTERVAL);
        }
    }
}

fn settle(path: &Path) {
    let (mut last, mut steady) = (Stamp::of(path), Duration::ZERO);
    while steady < if last.length == 0 { SETTLING_WHEN_EMPTY } else { SETTLING } {
        sleep(SETTLING);
        let now = Stamp::of(path);
        steady = if now == last { steady + SETTLING } else { Duration::ZERO };
        last = now;
    }
}
