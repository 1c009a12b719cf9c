//! Follows the advice of the messages, in a design that has every key, and reads the design again.

use itertools::Itertools;
use rayon::prelude::*;

use super::convert::Conversion;
use super::lookup::{Owner, all_terms};
use super::term::Sense;
use crate::base::{Diagnostic, Given, Status};
use crate::design::read;
use crate::input::{Form, Key, Node, Pair, Remark, Shape, parse};
use crate::kind::KINDS;

const EVERY_KEY: &str = include_str!("../../../fixtures/every-key.yaml");

/// A design with few mechanisms, and the way to one of its keys.
#[derive(Clone)]
struct Site {
    root: Node,
    owner: Owner,
    /// The index of each entry or item on the way to the map that holds the key.
    way: Vec<usize>,
    path: Vec<Key>,
}

fn child(node: &mut Node, index: usize) -> &mut Node {
    match &mut node.form {
        Form::Map(pairs) => &mut pairs[index].1,
        Form::List(items) => &mut items[index],
        _ => unreachable!(),
    }
}

impl Site {
    fn key(&self) -> Key {
        *self.path.last().unwrap()
    }

    fn dotted(&self) -> String {
        self.path.iter().map(|key| key.name).join(".")
    }

    /// The design with the key's entry changed.
    fn with(&self, change: impl FnOnce(&mut Pair)) -> Node {
        let mut root = self.root.clone();
        let Form::Map(pairs) = &mut self.way.iter().fold(&mut root, |node, index| child(node, *index)).form
        else {
            unreachable!()
        };
        change(pairs.iter_mut().find(|(key, _)| key.value == self.key().name).unwrap());
        root
    }

    fn below(&self, node: &Node, found: &mut Vec<Self>) {
        if let Form::List(items) = &node.form {
            for (index, item) in items.iter().enumerate() {
                Self { way: [&self.way[..], &[index]].concat(), ..self.clone() }.below(item, found);
            }
        }
        for (index, (name, value)) in node.pairs().iter().enumerate() {
            let Some(key) = self.owner.keys(&self.path).into_iter().find(|key| key.name == name.value) else {
                continue;
            };
            let site = Self { path: [&self.path[..], &[key]].concat(), ..self.clone() };
            Self { way: [&self.way[..], &[index]].concat(), ..site.clone() }.below(value, found);
            found.push(site);
        }
    }
}

fn sites() -> Vec<Site> {
    let (whole, mut found) = (parse(EVERY_KEY).unwrap(), Vec::new());
    let listing = whole.pairs().len() - 1;
    for (index, pair) in whole.pairs()[listing].1.pairs().iter().enumerate() {
        let mut root = whole.clone();
        // The shaft names these.
        let is_joined = |other: &&Pair| {
            ["feed", "lift", "tool"].contains(&&*other.0.value) && other.0.value != pair.0.value
        };
        let joined = whole.pairs()[listing].1.pairs().iter().filter(is_joined);
        child(&mut root, listing).form = Form::Map([pair].into_iter().chain(joined).cloned().collect());
        let kind = read::find_kind(pair.1.entry("kind").unwrap().1.text().unwrap()).unwrap();
        let site = Site { root, owner: Owner::Mechanism(kind), way: vec![listing, 0], path: Vec::new() };
        site.below(&pair.1, &mut found);
        if index == 0 {
            Site { owner: Owner::Design, way: Vec::new(), ..site.clone() }.below(&site.root, &mut found);
        }
    }
    found.retain(|site| !["kind", "mechanisms"].contains(&site.key().name));
    found
}

fn errors(root: &Node) -> Vec<Diagnostic> {
    read::design(root, "", None).err().map_or(Vec::new(), |error| error.diagnostics)
}

/// What stands in backticks after `opening`.
fn forms<'a>(hint: &'a str, opening: &str) -> Vec<&'a str> {
    hint.split_once(opening).map_or(Vec::new(), |(_, rest)| rest.split('`').skip(1).step_by(2).collect())
}

fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_design_with_every_key_works_and_leaves_out_none_that_has_an_example() {
    let solution = crate::Design::from_yaml(EVERY_KEY).unwrap().solve();
    assert_ne!(solution.status(), Status::Fail, "{}", solution.diagnostics().iter().join("\n"));
    let shown = sites().iter().filter_map(|site| site.key().example).collect_vec();
    for owner in KINDS.iter().map(Owner::Mechanism) {
        for key in owner.paths(&[]).iter().filter_map(|path| path.last()) {
            assert!(key.example.is_none_or(|example| shown.contains(&example)), "{}", key.name);
            let is_simple = !matches!(key.shape, Shape::Map(_) | Shape::List { .. } | Shape::Table { .. });
            assert!(is_simple || key.example.is_some(), "`{}` has no example", key.name);
        }
    }
}

