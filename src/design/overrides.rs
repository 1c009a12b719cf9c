//! Values that replace those of the file, as `--set feed.stroke=250` gives them.

use super::DesignError;
use super::keys::{MECHANISMS, PACE, SETTINGS, TOP};
use super::vocabulary::top_level_path;
use crate::base::{Diagnostic, Given, Place};
use crate::input::words::{choose, fold, listed, nearest, quoted};
use crate::input::{self, Form, Node, limits};

pub(crate) fn apply(root: &mut Node, overrides: &[(String, String)]) -> Result<(), DesignError> {
    let mut diagnostics = Vec::new();
    for (column, (key, value)) in (1..).zip(overrides) {
        let place = Place { line: 0, column, length: 0 };
        diagnostics.extend(set(root, key, value, place).err().map(|error| error.at(place)));
    }
    if diagnostics.is_empty() { Ok(()) } else { Err(DesignError { diagnostics }) }
}

fn set(root: &mut Node, key: &str, value: &str, place: Place) -> Result<(), Diagnostic> {
    let mut value = input::parse(value)?;
    value.relocate(place);
    let path = path(root, key.trim())?;
    *path.iter().try_fold(root, |node, step| descend(node, step, place))? = value;
    Ok(())
}

/// The steps from the top level. A mechanism's name comes first if it can, and may itself hold dots.
fn path(root: &Node, key: &str) -> Result<Vec<String>, Diagnostic> {
    let steps = |text: &str| -> Vec<String> {
        text.split(['.', '[', ']']).filter(|step| !step.is_empty()).map(String::from).collect()
    };
    if steps(key).len() > limits::NESTING {
        return Err(error!("the key passes the limit of {} levels", limits::NESTING));
    }
    let mechanisms = root.entry(MECHANISMS.name).map_or(&[][..], |(_, node)| node.pairs());
    let names: Vec<&str> = mechanisms.iter().map(|(name, _)| name.value.as_str()).collect();
    let within = names.iter().filter_map(|name| Some((*name, key.strip_prefix(name)?.strip_prefix('.')?)));
    if let Some((name, rest)) = within.max_by_key(|(name, _)| name.len()) {
        return Ok([vec![MECHANISMS.name.into(), name.into()], steps(rest)].concat());
    }
    let steps = steps(key);
    let first = steps.first().map_or("", String::as_str);
    let top: Vec<&str> = TOP.iter().chain(SETTINGS).chain([&MECHANISMS]).map(|key| key.name).collect();
    if choose(first, &top).is_some() {
        return Ok(steps);
    }
    if let Some(name) = choose(first, &names) {
        return Ok([&[MECHANISMS.name.into(), name.into()], &steps[1..]].concat());
    }
    let error = error!("{} is neither a mechanism nor a key of the top level", quoted(first));
    if let Some(path) = top_level_path(first) {
        return Err(error.hint(format!("did you mean `{path}`?")));
    }
    Err(error.hint(match nearest(first, &[&names[..], &top].concat()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("start the key with the name of a mechanism ({}) and a dot", listed(&names)),
    }))
}

/// The node one step down, made if a map lacks it.
fn descend<'a>(node: &'a mut Node, step: &str, place: Place) -> Result<&'a mut Node, Diagnostic> {
    if matches!(node.form, Form::Blank | Form::Null) {
        node.form = Form::Map(Vec::new());
    }
    match &mut node.form {
        Form::Map(pairs) => {
            if let Some(pace) = choose(step, &PACE) {
                pairs.retain(|(key, _)| choose(&key.value, &PACE).is_none_or(|other| other == pace));
            }
            let exact = pairs.iter().position(|(key, _)| key.value == step);
            let index = exact.or_else(|| pairs.iter().position(|(key, _)| fold(&key.value) == fold(step)));
            let index = index.unwrap_or_else(|| {
                pairs.push((Given { value: step.into(), place }, Node { form: Form::Blank, place }));
                pairs.len() - 1
            });
            Ok(&mut pairs[index].1)
        }
        Form::List(items) => {
            let count = items.len();
            step.parse().ok().and_then(|index: usize| items.get_mut(index)).ok_or_else(|| {
                error!("a list of {count} has no item {}", quoted(step)).hint("items are counted from 0")
            })
        }
        _ => {
            Err(error!("the key before {} holds a single value", quoted(step))
                .hint("end the path at that key"))
        }
    }
}
