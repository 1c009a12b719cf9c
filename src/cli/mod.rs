//! Commands, flags and exit codes. Only this module touches the disk, and it uses only the public API.

mod arguments;
mod batch;
mod console;
mod counting;
mod job;
mod output;
mod starter;
mod watch;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use console::{Console, Exit, Report};
use job::Goal;

pub fn run() -> ExitCode {
    let Arguments { command, quiet } = Arguments::parse();
    let mut console = Console::new(quiet);
    match command {
        Command::Build { designs, output, force } => {
            batch::run(&designs, Goal::Build { output: &output, force }, &mut console);
        }
        Command::Check { designs, json } => batch::run(&designs, Goal::Check { json }, &mut console),
        Command::New { kind, file } => console.print(starter::write(kind.as_deref(), file)),
        Command::Watch(arguments) => watch::run(&arguments, &mut console),
        Command::Counting(counting) => console.print(count(counting)),
        Command::Schema => console.print(Report::answer(kinedraft::schema())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "kinedraft", &mut script);
            console.print(Report::answer(String::from_utf8_lossy(&script)));
        }
    }
    ExitCode::from(console.exit() as u8)
}

fn count(command: counting::Counting) -> Report {
    match command.run() {
        Ok(answer) => {
            let written = answer.file.map(|(path, bytes)| output::replace_file(&path, &bytes));
            written.and_then(Result::err).map_or_else(|| Report::answer(answer.text), Report::from)
        }
        Err(refusal) => {
            let exit = if refusal.exit == Exit::Unworkable as u8 { Exit::Unworkable } else { Exit::Fault };
            Report { exit, ..console::Fault::from(refusal.diagnostic).into() }
        }
    }
}