#[test]
fn every_example_that_a_message_shows_is_then_read() {
    let trials = |site: &Site| {
        let mut faults = Vec::new();
        let spoilt = ["zzz", "[[[[1]]]]", "[1, 2, 3, 4, 5]", "{zzz: {}}"].map(|text| parse(text).unwrap());
        let said = spoilt.into_iter().flat_map(|value| errors(&site.with(|pair| pair.1.form = value.form)));
        let hints = said.flat_map(|error| error.hints).unique().collect_vec();
        for form in hints.iter().flat_map(|hint| forms(hint, "write it like")) {
            let shown = parse(form).unwrap();
            let value = shown.entry(site.key().name).map_or(&shown, |(_, value)| value);
            // A made-up figure may be at odds with the design's others, but not with its own key.
            let is_made_up = site.key().example.is_none();
            let is_its_own = |error: &Diagnostic| {
                !is_made_up
                    || ["must be", "here, but", "too large"].iter().any(|sign| error.message.contains(sign))
            };
            // The usual follower is a roller, which no snail can have.
            let refusals = errors(&site.with(|pair| pair.1 = value.clone())).into_iter();
            let refusal = refusals.filter(|error| !error.message.contains("cannot drop")).find(is_its_own);
            faults.extend(refusal.map(|error| format!("{}: `{form}`: {error}", site.dotted())));
        }
        faults
    };
    assert_none(sites().par_iter().flat_map(trials).collect());
}

#[test]
fn every_other_word_for_a_key_leads_to_that_key() {
    let sites = sites();
    let rows = all_terms().filter(|term| term.when.is_none()).filter_map(|term| match term.sense {
        Sense::Key(path, by) if path != "mechanisms" => Some((term, path, by)),
        _ => None,
    });
    let trials = rows.flat_map(|(term, path, by)| {
        let homes = sites.iter().filter(|site| site.dotted() == path && site.owner.has(term));
        let homes = homes.unique_by(|site| site.owner.subject()).collect_vec();
        assert!(!homes.is_empty(), "no design has `{path}`");
        let here =
            term.within.is_none_or(|within| within == path.rsplit_once('.').map_or("", |(map, _)| map));
        homes
            .into_iter()
            .filter(move |_| here)
            .cartesian_product(term.words.split(' '))
            .map(move |(site, word)| (site, word, by))
    });
    let trial = |(site, word, by): &(&Site, &str, Option<Conversion>)| {
        let name = site.key().name;
        if site.owner.keys(&site.path[..site.path.len() - 1]).iter().any(|key| key.name == *word) {
            return None;
        }
        let said = errors(&site.with(|(key, value)| {
            key.value = (*word).into();
            match by {
                Some(Conversion::Choice(..)) => value.form = Form::Scalar("true".into()),
                Some(Conversion::Supplement) => value.form = Form::Scalar("140".into()),
                _ => {}
            }
        }));
        let hints = said.iter().flat_map(|error| &error.hints).collect_vec();
        let fault = |what: &str| {
            Some(format!("{} `{word}` for {}: {what}: {said:?}", site.owner.subject(), site.dotted()))
        };
        if !hints.iter().any(|hint| hint.contains(&format!("`{name}`"))) {
            return fault("not named");
        }
        let form = hints.iter().flat_map(|hint| forms(hint, ": write")).next()?;
        let (key, value) = parse(form).unwrap().pairs()[0].clone();
        let followed = site.with(|pair| *pair = (Given { value: key.value, ..pair.0 }, value));
        if errors(&followed).is_empty() { None } else { fault("refused") }
    };
    assert_none(trials.collect_vec().par_iter().filter_map(trial).collect());
}

#[test]
fn every_form_in_a_remark_stands_in_a_design_that_works() {
    let texts = all_terms().filter_map(|term| match term.sense {
        Sense::Remark(Remark::Advice(text) | Remark::Beyond(_, text)) | Sense::Recast(text) => Some(text),
        Sense::Key(..) => None,
    });
    let shown = texts.flat_map(|text| forms(text, "")).filter(|form| form.contains(": ")).collect_vec();
    assert!(shown.len() > 3);
    assert_none(shown.into_iter().filter(|form| !EVERY_KEY.contains(form)).map(String::from).collect());
}
