//! Puts the words of a design right, so that it can be read on, and says what was done.

use std::borrow::Cow;

use itertools::Itertools;

use super::convert::{self, Conversion};
use super::lookup::{Meaning, Owner, Target};
use crate::base::{Diagnostic, Given, Units};
use crate::design::keys::{PACE, TOP, is_ignored};
use crate::input::words::{choose, fold, quoted};
use crate::input::{Form, Key, Node, Pair, Shape, limits};

/// Keys of one map that say the same thing, so that one who has given one needs no other.
const RIVALS: [&[&str]; 4] =
    [&PACE, &["rise", "fall", "dwell"], &["over", "dwell"], &["motion", "table", "eccentric"]];

/// A longer value is not repeated in a message.
const LONGEST_SHOWN: usize = 48;

#[derive(Default)]
pub(crate) struct Mender {
    faults: Vec<Fault>,
    /// How many words have been looked up.
    met: usize,
}

struct Fault {
    error: Diagnostic,
    is_mended: bool,
    /// A better hint, which shows the corrected entry.
    form: Option<String>,
}

/// The way to a map: each key, and the index of the item where that key holds a list.
type Trail = Vec<(Key, Option<usize>)>;

/// An entry that is not right as it stands.
struct Stray {
    trail: Trail,
    pair: Pair,
    /// Whether the key exists, and the value is at fault.
    is_known: bool,
    meaning: Meaning,
}

impl Mender {
    /// The node with every stray word put right or taken out, and whether all were put right.
    pub fn mend<'n>(&mut self, owner: Owner, node: &'n Node, units: Units) -> (Cow<'n, Node>, bool) {
        let mut strays = Vec::new();
        self.gather(owner, node, &Vec::new(), &mut strays);
        if strays.is_empty() {
            return (Cow::Borrowed(node), true);
        }
        let mut draft = Draft { owner, root: node.clone(), units };
        strays.iter().for_each(|stray| draft.take_out(stray));
        // A prime radius waits for the roller's.
        strays.sort_by_key(Stray::needs_roller);
        let recast = strays.iter().filter(|stray| matches!(stray.meaning, Meaning::Recast(_))).collect_vec();
        let is_said = |stray: &&Stray| {
            let first = recast.iter().find(|other| is_same(&other.trail, &stray.trail));
            first.is_some_and(|first| !std::ptr::eq(*first, *stray))
        };
        let before = self.faults.len();
        self.faults.extend(strays.iter().filter(|stray| !is_said(stray)).map(|stray| draft.answer(stray)));
        (Cow::Owned(draft.root), self.faults[before..].iter().all(|fault| fault.is_mended))
    }

    /// `is_sound` says whether the mended design was read without a fault.
    pub fn errors(self, is_sound: bool) -> impl Iterator<Item = Diagnostic> {
        let is_proved = is_sound && self.faults.iter().all(|fault| fault.is_mended);
        self.faults.into_iter().map(move |Fault { error, form, .. }| match form.filter(|_| is_proved) {
            Some(form) => Diagnostic { hints: vec![form], ..error },
            None => error,
        })
    }

    fn gather(&mut self, owner: Owner, map: &Node, trail: &Trail, strays: &mut Vec<Stray>) {
        let scope = scope(trail);
        let keys = owner.keys(&scope);
        let names = keys.iter().map(|key| key.name).collect_vec();
        for pair @ (written, value) in map.pairs() {
            let known =
                choose(&written.value, &names).and_then(|name| keys.iter().find(|key| key.name == name));
            let is_for_the_reader = || match owner {
                Owner::Design => is_ignored(&written.value),
                Owner::Mechanism(_) => TOP.iter().any(|top| fold(top.name) == fold(&written.value)),
            };
            let meaning = match known {
                _ if self.met >= limits::MESSAGES => return,
                Some(key) => owner.misuse(&scope, *key, value),
                None if trail.is_empty() && is_for_the_reader() => continue,
                None => owner.meaning(&scope, &written.value, value),
            };
            self.met += usize::from(known.is_none() || meaning.is_some());
            match (meaning, known) {
                (Some(meaning), _) => {
                    strays.push(Stray {
                        trail: trail.clone(),
                        pair: pair.clone(),
                        is_known: known.is_some(),
                        meaning,
                    });
                }
                (None, Some(key)) if !key.shape.keys().is_empty() => {
                    let mut enter = |inner, item| {
                        self.gather(owner, inner, &[trail, &[(*key, item)][..]].concat(), strays);
                    };
                    match (&value.form, key.shape) {
                        (Form::List(items), Shape::List { most, .. }) => {
                            items
                                .iter()
                                .take(most)
                                .enumerate()
                                .for_each(|(index, item)| enter(item, Some(index)));
                        }
                        (_, Shape::List { .. }) => {}
                        _ => enter(value, None),
                    }
                }
                _ => {}
            }
        }
    }
}

