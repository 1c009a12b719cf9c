//! Makes an interrupt wait until what is being written is finished or undone.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Once, PoisonError, RwLock, RwLockReadGuard};

/// What shells report for a command that Ctrl-C ended.
const EXIT_CODE: i32 = 130;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static WRITERS: RwLock<()> = RwLock::new(());

/// While this lives, an interrupt does not end the process.
pub struct HeldOff(Option<RwLockReadGuard<'static, ()>>);

pub fn hold_off() -> HeldOff {
    static HANDLER: Once = Once::new();
    // This is refused where a signal is already ignored, as under `nohup`, which must stay so.
    HANDLER.call_once(|| drop(ctrlc::try_set_handler(leave)));
    HeldOff(Some(WRITERS.read().unwrap_or_else(PoisonError::into_inner)))
}

pub fn check() -> io::Result<()> {
    if INTERRUPTED.load(Relaxed) { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
}

fn leave() {
    INTERRUPTED.store(true, Relaxed);
    let _alone = WRITERS.write();
    std::process::exit(EXIT_CODE);
}

impl Drop for HeldOff {
    fn drop(&mut self) {
        self.0 = None;
        // The handler is about to end the process, with its own exit code.
        while INTERRUPTED.load(Relaxed) {
            std::thread::park();
        }
    }
}
