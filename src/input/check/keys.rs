//! Maps: those with known keys, and those with names that the user chooses.

use std::collections::BTreeMap;

use super::{Checker, name};
use crate::diagnostic::{Diagnostic, Given, Place};
use crate::input::words::{choose, nearest, quoted, suggest};
use crate::input::{Fields, Form, Key, Node, Pair, Shape};

impl Checker<'_> {
    pub fn fields<'p>(
        &mut self,
        subject: &str,
        groups: &[&[Key]],
        pairs: impl IntoIterator<Item = &'p Pair>,
        place: Place,
    ) -> Option<Fields> {
        let before = self.errors.len();
        let fields = self.sound_fields(subject, groups, pairs, place);
        (self.errors.len() == before && !self.is_full()).then_some(fields)
    }

    /// The entries that have no fault.
    pub fn sound_fields<'p>(
        &mut self,
        subject: &str,
        groups: &[&[Key]],
        pairs: impl IntoIterator<Item = &'p Pair>,
        place: Place,
    ) -> Fields {
        let keys = || groups.iter().copied().flatten();
        let names: Vec<&str> = keys().map(|key| key.name).collect();
        let mut fields = Fields { entries: Vec::new(), place };
        let (mut seen, mut attempted) = (BTreeMap::new(), Vec::new());
        for (written, node) in pairs {
            if self.is_full() {
                break;
            }
            let chosen = choose(&written.value, &names);
            let Some(key) = keys().find(|key| Some(key.name) == chosen) else {
                attempted.extend(nearest(&written.value, &names));
                self.refuse::<()>(written.place, unknown(subject, &written.value, &names, groups));
                continue;
            };
            if let Some(first) = seen.insert(key.name, written.place) {
                self.refuse::<()>(written.place, twice(key.name, first));
            } else if key.required || !is_left_out(&key.shape, node) {
                let field = self.value(&format!("`{}`", key.name), &key.shape, node);
                let name = Given { value: key.name.to_string(), place: written.place };
                fields.entries.extend(field.map(|field| (name, field)));
            }
        }
        for key in keys().filter(|key| key.required && !seen.contains_key(key.name)) {
            if !attempted.contains(&key.name) {
                let error = Diagnostic::error(format!("{subject} needs `{}`", key.name));
                let hint = format!("add `{}: `. {}", key.name, key.about);
                self.refuse::<()>(place, error.hint(hint));
            }
        }
        fields
    }

    pub(super) fn named(&mut self, subject: &str, item: &Shape, most: usize, node: &Node) -> Option<Fields> {
        self.count(subject, node.pairs().len(), (0, most), node.place)?;
        let mut entries = Vec::new();
        for (name, (written, value)) in self.names(node.pairs()).into_iter().zip(node.pairs()) {
            entries.push(name.zip(self.value(&quoted(&written.value), item, value)));
        }
        Some(Fields { entries: entries.into_iter().collect::<Option<_>>()?, place: node.place })
    }

    /// Each entry's name, if it can be a file's beside the others.
    pub fn names(&mut self, pairs: &[Pair]) -> Vec<Option<Given<String>>> {
        let mut seen: BTreeMap<String, Given<String>> = BTreeMap::new();
        let mut check = |written: &Given<String>| {
            let name = Given { value: name(&written.value)?, place: written.place };
            match seen.insert(name.value.to_lowercase(), name.clone()) {
                None => Ok(name),
                Some(first) if first.value == name.value => Err(twice(&name.value, first.place)),
                Some(first) => {
                    let (this, that) = (quoted(&name.value), quoted(&first.value));
                    Err(Diagnostic::error(format!("{this} and {that} differ only in letter case"))
                        .hint("rename one: on Windows and macOS their files would overwrite each other"))
                }
            }
        };
        pairs
            .iter()
            .map(|(key, _)| check(key).map_or_else(|error| self.refuse(key.place, error), Some))
            .collect()
    }
}

impl Key {
    /// The key whose map has the written one, and how that is spelt.
    pub fn holding<'k>(
        written: &str,
        keys: impl IntoIterator<Item = &'k Self>,
    ) -> Option<(&'static str, &'static str)> {
        keys.into_iter().find_map(|outer| {
            let Shape::Map(inner) = outer.shape else { return None };
            Some((outer.name, choose(written, &inner.iter().map(|key| key.name).collect::<Vec<_>>())?))
        })
    }
}

/// A blank is an oversight where a figure is wanted, but a title block may well have one.
fn is_left_out(shape: &Shape, node: &Node) -> bool {
    matches!((shape, &node.form), (_, Form::Null) | (Shape::Text, Form::Blank))
}

fn unknown(subject: &str, written: &str, names: &[&str], groups: &[&[Key]]) -> Diagnostic {
    let error = Diagnostic::error(format!("{subject} has no key {}", quoted(written)));
    match written.split_once([':', '=']).and_then(|(key, _)| choose(key, names)) {
        Some(key) => error.hint(format!("write `{key}: `, with a colon and a space, and then the value")),
        None => match Key::holding(written, groups.iter().copied().flatten()) {
            Some((outer, inner)) => {
                error.hint(format!("it belongs under `{outer}`: write `{outer}: {{{inner}: …}}`"))
            }
            None => error.hint(suggest(written, names)),
        },
    }
}

fn twice(key: &str, first: Place) -> Diagnostic {
    let earlier = if first.line == 0 { String::new() } else { format!(", first on line {}", first.line) };
    Diagnostic::error(format!("{} is given twice{earlier}", quoted(key))).hint("keep one of them")
}
