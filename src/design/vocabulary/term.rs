//! One row of the vocabulary.

use super::convert::Conversion;
use crate::input::{Node, Remark};

#[derive(Clone, Copy)]
pub(super) enum Sense {
    /// The path of the right key. The row holds only for the kinds that have it.
    Key(&'static str, Option<Conversion>),
    Remark(Remark),
    /// Advice on the whole map that the word stands in, after which its other faults need no mention.
    Recast(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Term {
    /// With spaces between them.
    pub words: &'static str,
    pub sense: Sense,
    /// The kinds for which it holds; all if empty.
    pub kinds: &'static str,
    /// It holds for every kind but those.
    pub excepts: bool,
    /// The path of the map in which the word must stand, for a word that means other things elsewhere.
    pub within: Option<&'static str>,
    /// A test of the value. Only a row that has one can be about a key that exists.
    pub when: Option<fn(&Node) -> bool>,
}

const fn term(words: &'static str, sense: Sense) -> Term {
    Term { words, sense, kinds: "", excepts: false, within: None, when: None }
}

pub(super) const fn key(path: &'static str, words: &'static str) -> Term {
    term(words, Sense::Key(path, None))
}

pub(super) const fn converted(path: &'static str, by: Conversion, words: &'static str) -> Term {
    term(words, Sense::Key(path, Some(by)))
}

pub(super) const fn advice(words: &'static str, text: &'static str) -> Term {
    term(words, Sense::Remark(Remark::Advice(text)))
}

pub(super) const fn beyond(words: &'static str, what: &'static str, instead: &'static str) -> Term {
    term(words, Sense::Remark(Remark::Beyond(what, instead)))
}

pub(super) const fn recast(words: &'static str, text: &'static str) -> Term {
    term(words, Sense::Recast(text))
}

impl Term {
    pub const fn of(self, kinds: &'static str) -> Self {
        Self { kinds, ..self }
    }

    pub const fn except(self, kinds: &'static str) -> Self {
        Self { kinds, excepts: true, ..self }
    }

    pub const fn within(self, path: &'static str) -> Self {
        Self { within: Some(path), ..self }
    }

    /// Only among a mechanism's own keys, or the design's.
    pub const fn outermost(self) -> Self {
        self.within("")
    }

    pub const fn when(self, test: fn(&Node) -> bool) -> Self {
        Self { when: Some(test), ..self }
    }
}
