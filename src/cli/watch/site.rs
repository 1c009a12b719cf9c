//! What is served: the page, the news of each save, and the files of the last good build, from memory.

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use kinedraft::File;
use serde_json::json;

use super::http::Reply;
use crate::cli::console::{Exit, Report};

const PAGE: [(&str, &str); 4] = [
    ("/index.html", include_str!("page/index.html")),
    ("/page.css", include_str!("page/page.css")),
    ("/page.js", include_str!("page/page.js")),
    ("/motion.js", include_str!("page/motion.js")),
];

const HEARTBEAT: Duration = Duration::from_secs(5);

pub struct Site {
    design: String,
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    /// Counts every piece of news.
    revision: u64,
    /// The revision that brought `files`.
    build: u64,
    files: Arc<[File]>,
    has_worked: bool,
    is_broken: bool,
    messages: String,
}

impl Site {
    pub fn new(design: String) -> Self {
        Self { design, state: Mutex::default(), changed: Condvar::new() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn has_worked(&self) -> bool {
        self.state().has_worked
    }

    /// The outcome of a save. Without files, the earlier ones stay.
    pub fn publish(&self, report: &Report, files: Option<Arc<[File]>>) {
        let mut state = self.state();
        state.is_broken = report.exit != Exit::Done;
        state.has_worked |= !state.is_broken;
        if let Some(files) = files {
            (state.files, state.build) = (files, state.revision + 1);
        }
        self.announce(state, report);
    }

    /// Further messages about the same save.
    pub fn tell(&self, report: &Report) {
        self.announce(self.state(), report);
    }

    fn announce(&self, mut state: MutexGuard<State>, report: &Report) {
        state.messages = anstream::adapter::strip_str(report.messages.trim_end()).to_string();
        state.revision += 1;
        self.changed.notify_all();
    }

    pub fn answer(&self, path: &str, reply: Reply) -> io::Result<()> {
        if path == "/events" {
            let mut seen = 0;
            return reply.events(std::iter::repeat_with(|| self.news(&mut seen)));
        }
        let path = if path == "/" { PAGE[0].0 } else { path };
        let files = Arc::clone(&self.state().files);
        let built = files.iter().find(|file| Some(&*file.path) == path.strip_prefix("/files/"));
        let own = PAGE.iter().find(|(name, _)| *name == path).map(|(_, text)| text.as_bytes());
        match own.or(built.map(|file| &*file.bytes)) {
            Some(bytes) => reply.content(media_type(path), bytes),
            None => reply.refuse("404 Not Found"),
        }
    }

    /// Waits a while for a revision other than `seen`.
    fn news(&self, seen: &mut u64) -> Option<String> {
        let waited =
            self.changed.wait_timeout_while(self.state(), HEARTBEAT, |state| state.revision == *seen);
        let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
        if std::mem::replace(seen, state.revision) == state.revision {
            return None;
        }
        let results = state.files.iter().find(|file| file.path == "results.json");
        let news = json!({
            "design": self.design,
            "build": format!("{}-{}", std::process::id(), state.build),
            "broken": state.is_broken,
            "hasWorked": state.has_worked,
            "messages": state.messages,
            "files": state.files.iter().map(|file| &file.path).collect::<Vec<_>>(),
            "results": results.and_then(|file| serde_json::from_slice::<serde_json::Value>(&file.bytes).ok()),
        });
        Some(news.to_string())
    }
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "csv" => "text/csv; charset=utf-8",
        "svg" => "image/svg+xml",
        "json" => "application/json",
        "pdf" => "application/pdf",
        _ => "application/octet-stream",
    }
}
