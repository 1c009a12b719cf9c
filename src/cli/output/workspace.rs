//! The hidden folder in which a build is prepared. One build holds it at a time.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::interrupt;

const LOCK: &str = "lock";

pub struct Workspace {
    folder: PathBuf,
    lock: File,
}

impl Workspace {
    /// Waits for any other build of the same folder. The system frees the lock of one that is killed.
    pub fn claim(target: &Path) -> io::Result<Self> {
        let name: OsString = [".".as_ref(), target.file_name().unwrap_or_default(), ".kinedraft".as_ref()]
            .into_iter()
            .collect();
        let folder = target.with_file_name(name);
        loop {
            if let Some(lock) = try_lock(&folder)? {
                return Ok(Self { folder, lock });
            }
            interrupt::check()?;
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    pub fn fresh(&self) -> PathBuf {
        self.folder.join("new")
    }

    pub fn earlier(&self) -> PathBuf {
        self.folder.join("earlier")
    }
}

/// `None` where another build holds the folder, or has just removed it.
fn try_lock(folder: &Path) -> io::Result<Option<File>> {
    match fs::create_dir(folder) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists || folder.is_symlink() => return Err(error),
        _ => {}
    }
    let lock = match File::options().write(true).create(true).truncate(false).open(folder.join(LOCK)) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        opened => opened?,
    };
    // Where the file system has no locks, building unlocked is better than not building.
    let is_busy = matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
    Ok((!is_busy && lock.metadata()?.len() == 0).then_some(lock))
}

impl Drop for Workspace {
    /// What cannot be removed now is removed by the next build.
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(self.fresh());
        if fs::remove_file(self.folder.join(LOCK)).is_ok() {
            // A length tells a build that opened this file a moment ago that it is no longer the lock.
            let _ = self.lock.set_len(1);
        }
        let _ = fs::remove_dir(&self.folder);
    }
}
