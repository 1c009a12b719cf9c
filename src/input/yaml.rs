//! YAML to a tree with places. Scalars stay text, since only their key can say what they are.

use std::collections::{BTreeMap, BTreeSet};

use serde_saphyr::granit_parser::{Event, Options, Parser, ScalarStyle, Span, StructureStyle};

use super::tree::{Form, Node, Pair};
use super::words::fold;
use super::{comma, limits, syntax};
use crate::base::{Diagnostic, Given, Place};

pub(crate) fn parse(text: &str) -> Result<Node, Diagnostic> {
    let mut options = Options::default();
    options.set_emit_comments(false);
    let mut tree = Tree::default();
    for event in Parser::new_from_str_with_options(text, options) {
        let (event, span) = event.map_err(|error| syntax::explain(&error, text))?;
        tree.take(event, place_of(span))?;
    }
    Ok(tree.root.unwrap_or_default())
}

fn place_of(span: Span) -> Place {
    let on_one_line = span.start.line() == span.end.line();
    let length = if on_one_line { span.end.col().saturating_sub(span.start.col()) } else { 1 };
    Place { line: span.start.line(), column: span.start.col() + 1, length }
}

/// A list or a map whose end has not come yet. A map's children are its keys and values in turn.
struct Open {
    children: Vec<Node>,
    place: Place,
    is_flow: bool,
    anchor: usize,
    values_before: usize,
    height: usize,
}

/// A node with what it costs to repeat it.
#[derive(Clone)]
struct Measured {
    node: Node,
    values: usize,
    height: usize,
}

#[derive(Default)]
struct Tree {
    open: Vec<Open>,
    anchors: BTreeMap<usize, Measured>,
    values: usize,
    root: Option<Node>,
}

impl Tree {
    fn take(&mut self, event: Event, place: Place) -> Result<(), Diagnostic> {
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let values = 1 + value.len() / 64;
                self.admit(values, 0, place)?;
                let form = match (style, &*value) {
                    (ScalarStyle::Plain { .. }, "" | "~") if place.length == 0 || value.is_empty() => {
                        Form::Blank
                    }
                    (ScalarStyle::Plain { .. }, "~" | "null" | "Null" | "NULL") => Form::Null,
                    _ => Form::Scalar(value.into_owned()),
                };
                self.add(Measured { node: Node { form, place }, values, height: 0 }, anchor_id)
            }
            Event::Alias { anchor_id, .. } => {
                let Some(mut repeated) = self.anchors.get(&anchor_id).cloned() else {
                    let message = "this alias stands inside the very value that it repeats";
                    return Err(Diagnostic::error(message).at(place).hint("write the value out"));
                };
                self.admit(repeated.values, repeated.height, place)?;
                repeated.node.place = place;
                self.add(repeated, 0)
            }
            Event::SequenceStart { style, anchor_id: anchor, .. }
            | Event::MappingStart { style, anchor_id: anchor, .. } => {
                let (values_before, is_flow) = (self.values, matches!(style, StructureStyle::Flow));
                self.open.push(Open {
                    children: Vec::new(),
                    place,
                    is_flow,
                    anchor,
                    values_before,
                    height: 1,
                });
                self.admit(1, 0, place)
            }
            Event::SequenceEnd { .. } => self.close(place, |items, _| Ok(Form::List(items))),
            Event::MappingEnd { .. } => self.close(place, map),
            _ => Ok(()),
        }
    }

    fn admit(&mut self, values: usize, height: usize, place: Place) -> Result<(), Diagnostic> {
        self.values += values;
        if self.values > limits::VALUES {
            let error =
                error!("with its aliases expanded, the design passes the limit of {} values", limits::VALUES);
            return Err(error.at(place).hint("split it into several designs"));
        }
        if self.open.len() + height > limits::NESTING {
            let error = error!("lists and maps are nested past the limit of {} levels", limits::NESTING);
            return Err(error.at(place).hint("look for brackets that are never closed"));
        }
        Ok(())
    }

    fn close(
        &mut self,
        end: Place,
        form: fn(Vec<Node>, bool) -> Result<Form, Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        let place = match open.children.first() {
            Some(first) if !open.is_flow => first.place,
            _ if end.line == open.place.line => {
                Place { length: (end.column + 1).saturating_sub(open.place.column), ..open.place }
            }
            _ => open.place,
        };
        let node = Node { form: form(open.children, open.is_flow)?, place };
        self.add(
            Measured { node, values: self.values - open.values_before, height: open.height },
            open.anchor,
        )
    }

    fn add(&mut self, measured: Measured, anchor: usize) -> Result<(), Diagnostic> {
        if anchor != 0 {
            // The copy counts too, or nested anchors would multiply the memory.
            self.admit(if measured.height > 2 { measured.values } else { 0 }, 0, measured.node.place)?;
            self.anchors.insert(anchor, measured.clone());
        }
        if let Some(parent) = self.open.last_mut() {
            parent.height = parent.height.max(measured.height + 1);
            parent.children.push(measured.node);
        } else if !matches!(measured.node.form, Form::Blank) {
            let place = measured.node.place;
            if self.root.replace(measured.node).is_some() {
                return Err(error!("a second document starts here, and a file holds one design")
                    .at(place)
                    .hint("remove the `---` above, or move what follows it to a file of its own"));
            }
        }
        Ok(())
    }
}

fn map(children: Vec<Node>, is_flow: bool) -> Result<Form, Diagnostic> {
    let (mut pairs, mut merged): (Vec<Pair>, Vec<Node>) = Default::default();
    let mut children = children.into_iter();
    while let (Some(key), Some(mut value)) = (children.next(), children.next()) {
        if is_flow
            && matches!(value.form, Form::Blank)
            && let Some((_, earlier)) = pairs.last_mut()
            && let Some(whole) = comma::rejoin(earlier, &key)
        {
            *earlier = whole;
            continue;
        }
        let Form::Scalar(name) = key.form else {
            return Err(error!("a key must be a word")
                .at(key.place)
                .hint("write each entry as `key: value`"));
        };
        let spans_lines =
            matches!(value.form, Form::List(_) | Form::Map(_)) && value.place.line != key.place.line;
        if spans_lines || matches!(value.form, Form::Blank) {
            value.place = key.place;
        }
        if name == "<<" {
            merged.push(value);
        } else {
            pairs.push((Given { value: name, place: key.place }, value));
        }
    }
    if merged.is_empty() { Ok(Form::Map(pairs)) } else { merge(pairs, merged).map(Form::Map) }
}

/// Applies merge keys: a map's own keys win, then those of the earlier source.
fn merge(own: Vec<Pair>, sources: Vec<Node>) -> Result<Vec<Pair>, Diagnostic> {
    let mut taken: BTreeSet<String> = own.iter().map(|(key, _)| fold(&key.value)).collect();
    let mut pairs = Vec::new();
    for source in sources {
        let maps = if let Form::List(items) = source.form { items } else { vec![source] };
        for map in maps {
            let Form::Map(mut offered) = map.form else {
                return Err(error!("`<<` merges only maps")
                    .at(map.place)
                    .hint("give it the alias of a map, as in `<<: *common`"));
            };
            offered.retain(|(key, _)| !taken.contains(&fold(&key.value)));
            taken.extend(offered.iter().map(|(key, _)| fold(&key.value)));
            pairs.append(&mut offered);
        }
    }
    pairs.extend(own);
    Ok(pairs)
}
