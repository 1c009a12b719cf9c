//! The two promises: what was written against a release keeps working, and its designs still open.
//!
//! Each folder of `fixtures/releases` has designs, commands, and a record of what that release gave for them.

mod api_0_1_0;
mod facts;
mod vocabulary;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::json;

use crate::support::project;
use facts::{Facts, broken, correct, observe};

const COMMANDS: &str = "commands.txt";
const KEYS: &str = "keys.txt";
const RECORD: &str = "record.txt";
const PROGRAM: &str = env!("CARGO_BIN_EXE_kinedraft");
const CRANK: &str = "out/feed/results.json/mechanisms/feed/values/crank";
const COLUMNS: &str = "out/feed/feed/bom.csv";

fn releases() -> Vec<PathBuf> {
    fs::read_dir(project("fixtures/releases")).unwrap().map(|entry| entry.unwrap().path()).sorted().collect()
}

fn lines(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(String::from).collect()
}

/// Each command of a record or of a list of corrections, with its facts.
fn entries(file: &Path) -> Vec<(String, Facts)> {
    let mut entries: Vec<(String, Facts)> = Vec::new();
    for line in lines(file) {
        match line.split_once(" = ") {
            None => entries.push((line, Facts::new())),
            Some((name, value)) => {
                entries.last_mut().unwrap().1.insert(name.into(), serde_json::from_str(value).unwrap());
            }
        }
    }
    entries
}

/// The record, with its corrections made.
fn promised(release: &Path) -> Vec<(String, Facts)> {
    let mut record = entries(&release.join(RECORD));
    for (command, corrections) in entries(&release.join("corrections.txt")) {
        let (_, facts) = record.iter_mut().find(|(each, _)| *each == command).expect(&command);
        correct(facts, &corrections).unwrap();
    }
    record
}

/// What release 0.1.0 gave for one slider-crank in every format.
fn sample() -> Facts {
    let record = entries(&project("fixtures/releases/0.1.0").join(RECORD));
    record.into_iter().find(|(command, _)| command == "figures build feed.yaml --format all").unwrap().1
}

#[test]
fn every_release_s_commands_give_what_they_gave() {
    assert!(!releases().is_empty());
    for release in releases() {
        let record = promised(&release);
        let commands = record.iter().map(|(command, _)| command.clone());
        assert_eq!(commands.collect_vec(), lines(&release.join(COMMANDS)));
        let faults = record.par_iter().flat_map_iter(|(command, promised)| {
            let found = observe(Path::new(PROGRAM), &release, command);
            broken(promised, &found).into_iter().map(move |fault| format!("{command}: {fault}"))
        });
        let faults: Vec<String> = faults.collect();
        assert!(faults.is_empty(), "{}\n{}", release.display(), faults.join("\n"));
    }
}

#[test]
fn a_loss_or_a_change_is_found_and_an_addition_is_let_through() {
    let promised = sample();
    for name in promised.keys() {
        let mut found = promised.clone();
        found.remove(name);
        assert_eq!(broken(&promised, &found).len(), 1, "{name}");
    }
    let headings = promised[COLUMNS].as_array().unwrap();
    for (name, value, faults) in [
        ("exit", json!(1), 1),
        (CRANK, json!(32.001), 1),
        (CRANK, json!("32"), 1),
        (CRANK, json!(32.000_000_001), 0),
        (COLUMNS, json!(headings[1..]), 1),
        (COLUMNS, json!([&[json!("cost")], &headings[..]].concat()), 1),
        (COLUMNS, json!([&headings[..], &[json!("cost")]].concat()), 0),
        ("out/feed/feed/new.txt", json!("file"), 0),
    ] {
        let mut found = promised.clone();
        found.insert(name.into(), value.clone());
        assert_eq!(broken(&promised, &found).len(), faults, "{name} = {value}");
    }
}

#[test]
fn a_correction_changes_a_result_and_removes_nothing() {
    let corrected = |name: &str, value| {
        let mut promised = sample();
        correct(&mut promised, &Facts::from([(name.to_owned(), value)])).map(|()| promised)
    };
    let (promised, mut found) = (corrected(CRANK, json!(33)).unwrap(), sample());
    assert_eq!(broken(&promised, &found), [format!("{CRANK} was 33, and is 32.0")]);
    found.insert(CRANK.into(), json!(33.0));
    assert!(broken(&promised, &found).is_empty());
    assert!(corrected("exit", json!(1)).is_ok() && corrected("exit", json!(2)).is_err());
    assert!(corrected(COLUMNS, json!(["part"])).is_err() && corrected("other", json!(1)).is_err());
}

#[test]
fn every_release_s_keys_are_used_by_its_designs_and_still_offered() {
    let offered = vocabulary::of_schema(kinedraft::schema().as_bytes());
    for release in releases() {
        let (keys, used) = (lines(&release.join(KEYS)), vocabulary::of_designs(&release.join("designs")));
        assert!(keys.iter().any(|key| key == "cam/motion/law=linear"));
        for (found, fault) in [(&used, "no stored design uses"), (&offered, "the schema has lost")] {
            let missing = keys.iter().filter(|key| !found.contains(*key)).collect_vec();
            assert!(missing.is_empty(), "{}: {fault} {missing:?}", release.display());
        }
    }
}

/// Writes the keys and the record of a release that has none, with the program that `RELEASED` names.
#[test]
#[ignore = "run once for each release"]
fn record_a_release() {
    let program = fs::canonicalize(std::env::var("RELEASED").expect("RELEASED names the program")).unwrap();
    let unrecorded = releases().into_iter().filter(|release| !release.join(RECORD).exists());
    let release = unrecorded.exactly_one().expect("one folder of fixtures/releases lacks a record");
    let schema = Command::new(&program).arg("schema").output().unwrap().stdout;
    fs::write(release.join(KEYS), vocabulary::of_schema(&schema).iter().join("\n") + "\n").unwrap();
    let entry = |command: &String| {
        let facts = observe(&program, &release, command);
        format!("{command}\n{}", facts.iter().map(|(name, value)| format!("{name} = {value}\n")).join(""))
    };
    fs::write(release.join(RECORD), lines(&release.join(COMMANDS)).iter().map(entry).join("\n")).unwrap();
}
