//! The commands and their flags.

use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use kinedraft::{DxfContours, DxfVersion, Format, RenderOptions};

use super::counting::Counting;

const EXAMPLES: &str = "\
Examples:
  kinedraft new cam lift.yaml    Start a design
  kinedraft build lift.yaml      Write its drawings, cut files and report to out/lift
  kinedraft watch lift.yaml      See it move in a browser while you edit it

Exit codes:
  0  Done, perhaps with warnings
  1  The design cannot work, or misses a stated limit
  2  The file, the command line or the disk is at fault";

const BUILD_EXAMPLES: &str = "\
Examples:
  kinedraft build feeder.yaml
  kinedraft build feeder.yaml --set feed.stroke=250 --out long
  kinedraft build feeder.yaml --format dxf,step --dxf-version R12
  kinedraft build designs/*.yaml --quiet";

const CHECK_EXAMPLES: &str = "\
Examples:
  kinedraft check feeder.yaml
  kinedraft check feeder.yaml --json --set 'speed=2 Hz'
  kinedraft new cam - | kinedraft check -";

const NEW_EXAMPLES: &str = "\
Examples:
  kinedraft new                          List the kinds
  kinedraft new cam                      Write cam.yaml
  kinedraft new slider-crank feed.yaml";

/// Linkages and cams from a YAML design, out to dimensioned drawings, cut files and a report.
#[derive(Parser)]
#[command(name = "kinedraft", version, after_help = EXAMPLES, max_term_width = 110)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print no summary and no progress; warnings and errors still show
    #[arg(short, long, global = true, display_order = 100)]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve designs, and write their drawings, cut files and reports
    #[command(after_help = BUILD_EXAMPLES)]
    Build {
        #[command(flatten)]
        designs: Designs,
        #[command(flatten)]
        output: Output,
        /// If a design fails, replace its output with the diagrams and the report, marked as failed
        #[arg(long)]
        force: bool,
    },
    /// Solve designs and print their figures, writing nothing
    #[command(after_help = CHECK_EXAMPLES)]
    Check {
        #[command(flatten)]
        designs: Designs,
        /// Print the content of results.json
        #[arg(long)]
        json: bool,
    },
    /// Write a commented design to start from
    #[command(after_help = NEW_EXAMPLES)]
    New {
        /// The kind of mechanism; without it, the kinds are listed
        #[arg(value_parser = AnyKind)]
        kind: Option<String>,
        /// The file to write, or - for standard output [default: KIND.yaml]
        file: Option<PathBuf>,
    },
    /// Rebuild a design on every save, and show it in a browser
    #[command(
        after_help = "Examples:\n  kinedraft watch feeder.yaml\n  kinedraft watch feeder.yaml --port 8000 --no-open"
    )]
    Watch(Watch),
    #[command(flatten)]
    Counting(Counting),
    /// Print the JSON Schema of a design file, for editors
    #[command(after_help = "Example:\n  kinedraft schema > kinedraft.schema.json")]
    Schema,
    /// Print a script that completes commands in a shell
    #[command(after_help = "Example:\n  source <(kinedraft completions bash)")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Designs {
    /// Design files; - is standard input
    #[arg(required = true, value_name = "DESIGN", value_hint = ValueHint::FilePath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub overrides: Overrides,
}

#[derive(Args)]
pub struct Overrides {
    /// Replace a value of the design, as in feed.stroke=250; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE", value_parser = assignment)]
    pub values: Vec<(String, String)>,
}

#[derive(Args)]
pub struct Output {
    /// The folder in which each design gets a folder of its own
    #[arg(short, long, value_name = "DIR", default_value = "out", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    /// What to write, separated by commas [default: dxf,svg,pdf,csv]
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    format: Vec<FormatName>,
    /// The release of the DXF format
    #[arg(long, value_name = "RELEASE", ignore_case = true, default_value = "R2000")]
    dxf_version: DxfRelease,
    /// What DXF contours are made of; OpenSCAD needs separate lines and arcs
    #[arg(long, value_name = "FORM", ignore_case = true, default_value = "polylines")]
    dxf_contours: ContourForm,
}

#[derive(Args)]
pub struct Watch {
    /// The design file
    #[arg(value_hint = ValueHint::FilePath)]
    pub design: PathBuf,
    #[command(flatten)]
    pub overrides: Overrides,
    #[command(flatten)]
    pub output: Output,
    /// The port on 127.0.0.1 [default: 4747, or any other if that is taken]
    #[arg(long)]
    pub port: Option<u16>,
    /// Print the page's address without opening a browser
    #[arg(long)]
    pub no_open: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    Dxf,
    Svg,
    Pdf,
    Csv,
    #[value(alias = "stp")]
    Step,
    Stl,
    Print,
    #[value(alias = "nc", alias = "g-code")]
    Gcode,
    All,
}

#[derive(Clone, Copy, ValueEnum)]
#[value(rename_all = "UPPER")]
enum DxfRelease {
    #[value(alias = "12")]
    R12,
    #[value(alias = "2000")]
    R2000,
    #[value(alias = "2018")]
    R2018,
}

#[derive(Clone, Copy, ValueEnum)]
enum ContourForm {
    Polylines,
    Arcs,
}

impl Output {
    pub fn options(&self) -> RenderOptions {
        let mut options = RenderOptions::default();
        if !self.format.is_empty() {
            options.formats = self.format.iter().flat_map(|name| name.formats()).copied().collect();
        }
        options.dxf_version = match self.dxf_version {
            DxfRelease::R12 => DxfVersion::R12,
            DxfRelease::R2000 => DxfVersion::R2000,
            DxfRelease::R2018 => DxfVersion::R2018,
        };
        options.dxf_contours = match self.dxf_contours {
            ContourForm::Polylines => DxfContours::Polylines,
            ContourForm::Arcs => DxfContours::Arcs,
        };
        options
    }
}

impl FormatName {
    fn formats(self) -> &'static [Format] {
        match self {
            Self::Dxf => &[Format::Dxf],
            Self::Svg => &[Format::Svg],
            Self::Pdf => &[Format::Pdf],
            Self::Csv => &[Format::Csv],
            Self::Step => &[Format::Step],
            Self::Stl => &[Format::Stl],
            Self::Print => &[Format::Print],
            Self::Gcode => &[Format::Gcode],
            Self::All => Format::ALL,
        }
    }
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write a key, `=` and a value, as in feed.stroke=250")?;
    Ok((key.into(), value.into()))
}

/// Offers the kinds to help and completions, and leaves judging the spelling to the library.
#[derive(Clone)]
struct AnyKind;

impl TypedValueParser for AnyKind {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(super::starter::all().map(|kind| PossibleValue::new(kind.name))))
    }
}
