//! Finds what a word means where it stands.

use itertools::Itertools;

use super::convert::Conversion;
use super::term::{Sense, Term};
use super::{remarks, terms};
use crate::design::keys::{KIND, MECHANISMS, SETTINGS, TOP};
use crate::input::words::{fold, listed, nearest};
use crate::input::{Dimension, Key, Node, Remark, Shape, limits};
use crate::kind::{KINDS, Kind};

/// Units that end a key, as in `stroke_mm`.
const UNITS: [&str; 21] = [
    "mm", "cm", "m", "in", "inch", "inches", "deg", "degrees", "rad", "radians", "rpm", "hz", "s", "sec",
    "seconds", "ms", "kg", "g", "n", "mpa", "gpa",
];

pub(super) fn all_terms() -> impl Iterator<Item = &'static Term> {
    [
        remarks::REMARKS,
        terms::DESIGN,
        terms::SETTINGS,
        terms::LINKAGES,
        terms::SYNTHESIS,
        terms::LOADS,
        terms::CAMS,
    ]
    .into_iter()
    .flatten()
}

/// What holds the keys: a mechanism of some kind, or the top level.
#[derive(Clone, Copy)]
pub(crate) enum Owner {
    Design,
    Mechanism(&'static Kind),
}

/// A key that a word may stand for.
#[derive(Clone, Debug)]
pub(super) struct Target {
    /// The keys that lead to it, and then itself.
    pub path: Vec<Key>,
    pub conversions: Vec<Conversion>,
}

pub(super) enum Meaning {
    /// One key, or several where the word is ambiguous.
    Keys(Vec<Target>),
    Slip(Target),
    Remark(Remark),
    Recast(&'static str),
    /// It means something only to another owner.
    Foreign(String),
}

impl Target {
    pub fn key(&self) -> Key {
        self.path[self.path.len() - 1]
    }

    pub fn parents(&self) -> &[Key] {
        &self.path[..self.path.len() - 1]
    }

    pub fn dotted(&self) -> String {
        dotted(&self.path)
    }

    /// Where it goes, as seen from the map at `scope`.
    pub fn whereabouts(&self, scope: &[Key]) -> String {
        match self.parents().last() {
            _ if dotted(self.parents()) == dotted(scope) => String::new(),
            Some(parent) if matches!(parent.shape, Shape::List { .. }) => {
                format!(" in an entry of `{}`", parent.name)
            }
            Some(parent) => format!(" under `{}`", parent.name),
            None => format!(" outside `{}`", scope[0].name),
        }
    }
}

fn dotted(path: &[Key]) -> String {
    path.iter().map(|key| key.name).join(".")
}

/// The path of the key of the top level that a word stands for, if it takes the same value.
pub(crate) fn top_level_path(word: &str) -> Option<String> {
    match Owner::Design.exactly(&[], &Word::new(word), &Node::default())? {
        Meaning::Keys(targets) => targets.iter().find(|each| each.conversions.is_empty()).map(Target::dotted),
        _ => None,
    }
}

impl Owner {
    pub fn groups(self) -> Vec<&'static [Key]> {
        match self {
            Self::Design => vec![TOP, SETTINGS, &[MECHANISMS]],
            Self::Mechanism(kind) => [&[&[KIND][..]], kind.keys, &[SETTINGS]].concat(),
        }
    }

    /// How messages name it.
    pub fn subject(self) -> String {
        match self {
            Self::Design => "the design".into(),
            Self::Mechanism(kind) => format!("a `{}`", kind.name),
        }
    }

    /// The keys of the map at a path.
    pub(super) fn keys(self, scope: &[Key]) -> Vec<Key> {
        scope.last().map_or_else(|| self.groups().concat(), |parent| parent.shape.keys().to_vec())
    }

    /// The path of every key below one.
    pub(super) fn paths(self, scope: &[Key]) -> Vec<Vec<Key>> {
        let paths = self.keys(scope).into_iter().map(|key| [scope, &[key]].concat());
        paths.flat_map(|path| [vec![path.clone()], self.paths(&path)].concat()).collect()
    }

