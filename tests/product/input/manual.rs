//! The manual shows designs that build, and leaves out no key.

use std::collections::BTreeSet;

use kinedraft::RenderOptions;
use rayon::prelude::*;
use serde_json::Value;

use super::schema::schema;
use crate::support::{outcome, project, texts_in};

fn pages() -> Vec<(String, String)> {
    let readme = ("README.md".into(), std::fs::read_to_string(project("README.md")).unwrap());
    texts_in("docs", "md").into_iter().chain([readme]).collect()
}

#[test]
fn every_design_in_the_manual_builds() {
    let pages = pages();
    let designs: Vec<(&String, &str)> = pages
        .iter()
        .flat_map(|(name, text)| {
            text.split("```yaml\n").skip(1).map(move |rest| (name, rest.split("```").next().unwrap()))
        })
        .collect();
    assert!(!designs.is_empty());
    let fault = |(name, design): &(&String, &str)| {
        let built = outcome(design).map_err(|(_, messages)| messages);
        let files = built.and_then(|solution| {
            solution.render(&RenderOptions::default()).map_err(|error| error.to_string())
        });
        files.err().map(|messages| format!("{name}: {messages}\n{design}"))
    };
    let faults: Vec<String> = designs.par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The keys and the words of a schema, at any depth.
fn vocabulary<'a>(schema: &'a Value, found: &mut BTreeSet<&'a str>) {
    found.extend(
        schema["properties"].as_object().into_iter().flat_map(|keys| keys.keys().map(String::as_str)),
    );
    found.extend(
        schema["enum"].as_array().into_iter().flatten().chain([&schema["const"]]).filter_map(Value::as_str),
    );
    match schema {
        Value::Object(inner) => inner.values().for_each(|each| vocabulary(each, found)),
        Value::Array(inner) => inner.iter().for_each(|each| vocabulary(each, found)),
        _ => {}
    }
}

#[test]
fn the_manual_mentions_every_key_and_word() {
    let (schema, pages) = (schema(), pages());
    let mut wanted = BTreeSet::new();
    vocabulary(&schema, &mut wanted);
    assert!(wanted.contains("kerf") && wanted.contains("slider-crank"));
    let fenced = pages.iter().flat_map(|(_, text)| text.split("```").enumerate());
    let code = fenced.flat_map(|(index, text)| {
        if index % 2 == 1 { vec![text] } else { text.split('`').skip(1).step_by(2).collect() }
    });
    let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '-');
    let mentioned: BTreeSet<&str> =
        code.flat_map(|text| text.split(move |letter| !is_in_word(letter))).collect();
    let missing: Vec<_> = wanted.difference(&mentioned).collect();
    assert!(missing.is_empty(), "the manual never mentions {missing:?}");
}
