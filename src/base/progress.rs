//! How far a search has come, for another thread to show.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A count of search steps that solving adds to and any thread may read.
#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicUsize,
    planned: AtomicUsize,
}

impl Progress {
    /// The steps done and the steps planned so far. The plan grows when a further search starts.
    pub fn steps(&self) -> (usize, usize) {
        (self.done.load(Relaxed), self.planned.load(Relaxed))
    }

    pub(crate) fn plan(&self, steps: usize) {
        self.planned.fetch_add(steps, Relaxed);
    }

    pub(crate) fn advance(&self, steps: usize) {
        self.done.fetch_add(steps, Relaxed);
    }
}