impl Stray {
    fn needs_roller(&self) -> bool {
        matches!(&self.meaning, Meaning::Keys(targets)
            if targets.iter().any(|target| target.conversions.contains(&Conversion::LessRoller)))
    }

    /// The way to the map that holds a target; `None` if that is in a list, and this entry is in none of its items.
    fn way_to(&self, target: &Target) -> Option<Trail> {
        let shared =
            self.trail.iter().zip(target.parents()).take_while(|((own, _), key)| own.name == key.name);
        let mut trail = shared.map(|(step, _)| *step).collect_vec();
        for key in &target.parents()[trail.len()..] {
            if matches!(key.shape, Shape::List { .. }) {
                return None;
            }
            trail.push((*key, None));
        }
        Some(trail)
    }
}

fn scope(trail: &Trail) -> Vec<Key> {
    trail.iter().map(|(key, _)| *key).collect()
}

fn is_same(one: &Trail, other: &Trail) -> bool {
    let step = |(key, item): &(Key, Option<usize>)| (key.name, *item);
    one.iter().map(step).eq(other.iter().map(step))
}

/// A mechanism, or the top level, while it is being put right.
struct Draft {
    owner: Owner,
    root: Node,
    units: Units,
}

impl Draft {
    fn map(&mut self, trail: &[(Key, Option<usize>)]) -> Option<&mut Vec<Pair>> {
        let mut node = &mut self.root;
        for (key, item) in trail {
            let Form::Map(pairs) = &mut node.form else { return None };
            node = &mut pairs.iter_mut().find(|(name, _)| fold(&name.value) == fold(key.name))?.1;
            if let Some(index) = item {
                let Form::List(items) = &mut node.form else { return None };
                node = items.get_mut(*index)?;
            }
        }
        if let Form::Map(pairs) = &mut node.form { Some(pairs) } else { None }
    }

    fn take_out(&mut self, stray: &Stray) {
        let Some(pairs) = self.map(&stray.trail) else { return };
        let Some(index) = pairs.iter().position(|(key, _)| *key == stray.pair.0) else { return };
        if stray.is_known {
            pairs[index].1.form = Form::Refused;
        } else {
            pairs.remove(index);
        }
    }

