//! `kinedraft watch`: rebuilds on every save, and serves one page that shows the result.

mod changes;
mod http;
mod site;

use std::io::IsTerminal;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;

use changes::Watched;
use kinedraft::{Format, Progress};
use site::Site;

use super::arguments::Watch;
use super::batch::{Meter, guarded};
use super::console::{Console, Exit, Fault, Report, reason};
use super::job::{self, Job, Outcome};

const USUAL_PORT: u16 = 4747;

pub fn run(arguments: &Watch, console: &mut Console) {
    let Err(fault) = watch(arguments, console);
    console.print(fault.into());
}

fn watch(arguments: &Watch, console: &mut Console) -> Result<std::convert::Infallible, Fault> {
    if !arguments.design.is_file() {
        let message = format!("cannot watch {}: there is no such file", job::label(&arguments.design));
        return Err(Fault::new(
            message,
            "give the path of a design file; `kinedraft new` writes one to start from",
        ));
    }
    let (listener, port) = listen(arguments.port)?;
    let site = Arc::new(Site::new(job::label(&arguments.design)));
    let served = Arc::clone(&site);
    thread::spawn(move || http::serve(&listener, move |path, reply| served.answer(path, reply)));
    let address = format!("http://127.0.0.1:{port}/");
    console.print(Report::answer(format!(
        "Watching {} at {address} (Ctrl-C stops)\n",
        job::label(&arguments.design)
    )));
    if !arguments.no_open && std::io::stdout().is_terminal() {
        open_in_browser(&address);
    }
    loop {
        let watched = Watched::default();
        watched.add(&arguments.design);
        let report = metered(console.quiet, |progress| rebuild(arguments, &site, &watched, progress));
        console.print(report);
        watched.wait_for_change();
    }
}

fn listen(port: Option<u16>) -> Result<(TcpListener, u16), Fault> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind);
    listener.and_then(|listener| listener.local_addr().map(|address| (listener, address.port()))).map_err(
        |error| {
            Fault::new(
                format!("cannot listen on 127.0.0.1: {}", reason(&error)),
                "choose another --port, or leave it out",
            )
        },
    )
}

fn metered(quiet: bool, work: impl FnOnce(&Progress) -> Report) -> Report {
    let (progress, (working, ended)) = (&Progress::default(), mpsc::channel::<()>());
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut meter = Meter::new(1, progress, quiet);
            while ended.recv_timeout(Meter::REFRESH) == Err(RecvTimeoutError::Timeout) {
                meter.update(0);
            }
        });
        let _working = working;
        work(progress)
    })
}

/// Shows the result first, and writes it afterwards.
fn rebuild(arguments: &Watch, site: &Site, watched: &Watched, progress: &Progress) -> Report {
    let on_table = &|table: &Path| watched.add(table);
    let job = Job { path: &arguments.design, overrides: &arguments.overrides, progress, on_table };
    let mut options = arguments.output.options();
    options.formats.extend([Format::Svg, Format::Csv]);
    // Until a build has worked, a failed one's diagrams are better than an empty page.
    let made = guarded(job.path, || job.make(Some((&options, !site.has_worked()))));
    let Outcome { mut report, solution, files } =
        made.unwrap_or_else(|fault| Outcome { report: fault.into(), ..Outcome::default() });
    let files = files.map(Arc::<[_]>::from);
    site.publish(&report, files.clone());
    report.summary = solution.map(|solution| solution.summary()).unwrap_or_default();
    if let Some(files) = files.filter(|_| report.exit == Exit::Done) {
        job.write(&arguments.output.out, &files, &mut report);
        if report.exit != Exit::Done {
            site.tell(&report);
        }
    }
    report
}

/// The address is on the terminal too, so it is no matter if this fails.
fn open_in_browser(address: &str) {
    let opener = match std::env::consts::OS {
        "windows" => "explorer",
        "macos" => "open",
        _ => "xdg-open",
    };
    let mut command = Command::new(opener);
    command.arg(address).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    thread::spawn(move || command.status());
}
