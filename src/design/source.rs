//! A design file, with all that it takes to read it.

use std::{fmt, io};

use super::{Design, DesignError, overrides, read};
use crate::base::Diagnostic;
use crate::input::{self, Loader, limits, words};

/// The content of a design file, in any usual encoding.
///
/// ```
/// let bytes = b"mechanisms: {feed: {kind: slider-crank, stroke: 200}}";
/// let source = kinedraft::Source::new(bytes).named("feeder").set("feed.stroke", "10 in");
/// assert!(source.read()?.solve().to_json().contains("feeder"));
/// # Ok::<(), kinedraft::DesignError>(())
/// ```
pub struct Source<'a> {
    text: Result<String, Diagnostic>,
    doubt: Option<Diagnostic>,
    name: String,
    overrides: Vec<(String, String)>,
    loader: Option<Box<Loader<'a>>>,
}

impl<'a> Source<'a> {
    /// A design or a table of more bytes than this is refused, so no more than one further byte need be read.
    pub const MAX_BYTES: usize = limits::FILE_BYTES;

    /// Takes UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.
    pub fn new(bytes: impl AsRef<[u8]>) -> Self {
        let text = input::decode(bytes.as_ref());
        let doubt = text.is_ok().then(|| input::doubt_encoding(bytes.as_ref())).flatten();
        Self { text, doubt, name: read::UNNAMED.into(), overrides: Vec::new(), loader: None }
    }

    /// The design's name where it states none: usually the file's stem.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: words::one_line(name), ..self }
    }

    /// Replaces or adds a value, written in YAML; `null` removes it.
    ///
    /// The key is a path with dots that starts at the top level or with a mechanism's name, and counts the
    /// items of a list from 0: `lift.motion.0.rise`. A message about the value has a place on line 0, whose
    /// column says which override it was, from 1.
    #[must_use]
    pub fn set(mut self, key: &str, value: &str) -> Self {
        self.overrides.push((key.into(), value.into()));
        self
    }

    /// How to get a CSV file that the design names. Without this, a design can read no file.
    #[must_use]
    pub fn tables(self, load: impl Fn(&str) -> io::Result<Vec<u8>> + 'a) -> Self {
        Self { loader: Some(Box::new(load)), ..self }
    }

    /// The decoded text, in which places are counted. It is empty if the bytes were refused.
    pub fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    /// Checks the design, and gives all its faults at once.
    pub fn read(&self) -> Result<Design, DesignError> {
        let mut root = input::parse(self.text.as_ref().map_err(Clone::clone)?)?;
        overrides::apply(&mut root, &self.overrides)?;
        let mut design = read::design(&root, &self.name, self.loader.as_deref())?;
        design.warnings.splice(..0, self.doubt.clone());
        Ok(design)
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source")
            .field("name", &self.name)
            .field("overrides", &self.overrides)
            .finish_non_exhaustive()
    }
}
