//! Commands, flags and exit codes.
#![allow(dead_code)]

mod counting;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use kinedraft::{Format, RenderOptions, Source, Status};

#[derive(Parser)]
enum Command {
    Build {
        design: PathBuf,
        #[arg(long, default_value = "out")]
        out: PathBuf,
        #[arg(long)]
        format: Option<String>,
        #[arg(long)]
        force: bool,
    },
    Check {
        design: PathBuf,
        #[arg(long)]
        json: bool,
    },
    #[command(flatten)]
    Counting(counting::Counting),
}

pub fn run() -> ExitCode {
    execute(Command::parse()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        2.into()
    })
}

fn execute(command: Command) -> Result<ExitCode, Box<dyn std::error::Error>> {
    let path = match command {
        Command::Build { ref design, .. } | Command::Check { ref design, .. } => design,
        Command::Counting(counting) => {
            print!("{}", counting.run().map_err(|refusal| refusal.diagnostic)?.text);
            return Ok(0.into());
        }
    };
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let source = Source::new(std::fs::read(path)?).named(&stem);
    let report =
        |all: &[kinedraft::Diagnostic]| all.iter().for_each(|each| eprintln!("{}:{each}", path.display()));
    let solution = match source.tables(|table| std::fs::read(path.with_file_name(table))).read() {
        Ok(design) => design.solve(),
        Err(error) => {
            report(&error.diagnostics);
            return Ok(2.into());
        }
    };
    report(&solution.diagnostics());
    let failed = solution.status() == Status::Fail;
    match &command {
        Command::Build { out, format, force, .. } if !failed || *force => {
            let options =
                if format.is_some() { RenderOptions::new(Format::ALL) } else { RenderOptions::default() };
            for file in solution.render(&options)? {
                let path = out.join(&*stem).join(file.path);
                std::fs::create_dir_all(path.parent().unwrap_or(out))?;
                std::fs::write(path, file.bytes)?;
            }
        }
        Command::Check { json: true, .. } => print!("{}", solution.to_json()),
        _ => print!("{}", solution.summary()),
    }
    Ok(u8::from(failed).into())
}
