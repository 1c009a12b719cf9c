//! A formula in x.

mod detail;
mod domain;
mod interval;
mod parse;
#[cfg(test)]
mod tests;
mod tree;

use self::tree::{Node, Source};
use crate::base::{Diagnostic, Given};

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    root: Node,
    source: Source,
}

impl Formula {
    pub fn parse(text: Given<&str>) -> Result<Self, Diagnostic> {
        let source = Source { characters: text.value.chars().collect(), place: text.place };
        Ok(Self { root: parse::parse(&source)?, source })
    }

    pub fn value(&self, x: f64) -> f64 {
        self.root.value(x)
    }

    /// As it was written, without any `y =`.
    pub fn text(&self) -> String {
        self.source.text(self.root.span.clone())
    }
}
