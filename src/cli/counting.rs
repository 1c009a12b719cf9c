//! The commands that count links and joints.

#[derive(clap::Subcommand)]
pub enum Counting {}

/// What a command prints, and a file that it asks to have written.
pub struct Answer {
    pub text: String,
    pub file: Option<(std::path::PathBuf, Vec<u8>)>,
}

/// Why there is no answer, and the exit code that goes with it.
pub struct Refusal {
    pub diagnostic: kinedraft::Diagnostic,
    pub exit: u8,
}

impl Counting {
    pub fn run(self) -> Result<Answer, Refusal> {
        match self {}
    }
}