    pub(super) fn resolve(self, path: &str) -> Option<Vec<Key>> {
        path.split('.').try_fold(Vec::new(), |mut path, name| {
            path.push(self.keys(&path).into_iter().find(|key| key.name == name)?);
            Some(path)
        })
    }

    pub(super) fn has(self, term: &Term) -> bool {
        term.kinds.is_empty()
            || matches!(self, Self::Mechanism(kind) if term.kinds.split(' ').contains(&kind.name) != term.excepts)
    }

    fn terms(self, scope: &[Key], value: &Node) -> impl Iterator<Item = &'static Term> {
        let scope = dotted(scope);
        all_terms().filter(move |term| {
            term.within.is_none_or(|within| within == scope)
                && self.has(term)
                && term.when.is_none_or(|test| test(value))
        })
    }

    /// What is meant by a key that exists, where its value shows that it is misunderstood.
    pub(super) fn misuse(self, scope: &[Key], key: Key, value: &Node) -> Option<Meaning> {
        let about = |term: &&Term| term.when.is_some() && term.words.split(' ').contains(&key.name);
        self.sense(self.terms(scope, value).filter(about).collect())
    }

    /// What is meant by a key that does not exist.
    pub(super) fn meaning(self, scope: &[Key], written: &str, value: &Node) -> Option<Meaning> {
        if written.len() > limits::NAME_CHARACTERS || written.contains([':', '=']) {
            return None;
        }
        let word = Word::new(written);
        self.derived(scope, &word, value)
            .or_else(|| self.slip(scope, written))
            .or_else(|| self.foreign(&word, value))
            .or_else(|| {
                // A slip in a short word is as likely to be another word.
                let words = self.terms(scope, value).flat_map(|term| term.words.split(' '));
                let long = words.filter(|word| word.len() > 6).collect_vec();
                self.exactly(scope, &Word::new(nearest(written, &long)?), value)
            })
    }

    fn sense(self, terms: Vec<&Term>) -> Option<Meaning> {
        let mut targets = Vec::new();
        for term in terms {
            match term.sense {
                Sense::Remark(remark) => return Some(Meaning::Remark(remark)),
                Sense::Recast(advice) => return Some(Meaning::Recast(advice)),
                Sense::Key(path, by) => targets.extend(
                    self.resolve(path).map(|path| Target { path, conversions: by.into_iter().collect() }),
                ),
            }
        }
        (!targets.is_empty()).then(|| Meaning::Keys(targets.into_iter().unique_by(Target::dotted).collect()))
    }

    /// A key of this map, a term, or a key of another of the owner's maps.
    fn exactly(self, scope: &[Key], word: &Word, value: &Node) -> Option<Meaning> {
        let named = |paths: Vec<Vec<Key>>| {
            let targets = paths.into_iter().map(|path| Target { path, conversions: Vec::new() });
            let targets = targets.filter(|target| word.is(target.key().name)).collect_vec();
            (!targets.is_empty()).then_some(Meaning::Keys(targets))
        };
        let (local, general) = self
            .terms(scope, value)
            .filter(|term| term.words.split(' ').any(|other| word.is(other)))
            .partition(|term| term.within.is_some_and(|within| !within.is_empty() || !scope.is_empty()));
        named(self.keys(scope).into_iter().map(|key| [scope, &[key]].concat()).collect())
            .or_else(|| self.sense(local))
            .or_else(|| self.sense(general))
            .or_else(|| named(self.paths(&[])))
    }

