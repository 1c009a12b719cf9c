//! What a script can rely on in one run of the program, as a flat list of named facts.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::cli::gather;

pub type Facts = BTreeMap<String, Value>;

/// A figure may move by this share of itself, or of 1 if it is smaller.
const ROUNDING: f64 = 1e-6;
/// Values that a better method or a further rule of thumb may change, in any design.
const OPEN: [&str; 3] = ["status", "outline_error", "outline_spans"];

/// Runs a line of `commands.txt` in a copy of the release's designs.
pub fn observe(program: &Path, release: &Path, line: &str) -> Facts {
    let (kept, command) = line.split_once(' ').unwrap();
    assert!(["figures", "names"].contains(&kept), "{line}");
    let (desk, designs) = (tempfile::tempdir().unwrap(), tree(&release.join("designs")));
    for (name, bytes) in &designs {
        fs::create_dir_all(desk.path().join(name).parent().unwrap()).unwrap();
        fs::write(desk.path().join(name), bytes).unwrap();
    }
    let (arguments, input) = match command.split_once(" < ") {
        Some((arguments, file)) => (arguments, fs::File::open(desk.path().join(file)).unwrap().into()),
        None => (command, Stdio::null()),
    };
    let ran = Command::new(program).args(arguments.split(' ')).current_dir(&desk).stdin(input).output();
    let ran = ran.unwrap();

    let mut facts = Facts::from([
        ("exit".into(), json!(ran.status.code())),
        ("prints".into(), json!(!ran.stdout.is_empty())),
    ]);
    let written = tree(desk.path()).into_iter().filter(|(name, bytes)| designs.get(name) != Some(bytes));
    let printed = arguments.contains("--json").then(|| ("stdout".to_owned(), ran.stdout));
    let mut count = 0;
    for (name, bytes) in written.filter(|(name, _)| !name.contains("/.")).chain(printed) {
        count += 1;
        if name == "stdout" || name.ends_with("results.json") {
            flatten(name, &serde_json::from_slice(&bytes).unwrap_or_default(), kept == "figures", &mut facts);
        } else {
            facts.insert(name.clone(), described(&name, &String::from_utf8_lossy(&bytes)));
        }
    }
    facts.insert("gives files or JSON".into(), json!(count > 0));
    facts
}

fn tree(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut found = BTreeMap::new();
    gather(folder, "", &mut found);
    found
}

/// A table's columns, a DXF file's release, and of any other file only that it is there.
fn described(name: &str, text: &str) -> Value {
    match name.rsplit('.').next() {
        Some("csv") => {
            json!(csv::Reader::from_reader(text.as_bytes()).headers().unwrap().iter().collect_vec())
        }
        Some("dxf") => json!(text.lines().skip_while(|line| *line != "$ACADVER").nth(2)),
        _ => json!("file"),
    }
}

fn flatten(name: String, value: &Value, figures: bool, facts: &mut Facts) {
    let keys = |item: &Value| json!({"keys": item.as_object().map(|members| members.keys().collect_vec())});
    match value {
        Value::Object(members) => {
            for (key, member) in members {
                flatten(format!("{name}/{key}"), member, figures && !OPEN.contains(&key.as_str()), facts);
            }
        }
        // Checks are found by name, in any order.
        Value::Array(checks) if name.ends_with("/checks") => {
            let named =
                |check: &Value| (format!("{name}/{}", check["name"].as_str().unwrap_or("")), keys(check));
            facts.extend(checks.iter().map(named));
        }
        // Warnings come and go, but a failure always has its error.
        Value::Array(messages) if name.ends_with("/messages") => {
            let error = messages.iter().find(|message| message["severity"] == "error");
            facts.extend(error.map(|error| (format!("{name}/error"), keys(error))));
            facts.insert(name, json!("<list>"));
        }
        Value::Array(items) if items.iter().any(Value::is_object) => {
            for (index, item) in items.iter().enumerate() {
                flatten(format!("{name}/{index}"), item, figures, facts);
            }
        }
        _ if figures => _ = facts.insert(name, rounded(value)),
        // An unbounded number is null.
        Value::Null | Value::Number(_) => _ = facts.insert(name, json!("<number>")),
        Value::Bool(_) => _ = facts.insert(name, json!("<flag>")),
        Value::String(_) => _ = facts.insert(name, json!("<text>")),
        Value::Array(_) => _ = facts.insert(name, json!("<list>")),
    }
}

fn rounded(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(rounded).collect(),
        Value::Number(number) if number.is_f64() => {
            json!(number.as_f64().map(|x| (x * 1e8).round() / 1e8 + 0.0))
        }
        other => other.clone(),
    }
}

/// Puts right values in place of wrong ones. A correction cannot take away a key, a column or a file.
pub fn correct(promised: &mut Facts, corrections: &Facts) -> Result<(), String> {
    for (name, right) in corrections {
        let wrong = promised.get_mut(name).ok_or(format!("{name} is not in the record"))?;
        let is_result = name.starts_with("stdout/") || name.contains("results.json/");
        let allowed = match name.as_str() {
            // A design that opened still opens.
            "exit" => *right != 2,
            _ => is_result && !wrong.is_object(),
        };
        if !allowed {
            return Err(format!("{name} cannot be corrected to {right}"));
        }
        *wrong = right.clone();
    }
    // A design that is now known to fail has no files.
    if corrections.get("exit") == Some(&json!(1)) {
        promised.retain(|name, _| name == "exit");
    }
    Ok(())
}

/// Each promised fact that is missing or has changed.
pub fn broken(promised: &Facts, found: &Facts) -> Vec<String> {
    let fault = |(name, was): (&String, &Value)| match found.get(name) {
        None => Some(format!("{name} is missing")),
        Some(is) => (!keeps(was, is)).then(|| format!("{name} was {was}, and is {is}")),
    };
    promised.iter().filter_map(fault).collect()
}

fn keeps(was: &Value, is: &Value) -> bool {
    match (was, is, was.as_f64().zip(is.as_f64())) {
        (.., Some((was, is))) => (was - is).abs() <= ROUNDING * was.abs().max(1.0),
        (Value::Object(_), Value::Object(_), _) => {
            let keys = |object: &Value| object["keys"].as_array().cloned().unwrap_or_default();
            keys(was).iter().all(|key| keys(is).contains(key))
        }
        // Columns may be read by their place, so new ones go at the end.
        (Value::Array(was), Value::Array(is), _) if was.first().is_some_and(Value::is_string) => {
            is.starts_with(was)
        }
        (Value::Array(was), Value::Array(is), _) => {
            was.len() == is.len() && was.iter().zip(is).all(|(was, is)| keeps(was, is))
        }
        _ => was == is,
    }
}