    /// The key by which the design already says what a target does.
    fn stated(&mut self, stray: &Stray, target: &Target) -> Option<&'static str> {
        // An override is meant to replace what is stated.
        let place = stray.pair.0.place;
        if place.line == 0 && place.column > 0 {
            return None;
        }
        let (name, pairs) = (target.key().name, self.map(&stray.way_to(target)?)?);
        let rivals = RIVALS.into_iter().filter(|rivals| rivals.contains(&name)).flatten().copied();
        [name].into_iter().chain(rivals).find(|name| {
            pairs
                .iter()
                .any(|(key, value)| fold(&key.value) == fold(name) && !matches!(value.form, Form::Null))
        })
    }

    fn value_for(&self, stray: &Stray, target: &Target) -> Option<Node> {
        let convert = |value: Node, by: &Conversion| by.apply(&value, &self.root, self.units);
        target.conversions.iter().try_fold(stray.pair.1.clone(), convert)
    }

    fn answer(&mut self, stray: &Stray) -> Fault {
        let (written, scope) = (&stray.pair.0, scope(&stray.trail));
        let subject = scope.last().map_or_else(|| self.owner.subject(), |key| format!("`{}`", key.name));
        let error = Diagnostic::error(match stray.is_known {
            true => format!("{} needs keys and values here", quoted(&written.value)),
            false => format!("{subject} has no key {}", quoted(&written.value)),
        })
        .at(written.place);
        let unmended = |error| Fault { error, is_mended: false, form: None };
        let targets = match &stray.meaning {
            Meaning::Remark(remark) => return unmended(remark.about(&written.value, error)),
            Meaning::Recast(advice) => return unmended(error.hint(*advice)),
            Meaning::Foreign(advice) => return unmended(error.hint(advice)),
            Meaning::Slip(target) => std::slice::from_ref(target),
            Meaning::Keys(targets) => targets,
        };
        let naming = |target: &Target| format!("`{}`{}", target.key().name, target.whereabouts(&scope));
        match self.likeliest(stray, targets)[..] {
            [] => {
                let key = self.stated(stray, &targets[0]).unwrap_or_default();
                let place = targets[0].whereabouts(&scope);
                unmended(error.hint(format!("leave it out: the design already gives this as `{key}`{place}")))
            }
            [target] => {
                let entry = self.put(stray, target);
                let hint = match stray.meaning {
                    Meaning::Slip(_) => format!("did you mean {}?", naming(target)),
                    _ if fold(&written.value) == fold(target.key().name) => {
                        format!("it belongs{}", target.whereabouts(&scope))
                    }
                    _ => format!("the key is {}{}", naming(target), reasons(target)),
                };
                let is_mended = entry.is_some();
                let form = entry.flatten().map(|entry| match stray.meaning {
                    Meaning::Slip(_) => hint.clone(),
                    _ => format!("{hint}: write {entry}"),
                });
                Fault { error: error.hint(hint), is_mended, form }
            }
            ref several => unmended(several.iter().fold(error, |error, target| {
                error.hint(format!("it may be {}{}. {}", naming(target), reasons(target), target.key().about))
            })),
        }
    }

    /// Of the targets that the design does not yet state, those that best suit it.
    fn likeliest<'t>(&mut self, stray: &Stray, targets: &'t [Target]) -> Vec<&'t Target> {
        let mut open = targets.iter().filter(|target| self.stated(stray, target).is_none()).collect_vec();
        if open.len() > 1 {
            open = open.into_iter().max_set_by_key(|target| {
                let value = self.value_for(stray, target);
                let fits = value
                    .is_some_and(|value| convert::read(&target.key().shape, &value, self.units).is_some());
                let has_a_home = stray.way_to(target).is_some_and(|trail| self.map(&trail).is_some());
                (fits, has_a_home, target.key().required)
            });
        }
        open
    }

    /// Enters the value under the right key, making any maps on the way. Gives the entry as the user would write it,
    /// if that is short; and `None` if it cannot be entered.
    fn put(&mut self, stray: &Stray, target: &Target) -> Option<Option<String>> {
        let (mut trail, place) = (stray.way_to(target)?, stray.pair.0.place);
        let named = |key: Key| Given { value: key.name.to_owned(), place };
        let mut entry = (named(target.key()), self.value_for(stray, target)?);
        while self.map(&trail).is_none() {
            entry = (named(trail.pop()?.0), Node { form: Form::Map(vec![entry]), place });
        }
        let pairs = self.map(&trail)?;
        if let Some(index) = pairs.iter().position(|(key, _)| fold(&key.value) == fold(&entry.0.value)) {
            let earlier = &pairs[index].1;
            // `driver: true` gives way to a driver with keys.
            let is_on = convert::read(&Shape::Flag, earlier, Units::default()).is_some_and(|on| on.flag());
            if !is_on && !matches!(earlier.form, Form::Blank | Form::Null | Form::Refused) {
                return None;
            }
            pairs.remove(index);
        }
        let shown = flow_entry(&entry).filter(|text| text.len() <= LONGEST_SHOWN);
        pairs.push(entry);
        let there = if trail.len() == target.parents().len() && !is_same(&trail, &stray.trail) {
            " there"
        } else {
            ""
        };
        Some(shown.map(|text| format!("`{text}`{there}")))
    }
}

fn reasons(target: &Target) -> String {
    let reasons = target.conversions.iter().filter_map(|by| by.reason()).join(", then ");
    if reasons.is_empty() { reasons } else { format!(", which is {reasons}") }
}

fn flow_entry((key, value): &Pair) -> Option<String> {
    Some(format!("{}: {}", plain(&key.value)?, flow(value)?))
}

/// A value as YAML on one line; `None` if it would need quotes.
fn flow(node: &Node) -> Option<String> {
    Some(match &node.form {
        Form::Scalar(text) => plain(text)?.into(),
        Form::List(items) => format!("[{}]", items.iter().map(flow).collect::<Option<Vec<_>>>()?.join(", ")),
        Form::Map(pairs) => {
            format!("{{{}}}", pairs.iter().map(flow_entry).collect::<Option<Vec<_>>>()?.join(", "))
        }
        _ => return None,
    })
}

fn plain(text: &str) -> Option<&str> {
    let is_safe = |letter: char| letter.is_alphanumeric() || " ._+-/°():^".contains(letter);
    let has_a_sign = text.contains(": ") || text.ends_with(':') || text.starts_with("- ") || text == "-";
    (!text.is_empty() && text.chars().all(is_safe) && !has_a_sign).then_some(text)
}
