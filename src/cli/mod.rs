//! Commands, flags and exit codes.
#![allow(dead_code)]

mod counting;

pub fn run() -> std::process::ExitCode {
    todo!()
}