    /// The same, for the word as it is, or without a unit, without `length`, or as a radius for a diameter.
    fn derived(self, scope: &[Key], word: &Word, value: &Node) -> Option<Meaning> {
        let keys = |meaning: Option<Meaning>, first: Option<Conversion>, suits: fn(Shape) -> bool| {
            let Meaning::Keys(mut targets) = meaning? else { return None };
            targets.retain(|target| suits(target.key().shape));
            targets.iter_mut().for_each(|target| drop(target.conversions.splice(..0, first)));
            (!targets.is_empty()).then_some(Meaning::Keys(targets))
        };
        let is_length = |shape| matches!(shape, Shape::Quantity(Dimension::Length, _));
        let swapped = |from, to, by| keys(self.exactly(scope, &word.with(from, to)?, value), by, is_length);
        self.exactly(scope, word, value)
            .or_else(|| swapped("length", None, None))
            .or_else(|| swapped("diameter", Some("radius"), Some(Conversion::Half)))
            .or_else(|| swapped("radius", Some("diameter"), Some(Conversion::Double)))
            .or_else(|| {
                let (last, rest) = word.parts.split_last().filter(|(_, rest)| !rest.is_empty())?;
                let unit = UNITS.into_iter().find(|unit| unit == last)?;
                keys(
                    self.derived(scope, &Word { parts: rest.to_vec() }, value),
                    Some(Conversion::Unit(unit)),
                    |_| true,
                )
            })
    }

    fn slip(self, scope: &[Key], written: &str) -> Option<Meaning> {
        let keys = self.keys(scope);
        let meant = nearest(written, &keys.iter().map(|key| key.name).collect_vec())?;
        let path = [scope, &[keys.into_iter().find(|key| key.name == meant)?]].concat();
        Some(Meaning::Slip(Target { path, conversions: Vec::new() }))
    }

    fn foreign(self, word: &Word, value: &Node) -> Option<Meaning> {
        let has_it = |kind: &&Kind| kind.keys.iter().copied().flatten().any(|key| word.is(key.name));
        let kinds = KINDS.iter().filter(has_it).map(|kind| kind.name).collect_vec();
        let plural = if kinds.len() > 1 { "s" } else { "" };
        Some(Meaning::Foreign(match self {
            Self::Design if kinds.is_empty() => return None,
            Self::Design => "it belongs to one mechanism: move it there, beside the `kind`".into(),
            Self::Mechanism(_) if kinds.is_empty() => {
                let Meaning::Keys(targets) = Self::Design.exactly(&[], word, value)? else { return None };
                let target = &targets[0];
                format!("it belongs at the top level, as `{}`{}", target.key().name, target.whereabouts(&[]))
            }
            Self::Mechanism(_) => {
                format!("it is a key of the kind{plural} {}, and not of this one", listed(&kinds))
            }
        }))
    }
}

/// A key in its parts, each spelt one way.
struct Word {
    parts: Vec<String>,
}

impl Word {
    fn new(written: &str) -> Self {
        let mut spaced = String::new();
        for (before, letter) in [' '].into_iter().chain(written.chars()).tuple_windows() {
            spaced.extend((before.is_lowercase() && letter.is_uppercase()).then_some(' '));
            spaced.push(letter);
        }
        let usual = |part: String| match part.as_str() {
            "" | "of" | "the" => None,
            "maximum" => Some("max".into()),
            "minimum" => Some("min".into()),
            "center" => Some("centre".into()),
            "dia" | "diam" => Some("diameter".into()),
            "len" => Some("length".into()),
            _ => Some(part),
        };
        let parts = spaced.split([' ', '_', '-', '.', '(', ')', '[', ']']);
        Self { parts: parts.map(fold).filter_map(usual).collect() }
    }

    /// Whether it is a word of the vocabulary, joined in any way or with its parts in any order.
    fn is(&self, known: &str) -> bool {
        let parts = || known.split(['_', '(', ')']).filter(|part| !matches!(*part, "" | "of"));
        self.parts.iter().flat_map(|part| part.chars()).eq(parts().flat_map(str::chars))
            || parts().count() == self.parts.len()
                && parts().all(|part| self.parts.iter().any(|own| own == part))
    }

    /// With one part replaced or left out; `None` if it has no such part.
    fn with(&self, part: &str, other: Option<&str>) -> Option<Self> {
        let (index, mut parts) = (self.parts.iter().position(|own| own == part)?, self.parts.clone());
        parts.splice(index..=index, other.map(String::from));
        Some(Self { parts })
    }
}
