//! Maps: those with known keys, and those with names that the user chooses.

use std::collections::BTreeMap;

use super::{Checker, name};
use crate::base::{Diagnostic, Given, Place};
use crate::input::field::Fields;
use crate::input::shape::{Key, Shape};
use crate::input::tree::{Form, Node, Pair};
use crate::input::words::{choose, listed, quoted};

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
        let pairs: Vec<_> = pairs.into_iter().map(|pair| (pair, choose(&pair.0.value, &names))).collect();
        for &((written, node), chosen) in &pairs {
            if self.is_full() {
                break;
            }
            let Some(key) = keys().find(|key| Some(key.name) == chosen) else {
                attempted.extend(run_together(&written.value, &names));
                let is_open = |name: &&str| pairs.iter().all(|(_, given)| *given != Some(name));
                let open: Vec<&str> = names.iter().copied().filter(is_open).collect();
                self.refuse::<()>(written.place, unknown(subject, &written.value, &names, &open));
                continue;
            };
            if let Some(first) = seen.insert(key.name, written.place) {
                self.refuse::<()>(written.place, twice(key.name, first));
            } else if key.required || !is_left_out(&key.shape, node) {
                let outer = self.key.replace(*key);
                let field = self.value(&format!("`{}`", key.name), &key.shape, node);
                self.key = outer;
                let name = Given { value: key.name.to_string(), place: written.place };
                fields.entries.extend(field.map(|field| (name, field)));
            }
        }
        for key in keys().filter(|key| key.required && !seen.contains_key(key.name)) {
            if !attempted.contains(&key.name) {
                let error = error!("{subject} needs `{}`", key.name);
                let hint = format!("add `{}: {}`. {}", key.name, key.example.unwrap_or_default(), key.about);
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
                    Err(error!("{this} and {that} differ only in letter case")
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

/// A blank is an oversight where a figure is wanted, but a title block may well have one.
fn is_left_out(shape: &Shape, node: &Node) -> bool {
    matches!((shape, &node.form), (_, Form::Null) | (Shape::Text, Form::Blank))
}

/// The key in `stroke:50` or `stroke=50`.
fn run_together<'n>(written: &str, names: &[&'n str]) -> Option<&'n str> {
    choose(written.split_once([':', '='])?.0, names)
}

/// `open` has the keys that are not yet given.
fn unknown(subject: &str, written: &str, names: &[&str], open: &[&str]) -> Diagnostic {
    error!("{subject} has no key {}", quoted(written)).hint(match run_together(written, names) {
        Some(key) => format!("write `{key}: `, with a colon and a space, and then the value"),
        None if open.is_empty() => "leave it out".into(),
        None => format!("choose from {}", listed(open)),
    })
}

fn twice(key: &str, first: Place) -> Diagnostic {
    let earlier = if first.line == 0 { String::new() } else { format!(", first on line {}", first.line) };
    error!("{} is given twice{earlier}", quoted(key)).hint("keep one of them")
}
